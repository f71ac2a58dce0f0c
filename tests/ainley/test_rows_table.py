"""The CSV table `rows`."""

import math
import random
from dataclasses import replace

import pytest

from tests.ainley.random_cases import MODELS, plausible_case, with_coolant_and_resets
from tests.ainley.sample import DECK, NASA, solved, with_row
from tests.support import csv_records, run
from turbotools import ainley
from turbotools.ainley.model.losses import incidence_loss
from turbotools.ainley.model.prepare import turbine_of

TABLE = ("--format=csv", "--table=rows")
PARTS = ("profile", "secondary", "clearance", "shock", "trailing_edge", "entry", "mixing")


@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("model", MODELS)
def test_the_parts_add_up_to_the_loss_that_the_flow_was_solved_with(model, seed):
    chance = random.Random(seed)
    case = replace(plausible_case(chance, most_stages=2), loss_model=model, loss_factor=1.2)
    case = with_coolant_and_resets(chance, case) if seed % 2 else case
    table = ainley.columns(solved(case, pressure_ratios_ts=(1.3, 3, 30)), table="rows")
    assert len(table["row"]) == 3 * len(case.rows)
    total = sum(table[f"{part}_loss"] for part in PARTS)
    assert total == pytest.approx(table["loss_coefficient"], rel=1e-9)
    lost = table["inlet_total_pressure"] - table["outlet_total_pressure"]
    assert total == pytest.approx(
        lost / (table["outlet_total_pressure"] - table["static_pressure"])
    )
    assert list(table["mixing_loss"] > 0) == list(table["coolant_fraction"] > 0)


def test_each_part_is_in_its_own_column():
    """Appendix II's table, at the rotor's incidence, has the parts before figure 9's factor."""
    _, rotor = csv_records(run("ainley", DECK, "--set=FLOW=10", *TABLE).stdout)[:2]
    blades = turbine_of(ainley.read_deck(DECK)[0]).rows[1]
    expected, factors = incidence_loss(blades, float(rotor["incidence_deg"])), blades.factors
    profile, secondary, clearance, *others = (float(rotor[f"{part}_loss"]) for part in PARTS)
    assert profile == pytest.approx(expected.profile_loss * factors.trailing_edge_factor)
    assert clearance / secondary == pytest.approx(0.5 * 0.03 / 1.75 / factors.secondary_factor)
    assert others == [0, 0, 0, 0]


def test_a_point_that_is_not_reached_keeps_its_geometry():
    rows = csv_records(run("ainley", DECK, "--set=FLOW=10,99", *TABLE).stdout)[:4]
    assert [(row["point"], row["kind"], row["status"], row["blade_count"]) for row in rows] == [
        ("1", "stator", "ok", "36"),
        ("1", "rotor", "ok", "50"),
        ("2", "stator", "above_choking", "36"),
        ("2", "rotor", "above_choking", "50"),
    ]
    assert [bool(row["outlet_mach"]) for row in rows] == [True, True, False, False]


def test_the_geometry_is_as_set_and_the_inlet_mach_number_passes_the_flow():
    table = ainley.columns(solved(with_row(0, NASA, reset_deg=5), mass_flows=(2,)), table="rows")
    assert table["opening"][0] == pytest.approx(0.6104, abs=1e-4)  # as in test_reset.py
    assert table["incidence_deg"][0] == table["reset_deg"][0] == 5
    mach, area = table["inlet_mach"][0], math.pi / 4 * (23.683**2 - 16.957**2)
    flow = area * 13.8 * math.sqrt(1.4 / 287.05 / 295.6) * mach / (1 + 0.2 * mach**2) ** 3
    assert flow == pytest.approx(2)
