"""The CSV's `warning`, and the hollow points of the plot."""

import math
from dataclasses import replace

import pytest
from matplotlib.figure import Figure
from numpy.polynomial import Polynomial
from scipy.optimize import brentq

from tests.csv_columns import cells, csv_rows
from tests.support import CASES
from turbotools import tipfan
from turbotools.tipfan.plot import draw


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (["FMS=1.05"], "supersonic"),
        (["IWRITE=1"], "use IWRITE=2"),
        (["W1=1", "W1S2=1.1", "FN3=90000"], "not 90000"),
        (["T4=4100"], "gas tables"),
        (["T4=4700"], "more than the air can burn"),
        (["ITURB=1", "FMS=.7"], "loop ran out"),
    ],
)
def test_a_row_says_why_it_is_in_doubt(settings, words):
    options = [f"--set={setting}" for setting in ("IOUT=1", "FMS=.6", *settings)]
    (row,) = csv_rows("tipfan", tipfan.example(), "--corrected", *options)
    assert words in row["warning"]


def test_a_spoiled_blade_height_marks_its_row_and_corrected_rows_are_clean():
    deck = CASES / "tipfan/impulse.dat"
    assert all("blade height" in text for text in cells(csv_rows("tipfan", deck), "warning"))
    assert set(cells(csv_rows("tipfan", deck, "--corrected"), "warning")) == {None}


@pytest.mark.filterwarnings("ignore:.*supersonic")
def test_only_the_doubtful_point_is_hollow():
    (case,) = tipfan.parse_deck(tipfan.example())
    figure = Figure()
    draw(figure, [tipfan.solve(replace(case, corrected=True, exit_machs=(0.6, 0.7, 1.05)))])
    hollow = [line for line in figure.axes[0].lines if line.get_markerfacecolor() == "white"]
    assert [x for line in hollow for x in line.get_xdata()] == [1.05] * 6


def ideal_rise_of_air(rankine, ratio):
    """Return Btu/lb by the polynomials of TN D-6161, appendix H, solved exactly.

    The listing's loose secant ends 0.03 % from this. A perfect gas gives 0.4 % more, because here
    the report's entropy function is that much steeper than its enthalpy allows.
    """
    enthalpy = Polynomial([107.2616, 0.24975, -2.2658e-5, 1.96075e-8, -3.675e-12])
    entropy = Polynomial([1.14506, 1.49413e-3, -1.79831e-6, 1.39476e-9, -5.8514e-13, 1.0156e-16])
    wanted = entropy(rankine) + 53.349 / 778.161 * math.log(ratio)
    return enthalpy(brentq(entropy - wanted, rankine, 2 * rankine)) - enthalpy(rankine)


@pytest.mark.parametrize(("ratio", "speed", "warned"), [(1.2, 700, False), (1.4, 450, True)])
def test_a_fan_that_no_single_stage_can_be(ratio, speed, warned):
    options = ["--corrected", f"--set=FPR={ratio}", f"--set=UFT={speed}"]
    (row,) = csv_rows("tipfan", tipfan.example(), *options)
    expected = 32.16 * 778.16 * ideal_rise_of_air(518.7, ratio) / 0.86 / speed**2  # TAMB and ETAF
    assert list(row)[-1] == "fan_work_coefficient"
    assert float(row["fan_work_coefficient"]) == pytest.approx(expected, rel=5e-4)
    assert ("no single stage" in (row["warning"] or "")) == warned
