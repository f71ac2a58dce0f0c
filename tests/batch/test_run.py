"""`turbotools run`. Each printout is expected to be that of the program's own command."""

import os
import subprocess
import sys

import pytest

from tests.batch.trees import BAD_CARD, DECK, FAILING, NO_SOLUTION, PAGE, link, names_below, plant
from tests.support import CASES, run
from turbotools import workers
from turbotools.batch import run as batch_run
from turbotools.catalog import PROGRAMS, load

pytestmark = pytest.mark.usefixtures("here")


def run_tree(*more):
    return run("run", "decks", "--out", "out", *more)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "ending"),
    [
        ([], "out"),
        (["--carriage-control"], "out"),
        (["--format=csv"], "csv"),
        (["--format=json"], "json"),
    ],
)
def test_each_program_is_told_from_its_deck(here, options, ending):
    plant(
        here / "decks", {f"sub/{at}.dat": load(name).example() for at, name in enumerate(PROGRAMS)}
    )
    assert run_tree(*options).exit_code == 0
    for at, name in enumerate(PROGRAMS):
        written = (here / f"out/sub/{at}.{ending}").read_text("utf-8")
        assert written == run(name, f"decks/sub/{at}.dat", *options).stdout


def test_decks_are_found_by_ending_in_any_letter_case(here):
    names = ["A.DAT", "b.Inp", "c/d.e.in", "notes.txt", "._A.DAT", ".git/e.dat", "f.dat/g.dat"]
    plant(here / "decks", dict.fromkeys(names, DECK))
    assert run_tree().exit_code == 0
    assert names_below(here / "out") == ["A.out", "b.out", "c/d.e.out", "f.dat/g.out"]


def test_several_paths_are_mirrored_from_the_directory_above_them(here):
    plant(here, dict.fromkeys(["all/a/x.dat", "all/b/x.dat", "all/b/y.txt"], DECK))
    result = run("run", "all/a", "all/b", "all/b/y.txt", "./all/a/x.dat", "--out", "out")
    assert result.exit_code == 0
    assert names_below(here / "out") == ["a/x.out", "b/x.out", "b/y.out"]


def test_a_bad_deck_costs_itself_only_and_the_summary_says_why(here):
    decks = {"a.dat": BAD_CARD, "b.dat": DECK, "c.dat": NO_SOLUTION, "d.dat": FAILING}
    plant(here / "decks", {**decks, "e.dat": "1.5 2.5\n", "f.dat": ""})
    result = run_tree()
    assert result.exit_code == 2
    assert names_below(here / "out") == ["b.out", "c.out", "d.out"]
    lines, summary = result.stdout.replace(os.sep, "/").split("\n\n")
    assert [line.split()[0] for line in lines.split("\n")] == [
        "FAILED",
        "ran",
        "ran",
        "FAILED",
        "FAILED",
        "FAILED",
    ]
    assert "decks/a.dat:5: unknown name PTN" in summary
    assert "decks/d.dat:2: failure: case 1" in summary
    assert "decks/e.dat:1: nothing in this file tells which program" in summary
    assert "decks/f.dat:1: the deck is empty" in summary
    assert summary.endswith("6 decks: 2 ran (1 with no-solution messages), 4 failed\n")


@pytest.mark.parametrize(("deck", "status"), [(NO_SOLUTION, 0), (FAILING, 1), (BAD_CARD, 2)])
def test_the_exit_status_is_the_worst(here, deck, status):
    plant(here / "decks", {"a.dat": deck, "b.dat": DECK})
    assert run_tree().exit_code == status


def test_program_overrides_the_contents(here):
    plant(here / "decks", {"a.dat": DECK})
    assert "this is a deck for turban, not rtod" in run_tree("--program", "rtod").stdout


def test_nothing_to_run_is_an_error(here):
    plant(here, {"decks/notes.txt": "", "file": ""})
    assert run_tree().stderr.startswith("no decks")
    for arguments in (["decks", "--out=out"], ["absent", "--out=out"], [CASES, "--out=file"]):
        assert run("run", *arguments).exit_code == 2
    assert not (here / "out").exists()


def test_a_file_is_replaced_only_with_force_and_only_by_a_whole_printout(here):
    plant(here, {"decks/a.dat": DECK, "decks/b.dat": BAD_CARD, "decks/c.dat": DECK})
    plant(here, {"out/a.out": "only copy", "out/b.out": "only copy"})
    assert "a.out exists; add --force" in run_tree().stdout
    assert (here / "out/a.out").read_text() == "only copy"
    run_tree("--force")
    assert (here / "out/a.out").read_text() == (here / "out/c.out").read_text()
    assert (here / "out/b.out").read_text() == "only copy"
    assert names_below(here / "out") == ["a.out", "b.out", "c.out"]


