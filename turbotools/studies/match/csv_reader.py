"""A table as spreadsheets save it: in any encoding, with any separator and decimal mark."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from turbotools.deck.errors import DeckError, Place
from turbotools.files.text import NotText, decode

_SEPARATORS = ",;\t| "
_MOST_LINES_ABOVE = 100  # of titles and notes, above the headings
_LONGEST_NUMBER = 40  # characters
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how .xlsx or .ods, and .xls, begin
_NO_VALUE = {"", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none"}
_BRACKETED_UNIT = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|,\s*(\S+)|(%))")
_FORMULA_ERROR = re.compile(r"#N/A|#[A-Z/0]+[!?]|#{3,}")  # such as #DIV/0!
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:[{separators}]\d{{3}})+(?:[{decimal}]\d*)?"
_SPLIT_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}(?:\.\d*)?")  # two cells that were one number
_BLANK_GROUPING = " '\u00a0\u202f\u2009\u2019"  # 15 000 and 15'000


class Heading(NamedTuple):
    """A column's heading: "Mass flow (kg/s)" has the name `mass_flow` and the unit "kg/s"."""

    text: str
    name: str
    unit: str


class Row(NamedTuple):
    """One line of the table. A cell that marks a missing value, such as "N/A", is empty."""

    place: Place
    cells: list[str]


class Sheet(NamedTuple):
    """The headings, and the rows below them that hold anything."""

    place: Place  # of the headings
    headings: list[Heading]
    rows: list[Row]


def read_sheet(data: bytes, source: str, names: Collection[str]) -> Sheet:
    """Return the table whose headings include most of these names. Raises `DeckError`."""
    if data.startswith(_WORKBOOKS):
        raise DeckError(Place(source, 0), "this is a workbook or a zip file; save the sheet as CSV")
    try:
        text, _ = decode(data)
    except NotText as error:
        raise DeckError(Place(source, 0), str(error)) from None
    best, most = None, 0
    for separator in _SEPARATORS:
        for row in _rows(text, source, separator, _MOST_LINES_ABOVE):
            count = sum(heading_of(cell).name in names for cell in row.cells)
            if count > most:
                best, most = (separator, row), count
    if best is None:
        raise DeckError(Place(source, 0), f"no line has headings; they are {', '.join(names)}")
    separator, head = best
    if head.cells[0].startswith("#"):
        separator, head = _under_comment(text, separator, head)
    below = [row for row in _rows(text, source, separator) if row.place.line > head.place.line]
    # The headings may be repeated, as on each page of a log.
    rows = [row for row in below if row.cells != head.cells and not _is_comment(row)]
    for row in rows:
        _check_width(row, head, separator)
    filled = [Row(row.place, padded(row.cells, len(head.cells))) for row in rows]
    return Sheet(head.place, list(map(heading_of, head.cells)), [r for r in filled if any(r.cells)])


def heading_of(text: str) -> Heading:
    """Read a heading in any letter case, with blanks or hyphens for its underscores."""
    parts = _BRACKETED_UNIT.fullmatch(text[:100])
    words, unit = (parts[1], parts[2] or parts[3] or parts[4] or "") if parts else (text, "")
    return Heading(text, "_".join(re.findall(r"[^\W_]+", words.lower())), unit.strip().lower())


def number_of(cell: str, decimal_mark: str) -> float | None:
    """Return the number in a cell, or None if it holds none.

    `decimal_mark` is the file's. It decides only where the other mark could group thousands.
    """
    cell = cell.replace("\u2212", "-")
    other_mark = "," if decimal_mark == "." else "."
    separators = other_mark + _BLANK_GROUPING
    if re.fullmatch(_GROUPED.format(separators=separators, decimal=decimal_mark), cell):
        cell = re.sub(f"[{separators}]", "", cell)
    cell = cell.replace(",", ".")
    return float(cell) if len(cell) <= _LONGEST_NUMBER and _NUMBER.fullmatch(cell) else None


def _rows(text: str, source: str, separator: str, most: int | None = None) -> Iterator[Row]:
    """Yield the rows that are not blank, from the first `most` lines."""
    lines = text.split("\n")[:most]
    stream = io.StringIO("\n".join(line.strip(" ") for line in lines))
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=most is None)
    first = 1
    try:
        for cells in reader:
            row = Row(Place(source, first, lines[first - 1]), [cell.strip() for cell in cells])
            first = reader.line_num + 1
            if any(row.cells):
                yield row
    except csv.Error:
        if most is None:
            cause = "a quotation mark is out of place, or is never closed"
            raise DeckError(Place(source, first, lines[first - 1]), cause) from None


def _under_comment(text: str, separator: str, head: Row) -> tuple[str, Row]:
    """Return the separator of the rows, and the headings, if those begin with #.

    numpy.savetxt writes its header as a comment, whose separator need not be that of the rows.
    A # may also head a column of point numbers, and then the rows have a cell for it.
    """
    bare = head._replace(cells=head.cells[1:]) if head.cells[0] == "#" else head
    for candidate in separator + _SEPARATORS:
        rows = _rows(text, head.place.source, candidate, head.place.line + _MOST_LINES_ABOVE)
        below = (row for row in rows if row.place.line > head.place.line and not _is_comment(row))
        width = max((len(row.cells) for row in below), default=0)
        if width == len(head.cells):
            return candidate, head
        if width == len(bare.cells) and separator == " ":
            return candidate, bare
        if width > 1 and candidate == separator != " ":
            break
    return separator, head


def _is_comment(row: Row) -> bool:
    return row.cells[0].startswith("#") and not _FORMULA_ERROR.fullmatch(row.cells[0])


def _check_width(row: Row, head: Row, separator: str) -> None:
    """Refuse a row whose cells may stand under the wrong headings."""
    width, count = len(head.cells), len(row.cells)
    if separator == "," and count > width and (number := _split_number(row, head)):
        cause = f"this line has {count} cells under {width} headings; if {number} is one number"
        raise DeckError(row.place, f"{cause}, write it without the thousands separator")
    if any(row.cells[width:]):
        hint = "; with decimal commas, separate the cells by semicolons" if separator == "," else ""
        raise DeckError(row.place, f"this line has {count} cells under {width} headings{hint}")
    if separator == " " and count < width:
        cause = f"this line has {count} cells under {width} headings; write - for an empty one"
        raise DeckError(row.place, cause)


def _split_number(row: Row, head: Row) -> str:
    """Return a number such as 15,000 that its comma has split into two cells, or "".

    A row with no decimal point may have decimal commas instead. One whose extra cells are empty
    is in doubt only if its speed is split.
    """
    if not any("." in cell for cell in row.cells):
        return ""
    overflows = any(row.cells[len(head.cells) :])
    for heading, pair in zip(head.cells, map(",".join, pairwise(row.cells)), strict=False):
        if _SPLIT_THOUSANDS.fullmatch(pair) and (overflows or heading_of(heading).name == "rpm"):
            return pair
    return ""


def padded(cells: list[str], width: int) -> list[str]:
    """Return so many cells, with the marks of a missing value taken out."""
    cells = ["" if cell.lower() in _NO_VALUE else cell for cell in cells[:width]]
    return cells + [""] * (width - len(cells))
