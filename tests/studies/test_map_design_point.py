"""Where a map is scaled, what is said about its grid, and its picture."""

import pytest

from tests.studies.map_parsers import read_npss
from tests.studies.test_map import AXIAL, RADIAL
from tests.support import csv_records, run

GRID = "--speed=90,110", "--pressure-ratio=1.3:1.9:4"
# A two-stage HP turbine whose line at 30 % speed ends at a ratio of 4.6.
HIGH_PRESSURE = """ TWO-STAGE HP TURBINE
 &TURB IU=2,GAM=1.3,R=53.34,PTIN=192.,TTIN=2858.,NSTG=2,MU=3.7E-5 &END
 &ROW DHUB=26.02,26.02,DTIP=28.39,28.39,BETA1=0.,
 CHORD=.946,PITCH=.852,OPEN=.263,TMAX=.189,TE=.017 &END
 &ROW DHUB=26.02,25.71,DTIP=28.39,28.70,BETA1=23.7,
 CHORD=.703,PITCH=.58,OPEN=.193,TMAX=.14,TE=.012,CLEAR=.015 &END
 &ROW DHUB=25.71,25.00,DTIP=28.70,29.56,BETA1=22.,
 CHORD=1.695,PITCH=1.45,OPEN=.45,TMAX=.339,TE=.029 &END
 &ROW DHUB=25.00,24.13,DTIP=29.56,30.44,BETA1=22.7,
 CHORD=1.53,PITCH=1.29,OPEN=.413,TMAX=.306,TE=.026,CLEAR=.032 &END
 &RUN RPM=12643.,PRTT=5.14 &END
"""


def with_first_run(points):
    text = AXIAL.read_text()
    return text[: text.index(" &RUN")] + f" &RUN RPM=14000.,{points} &END\n &RUN RPM=9000. &END\n"


def npss(deck, *options):
    result = run("map", "-", "--format=npss", *options, stdin=deck)
    assert result.exit_code == 0, result.stderr
    return read_npss(result.stdout), result.stderr


@pytest.mark.parametrize("point", ["PRTT=1.62", "PRTS=1.7", "FLOW=10."])
def test_a_first_run_of_one_point_gives_the_design_ratio(point):
    deck = with_first_run(point)
    own = float(
        csv_records(run("ainley", "--format=csv", stdin=deck).stdout)[0]["pressure_ratio_tt"]
    )
    found, messages = npss(deck, "--speed=90,110", "--pressure-ratio=1.15:2:4")
    assert found["PRmapDes"] == pytest.approx(own, abs=1e-6)
    assert f"design ratio {own:g} at 100 % speed (from the deck's first &RUN)" in messages
    assert "edge" not in messages


def test_the_option_wins_and_the_middle_is_the_last_resort():
    found, messages = npss(with_first_run("PRTT=1.62"), *GRID, "--design-ratio=1.4")
    assert (found["PRmapDes"], "(from --design-ratio)" in messages) == (1.4, True)
    for deck in (with_first_run("PRTT=1.4,1.62"), RADIAL.read_text()):
        found, messages = npss(deck, *GRID)
        assert found["PRmapDes"] == 1.7
        assert "design ratio 1.7 at 100 % speed (the middle of the grid" in messages


@pytest.mark.parametrize(
    ("point", "speeds", "warning"),
    [
        ("PRTT=1.9", "90,110", "the design ratio lies on the grid's edge; NPSS then extrapolates"),
        ("PRTT=1.3", "90,110", "the design ratio lies on the grid's edge"),
        ("PRTT=2.", "90,110", "the deck's design ratio, 2, is outside the grid's 1.3 to 1.9"),
        ("PRTT=1.6", "90,100", "100 % speed lies on the grid's edge"),
        ("PRTT=1.6", "80,90", "100 % speed lies outside the grid"),
    ],
)
def test_a_grid_that_does_not_surround_the_design_point(point, speeds, warning):
    assert f"warning: {warning}" in npss(with_first_run(point), f"--speed={speeds}", GRID[1])[1]


def test_the_default_grid_goes_past_a_design_ratio_near_the_end_of_the_lines():
    found, _ = npss(with_first_run("PRTT=1.5"), "--speed=99,101")
    top = max(ratio for _, ratio in found["TB_Wp"])
    found, messages = npss(with_first_run(f"PRTT={top}"), "--speed=99,101")
    assert max(ratio for _, ratio in found["TB_Wp"]) > found["PRmapDes"] == top
    assert "edge" not in messages


def test_a_slow_line_that_cuts_the_grid_short_is_named_or_held():
    found, messages = npss(HIGH_PRESSURE, "--speed=30,110")
    assert "the line at 30 % speed reaches only 4.6" in messages
    assert max(ratio for _, ratio in found["TB_Wp"]) < 5.14
    found, messages = npss(HIGH_PRESSURE, "--speed=30,110", "--hold")
    assert max(ratio for _, ratio in found["TB_Wp"]) > found["PRmapDes"] == 5.14
    assert "cuts the grid" not in messages + npss(HIGH_PRESSURE, "--speed=90,110")[1]


def test_speeds_that_look_like_fractions():
    warning = "warning: --speed is in percent, so 1 is 295.5 rpm"
    assert warning in run("map", RADIAL, "--speed=0.8,1.0", "--pressure-ratio=1.5").stderr
    assert run("map", RADIAL, "--speed=1,80", "--pressure-ratio=1.5").stderr == ""


def test_a_point_in_doubt_says_why_as_in_the_programs_own_csv():
    options = "--set=IRE=1", "--set=MU=1E-3"
    (row,) = csv_records(run("map", AXIAL, "--speed=100", "--pressure-ratio=1.5", *options).stdout)
    own = csv_records(run("ainley", AXIAL, "--format=csv", "--set=PRTT=1.5", *options).stdout)[0]
    assert row["warning"] == own["warning"] != ""


@pytest.mark.slow
def test_the_plot_shows_the_lines_choke_and_the_design_point(tmp_path):
    picture = tmp_path / "map.svg"
    grid = "--speed=90,110", "--pressure-ratio=1.4,1.8,2.1,3", "--hold"
    result = run("map", "-", *grid, "--plot", picture, stdin=with_first_run("PRTT=1.62"))
    assert (result.exit_code, len(csv_records(result.stdout))) == (0, 8)
    text = picture.read_text(encoding="utf-8")
    labels = "90 %", "110 %", "Choke", "In doubt", "Design ratio 1.62", "Corrected flow, lb/s"
    for label in (*labels, "Total-to-total efficiency"):
        assert f">{label}<" in text


def test_a_map_without_a_point_has_no_plot(tmp_path):
    result = run("map", AXIAL, "--speed=100", "--pressure-ratio=9", "--plot", tmp_path / "map.png")
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "no point of the map has a solution" in result.stderr


@pytest.mark.parametrize("format_name", ["npss", "gsp"])
def test_the_default_grid_surrounds_a_design_ratio_far_below_choke(format_name):
    """The line goes on to 8, so steps that span all of it would start at 1.5."""
    deck = HIGH_PRESSURE.replace("RPM=12643.,PRTT=5.14", "RPM=4000.,PRTT=1.18")
    result = run("map", "-", f"--format={format_name}", "--speed=80:110:4", stdin=deck)
    assert result.exit_code == 0
    assert "design ratio 1.18 at 100 % speed (from the deck's first &RUN)" in result.stderr
    assert "grid" not in result.stderr
