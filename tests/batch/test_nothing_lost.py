"""No command replaces a protected or open file, and a rerun finishes an interrupted run."""

import errno
import os
import stat
import subprocess
import sys
from importlib import import_module

import pytest

from tests.batch.trees import DECK, FAILING, PAGE, names_below, plant
from tests.support import run
from turbotools import runner
from turbotools.catalog import load
from turbotools.cli.suite import SUBCOMMANDS
from turbotools.files.atomic import atomic_file

pytestmark = pytest.mark.usefixtures("here")

SWEEP = "sweep a.dat --vary RPM=9000,9500"
# Each command ends with the name of its output.
WRITERS = [
    "turban a.dat -o kept.txt",
    "turban --example -o kept.txt",
    "turban a.dat --plot kept.svg",
    "turban a.dat --stages 2 --force --to-td2 kept.txt",
    f"{SWEEP} -o kept.csv",
    f"{SWEEP} --y efficiency_tt --plot kept.svg",
    "map radial.dat -o kept.txt",
    "check a.dat --force --junit kept.xml",
    "check a.dat --force --report kept.html",
    "diff a.out a.out --force --junit kept.xml",
    "diff a.out a.out --force --report kept.html",
]


@pytest.fixture
def never_solve(monkeypatch):
    """Make any solving an error. A module first imported after that would keep the stand-in."""

    def stand_in(*_):
        raise AssertionError("the work began")

    for name in ("handover", *SUBCOMMANDS):
        import_module(f"turbotools.cli.commands.{name}")
    attempt = runner.attempt
    for name, module in list(sys.modules.items()):
        if name.startswith("turbotools.") and vars(module).get("attempt") is attempt:
            monkeypatch.setattr(module, "attempt", stand_in)


@pytest.fixture
def open_in_excel(monkeypatch):
    """Hold a file open. Elsewhere than on Windows, give the error that Windows gives."""
    held = []

    def rename(source, target):
        if any(os.path.samefile(source, stream.name) for stream in held):
            error = PermissionError(errno.EACCES, "The process cannot access the file", source)
            error.winerror = 32
            raise error
        real_rename(source, target)

    real_rename = os.rename
    if sys.platform != "win32":
        monkeypatch.setattr(os, "rename", rename)
    yield lambda path: held.append(path.open())
    for stream in held:
        stream.close()


