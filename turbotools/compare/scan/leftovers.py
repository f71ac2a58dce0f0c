"""Reporting the items that only one page has: one by one, or as a block if they are many."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby

from turbotools.compare.difference import Difference
from turbotools.compare.finding import Finding, block
from turbotools.compare.options import Options
from turbotools.compare.page import Page
from turbotools.compare.scan.items import Item, place_of
from turbotools.compare.scan.judge import ItemJudge
from turbotools.compare.scan.matching import Matching
from turbotools.compare.scan.naming import names_of

_FEWEST_ITEMS_IN_BLOCK = 20
_FEWEST_LINES_IN_BLOCK = 4


def findings(
    old: Page, new: Page, judge: ItemJudge, matching: Matching, options: Options
) -> Iterator[Finding]:
    """Yield what the new page lacks, and then what the archive lacks."""
    pairs = matching.partners.items()
    in_new = {i: judge.new[j].line for i, j in pairs}
    for lines, after, item, name in _without_partner(old, judge.archived, matching.olds, in_new):
        if item is None:
            yield block(old, lines, new, range(after + 1, after + 1), full=options.full)
        else:
            numbers = old.line_numbers[item.line], new.line_number(after)
            difference = Difference(
                "value" if item.is_number else "text", *numbers, item.text, "", name
            )
            yield Finding(difference, place_of(old, item), None)
    in_old = {j: judge.archived[i].line for i, j in pairs}
    for lines, after, item, name in _without_partner(new, judge.new, matching.news, in_old):
        if item is None:
            yield block(old, range(after + 1, after + 1), new, lines, full=options.full)
        else:
            numbers = old.line_number(after), new.line_numbers[item.line]
            difference = Difference(
                "value" if item.is_number else "text", *numbers, "", item.text, name
            )
            yield Finding(difference, None, place_of(new, item))


def _without_partner(
    page: Page, items: list[Item], inside: range, partner_lines: dict[int, int]
) -> Iterator[tuple[range, int, Item | None, str]]:
    """Yield the lines, the other page's line before them, and the item (None for a block) and name.

    An ordinal without a partner belongs to a damaged heading, and is not reported.
    """
    stretches = [
        alone
        for paired, group in groupby(inside, partner_lines.__contains__)
        if not paired and (alone := [index for index in group if items[index].kind != "ordinal"])
    ]
    singles = (index for alone in stretches if not _is_block(items, alone) for index in alone)
    names = names_of(page, items, singles)
    with_partner = sorted(partner_lines)
    for alone in stretches:
        before = bisect_left(with_partner, alone[0])
        after = partner_lines[with_partner[before - 1]] if before else -1
        lines = range(items[alone[0]].line, items[alone[-1]].line + 1)
        if _is_block(items, alone):
            yield lines, after, None, ""
        else:
            yield from ((lines, after, items[index], names[index]) for index in alone)


def _is_block(items: list[Item], alone: list[int]) -> bool:
    """Whether the items are many. Lines that OCR took apart, one item to each, make no block."""
    lines = len({items[index].line for index in alone})
    return len(alone) >= _FEWEST_ITEMS_IN_BLOCK and _FEWEST_LINES_IN_BLOCK <= lines < len(alone)
