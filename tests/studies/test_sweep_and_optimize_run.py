"""`--run`. The expected results are those of a deck from which the other runs were deleted."""

from dataclasses import replace

import pytest

from tests.support import run
from turbotools import ainley
from turbotools.deck.errors import InputError
from turbotools.studies import find_optimum

TURBINE = ainley.example().partition(" &RUN")[0]
RUNS = (
    " &RUN RPM=14427.,FLOW=10. &END\n",
    " &RUN RPM=12000.,FLOW=8.,9. &END\n",
    " &RUN RPM=16000.,FLOW=9. &END\n",
)
DECK = TURBINE + "".join(RUNS)
SEARCH = "--maximize=efficiency_tt", "--runs=20"
DESIGN_POINT = "the first &RUN is a design point"


@pytest.mark.parametrize("name", ["RPM", "RPM@2"])
def test_a_sweep_has_the_rows_of_that_run(name):
    found = run("sweep", "-", f"--vary={name}=12000,13000", "--run=2", "-j1", stdin=DECK)
    alone = run("sweep", "-", "--vary=RPM=12000,13000", "-j1", stdin=TURBINE + RUNS[1])
    assert found.stdout.splitlines()[1:] == alone.stdout.splitlines()[1:] != []


@pytest.mark.slow
def test_out_has_every_run_and_only_the_chosen_one_changes(tmp_path):
    whole, alone, search = tmp_path / "whole.dat", tmp_path / "alone.dat", ("-", *SEARCH)
    varied = "--vary=RPM=12500:15000"
    found = run("optimize", *search, varied, "--run=2", "--out", whole, stdin=DECK)
    run("optimize", *search, varied, "--out", alone, stdin=TURBINE + RUNS[1])
    changed = alone.read_text().removeprefix(TURBINE)
    assert changed != RUNS[1]
    assert whole.read_text() == TURBINE + RUNS[0] + changed + RUNS[2]
    assert found.stdout.startswith("ainley, case 1, &RUN 2: greatest")


@pytest.mark.parametrize(
    ("runs", "options", "told"),
    [(RUNS, [], True), (RUNS, ["--run=1"], False), (RUNS[:1], [], False), (RUNS[1:], [], False)],
)
def test_a_design_point_among_other_runs_is_told_first(monkeypatch, runs, options, told):
    def no_search(*_):
        raise InputError("the search starts")

    monkeypatch.setattr("turbotools.studies.optimize.problem.Problem.search", no_search)
    deck = TURBINE + "".join(runs)
    result = run("optimize", "-", "--vary=YFAC=1,1.1", *SEARCH, *options, stdin=deck)
    assert result.stderr.count(DESIGN_POINT) == told
    assert result.stderr.endswith("the search starts\n")


@pytest.mark.parametrize("command", [["sweep"], ["optimize", *SEARCH]])
@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--vary=YFAC=1,2", "--run=4"], "--run 4: this case has 3 &RUN group(s)"),
        (["--vary=RPM@2=9000,9500", "--run=1"], "for a run that --run 1 leaves out"),
        (["--vary=YFAC=1,2", "--set=RPM@1=9000", "--run=3"], "for a run that --run 3 leaves out"),
    ],
)
def test_a_run_that_is_missing_or_left_out_is_refused(command, options, message):
    result = run(*command, "-", *options, stdin=DECK)
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_program_without_runs_refuses():
    result = run("sweep", "-", "--vary=E=1,2", "--run=1", stdin=run("turban", "--example").stdout)
    assert result.exit_code == 2
    assert "a case of turban has no runs" in result.stderr


def test_find_optimum_searches_one_run_and_returns_them_all():
    (case,) = ainley.parse_deck(DECK)
    search = {"choices": {"rpm": [12500, 14000]}, "maximize": "efficiency_tt"}
    found = find_optimum(case, run=2, **search)
    alone = find_optimum(replace(case, runs=case.runs[1:2]), **search)
    assert found.row == alone.row
    assert found.case.runs == (case.runs[0], *alone.case.runs, case.runs[2])
    assert any("run=1 keeps" in each.text for each in find_optimum(case, **search).warnings)
    with pytest.raises(InputError, match="run must be at least 1"):
        find_optimum(case, run=0, **search)
