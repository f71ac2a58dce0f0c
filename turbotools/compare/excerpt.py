"""Finding where the shorter printout lies in the longer.

A joined listing repeats its headings, so pairing from the top would start in the wrong case. The
place is found first, by a vote of the lines (or values) that the two have in common.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from turbotools.compare.sequences import Pair

Keys = Sequence[tuple[int, int]]  # for each line or value, an exact key and a rough one
Pairing = Callable[[range, range], Iterable[Pair]]

_MOST_PLACES = 32  # that are remembered for one key
_MOST_VOTERS = 2000
_END_VOTERS = 12
_MARGIN = 8  # for what the excerpt has lost near its ends
# Pairing with the whole file finds chance matches, so it must beat a stretch by so many pairs.
_LEAST_GAIN = 4


def locate(
    old_keys: Keys, new_keys: Keys, pairing: Pairing, agree: Callable[[int, int], bool]
) -> tuple[list[Pair], range, range]:
    """Return the pairs, and the stretch of each printout that is compared: all of the shorter."""
    olds, news = range(len(old_keys)), range(len(new_keys))
    old_is_part = len(olds) <= len(news)
    part, whole = (old_keys, new_keys) if old_is_part else (new_keys, old_keys)
    best: list[Pair] = []
    best_score = -_LEAST_GAIN
    for window, penalty in _windows(part, whole):
        pairs = list(pairing(olds, window) if old_is_part else pairing(window, news))
        score = sum(agree(i, j) for i, j in pairs) - penalty
        if score > best_score:
            best, best_score = pairs, score
        if best_score == len(part):
            break
    paired = [j if old_is_part else i for i, j in best]
    inside = range(min(paired), max(paired) + 1) if paired else range(0)
    return (best, olds, inside) if old_is_part else (best, inside, news)


def _windows(part: Keys, whole: Keys) -> Iterator[tuple[range, int]]:
    """Yield the stretches of the whole to try, the narrowest first, each with its penalty."""
    places: dict[int, list[int]] = defaultdict(list)
    for index, keys in enumerate(whole):
        for key in set(keys):
            if len(places[key]) < _MOST_PLACES:
                places[key].append(index)

    def votes(voters: Iterable[int]) -> dict[int, float]:
        """Each line or value divides one vote among the offsets at which its key is found."""
        counts: dict[int, float] = defaultdict(float)
        for index in voters:
            for key in part[index]:
                for place in places.get(key, ()):
                    counts[place - index] += 1 / len(places[key])
        return counts

    overall = votes(range(0, len(part), 1 + len(part) // _MOST_VOTERS))
    if not overall:
        yield range(len(whole)), 0
        return
    offset = max(overall, key=overall.__getitem__)

    def offset_at(voters: range) -> int:
        reach = _MARGIN + len(part) // 10
        near = {each: count for each, count in votes(voters).items() if abs(each - offset) <= reach}
        return max(near, key=lambda each: (near[each], -abs(each - offset)), default=offset)

    start = offset_at(range(len(part))[:_END_VOTERS])
    stop = offset_at(range(len(part))[-_END_VOTERS:]) + len(part)
    for margin in (0, _MARGIN):
        yield range(len(whole))[max(start - margin, 0) : max(stop + margin, 0)], 0
    yield range(len(whole)), _LEAST_GAIN - 1
