"""RESET, and the leakage of a complex shroud."""

import math
from dataclasses import replace

import pytest

from tests.ainley.sample import CASE, NASA, TEXT, points, solved, with_row
from tests.ainley.test_benner import BENNER, printed
from tests.support import run
from turbotools import ainley
from turbotools.ainley.model.geometry import as_set, with_reset

STATOR = NASA.rows[0]


@pytest.mark.parametrize(
    ("reset", "expected"), [(5, "0.6104 1.7491 2.2620 0.9157"), (-5, "0.8781 2.0603 3.0241 0.9248")]
)
def test_a_reset_stator(reset, expected):
    """The values were worked out apart from this code, by docs/explanation/ainley.md."""
    case = with_row(0, BENNER, reset_deg=reset)
    row, overall = with_reset(case.rows[0]), points(case, pressure_ratios_tt=(2,))[0].performance
    found = [row.opening, row.axial_chord, overall.mass_flow, overall.efficiency_tt]
    assert found == list(map(printed, expected.split()))
    assert row.blade_inlet_angle_deg == -reset


def test_a_straight_back_is_the_limit_of_a_large_arc():
    straight, arc = (with_reset(replace(STATOR, reset_deg=7, back_radius=e)) for e in (0, 1e6))
    assert straight.opening == pytest.approx(arc.opening, rel=1e-5)


def test_the_throat_follows_the_opening_and_ofac_comes_after():
    row = replace(STATOR, reset_deg=5, measured_throat_area=80.0, opening_factor=1.1)
    turned = as_set(row, 0.9)
    assert turned.opening / 0.99 == printed("0.6104")
    assert turned.measured_throat_area == pytest.approx(80 * turned.opening / STATOR.opening)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"opening": 0.3, "reset_deg": 15}, "with RESET=15, the row is shut"),
        ({"opening": 1.7, "back_radius": 0, "reset_deg": -20}, "past the axial direction"),
        ({"blade_inlet_angle_deg": -80, "reset_deg": 15}, "past the tangential direction"),
        ({"back_radius": 0.5, "reset_deg": 1}, "BACKR=0.5 is too small"),
        ({"reset_deg": 21}, "at most 20"),
        ({"leakage_fraction": 0.02}, "WLEAK is the leakage round a shroud, so it needs NSEAL"),
    ],
)
def test_a_row_that_cannot_be_is_refused(changes, cause):
    with pytest.raises(ValueError, match=rf"row 1 \(stator 1\): .*{cause}"):
        ainley.solve(with_row(0, BENNER, **changes))


def test_the_printout_shows_the_row_as_drawn_and_as_set():
    page = ainley.render(solved(with_row(0, BENNER, reset_deg=5), pressure_ratios_tt=(2,)))
    cells = {line[:51].strip(): line[51:].split() for line in page.splitlines()}
    assert cells["RESET, POSITIVE CLOSES, DEG"] == ["5.00", "0.00"]
    assert cells["OPENING, CM"][0] == "0.74750"
    assert float(cells["RESET OPENING, CM"][0]) == printed("0.6104")


def test_a_complex_shroud_follows_the_text_below_equation_4():
    case = with_row(1, CASE, seals=2, leakage_fraction=0.02)
    angles = ainley.solve(replace(case, runs=())).characteristics[1].angles
    tight, inlet = math.radians(angles.zero_clearance_deg), math.radians(36)
    expected = (1 - 1.35 * 0.02) * math.tan(tight) + 1.35 * 0.02 * math.tan(inlet)
    assert math.tan(math.radians(angles.low_mach_deg)) == pytest.approx(expected)
    assert ainley.parse_deck(ainley.to_deck(case)) == [case]


def test_a_leakage_without_clearance_is_printed_and_warned_of():
    result = run("ainley", stdin=TEXT.replace("CLEAR=.03", "NSEAL=2,WLEAK=.02"))
    assert "LEAKAGE OVER THE FLOW" in result.stdout
    assert "the leakage's loss needs CLEAR" in result.stderr
