"""Wild points and odd speeds. The good points are a deck's own, so its values are the right fit."""

import random
from dataclasses import replace

import pytest

from tests.ainley.sample import NASA
from tests.studies.wild_point_trials import made_points, trial, turbines
from tests.support import run
from turbotools import ainley
from turbotools.off_design import NoMatch
from turbotools.studies import match_points

pytestmark = pytest.mark.slow

RPM = NASA.runs[0].rpm
CASE = replace(NASA, runs=(ainley.Run(rpm=RPM, pressure_ratios_ts=(1.6, 1.8, 2, 2.2, 2.4)),))
NAMES = "rpm", "pressure_ratio_ts", "mass_flow", "efficiency_tt"


def own_points(*changes, count=5):
    columns = ainley.columns(ainley.solve(CASE))
    points = {name: columns[name][:count].tolist() for name in NAMES}
    for name, row, factor in changes:
        points[name][row] *= factor
    return points


def told(points):
    try:
        return [str(warning) for warning in match_points(CASE, points).warnings]
    except NoMatch as reason:
        return str(reason).splitlines()


@pytest.mark.parametrize(
    ("count", "changes"),
    [
        (5, []),
        (3, [("efficiency_tt", 1, 0.68)]),
        (3, [("mass_flow", 2, 1.06)]),
        (5, [("mass_flow", 0, 10)]),
        (5, [("pressure_ratio_ts", 4, 0.55)]),
        (5, [("efficiency_tt", 0, 0.7), ("efficiency_tt", 3, 0.7)]),
        (5, [("mass_flow", 1, 0.1), ("efficiency_tt", 2, 0.94)]),
    ],
)
def test_wild_points_are_named_with_the_fit_without_them(count, changes):
    wild = [text for text in told(own_points(*changes, count=count)) if "far from all" in text]
    assert [text.split(":")[0] for text in wild] == [f"points, row {c[1]}" for c in changes]
    assert all("the fit is YFAC=1 and OFAC=1," in text for text in wild)


def test_two_points_cannot_tell_which_is_wrong():
    assert "too few to tell" in told(own_points(("efficiency_tt", 1, 0.9), count=2))[0]


@pytest.mark.parametrize("faults", [[], ["efficiency_tt"]])
def test_scatter_is_not_wild_in_a_radial_turbine(faults):
    turbine, rng = turbines()["rtod"], random.Random(0)
    assert trial(turbine, made_points(turbine, 4, rng), faults, rng) == (0, 0)


@pytest.mark.parametrize("names", [NAMES, NAMES[:3]])
def test_speeds_in_radians_are_named_with_or_without_a_match(names):
    points = own_points(count=2) | {"rpm": 1627}
    assert any("is it in rad/s?" in text for text in told({name: points[name] for name in names}))


def test_the_command_names_the_line(tmp_path):
    rows = zip(*own_points(("efficiency_tt", 1, 0.8), count=3).values(), strict=True)
    (tmp_path / "p.csv").write_text("\n".join(",".join(map(str, row)) for row in (NAMES, *rows)))
    (tmp_path / "deck.dat").write_text(ainley.to_deck(CASE))
    result = run("match", tmp_path / "deck.dat", "--points", tmp_path / "p.csv")
    assert result.exit_code == 0
    assert "p.csv:3: warning: this point is far from all the others" in result.stderr


def test_a_case_number_chooses_the_rows():
    points = own_points(("mass_flow", 0, 1.02), count=3) | {"case": [1, 2, 2]}
    found = match_points(CASE, points, case_number=2)
    assert found.columns["row"].tolist() == [1, 2]
    assert found.values == {"YFAC": (1,), "OFAC": (1,)}
    assert "several cases (1, 2)" in told(points)[0]
