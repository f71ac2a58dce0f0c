"""The report's worked example and the other decks, and changes to them."""

from dataclasses import replace

from tests.support import CASES
from turbotools import ainley

FOLDER = CASES / "ainley"
DECK = FOLDER / "worked-example.dat"
TEXT = DECK.read_text()
(CASE,) = ainley.parse_deck(TEXT)
(NASA,) = ainley.read_deck(FOLDER / "nasa-tn-d-6967.dat")
TWO_STAGES, _ = ainley.read_deck(FOLDER / "two-stage.dat")


def solved(case=CASE, **run):
    """Return the result of one run, at the speed of the case's first unless `rpm` is given."""
    return ainley.solve(replace(case, runs=(ainley.Run(**{"rpm": case.runs[0].rpm, **run}),)))


def points(case=CASE, **run):
    return solved(case, **run).speed_lines[0].points


def with_row(index, case=CASE, **changes):
    """Return the case with one row changed."""
    rows = list(case.rows)
    rows[index] = replace(rows[index], **changes)
    return replace(case, rows=tuple(rows))
