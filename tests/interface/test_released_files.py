"""Decks of format version 1 still run, and give every field that their stored results have.

The files in `released/` are what release 7444123 wrote for each program's sample. They are our own
earlier output, so their numbers only detect change.
"""

import csv
import io
import json
import sys
from pathlib import Path

import pytest

from tests.support import run
from turbotools.catalog import PROGRAMS

RELEASED = Path(__file__).with_name("released")
# That release always converged td2 fully, where it now stops as the original did.
AS_RELEASED = {"td2": ["--set=ITIGHT=1"]}


def stored_and_new(name, kind):
    result = run(name, RELEASED / f"{name}.dat", "--format", kind, *AS_RELEASED.get(name, []))
    assert result.exit_code == 0
    return (RELEASED / f"{name}.{kind}").read_text(encoding="utf-8"), result.stdout


def leaves(value, path=""):
    """Yield the path and the value of everything in a document that holds nothing else."""
    if isinstance(value, dict):
        for key, part in value.items():
            yield from leaves(part, f"{path}.{key}")
    elif isinstance(value, list):
        for index, part in enumerate(value):
            yield from leaves(part, f"{path}[{index}]")
    else:
        yield path, value


def as_number(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def expected(value):
    return pytest.approx(value, rel=1e-7, abs=1e-9) if isinstance(value, float) else value


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_released_csv_columns_come_first_and_hold_the_same_values(name):
    old, new = (list(csv.reader(io.StringIO(text))) for text in stored_and_new(name, "csv"))
    width = len(old[0])
    assert new[0][:width] == old[0]
    for old_row, new_row in zip(old[1:], new[1:], strict=True):
        assert list(map(as_number, new_row[:width])) == [expected(as_number(c)) for c in old_row]


@pytest.mark.parametrize("name", PROGRAMS)
def test_every_released_json_field_is_there_with_the_same_value(name):
    old, new = (dict(leaves(json.loads(text))) for text in stored_and_new(name, "json"))
    old = {path: value for path, value in old.items() if ".notices[" not in path}  # wording
    assert sorted(old.keys() - new.keys()) == []
    # The files were written on Linux. With another math library, a tight search may end a trial
    # sooner or later: on Windows one of td2's ten does.
    spare_trials = 0 if sys.platform == "linux" else 1
    for path in [path for path in old if path.endswith(".trial_count")]:
        assert abs(new[path] - old.pop(path)) <= spare_trials
    assert [path for path, value in old.items() if new[path] != expected(value)] == []
