"""Finding which new line answers to which archived line.

The usual longest common subsequence does not serve: numbers need only be close, and on a page that
differs everywhere it takes quadratic time. So the pages go through a fixed list of passes, the
surest first. Each pairs what it can in the stretches that the passes before it left open, and sees
a line once, which keeps the time near linear.

An alignment can only be more or less telling. It cannot hide a difference, because `align` reports
every line that is not in a pair which the judge has passed.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import accumulate, chain
from math import inf
from operator import add
from typing import NamedTuple

from turbotools.compare.alignment.anchors import Pair, common_runs, longest_chain, unique_matches
from turbotools.compare.alignment.keys import Keys, keys_of
from turbotools.compare.lines import LineJudge

_MOST_TRIALS = 24 * 24  # pairs of lines, in a stretch that is searched in full
_LEAST_RESEMBLANCE = 0.5
# A pair that agrees is worth 1.
_MOST_WORTH_IF_DIFFERENT = 0.9
_GAP_COST = 0.25  # keeps a block in one piece

Lines = Sequence[int]  # indexes into a page, rising
Pass = Callable[[Lines, Lines], Iterable[Pair]]  # gives positions in its two arguments
_Choice = tuple[float, tuple[Pair, ...]]  # some pairs, after their total worth


class Step(NamedTuple):
    """Lines that do not agree: a pair to compare value by value, or stretches with no partner."""

    olds: range
    news: range
    paired: bool


def align(judge: LineJudge) -> Iterator[Step]:
    """Yield, in order, all the lines that do not agree."""
    olds, news = range(len(judge.archived)), range(len(judge.new))
    i = j = 0
    for old, new in chain(_Aligner(judge).pairs(olds, news), [(olds.stop, news.stop)]):
        if old > i or new > j:
            yield Step(range(i, old), range(j, new), False)
        i, j = old + 1, new + 1
        if old in olds and not judge.agree(old, new):
            yield Step(range(old, i), range(new, j), True)


class _Aligner:
    def __init__(self, judge: LineJudge) -> None:
        self._judge = judge
        self._keys_of = cache(partial(keys_of, numbers_only=judge.options.numbers_only))

    def pairs(self, olds: Lines, news: Lines) -> Iterator[Pair]:
        passes = [self._agreeing_ends, self._by_keys, self._agreeing_ends, self._resembling]
        return _in_turn(passes, olds, news)

    def _by_keys(self, olds: Lines, news: Lines) -> Iterator[Pair]:
        """Pair lines by their keys. Those whose wording the other side lacks are left out."""
        old_keys, new_keys = self._keys(olds, news)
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
        for i, j in _in_turn(
            [each for search in searches for each in (search, self._agreeing_ends)],
            [i for i, keys in zip(olds, old_keys, strict=True) if keys.wording in shared],
            [j for j, keys in zip(news, new_keys, strict=True) if keys.wording in shared],
        ):
            yield i - olds[0], j - news[0]

    def _agreeing_ends(self, olds: Lines, news: Lines) -> Iterator[Pair]:
        """Pair the lines that agree from the top down, and from the bottom up."""
        agree, most = self._judge.agree, min(len(olds), len(news))
        top = next((k for k in range(most) if not agree(olds[k], news[k])), most)
        most -= top
        bottom = next((k for k in range(most) if not agree(olds[~k], news[~k])), most)
        yield from ((k, k) for k in range(top))
        yield from ((len(olds) - k, len(news) - k) for k in range(bottom, 0, -1))

    def _unique_lines(self, olds: Lines, news: Lines) -> list[Pair]:
        """Pair the lines that stand once on each side, as a patience diff does."""
        old, new = self._keys(olds, news)

        def has_like_neighbour(match: Pair) -> bool:  # else it is a message that has moved
            i, j = match
            sides = (k for k in (-1, 1) if 0 <= i + k < len(old) and 0 <= j + k < len(new))
            return any(old[i + k].rough == new[j + k].rough for k in sides)

        def matches(key: Callable[[Keys], int]) -> set[Pair]:
            return set(unique_matches(list(map(key, old)), list(map(key, new))))

        found = matches(lambda keys: keys.text) | matches(lambda keys: keys.rough)
        # In a table of small steps, a row that has drifted takes on the fine key of the next.
        found |= {
            (i, j)
            for i, j in matches(lambda keys: keys.fine) - found
            if self._judge.agree(olds[i], news[j])
        }
        return longest_chain(filter(has_like_neighbour, found))

    def _runs(
        self, key: Callable[[Keys], int], run: int, olds: Lines, news: Lines
    ) -> Iterable[Pair]:
        """Pair runs of lines with equal keys, for pages that repeat themselves."""
        if min(len(olds), len(news)) < run:
            return ()
        old, new = (list(map(key, keys)) for keys in self._keys(olds, news))
        return common_runs(old, new, run)

    def _one_gap(self, olds: Lines, news: Lines) -> list[Pair]:
        """Pair line with line if the wording allows it, around one gap put where it fits best."""
        old, new = self._keys(olds, news)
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
            return above if all(old[k].wording == new[k].wording for k in range(most)) else []
        fits = list(map(add, totals(above), reversed(totals(below[::-1]))))
        gap = fits.index(max(fits))
        return above[:gap] + below[gap:] if fits[gap] > -inf else []

    def _resembling(self, olds: Lines, news: Lines) -> Iterable[Pair]:
        """Pair what is left, as where a word was changed. A long stretch goes line by line."""
        if len(olds) == len(news) == 1:
            old, new = self._judge.parts(olds[0], news[0])
            if len(old) == len(new):
                return [(0, 0)]
        if _is_short(olds, news):
            return self._best_pairs(olds, news)
        return [(k, k) for k in range(min(len(olds), len(news))) if self._worth(olds[k], news[k])]

    def _best_pairs(self, olds: Lines, news: Lines) -> list[Pair]:
        """Return the pairs of most worth in a short stretch, by dynamic programming."""

        def total(choice: _Choice, i: int, j: int) -> float:
            worth, pairs = choice
            return worth if pairs[-1] == (i - 1, j - 1) else worth - _GAP_COST

        # best[j] is the best choice among the archived lines so far and the first j new lines.
        best: list[_Choice] = [(0.0, ((-1, -1),))] * (len(news) + 1)
        for i, old in enumerate(olds):
            row = best[:1]
            for j, new in enumerate(news):
                choices = [row[j], best[j + 1]]
                if worth := self._worth(old, new):
                    choices.append((total(best[j], i, j) + worth, (*best[j][1], (i, j))))
                row.append(max(choices, key=partial(total, i=i + 1, j=j + 1)))
            best = row
        return list(best[-1][1][1:])

    def _worth(self, i: int, j: int) -> float:
        """Return 1 for lines that agree, less for lines that are alike, and otherwise 0."""
        old, new = self._keys_of(self._judge.archived[i]), self._keys_of(self._judge.new[j])
        if old.wording != new.wording:
            share = self._judge.resemblance(i, j)
        elif self._judge.agree(i, j):
            return 1
        else:  # half for the wording, and half for the numbers
            share = 1 if old.rough == new.rough else (1 + self._judge.resemblance(i, j)) / 2
        return _MOST_WORTH_IF_DIFFERENT * share if share >= _LEAST_RESEMBLANCE else 0

    def _keys(self, olds: Lines, news: Lines) -> tuple[list[Keys], list[Keys]]:
        return (
            [self._keys_of(self._judge.archived[i]) for i in olds],
            [self._keys_of(self._judge.new[j]) for j in news],
        )


def _is_short(olds: Lines, news: Lines) -> bool:
    return len(olds) * len(news) <= _MOST_TRIALS or min(len(olds), len(news)) == 1


def _in_turn(passes: Sequence[Pass], olds: Lines, news: Lines) -> Iterator[Pair]:
    """Yield the pairs of the first pass and, between them, those of the later passes."""
    if not passes or not olds or not news:
        return
    i = j = 0
    for old, new in passes[0](olds, news):
        if old > i and new > j:
            yield from _in_turn(passes[1:], olds[i:old], news[j:new])
        yield olds[old], news[new]
        i, j = old + 1, new + 1
    yield from _in_turn(passes[1:], olds[i:], news[j:])
