"""Comparing two printouts from end to end: load, page, set aside, align and grade."""

import re
from collections.abc import Callable, Iterator

from turbotools.compare.comparison import Comparison
from turbotools.compare.difference import Difference, Finding, Region
from turbotools.compare.echo.judge import DeckInputs, InputJudge
from turbotools.compare.grades import LENIENT_GRADES
from turbotools.compare.lines.compare import LineComparison
from turbotools.compare.options import Options
from turbotools.compare.page import lost_columns, wrapped_lines
from turbotools.compare.page.banners import banner_lines, lacks_numbers
from turbotools.compare.page.failures import failure_lines
from turbotools.compare.page.load import endings, lines_and_warning
from turbotools.compare.page.page import Page, read_pages
from turbotools.compare.scan.compare import ScanComparison
from turbotools.compare.signatures import recognise
from turbotools.compare.tally import Reason, Tally

_DEFAULT = Options()
_NAMES = ("archived", "new")


def compare(
    archived: str | bytes,
    new: str | bytes,
    options: Options = _DEFAULT,
    *,
    names: tuple[str, str] = _NAMES,
    on_difference: Callable[[Difference], None] | None = None,
) -> Comparison:
    """Compare two printouts, each given as text or as the bytes of its file.

    `on_difference` is called with every difference as it is found, also those that are not kept.
    Raises `PrintoutError`, under the printout's name, if one is binary or too large.
    Numbers are compared as they are printed, so both printouts must be in the same units.

    >>> found = compare("POWER = 129.0", "POWER = 129.4")
    >>> found.outcome, found.worst.label
    ('different', 'POWER')
    >>> compare("POWER = 129.0", "POWER = 129.4", Options(rel=0.01)).same
    True
    """
    return compare_with_deck(archived, new, options, names, on_difference, None)


def compare_with_deck(
    archived: str | bytes,
    new: str | bytes,
    options: Options,
    names: tuple[str, str],
    on_difference: Callable[[Difference], None] | None,
    deck: DeckInputs | None,
) -> Comparison:
    """Compare as `compare` does, and hold the archive's echoed inputs to any deck."""
    tally = Tally()

    def found() -> Iterator[Difference]:
        for finding in _findings(archived, new, options, names, tally, deck):
            if on_difference:
                on_difference(finding.difference)
            yield finding.difference

    return Comparison.of(found(), tally, full=options.full)


def differences(
    archived: str | bytes,
    new: str | bytes,
    options: Options = _DEFAULT,
    *,
    names: tuple[str, str] = _NAMES,
) -> Iterator[Difference]:
    """Yield every difference, from the top of the page down. Misread values come last.

    The arguments are those of `compare`.

    >>> [(each.archived, each.new) for each in differences("W = 53.5", "W = 54.5")]
    [('53.5', '54.5')]
    """
    return (found.difference for found in _findings(archived, new, options, names, Tally()))


def _findings(
    archived: str | bytes,
    new: str | bytes,
    options: Options,
    names: tuple[str, str],
    tally: Tally,
    deck: DeckInputs | None = None,
) -> Iterator[Finding]:
    old_lines, old_warning = lines_and_warning(archived, names[0])
    new_lines, new_warning = lines_and_warning(new, names[1])
    tally.reading_warnings = tuple(filter(None, (old_warning, new_warning)))
    old, now = whole_pages(old_lines, new_lines, options, tally)
    if options.exact and (ends := (endings(archived), endings(new)))[0] != ends[1]:
        yield Finding(Difference("line ends", 1, 1, *ends).graded("wording"))
    yield from page_findings(old, now, options, tally, deck)


