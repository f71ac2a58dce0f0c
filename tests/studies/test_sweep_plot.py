"""The plot of a sweep: its lines hold the CSV's numbers, and its words are right."""

import math
import re
from html import unescape

import pytest
from matplotlib.figure import Figure

from tests.studies.test_sweep import DECK, sweep
from tests.support import csv_records
from tests.turban.test_warning_column import MANY_STAGES
from turbotools.catalog import load
from turbotools.studies.sweep.plot import draw
from turbotools.studies.sweep.plot_data import PlotData
from turbotools.studies.sweep.solve import DeckSweep, SweepRequest


def lines_of(deck, *varied, x=None, y="efficiency_tt"):
    study = DeckSweep(SweepRequest(deck.encode(), "deck", varied))
    collected = PlotData(study, x, [y])
    study.run(len, len, lambda _, rows: collected.add(rows), jobs=1)
    column, lines, thinned = collected.sorted_out()
    return study.columns[column], lines, thinned


def words_of(path):
    return [unescape(text) for text in re.findall(r"<text[^>]*>([^<]*)<", path.read_text("utf-8"))]


def test_a_line_follows_the_longest_axis_with_gaps_for_no_solution():
    varied = "ALPHA=60,70", "RPM=9000,5000,12000"
    x, lines, thinned = lines_of(DECK, *varied)
    assert (x, thinned) == ("RPM", False)
    assert [line[:2] for line in lines] == list(
        zip(2 * ["ALPHA=60"] + 2 * ["ALPHA=70"], 2 * ["stages=1", "stages=2"], strict=True)
    )
    rows = csv_records(sweep(*(f"--vary={text}" for text in varied)).stdout)
    speeds, heights = lines[0].numbers
    assert speeds[:3] == [5000, 9000, 12000]
    assert math.isnan(heights[0])
    assert heights[1:3] == [float(rows[at]["efficiency_tt"]) for at in (0, 4)]


def test_speed_lines_are_drawn_against_pressure_ratio():
    x, lines, _ = lines_of(load("rtod").example(), "RPM=25000,30000")
    assert x == "pressure_ratio_ts"
    assert [line.colour for line in lines] == ["RPM=25000", "RPM=30000"]
    assert lines[0].numbers[0][:-1] == sorted(lines[0].numbers[0][:-1])


def test_a_large_grid_is_thinned_and_keeps_its_ends():
    study = DeckSweep(
        SweepRequest(DECK.encode(), "deck", ["RPM=9000:14000:10000", "E=1:2:100", "W=1:2:100"])
    )
    points = PlotData(study, None, ["power"]).points
    assert len(points) <= 2000
    assert {0, study.grid.size - 1} <= points
    x, lines, thinned = lines_of(DECK, "RPM=9000:14000:12", "E=1,1.2", x="e")
    assert (x, thinned, len(lines)) == ("E", True, 20)


def test_axes_carry_units_and_the_title_stays_as_typed(tmp_path):
    title, plot = "COST $1 & $2_x", tmp_path / "plot.svg"
    deck = f"{title}\n" + DECK.partition("\n")[2]
    result = sweep("--vary=DEX=23:25:3", "--plot", plot, "--y=power", "--y=exit_swirl", deck=deck)
    assert result.stdout == sweep("--vary=DEX=23:25:3", deck=deck).stdout
    assert {title, "DEX, in", "power, hp", "exit_swirl, ft/s", "stages=2"} <= set(words_of(plot))


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--vary=E=1"], 2, "go together"),
        (["--vary=E=1", "--y=eficiency"], 2, "there is no column 'eficiency'; there are E, case"),
        (["--vary=E=1", "--y=status"], 2, "holds words"),
        (["--vary=POW=9E5", "--y=power"], 1, "not written: no point has numbers for power"),
    ],
)
def test_what_cannot_be_drawn_is_said(tmp_path, arguments, status, message):
    result = sweep(*arguments, "--plot", tmp_path / "plot.png")
    assert (result.exit_code, list(tmp_path.iterdir())) == (status, [])
    assert message in result.stderr


@pytest.mark.parametrize("count", [12, 1200])
def test_a_row_with_a_warning_is_drawn_hollow(count):
    study = DeckSweep(
        SweepRequest(MANY_STAGES.encode(), "deck", [f"RPM=900:2400:{count}"], ["NMAX=2"])
    )
    collected = PlotData(study, None, ["speed_work_parameter"])
    study.run(len, len, lambda _, rows: collected.add(rows), jobs=1)
    figure = Figure(layout="constrained")
    draw(figure, collected)
    line, *others = figure.axes[0].get_lines()
    hollow = [y for each in others if each.get_mfc() == "white" for y in each.get_ydata()]
    assert hollow == [y for y in line.get_ydata() if y > 2] != []
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["In doubt"]
