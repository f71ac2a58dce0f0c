"""Reading the echoed inputs from a page, by its program's table."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby
from math import prod
from typing import NamedTuple

from turbotools.compare import tokens
from turbotools.compare.echo.table import EchoTable, Section, echo_table
from turbotools.compare.look_alikes import folded, folded_with_signs
from turbotools.compare.page.page import Page
from turbotools.compare.scan import ocr_numbers
from turbotools.compare.tolerance import read_number

_LONE_INTEGER = re.compile(r"(?<!\S)\d+(?!\S)")
_NUMBERED_ROW = re.compile(r" *(\d+) +([A-Z ]*)\d")
_WORD = re.compile(r"[A-Za-z]{4}")
_LETTER = re.compile(r"[A-Za-z]")
_EMPTY_CELL = re.compile(r" -(?= )")
_MOST_LABEL_WORDS = 8


class Echo(NamedTuple):
    """One input, as a page prints it."""

    case: int  # from 1
    group: str  # as the deck names it, such as NAM2
    group_number: int  # from 1, among the case's groups of that name
    name: str
    subscripts: tuple[int, ...]
    text: str  # as printed; in a scan, as mended
    line: int  # in the file
    columns: tokens.Span
    damaged: bool = False

    @property
    def element(self) -> str:
        """The name with its subscripts: `RANN(3,2)`."""
        subscripts = ",".join(map(str, self.subscripts))
        return f"{self.name}({subscripts})" if subscripts else self.name

    def offset_in(self, shape: Sequence[int]) -> int:
        """Return the element's place in an array of this shape, from 0 and in storage order."""
        return sum((each - 1) * prod(shape[:k]) for k, each in enumerate(self.subscripts))

    @property
    def value(self) -> float | None:
        """The number, or None if it has overflowed or cannot be read."""
        number = None if self.damaged else read_number(self.text)
        return float(number.value) if number else None

    @property
    def half_unit(self) -> float:
        """How far the input may lie from `value`. It is 0 for an integer."""
        number = None if self.damaged else read_number(self.text)
        return float(number.unit) / 2 if number else 0.0


class _Value(NamedTuple):
    text: str
    start: int
    end: int
    damaged: bool = False


class _Passage(NamedTuple):
    """The lines of a section on the page."""

    case: int
    group_number: int
    ordinal: int  # counts the times that the section has opened in the group
    section: Section
    indexes: list[int]


def echoes_of(page: Page, program: str, *, scanned: bool = False) -> list[Echo]:
    """Return the echoed inputs of a page, from the top down."""
    table, reader = echo_table(program), _Reader(page, scanned)
    echoes: list[Echo] = []
    end_of_last = 0
    for _, group in groupby(_passages(page, table), lambda each: each[:2]):
        passages = list(group)
        indexes = [index for passage in passages for index in passage.indexes]
        text = "".join("".join(page.lines[index].split()) for index in indexes)
        computed = {name for name, sign in table.computed_if.items() if re.search(sign, text)}
        results = "\n".join(page.lines[end_of_last : indexes[0]]) if table.carried_over else ""
        end_of_last = indexes[-1] + 1
        for echo in (echo for passage in passages for echo in reader.echoes(passage)):
            is_unused = echo.name in table.zero_if_unused and echo.value == 0
            is_carried = echo.name in table.carried_over and _is_among(echo.text, results)
            if not (echo.name in computed or is_unused or is_carried):
                echoes.append(echo)
    return echoes


def targets_of(page: Page, program: str) -> Iterator[Echo]:
    """Yield the results that a deck may have asked for. Only the deck tells which it did."""
    reader = _Reader(page, scanned=False)
    for passage in _passages(page, echo_table(program)):
        yield from reader.targets(passage)


def case_starts(page: Page, program: str) -> list[int]:
    """Return the index of the line with which each case's echo starts."""
    starts: dict[int, int] = {}
    for passage in _passages(page, echo_table(program)):
        starts.setdefault(passage.case, passage.indexes[0])
    return list(starts.values())


def _is_among(value: str, results: str) -> bool:
    return re.search(rf"= *{re.escape(value)}(?!\d)", results) is not None


def _passages(page: Page, table: EchoTable) -> list[_Passage]:
    """Cut the echo into its sections. The lines of results are left out."""
    sections = [(_phrase(section.opens), section) for section in table.sections]
    starters = [each for each in sections if each[1].starts or each[1].targets]
    passages: list[_Passage] = []
    case, current = 0, None
    groups: Counter[str] = Counter()
    opened: Counter[str] = Counter()
    for index, line in enumerate(page.lines if sections else ()):
        text = f"^{folded_with_signs(_LONE_INTEGER.sub('', line))}$"
        section = next(
            (s for phrase, s in (sections if current else starters) if phrase in text), None
        )
        if section and section.ends_echo:
            current = None
        elif section:
            # Where a case has two headings, of which the first may be absent, it starts only once.
            has_started = current and current.starts == "case" and current is not section
            if section.starts == "case" and not has_started:
                case += 1
                groups.clear()
            if section.starts == "group":
                groups[section.group] += 1
            if section.starts:
                opened.clear()
            opened[section.opens] += 1
            current, number = section, groups[section.group] or 1
            passages.append(_Passage(case or 1, number, opened[section.opens], section, []))
        if current:
            passages[-1].indexes.append(index)
    return passages


