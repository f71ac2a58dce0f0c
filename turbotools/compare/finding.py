"""A difference together with the places at which it stands in the two pages."""

from typing import NamedTuple

from turbotools.compare.difference import SHOWN_LINES, Difference
from turbotools.compare.page import Page


class Place(NamedTuple):
    """Whole lines, or some columns of one line. The lines are numbered as in the file."""

    first_line: int
    last_line: int
    columns: tuple[int, int] | None = None


class Finding(NamedTuple):
    difference: Difference
    archived: Place | None = None
    new: Place | None = None
    remedy: str = ""  # the option that would accept it


def block(old: Page, olds: range, new: Page, news: range, *, full: bool) -> Finding:
    """Return the finding for lines that have no partner. One of the ranges may be empty."""

    def line_number(page: Page, lines: range) -> int:
        return page.line_number(lines.start if lines else lines.start - 1)

    def text(page: Page, lines: range) -> str:
        return "\n".join(page.lines[index] for index in (lines if full else lines[:SHOWN_LINES]))

    def place(page: Page, lines: range) -> Place | None:
        return Place(page.line_numbers[lines[0]], page.line_numbers[lines[-1]]) if lines else None

    difference = Difference(
        "block",
        line_number(old, olds),
        line_number(new, news),
        text(old, olds),
        text(new, news),
        line_counts=(len(olds), len(news)),
    )
    return Finding(difference, place(old, olds), place(new, news))
