"""What every program's command does, tried on each program's own sample."""

import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from importlib import import_module

import pytest

from tests.support import csv_records, installed, run, run_installed
from turbotools import __version__
from turbotools.catalog import PROGRAMS, load
from turbotools.deck.read.cards import Deck
from turbotools.runner import RunOptions, run_deck

TURBAN = load("turban").example()
BAD_SECOND_CASE = "".join(TURBAN.splitlines(keepends=True)[:4]) + " $ INPUT PTN=1. $\n"


@pytest.fixture(params=PROGRAMS)
def name(request):
    return request.param


@pytest.fixture
def deck(name, tmp_path):
    path = tmp_path / "deck.dat"
    path.write_text(load(name).example())
    return path


@pytest.mark.slow
def test_the_example_runs_from_a_pipe_as_from_a_file(name, deck):
    example = run_installed(name, "--example").stdout
    assert example == deck.read_text()
    piped = run_installed(name, input=example)
    assert piped.returncode == 0
    assert piped.stdout == run(name, deck).stdout == run(name, "-", stdin=example).stdout
    assert max(map(len, piped.stdout.replace("\f", "").split("\n"))) <= 132


def test_help_and_version(name):
    text = run(name, "--help").stdout
    assert f"{name} sample.dat" in text
    assert all(item.name in text for group in load(name).groups for item in group.inputs)
    assert __version__ in run(name, "--version").stdout


def test_csv_has_plain_names_and_a_status(name, deck):
    rows = csv_records(run(name, deck, "--format", "csv").stdout)
    assert all(re.fullmatch("[a-z][a-z0-9_]*", column) for column in rows[0])
    assert "ok" in {row["status"] for row in rows}
    assert all(None not in row and None not in row.values() for row in rows)


def test_json_is_strict_and_states_units_and_version(name, deck):
    document = json.loads(run(name, deck, "--format", "json").stdout, parse_constant=pytest.fail)
    assert (document["format_version"], document["program"], document["error"]) == (1, name, None)
    units = document["cases"][0]["units"]
    assert "psia" in units.values()
    assert not set(units.values()) & {"length", "pressure", "temperature", "speed", "work"}


def test_python_gives_the_commands_printout(name, deck):
    program = import_module(f"turbotools.{name}")
    results = program.solve_all(program.read_deck(deck))
    for keep in (False, True):
        printed = run(name, deck, *(["--carriage-control"] if keep else [])).stdout
        assert program.render(*results, carriage_control=keep) == printed


@pytest.mark.slow
@pytest.mark.parametrize(("ending", "mark"), [("png", b"PNG"), ("SVG", b"<svg"), ("pdf", b"%PDF")])
def test_plot_formats(tmp_path, ending, mark):
    plot = tmp_path / f"plot.{ending}"
    result = run("turban", "--plot", plot, "--set", "NMAX=1", stdin=BAD_SECOND_CASE[:-18])
    assert result.exit_code == 0
    assert mark in plot.read_bytes()[:400]


@pytest.mark.slow
def test_a_plot_has_units_and_leaves_the_printout_alone(name, deck):
    plot = deck.with_suffix(".svg")
    assert run(name, deck, "--plot", plot).stdout == run(name, deck).stdout
    assert re.search(r", (in|lb/s|ft/s)<|/ ?its value|normalis", plot.read_text(), re.IGNORECASE)


def test_a_command_imports_only_what_it_uses(name, deck):
    command = [sys.executable, "-X", "importtime", installed(name), deck]
    if os.name == "nt":
        command[3:4] = ["-m", "turbotools", name]
    imported = subprocess.run(command, capture_output=True, text=True, timeout=120).stderr
    assert f"turbotools.{name}" in imported
    for unused in {"numpy", "matplotlib", *(f"turbotools.{other}" for other in PROGRAMS)}:
        assert unused == f"turbotools.{name}" or unused not in imported
    modules = {line.rpartition("|")[2].strip() for line in imported.splitlines()}
    assert not modules & {"csv", "gzip", "json", "turbotools.deck.help_text"}


