"""The printout, the CSV and the picture."""

import json
import math

import pytest
from matplotlib.figure import Figure

from tests.ainley.sample import CASE, DECK, FOLDER, TEXT, long_deck, solved
from tests.support import csv_records, run
from turbotools import ainley
from turbotools.ainley.plot import draw

TURBINE = TEXT[: TEXT.index(" &RUN")]
MIXED = TURBINE + " &RUN RPM=14427.,FLOW=13.,9. /\n &RUN RPM=9000.,PRTS=9.,3.,1.2 /\n"


def test_csv_has_a_row_for_each_request_in_order():
    result = run("ainley", "--format=csv", stdin=MIXED)
    rows = csv_records(result.stdout)
    assert result.exit_code == 0
    assert [
        (r["requested_flow"] or r["requested_ratio"], r["status"], r["choked_row"]) for r in rows
    ] == [
        ("13.0", "above_choking", ""),
        ("9.0", "ok", "0"),
        ("9.0", "beyond_reach", "2"),
        ("3.0", "ok", "2"),
        ("1.2", "ok", "0"),
    ]
    for row in rows[1:]:
        foot_pounds = float(row["torque"]) * float(row["rpm"]) * math.pi / 30
        assert float(row["power"]) * 550 == pytest.approx(foot_pounds)
        heat = float(row["mass_flow"]) * float(row["specific_work"])
        assert heat * 778.16926 == pytest.approx(foot_pounds)  # ft lbf/Btu


def test_the_printout_says_what_is_out_of_reach_and_marks_the_choked_row():
    text = run("ainley", stdin=MIXED).stdout
    assert "1    FLOW 13: ABOVE THE CHOKING FLOW: ROW 2 (ROTOR 1) CHOKES AT 12.37" in text
    assert "PRESSURE RATIO 9: BEYOND REACH" in text
    heads = [line.split() for line in text.splitlines() if line.startswith("ROW 2 (ROTOR 1)")]
    assert [words.count("CHOKED") for words in heads] == [0, 1]


def test_very_large_and_very_small_numbers_fit_the_page():
    for pressure in ("1E-6", "1E9"):
        text = run("ainley", f"--set=PTIN={pressure}", "--set=PRTS=2,3", DECK).stdout
        assert "****" not in text
        assert max(map(len, text.splitlines())) <= 132


@pytest.mark.slow
def test_json_states_the_units_of_each_system():
    document = json.loads(run("ainley", FOLDER / "two-stage.dat", "--format=json").stdout)
    units = document["cases"][0]["units"]
    assert (units["flow_function"], units["torque"]) == ("lb R^0.5/(s psia)", "ft lbf")


def test_the_plot_has_a_line_for_each_speed_with_choke_marked():
    figure = Figure()
    draw(figure, [ainley.solve(CASE)])
    line, choke, *_ = figure.axes[0].lines
    assert list(line.get_xdata()) == sorted(line.get_xdata())
    assert choke.get_ydata()[0] == pytest.approx(12.386, abs=0.025)  # figure 16


def test_the_plot_ends_where_the_ratio_peaks():
    result = solved(rpm=4300)
    figure = Figure()
    draw(figure, [result])
    ratios = [point.performance.pressure_ratio_ts for point in result.speed_lines[0].points]
    assert list(figure.axes[0].lines[0].get_xdata()) == ratios[: ratios.index(max(ratios)) + 1]


def test_nothing_to_plot(tmp_path):
    result = run("ainley", "--set=FLOW=99", "--plot", tmp_path / "map.png", DECK)
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])


@pytest.mark.slow
def test_24_stages_solve_print_and_plot(tmp_path):
    picture = tmp_path / "long.svg"
    result = run("ainley", "--plot", picture, stdin=long_deck(24, [",PRTS=8.", ""]))
    assert (result.exit_code, result.stderr) == (0, "")
    assert "ROW 48 (ROTOR 24), RELATIVE" in result.stdout
    assert "ROW 48 LIMIT LOADING" in result.stdout
    assert "****" not in result.stdout
    assert max(map(len, result.stdout.splitlines())) <= 132
    assert "3000 rpm" in picture.read_text(encoding="utf-8")
