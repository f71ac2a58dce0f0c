"""Finding which new line belongs with which archived line.

The usual longest common subsequence does not serve: numbers need only be close, and on a page that
differs everywhere it takes quadratic time. So the pages go through a fixed list of passes, the
surest first. Each pairs what it can in the stretches that the passes before it left open, and sees
a line once, which keeps the time near linear.

A poor alignment makes the report longer. It cannot hide a difference, because `steps_between`
reports every line that is not in a pair which the judge has passed.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import accumulate, chain
from math import inf
from operator import add
from typing import NamedTuple

from turbotools.compare import sequences
from turbotools.compare.lines.judge import LineJudge
from turbotools.compare.sequences import Indexes, Pair, Pass
from turbotools.compare.tokens import Parts, split

# All that a number can be spelt with, exponent letters included, and the blank.
_NUMERALS = b"0123456789.+-*EeDd "
_EXPONENT = re.compile(rb"[EeDd][-+ ]?\d\d")
_FIELD = re.compile(rb"\d+\.?\d*|\.\d+|\*\*+")
_LAST_DIGIT_DROPPED = re.compile(rb"[1-9]\d*(?=\d)")
_TWO_DIGITS = re.compile(rb"([1-9]\d?)\d*")
_MOST_TRIALS = 24 * 24  # pairs of lines, in a stretch that is searched in full
_FEW_TRIALS = 16
_LEAST_RESEMBLANCE = 0.5
_MOST_WORTH_IF_DIFFERENT = 0.9  # a pair that agrees is worth 1


class Keys(NamedTuple):
    """Hashes of a line, from strict to loose. They steer the alignment, and decide no verdict."""

    text: int  # all but the spacing
    fine: int  # the wording, and each number without its last digit
    rough: int  # the wording, and the first two digits of each number
    wording: int  # with the count of numbers, which tells one table's rows from another's


def keys_of(line: str, numbers_only: bool) -> Keys:
    """Return the keys. Where only numbers count, the words are left out."""
    text = (" ".join(split(line)[1::2]) if numbers_only else line).encode(errors="replace")
    mantissas = _EXPONENT.sub(b" ", text)
    wording = hash((text.translate(None, _NUMERALS), len(_FIELD.findall(mantissas))))
    digits = mantissas.replace(b".", b"")
    return Keys(
        hash(text.replace(b" ", b"")),
        hash((wording, *_LAST_DIGIT_DROPPED.findall(digits))),
        hash((wording, *_TWO_DIGITS.findall(digits))),
        wording,
    )


class Step(NamedTuple):
    """Lines that do not agree: a pair to compare value by value, or stretches with no partner."""

    olds: range
    news: range
    paired: bool


def steps_between(
    pairs: Iterable[Pair], olds: range, news: range, agree: Callable[[int, int], bool]
) -> Iterator[Step]:
    """Yield, in order, all the lines that are not in a pair that agrees."""
    i, j = olds.start, news.start
    for old, new in chain(pairs, [(olds.stop, news.stop)]):
        if old > i or new > j:
            yield Step(range(i, old), range(j, new), False)
        i, j = old + 1, new + 1
        if old in olds and not agree(old, new):
            yield Step(range(old, i), range(new, j), True)


class LineAligner:
    """Pairs the lines of the judge's two pages."""

    def __init__(self, judge: LineJudge) -> None:
        self._judge = judge
        self._agreeing_ends: Pass = partial(sequences.agreeing_ends, judge.agree)
        self._keys_of = cache(partial(keys_of, numbers_only=judge.options.numbers_only))

    def pairs(self, olds: Indexes, news: Indexes) -> Iterator[Pair]:
        passes = [self._agreeing_ends, self._by_keys, self._agreeing_ends, self._resembling]
        if self._judge.options.is_lenient:
            passes.insert(1, self._line_for_line)
        return sequences.in_turn(passes, olds, news)

    def _line_for_line(self, olds: Indexes, news: Indexes) -> list[Pair]:
        """Pair straight across if the wording allows it.

        Where a loop prints many like lines, round-off can make a line equal to the wrong one.
        """
        if len(olds) != len(news):
            return []
        same = all(
            old.wording == new.wording for old, new in zip(*self.keys(olds, news), strict=True)
        )
        return [(k, k) for k in range(len(olds))] if same else []

    def _by_keys(self, olds: Indexes, news: Indexes) -> Iterator[Pair]:
        """Pair lines by their keys. Those whose wording the other side lacks are left out."""
        old_keys, new_keys = self.keys(olds, news)
        shared = {keys.wording for keys in old_keys} & {keys.wording for keys in new_keys}
        searches: list[Pass] = [
            self._unique_lines,
            # A short run may be common by chance, so the long ones are taken first.
            partial(self._runs, lambda keys: keys.text, 32),
            partial(self._runs, lambda keys: keys.rough, 16),
            partial(self._runs, lambda keys: keys.rough, 8),
            self._one_gap,
            partial(self._runs, lambda keys: keys.wording, 4),
        ]
        for i, j in sequences.in_turn(
            [each for search in searches for each in (search, self._agreeing_ends)],
            [i for i, keys in zip(olds, old_keys, strict=True) if keys.wording in shared],
            [j for j, keys in zip(news, new_keys, strict=True) if keys.wording in shared],
        ):
            yield i - olds[0], j - news[0]

    def _unique_lines(self, olds: Indexes, news: Indexes) -> list[Pair]:
        """Pair the lines that stand once on each side, as a patience diff does."""
        old, new = self.keys(olds, news)

        def has_like_neighbour(match: Pair) -> bool:  # else it is a message that has moved
            i, j = match
            sides = (k for k in (-1, 1) if 0 <= i + k < len(old) and 0 <= j + k < len(new))
            return any(old[i + k].rough == new[j + k].rough for k in sides)

        def matches(key: Callable[[Keys], int]) -> set[Pair]:
            return set(sequences.unique_matches(list(map(key, old)), list(map(key, new))))

        found = matches(lambda keys: keys.text) | matches(lambda keys: keys.rough)
        # In a table of small steps, a row that has drifted takes on the fine key of the next.
        found |= {
            (i, j)
            for i, j in matches(lambda keys: keys.fine) - found
            if self._judge.agree(olds[i], news[j])
        }
        return sequences.longest_chain(filter(has_like_neighbour, found))

    def _runs(
        self, key: Callable[[Keys], int], run: int, olds: Indexes, news: Indexes
    ) -> Iterable[Pair]:
        """Pair runs of lines with equal keys, for pages that repeat themselves."""
        if min(len(olds), len(news)) < run:
            return ()
        old, new = (list(map(key, keys)) for keys in self.keys(olds, news))
        return sequences.common_runs(old, new, run)

    def _one_gap(self, olds: Indexes, news: Indexes) -> list[Pair]:
        """Pair line with line if the wording allows it, around one gap put where it fits best."""
        old, new = self.keys(olds, news)
        most = min(len(old), len(new))
        above = [(k, k) for k in range(most)]
        below = [(len(old) - most + k, len(new) - most + k) for k in range(most)]

        def totals(pairs: list[Pair]) -> list[float]:
            fits = (
                self._worth(olds[i], news[j]) if old[i].wording == new[j].wording else -inf
                for i, j in pairs
            )
            return list(accumulate(fits, initial=0))

        if len(old) == len(new):
            return self._line_for_line(olds, news)
        if len(old) * len(new) <= _FEW_TRIALS:  # there may be a gap on each side
            return sequences.best_pairs(self._worth, olds, news)
        fits = list(map(add, totals(above), reversed(totals(below[::-1]))))
        gap = fits.index(max(fits))
        return above[:gap] + below[gap:] if fits[gap] > -inf else []

    def _resembling(self, olds: Indexes, news: Indexes) -> Iterable[Pair]:
        """Pair what is left, as where a word was changed. A long stretch goes line by line."""
        if len(olds) == len(news) == 1:
            old, new = self._judge.parts(olds[0], news[0])
            if len(old) == len(new) or _words(old) == _words(new):
                return [(0, 0)]
        if _is_short(olds, news):
            return sequences.best_pairs(self._worth, olds, news)
        return [(k, k) for k in range(min(len(olds), len(news))) if self._worth(olds[k], news[k])]

    def _worth(self, i: int, j: int) -> float:
        """Return 1 for lines that agree, less for lines that are alike, and otherwise 0."""
        old, new = self._keys_of(self._judge.archived[i]), self._keys_of(self._judge.new[j])
        if old.wording != new.wording:
            likeness = self._judge.resemblance(i, j)
        elif self._judge.agree(i, j):
            return 1
        else:  # half for the wording, and half for the numbers
            likeness = 1 if old.rough == new.rough else (1 + self._judge.resemblance(i, j)) / 2
        return _MOST_WORTH_IF_DIFFERENT * likeness if likeness >= _LEAST_RESEMBLANCE else 0

    def keys(self, olds: Indexes, news: Indexes) -> tuple[list[Keys], list[Keys]]:
        return (
            [self._keys_of(self._judge.archived[i]) for i in olds],
            [self._keys_of(self._judge.new[j]) for j in news],
        )


def _words(parts: Parts) -> list[str]:
    return "".join(parts[::2]).split()


def _is_short(olds: Indexes, news: Indexes) -> bool:
    return len(olds) * len(news) <= _MOST_TRIALS or min(len(olds), len(news)) == 1