@pytest.mark.parametrize("cause", ["write-protected", "open in another program"])
@pytest.mark.parametrize("command", WRITERS)
def test_a_protected_or_open_output_is_refused_before_the_work(
    here, command, cause, open_in_excel, never_solve
):
    name = command.split()[-1]
    files = {"a.dat": DECK, "a.out": PAGE, "radial.dat": load("rtod").example(), name: "1972"}
    plant(here, files)
    if cause == "write-protected":
        (here / name).chmod(stat.S_IREAD)
    else:
        open_in_excel(here / name)
    result = run(*command.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(f"{name}: the file is {cause}")
    assert (here / name).read_text() == "1972"
    assert names_below(here) == sorted(files)


def test_a_file_that_is_protected_during_the_work_is_kept(here):
    def write():
        with atomic_file("a.out", replace=True):
            (here / "a.out").chmod(stat.S_IREAD)

    plant(here, {"a.out": "1972"})
    with pytest.raises(PermissionError, match="write-protected"):
        write()
    assert (names_below(here), (here / "a.out").read_text()) == (["a.out"], "1972")


@pytest.mark.parametrize("force", [[], ["--force"]])
def test_run_keeps_a_protected_printout_and_does_not_advise_force(here, force):
    plant(here, {"a.dat": DECK, "a.out": "1972", "b.dat": DECK, "b.out": PAGE})
    for name in ("a.out", "b.out"):
        (here / name).chmod(stat.S_IREAD)
    result = run("run", ".", "--out", ".", *force)
    assert result.exit_code == 2
    assert "a.out: the file is write-protected" in result.stdout
    assert "b.out (up to date)" in result.stdout
    assert "--force" not in result.stdout
    assert (here / "a.out").read_text() == "1972"
    assert names_below(here) == ["a.dat", "a.out", "b.dat", "b.out"]


def test_run_names_an_open_output_before_the_work(here, open_in_excel, never_solve):
    plant(here, {"a.dat": DECK, "a.csv": "old"})
    open_in_excel(here / "a.csv")
    result = run("run", ".", "--out", ".", "--format=csv", "--force")
    assert "a.csv: the file is open in another program" in result.stdout
    assert names_below(here) == ["a.csv", "a.dat"]


def test_dash_o_replaces_an_unprotected_file(here):
    plant(here, {"a.dat": DECK, "a.lst": "old"})
    assert run("turban", "a.dat", "-o", "a.lst").exit_code == 0
    assert (here / "a.lst").read_text() == PAGE


@pytest.mark.parametrize("force", [[], ["--force"]])
def test_a_rerun_finishes_the_run_and_leaves_identical_outputs_alone(here, force):
    plant(here, {"decks/a.dat": DECK, "decks/b.dat": DECK, "out/a.out": PAGE})
    os.utime(here / "out/a.out", (1e9, 1e9))
    result = run("run", "decks", "--out", "out", *force)
    first, second, *_ = result.stdout.splitlines()
    assert result.exit_code == 0
    assert first.endswith("a.out (up to date)")
    assert second.endswith("b.out")
    assert (here / "out/a.out").stat().st_mtime == 1e9
    assert names_below(here / "out") == ["a.out", "b.out"]


def test_one_changed_digit_is_not_up_to_date_and_its_line_says_replaced(here):
    plant(here, {"a.dat": DECK, "a.out": PAGE.replace("27.11", "27.12")})
    assert run("run", ".", "--out", ".").exit_code == 2
    assert "a.out (replaced)\n" in run("run", ".", "--out", ".", "--force").stdout


def test_a_failed_case_still_fails_when_its_output_is_up_to_date(here):
    plant(here, {"a.dat": FAILING})
    assert [run("run", ".", "--out", ".").exit_code for _ in range(2)] == [1, 1]


def test_two_spellings_of_one_output_are_seen_as_one(here, monkeypatch):
    plant(here, {"a.dat": DECK})
    monkeypatch.setattr(os.path, "normcase", str.lower)  # as on Windows
    result = run("turban", "a.dat", "-o", "x.svg", "--plot", "X.SVG")
    assert "two outputs have the same file name" in result.stderr
    assert names_below(here) == ["a.dat"]


# Windows reports a closed pipe as EINVAL. This makes every system do so.
WITH_EINVAL = """
import errno, io, sys
from turbotools.cli.suite import suite

class Pipe(io.FileIO):
    def write(self, data):
        try:
            return super().write(data)
        except BrokenPipeError:
            raise OSError(errno.EINVAL, "Invalid argument") from None

sys.stdout, sys.stderr = (
    io.TextIOWrapper(io.BufferedWriter(Pipe(n, "w", closefd=False)), line_buffering=n == 2)
    for n in (1, 2)
)
suite()
"""


@pytest.mark.parametrize(
    ("command", "status", "written"),
    [("run decks --out out", 1, 3), ("turban long.dat", 0, 0), ("turban decks/a.dat", 1, 0)],
)
def test_a_closed_pipe_neither_stops_a_run_nor_changes_the_status(here, command, status, written):
    plant(here, {"decks/a.dat": FAILING, "decks/b.dat": DECK, "decks/c.dat": DECK})
    plant(here, {"long.dat": DECK + " $ INPUT NMAX=50 $\n"})
    reader, writer = os.pipe()
    os.close(reader)
    words = [sys.executable, "-c", WITH_EINVAL, *command.split()]
    done = subprocess.run(words, stdout=writer, stderr=writer, timeout=60)
    os.close(writer)
    assert (done.returncode, len(names_below(here / "out"))) == (status, written)
