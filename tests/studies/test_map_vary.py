"""`map --vary`. Each plane must be the map that `--set` gives for its value."""

import os

import pytest

from tests.studies.map_parsers import read_gsp, read_npss
from tests.studies.test_map import NASA, RADIAL, mapped
from tests.support import run
from turbotools import InputError, ainley, rtod
from turbotools.studies import make_map

GRID = "--speed=90,110", "--pressure-ratio=1.4,1.7"
FIGURES = "speed_percent", "pressure_ratio", "corrected_flow", "efficiency_tt"


@pytest.fixture(autouse=True)
def scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def figures(rows):
    return [[row[name] for name in FIGURES] for row in rows]


@pytest.mark.parametrize(
    ("deck", "name", "given", "values"),
    [(RADIAL, "AL1", "76,68", (68, 76)), (NASA, "RESET@stators", "-4:4:3", (-4, 0, 4))],
)
def test_the_csv_gains_a_last_column(deck, name, given, values):
    rows = mapped(deck, *GRID, f"--vary={name}={given}")
    *before, last = rows[0]
    assert (before, last.upper()) == (list(mapped(deck, *GRID)[0]), name.upper())
    assert [float(row[last]) for row in rows] == [value for value in values for _ in range(4)]
    alone = [row for value in values for row in mapped(deck, *GRID, f"--set={name}={value}")]
    assert figures(rows) == figures(alone)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "read"), [("npss", read_npss), ("gsp", read_gsp)])
def test_npss_and_gsp_get_a_file_for_each_setting(tmp_path, kind, read):
    options = *GRID, f"--format={kind}"
    assert run("map", RADIAL, *options, "--vary=AL1=68,72", "-o", "t.map").exit_code == 0
    assert sorted(os.listdir()) == ["t_AL1_68.map", "t_AL1_72.map"]
    (case,) = rtod.read_deck(RADIAL)
    grid = {"speeds": [90, 110], "pressure_ratios": [1.4, 1.7]}
    found = make_map(case, **grid, vary={"vane_angle_deg": [72, 68]})
    assert (found.varied, found.settings, found.design_setting) == ("AL1", (68, 72), 72)
    for angle in found.settings:
        text = (tmp_path / f"t_AL1_{angle:g}.map").read_text()
        assert text == found.text(kind, setting=angle)
        assert f"This file is for AL1={angle:g}" in text
        assert read(text) == read(run("map", RADIAL, *options, f"--set=AL1={angle}").stdout)
    with pytest.raises(InputError, match="setting must be one of 68, 72"):
        found.text(kind)


@pytest.mark.slow
@pytest.mark.parametrize("hold", [False, True])
def test_the_default_grid_is_one_for_all_settings(hold):
    (case,) = ainley.read_deck(NASA)
    vary = {"RESET@stators": [-10, 0]}
    found = make_map(case, speeds=[90, 110], vary=vary, format="gsp", hold=hold)
    opened, drawn = (read_gsp(found.text(setting=each)) for each in found.settings)
    assert list(opened) == list(drawn)
    assert set(found.columns["status"]) == ({"ok", "held"} if hold else {"ok"})


def test_a_file_that_was_not_named_is_replaced_only_with_force(tmp_path):
    command = "map", RADIAL, *GRID, "--format=npss", "--vary=AL1=68,72", "-o", "t.map"
    old = tmp_path / "t_AL1_72.map"
    old.write_text("OLD")
    refused = run(*command)
    assert (refused.exit_code, "add --force" in refused.stderr) == (2, True)
    assert (os.listdir(), old.read_text()) == ([old.name], "OLD")
    assert run(*command, "--force").exit_code == 0
    assert read_npss(old.read_text())


def test_force_does_not_replace_the_deck(tmp_path):
    deck = tmp_path / "t_AL1_72.map"
    deck.write_text(RADIAL.read_text())
    result = run("map", deck, *GRID, "--format=gsp", "--vary=AL1=68,72", "-o", "t.map", "--force")
    assert (result.exit_code, "is the deck itself" in result.stderr) == (2, True)
    assert (os.listdir(), deck.read_text()) == ([deck.name], RADIAL.read_text())


def test_a_gap_at_one_setting_refuses_every_file():
    grid = "--speed=100,110", "--pressure-ratio=1.5,2.6"
    result = run("map", RADIAL, *grid, "--format=npss", "--vary=AL1=64,80", "-o", "t.map")
    assert (result.exit_code, os.listdir()) == (1, [])
    assert "AL1=64, 100 % speed, pressure ratio 2.6: the line reaches only" in result.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--vary=AL1=70"], "give 2 to 50 values"),
        (["--vary=AL1=70,70."], "none of them twice"),
        (["--vary=AL1=70:80:99"], "COUNT must be"),
        (["--vary=AL1=70,95"], "AL1=95"),
        (["--vary=RPM=2E4,3E4"], "must keep the deck's speed"),
        (["--vary=R1=2.345,9"], "with R1=9: "),
        (["--vary=AL1=70,72", "--vary=AL0=5,9"], "a map takes one --vary"),
        (["--vary=AL1=70,72", "--format=gsp"], "give -o FILE"),
        (["--vary=T0T=500,600", "--format=pycycle"], "only a CSV map can vary T0T"),
    ],
)
def test_bad_usage(options, message):
    result = run("map", RADIAL, *GRID, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("deck", "vary", "warning"),
    [
        (RADIAL, "VRSTOP=.8,.9", "VRSTOP changes nothing in this map"),
        (RADIAL, "AL1=74,76", "the deck's AL1=72 is outside the settings; 74 is taken"),
        (NASA, "CLEAR=.02,.03", "CLEAR@rotors"),
    ],
)
def test_warnings(deck, vary, warning):
    assert warning in run("map", deck, *GRID, f"--vary={vary}", "--format=pycycle").stderr


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        ({"AL1": [70, 72], "AL0": [5, 9]}, "one input"),
        ({"AL1": 70}, "give 2 to 50"),
        ({"AL1": []}, "vary: "),
        ({"AL1": [70, 95]}, "AL1=95"),
        ("AL1=70,72", "must be a dict"),
    ],
)
def test_bad_arguments(vary, cause):
    with pytest.raises(InputError, match=cause):
        make_map(*rtod.read_deck(RADIAL), vary=vary)


@pytest.mark.slow
def test_the_plot_shows_each_setting(tmp_path):
    assert run("map", RADIAL, *GRID, "--vary=AL1=68,72", "--plot=map.svg").exit_code == 0
    picture = (tmp_path / "map.svg").read_text()
    assert [picture.count(text) for text in ("AL1=68", "AL1=72", "Design ratio")] == [1, 1, 1]


@pytest.mark.slow
def test_worker_processes_give_the_same_map(monkeypatch):
    from turbotools import workers

    started, start = [], workers._Pool._start
    monkeypatch.setattr(workers._Pool, "_start", lambda pool: started.append(start(pool)))
    monkeypatch.setattr(workers, "_TRIAL_SECONDS", 0)
    monkeypatch.setattr(workers, "_pays", lambda *_: True)
    command = "map", NASA, "--speed=40,100", "--set=ILOSS=4", "--vary=RESET@stators=0,4"
    shared, alone = run(*command, "-j2"), run(*command, "-j1")
    assert (len(started), shared.exit_code) == (2, 0)
    assert (shared.stdout, shared.stderr) == (alone.stdout, alone.stderr)
