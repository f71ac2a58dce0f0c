"""`make_map`: the command's map, as a record."""

import pickle
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest

from tests.support import CASES, csv_records, run
from turbotools import InputError, ainley, rtod
from turbotools.studies.maps.build import NoMap, make_map

pytestmark = pytest.mark.filterwarnings("error")

DECK = CASES / "ainley" / "worked-example.dat"
(AXIAL,) = ainley.read_deck(DECK)
(RADIAL,) = rtod.read_deck(CASES / "rtod" / "example1.dat")
GRID = {"speeds": np.array([80, 100, 110]), "pressure_ratios": (1.5, 2, 2.5)}
OPTIONS = "--speed=80,100,110", "--pressure-ratio=1.5,2,2.5"


@pytest.mark.parametrize("name", ["csv", "pycycle", "npss", "gsp"])
def test_each_text_is_the_commands(name):
    expected = run("map", DECK, *OPTIONS, "--hold", "--format", name).stdout
    assert make_map(AXIAL, **GRID, hold=True).text(name) == expected
    assert make_map(AXIAL, **GRID, hold=True, format=name).text() == expected


def test_the_columns_are_those_of_the_csv_and_nothing_is_printed(capsys):
    steps = []
    found = make_map(AXIAL, **GRID, progress=lambda *step: steps.append(step))
    assert (capsys.readouterr(), steps) == (("", ""), [(done, 9) for done in range(1, 10)])
    rows = csv_records(found.text())
    assert list(found.columns) == list(rows[0])
    flows = [float(row["corrected_flow"] or "nan") for row in rows]
    np.testing.assert_array_equal(found.columns["corrected_flow"], flows)
    assert found.warnings[-1].text == "of 9 points, 3 beyond_reach"
    assert (found.case, found.design_speed, found.design_ratio) == (AXIAL, 100, 2)
    assert (found.design_beta, pickle.loads(pickle.dumps(found)).text()) == (0.5, found.text())
    with pytest.raises(FrozenInstanceError):
        found.rpm = 1
    with pytest.raises(NoMap, match="NPSS needs every point; narrow the grid, or add hold=True"):
        found.text("npss")


def test_one_rtod_point_is_that_of_figure_6_of_its_report():
    found = make_map(RADIAL, speeds=100, pressure_ratios=1.5575, static=True)
    assert found.columns["efficiency_tt"] == pytest.approx([0.8850], abs=2e-4)
    with pytest.raises(InputError, match="leave out static=True"):
        found.text("pycycle")


def test_a_grid_for_gsp_is_not_written_for_another_code():
    with pytest.raises(InputError, match="the same ratios at every speed"):
        make_map(AXIAL, speeds=[90, 100], format="gsp").text("pycycle")


def test_warnings_are_returned_in_pythons_words():
    case = replace(AXIAL, inlet_total_pressure=4e5)
    found = make_map(case, speeds=[0.8, 1], pressure_ratios=[1.5])
    assert "PTIN" in found.warnings[0].text
    assert any(each.text.startswith("speeds is in percent") for each in found.warnings)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"speeds": "60:120:7"}, "each of speeds must be a finite number"),
        ({"speeds": []}, "at least one value"),
        ({"speeds": np.ones((2, 2))}, "must be a finite number"),
        ({"speeds": [100, 90]}, "must rise"),
        ({"pressure_ratios": [1.5, np.nan]}, "each of pressure_ratios must be a finite"),
        ({"speeds": range(1, 1000)}, "over the limit"),
        ({"format": "xls"}, "expected one of csv"),
        ({"format": "npss", "speeds": 100, "pressure_ratios": 2}, "at least two speeds"),
        (GRID | {"design_ratio": 3}, "^design_ratio must lie on the map"),
        ({"case": [AXIAL]}, "one Case of rtod or ainley"),
        ({"case": replace(AXIAL, runs=())}, "a map needs a &RUN"),
        ({"case": replace(AXIAL, gamma=0.5)}, "GAM"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(InputError, match=cause):
        make_map(**{"case": AXIAL} | arguments)
