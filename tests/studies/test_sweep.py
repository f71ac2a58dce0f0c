"""`turbotools sweep`. The expected rows are those of single runs with `--set`."""

import csv
import io
from dataclasses import replace
from itertools import product

import pytest

from tests.support import CASES, csv_records, run
from turbotools import turban, workers
from turbotools.catalog import load
from turbotools.studies.sweep import solve as sweep_module

DECK = "".join(turban.example().splitlines(keepends=True)[:4])


def sweep(*arguments, deck=DECK):
    return run("sweep", "-", *arguments, stdin=deck)


def cells(text):
    return list(csv.reader(io.StringIO(text)))


@pytest.mark.parametrize(
    ("deck", "varied", "more"),
    [
        ("turban/table1", {"RPM": ["6000.0", "12000.0"], "IVD": "1234"}, ["--set=E=1.1"]),
        ("turban/carried-power", {"KLOSS": ["0.3", "0.4"]}, []),
        ("rtod/example1", {"XKR(2)": ["0.2", "0.3"]}, []),
        ("td2/two-stage-cooled", {"RANN(3,1)": ["12.7", "12.8"]}, []),
        ("tipfan/leftovers", {"FPR": ["1.2", "1.25"]}, []),
        ("tipfan/named", {"FMS": ["0.6", "0.7"]}, ["--corrected"]),
        (
            "ainley/worked-example",
            {"CLEAR@2": ["0.02"], "OPEN@1": ["0.42", "0.44"]},
            ["--set=FLOW=9"],
        ),
    ],
)
def test_rows_are_those_of_single_runs(deck, varied, more):
    path, expected = CASES / f"{deck}.dat", []
    for point in product(*varied.values()):
        settings = [f"--set={name}={value}" for name, value in zip(varied, point, strict=True)]
        single = run(path.parent.name, path, "--format=csv", *more, *settings)
        heading, *rows = cells(single.stdout)
        expected += [[*point, *row] for row in rows]
    options = [f"--vary={name.lower()}={','.join(values)}" for name, values in varied.items()]
    assert cells(run("sweep", path, *options, *more).stdout) == [[*varied, *heading], *expected]


