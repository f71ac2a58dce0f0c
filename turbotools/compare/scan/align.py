"""Pairing the items of a scan with those of the new page: by their order, then by their labels.

A pairing cannot hide a difference: every item that is not in a pair that agrees is reported.
"""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from turbotools.compare import excerpt, sequences
from turbotools.compare.page.page import Page
from turbotools.compare.scan.items import Item
from turbotools.compare.scan.judge import ItemJudge, form
from turbotools.compare.sequences import Indexes, Pair, Pass

RUN = 4  # items in a row, which together tell one place on a page from another

_MOST_TRIALS = 80 * 80  # pairs of items, in a stretch that is searched in full
_FARTHEST_MOVE = 12  # items
_FIRST_DIGITS = re.compile(r"[1-9]\.?\d?")


class ItemAligner:
    """Pairs the judge's two lists of items."""

    def __init__(self, judge: ItemJudge) -> None:
        self._judge = judge
        sides = judge.archived, judge.new
        self.exact = [[hash(item.text) for item in side] for side in sides]
        self.rough = [[_rough_key(item) for item in side] for side in sides]
        forms = [[hash((form(item), item.key)) for item in side] for side in sides]
        ends: Pass = partial(sequences.agreeing_ends, judge.agree)
        self._passes: list[Pass] = [
            partial(_straight_across, forms),
            partial(self._unique_runs, self.exact),
            ends,
            partial(self._unique_runs, self.rough),
            ends,
            self._best_if_short,
            partial(self._nearest_runs, self.exact, 4 * RUN),
            partial(self._nearest_runs, self.rough, 2 * RUN),
            self._best_if_short,
            partial(self._nearest_runs, forms, RUN),
            self._best_if_short,
        ]

    def in_order(self, olds: Indexes, news: Indexes) -> list[Pair]:
        """Return pairs that rise in both lists."""
        pairs = sequences.in_turn(self._passes, olds, news)
        return [(i, j) for i, j in pairs if self._judge.worth(i, j)]

    def pairs(self, olds: range, news: range) -> list[Pair]:
        """Return the pairs in the order of the archive. Those of one label rise in both lists.

        So values may have been moved about within a case, but not from one case to another.
        """
        partners = dict(self.in_order(olds, news))
        old, new = self._judge.archived, self._judge.new
        old_groups = _by_label((i, new[partners[i]] if i in partners else old[i]) for i in olds)
        new_groups = _by_label((j, new[j]) for j in news)
        for label in old_groups.keys() & new_groups.keys():
            old_group, new_group = old_groups[label], new_groups[label]
            by_order = [(i, partners[i]) for i in old_group if i in partners]
            if len(by_order) == len(old_group) == len(new_group):
                continue
            by_label = self.in_order(old_group, new_group)
            if self._total_worth(by_label) > self._total_worth(by_order):
                for i, _ in by_order:
                    del partners[i]
                partners.update(by_label)
        return sorted(partners.items())

    def _total_worth(self, pairs: list[Pair]) -> float:
        return round(sum(self._judge.worth(i, j) for i, j in pairs), 6)

    def _unique_runs(self, keys: list[list[int]], olds: Indexes, news: Indexes) -> list[Pair]:
        """Pair the first items of the runs that stand once in each list."""
        old, new = runs([keys[0][i] for i in olds]), runs([keys[1][j] for j in news])
        matches = sequences.unique_matches(old, new)
        return sequences.longest_chain(
            (i, j) for i, j in matches if self._judge.worth(olds[i], news[j])
        )

    def _nearest_runs(
        self, keys: list[list[int]], run: int, olds: Indexes, news: Indexes
    ) -> Iterable[Pair]:
        if _is_short(olds, news):
            return ()
        return sequences.common_runs([keys[0][i] for i in olds], [keys[1][j] for j in news], run)

    def _best_if_short(self, olds: Indexes, news: Indexes) -> list[Pair]:
        return sequences.best_pairs(self._judge.worth, olds, news) if _is_short(olds, news) else []


