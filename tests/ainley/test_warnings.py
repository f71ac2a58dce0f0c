"""The warnings on standard error, and the CSV's `warning` column."""

import re
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

from tests.ainley.random_cases import MODELS
from tests.ainley.sample import CASE, DECK, NASA, long_deck, solved, with_row
from tests.support import csv_records, run
from turbotools import ainley, plotting
from turbotools.ainley.input_warnings import warnings_for
from turbotools.ainley.model.point_warnings import doubted_points, work_fall
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.plot import draw

BENNER = replace(NASA, loss_model="benner")


def told(result):
    return [notice.text for notice in result.notices if notice.kind == "warning"]


def column(result):
    return [each.warning for each in doubted_points(result)]


def test_the_charts_warn_in_one_line_for_the_blades_and_one_for_the_incidence():
    lines = run("ainley", "--set=TE=.13", DECK).stderr.splitlines()
    blades, incidence = (line.split("case 1: ")[1] for line in lines)
    assert blades == (
        "row 1 (stator 1) has a trailing edge of 0.132 of its pitch, so its trailing-edge loss is"
        " in doubt (beyond figure 9), and likewise in row 2 (rotor 1)"
    )
    assert re.match(r"row 2 \(rotor 1\) has -\d\d.\d deg of incidence, .*figure 6", incidence)
    assert run("ainley", "--set=FLOW=10", DECK).stderr == ""


def test_many_rows_outside_many_charts_still_take_one_line():
    (case,) = ainley.parse_deck(long_deck(5, [",PRTS=1.5"]).replace("CHORD=4.", "CHORD=2.8"))
    result = ainley.solve(replace(case, opening_factor=0.7))
    (text,) = told(result)
    assert "(beyond figure 4a), and likewise in rows 2, 3, 4, 5, 6, 7 and 3 more; row" in text
    assert "its stalling incidence is in doubt (beyond figure 7a" in text
    assert column(result) == [""]


@pytest.mark.parametrize("model", MODELS)
def test_ordinary_points_are_not_in_doubt(model):
    for rpm in (7768, 15537):
        result = solved(replace(NASA, loss_model=model), rpm=rpm, pressure_ratios_ts=(1.8, 2.3, 3))
        assert (column(result), told(result)) == (["", "", ""], [])


def test_the_column_names_the_row_beyond_figure_6():
    """The figures are our own earlier output."""
    rows = csv_records(run("ainley", "--set=FLOW=7.236,10,99", "--format=csv", DECK).stdout)
    expected = [
        "row 2 (rotor 1) has -43.6 deg of incidence, so its profile loss is in doubt"
        " (beyond figure 6, at i/is -4.40)",
        "",
        "",
    ]
    assert [row["warning"] for row in rows[:3]] == expected


def test_the_plot_marks_the_points_in_doubt(monkeypatch):
    drawn, original = [], plotting.draw_hollow
    monkeypatch.setattr(
        plotting, "draw_hollow", lambda *given: (drawn.append(given[-1]), original(*given))
    )
    draw(Figure(), [solved(mass_flows=(10, 7.236))])
    assert drawn == [[True, False], [True, False]]


@pytest.mark.parametrize(("record", "asked"), [("", True), ("assumed", False)])
def test_the_units_of_a_handed_over_deck_are_not_questioned(record, asked):
    case = replace(with_row(1, clearance=0.3), blade_record=record)
    assert [text.endswith("?") for _, text in warnings_for(case)] == [asked]


def test_equation_20_below_its_range():
    result = solved(replace(NASA, inlet_total_pressure=1), pressure_ratios_ts=(2.3,))
    assert told(result)[0].startswith("the Reynolds number is only 3")
    assert "equation 20" in column(result)[0]


def test_a_pitch_beyond_the_continued_chart_puts_every_point_in_doubt():
    result = solved(with_row(0, chord=0.7, max_thickness=0.14), mass_flows=(10, 11))
    assert [text[:35] for text in column(result)] == 2 * ["row 1 (stator 1) has a pitch of 1.4"]


def test_benners_losses_warn_of_a_row_that_diffuses_and_of_vortices_that_meet():
    steep = solved(with_row(1, BENNER, blade_inlet_angle_deg=62), pressure_ratios_ts=(2.3,))
    assert any("steeper than the outlet angle in row 2 (rotor 1)" in text for text in told(steep))
    short = with_row(1, BENNER, displacement_thickness_ratio=0.1, chord=9, pitch=5, opening=2.4)
    result = solved(short, pressure_ratios_ts=(2.3,))
    assert "vortices meet in row 2 (rotor 1)" in column(result)[0]
    assert column(result)[0] in told(result)


def test_the_low_speed_ceiling_names_its_cause_and_the_way_round():
    """NASA's stage at 30 % speed with its stator as built. The test reached a ratio of 4.7."""
    built = with_row(0, NASA, opening=0.74)
    result = solved(built, rpm=4661, pressure_ratios_ts=(2, 2.4, 4))
    assert [point.status for point in result.speed_lines[0].points] == [
        "ok",
        *2 * ["beyond_reach"],
    ]
    page = ainley.render(result)
    assert max(map(len, page.splitlines())) <= 132
    for text in (*told(result), column(result)[1], " ".join(page.split())):
        assert "ROW 1 (STATOR 1) GOES SUPERSONIC AND NO LATER ROW CHOKES" in text.upper()
        assert "ILOSS=3 TO 5 DO NOT HAVE THIS CEILING" in text.upper()
    assert len(told(result)) == 1
    for model in MODELS[2:]:
        again = solved(replace(built, loss_model=model), rpm=4661, pressure_ratios_ts=(2.4, 4.7))
        assert {point.status for point in again.speed_lines[0].points} == {"ok"}


def test_limit_loading_of_the_last_row_is_not_called_a_low_ceiling():
    assert "ceiling" not in str(solved(pressure_ratios_ts=(9,)).notices)


def test_every_point_after_the_peak_of_the_ratio_is_in_doubt():
    result = solved(rpm=4300)
    ratios = [point.performance.pressure_ratio_ts for point in result.speed_lines[0].points]
    fallen = ["has fallen back" in text for text in column(result)]
    assert fallen == [index > ratios.index(max(ratios)) for index in range(len(ratios))]


@pytest.mark.parametrize("case", [BENNER, replace(CASE, loss_model="dunham_came")])
def test_the_fall_of_work_is_that_from_the_lines_highest(case):
    ratios = tuple(2.5 + step / 20 for step in range(80))
    line = solved(case, rpm=4661, pressure_ratios_ts=ratios).speed_lines[0].points
    works = [point.performance.specific_work for point in line]
    falls = [work_fall(turbine_of(case), 4661, point, point.performance) for point in line]
    expected = [max(works[: index + 1]) / work - 1 for index, work in enumerate(works)]
    assert falls == pytest.approx(expected, abs=3e-4)
    assert falls[-1] > 0.1


def test_the_fall_of_work_is_told_for_a_ratio_that_was_asked_for():
    result = solved(BENNER, rpm=4661, pressure_ratios_ts=(3, 5.5))
    assert [bool(text) for text in column(result)] == [False, True]
    (text,) = told(result)
    assert text.startswith("at 4661 rpm and a pressure ratio of 5.5 the supersonic loss has cut")
    whole = solved(BENNER, rpm=4661)
    assert ("cut the work" in column(whole)[-1], told(whole)) == (True, [])
