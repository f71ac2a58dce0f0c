"""Naming a value: by the label before it, or by the heading above it and the start of its row."""

import re
from functools import lru_cache

from turbotools.compare.page import Page
from turbotools.compare.tokens import Parts, spans, split

_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+")
_LETTER = re.compile(r"[^\W\d]")
_LABEL_BREAK = re.compile(r"[,;] | {2,}+(?!\d+\))")
_LEADING_UNIT = re.compile(r"^\([^()]*\) +(?=\w)")
_MOST_HEADING_LINES = 6
_MOST_COLUMNS = 60
_LONGEST_LABEL = 120

Span = tuple[int, int]


class Labels:
    """Names the values of one page, whose lines are asked for from top to bottom."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._searched = 0  # the lines above this index have been searched for headings
        self._table_heading: tuple[str, ...] = ()
        self._caption = ""

    def of_line(self, index: int, parts: Parts) -> list[str]:
        """Return a name, which may be empty, for each value of a line."""
        before = _labels_before(tuple(parts[:-1:2]))
        if all(before) and not any(label[0] in "()" for label in before):
            return list(before)
        if "=" in "".join(parts[::2]):
            return [self._subscripted(index, parts, k) or label for k, label in enumerate(before)]
        self._search_down_to(index)
        columns = tuple(spans(parts))
        if len(columns) > _MOST_COLUMNS or any(map(_LETTER.search, parts[4:-1:2])):
            return list(before)
        if len(columns) == 1:
            return [before[0] or self._caption]
        headings = _column_headings(self._table_heading, columns)
        row = _PHRASE.search("".join(parts))
        names = []
        for number, (heading, label) in enumerate(zip(headings, before, strict=True)):
            name = heading or label or f"column {number + 1}"
            keyed = row and row.end() <= columns[number][0] and "." not in row[0][-7:-1]
            names.append(f"{name}, row {row[0]}" if row and keyed and name != label else name)
        return names

    def _subscripted(self, index: int, parts: Parts, value: int) -> str:
        """Return `TH4( 2)` for its value. A list gives the name on its first line only."""
        place = 2 * value
        if value == 0 or not (parts[place].startswith(")") and "(" in parts[place - 2]):
            return ""
        opening = "".join(parts[: place - 1])
        column = opening.rindex("(")
        subscript = opening[column:] + parts[place - 1] + ")"
        for above in range(index, max(index - _MOST_COLUMNS, -1), -1):
            line = self._page.lines[above]
            if line[column : column + 1] != "(":
                break
            if line[column - 1 : column].strip():
                return _last_label(split(line[:column])[-1]) + subscript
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
        block = tuple(line for line in lines[first : last + 1] if not _is_rule(line))
        in_columns = any("  " in line.strip() for line in block)
        below = len(split(lines[last + 1])) // 2
        return block if in_columns or len(lines[last].split()) == below > 1 else ()


def _is_rule(line: str) -> bool:
    return not line.strip(" -_=*")


def _is_wording(line: str) -> bool:
    """Whether a line could be a heading: it has letters, and no more than a stray integer."""
    if "=" in line:
        return False
    parts = split(line)
    if any("." in value for value in parts[1::2]):
        return False
    words = sum(1 for word in line.split() if _LETTER.search(word))
    return words >= max(1, len(parts) // 2)


@lru_cache(maxsize=1024)
def _labels_before(wordings: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(_last_label, wordings))


def _last_label(wording: str) -> str:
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
                    if max(overlaps) > -4:
                        words[overlaps.index(max(overlaps))].append(word[0])
    return tuple(" ".join(column)[:_LONGEST_LABEL] for column in words)


def _overlap(first: Span, second: Span) -> int:
    """Return the columns that two spans share or, as a negative number, the columns between."""
    return min(first[1], second[1]) - max(first[0], second[0])
