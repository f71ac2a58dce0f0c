"""The record of one difference, and of where it stands on the two pages."""

from typing import Literal, NamedTuple, Self, get_args

from turbotools.compare.echo.read import Echo
from turbotools.compare.page.page import Page
from turbotools.compare.tolerance import Size, read_number
from turbotools.solver.records import AddedFields

SHOWN_LINES = 4
_LONGEST_NAME = 60

Grade = Literal["real", "misread", "wording", "known_gap", "round_off"]
GRADES: tuple[Grade, ...] = get_args(Grade)  # gravest first


class _Fields(NamedTuple):
    kind: Literal["value", "text", "block", "empty", "line ends", "failure", "storage"]
    archived_line: int
    new_line: int
    archived: str
    new: str
    label: str = ""
    size: Size | None = None  # if both values are numbers
    look_alike: str = ""  # the two characters, as "3/8", if the archive may have been misread
    line_counts: tuple[int, int] = (1, 1)


class Difference(AddedFields, _Fields):
    """A value, a piece of text or a block of lines in which two printouts differ.

    For a block, `archived` and `new` hold its first `SHOWN_LINES` lines (all of them with the
    option `full`), and the line number on a side that has none is that of the line before the gap.

    It unpacks into nine fields. The others stand outside the tuple.
    """

    grade: Grade = "real"
    echo: Echo | None = None  # on the new page, if the value is an input that is printed back
    deck_value: float | None = None  # of that input, if a deck was run
    bound: str = ""  # in words, for the grades round_off and known_gap

    @property
    def input(self) -> str:
        """The input as a deck names it, or "" for a result."""
        return self.echo.element if self.echo else ""

    @property
    def is_changed_input(self) -> bool:
        """Whether the archive clearly shows another input. A lost exponent is only damage."""
        if not (self.echo and self.grade == "real" and self.size and self.size.change):
            return False
        old, new = read_number(self.archived), read_number(self.new)
        return bool(old and new and (old.has_exponent >= new.has_exponent or not old.value))

    def graded(self, grade: Grade) -> Self:
        """Return a copy with this grade."""
        return self._replace(grade=grade)

    @property
    def name(self) -> str:
        """The label or, for what has none, the words with which it starts."""
        first_line = (self.archived or self.new).partition("\n")[0]
        return self.label or " ".join(first_line.split())[:_LONGEST_NAME] or self.kind

    @property
    def gravity(self) -> tuple[bool, float]:
        """Orders one grade: values by relative size, with overflow on top; below them, text."""
        if self.kind in ("failure", "storage"):
            return True, float("inf")
        if self.kind != "value" or not (self.archived and self.new):
            return False, sum(self.line_counts)
        return True, self.size.relative if self.size else float("inf")

    @property
    def rank(self) -> tuple[int, bool, float]:
        """Orders all differences: by grade, then by `gravity`. The worst has the highest rank."""
        return -GRADES.index(self.grade), *self.gravity

    def as_json(self) -> dict[str, object]:
        """Return the fields of `--format json`."""
        return {
            "line": self.archived_line,
            "name": self.name,
            "archived": self.archived,
            "new": self.new,
            "grade": self.grade,
            "kind": self.kind,
            "new_line": self.new_line,
            "input": self.input or None,
        }


class Region(NamedTuple):
    """Whole lines, or some columns of one line. The lines are numbered as in the file."""

    first_line: int
    last_line: int
    columns: tuple[int, int] | None = None


class Finding(NamedTuple):
    """A difference, with what a view side by side marks of it."""

    difference: Difference
    archived: Region | None = None
    new: Region | None = None
    suggested_option: str = ""  # the option that would accept it


def block(old: Page, olds: range, new: Page, news: range, *, full: bool) -> Finding:
    """Return the finding for lines that have no partner. One of the ranges may be empty."""

    def line_number(page: Page, lines: range) -> int:
        return page.line_number(lines.start if lines else lines.start - 1)

    def text(page: Page, lines: range) -> str:
        return "\n".join(page.lines[index] for index in (lines if full else lines[:SHOWN_LINES]))

    def region(page: Page, lines: range) -> Region | None:
        return Region(page.line_numbers[lines[0]], page.line_numbers[lines[-1]]) if lines else None

    difference = Difference(
        "block",
        line_number(old, olds),
        line_number(new, news),
        text(old, olds),
        text(new, news),
        line_counts=(len(olds), len(news)),
    )
    return Finding(difference, region(old, olds), region(new, news))
