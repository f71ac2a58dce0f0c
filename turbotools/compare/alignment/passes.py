"""Pairing two lists by a series of passes, each in the stretches that the ones before left open."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from turbotools.compare.alignment.anchors import Pair

Indexes = Sequence[int]  # into a list of lines or of values, rising
Pass = Callable[[Indexes, Indexes], Iterable[Pair]]  # gives positions in its two arguments

_GAP_COST = 0.25  # keeps a block in one piece; a pair that agrees is worth 1
_Choice = tuple[float, tuple[Pair, ...]]  # the total worth of some pairs, and the pairs


def in_turn(passes: Sequence[Pass], olds: Indexes, news: Indexes) -> Iterator[Pair]:
    """Yield the pairs of the first pass and, between them, those of the later passes."""
    if not passes or not olds or not news:
        return
    i = j = 0
    for old, new in passes[0](olds, news):
        if old > i and new > j:
            yield from in_turn(passes[1:], olds[i:old], news[j:new])
        yield olds[old], news[new]
        i, j = old + 1, new + 1
    yield from in_turn(passes[1:], olds[i:], news[j:])


def agreeing_ends(
    agree: Callable[[int, int], bool], olds: Indexes, news: Indexes
) -> Iterator[Pair]:
    """Pair what agrees from the top down, and from the bottom up."""
    most = min(len(olds), len(news))
    top = next((k for k in range(most) if not agree(olds[k], news[k])), most)
    most -= top
    bottom = next((k for k in range(most) if not agree(olds[~k], news[~k])), most)
    yield from ((k, k) for k in range(top))
    yield from ((len(olds) - k, len(news) - k) for k in range(bottom, 0, -1))


def best_pairs(worth_of: Callable[[int, int], float], olds: Indexes, news: Indexes) -> list[Pair]:
    """Return the pairs of most worth in a short stretch, by dynamic programming."""

    def total(choice: _Choice, i: int, j: int) -> float:
        worth, pairs = choice
        return worth if pairs[-1] == (i - 1, j - 1) else worth - _GAP_COST

    # best[j] is the best choice among the archived ones so far and the first j new ones.
    best: list[_Choice] = [(0.0, ((-1, -1),))] * (len(news) + 1)
    for i, old in enumerate(olds):
        row = best[:1]
        for j, new in enumerate(news):
            choices = [row[j], best[j + 1]]
            if worth := worth_of(old, new):
                choices.append((total(best[j], i, j) + worth, (*best[j][1], (i, j))))
            row.append(max(choices, key=partial(total, i=i + 1, j=j + 1)))
        best = row
    return list(best[-1][1][1:])
