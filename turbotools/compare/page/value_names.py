"""Naming a value: by the label before it, or by the heading above it and the start of its row."""

import re
from functools import lru_cache

from turbotools.compare.page.page import Page
from turbotools.compare.tokens import Parts, Span, spans, split

_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+")
_LETTER = re.compile(r"[^\W\d]")
_REAL_ONWARD = re.compile(r" ?[-+]?(?:\d{0,20}\.\d|(?<!\w)\d{1,20}\.).*")
_NAMED_ROW = re.compile(r" *+(\S++(?: \S++)*+) {2,}+(?=[-+.*\d])[-+.*\d EeDd]++")
_WORDED = re.compile(r"^\W*+[^\W\d]|[^\W\d]{2}")  # not the station 4(R), nor 0.5E 03
_ASSIGNS = re.compile(r"= ?(?:[-+.*\d]|$)")
_LABEL_BREAK = re.compile(r"[,;] | {2,}+(?!\d|\(\w)")
_LEADING_UNIT = re.compile(r"^\(?[^()]*\) +(?=\w)")
_MOST_HEADING_LINES = 6
_MOST_COLUMNS = 60
_LONGEST_LIST = 60
_FARTHEST_WORD = 3  # blanks between a word of a heading and its column
_LONGEST_LABEL = 120


