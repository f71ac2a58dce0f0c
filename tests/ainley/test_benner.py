"""ILOSS=4. The check values were worked out apart from this code, from the published equations.

They are for the rows of NASA TN D-6967, and are held to one unit in their last digit.
"""

import math
from dataclasses import replace

import pytest

from tests.ainley.sample import NASA, TEXT, points, with_row
from tests.support import run
from turbotools import ainley
from turbotools.ainley.model import benner
from turbotools.ainley.model.losses import loss_of
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.stream import Stream

BENNER = replace(NASA, loss_model="benner")
STATOR, ROTOR = NASA.rows
TALL = replace(ROTOR, hub_diameters=(10, 10), tip_diameters=(25.636, 25.636))  # h/c = 3


def printed(text):
    """Return a number, to one unit in its last digit."""
    return pytest.approx(float(text), abs=10 ** -len(text.partition(".")[2]))


@pytest.mark.parametrize(
    ("row", "outlet_deg", "expected"),
    [
        (STATOR, turbine_of(NASA).rows[0].angles[1], "2.4442 1.9023 0.095860 0.024614"),
        (ROTOR, turbine_of(NASA).rows[1].angles[1], "1.7548 2.3451 0.12618 0.029653"),
        (TALL, -60, "1.7390 2.3453 0.084532 0.016352"),
    ],
)
def test_the_constants_of_a_row(row, outlet_deg, expected):
    functions = (
        benner.convergence_ratio,
        benner.tangential_loading,
        benner.penetration_depth,
        benner.secondary_loss,
    )
    assert [each(row, outlet_deg) for each in functions] == list(map(printed, expected.split()))


@pytest.mark.parametrize(
    ("index", "inlet", "expected"),
    [
        (0, Stream(138e3, 295.6, 0, 0.25), ("0.050524", "0.091721")),
        (1, Stream(98e3, 270, math.radians(35), 0.40), ("0.10029", "0.15368")),
    ],
)
def test_the_whole_loss_at_mach_0_8_and_1_2(index, inlet, expected):
    turbine = turbine_of(BENNER)
    loss = loss_of(turbine, turbine.rows[index], inlet, -165.3)
    assert [loss.at(0.8), loss.at(1.2)] == list(map(printed, expected))


@pytest.mark.parametrize(
    ("rpm", "ratio", "expected", "choked_row"),
    [
        (15536.7, 2.298, "2.7251 0.92893 0.79643 0.050927 0.10286", 0),
        (7768.4, 3, "2.7783 0.78969 0.49510 0.052041 0.25734", 2),
    ],
)
def test_the_whole_turbine(rpm, ratio, expected, choked_row):
    (point,) = points(BENNER, rpm=rpm, pressure_ratios_ts=(ratio,))
    overall, (stage,) = point.performance, point.stages
    found = [overall.mass_flow, overall.efficiency_tt, overall.efficiency_ts]
    found += [stage.stator.loss_coefficient, stage.rotor.loss_coefficient]
    assert found == list(map(printed, expected.split()))
    assert overall.choked_row == choked_row


def test_a_thicker_wall_layer_deepens_the_vortex_and_adds_loss():
    thin, thick = (replace(TALL, displacement_thickness_ratio=each) for each in (0, 0.05))
    deeper = benner.penetration_depth(thick, -60) - benner.penetration_depth(thin, -60)
    assert deeper == pytest.approx(32.70 * 0.05**2)
    more = benner.secondary_loss(thick, -60) / benner.secondary_loss(thin, -60)
    assert more == pytest.approx(1 + 0.56 / 0.052 * math.tanh(0.06))


def test_the_edges_of_the_correlation():
    assert benner.tangential_loading(replace(ROTOR, blade_inlet_angle_deg=-70), -60) == 0
    stub = replace(ROTOR, tip_diameters=(17, 16.4), displacement_thickness_ratio=0.1)
    assert benner.penetration_depth(stub, -60) == 0.99
    square, longer = (replace(ROTOR, axial_chord=share * ROTOR.chord) for share in (1, 1.05))
    assert benner.secondary_loss(longer, -60) == benner.secondary_loss(square, -60)
    # At h/c = 2 the first form holds, also where round-off puts h/c above 2.
    two = replace(ROTOR, hub_diameters=(0.7, 0.7), tip_diameters=(1.1, 1.1), chord=0.1)
    below, at, above = (
        benner.secondary_loss(replace(two, chord=0.1 * share), -60)
        for share in (1 + 1e-9, 1, 1 - 1e-9)
    )
    assert (at / below, above / at) == (pytest.approx(1), pytest.approx(1.0015, abs=1e-4))


def test_ire_has_no_effect_and_the_axial_chord_is_needed():
    assert points(replace(BENNER, reynolds_correction=False), mass_flows=(2,)) == points(
        BENNER, mass_flows=(2,)
    )
    with pytest.raises(ValueError, match=r"row 2 \(rotor 1\): axial_chord \(AXCH\) is missing"):
        ainley.solve(with_row(1, BENNER, axial_chord=None))


def test_the_printout_shows_z_and_the_constant_secondary_loss():
    page = ainley.render(ainley.solve(replace(BENNER, runs=())))
    cells = {line[:51].strip(): line[51:].split() for line in page.splitlines()}
    assert cells["PENETRATION DEPTH/HEIGHT, Z"] == ["0.0959", "0.1262"]
    assert cells["YS+YK"] == 6 * ["0.0297"]
    assert "DEPTH" not in run("ainley", stdin=TEXT).stdout