def test_a_file_that_appears_during_the_run_is_kept(here, monkeypatch):
    def and_another_writer(*arguments):
        plant(here, {"out/a.out": "theirs"})
        return run_deck(*arguments)

    run_deck = batch_run.run_deck
    monkeypatch.setattr(batch_run, "run_deck", and_another_writer)
    plant(here, {"decks/a.dat": DECK})
    assert run_tree().exit_code == 2
    assert (here / "out/a.out").read_text() == "theirs"


@pytest.mark.parametrize("force", [[], ["--force"]])
def test_two_decks_never_share_an_output(here, force):
    plant(here / "decks", {"a.dat": DECK, "a.inp": NO_SOLUTION})
    result = run_tree(*force)
    assert result.exit_code == 2
    assert "a.out is already the output of" in result.stdout
    assert "STAGES= 2" in (here / "out/a.out").read_text()


@pytest.mark.parametrize("old", ["old", PAGE], ids=["replaced", "up to date"])
def test_two_names_of_one_output_do_not_replace_each_other(here, old):
    plant(here, {"decks/a/x.dat": DECK, "decks/b/x.dat": NO_SOLUTION, "out/a/x.out": old})
    link(here / "out/b", "a")
    assert "is already the output of" in run_tree("--force").stdout
    assert "STAGES= 2" in (here / "out/a/x.out").read_text()


def test_force_never_replaces_a_deck(here):
    plant(here, {"a.out": DECK, "b.dat": DECK})
    link(here / "b.out", "b.dat")
    result = run("run", "a.out", "b.dat", "--out", ".", "--force")
    assert result.stdout.count("is a deck, and is never replaced") == 2
    assert (here / "a.out").read_text() == (here / "b.dat").read_text() == DECK


def test_the_output_may_lie_inside_the_input(here):
    plant(here / "decks", {"a.dat": DECK})
    for out in ("decks/new", "decks/new", "decks"):
        assert run("run", "decks", "--out", out, "--force").exit_code == 0
    assert names_below(here / "decks") == ["a.dat", "a.out", "new/a.out"]


def test_links_are_followed_once_and_never_upwards(here):
    plant(here, dict.fromkeys(["decks/v2/a.dat", "elsewhere/b.dat", "outside.dat"], DECK))
    for name, target in {
        "decks/latest": "v2",
        "decks/more": "../elsewhere",
        "decks/v2/up": "../..",
        "elsewhere/back": "../decks",
        "decks/circle.dat": "circle.dat",
    }.items():
        link(here / name, target)
    result = run_tree()
    assert names_below(here / "out") == ["more/b.out", "v2/a.out"]
    assert result.stdout.endswith("3 decks: 2 ran (0 with no-solution messages), 1 failed\n")


@pytest.mark.skipif(sys.platform == "win32", reason="no such files on Windows")
def test_a_pipe_is_not_waited_for_and_names_reach_no_terminal(here):
    plant(here / "decks", {"a\x1b[2J\n.dat": BAD_CARD, "b\x1b.dat": DECK})
    os.mkfifo(here / "decks/pipe.dat")
    result = run_tree()
    assert "pipe.dat: not a regular file" in result.stdout
    assert "\x1b" not in result.stdout + result.stderr


def test_a_flood_of_messages_is_cut_short(here):
    plant(here / "decks", {"a.dat": FAILING + " $ INPUT E=1.1 $\n" * 40})
    *shown, last = run_tree().stderr.splitlines()
    assert len(shown) == 20
    assert "more messages; run the deck alone" in last


def test_corrected_is_passed_on_and_otherwise_mentioned_once(here):
    plant(
        here / "decks",
        {**dict.fromkeys(["a.dat", "b.dat"], load("tipfan").example()), "c.dat": DECK},
    )
    assert run_tree().stderr.count("--corrected follows") == 1
    assert "--corrected follows" not in run_tree("--corrected", "--force").stderr
    assert (here / "out/b.out").read_text() == run("tipfan", "decks/b.dat", "--corrected").stdout


@pytest.mark.slow
def test_workers_give_the_same_report_and_files(here, monkeypatch):
    plant(here / "decks", {f"{n}.dat": (DECK, BAD_CARD, FAILING)[n % 3] for n in range(60)})
    alone = run_tree("-j1")
    (here / "out").rename(here / "alone")
    monkeypatch.setattr(workers, "_TRIAL_SECONDS", 0)
    monkeypatch.setattr(workers, "_WORTH_A_POOL_SECONDS", 0)
    shared = run_tree("-j2")
    assert (shared.stdout, shared.stderr) == (alone.stdout, alone.stderr)
    assert names_below(here / "out") == names_below(here / "alone")
    assert run("diff", "--exact", "alone", "out").exit_code == 0


def test_run_starts_without_the_comparison():
    code = "import sys, turbotools.cli.commands.run; sys.exit('turbotools.compare' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], timeout=120).returncode == 0
