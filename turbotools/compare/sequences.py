"""Pairing the members of two lists, be they lines or values.

A pass pairs what it can, as positions that rise in both lists. `in_turn` gives each later pass the
stretches that are still open. All but `best_pairs` take near-linear time.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

Pair = tuple[int, int]
Indexes = Sequence[int]  # into a list of lines or of values, rising
Pass = Callable[[Indexes, Indexes], Iterable[Pair]]  # gives positions in its two arguments

_GAP_COST = 0.25  # keeps a block in one piece; a pair that agrees is worth 1
_Choice = tuple[float, tuple[Pair, ...]]  # the total worth of some pairs, and the pairs


def unique_matches(old: Sequence[int], new: Sequence[int]) -> Iterator[Pair]:
    """Yield the positions of the keys that stand just once in each list, in any order."""
    in_old, in_new = Counter(old), Counter(new)
    places = {key: j for j, key in enumerate(new) if in_new[key] == 1 == in_old.get(key)}
    return ((i, places[key]) for i, key in enumerate(old) if key in places)


def longest_chain(matches: Iterable[Pair]) -> list[Pair]:
    """Return the most matches that do not cross, by patience sorting."""
    ends: list[Pair] = []  # ends[n] is the lowest end of a chain of n + 1 matches
    before: dict[Pair, Pair] = {}
    for match in sorted(matches, key=lambda match: (match[0], -match[1])):
        length = bisect_left(ends, match[1], key=lambda end: end[1])
        if length:
            before[match] = ends[length - 1]
        ends[length : length + 1] = [match]
    chain = ends[-1:]
    for _ in ends[1:]:
        chain.append(before[chain[-1]])
    return chain[::-1]


def common_runs(old: Sequence[int], new: Sequence[int], run: int) -> Iterator[Pair]:
    """Walk both lists in step. Where they differ, go on from the nearest `run` keys in common."""
    i = j = 0
    while start := _nearest_run(old, new, i, j, run):
        i, j = start
        yield start
        i, j = i + 1, j + 1
        while i < len(old) and j < len(new) and old[i] == new[j]:
            yield i, j
            i, j = i + 1, j + 1


def _nearest_run(old: Sequence[int], new: Sequence[int], i: int, j: int, run: int) -> Pair | None:
    """Search onward from (i, j), for a time in proportion to the keys that are passed over."""
    surplus = (len(new) - j) - (len(old) - i)

    def cost(skip: Pair) -> tuple[int, int]:
        # Any shift beyond the difference in length of the lists must be undone later, at a cost.
        shift = skip[1] - skip[0]
        detour = abs(shift) + abs(surplus - shift) - abs(surplus)
        return max(skip) + detour, abs(shift)

    seen_old: dict[int, int] = {}
    seen_new: dict[int, int] = {}
    best: Pair | None = None
    for ahead in range(max(len(old) - i, len(new) - j) - run + 1):
        if best and ahead > cost(best)[0]:
            break
        skips = [best] if best else []
        if i + ahead + run <= len(old):
            keys = hash(tuple(old[i + ahead : i + ahead + run]))
            seen_old[keys] = ahead
            skips += [(ahead, seen_new[keys])] if keys in seen_new else []
        if j + ahead + run <= len(new):
            keys = hash(tuple(new[j + ahead : j + ahead + run]))
            seen_new[keys] = ahead
            skips += [(seen_old[keys], ahead)] if keys in seen_old else []
        best = min(skips, key=cost) if skips else None
    return (i + best[0], j + best[1]) if best else None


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
