"""Naming the items of a page, as the values of a line are named."""

from collections.abc import Iterable
from itertools import groupby

from turbotools.compare.labels import Labels
from turbotools.compare.page import Page
from turbotools.compare.scan.items import Item
from turbotools.compare.tokens import spans, split

_NAMES = {"message": "message", "word": "result word"}


def names_of(page: Page, items: list[Item], wanted: Iterable[int]) -> dict[int, str]:
    """Return a name for each wanted index into `items`."""
    labels = Labels(page)
    names = {}
    for line, indexes in groupby(sorted(wanted), lambda index: items[index].line):
        parts = split(page.lines[line])
        named = list(zip(spans(parts), labels.of_line(line, parts), strict=True))
        for index in indexes:
            item = items[index]
            over = (name for (start, end), name in named if start < item.end and item.start < end)
            names[index] = _NAMES.get(item.kind) or next(over, "") or item.label or "value"
    return names
