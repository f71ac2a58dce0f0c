"""What the five `test_csv_columns.py` files share: reading the CSV, and counting its columns."""

from contextlib import suppress
from decimal import Decimal

import pytest

from tests.support import ROOT, csv_records, run


class Columns:
    """The columns of one program that have a test."""

    def __init__(self, program):
        path = ROOT / "tests/interface/released/1.0.0" / f"{program}.csv"
        header = path.read_text().split("\n")[0]
        self._released = header.split(",")
        self._checked = set()

    def check(self, *names):
        """Return a decorator that runs a test once for each name, given to it as `column`."""
        self._checked.update(names)
        return pytest.mark.parametrize("column", names)

    def unchecked(self):
        """Return the columns of the released file that no test names."""
        return [name for name in self._released if name not in self._checked]


def csv_rows(program, deck, *options):
    """Run a deck, given as a path or as text. A cell is a float, a word, or None if it is empty."""
    source, text = ("-", deck) if isinstance(deck, str) else (deck, None)
    result = run(program, source, "--format", "csv", *options, stdin=text)
    records = csv_records(result.stdout)
    assert records, result.stderr
    return [{name: _cell(cell) for name, cell in record.items()} for record in records]


def _cell(text):
    with suppress(ValueError):
        return float(text)
    return text or None


def cells(rows, column):
    return [row[column] for row in rows]


def rounds_to(printed):
    """Return what equals any number within half a unit of this text's last digit."""
    half_unit = 0.5 * 10.0 ** Decimal(printed).as_tuple().exponent
    return pytest.approx(float(printed), abs=half_unit * (1 + 1e-9))  # a tie can round either way


def as_reported(record):
    """Return what equals a value of a `.printed.csv` file, within the tolerance given there."""
    return pytest.approx(float(record["value"]), abs=float(record["tolerance"]))