def runs(keys: Sequence[int]) -> list[int]:
    """Return a key for each run of `RUN` items, under the index of its first."""
    return [hash(tuple(keys[start : start + RUN])) for start in range(len(keys) - RUN + 1)]


def _straight_across(forms: list[list[int]], olds: Indexes, news: Indexes) -> list[Pair]:
    """Pair item with item if the two lists have the same labels and fields throughout."""
    same = [forms[0][i] for i in olds] == [forms[1][j] for j in news]
    return [(k, k) for k in range(len(olds))] if same else []


def _rough_key(item: Item) -> int:
    digits = _FIRST_DIGITS.search(item.text) if item.is_number else None
    return hash(digits[0] if digits else item.text[:2])


def _is_short(olds: Indexes, news: Indexes) -> bool:
    return len(olds) * len(news) <= _MOST_TRIALS or min(len(olds), len(news)) <= RUN


def _by_label(items: Iterable[tuple[int, Item]]) -> dict[str, list[int]]:
    groups = defaultdict(list)
    for index, item in items:
        if item.key and item.kind != "ordinal":
            groups[item.key].append(index)
    return groups


class Matching(NamedTuple):
    """All indexes are into the judge's two lists."""

    partners: dict[int, int]  # of the archive's items
    moved: set[int]  # those of the archive whose value was found nearby, not in its own place
    olds: range
    news: range


def match(judge: ItemJudge, *, is_excerpt: bool) -> Matching:
    aligner = ItemAligner(judge)
    olds, news = range(len(judge.archived)), range(len(judge.new))
    if is_excerpt:
        old_keys, new_keys = (
            list(zip(_padded_runs(exact), _padded_runs(rough), strict=True))
            for exact, rough in zip(aligner.exact, aligner.rough, strict=True)
        )
        pairs, olds, news = excerpt.locate(old_keys, new_keys, aligner.pairs, judge.agree)
        olds, news = _to_line_ends(judge.archived, olds), _to_line_ends(judge.new, news)
    else:
        pairs = aligner.pairs(olds, news)
    partners = dict(pairs)
    moved = _pair_moved_values(judge, partners, olds, news)
    return Matching(partners, moved, olds, news)


def lines_inside(
    page: Page, items: list[Item], inside: range, part: Page, in_part: list[Item]
) -> range:
    """Return the lines of some items, with as many headings around them as the excerpt has."""
    if len(inside) == len(items):
        return range(len(page.lines))
    if not inside:
        return range(0)
    above, below = in_part[0].line, len(part.lines) - in_part[-1].line
    start, stop = items[inside[0]].line - above, items[inside[-1]].line + below
    return range(len(page.lines))[max(start, 0) : stop]


def _padded_runs(keys: list[int]) -> list[int]:
    """Return a key for each item. The last few, which start no run, have their own."""
    return runs(keys) + keys[max(len(keys) - RUN + 1, 0) :]


def _to_line_ends(items: list[Item], inside: range) -> range:
    """Widen a stretch to whole lines: what an excerpt lacks of a line does not lie outside it."""
    if not inside:
        return inside
    line = attrgetter("line")
    return range(
        bisect_left(items, items[inside[0]].line, key=line),
        bisect_right(items, items[inside[-1]].line, key=line),
    )


def _pair_moved_values(
    judge: ItemJudge, partners: dict[int, int], olds: range, news: range
) -> set[int]:
    """Pair values that are left over, agree, and stand near the partner of the value before."""
    free = {j for j in news if judge.new[j].kind == "value"} - set(partners.values())
    moved: set[int] = set()
    near = news.start
    for i in olds:
        if i not in partners and judge.archived[i].kind == "value":
            nearby = range(near - _FARTHEST_MOVE, near + _FARTHEST_MOVE + 1)
            if found := [j for j in nearby if j in free and judge.state_the_same(i, j)]:
                distances = [abs(j - near) for j in found]
                partners[i] = found[distances.index(min(distances))]
                free.remove(partners[i])
                moved.add(i)
        near = partners.get(i, near)
    return moved
