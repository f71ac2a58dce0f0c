"""`turbotools check`, on the project's own cases and on printouts that are altered here."""

import pytest

from tests.batch.trees import ALTERED, BAD_CARD, DECK, PAGE, names_below, plant
from tests.compare.printouts import verdict_lines
from tests.support import CASES, run
from turbotools.catalog import load

pytestmark = pytest.mark.usefixtures("here")


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [[CASES], [CASES / "tipfan", "--corrected"]])
def test_every_committed_case_gives_its_printout(arguments):
    result = run("check", *arguments)
    count = len(list(arguments[0].rglob("*.dat")))
    assert result.exit_code == 0, result.stdout
    assert result.stdout.endswith(f"\n{count} checked: {count} same\n")
    assert result.stderr.count("--corrected follows") == ("--corrected" not in arguments)


def test_each_case_has_one_line_and_nothing_is_written(here):
    files = {"a.dat": DECK, "a.out": PAGE, "B.INP": DECK, "b.PRT": ALTERED, "c.in": DECK}
    plant(here, files)
    result = run("check", *(name for name in files if name[2] in "dIi"))
    assert result.exit_code == 1
    same, different, unchecked, _, _, summary = verdict_lines(result.stdout)
    assert same.startswith("same         a.dat (a.out): ")
    assert different.startswith("DIFFERENT    B.INP (b.PRT): 1 difference; worst: line ")
    assert "EXIT TIP DIAMETER: 27.15 -> 27.11" in different
    assert unchecked == "no printout  c.in"
    assert summary == "2 checked: 1 same, 1 different; 1 deck with no printout; differences: 1 real"
    assert names_below(here) == sorted(files)


@pytest.mark.parametrize(
    ("options", "status"), [(["--last-digit=3"], 1), (["--last-digit=4"], 0), (["--rel=.002"], 0)]
)
def test_the_options_of_diff_apply(here, options, status):
    plant(here, {"a.dat": DECK, "a.lst": ALTERED, "unchecked.dat": DECK})
    assert run("check", ".", *options).exit_code == status


@pytest.mark.parametrize("form", [[], ["--carriage-control"]])
def test_what_run_writes_is_exactly_what_check_expects(here, form):
    plant(here, {f"{name}.dat": load(name).example() for name in ("turban", "rtod", "tipfan")})
    run("run", ".", "--out", ".", *form)
    assert run("check", ".", "--exact").stdout.endswith("3 checked: 3 same\n")


@pytest.mark.parametrize(
    ("system", "end", "status"),
    [
        ("\n", b"\n", 0),
        ("\n", b"\r\n", 1),
        ("\r\n", b"\n", 0),
        ("\r\n", b"\r\n", 0),
        ("\r\n", b"\r", 1),
    ],
)
def test_an_exact_check_takes_lf_or_the_line_end_of_the_system(
    here, monkeypatch, system, end, status
):
    plant(here, {"a.dat": DECK})
    (here / "a.out").write_bytes(run("turban", "a.dat").stdout.encode().replace(b"\n", end))
    monkeypatch.setattr("os.linesep", system)
    assert run("check", ".", "--exact").exit_code == status


def test_a_fresh_printout_does_not_hide_an_archived_one(here):
    plant(here, {"a.dat": DECK, "a.out": PAGE, "a.lst": ALTERED})
    assert run("check", ".").stdout.endswith("1 same, 1 different; differences: 1 real\n")


def test_corrected_prefers_its_own_printout(here):
    plant(
        here,
        {"a.dat": DECK, "a.out": ALTERED, "a.corrected.out": PAGE, "b.dat": DECK, "b.out": PAGE},
    )
    assert run("check", ".").stdout.endswith("1 same, 1 different; differences: 1 real\n")
    assert run("check", ".", "--corrected").stdout.endswith("2 checked: 2 same\n")


def test_trouble_costs_that_case_only(here):
    plant(here, {f"{stem}.dat": DECK for stem in "bcd"})
    plant(
        here, {"a.dat": BAD_CARD, "a.out": PAGE, "b.out": "\0\1" * 9, "c.out/x": "", "d.out": PAGE}
    )
    result = run("check", ".")
    assert result.exit_code == 2
    for text in ("a.dat:5: unknown name PTN", "b.out: this is a binary", "c.out: not a regular"):
        assert text in result.stdout
    assert result.stdout.endswith("4 checked: 1 same, 3 in trouble\n")


def test_nothing_to_check_is_an_error(here):
    assert run("check", ".").exit_code == 2
    plant(here, {"a.dat": DECK})
    result = run("check", ".")
    assert (result.exit_code, result.stderr[:16]) == (2, "nothing to check")
