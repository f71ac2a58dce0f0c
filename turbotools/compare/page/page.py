"""The lines of a printout that are compared, with the way they were stored taken out."""

import re
import unicodedata
from typing import NamedTuple

from turbotools.compare.options import Options
from turbotools.compare.page import carriage_control
from turbotools.compare.tokens import has_value, with_exponent_letters, without_banner

# Word processors and scanners put in their own minus signs, blanks and invisible marks.
_TYPESET = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe63\uff0d", "-")
    | dict.fromkeys("\xa0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\ufeff", "")
)
_PAGE_BREAK = re.compile("[\f\v]")
_CELL_WIDTH = 40
_LARGEST_SCAN = 1_000_000  # characters; wide cells cost memory


class Page(NamedTuple):
    """Lines that keep their columns, and for each its line number in the file."""

    lines: list[str]
    line_numbers: list[int]
    after_space: set[int]  # the indexes of lines that the printer set off from the line above
    sheet_tops: set[int]  # the indexes of lines that open a sheet of paper

    def line_number(self, index: int) -> int:
        """Return the number of a line in the file, or 0 for the place before the first, -1."""
        return self.line_numbers[index] if index >= 0 else 0

    def without(self, dropped: set[int]) -> "Page":
        """Return the page without the lines of these indexes."""
        if not dropped:
            return self
        kept = [index for index in range(len(self.lines)) if index not in dropped]
        return Page(
            [self.lines[index] for index in kept],
            [self.line_numbers[index] for index in kept],
            {place for place, index in enumerate(kept) if index in self.after_space},
            {place for place, index in enumerate(kept) if index in self.sheet_tops},
        )


def read_pages(archived: list[str], new: list[str], options: Options) -> tuple[Page, Page]:
    """Return the two pages. Each helps to tell how the other was stored."""
    if options.exact:
        return _as_stored(archived), _as_stored(new)
    archived, new = with_exponent_letters(_plain(archived), _plain(new))
    in_archived, in_new = carriage_control.detect(archived, new)
    return _as_printed(archived, in_archived), _as_printed(new, in_new)


def lines_with_values(page: Page) -> Page:
    """Return the page without its banners of stars and its lines of mere wording."""
    lines = list(map(without_banner, page.lines))
    kept = [index for index, line in enumerate(lines) if has_value(line)]
    return Page([lines[k] for k in kept], [page.line_numbers[k] for k in kept], set(), set())


def _plain(lines: list[str]) -> list[str]:
    return [
        line if line.isascii() else unicodedata.normalize("NFC", line).translate(_TYPESET)
        for line in lines
    ]


def _as_stored(lines: list[str]) -> Page:
    return Page(lines, list(range(1, len(lines) + 1)), set(), set())


def _tab_width(lines: list[str]) -> int:
    """Tabs stand for blanks. In a scan they separate cells, which must line up in columns."""
    tabbed = "".join(line for line in lines if "\t" in line)
    has_cells = len(tabbed) < _LARGEST_SCAN and "\t " not in tabbed and "  " not in tabbed
    return _CELL_WIDTH if has_cells else 8


def _as_printed(stored: list[str], control: bool) -> Page:
    page = Page([], [], set(), set())
    stored = carriage_control.overprinted(stored) if control else stored
    tab = _tab_width(stored)
    for number, whole in enumerate(stored, 1):
        pieces = _PAGE_BREAK.split(whole) if "\f" in whole or "\v" in whole else (whole,)
        for place, piece in enumerate(pieces):
            line = piece.expandtabs(tab).rstrip()
            if place or (control and line.startswith("1")):
                page.sheet_tops.add(len(page.lines))
            if control and carriage_control.has_control(line):
                page.after_space.add(len(page.lines))
                line = " " + line[1:] if line[1:] else ""
            if line:
                page.lines.append(line)
                page.line_numbers.append(number)
            else:
                page.after_space.add(len(page.lines))
    return page
