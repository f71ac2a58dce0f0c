"""ILOSS=5. The check values were worked out apart from this code, for NASA TN D-6967's rotor.

They follow the equations of docs/explanation/ainley.md, and are no measurement.
"""

import math
from dataclasses import replace

import pytest

from tests.ainley.sample import NASA, points
from tests.ainley.test_benner import BENNER, printed
from turbotools import ainley
from turbotools.ainley.model import part_speed
from turbotools.ainley.model.losses import incidence_loss, loss_of
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.stream import Stream
from turbotools.solver.gas import head_fraction

PART_SPEED = replace(NASA, loss_model="benner_part_speed")


def rotor_loss(case, angle_deg, mach):
    turbine = turbine_of(case)
    inlet = Stream(98e3, 270, math.radians(angle_deg), mach)
    return loss_of(turbine, turbine.rows[1], inlet, -165.3)


@pytest.mark.parametrize(
    ("angle_deg", "mach", "expected"),
    [
        (29.6, 0.40, "0.00000 1.00000 0.000000 0.40000 0.09861 0.15150"),
        (0, 0.30, "-0.34795 0.73114 0.004430 0.30000 0.11299 0.16275"),
        (50, 0.55, "0.23980 3.31118 0.006774 0.40660 0.23931 0.26277"),
        (62, 0.75, "0.38086 8.67058 0.026824 0.40495 0.64597 0.57691"),
    ],
)
def test_each_term_and_the_whole_loss(angle_deg, mach, expected):
    incidence, outlet = angle_deg - 29.6, turbine_of(NASA).rows[1].angles.zero_clearance_deg
    chi = part_speed.incidence_parameter(incidence, 29.6, outlet)
    loss = rotor_loss(PART_SPEED, angle_deg, mach)
    assert [
        chi,
        part_speed.secondary_loss_ratio(chi),
        part_speed.entry_loss(incidence) * head_fraction(1.4, mach),
        part_speed.mach_without_incidence(mach, angle_deg, 29.6),
        loss.at(0.8),
        loss.at(1.2),
    ] == list(map(printed, expected.split()))


def test_the_whole_turbine():
    (point,) = points(PART_SPEED, rpm=7768.4, pressure_ratios_ts=(3,))
    overall = point.performance
    found = [overall.mass_flow, overall.efficiency_tt, overall.efficiency_ts]
    assert found == list(map(printed, ["2.7413", "0.73375", "0.46276"]))


@pytest.mark.parametrize("mach", [0.3, 0.9, 1.3])
def test_without_incidence_the_loss_is_benners(mach):
    new, old = (rotor_loss(case, 29.6, 0.5).at(mach) for case in (PART_SPEED, BENNER))
    assert new == pytest.approx(old, rel=1e-12)


def test_the_camber_and_the_incidence_are_held():
    assert part_speed.incidence_parameter(5, -40, -40) == pytest.approx(0.5 * 0.05**-0.3)
    assert part_speed.entry_loss(-130) == part_speed.entry_loss(90) == pytest.approx(0.3)


def test_the_incidence_table_has_the_new_terms():
    new, old = (incidence_loss(turbine_of(case).rows[1], 20.4) for case in (PART_SPEED, BENNER))
    ends = old.secondary_and_clearance_loss
    assert new.secondary_and_clearance_loss / ends == printed("3.31118")
    # The outlet angle is -60.298 degrees.
    entry = 0.3 * (math.sin(math.radians(20.4)) * 0.49549 / math.cos(math.radians(50))) ** 2
    assert (new.entry_loss, old.entry_loss) == (pytest.approx(entry, rel=1e-4), None)
    more = new.loss_coefficient - old.loss_coefficient
    assert more == pytest.approx(2.31118 * ends + entry, rel=1e-4)
    page = ainley.render(ainley.solve(replace(PART_SPEED, runs=())))
    assert "BENNER WITH THE PART-SPEED TERMS" in page
    assert page.count("LOSS AT ENTRY") == 2
