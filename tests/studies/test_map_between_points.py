"""Each format, read between its grid points as its cycle code reads it, against solved points.

The limits are our own measured errors, rounded up, as docs/explanation/studies.md gives them.
They come from no outside source, so they only detect a change.
"""

import re

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from tests.studies.map_parsers import read_gsp, read_npss
from tests.studies.test_map import NASA, RADIAL
from tests.support import csv_records
from turbotools import ainley, rtod
from turbotools.studies import make_map

pytestmark = pytest.mark.slow

CASES = {"rtod": rtod.read_deck(RADIAL)[0], "ainley": ainley.read_deck(NASA)[0]}
SPEEDS = 80, 90, 100, 110


def tables(found, kind):
    """Return the ratio, the flow and the efficiency, each by speed and by point of the line."""
    text = found.text(kind)
    if kind == "csv":
        names = "pressure_ratio", "corrected_flow", "efficiency_tt"
        points = [[float(row[name]) for name in names] for row in csv_records(text)]
    elif kind == "gsp":
        points = [(ratio, *figures) for (_, ratio), figures in read_gsp(text).items()]
    elif kind == "npss":
        read = read_npss(text)
        points = [(at[1], flow, read["TB_eff"][at]) for at, flow in read["TB_Wp"].items()]
    else:
        exec(text, module := {})
        data = module["MAP"]
        points = np.dstack(np.broadcast_arrays(data.PRmap, data.WpMap[0], data.effMap[0]))
    return np.reshape(points, (len(SPEEDS), -1, 3))


def worst_errors(case, found, kind, method):
    """Return the largest errors of flow, in percent, and efficiency, in points, at cell centres."""
    table = tables(found, kind)
    flow_unit = found.columns["corrected_flow"][0] / table[0, 0, 1]
    indices = np.arange(table.shape[1])
    read = RegularGridInterpolator((SPEEDS, indices), table, method=method)
    errors = []
    for speed in (85, 95, 105):
        ratios, flows, efficiencies = read([(speed, index + 0.5) for index in indices[:-1]]).T
        solved = make_map(case, speeds=speed, pressure_ratios=ratios).columns
        of_flow = flows * flow_unit / solved["corrected_flow"] - 1
        errors.append([of_flow, efficiencies - solved["efficiency_tt"]])
    return 100 * np.abs(errors).max(axis=(0, 2))


@pytest.mark.parametrize("name", CASES)
def test_gsp_by_cubic_interpolation(name):
    found = make_map(CASES[name], speeds=SPEEDS, format="gsp")
    assert len(set(tables(found, "gsp")[:, 0, 0])) == 1, "the lowest ratio is no stair"
    errors = worst_errors(CASES[name], found, "gsp", "cubic")
    assert all(errors < (0.1, 0.4))


@pytest.mark.parametrize(
    ("name", "ratios", "limits"),
    [
        ("rtod", None, (1.3, 2.1)),
        ("ainley", None, (0.6, 1.4)),
        ("rtod", np.linspace(1.4, 1.9, 11), (0.2, 0.4)),
    ],
)
def test_the_other_formats_by_linear_interpolation(name, ratios, limits):
    found = make_map(CASES[name], speeds=SPEEDS, pressure_ratios=ratios)
    assert all(worst_errors(CASES[name], found, "csv", "linear") < limits)
    for kind in ("pycycle", "npss"):  # they have the same table, with the flow in another unit
        shares = tables(found, kind) / tables(found, "csv")
        assert shares == pytest.approx(np.broadcast_to([1, shares[0, 0, 1], 1], shares.shape))


@pytest.mark.parametrize("kind", ["pycycle", "npss"])
@pytest.mark.parametrize("name", CASES)
def test_a_linear_map_says_how_far_off_it_is(name, kind):
    """The map estimates its errors from its own points. Here they are solved for."""
    found = make_map(CASES[name], speeds=SPEEDS, format=kind)
    (warning,) = [each.text for each in found.warnings if "linearly" in each.text]
    words = r"about (\S+) points of efficiency and (\S+) % of flow; .* from ratio (\S+) to "
    said = re.search(words, warning)
    assert said[0] in found.text()
    efficiency, flow, close_from = map(float, said.groups())
    solved = worst_errors(CASES[name], found, kind, "linear")
    assert (flow, efficiency) == pytest.approx(solved, abs=0.3)

    ratios = [each for each in np.unique(found.columns["pressure_ratio"]) if each >= close_from]
    close = make_map(CASES[name], speeds=SPEEDS, pressure_ratios=ratios, format=kind)
    assert all(worst_errors(CASES[name], close, kind, "linear") < 0.5)
    assert not [each for each in close.warnings if "linearly" in each.text]


def test_two_ratios_are_too_few_for_an_estimate():
    found = make_map(CASES["rtod"], speeds=SPEEDS, pressure_ratios=[1.3, 2])
    assert "too few points to estimate its error" in found.text("npss")


def test_gsp_lines_that_share_no_ratio_start_on_a_smooth_curve():
    speeds = np.array([20, 130, 240, 350])
    found = make_map(CASES["rtod"], speeds=speeds, format="gsp")
    lowest = tables(found, "gsp")[:, 0, 0]
    slopes = np.diff(lowest) / np.diff(speeds**2)
    assert slopes[0] > 0
    assert slopes == pytest.approx([slopes[0]] * 3, rel=1e-5)
