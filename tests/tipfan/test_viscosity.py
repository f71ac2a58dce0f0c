"""The viscosity table above 1100 K, where Sutherland's law no longer checks it."""

from dataclasses import replace
from itertools import pairwise

import pytest

from tests.support import CASES
from turbotools import tipfan

(SAMPLE,) = tipfan.read_deck(CASES / "tipfan/statorless.dat")


def micropoise(kelvin):
    """Return the viscosity at the turbine inlet, from its Reynolds number w / (mu r) (eq. C7)."""
    case = replace(SAMPLE, inlet_total_temperature=1.8 * kelvin, exit_machs=(0.7,), corrected=True)
    design = tipfan.solve(case).scans[0].points[0].design
    reynolds = design.turbine.stages[0].nozzle.reynolds_number
    return 14_882_000 * design.supply.gas_flow / (reynolds * design.wheel.mean_diameter / 24)


def test_the_entry_that_the_scan_misreads_is_that_of_the_restored_listing():
    assert micropoise(2000) == pytest.approx(655.3, abs=0.05)


def test_the_steps_of_the_table_are_positive_and_shrink():
    """Physics: a gas's viscosity rises with temperature, and ever more slowly."""
    values = [micropoise(kelvin) for kelvin in range(1100, 2201, 100)]
    steps = [high - low for low, high in pairwise(values)]
    assert min(steps) > 0
    assert steps == sorted(steps, reverse=True)