class ValueNames:
    """Names the values of one page, whose lines are asked for from top to bottom."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._searched = 0  # the lines above this index have been searched for headings
        self._table_heading: tuple[str, ...] = ()
        self._caption = ""

    def of_line(self, index: int, parts: Parts) -> list[str]:
        """Return a name for each value of a line. That of a lone value may be empty."""
        names = self._names(index, parts)
        if len(names) == 1:
            return names
        return [name or f"number {k} in the line" for k, name in enumerate(names, 1)]

    def _names(self, index: int, parts: Parts) -> list[str]:
        if row := _named_row(self._page.lines[index]):
            return self._along_row(index, parts, row)
        before = _labels_before(tuple(parts[:-1:2]))
        if "=" in self._page.lines[index]:
            return self._assigned(index, parts, before)
        if all(before) and not any(label[0] == ")" or label[-1] == "(" for label in before):
            return list(before)
        self._search_down_to(index)
        columns = tuple(spans(parts))
        is_sentence = sum(1 for text in parts[2:-1:2] if _LETTER.search(text) and " " in text) > 1
        if is_sentence or len(columns) > _MOST_COLUMNS:
            return list(before)
        if len(columns) == 1:
            return [before[0] or self._caption]
        headings = _column_headings(self._table_heading, columns)
        row_name, row_end = _row_name("".join(parts))
        caption = f"{self._caption}, " if self._caption and not self._table_heading else ""
        names = []
        for number, (heading, (start, _)) in enumerate(zip(headings, columns, strict=True), 1):
            name = heading or f"{caption}column {number}"
            names.append(f"{name}, row {row_name}" if row_name and row_end <= start else name)
        return names

    def _along_row(self, index: int, parts: Parts, row: re.Match[str]) -> list[str]:
        """Name the values of a table that has a quantity in each row, and a case in each column."""
        name, places = row[1][:_LONGEST_LABEL], spans(parts)
        columns = tuple(span for span in places if span[0] >= row.end(1))
        if not 1 < len(columns) <= _MOST_COLUMNS:
            return [name] * len(places)
        self._search_down_to(index)
        headings = _column_headings(self._table_heading, columns)
        if len(set(headings) - {""}) < len(columns):  # the heading of some other table
            headings = tuple(f"column {k + 1}" for k in range(len(columns)))
        return [name] * (len(places) - len(columns)) + [f"{name}, {each}" for each in headings]

    def _assigned(self, index: int, parts: Parts, before: tuple[str, ...]) -> list[str]:
        """Name the values of a line of `NAME = value`. A name may hold integers: `TH4( 2)`."""
        names = []
        start = 0  # the part at which the next name may begin
        for place, name in zip(range(1, len(parts), 2), before, strict=True):
            sign = parts[place - 1].rstrip()[-1:]
            if sign == "(":  # (4 ITERATIONS)
                name = parts[place + 1].partition(")")[0].strip()[:_LONGEST_LABEL] or "subscript"
            elif sign == "=" and start < place - 1:
                name = last_label("".join(parts[start:place])) or self._as_above(
                    index, "".join(parts[:place])
                )
            if sign == "=" or "." in parts[place]:
                start = place + 1
            names.append(name)
        return names

    def _as_above(self, index: int, opening: str) -> str:
        """Name `( 2)=` in a list that gives its name on the first line only."""
        column = opening.rfind("(")
        if column < 0:
            return ""
        subscript = opening[column:].rstrip(" =")[:_LONGEST_LABEL]
        for above in range(index, max(index - _LONGEST_LIST, -1), -1):
            line = self._page.lines[above]
            if line[column : column + 1] != "(":
                break
            if line[column - 1 : column].strip():
                return last_label(split(line[:column])[-1]) + subscript
        return subscript

    def _search_down_to(self, index: int) -> None:
        """Find the last heading above a line. A message among the rows is not one."""
        lines, floor = self._page.lines, self._searched
        self._searched = index
        captioned = False
        for last in range(index - 1, floor - 1, -1):
            if not _is_wording(lines[last]):
                continue
            if not captioned:
                self._caption, captioned = " ".join(lines[last].split())[:_LONGEST_LABEL], True
            if heading := self._heading_ending_at(last):
                self._table_heading = heading
                return

    def _heading_ending_at(self, last: int) -> tuple[str, ...]:
        lines, first = self._page.lines, last
        while (
            first > max(0, last - _MOST_HEADING_LINES + 1)
            and first not in self._page.after_space
            and (_is_wording(lines[first - 1]) or _is_rule(lines[first - 1]))
        ):
            first -= 1
        following = lines[last + 1 : last + 1 + _MOST_HEADING_LINES]
        row = next((line for line in following if not (_is_wording(line) or _is_rule(line))), "=")
        if "=" in row:  # a title, with no table under it
            return ()
        block = tuple(line for line in lines[first : last + 1] if not _is_rule(line))
        in_columns = any("  " in line.strip() for line in block)
        below = len(split(row)) // 2
        return block if in_columns or len(lines[last].split()) == below > 1 else ()


def _named_row(line: str) -> re.Match[str] | None:
    """Match a line that has a phrase, then a wide space, and then only values."""
    row = _NAMED_ROW.fullmatch(line)
    return row if row and _WORDED.search(row[1]) and not _ASSIGNS.search(row[1]) else None


def _row_name(line: str) -> tuple[str, int]:
    """Return the words or the count that open a row, and the column at which they end."""
    row = _PHRASE.search(line)
    name = _REAL_ONWARD.sub("", row[0]) if row else ""
    return name[:_LONGEST_LABEL], row.start() + len(name) if row else 0


def _is_rule(line: str) -> bool:
    return not line.strip(" -_=*")


def _is_wording(line: str) -> bool:
    """Whether a line could be a heading: it has letters, and no more than a stray integer."""
    if "=" in line or _named_row(line):
        return False
    parts = split(line)
    if any("." in value for value in parts[1::2]):
        return False
    words = sum(1 for word in line.split() if _LETTER.search(word))
    return words >= max(1, len(parts) // 2)


@lru_cache(maxsize=1024)
def _labels_before(wordings: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(last_label, wordings))


def last_label(wording: str) -> str:
    """Return the end of some wording, without the unit or remark of the value before."""
    label = _LABEL_BREAK.split(wording[-_LONGEST_LABEL:].rstrip(" =:").removesuffix(".."))[-1]
    label = _LEADING_UNIT.sub("", label.strip(" ,"))
    return label if _LETTER.search(label) else ""


@lru_cache(maxsize=1024)
def _column_headings(heading: tuple[str, ...], columns: tuple[Span, ...]) -> tuple[str, ...]:
    """Give each word of the heading to the column that it stands over."""
    words: list[list[str]] = [[] for _ in columns]
    for line in heading:
        phrases = list(_PHRASE.finditer(line))
        for phrase in phrases:
            covered = [k for k, span in enumerate(columns) if _overlap(phrase.span(), span) > 0]
            if len(covered) == 1:
                words[covered[0]].append(phrase[0])
            elif len(phrases) > 1 or len(heading) == 1:  # else it is the table's title
                for word in _WORD.finditer(line, *phrase.span()):
                    overlaps = [_overlap(word.span(), span) for span in columns]
                    if max(overlaps) >= -_FARTHEST_WORD:
                        words[overlaps.index(max(overlaps))].append(word[0])
    return tuple(" ".join(column)[:_LONGEST_LABEL] for column in words)


def _overlap(first: Span, second: Span) -> int:
    """Return the columns that two spans share or, as a negative number, the columns between."""
    return min(first[1], second[1]) - max(first[0], second[0])
