"""`match_points`. The points are made by a case with known values, which must be found again."""

import pickle
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from tests.ainley.sample import NASA
from turbotools import InputError, ainley
from turbotools.off_design import NoMatch
from turbotools.studies.match.matching import match_points

pytestmark = pytest.mark.filterwarnings("error")

RPM = NASA.runs[0].rpm
RUNS = (ainley.Run(rpm=RPM, pressure_ratios_ts=(40, 2, 3)),)
TRUE = replace(NASA, loss_factor=1.2, opening_factor=0.97, runs=RUNS)
POINT = {"rpm": RPM, "pressure_ratio_ts": 2.298, "mass_flow": 2.696, "efficiency_tt": 0.93}


@pytest.mark.parametrize("kind", [dict, pd.DataFrame, lambda each: pd.DataFrame(each).to_dict()])
def test_a_programs_own_columns_are_points(kind, capsys):
    points, steps = ainley.columns(ainley.solve(TRUE)), []
    found = match_points(NASA, kind(points), progress=lambda done, _most: steps.append(done))
    assert found.case == replace(NASA, loss_factor=1.2, opening_factor=0.97)
    assert found.values == {"YFAC": (1.2,), "OFAC": (0.97,)}
    assert (capsys.readouterr(), steps[:2]) == (("", ""), [1, 2])
    assert found.columns["row"].tolist() == [1, 2]
    assert found.columns["known_mass_flow"].tolist() == points["mass_flow"][1:].tolist()
    assert found.columns["error_efficiency_tt"] == pytest.approx([0, 0], abs=1e-4)
    assert str(found.warnings[0]).startswith("points, row 0: warning: this row: left out")
    assert pickle.loads(pickle.dumps(found)).case == found.case


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA])
def test_a_missing_figure_is_not_compared_and_an_unreached_point_is_named(missing):
    points = {"pressure_ratio_ts": [3, 30], "mass_flow": 2.7, "efficiency_tt": [0.9, missing]}
    found = match_points(NASA, points, rpm=15000)
    assert found.columns["rpm"].tolist() == [15000, 15000]
    assert found.columns["status"].tolist() == ["ok", "beyond_reach"]
    assert np.isnan(found.columns["error_efficiency_tt"]).tolist() == [False, True]
    assert "row 1: warning: 1 of 2 points are not reached" in str(found.warnings[-1])


@pytest.mark.slow
def test_points_that_cannot_be_met():
    with pytest.raises(NoMatch, match="is it the actual flow in kg/s"):
        match_points(NASA, POINT | {"mass_flow": 5.94})


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ("test.csv", "expected a mapping of columns"),
        ({}, "there is no column pressure_ratio_ts"),
        (POINT | {"efficiency_tt": [0.9, 93]}, "row 1: efficiency_tt 93 is in percent"),
        (POINT | {"mass_flow": np.inf}, "mass_flow inf is not a number"),
        (POINT | {"rpm": [RPM] * 2, "mass_flow": [2.7] * 3}, "one length"),
        (POINT | {"mass_flow": []}, "no row has a pressure ratio"),
    ],
)
def test_bad_points(points, cause):
    with pytest.raises(InputError, match=cause):
        match_points(NASA, points)


def test_a_bad_speed():
    with pytest.raises(InputError, match="rpm must be at least 1"):
        match_points(NASA, POINT, rpm=-1)
