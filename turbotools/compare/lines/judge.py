"""Whether an archived line agrees with a new line and, if not, where they differ."""

import re
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from turbotools.compare import tokens
from turbotools.compare.options import Options
from turbotools.compare.tokens import Parts, Span, closed_up, common_start, spans, split, wording
from turbotools.compare.tolerance import Tolerance

_WIDE_DASH = "-   "  # with fewer blanks, the dash would be read as the next number's minus
_WORD = re.compile(r"\w+|\S")
_MOST_TERMS = 200  # in a line that is searched for more than one unlike stretch

Accepts = Callable[[str, str], bool]


class LineJudge:
    """Judges pairs of lines, each named by its index in its page."""

    def __init__(self, archived: list[str], new: list[str], options: Options) -> None:
        self.archived, self.new = archived, new
        self.options = options
        self._accepts = Tolerance(options).accepts
        self._partners = [-1] * len(archived)  # the new line last found to agree with each

    def agree(self, i: int, j: int) -> bool:
        """Whether the lines differ in nothing that counts."""
        if self._partners[i] != j and self._judged_alike(i, j):
            self._partners[i] = j
        return self._partners[i] == j

    def _judged_alike(self, i: int, j: int) -> bool:
        old, new = self.archived[i], self.new[j]
        if old == new or self.options.exact:
            return old == new
        if old.lstrip() == new.lstrip():
            return True
        old_parts, new_parts = self.parts(i, j)
        if len(old_parts) == len(new_parts):
            if all(map(self._accepts, old_parts[1::2], new_parts[1::2])):
                if self.options.numbers_only or wording(old_parts) == wording(new_parts):
                    return True
            elif _WIDE_DASH not in old and _WIDE_DASH not in new:
                return False
        old_parts, new_parts = split(closed_up(old)), split(closed_up(new))
        same_wording = wording(old_parts) == wording(new_parts)
        return same_wording and self._all_accepted(old_parts[1::2], new_parts[1::2])

    def same_values(self, olds: range, news: range) -> bool:
        """Whether two stretches hold the same values, wherever their lines were broken."""
        return self._all_accepted(
            [value for i in olds for value in split(self.archived[i])[1::2]],
            [value for j in news for value in split(self.new[j])[1::2]],
        )

    def resemblance(self, i: int, j: int) -> float:
        """Return the fraction, from 0 to 1, of words and values that the lines have in common."""
        old, new = _words_and_numbers(self.archived[i]), _words_and_numbers(self.new[j])
        return 2 * len(old & new) / (len(old) + len(new)) if old or new else 1.0

    def parts(self, i: int, j: int) -> tuple[Parts, Parts]:
        """Return the parts of both lines, with touching numbers separated in the same way."""
        old, new = split(self.archived[i]), split(self.new[j])
        if not (tokens.touches(self.archived[i]) or tokens.touches(self.new[j])):
            return old, new

        def separated(parts: Parts, other: Parts) -> Parts:
            of_other_lines = chain(
                [tokens.decimals_shown(other)],
                tokens.decimals_nearby(self.archived, i),
                tokens.decimals_nearby(self.new, j),
            )
            decimals = tokens.completed(tokens.decimals_shown(parts), of_other_lines)
            return tokens.separated(parts, decimals)

        return separated(old, new), separated(new, old)

    def _all_accepted(self, old: list[str], new: list[str]) -> bool:
        return len(old) == len(new) and all(map(self._accepts, old, new))


@lru_cache(maxsize=1024)
def _words_and_numbers(line: str) -> set[str]:
    parts = split(line)
    return {*parts[1::2], *" ".join(parts[::2]).replace("=", " ").split()}


class Mismatch(NamedTuple):
    """What the two lines have in one place."""

    archived: str
    new: str
    archived_columns: Span
    new_columns: Span
    value_indexes: tuple[int, int] | None = None  # which value of each line; None for wording
    column: int | None = None  # counted from 1, in an exact comparison


class _Term(NamedTuple):
    """A value, a word or a mark."""

    text: str
    start: int
    end: int
    value_index: int | None


