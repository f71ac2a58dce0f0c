"""Which item of the new page is paired with each item of a scan, and which items are compared."""

from bisect import bisect_left, bisect_right
from operator import attrgetter
from typing import NamedTuple

from turbotools.compare.alignment import excerpt
from turbotools.compare.page import Page
from turbotools.compare.scan.items import Item
from turbotools.compare.scan.judge import ItemJudge
from turbotools.compare.scan.pairing import RUN, ItemAligner, runs

_FARTHEST_MOVE = 12  # items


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


def lines_inside(old: Page, new: Page, judge: ItemJudge, matching: Matching) -> tuple[range, range]:
    """Return the indexes of the lines of each page that are compared."""
    return (
        _lines(old, judge.archived, matching.olds, new, judge.new),
        _lines(new, judge.new, matching.news, old, judge.archived),
    )


def _lines(page: Page, items: list[Item], inside: range, part: Page, in_part: list[Item]) -> range:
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