def test_a_repeat_count_varies_a_whole_array():
    deck = load("rtod").example()
    _, *rows = cells(sweep("--vary=XKR=11*.2:.3:2", deck=deck).stdout)
    _, *single = cells(run("rtod", "--set=XKR=11*.3", "--format=csv", stdin=deck).stdout)
    assert [row[1:] for row in rows if row[0] == "0.3"] == single


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("KLOSS=.1:.5:5", "0.1 0.2 0.3 0.4 0.5"),
        ("KLOSS=.4:.3:3", "0.4 0.35 0.3"),
        ("KLOSS=.3:.3:1", "0.3"),
        ("RPM=.114E 05, 1.2D4", "11400.0 12000.0"),
        ("NMIN=6:2:3", "6 4 2"),
    ],
)
def test_values_are_those_that_a_card_would_give(values, expected):
    rows = cells(sweep("--set=NMAX=1", "--vary", values).stdout)
    assert [row[0] for row in rows[1:]] == expected.split()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--vary=RPN=1,2", "unknown name RPN in this program (did you mean RPM?)"),
        ("--vary=GAM=1:1.4:5", "GAM=1 must be above 1"),
        ("--vary=W=50,-50", "W=-50 must be above 0"),
        ("--vary=W=5O", "letter O for zero"),
        ("--vary=RPM=11,000", "a number may hold none"),
        ("--vary=NMIN=1:4:3", "whole numbers, but the step is 1.5; 1:4:4"),
        ("--vary=ALPHA=60:70:1", "COUNT is how many values"),
        ("--vary=ALPHA=60:70:2.5", "COUNT is how many values"),
        ("--vary=ALPHA=60:70", "expected NAME=START:STOP:COUNT"),
        ("--vary=ALPHA=60,,70", "expected NAME=START:STOP:COUNT"),
        ("--vary=ITIT=0,1", "only in the deck"),
        ("--vary=W@2=1,2", "has 1 group(s) that take W"),
        ("--vary=W=1,2 --vary=w=3", "W is varied twice"),
        ("--vary=W=1:2:100000 --vary=E=1:2:100000", "over the limit"),
        ("--vary=W=50,51 --set=IPR=1", "<stdin>:2: $INPUT is missing PRTS"),
        ("--vary=W=50 --case=2", "there is no case 2; the deck has 1"),
        ("--vary=W=50 --program=rtod", "unknown name W"),
    ],
)
def test_what_is_wrong_from_the_start_is_refused_before_any_row(arguments, message):
    result = sweep(*arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_points_with_no_solution_or_refused_values_stay_as_rows():
    result = sweep("--vary=POW=0,12900,9E5", "--set=NMIN=2")
    statuses = [row["status"] for row in csv_records(result.stdout)]
    assert statuses == ["refused", "ok", "insufficient_energy"]
    assert len({len(row) for row in cells(result.stdout)}) == 1
    assert result.exit_code == 1
    assert result.stderr.splitlines() == [
        "<stdin>:2: refused: POW=0: case 1: POW=0 must be above 0 when the power is given (IPR=0)",
        "3 point(s): 1 no-solution message(s), 1 case(s) refused",
    ]
    assert sweep("--vary=POW=12900,9E5").exit_code == 0


def test_a_varied_input_may_be_missing_from_the_deck():
    assert sweep("--vary=W=50,55", deck=DECK.replace("W=53.5,", "")).exit_code == 0


def test_no_file_is_lost_to_a_sweep_that_cannot_run(tmp_path):
    deck, old = tmp_path / "a.dat", tmp_path / "a.csv"
    deck.write_text(DECK)
    old.write_text("old")
    assert run("sweep", deck, "--vary=POW=0", "-o", old).exit_code == 2
    assert run("sweep", deck, "--vary=W=50", "-o", deck).exit_code == 2
    assert (deck.read_text(), old.read_text()) == (DECK, "old")


def test_one_case_still_inherits_from_those_before_it():
    arguments = "sweep", CASES / "turban/carried-power.dat", "--vary=KLOSS=.3,.4"
    expected = [row for row in csv_records(run(*arguments).stdout) if row["case"] == "2"]
    assert csv_records(run(*arguments, "--case=2").stdout) == expected
    assert {row["status"] for row in expected} == {"ok"}


def test_doubts_about_the_input_are_told_once():
    told = sweep("--vary=PTIN=100:779800:50", "--vary=E=1,1.2", "--set=E=1.1").stderr
    assert told.count("PTIN=779800 is read in psia") == told.count("replaces --set E=1.1") == 1


def test_the_listing_s_bugs_are_mentioned_once():
    deck = load("tipfan").example()
    assert sweep("--vary=FPR=1.2,1.3", deck=deck).stderr.count("--corrected follows") == 1


def test_a_title_stays_text():
    deck = '=SUM(A1),"info",nan,\x1b\n' + DECK.partition("\n")[2]
    rows = csv_records(sweep("--vary=E=1:1.2:40", deck=deck).stdout)
    assert {(row["title"], row["status"]) for row in rows} == {
        ('\'=SUM(A1),"info",nan,\ufffd', "ok")
    }


@pytest.mark.parametrize("fault", [lambda: float("nan"), lambda: 1 / 0, lambda: [][0]])
def test_a_model_that_breaks_down_costs_that_point_only(monkeypatch, fault):
    def model(case):
        result = turban.PROGRAM.model(case)
        if case.mass_flow != 50:
            return result
        (sizing,) = result.sizings
        return replace(
            result, sizings=(replace(sizing, design=replace(sizing.design, power=fault())),)
        )

    monkeypatch.setattr(
        sweep_module, "program_for", lambda *_: replace(turban.PROGRAM, model=model)
    )
    result = sweep("--vary=W=48:52:41", "--set=NMIN=2", "-j1")
    assert [row["status"] for row in csv_records(result.stdout)] == 20 * ["ok"] + [
        "failed"
    ] + 20 * ["ok"]
    assert (result.exit_code, result.stderr[:27]) == (1, "<stdin>:2: failure: W=50: c")


@pytest.mark.slow
def test_workers_give_the_same_rows_and_messages(monkeypatch):
    arguments = "--vary=POW=0:40000:9", "--vary=RPM=5000:14000:7", "--vary=IVD=1:3:3"
    deck = DECK + " $ INPUT IEV=1 $\n"
    alone = sweep(*arguments, "-j1", deck=deck)
    monkeypatch.setattr(workers, "_TRIAL_SECONDS", 0)
    monkeypatch.setattr(workers, "_WORTH_A_POOL_SECONDS", 0)
    shared = sweep(*arguments, "-j2", deck=deck)
    assert (shared.stdout, shared.stderr) == (alone.stdout, alone.stderr)
    assert len(alone.stderr.splitlines()) < 20


@pytest.mark.parametrize(("case", "warned"), [(1, True), (6, False)])
def test_a_varied_input_that_the_chosen_case_does_not_use_is_warned_of(case, warned):
    told = sweep("--vary=PRTS=2:6:3", f"--case={case}", deck=turban.example()).stderr
    assert ("PRTS is not used with IPR=0" in told) == warned