def mismatches(old: Parts, new: Parts, options: Options) -> Iterator[Mismatch]:
    """Yield at least one mismatch of two lines that do not agree, from left to right."""
    if options.exact:
        return _exact(old, new)
    accepts = Tolerance(options).accepts
    if len(old) == len(new):
        return _part_by_part(old, new, accepts, options.numbers_only)
    return _term_by_term(old, new, accepts, options.numbers_only)


def _exact(old: Parts, new: Parts) -> Iterator[Mismatch]:
    """Yield the values that differ if nothing else does, and otherwise the unlike characters."""
    if old[::2] == new[::2]:
        for index, (old_span, new_span) in enumerate(zip(spans(old), spans(new), strict=True)):
            was, now = old[2 * index + 1], new[2 * index + 1]
            if was != now:
                yield Mismatch(was, now, old_span, new_span, (index, index), old_span[0] + 1)
        return
    was, now = "".join(old), "".join(new)
    start = common_start(was, now)
    yield Mismatch(was[start:], now[start:], (start, len(was)), (start, len(now)), None, start + 1)


def _part_by_part(
    old: Parts, new: Parts, accepts: Accepts, numbers_only: bool
) -> Iterator[Mismatch]:
    old_end = new_end = 0
    for place, (was, now) in enumerate(zip(old, new, strict=True)):
        old_end, new_end = old_end + len(was), new_end + len(now)
        if was == now:
            continue
        columns = (old_end - len(was), old_end), (new_end - len(now), new_end)
        if place % 2:
            if not accepts(was, now):
                yield Mismatch(was.strip(), now.strip(), *columns, (place // 2, place // 2))
        elif not numbers_only and wording([was]) != wording([now]):
            yield Mismatch(" ".join(was.split()), " ".join(now.split()), *columns)


def _term_by_term(
    old: Parts, new: Parts, accepts: Accepts, numbers_only: bool
) -> Iterator[Mismatch]:
    """Compare lines with unlike counts of values, so that one damaged value hides no other."""
    old_line, new_line = "".join(old), "".join(new)

    def alike(was: _Term, now: _Term) -> bool:
        both_values = was.value_index is not None and now.value_index is not None
        return accepts(was.text, now.text) if both_values else was.text == now.text

    for olds, news in _unlike_stretches(_terms(old), _terms(new)):
        if numbers_only:  # the words were needed only to find the stretches
            olds, news = _values_among(olds), _values_among(news)
        start = [*map(alike, olds, news), False].index(False)
        end = [*map(alike, olds[start:][::-1], news[start:][::-1]), False].index(False)
        olds, news = olds[start : len(olds) - end], news[start : len(news) - end]
        if not olds and not news:
            continue
        old_span, new_span = _span(olds), _span(news)
        was, now = old_line[slice(*old_span)], new_line[slice(*new_span)]
        indexes = [term.value_index for term in (*olds, *news) if term.value_index is not None]
        if len(olds) == len(news) == 1 and len(indexes) == 2:
            yield Mismatch(was, now, old_span, new_span, (indexes[0], indexes[1]))
        else:
            yield Mismatch(" ".join(was.split()), " ".join(now.split()), old_span, new_span)


def _unlike_stretches(
    old: list[_Term], new: list[_Term]
) -> Iterator[tuple[list[_Term], list[_Term]]]:
    """Yield the stretches between the terms that the lines have in common."""
    if max(len(old), len(new)) > _MOST_TERMS:
        yield old, new
        return
    texts = [term.text for term in old], [term.text for term in new]
    for tag, i, i_end, j, j_end in SequenceMatcher(None, *texts, autojunk=False).get_opcodes():
        if tag != "equal":
            yield old[i:i_end], new[j:j_end]


def _terms(parts: Parts) -> list[_Term]:
    terms = []
    column = 0
    for place, part in enumerate(parts):
        if place % 2:
            terms.append(_Term(part, column, column + len(part), place // 2))
        else:
            terms += [
                _Term(word[0], column + word.start(), column + word.end(), None)
                for word in _WORD.finditer(part)
            ]
        column += len(part)
    return terms


def _values_among(terms: list[_Term]) -> list[_Term]:
    return [term for term in terms if term.value_index is not None]


def _span(terms: list[_Term]) -> Span:
    return (terms[0].start, terms[-1].end) if terms else (0, 0)
