"""What a hand-over says of its blades: their sizes, what cannot be made, and their units."""

import math
import re
from dataclasses import replace

import pytest

from tests.studies.handover_decks import STEAM, TWO_STAGE_HP, handed_over
from tests.support import run
from turbotools import ainley, studies, td2, turban

FEW = {"NLINES": 3}
(SMALL,), (LARGE,) = turban.parse_deck(STEAM), turban.parse_deck(TWO_STAGE_HP)


def to_ainley(case, **options):
    return studies.to_ainley(case, td2_settings=FEW, speeds=[], **options)


def said(new, words):
    return [warning.text for warning in new.warnings if words in warning.text]


def test_the_table_and_the_columns_hold_the_rows_of_the_deck():
    new = to_ainley(LARGE)
    (point,) = ainley.solve(new.case).speed_lines[0].points
    flows = [flow for stage in point.stages for flow in stage[:2]]
    printed = re.findall(r"(?m)^row \d \(\w+ \d\) +(.*)$", new.report)
    for index, (row, flow, line) in enumerate(zip(new.case.rows, flows, printed, strict=True)):
        hubs, tips = sum(row.hub_diameters), sum(row.tip_diameters)
        sizes = {
            "blade_count": math.pi * (tips + hubs) / 4 / row.pitch,
            "height": (tips - hubs) / 4,
            "chord": row.chord,
            "trailing_edge": row.trailing_edge_thickness,
            "clearance": row.clearance,
            "incidence_deg": flow.incidence_deg,
        }
        assert {name: new.blades[name][index] for name in sizes} == pytest.approx(sizes)
        *lengths, incidence = map(float, line.split())
        assert lengths == pytest.approx(list(sizes.values())[:-1], abs=5e-4)
        assert incidence == pytest.approx(flow.incidence_deg, abs=0.05)
    assert (list(new.blades["row"]), all(new.blades["can_be_made"])) == ([1, 2, 3, 4], True)
    assert not said(new, "cannot be made")


@pytest.mark.slow
@pytest.mark.parametrize(("units", "height"), [("SI", "0.246 cm"), ("US", "0.097 in")])
def test_tiny_blades_cannot_be_made_in_any_units(units, height):
    """The sizes and counts, here and in the next test, are our own earlier output."""
    new = to_ainley(SMALL, units=units)
    (warning,) = said(new, "6 of 6 rows cannot be made")
    assert re.search(r"757 blades .* a height of 0.\d+ \w\w .* partial admission", warning)
    assert f"{new.blades['height'][1]:.3f} {height[-2:]}" == height
    assert new.report.count("cannot be made") == 6


@pytest.mark.slow
def test_td2_is_warned_of_short_rows_and_has_no_blades():
    new = studies.to_td2(SMALL, td2_settings=FEW)
    assert said(new, "4 of 6 rows cannot be made")
    assert len(new.blades["height"]) == 0


def test_a_rotor_needs_a_clearance_and_a_stator_does_not():
    new = to_ainley(LARGE, clearance=0.001)
    assert list(new.blades["can_be_made"]) == [True, False, True, False]
    assert said(new, "Assume other proportions")


@pytest.mark.slow
@pytest.mark.parametrize("function", [studies.to_td2, studies.to_ainley])
def test_an_impulse_stage_has_a_negative_hub_reaction(function):
    """In a free vortex the reaction falls towards the hub, and here it is 0 at mid-height."""
    impulse = replace(LARGE, diagram="impulse", rotative_speed=1100)
    assert said(function(impulse, td2_settings=FEW), "the hub reaction is negative: -0.")
    assert not said(function(LARGE, td2_settings=FEW), "hub reaction")


def test_incidence_above_six_degrees_is_a_warning_that_names_each_row():
    new = to_ainley(LARGE, clearance=0)
    (warning,) = said(new, "over 6 deg of incidence")
    for row, angle in zip(new.blades["row"], new.blades["incidence_deg"], strict=True):
        assert (f"{angle:+.1f} deg on row {row}" in warning) == (abs(angle) > 6.05)


@pytest.mark.slow
def test_no_question_is_asked_about_the_units_of_what_the_hand_over_wrote(tmp_path):
    options = "--set=DIN=40", "--set=DEX=40", "--set=RPM=1257"
    ran = handed_over(STEAM, "--to-ainley", tmp_path / "new.dat", *options, td2_set=["NLINES=3"])
    assert re.search(r"has \d{4} blades", ran.stderr)
    assert "?" not in ran.stderr


@pytest.mark.slow
def test_a_value_that_the_user_gave_is_still_questioned():
    assert said(studies.to_td2(LARGE, td2_settings={**FEW, "VISC": 0.03}), "VISC=0.03 is read in")


@pytest.mark.slow
def test_an_si_design_returns_to_si_behind_td2(tmp_path):
    middle, new = tmp_path / "td2.dat", tmp_path / "new.dat"
    ran = handed_over(TWO_STAGE_HP, "--to-td2", middle, td2_set=["NLINES=3"])
    assert "To return to SI" in ran.stdout
    assert run("td2", middle, "--to-ainley", new, "--units=si").exit_code == 0
    (case,) = ainley.read_deck(new)
    assert case.units == "SI"
    assert (case.inlet_total_pressure, case.inlet_total_temperature) == pytest.approx((132.4, 1588))
    assert case == studies.to_ainley(*td2.read_deck(middle), units="SI").case


@pytest.mark.parametrize("program", ["turban", "td2"])
def test_the_help_sets_the_options_apart(program):
    usual, apart = run(program, "--help").stdout.split("Hand-over to the next program:")
    assert ("--clearance" in usual, "--clearance" in apart) == (False, True)
    assert "rotor tip clearance over blade height" in " ".join(apart.split())