def whole_pages(
    archived: list[str], new: list[str], options: Options, tally: Tally
) -> tuple[Page, Page]:
    """Return the pages as they were printed, with nothing set aside."""
    if not options.exact:
        archived, new, cause = lost_columns.comparable(archived, new)
        if cause:
            tally.storage_fault = Difference("storage", cause.line, cause.line, cause.text, "")
    if (options.is_lenient or options.numbers_only) and not tally.storage_fault:
        archived, in_archived = wrapped_lines.rejoined(archived, new)
        new, in_new = wrapped_lines.rejoined(new, archived)
        tally.set_aside["rejoined_lines"] += in_archived + in_new
    old, now = read_pages(archived, new, options)
    # The new page is the cleaner. But a joined listing may hold other programs than its excerpt.
    first, second = (
        (old, now) if options.excerpt and len(old.lines) < len(now.lines) else (now, old)
    )
    tally.program = recognise(first.lines) or recognise(second.lines) or ""
    return old, now


def page_findings(
    old: Page, new: Page, options: Options, tally: Tally, deck: DeckInputs | None = None
) -> Iterator[Finding]:
    """Yield the differences of two whole pages that the options do not accept."""
    if tally.storage_fault:
        yield Finding(tally.storage_fault)
    if any(old.lines) != any(new.lines):
        first_lines = (next(filter(None, page.lines), "") for page in (old, new))
        yield Finding(Difference("empty", 1, 1, next(first_lines), next(first_lines)))
        return
    if options.ignore:
        ignored = _matching(old, options.ignore), _matching(new, options.ignore)
        old, new = _without(old, new, ignored, "ignored_lines", tally)
    if options.is_lenient or options.excerpt or options.numbers_only:  # else every line is compared
        failed = failure_lines(old.lines, new.lines), failure_lines(new.lines, old.lines)
        yield from _failures(old, new, failed)
        old, new = old.without(failed[0]), new.without(failed[1])
    if options.is_lenient:
        banners = banner_lines(old, new, is_archive=True), banner_lines(new, old, is_archive=False)
        old, new = _without(old, new, banners, "banner_lines", tally)
    inputs = InputJudge(new, options, tally, deck)
    method = ScanComparison if options.scanned else LineComparison
    for found in method(old, new, options, tally, inputs).findings():
        if options.is_lenient and found.difference.grade in LENIENT_GRADES:
            tally.accept(found.difference)
            continue
        option = found.suggested_option
        if option and not options.exact and option not in options.flags:
            tally.remedies[option] += 1
        yield found
    if options.excerpt:
        yield from _failures(old, new, (_failed_rows_outside(old, tally), set()))


def _failed_rows_outside(old: Page, tally: Tally) -> set[int]:
    """Return the archive's rows of NaN or infinity that an excerpt has left out.

    Stars count only in the row after the excerpt, since another deck's run may well overflow.
    """
    lines = tally.set_aside_lines
    outside = {each.line for each in lines if each.reason == "archived_lines_outside"}
    end = max((k + 1 for k, n in enumerate(old.line_numbers) if n not in outside), default=0)
    return {
        k
        for k, line in enumerate(old.lines)
        if old.line_numbers[k] in outside and (k == end or "*" not in line) and lacks_numbers(line)
    }


def _failures(old: Page, new: Page, failed: tuple[set[int], set[int]]) -> Iterator[Finding]:
    for index in sorted(failed[0]):
        number, text = old.line_numbers[index], old.lines[index].strip()
        yield Finding(Difference("failure", number, 0, text, ""), Region(number, number))
    for index in sorted(failed[1]):
        number, text = new.line_numbers[index], new.lines[index].strip()
        yield Finding(Difference("failure", 0, number, "", text), None, Region(number, number))


def _without(
    old: Page, new: Page, indexes: tuple[set[int], set[int]], reason: Reason, tally: Tally
) -> tuple[Page, Page]:
    """Return the pages without some lines of each, which are recorded as set aside."""
    tally.put_aside(reason, "archived", old, indexes[0])
    tally.put_aside(reason, "new", new, indexes[1])
    return old.without(indexes[0]), new.without(indexes[1])


def _matching(page: Page, patterns: tuple[str, ...]) -> set[int]:
    """Search each line with and without its indent, since the indent is not compared."""
    searches = [re.compile(pattern).search for pattern in patterns]
    return {
        index
        for index, line in enumerate(page.lines)
        if any(search(line) or search(line.lstrip()) for search in searches)
    }
