"""Comparing two printouts from end to end: load, page, set aside, align and grade."""

import re
from collections.abc import Callable, Iterator

from turbotools.compare.comparison import Comparison
from turbotools.compare.difference import Difference, Finding
from turbotools.compare.echo.read import Echo, echoes_of
from turbotools.compare.grades import LENIENT_GRADES
from turbotools.compare.lines.compare import LineComparison
from turbotools.compare.options import Options
from turbotools.compare.page import wrapped_lines
from turbotools.compare.page.banners import banner_lines
from turbotools.compare.page.load import endings, lines_and_warning
from turbotools.compare.page.page import Page, read_pages
from turbotools.compare.scan.compare import ScanComparison
from turbotools.compare.signatures import recognise
from turbotools.compare.tally import Tally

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
    """
    tally = Tally()

    def found() -> Iterator[Difference]:
        for finding in _findings(archived, new, options, names, tally):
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
    """Yield every difference, from the top of the page down. Misread values come last."""
    return (found.difference for found in _findings(archived, new, options, names, Tally()))


def read_echoes(
    stored: str | bytes, *, scanned: bool = False, name: str = "printout"
) -> tuple[str, list[Echo]]:
    """Return the program that printed a page, or "", and the inputs that the page prints back.

    The page may be stored in any form that `compare` reads. With `scanned`, its numbers are mended.
    Its lines are not rejoined if they were wrapped, since that needs a second printout.
    """
    lines = lines_and_warning(stored, name)[0]
    page = read_pages(lines, lines, _DEFAULT)[0]
    program = recognise(page.lines) or ""
    return program, echoes_of(page, program, scanned=scanned)


def _findings(
    archived: str | bytes, new: str | bytes, options: Options, names: tuple[str, str], tally: Tally
) -> Iterator[Finding]:
    old_lines, old_warning = lines_and_warning(archived, names[0])
    new_lines, new_warning = lines_and_warning(new, names[1])
    tally.reading_warnings = tuple(filter(None, (old_warning, new_warning)))
    old, now = whole_pages(old_lines, new_lines, options, tally)
    if options.exact and (ends := (endings(archived), endings(new)))[0] != ends[1]:
        yield Finding(Difference("line ends", 1, 1, *ends).graded("wording"))
    yield from page_findings(old, now, options, tally)


def whole_pages(
    archived: list[str], new: list[str], options: Options, tally: Tally
) -> tuple[Page, Page]:
    """Return the pages as they were printed, with nothing set aside."""
    if options.is_lenient or options.numbers_only:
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


def page_findings(old: Page, new: Page, options: Options, tally: Tally) -> Iterator[Finding]:
    """Yield the differences of two whole pages that the options do not accept."""
    if any(old.lines) != any(new.lines):
        first_lines = (next(filter(None, page.lines), "") for page in (old, new))
        yield Finding(Difference("empty", 1, 1, next(first_lines), next(first_lines)))
        return
    old, new = _set_aside(old, new, options, tally)
    method = ScanComparison if options.scanned else LineComparison
    for found in method(old, new, options, tally).findings():
        if options.is_lenient and found.difference.grade in LENIENT_GRADES:
            tally.accepted[found.difference.grade] += 1
            continue
        option = found.suggested_option
        if option and not options.exact and option not in options.flags:
            tally.remedies[option] += 1
        yield found


def _set_aside(old: Page, new: Page, options: Options, tally: Tally) -> tuple[Page, Page]:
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
