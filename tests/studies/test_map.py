"""`turbotools map` as CSV: the programs' own values, on a grid, with every gap marked."""

import math

import pytest

from tests.support import CASES, csv_records, run
from turbotools import rtod

RADIAL = CASES / "rtod" / "example1.dat"
AXIAL = CASES / "ainley" / "worked-example.dat"
NASA = CASES / "ainley" / "nasa-tn-d-6967.dat"


def mapped(deck, *options):
    result = run("map", deck, *options)
    assert result.exit_code == 0, result.stderr
    return csv_records(result.stdout)


def numbers(row, *names):
    return [float(row[name]) for name in names]


def test_an_ainley_map_has_the_values_of_a_run():
    rows = mapped(AXIAL, "--speed=80,100", "--pressure-ratio=1.2:2:3", "--set=CLEAR@2=.02")
    grid = [(speed, ratio) for speed in (80, 100) for ratio in (1.2, 1.6, 2)]
    assert [tuple(numbers(row, "speed_percent", "pressure_ratio")) for row in rows] == grid
    for row in rows:
        settings = [f"--set=RPM={row['rpm']}", f"--set=PRTT={row['pressure_ratio']}"]
        single = run("ainley", AXIAL, "--format=csv", "--set=CLEAR@2=.02", *settings)
        alone = csv_records(single.stdout)[0]
        for name in ("mass_flow", "efficiency_tt", "efficiency_ts", "pressure_ratio_ts"):
            assert row[name] == alone[name]
        assert row["choked"] == str(alone["choked_row"] != "0")
        root_theta = math.sqrt(1100 / 288.15)
        corrected = (
            float(row["mass_flow"]) * root_theta * 14.69595 / 40,
            float(row["rpm"]) / root_theta,
        )
        assert numbers(row, "corrected_flow", "corrected_rpm") == pytest.approx(corrected)


def test_an_rtod_map_passes_through_figure_6_of_its_report():
    (row,) = mapped(RADIAL, "--speed=100", "--pressure-ratio=1.5575", "--static")
    found = numbers(row, "corrected_flow", "efficiency_tt")
    assert found == pytest.approx([0.6305, 0.8850], abs=2e-4)