@cache
def _phrase(opens: str) -> str:
    return "^" * opens.startswith("^") + folded_with_signs(opens) + "$" * opens.endswith("$")


# The index of a line, an element as the table writes it, its value, and the number of its group.
_Found = Iterator[tuple[int, str, _Value, int]]


class _Reader:
    """Reads the passages of one page."""

    def __init__(self, page: Page, scanned: bool) -> None:
        self._lines = list(map(ocr_numbers.without_markup, page.lines)) if scanned else page.lines
        self._line_numbers, self._scanned = page.line_numbers, scanned
        self._leading_zeros = scanned and ocr_numbers.prints_leading_zeros(page.lines)

    def echoes(self, passage: _Passage) -> Iterator[Echo]:
        counts: Counter[tuple[object, ...]] = Counter()
        n = passage.ordinal
        for index, element, value, group_number in sorted(
            (*self._after_labels(passage), *self._along_lines(passage), *self._in_rows(passage)),
            key=lambda found: found[0],
        ):
            name, _, written = element.rstrip(")").partition("(")
            opening = _LONE_INTEGER.search(self._lines[index])
            letters = {
                "k": int(opening[0]) if opening else 0,
                "n": n,
                "2n-1": 2 * n - 1,
                "2n": 2 * n,
            }
            fixed = [letters.get(each, each) for each in written.split(",") if each]
            counts[name, *fixed] += 1
            subscripts = tuple(counts[name, *fixed] if each == "i" else int(each) for each in fixed)
            if name != "-" and value.text:
                place = self._line_numbers[index], (value.start, value.end)
                group = passage.section.group, group_number
                yield Echo(
                    passage.case, *group, name, subscripts, value.text, *place, value.damaged
                )

    def targets(self, passage: _Passage) -> Iterator[Echo]:
        section = passage.section
        for index in passage.indexes if section.targets else ():
            if row := _NUMBERED_ROW.match(self._lines[index]):
                group = section.group, passage.group_number
                cells = self._values(index, section)[1:]
                if row[2]:  # a row with no results quotes what was asked for, after some words
                    cells = cells[:1] * len(section.targets)
                for name, value in zip(section.targets, cells, strict=False):
                    place = self._line_numbers[index], (value.start, value.end)
                    yield Echo(passage.case, *group, name, (int(row[1]),), value.text, *place)

    def _values(self, index: int, section: Section) -> list[_Value]:
        line = tokens.without_banner(self._lines[index])
        if self._scanned:
            readings = ocr_numbers.read_numbers(line, self._leading_zeros)
            return [_Value(r.text, r.start, r.end, r.kind == "damaged") for r in readings]
        parts = tokens.split(line)
        if tokens.touches(line) and line.count(".") == len(section.decimals):
            parts = tokens.separated(parts, list(section.decimals))
        spans = tokens.spans(parts)
        return [_Value(text, *span) for text, span in zip(parts[1::2], spans, strict=True)]

    def _after_labels(self, passage: _Passage) -> _Found:
        section = passage.section
        unread = _by_label({name: name for name in section.names.split()} | dict(section.labels))
        for index in passage.indexes if unread else ():
            end = 0
            for value in self._values(index, section):
                words = re.split(r"[\s,=]+", self._lines[index][end : value.start].rstrip(" ="))
                end = value.end
                endings = (folded("".join(words[-k:])) for k in range(_MOST_LABEL_WORDS, 0, -1))
                if elements := next((unread[each] for each in endings if each in unread), None):
                    yield index, elements.pop(0), value, passage.group_number

    def _along_lines(self, passage: _Passage) -> _Found:
        section = passage.section
        unread = _by_label(section.lines)
        labels = sorted(unread, key=len, reverse=True)
        numbered = _LONE_INTEGER.search(self._lines[passage.indexes[0]])
        first = int(numbered[0]) if numbered and not section.starts else passage.group_number
        for index in passage.indexes if unread else ():
            line = self._lines[index]
            label = next(filter(folded(line).startswith, labels), "")
            if not unread.get(label):
                continue
            element, end = unread[label].pop(0), 0
            cells: list[_Value] = []
            for value in self._values(index, section):
                between, end = line[end : value.start], value.end
                if _LETTER.search(between):  # any number so far was a part of the label
                    cells.clear()
                cells += [_Value("", 0, 0)] * len(_EMPTY_CELL.findall(between)) + [value]
            for number, value in enumerate(cells, first):
                yield index, element, value, number

    def _in_rows(self, passage: _Passage) -> _Found:
        section, heading = passage.section, ""
        rows = list(section.rows)
        for index in passage.indexes if section.columns or rows or section.every else ():
            line = self._lines[index]
            reals = [each for each in self._values(index, section) if not each.text.isdigit()]
            if not reals:
                heading += folded(line)
                continue
            written = rows[0] if rows else section.columns or f"{section.every} " * len(reals)
            columns = (column.partition("?") for column in written.split())
            elements = [element for element, _, word in columns if folded(word) in heading]
            has_words = bool(_WORD.search(line))
            if len(elements) != len(reals) or (has_words and "(" not in line and not rows):
                if has_words or rows:
                    continue
                reals = [_Value("", 0, 0)] * len(elements)  # a damaged row is only counted
            del rows[:1]
            for element, value in zip(elements, reals, strict=True):
                yield index, element, value, passage.group_number


def _by_label(elements: Mapping[str, str]) -> dict[str, list[str]]:
    return {folded(label): names.split() for label, names in elements.items()}
