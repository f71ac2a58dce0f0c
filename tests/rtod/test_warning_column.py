"""The CSV's `warning`, and the hollow points of the plot."""

from dataclasses import replace

from matplotlib.figure import Figure

from tests.csv_columns import cells, csv_rows
from tests.rtod.sample import CASE
from turbotools import rtod
from turbotools.rtod.plot import draw

SETTINGS = ("NSCT4=2", "XKR=11*0.", "XKR(2)=3.", "RPM=60000.", "AL1=60.")
IN_DOUBT = replace(
    CASE, sector_count=2, rotor_loss_coefficients=(0.0, 3.0), rpm=60000.0, vane_angle_deg=60.0
)


def test_a_row_has_the_warning_of_its_point():
    rows = csv_rows("rtod", rtod.example(), *(f"--set={setting}" for setting in SETTINGS))
    assert "limit loading comes before full choke" in rows[-1]["warning"]
    assert set(cells(csv_rows("rtod", rtod.example()), "warning")) == {None}


def test_the_doubtful_points_are_hollow_and_no_others():
    result, figure = rtod.solve(IN_DOUBT), Figure()
    draw(figure, [result])
    rows = [dict(zip(rtod.PROGRAM.columns, r, strict=True)) for r in rtod.PROGRAM.rows(result)]
    warned = [row["pressure_ratio_ts"] for row in rows if row["warning"]]
    assert warned
    for axes in figure.axes:
        hollow = [line for line in axes.lines if line.get_markerfacecolor() == "white"]
        assert [x for line in hollow for x in line.get_xdata()] == warned