def test_an_si_deck_gives_the_same_corrected_flow_in_kilograms():
    (case,) = rtod.read_deck(RADIAL)
    lengths = {"R0": 2.888, "R1": 2.345, "HS0": 0.5771, "HS1": 0.5771, "TH1": 0.02293, "R3": 2.295}
    lengths |= {"RBWD": 0.5771, "R4HUB": 0.572, "R4TIP": 1.646, "CL4": 0.0145}
    lengths |= {"TH4HUB": 0.077, "TH4TIP": 0.038}
    si = {name: inches * 2.54 for name, inches in lengths.items()}
    si |= {"IUNTS": 1, "T0T": 518.7 / 1.8, "P0T": 10.13254, "R": 287.04}
    si["XMU"] = case.viscosity * 1.48816
    grid = "--speed=90", "--pressure-ratio=1.8"
    (us,) = mapped(RADIAL, *grid)
    (metric,) = mapped(RADIAL, *grid, *(f"--set={name}={value}" for name, value in si.items()))
    flow, rpm = numbers(us, "corrected_flow", "corrected_rpm")
    found = numbers(metric, "corrected_flow", "corrected_rpm")
    assert found == pytest.approx([flow * 0.45359237, rpm], rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("deck", [RADIAL, NASA], ids=["rtod", "ainley"])
@pytest.mark.parametrize("kind", [[], ["--static"]], ids=["tt", "ts"])
def test_the_default_ratios_are_regular_and_reach_as_far_as_every_speed(deck, kind):
    rows = mapped(deck, "--speed=70,110", *kind)
    assert {row["status"] for row in rows} == {"ok"}
    ratios = [float(row["pressure_ratio"]) for row in rows[: len(rows) // 2]]
    step = ratios[1] - ratios[0]
    assert 5 < len(ratios) <= 20
    assert ratios == pytest.approx([ratios[0] + step * n for n in range(len(ratios))])
    solved = [float(row["pressure_ratio_ts" if kind else "pressure_ratio_tt"]) for row in rows]
    assert solved == pytest.approx(2 * ratios)
    further = mapped(deck, "--speed=70,110", f"--pressure-ratio={ratios[-1] + step}", *kind)
    assert "beyond_reach" in {row["status"] for row in further}


@pytest.mark.parametrize(("deck", "low"), [(RADIAL, "too_low"), (NASA, "windmilling")])
def test_points_out_of_reach_are_marked_and_left_empty(deck, low):
    result = run("map", deck, "--speed=120", "--pressure-ratio=1.01,2,9")
    rows = csv_records(result.stdout)
    assert (result.exit_code, [row["status"] for row in rows]) == (0, [low, "ok", "beyond_reach"])
    assert rows[2]["corrected_flow"] == rows[2]["efficiency_tt"] == ""
    assert "120 % speed, pressure ratio 9: the line reaches only" in result.stderr


@pytest.mark.parametrize("deck", [RADIAL, NASA], ids=["rtod", "ainley"])
def test_hold_keeps_the_flow_and_the_work_of_the_highest_ratio(deck):
    told = run("map", deck, "--speed=100", "--pressure-ratio=9").stderr
    highest = float(told.split("reaches only ")[1].split()[0])
    rows = mapped(deck, "--speed=100", f"--pressure-ratio={highest - 1e-3},6,9", "--hold")
    assert [row["status"] for row in rows] == ["ok", "held", "held"]
    flows = [float(row["corrected_flow"]) for row in rows]
    works = [
        float(row["efficiency_tt"]) * (1 - float(row["pressure_ratio"]) ** (-2 / 7)) for row in rows
    ]
    assert flows == pytest.approx(3 * flows[:1])
    assert works == pytest.approx(3 * works[:1], rel=3e-3)


def test_the_case_is_chosen_and_named():
    result = run(
        "map", CASES / "rtod" / "speeds.dat", "--case=2", "--speed=50", "--pressure-ratio=2"
    )
    assert "mapping case 2, with 23640 rpm as 100 %" in result.stderr
    assert csv_records(result.stdout)[0]["rpm"] == "11820.0"


def test_a_turbine_with_no_operating_point_is_a_failure():
    assert "no map: 60 % speed: a row's flow" in run("map", AXIAL, "--set=RPM=1E200").stderr
    result = run("map", AXIAL, "--set=RPM=1E200", "--pressure-ratio=2")
    assert (result.exit_code, csv_records(result.stdout)[0]["status"]) == (1, "failed")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--speed=60:120"], "expected START:STOP:COUNT"),
        (["--speed=60:inf:3"], "expected START:STOP:COUNT"),
        (["--speed=60:120:1"], "COUNT from 2"),
        (["--speed=100,80"], "must rise"),
        (["--speed=nan"], "must rise"),
        (["--pressure-ratio=.5,2"], "from above 1"),
        (["--speed=1:100:101", "--pressure-ratio=2:3:100"], "limit of 10,000 points"),
        (["--case=2"], "there is no case 2"),
        (["--set=GAM=1"], "must be above 1"),
        (["--design-ratio=2"], "goes with --format pycycle"),
        (["--format=pycycle", "--static"], "leave out --static"),
        (["--format=pycycle", "--speed=100"], "at least two speeds"),
        (["--format=pycycle", "--design-ratio=9"], "must lie on the map"),
    ],
)
def test_bad_usage(options, message):
    result = run("map", AXIAL, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_decks_that_give_no_map(tmp_path):
    text = AXIAL.read_text()
    for deck, message in (
        (run("turban", "--example").stdout, "<stdin>:1: this is a deck for turban"),
        ("NO GROUPS\n", "<stdin>:1: no &DATT or &TURB"),
        (text[: text.index(" &RUN")], "<stdin>:2: a map needs a &RUN"),
    ):
        result = run("map", "-", stdin=deck)
        assert result.exit_code == 2
        assert message in result.stderr
    copy = tmp_path / "deck.dat"
    copy.write_text(text)
    assert (run("map", copy, "-o", copy).exit_code, copy.read_text()) == (2, text)
