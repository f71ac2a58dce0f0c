"""A scanned page as a list of what it states: values, messages and result words."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from turbotools.compare import signatures
from turbotools.compare.difference import Region
from turbotools.compare.look_alikes import folded
from turbotools.compare.page.page import Page
from turbotools.compare.page.value_names import ValueNames, last_label
from turbotools.compare.scan import ocr_numbers
from turbotools.compare.scan.ocr_numbers import Reading
from turbotools.compare.tokens import spans, split, without_banner

_WORD_BEFORE = re.compile(r"(\w+\.?|\S)\s*$")
_LOOSE_MINUS = re.compile(r"(?<![^=\s])- +$")
_LONGEST_NUMBER_IN_A_NAME = 2  # digits
_REACH = 40  # characters before a value that are searched for the word before it
_NAMES = {"message": "message", "word": "result word"}


class Item(NamedTuple):
    """One value, message or result word.

    An `ordinal` is a number in a name or heading, as in STAGE 2 or 4(11). Like the rest of a
    heading it may be lost to the scanner, but if it was read it must agree.
    """

    kind: Literal["value", "ordinal", "message", "word"]
    text: str
    line: int  # its index in the page
    start: int
    end: int
    label: str = ""  # as printed before `=`; for an ordinal, the word before it
    key: str = ""  # the label, folded
    mended: bool = False
    damaged: bool = False
    after_dash: bool = False  # a dash and blanks stand before it: a minus, or an empty cell

    @property
    def is_number(self) -> bool:
        return self.kind in ("value", "ordinal")


def items_of(page: Page, *, numbers_only: bool) -> list[Item]:
    """Return the items in the order of the page."""
    leading_zeros = ocr_numbers.prints_leading_zeros(page.lines)
    items: list[Item] = []
    for index, stored in enumerate(page.lines):
        line = without_banner(ocr_numbers.without_markup(stored))
        numbers = list(ocr_numbers.read_numbers(line, leading_zeros))
        wording = _without_numbers(line, numbers)
        is_message = signatures.is_message(wording) or (":" in line and signatures.is_message(line))
        found = list(_values(line, index, numbers, is_message))
        if not numbers_only:
            found += _message(line, index, wording) if is_message else _words(line, index, wording)
        items += sorted(found, key=lambda item: (item.kind != "message", item.start))
    return items


def region_of(page: Page, item: Item) -> Region:
    number = page.line_numbers[item.line]
    return Region(number, number, (item.start, item.end))


def _without_numbers(line: str, numbers: list[Reading]) -> str:
    """Blank out the numbers. The wording keeps its columns."""
    pieces, end = [], 0
    for number in numbers:
        pieces += [line[end : number.start], " " * (number.end - number.start)]
        end = number.end
    return "".join([*pieces, line[end:]])


def _values(line: str, index: int, numbers: list[Reading], in_message: bool) -> Iterator[Item]:
    for place, number in enumerate(numbers):
        before = line[numbers[place - 1].end if place else 0 : number.start]
        kind: Literal["value", "ordinal"] = "value"
        label, text = "", number.text
        if before.rstrip(" -").endswith("="):
            label = last_label(before.rstrip(" -"))
            if _LOOSE_MINUS.search(before) and not text.startswith("-"):
                text = "-" + text  # after `=`, a dash cannot be an empty cell
        elif not in_message and _is_ordinal(line, numbers, place):
            word = _WORD_BEFORE.search(before[-_REACH:])
            kind, label = "ordinal", word[1] if word else ""
        after_dash = line.startswith("- ", number.start) or bool(_LOOSE_MINUS.search(before))
        item = Item(kind, text, index, number.start, number.end, label, folded(label))
        damaged = number.kind == "damaged"
        yield item._replace(mended=number.mended, damaged=damaged, after_dash=after_dash)


def _is_ordinal(line: str, numbers: list[Reading], place: int) -> bool:
    number = numbers[place]
    before, after = line[: number.start], line[number.end : number.end + 1]
    if before.endswith(("^", "**")) or after == "/":
        return True  # a power in a unit, as in K^0.5/S, where the ^ may be read as anything
    if number.kind != "integer" or len(number.text) > _LONGEST_NUMBER_IN_A_NAME:
        return False
    gap = line[numbers[place - 1].end : number.start] if place else None
    if "=" in before:  # each value has its own `=`, unless a blank has split one in two
        return gap != " "
    # A small integer is a value if it follows another number, or is a cell after the row's name.
    follows_number = gap is not None and not gap.strip()
    is_cell = before.endswith("   ") and bool(before.strip())
    return not follows_number and not is_cell


def _message(line: str, index: int, wording: str) -> list[Item]:
    start = len(line) - len(line.lstrip())
    return [Item("message", " ".join(wording.split()), index, start, len(line))]


def _words(line: str, index: int, wording: str) -> Iterator[Item]:
    for phrase, start, end in signatures.result_words(wording):
        label = signatures.result_label(line, start)
        yield Item("word", phrase, index, start, end, label, label)


def names_of(page: Page, items: list[Item], wanted: Iterable[int]) -> dict[int, str]:
    """Return a name for each wanted index into `items`."""
    value_names = ValueNames(page)
    names = {}
    for line, indexes in groupby(sorted(wanted), lambda index: items[index].line):
        parts = split(page.lines[line])
        named = list(zip(spans(parts), value_names.of_line(line, parts), strict=True))
        for index in indexes:
            item = items[index]
            over = (name for (start, end), name in named if start < item.end and item.start < end)
            names[index] = _NAMES.get(item.kind) or next(over, "") or item.label or "value"
    return names
