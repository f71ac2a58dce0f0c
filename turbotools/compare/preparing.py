"""From two stored printouts to the two pages that are compared."""

import re

from turbotools.compare import wrapping
from turbotools.compare.banners import banner_lines
from turbotools.compare.options import Options
from turbotools.compare.page import Page, read_pages
from turbotools.compare.recognition import recognise
from turbotools.compare.tally import Tally


def whole_pages(
    archived: list[str], new: list[str], options: Options, tally: Tally
) -> tuple[Page, Page]:
    """Return the pages as they were printed, with nothing set aside."""
    if options.is_lenient or options.numbers_only:
        archived, in_archived = wrapping.rejoined(archived, new)
        new, in_new = wrapping.rejoined(new, archived)
        tally.set_aside["rejoined_lines"] += in_archived + in_new
    old, now = read_pages(archived, new, options)
    # The new page is the cleaner. But a joined listing may hold other programs than its excerpt.
    first, second = (
        (old, now) if options.excerpt and len(old.lines) < len(now.lines) else (now, old)
    )
    tally.program = recognise(first.lines) or recognise(second.lines) or ""
    return old, now


def compared_pages(old: Page, new: Page, options: Options, tally: Tally) -> tuple[Page, Page]:
    """Return the pages without the lines that the options set aside."""
    if options.ignore:
        old_lines, new_lines = _matching(old, options.ignore), _matching(new, options.ignore)
        tally.set_aside["ignored_lines"] += len(old_lines) + len(new_lines)
        old, new = old.without(old_lines), new.without(new_lines)
    if options.is_lenient:
        old_lines = banner_lines(old, new, is_archive=True)
        new_lines = banner_lines(new, old, is_archive=False)
        tally.set_aside["banner_lines"] += len(old_lines) + len(new_lines)
        old, new = old.without(old_lines), new.without(new_lines)
    return old, new


def _matching(page: Page, patterns: tuple[str, ...]) -> set[int]:
    """Search each line with and without its indent, since the indent is not compared."""
    searches = [re.compile(pattern).search for pattern in patterns]
    return {
        index
        for index, line in enumerate(page.lines)
        if any(search(line) or search(line.lstrip()) for search in searches)
    }
