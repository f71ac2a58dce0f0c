"""A sweep by arrays. The expected rows and messages are those of the same sweep point by point."""

import subprocess
import sys

import pytest

from tests.studies.test_sweep import DECK, cells, sweep
from tests.support import CASES
from turbotools import turban, workers
from turbotools.studies.sweep import arrays as blocks
from turbotools.studies.sweep import solve as sweep_module

CARRIED_POWER = (CASES / "turban/carried-power.dat").read_text()
WIDE = "--vary=POW=0:30000:5", "--vary=RPM=5000:30000:25"


def by_arrays(monkeypatch, *arguments, deck=DECK):
    with monkeypatch.context() as patch:
        patch.setattr(sweep_module, "MIN_POINTS_FOR_ARRAYS", 0)
        patch.setattr(sweep_module, "_ROWS_IN_BLOCK", 2000 if deck == turban.example() else 330)
        return sweep(*arguments, deck=deck)


def number_or_word(cell):
    try:
        return pytest.approx(float(cell), rel=1e-9, abs=1e-9) if "." in cell else cell
    except ValueError:
        return cell


def assert_same(found, expected):
    assert (found.exit_code, found.stderr) == (expected.exit_code, expected.stderr)
    for row, wanted in zip(cells(found.stdout), cells(expected.stdout), strict=True):
        for cell, other in zip(row, wanted, strict=True):
            assert cell == other or float(cell) == number_or_word(other)


@pytest.mark.parametrize(
    ("deck", "arguments"),
    [
        (DECK, WIDE),
        (DECK, ["--vary=MU=1E-5:5E-5:30", "--vary=NMAX=1,3", "--vary=IVD=1,4"]),
        (DECK, ["--vary=IPR=0,1", "--vary=PRTS=1:6:30", "--vary=POW=9000,12900"]),
        (turban.example(), ["--vary=RREX=0:.66:23"]),
        (turban.example(), ["--vary=RPM=9000:24000:30", "--case=4"]),
        (CARRIED_POWER + " $ INPUT IPR=1,PRTS=3. $\n", ["--vary=KLOSS=.3:.4:30"]),
    ],
)
def test_rows_and_messages_are_those_of_the_scalar_sweep(monkeypatch, deck, arguments):
    expected = sweep(*arguments, "-j1", deck=deck)
    written = []
    lines = blocks.csv_pieces
    monkeypatch.setattr(blocks, "csv_pieces", lambda *a: written.append(a) or lines(*a))
    assert_same(by_arrays(monkeypatch, *arguments, "-j1", deck=deck), expected)
    assert written


@pytest.mark.slow
def test_workers_give_the_same_digits(monkeypatch):
    arguments = "--vary=POW=0:30000:12", "--vary=RPM=5000:30000:30"
    alone = by_arrays(monkeypatch, *arguments, "-j1")
    monkeypatch.setattr(workers, "_TRIAL_SECONDS", 0)
    monkeypatch.setattr(workers, "_WORTH_A_POOL_SECONDS", 0)
    shared = by_arrays(monkeypatch, *arguments, "-j2")
    assert (shared.stdout, shared.stderr) == (alone.stdout, alone.stderr)


def test_a_block_that_is_lost_is_solved_again_and_that_is_told(monkeypatch):
    def no_memory(*_):
        raise MemoryError

    monkeypatch.setattr(blocks, "add_blocks", no_memory)
    found = by_arrays(monkeypatch, *WIDE, "-j1")
    assert found.stdout == sweep(*WIDE, "-j1").stdout
    assert "warning: POW=0, RPM=5000: case 1: out of memory; the block" in found.stderr


@pytest.mark.parametrize(
    ("arguments", "loaded"),
    [
        (["turban"], False),
        (["sweep", "--vary=E=1:2:9"], False),
        (["sweep", "--vary=E=1:2:1000", "-j1"], True),
    ],
)
def test_only_a_large_sweep_loads_numpy(arguments, loaded):
    command = [sys.executable, "-X", "importtime", "-m", "turbotools", *arguments, "-"]
    done = subprocess.run(command, input=DECK, capture_output=True, text=True, check=True)
    assert (" numpy\n" in done.stderr) == loaded
