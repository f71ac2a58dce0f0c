"""Comparing one archived line with one new line."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from operator import eq
from typing import NamedTuple

from turbotools.compare import joined_numbers
from turbotools.compare.options import Options
from turbotools.compare.tokens import Parts, closed_up, spans, split, wording
from turbotools.compare.tolerance import Tolerance

_WORD = re.compile(r"\w+|\S")


class Mismatch(NamedTuple):
    """What the two lines have in one place."""

    archived: str
    new: str
    value_index: int | None = None  # which value of the line it is; None for wording
    column: int | None = None  # counted from 1, in an exact comparison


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
            if not all(map(self._accepts, old_parts[1::2], new_parts[1::2])):
                return False
            if self.options.numbers_only or wording(old_parts) == wording(new_parts):
                return True
        old_parts, new_parts = split(closed_up(old)), split(closed_up(new))
        return wording(old_parts) == wording(new_parts) and self._all_accepted(
            old_parts[1::2], new_parts[1::2]
        )

    def same_values(self, olds: range, news: range) -> bool:
        """Whether two stretches hold the same values, wherever their lines were broken."""
        return self._all_accepted(
            [value for i in olds for value in split(self.archived[i])[1::2]],
            [value for j in news for value in split(self.new[j])[1::2]],
        )

    def resemblance(self, i: int, j: int) -> float:
        """Return the share, from 0 to 1, of words and values that the lines have in common."""
        old, new = _terms(self.archived[i]), _terms(self.new[j])
        return 2 * len(old & new) / (len(old) + len(new)) if old or new else 1.0

    def parts(self, i: int, j: int) -> tuple[Parts, Parts]:
        """Return the parts of both lines, with touching numbers parted in the same way."""
        old, new = split(self.archived[i]), split(self.new[j])
        if not (joined_numbers.touches(self.archived[i]) or joined_numbers.touches(self.new[j])):
            return old, new

        def parted(parts: Parts, other: Parts) -> Parts:
            witnesses = chain(
                [joined_numbers.decimals_shown(other)],
                joined_numbers.decimals_nearby(self.archived, i),
                joined_numbers.decimals_nearby(self.new, j),
            )
            decimals = joined_numbers.completed(joined_numbers.decimals_shown(parts), witnesses)
            return joined_numbers.parted(parts, decimals)

        return parted(old, new), parted(new, old)

    def mismatches(self, i: int, j: int) -> Iterator[Mismatch]:
        """Yield at least one mismatch of two lines that do not agree, from left to right."""
        old, new = self.parts(i, j)
        if self.options.exact:
            yield from _exact_mismatches(old, new)
        elif len(old) != len(new):
            yield self._unlike_stretch(old, new)
        else:
            for place, (was, now) in enumerate(zip(old, new, strict=True)):
                if was == now:
                    continue
                if place % 2:
                    if not self._accepts(was, now):
                        yield Mismatch(was.strip(), now.strip(), place // 2)
                elif not self.options.numbers_only and wording([was]) != wording([now]):
                    yield Mismatch(" ".join(was.split()), " ".join(now.split()))

    def _all_accepted(self, old: list[str], new: list[str]) -> bool:
        return len(old) == len(new) and all(map(self._accepts, old, new))

    def _unlike_stretch(self, old: Parts, new: Parts) -> Mismatch:
        """Return what is left of two lines when their agreeing starts and ends are set aside."""
        old_terms, new_terms = self._located_terms(old), self._located_terms(new)

        def alike(was: _Term, now: _Term) -> bool:
            both_values = was.is_value and now.is_value
            return self._accepts(was.text, now.text) if both_values else was.text == now.text

        start = _common_length(old_terms, new_terms, alike)
        end = _common_length(old_terms[start:][::-1], new_terms[start:][::-1], alike)

        def between(parts: Parts, terms: list[_Term]) -> str:
            left = terms[start : len(terms) - end]
            text = "".join(parts)[left[0].start : left[-1].end] if left else ""
            return " ".join(text.split())

        return Mismatch(between(old, old_terms), between(new, new_terms))

    def _located_terms(self, parts: Parts) -> list["_Term"]:
        terms = []
        column = 0
        for place, part in enumerate(parts):
            if place % 2:
                terms.append(_Term(part, column, column + len(part), True))
            elif not self.options.numbers_only:
                terms += [
                    _Term(word[0], column + word.start(), column + word.end(), False)
                    for word in _WORD.finditer(part)
                ]
            column += len(part)
        return terms


class _Term(NamedTuple):
    text: str
    start: int
    end: int
    is_value: bool


@lru_cache(maxsize=1024)
def _terms(line: str) -> set[str]:
    parts = split(line)
    return {*parts[1::2], *" ".join(parts[::2]).replace("=", " ").split()}


def _common_length(
    old: Sequence[_Term], new: Sequence[_Term], alike: Callable[[_Term, _Term], bool]
) -> int:
    return [*map(alike, old, new), False].index(False)


def _exact_mismatches(old: Parts, new: Parts) -> Iterator[Mismatch]:
    """Yield the values that differ if nothing else does, and otherwise the unlike characters."""
    if old[::2] == new[::2]:
        for index, (start, _) in enumerate(spans(old)):
            was, now = old[2 * index + 1], new[2 * index + 1]
            if was != now:
                yield Mismatch(was, now, index, start + 1)
        return
    was, now = "".join(old), "".join(new)
    start = [*map(eq, was, now), False].index(False)
    yield Mismatch(was[start:], now[start:], None, start + 1)