def test_output_file_is_written_whole(tmp_path):
    output = tmp_path / "new.out"
    result = run("turban", "-o", output, stdin=TURBAN)
    assert (result.exit_code, result.stdout) == (0, "")
    assert output.read_text() == run("turban", stdin=TURBAN).stdout
    assert list(tmp_path.iterdir()) == [output]


def test_output_is_never_the_deck(tmp_path):
    deck, link = tmp_path / "deck.dat", tmp_path / "link.out"
    deck.write_text(TURBAN)
    os.link(deck, link)
    assert run("turban", deck, "-o", deck).exit_code == 2
    assert run("turban", deck, "-o", link).exit_code == 2
    with deck.open() as stream:
        assert run_installed("turban", "-o", deck, stdin=stream).returncode == 2
    assert deck.read_text() == TURBAN


def test_a_bad_deck_does_not_replace_a_printout(tmp_path):
    old, new = tmp_path / "old.out", tmp_path / "new.out"
    old.write_text("ARCHIVE")
    result = run("turban", "-o", old, stdin=BAD_SECOND_CASE)
    assert (result.exit_code, old.read_text()) == (2, "ARCHIVE")
    assert "left as it was" in result.stderr
    assert run("turban", "-o", new, stdin=BAD_SECOND_CASE).exit_code == 2
    assert "STAGES= 2" in new.read_text()
    assert len(list(tmp_path.iterdir())) == 2


def test_json_is_complete_after_a_bad_card():
    document = json.loads(run("turban", "--format=json", stdin=BAD_SECOND_CASE).stdout)
    assert len(document["cases"]) == 1
    assert document["error"].startswith(
        "<stdin>:5: unknown name PTN in $INPUT (did you mean PTIN?)"
    )


def test_files_that_cannot_be_opened_are_named(tmp_path):
    for arguments in ([tmp_path / "none"], [tmp_path], ["-o", tmp_path / "none" / "x"]):
        result = run("turban", *arguments, stdin=TURBAN)
        assert result.exit_code == 2
        assert result.stderr.startswith(f"{arguments[-1]}: ")


def test_a_closed_pipe_is_quiet(tmp_path):
    deck = tmp_path / "long.dat"
    deck.write_text(TURBAN + " $ INPUT $\n" * 2000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([installed("turban"), deck], **pipes) as process:
        assert b"TURBINE" in process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 0)


def test_set_overrides_every_case_like_a_card():
    edited = run("turban", stdin=TURBAN.replace("KLOSS=.35", "KLOSS=.4"))
    assert run("turban", "--set", "kloss=.4", stdin=TURBAN).stdout == edited.stdout
    rows = csv_records(run("turban", "--set=IVD=3", "--format=csv", stdin=TURBAN).stdout)
    assert {row["diagram"] for row in rows} == {"impulse"}
    for setting, message in (("GAM=1", "must be above 1"), ("ITIT=1", "only in the deck")):
        refused = run("turban", "--set", setting, stdin=TURBAN)
        assert (refused.exit_code, refused.stdout) == (2, "")
        assert message in refused.stderr


@pytest.mark.parametrize("format_name", ["text", "csv", "json"])
@pytest.mark.parametrize("fault", ["raises", "nan"])
def test_a_model_that_breaks_down_costs_that_case_only(format_name, fault):
    turban = load("turban")

    def model_after(case, _previous):
        result = turban.model(case)
        if case.diagram != "impulse":
            return result
        (sizing,) = result.sizings
        design = sizing.design._replace(exit_swirl=float("nan") if fault == "nan" else 1 / 0)
        return result._replace(sizings=(sizing._replace(design=design),))

    written, told = [], []
    program, deck = (
        replace(turban, model_after=model_after),
        Deck(TURBAN.encode(), "d", told.append),
    )
    outcome = run_deck(program, deck, RunOptions(format_name), written.append, told.append)
    assert (outcome.status, outcome.cases) == (1, 6)
    assert [str(message)[:20] for message in told] == ["d:9: failure: case 5"]
    assert not re.search(r"\bnan\b", "".join(written), re.IGNORECASE)
