"""Two ways to match the items of two lists of keys, each in near-linear time.

Both return pairs of positions that rise in both lists.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

Pair = tuple[int, int]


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
