"""Files that users stored with a release still open, and later code gives every field in them.

`released/1.0.0` is what commit 7444123 wrote, and `released/1.1.0` what commit 20c0361 wrote. They
are our own earlier output, so their numbers only detect change. Never write them anew.
"""

import csv
import io
import json
import re
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import run
from turbotools import ainley, td2
from turbotools.catalog import PROGRAMS

RELEASED = Path(__file__).with_name("released")
SAMPLES = [(release, name) for release in ("1.0.0", "1.1.0") for name in PROGRAMS]
# That release always converged td2 fully, where it now stops as the original did.
AS_RELEASED = {("1.0.0", "td2"): ["--set=ITIGHT=1"]}
# A later release may word these better. Only whether they are empty is held.
SENTENCES = ("warning", "text", "verdict")
_NUMBER = re.compile(r"-?\d+\.\d+(?:e[-+]?\d+)?")


@pytest.fixture
def in_1_1_0(monkeypatch):
    monkeypatch.chdir(RELEASED / "1.1.0")


def stored(path):
    return Path(path).read_text(encoding="utf-8")


def stored_and_new(release, name, kind):
    options = AS_RELEASED.get((release, name), [])
    result = run(name, RELEASED / release / f"{name}.dat", "--format", kind, *options)
    assert result.exit_code == 0
    return stored(RELEASED / release / f"{name}.{kind}"), result.stdout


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


def holds(name, old, new):
    if name.rpartition(".")[2] in SENTENCES:
        return bool(new) == bool(old)
    if name.endswith(".trial_count"):
        # A tight search may end a trial sooner or later with another math library, or from Python
        # 3.12 on, whose sum() rounds differently. One of td2's ten does.
        as_written = sys.platform == "linux" and sys.version_info < (3, 12)
        return abs(new - old) <= (0 if as_written else 1)
    return new == (pytest.approx(old, rel=1e-7, abs=1e-9) if isinstance(old, float) else old)


def assert_csv_holds(old_text, new_text):
    old, new = (list(csv.reader(io.StringIO(text))) for text in (old_text, new_text))
    assert new[0][: len(old[0])] == old[0]
    changed = [
        (name, was, now)
        for old_row, new_row in zip(old[1:], new[1:], strict=True)
        for name, was, now in zip(old[0], old_row, new_row, strict=False)
        if not holds(name, as_number(was), as_number(now))
    ]
    assert changed == []


def assert_json_holds(old_text, new_text):
    old, new = (dict(leaves(json.loads(text))) for text in (old_text, new_text))
    old = {path: value for path, value in old.items() if ".notices[" not in path}  # wording
    assert sorted(old.keys() - new.keys()) == []
    assert [path for path, value in old.items() if not holds(path, value, new[path])] == []


@pytest.mark.parametrize(("release", "name"), SAMPLES)
def test_the_released_csv_columns_come_first_and_hold_the_same_values(release, name):
    assert_csv_holds(*stored_and_new(release, name, "csv"))


@pytest.mark.parametrize(("release", "name"), SAMPLES)
def test_every_released_json_field_is_there_with_the_same_value(release, name):
    assert_json_holds(*stored_and_new(release, name, "json"))


@pytest.mark.usefixtures("in_1_1_0")
class TestStudiesAndAudits:
    @pytest.mark.parametrize("name", ["td2", "ainley"])
    def test_a_deck_that_was_handed_over_gives_the_same_results(self, name):
        new = run(name, f"handed-to-{name}.dat", "--format=csv").stdout
        assert_csv_holds(stored(f"handed-to-{name}.csv"), new)

    @pytest.mark.slow
    def test_the_hand_over_to_td2_writes_the_same_case(self, tmp_path):
        assert run("turban", "duty.dat", "--to-td2", tmp_path / "new.dat").exit_code == 0
        assert td2.read_deck(tmp_path / "new.dat") == td2.read_deck("handed-to-td2.dat")

    def test_the_hand_over_to_ainley_writes_the_same_blades(self, tmp_path):
        """The openings are left out: they are solved with the loss model, which may improve."""
        assert run("td2", "handed-to-td2.dat", "--to-ainley", tmp_path / "new.dat").exit_code == 0
        (old,), (new,) = map(ainley.read_deck, ("handed-to-ainley.dat", tmp_path / "new.dat"))
        assert new.runs == old.runs
        for was, now in zip(old.rows, new.rows, strict=True):
            assert replace(now, opening=was.opening) == was

    @pytest.mark.parametrize("kind", ["csv", "pycycle", "npss", "gsp"])
    def test_a_map_holds_the_same_numbers(self, kind):
        grid = ["--speed=80:110:4", "--pressure-ratio=2:3.5:4"]
        old = stored(f"map.{kind}")
        new = run("map", "handed-to-ainley.dat", *grid, "--format", kind).stdout
        if kind == "csv":
            assert_csv_holds(old, new)
        else:
            assert table_numbers(new) == pytest.approx(table_numbers(old), rel=1e-7)

    @pytest.mark.parametrize(
        "command", [("diff", "audit/changed.out", "duty.out"), ("check", "audit")], ids=str
    )
    def test_an_audit_gives_every_released_field(self, command):
        result = run(*command, "--format=json")
        assert result.exit_code == 1
        new = result.stdout.replace("audit\\\\", "audit/")  # Windows's separator
        assert_json_holds(stored(f"{command[0]}.json"), new)


def table_numbers(text):
    """Return the numbers of a map file, without those of its title and comments."""
    lines = [line for line in text.splitlines()[1:] if not line.startswith(("#", "//"))]
    return [float(number) for line in lines for number in _NUMBER.findall(line)]
