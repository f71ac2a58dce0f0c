"""Comparing two printouts from end to end."""

from collections.abc import Callable, Iterator

from turbotools.compare.by_lines import LineComparison
from turbotools.compare.difference import Difference
from turbotools.compare.finding import Finding
from turbotools.compare.grading import LENIENT_GRADES
from turbotools.compare.options import Options
from turbotools.compare.outcome import Comparison
from turbotools.compare.page import Page
from turbotools.compare.preparing import compared_pages, whole_pages
from turbotools.compare.reading import endings, lines_and_doubt
from turbotools.compare.scan.by_values import ScanComparison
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


def page_findings(old: Page, new: Page, options: Options, tally: Tally) -> Iterator[Finding]:
    """Yield the differences of two whole pages that the options do not accept."""
    if any(old.lines) != any(new.lines):
        first_lines = (next(filter(None, page.lines), "") for page in (old, new))
        yield Finding(Difference("empty", 1, 1, next(first_lines), next(first_lines)))
        return
    old, new = compared_pages(old, new, options, tally)
    method = ScanComparison if options.scanned else LineComparison
    for found in method(old, new, options, tally).findings():
        if options.is_lenient and found.difference.grade in LENIENT_GRADES:
            tally.accepted[found.difference.grade] += 1
            continue
        if found.remedy and not options.exact and found.remedy not in options.flags:
            tally.remedies[found.remedy] += 1
        yield found


def _findings(
    archived: str | bytes, new: str | bytes, options: Options, names: tuple[str, str], tally: Tally
) -> Iterator[Finding]:
    old_lines, old_doubt = lines_and_doubt(archived, names[0])
    new_lines, new_doubt = lines_and_doubt(new, names[1])
    tally.reading_doubts = tuple(filter(None, (old_doubt, new_doubt)))
    old, now = whole_pages(old_lines, new_lines, options, tally)
    if options.exact and (ends := (endings(archived), endings(new)))[0] != ends[1]:
        yield Finding(Difference("line ends", 1, 1, *ends).graded("wording"))
    yield from page_findings(old, now, options, tally)
