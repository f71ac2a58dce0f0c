"""Paths on the command line: wildcards, and the messages about a path."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.support import CASES, ROOT, csv_records, run, run_installed

CARDS = (CASES / "turban" / "table1.dat").read_text("utf-8").partition("$\n")[0].split("\n")[1:]
SCRIPTS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["scripts"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write_decks(*names):
    """Write a deck of each name, with that name as its title."""
    for name in names:
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text("\n".join([f" {name}", *CARDS]) + "$\n", "utf-8")


def title_run_by(*arguments):
    return csv_records(run(*arguments, "--format", "csv").stdout)[0]["title"].strip()


def decks_run_by(*paths):
    lines = run("run", *paths, "--out", "new", "-j1").stdout.splitlines()
    return [Path(line.split()[1]).as_posix() for line in lines if line.startswith("ran ")]


# click looks at `os.name` to decide whether to expand. This makes it decide as on Windows.
_AS_ON_WINDOWS = """
import os, runpy, types, click.core
click.core.os = types.SimpleNamespace(**{**vars(os), "name": "nt"})
"""
STARTS = {
    **{name: "import {0}; {0}.{1}()".format(*entry.split(":")) for name, entry in SCRIPTS.items()},
    "python -m": "runpy.run_module('turbotools', run_name='__main__')",
}


@pytest.mark.parametrize("name", STARTS)
def test_no_command_lets_click_expand_an_output(name):
    Path("out1.txt").write_text("KEEP")
    program = ["turban"] if name in ("turbotools", "python -m") else []
    words = ["-c", _AS_ON_WINDOWS + STARTS[name], *program, "--example", "-o", "out[1].txt"]
    subprocess.run([sys.executable, *words], check=True, timeout=120)
    assert Path("out1.txt").read_text() == "KEEP"
    assert Path("out[1].txt").read_text() == run(*program or [name], "--example").stdout


def test_a_name_that_exists_is_no_pattern():
    write_decks("case[1].dat", "case1.dat")
    assert title_run_by("turban", "case[1].dat") == "case[1].dat"
    assert decks_run_by("case[1].dat") == ["case[1].dat"]


def test_a_missing_deck_is_not_replaced_by_one_without_its_brackets():
    write_decks("case1.dat")
    result = run("turban", "case[1].dat")
    assert (result.exit_code, result.stderr) == (2, "case[1].dat: No such file or directory\n")


@pytest.mark.parametrize(
    ("patterns", "decks"),
    [
        (["*.dat"], ["a1.dat", "a2.dat", "b1.dat"]),
        (["b?.dat", "a2*"], ["b1.dat", "a2.dat"]),
        (["[ab]1.dat"], ["a1.dat", "b1.dat"]),
        (["rig[1]/*.dat"], ["rig[1]/c.dat"]),
        (["**/c.dat"], ["rig1/c.dat", "rig[1]/c.dat"]),
    ],
)
def test_run_takes_all_that_a_pattern_fits(patterns, decks):
    write_decks("b1.dat", "a2.dat", "a1.dat", "rig[1]/c.dat", "rig1/c.dat")
    assert decks_run_by(*patterns) == decks


def test_a_pattern_that_fits_nothing_stops_the_run():
    write_decks("a.dat")
    result = run("run", "a.dat", "*.inp", "--out", "new")
    assert (result.exit_code, os.listdir()) == (2, ["a.dat"])
    assert "no name fits *.inp" in result.stderr


@pytest.mark.parametrize(
    "line",
    [
        "turban *.dat",
        "sweep *.dat --vary RPM=1,2",
        "optimize *.dat",
        "map *.dat",
        "match *.dat",
        "match a.dat --points *.dat",
        "diff *.dat a.dat",
        "diff a.dat *.dat",
        "check a.dat --archive *.dat",
    ],
)
def test_one_input_is_not_chosen_from_several(line):
    write_decks("a.dat", "b.dat")
    result = run(*line.split())
    assert result.exit_code == 2
    assert "*.dat fits 2 names (a.dat, b.dat); give one" in result.stderr


def test_a_deck_that_a_pattern_names_is_run_and_protected():
    write_decks("rig-1972.dat")
    assert title_run_by("turban", "rig*") == "rig-1972.dat"
    assert "is the deck itself" in run("turban", "rig*", "-o", "rig-1972.dat").stderr


def test_the_value_of_an_option_is_no_pattern():
    write_decks("a.dat", "NMAX=12")
    words = ["-c", _AS_ON_WINDOWS + STARTS["turban"], "a.dat", "--set", "NMAX=1*2"]
    done = subprocess.run([sys.executable, *words], capture_output=True, text=True, timeout=120)
    assert done.stdout == run("turban", "a.dat", "--set", "NMAX=2").stdout != ""


def test_a_tilde_is_the_home_directory_and_an_input_may_hold_a_variable(tmp_path, monkeypatch):
    write_decks("home/a.dat")
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    run("turban", "~/a.dat", "-o", "~/a.out")
    run("turban", "$USERPROFILE/a.dat", "-o", "~a.out")
    assert Path("home/a.out").read_text() == Path("~a.out").read_text() != ""


@pytest.mark.parametrize("name", ["Étude 試験.dat", "Étude 試験*.dat"])
def test_a_message_names_a_path_in_utf8_whatever_the_code_page(name):
    done = run_installed("turban", name, env={**os.environ, "PYTHONIOENCODING": "cp1252"})
    assert name in done.stderr


@pytest.mark.parametrize("line", ["turban rig", "turban rig/a.dat --plot rig.png"])
def test_a_directory_is_called_one_before_the_work(line):
    write_decks("rig/a.dat", "rig.png/a.dat")
    result = run(*line.split())
    assert (result.stdout, result.stderr) == ("", f"{line.split()[-1]}: Is a directory\n")


@pytest.mark.parametrize("name", ["a*.dat", "a?.dat", "a$RIG.dat"])
def test_a_name_that_exists_is_not_expanded(name, monkeypatch):
    if os.name == "nt" and "$" not in name:
        pytest.skip("Windows allows no wildcard in a name")
    monkeypatch.setenv("RIG", "1")
    write_decks(name, "a1.dat")
    assert title_run_by("turban", name) == name
    assert decks_run_by(name) == [name]
