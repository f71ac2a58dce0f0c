"""The report's example 1, and changes to it."""

from dataclasses import replace

from tests.support import CASES
from turbotools import rtod

FOLDER = CASES / "rtod"
DECK = FOLDER / "example1.dat"
TEXT = DECK.read_text()
(CASE,) = rtod.parse_deck(TEXT)


def solutions(case=CASE, **changes):
    """Return the solved points of a speed line."""
    return [p.solution for p in rtod.solve(replace(case, **changes)).points if p.solution]


def solution_at(ratio, case=CASE, **changes):
    """Return the point at one (V/Vcr)1."""
    (solution,) = solutions(case, first_critical_ratio=ratio, last_critical_ratio=ratio, **changes)
    return solution
