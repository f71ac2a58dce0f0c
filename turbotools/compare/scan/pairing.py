"""Pairing the items of a scan with those of the new page: by their order, then by their labels.

A pairing cannot hide a difference: every item that is not in a pair that agrees is reported.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

from turbotools.compare.alignment.anchors import Pair, common_runs, longest_chain, unique_matches
from turbotools.compare.alignment.passes import Indexes, Pass, agreeing_ends, best_pairs, in_turn
from turbotools.compare.scan.items import Item
from turbotools.compare.scan.judge import ItemJudge, form

RUN = 4  # items in a row, which together tell one place on a page from another

_MOST_TRIALS = 80 * 80  # pairs of items, in a stretch that is searched in full
_FIRST_DIGITS = re.compile(r"[1-9]\.?\d?")


class ItemAligner:
    """Pairs the judge's two lists of items."""

    def __init__(self, judge: ItemJudge) -> None:
        self._judge = judge
        sides = judge.archived, judge.new
        self.exact = [[hash(item.text) for item in side] for side in sides]
        self.rough = [[_rough_key(item) for item in side] for side in sides]
        forms = [[hash((form(item), item.key)) for item in side] for side in sides]
        ends: Pass = partial(agreeing_ends, judge.agree)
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
        pairs = in_turn(self._passes, olds, news)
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
        matches = unique_matches(old, new)
        return longest_chain((i, j) for i, j in matches if self._judge.worth(olds[i], news[j]))

    def _nearest_runs(
        self, keys: list[list[int]], run: int, olds: Indexes, news: Indexes
    ) -> Iterable[Pair]:
        if _is_short(olds, news):
            return ()
        return common_runs([keys[0][i] for i in olds], [keys[1][j] for j in news], run)

    def _best_if_short(self, olds: Indexes, news: Indexes) -> list[Pair]:
        return best_pairs(self._judge.worth, olds, news) if _is_short(olds, news) else []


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
