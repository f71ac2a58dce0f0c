"""Finding which new line answers to which archived line.

Printouts repeat themselves and their numbers need only be close, which defeats the usual search
for a longest common subsequence. So the pages are walked side by side. Where two lines disagree, a
few shifts are tried, each on a fixed number of lines ahead, and the time stays linear.

An alignment can only be more or less telling. It cannot hide a difference, because each line is
either in a pair that the judge has passed or is reported.
"""

from collections.abc import Iterator
from itertools import accumulate
from operator import sub
from typing import NamedTuple

from turbotools.compare.likeness import AGREE, UNLIKE, Likeness
from turbotools.compare.lines import LineJudge

_NEAR_LINES = 8
_FAR_SAMPLES = 16
_CLEAR_GAIN = 0.5  # grades a line, over the far samples
_LOOK_BACK = 64
_LEAST_RESEMBLANCE = 0.5
_MOST_TRIALS_A_LINE = 12


class Step(NamedTuple):
    """Lines that do not agree: a pair to compare value by value, or stretches with no partner."""

    olds: range
    news: range
    paired: bool


class _Pair(NamedTuple):
    i: int
    j: int
    grade: int


def align(judge: LineJudge) -> Iterator[Step]:
    """Yield, in order, all the lines that do not agree."""
    start, old_end, new_end = 0, len(judge.archived), len(judge.new)
    while start < min(old_end, new_end) and judge.agree(start, start):
        start += 1
    while start < min(old_end, new_end) and judge.agree(old_end - 1, new_end - 1):
        old_end, new_end = old_end - 1, new_end - 1
    pairs = []
    if start < min(old_end, new_end):
        pairs = _Walk(judge, old_end, new_end).pairs_from(start)
    i = j = start
    for pair in [*pairs, _Pair(old_end, new_end, AGREE)]:
        if pair.grade == UNLIKE:
            continue
        if pair.i > i or pair.j > j:
            yield from _pair_leftovers(judge, range(i, pair.i), range(j, pair.j))
        i, j = pair.i + 1, pair.j + 1
        if pair.grade != AGREE:
            yield Step(range(pair.i, i), range(pair.j, j), True)


