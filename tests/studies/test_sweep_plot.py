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


def lines_of(deck, *varied, settings=(), x=None, y="efficiency_tt"):
    study = DeckSweep(SweepRequest(deck.encode(), "deck", varied, settings))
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
    assert [line[:2] for line in lines] == [
        (f"Stator angle (ALPHA) = {angle} deg", f"Stages = {stages}")
        for angle in (60, 70)
        for stages in (1, 2)
    ]
    rows = csv_records(sweep(*(f"--vary={text}" for text in varied)).stdout)
    speeds, heights = lines[0].numbers
    assert speeds[:3] == [5000, 9000, 12000]
    assert math.isnan(heights[0])
    assert heights[1:3] == [float(rows[at]["efficiency_tt"]) for at in (0, 4)]


def test_speed_lines_are_drawn_against_pressure_ratio():
    x, lines, _ = lines_of(load("rtod").example(), "RPM=25000,30000")
    assert x == "pressure_ratio_ts"
    assert [line.colour for line in lines] == [
        f"Rotative speed (RPM) = {rpm} rpm" for rpm in (25000, 30000)
    ]
    assert lines[0].numbers[0][:-1] == sorted(lines[0].numbers[0][:-1])


def test_x_that_tells_a_few_rows_apart_gives_curves():
    """One curve for each arrangement, as in figures 6 to 8 of TN D-6161."""
    deck = load("tipfan").example()
    _, lines, _ = lines_of(deck, "ITURB=2,3,4", settings=["IOUT=1"], x="exit_mach", y="mass_flow")
    assert [line.colour[:23] for line in lines] == [f"Arrangement (ITURB) = {n}" for n in "234"]
    assert {len({x for x in line.numbers[0] if x > 0}) for line in lines} == {5}


@pytest.mark.parametrize("x", ["mass_flow", "pressure_ratio_ts"])
def test_a_short_speed_line_is_a_curve(x):
    turbine = load("ainley").example().partition(" &RUN")[0]
    _, lines, _ = lines_of(f"{turbine} &RUN RPM=14427.,FLOW=8,9,10 /\n", "YFAC=1,1.1", x=x)
    assert [len({x for x in line.numbers[0] if x > 0}) for line in lines] == [3, 3]


def test_the_legend_tells_speed_lines_and_requested_flows_apart():
    turbine = load("ainley").example().partition(" &RUN")[0]
    runs = " &RUN RPM=14000.,FLOW=8,9 /\n", " &RUN RPM=12000.,FLOW=8,9 /\n"
    _, lines, _ = lines_of(turbine + "".join(runs), "YFAC=1", x="mass_flow")
    assert [line.style for line in lines] == [f"Rotative speed = {n} rpm" for n in (14000, 12000)]
    _, lines, _ = lines_of(turbine + runs[0], "YFAC=1,2")
    assert [line.style for line in lines] == [f"Requested flow = {n} lb/s" for n in (8, 9)]


def test_x_that_is_a_result_still_follows_the_varied_input():
    _, lines, _ = lines_of(DECK, "RPM=10000:12000:4", x="tip_speed")
    assert [line.style for line in lines] == ["Stages = 1", "Stages = 2"]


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
    labels = "Exit diameter (DEX), in", "Power, hp", "Exit swirl, ft/s", "Stages = 2"
    assert {title, *labels} <= set(words_of(plot))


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
