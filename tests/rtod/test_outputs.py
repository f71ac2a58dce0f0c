"""Messages, CSV, JSON and the plot."""

import json
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

from tests.rtod.sample import CASE, DECK, FOLDER
from tests.support import csv_records, run
from turbotools import rtod
from turbotools.plotting import NothingToPlot
from turbotools.rtod.plot import draw


def run_with(*settings, output="text"):
    options = (word for setting in settings for word in ("--set", setting))
    return run("rtod", DECK, "--format", output, *options)


def test_point_that_does_not_converge_prints_the_message_and_the_run_goes_on():
    result = run_with("VRSTRT=.15", "VRSTOP=.2")
    message, flows, row = result.stdout.splitlines()[-3:]
    assert message == "STATION 4 HAS NOT CONVERGED IN 25 ITERATIONS FOR (V/VCR)1=0.1500E 00"
    assert flows.startswith("ROTOR WEIGHT FLOW=")
    assert flows.endswith(", STATOR WEIGHT FLOW=0.1939E 00")  # B9
    assert row.split()[0] == "0.2000"
    assert (result.exit_code, result.stderr) == (0, "")


def test_loss_that_leaves_no_flux_peak_prints_the_maxval_warning():
    result = run_with("XKR=11*1000.", "VRSTOP=.35")
    assert result.stdout.count("IN SUBROUTINE MAXVAL IS NOT OF THE PROPER FORM") == 2
    assert result.exit_code == 0


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (["HS0=.05"], "station 0 is choked"),
        (["RBWD=.05"], "station 3 is choked"),
        (["ALR3=80."], "flow angle above the sweep"),
        (["CLFR1=.02", "AL0=85.", "R0=9.", "HS0=.6"], "the inlet swirl is more than"),
        (["P0T=1E-300"], "arithmetic breaks down"),
    ],
)
def test_failure_without_a_message_in_the_report_is_named(settings, cause):
    result = run_with("VRSTOP=.35", *settings)
    assert result.exit_code == 1
    assert cause in result.stderr
    assert result.stdout.count("NO RESULT FOR (V/VCR)1=") == 2


def test_limit_loading_before_full_choke_is_a_warning():
    result = run_with("NSCT4=2", "XKR=11*0.", "XKR(2)=3.", "RPM=60000.", "AL1=60.")
    assert "limit loading comes before full choke" in result.stderr
    assert "ROTOR HAS CHOKED" not in result.stdout
    assert "ROTOR LIMIT LOADING" in result.stdout


def test_csv_has_a_row_for_each_point():
    rows = csv_records(run_with("VRSTRT=.15", output="csv").stdout)
    assert [row["status"] for row in rows] == ["station_4_not_converged"] + ["ok"] * 18
    assert rows[0]["mass_flow"] == ""
    assert [row["event"] for row in rows if row["event"]] == ["rotor_choke", "rotor_limit_loading"]
    (row,) = (row for row in rows if row["stator_exit_critical_ratio"] == "0.55")
    found = [float(row[name]) for name in ("pressure_ratio_ts", "mass_flow", "efficiency_tt")]
    assert found == pytest.approx([1.5575, 0.6305, 0.8850], abs=1e-4)  # figure 6


def test_json_has_the_stations_and_sectors():
    (case,) = json.loads(run_with("VRSTRT=.6", "VRSTOP=.6", output="json").stdout)["cases"]
    solution = case["points"][0]["solution"]
    hub = solution["sectors"][0]
    assert len(solution["sectors"]) == 11
    assert case["units"]["static_pressure"] == "psia"
    assert solution["stator"]["station_2"]["static_pressure"] == pytest.approx(
        11.7042, abs=1e-4
    )  # fig. 8
    # The true axial velocity, from figure 8's 0.2231 at -8.4009 degrees; the printout has 0.3003.
    assert hub["station_5"]["through_critical_ratio"] == pytest.approx(0.2207, abs=1e-4)


def test_si_printout_has_no_us_unit_and_no_overflow():
    text = run("rtod", FOLDER / "options-si.dat", "--set", "OPT=2").stdout
    assert [
        word for word in ("PSIA", "LBM", "FT*", "FT/", "(IN)", "(HP)", "***", "<") if word in text
    ] == []


def test_plot_has_a_line_for_each_speed_and_marks_choke():
    figure = Figure()
    draw(figure, rtod.solve_all([CASE, replace(CASE, rpm=17730)]))
    flow, _ = figure.axes
    assert [text.get_text() for text in flow.get_legend().texts] == [
        "29550 rpm",
        "17730 rpm",
        "Choke",
    ]
    assert flow.get_ylabel() == "Mass flow, lb/s"
    choke = next(line for line in flow.lines if line.get_marker() == "D")
    assert list(choke.get_xydata()[0]) == pytest.approx([3.0194, 0.7897], abs=1e-4)  # figure 6


def test_plot_converts_to_the_first_cases_units():
    figure = Figure()
    draw(figure, rtod.solve_all([*rtod.read_deck(FOLDER / "options-si.dat"), CASE]))
    _, second = (line for line in figure.axes[0].lines if line.get_marker() == ".")
    assert second.get_ydata()[-1] == pytest.approx(0.7897 * 0.4536, abs=1e-4)


def test_nothing_to_plot():
    stalled = replace(CASE, first_critical_ratio=0.1, last_critical_ratio=0.1)
    with pytest.raises(NothingToPlot):
        draw(Figure(), [rtod.solve(stalled)])