class _Walk:
    def __init__(self, judge: LineJudge, old_end: int, new_end: int) -> None:
        self._likeness = Likeness(judge)
        self._grade = self._likeness.grade
        self._resemblance = judge.resemblance
        self._old_end, self._new_end = old_end, new_end

    def pairs_from(self, start: int) -> list[_Pair]:
        pairs: list[_Pair] = []
        i = j = start
        misses = 0
        while i < self._old_end and j < self._new_end:
            grade = self._grade(i, j)
            misses = 0 if grade == AGREE else misses + 1
            if misses and (shift := self._best_shift(i, j, grade, misses)):
                self._move_gap_back(pairs, i, j, shift)
                i, j = _shifted(i, j, shift)
                grade = self._grade(i, j)
            pairs.append(_Pair(i, j, grade))
            i, j = i + 1, j + 1
        if left := (self._new_end - j) - (self._old_end - i):
            self._move_gap_back(pairs, i, j, left)
        return self._straight_if_better(pairs, start)

    def _best_shift(self, i: int, j: int, grade: int, misses: int) -> int:
        """Return the number of new lines (or, if negative, archived lines) to pass over."""
        olds, news = self._old_end - i, self._new_end - j
        shifts = self._likeness.shifts(i, j, grade)
        if misses.bit_count() == 1:  # ever wider and ever more seldom, for lines no key finds
            shifts.update(range(-2 * misses, 2 * misses + 1), [news - olds])
        best, best_merit = 0, (0.0, 0)
        hopeful = [
            shift
            for shift in shifts
            if -olds < shift < news and self._grade(*_shifted(i, j, shift)) > grade
        ]
        for shift in sorted(hopeful, key=abs)[:_MOST_TRIALS_A_LINE]:
            needed = 0 < shift <= news - olds or news - olds <= shift < 0
            merit = self._merit(i, j, shift, needed), needed
            if merit[0] and merit > best_merit:
                best, best_merit = shift, merit
        return best

    def _merit(self, i: int, j: int, shift: int, needed: bool) -> float:
        """Return how well the pages run on after a shift, or 0 if they do as well without it.

        A shift is `needed` if the lengths of the pages call for it anyway.
        """
        length = abs(shift)
        near = range(_NEAR_LINES)
        stride = (1 + length // _FAR_SAMPLES) | 1  # odd, so as not to keep step with paired lines
        far = range(_NEAR_LINES, _NEAR_LINES + stride * _FAR_SAMPLES, stride)
        there = _shifted(i, j, shift)
        near_grades = self._grades(*there, near)
        gains = list(accumulate(map(sub, near_grades, self._grades(i, j, near))))
        if gains[-1] <= 0 and max(gains) <= AGREE * length:
            return 0
        far_grade = sum(self._grades(*there, far)) / _FAR_SAMPLES
        far_gain = far_grade - sum(self._grades(i, j, far)) / _FAR_SAMPLES
        # In a page that repeats itself, passing over a changed line always gains that line.
        worthwhile = (
            max(gains) > AGREE * length
            or far_gain >= _CLEAR_GAIN
            or (needed and far_gain > -_CLEAR_GAIN and gains[-1] > min(length - 1, AGREE))
        )
        nearness = 1 / (1 + length.bit_length())
        return sum(near_grades) / _NEAR_LINES + far_grade / 2 + nearness if worthwhile else 0

    def _grades(self, i: int, j: int, offsets: range) -> list[int]:
        return [self._grade(i + offset, j + offset) for offset in offsets]

    def _move_gap_back(self, pairs: list[_Pair], i: int, j: int, shift: int) -> None:
        """Pair the last lines anew where they fit better after the gap than before it."""
        moved: list[_Pair] = []
        gain = best_gain = 0.0
        best_count = 0
        for count, pair in enumerate(reversed(pairs[-_LOOK_BACK:]), 1):
            if (pair.i, pair.j) != (i - count, j - count) or gain < best_gain - 2 * AGREE:
                break
            there = _shifted(pair.i, pair.j, shift)
            moved.append(_Pair(*there, self._grade(*there)))
            gain += self._fit(moved[-1]) - self._fit(pair)
            if gain > best_gain:
                best_gain, best_count = gain, count
        if best_count:
            pairs[-best_count:] = reversed(moved[:best_count])

    def _fit(self, pair: _Pair) -> float:
        if pair.grade == AGREE:
            return AGREE
        return (pair.grade + AGREE * self._resemblance(pair.i, pair.j)) / 2

    def _straight_if_better(self, pairs: list[_Pair], start: int) -> list[_Pair]:
        """Prefer line against line, where the lengths allow it and it fits as well."""
        lines = range(start, self._old_end)
        if self._old_end != self._new_end or len(pairs) == len(lines):
            return pairs
        straight = [_Pair(index, index, self._grade(index, index)) for index in lines]
        return max(straight, pairs, key=lambda chosen: sum(pair.grade for pair in chosen))


def _shifted(i: int, j: int, shift: int) -> tuple[int, int]:
    return (i, j + shift) if shift > 0 else (i - shift, j)


def _pair_leftovers(judge: LineJudge, olds: range, news: range) -> Iterator[Step]:
    """Pair the lines that resemble each other, as when a word was changed; the rest are blocks."""
    i, j = olds.start, news.start
    for old, new in [*_resembling(judge, olds, news), (olds.stop, news.stop)]:
        if old > i or new > j:
            yield Step(range(i, old), range(j, new), False)
        i, j = old + 1, new + 1
        if old < olds.stop and not judge.agree(old, new):
            yield Step(range(old, i), range(new, j), True)


def _resembling(judge: LineJudge, olds: range, news: range) -> list[tuple[int, int]]:
    def worth(i: int, j: int) -> float:
        share = judge.resemblance(i, j)
        return share if share >= _LEAST_RESEMBLANCE else judge.agree(i, j)

    if len(olds) == len(news) == 1:
        old, new = judge.parts(olds[0], news[0])
        if len(old) == len(new):
            return [(olds[0], news[0])]
    if len(olds) * len(news) > _MOST_TRIALS_A_LINE * (len(olds) + len(news)):
        return [(i, j) for i, j in zip(olds, news, strict=False) if worth(i, j)]
    # For each count of new lines used, the best total so far and its pairs.
    best: list[tuple[float, list[tuple[int, int]]]] = [(0.0, [])] * (len(news) + 1)
    for i in olds if news else ():
        row = best[:1]
        for used, j in enumerate(news):
            choices = [row[-1], best[used + 1]]
            if share := worth(i, j):
                choices.append((best[used][0] + share, [*best[used][1], (i, j)]))
            row.append(max(choices, key=lambda choice: choice[0]))
        best = row
    return best[-1][1]
