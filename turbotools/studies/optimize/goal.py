"""What is sought: a column to make least or greatest, and the limits on other columns."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from turbotools.deck.errors import InputError, brief, suggestion
from turbotools.deck.read.assignments import fortran_real
from turbotools.studies.vary import find_column

Row = Mapping[str, Any]  # the varied inputs and the CSV's cells, by name

# How far a row is from being allowed. Each grade is worse than any row of the grade before.
ALLOWED, BREAKS_A_LIMIT, WARNED, NO_NUMBERS = range(4)

_CONSTRAINT = re.compile(
    r"\s*([^<>=\s]+)\s*(>=|<=|==?)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?)\s*", re.I | re.A
)
_ACTIVE = 1e-3  # a column this near to its limit, as a fraction of it, is at it


class Constraint(NamedTuple):
    """A limit on one column."""

    column: str
    relation: Literal[">=", "<=", "="]
    limit: float

    def __str__(self) -> str:
        return f"{self.column}{self.relation}{self.limit:.10g}"

    def excess(self, row: Row) -> float:
        """Return by what fraction of the limit a row breaks it; below 0 where there is room."""
        above = float(row[self.column] - self.limit) / (abs(self.limit) or 1)
        return {">=": -above, "<=": above, "=": abs(above)}[self.relation]

    def is_active(self, row: Row) -> bool:
        """Tell whether a row is just within the limit."""
        return -_ACTIVE <= self.excess(row) <= 0


class Rank(NamedTuple):
    """A row's place among others. The lower is the better."""

    grade: int
    excess: float = 0.0  # summed over the limits that it breaks
    cost: float = 0.0  # the column that is sought, negated if it is to be greatest


class Goal(NamedTuple):
    """The column that is sought, and the constraints."""

    column: str
    maximize: bool
    constraints: Sequence[Constraint]

    @property
    def columns(self) -> list[str]:
        """The columns that the goal names."""
        return list(dict.fromkeys([self.column, *(each.column for each in self.constraints)]))

    def rank(self, row: Row) -> Rank:
        """Return a row's rank. Raises `InputError` if the goal names a column of words."""
        for column in self.columns:
            if isinstance(row[column], str):
                raise InputError(f"the column {column} holds words, not numbers")
        cells = (row[column] for column in self.columns)
        if row["status"] != "ok" or not all(c is not None and math.isfinite(c) for c in cells):
            return Rank(NO_NUMBERS)
        excess = sum(max(each.excess(row), 0.0) for each in self.constraints)
        grade = WARNED if row["warning"] else BREAKS_A_LIMIT if excess else ALLOWED
        return Rank(grade, excess, -row[self.column] if self.maximize else row[self.column])


def parse_goal(column: str, maximize: bool, limits: Sequence[str], known: Sequence[str]) -> Goal:
    """Read `--maximize` or `--minimize`, and each `--subject-to`. Raises `InputError`."""
    sought = column_named("--maximize" if maximize else "--minimize", column, known)
    return Goal(sought, maximize, [_constraint(text, known) for text in limits])


def _constraint(text: str, known: Sequence[str]) -> Constraint:
    match = _CONSTRAINT.fullmatch(text)
    limit = fortran_real(match[3]) if match else None
    if match is None or limit is None:
        forms = 'expected "COLUMN>=X", "COLUMN<=X" or "COLUMN=X", in quotes'
        raise InputError(f"--subject-to: {forms}, not {brief(text)}")
    column = column_named("--subject-to", match[1], known)
    return Constraint(column, ">=" if ">" in text else "<=" if "<" in text else "=", limit)


def column_named(option: str, word: str, known: Sequence[str]) -> str:
    """Return the column that a word names. `known` has the varied inputs first."""
    if column := find_column(word, known[::-1]):  # "Rpm" is the column rpm before the input RPM
        return column
    hint = suggestion(word.lower(), known) or f"; the columns are {', '.join(known)}"
    raise InputError(f"{option}: there is no column {brief(word)}{hint}")
