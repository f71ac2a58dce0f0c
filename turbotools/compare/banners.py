"""Finding the lines that no program prints: job banners, day files, page headers and captions.

They have no fixed form, so a line is judged by its signs (a date, a page number, job control), by
its place and by the lines beside it. A message, a title or a line of results is never one.
"""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import groupby

from turbotools.compare import phrases
from turbotools.compare.page import Page
from turbotools.compare.tokens import has_value, split, without_banner, wording

_MOST_TITLES = 20  # that a damaged title is tried against
_MONTH = "(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)"
_SIGN = re.compile(
    rf"""\bPAGE\b\D{{0,8}}\d | \bJOB(?:NAME)?\b
      | (?<![\d.])\d\d?([/:.])\d\d\1\d\d(?:\d\d)?(?!\d) | \b\d{{4}}-\d\d-\d\d\b  # date or time
      | \b\d\d?[- ]?{_MONTH}[A-Z]*[- ]?\d\d | \b{_MONTH}[A-Z]*\.?[ ]+\d\d?,?[ ]+\d{{4}}
      | ^\W?[ \d]*+(?://|XX[A-Z*]|\$HASP|@[A-Z]{{3}}[ ,]|%[A-Z]+-[A-Z]-)         # job control
      | \bI[A-Z]{{2}}\d{{3,4}}[A-Z]\b | \bCOND[ ]CODE\b | \bDAY[ ]?FILE\b          # system messages
      | \b(?:CPU|ELAPSED|SECONDS|SECS|TIME|DATE|ACCOUNT|CHARGES?|COST|USER)\b    # accounting
      | \d[ ]*SEC\b | \$[ ]*\d*\.\d\d\b(?!.*\$)
      | \b(?:VERSION|RELEASE|LEVEL|FORTRAN|COMPILER|OS/360|MVS|VMS|NOS)\b        # the system's name
      | ^\W*+(?:TABLE|FIGURE)[ ]+[IVXL\d]+\b                                    # a report's caption
    """,
    re.VERBOSE | re.IGNORECASE,
)
_PAGE_NUMBER = re.compile(r"[- ]*\d{1,4}[- ]*")
_REAL = re.compile(r"\d\.\s|\. ?\d|\d\.$")
_ASSIGNED = re.compile(r"=[-+ ]*(?:[\d.*©@]|[OQl]\b|NaN|Inf)")
# Words, with whole numbers and at most one other number, which has no `=` before it.
_JOB_FIGURE = re.compile(r"(?=.*[A-Za-z]{2})(?!.*= *[-+]?\d*\.)[^.]*(?:\.[^.]*)?")


class _Kind(Enum):
    PRINTED = auto()  # by the program
    SIGNED = auto()  # it has a sign of a banner
    UNKNOWN = auto()


def reads_like_banner(lines: Sequence[str]) -> bool:
    """Judge a block of lines by itself, without the rest of either page."""
    kinds = set()
    for line in lines:
        kinds.add(_kind_alone(line))
        if _Kind.PRINTED in kinds:
            return False
    return _Kind.SIGNED in kinds


def banner_lines(page: Page, other: Page, *, is_archive: bool) -> set[int]:
    """Return the indexes of the lines to set aside. The other page shows what is printed.

    In the archive, what stands before or after the printout, or at the top of a sheet, needs no
    sign. In the new printout it does, or a line that both have changed would be lost from both.
    """
    kinds = list(_kinds(page, other))
    if is_archive:
        printed = {_outline(line) for line in set(other.lines) if _JOB_FIGURE.fullmatch(line)}
        for from_an_end in (range(len(kinds)), range(len(kinds))[::-1]):
            for index in _figures_of_the_job(page, kinds, from_an_end, printed):
                kinds[index] = _Kind.UNKNOWN
    found: set[int] = set()
    for kept, group in groupby(range(len(kinds)), lambda index: kinds[index] is _Kind.PRINTED):
        if kept:
            continue
        run = list(group)
        signed = [index for index in run if kinds[index] is _Kind.SIGNED]
        at_an_end = run[0] == 0 or run[-1] == len(kinds) - 1
        if len(signed) > 1 or (at_an_end and (signed or is_archive)):
            found.update(run)
        elif signed or (is_archive and run[0] in page.sheet_tops):
            found.update(signed, (k for k in run if not has_value(without_banner(page.lines[k]))))
    return found


def _figures_of_the_job(
    page: Page, kinds: list[_Kind], from_an_end: range, printed: set[str]
) -> list[int]:
    """Return the lines such as `RETURN CODE = 0`, which look like results but have no sign.

    They are known by their place: between the end of the file and the last line with a sign.
    """
    passed: list[int] = []
    outside = 0
    for index in from_an_end:
        line = page.lines[index]
        if kinds[index] is _Kind.SIGNED:
            outside = len(passed)
        elif kinds[index] is _Kind.PRINTED:
            if not _JOB_FIGURE.fullmatch(line) or _outline(line) in printed:
                break
            if phrases.has_result_wording(line) or phrases.is_above_title(line):
                break
            passed.append(index)
    return passed[:outside]


def _kinds(page: Page, other: Page) -> Iterator[_Kind]:
    other_titles = {other.lines[index] for index in phrases.title_indexes(other.lines)}
    titles = set(phrases.title_indexes(page.lines))
    if not other_titles:  # then what stands above rtod's first line may be a banner
        titles = {
            index for index in titles if index and phrases.is_above_title(page.lines[index - 1])
        }
    known = {_outline(line) for line in other.lines if not _holds_results(line)}
    headings = {phrases.folded(line) for line in (*other_titles, *other.lines[:1])} - {""}
    some_titles = sorted(other_titles)[:_MOST_TITLES]
    for index, line in enumerate(page.lines):
        kind = _kind_alone(line)
        if _is_page_header(line, headings):
            yield _Kind.SIGNED
        elif index in titles or (kind is _Kind.UNKNOWN and phrases.is_above_title(line)):
            yield _Kind.PRINTED
        elif kind is _Kind.PRINTED or (kind is _Kind.SIGNED and "PAGE" in line):
            yield kind
        elif any(phrases.is_like_title(line, title) for title in some_titles):
            yield _Kind.PRINTED
        elif kind is _Kind.SIGNED:
            yield kind
        elif _outline(line) in known:
            yield _Kind.PRINTED
        else:
            yield _Kind.SIGNED if _PAGE_NUMBER.fullmatch(line) else _Kind.UNKNOWN


def _kind_alone(line: str) -> _Kind:
    if _SIGN.search(line):
        is_message = phrases.is_known_message(line) or "CONVERG" in line
        return _Kind.PRINTED if is_message else _Kind.SIGNED
    if _holds_results(line) or phrases.has_result_wording(line):
        return _Kind.PRINTED
    return _Kind.UNKNOWN


def _is_page_header(line: str, headings: set[str]) -> bool:
    """Whether the line repeats a title or the first heading, and adds a page number."""
    before, page, _ = line.rpartition("PAGE")
    return bool(page) and phrases.folded(before) in headings


def _holds_results(line: str) -> bool:
    """Whether the line has a value after `=`, or a number with a point, however damaged."""
    return bool(_ASSIGNED.search(line) or _REAL.search(line))


def _outline(line: str) -> str:
    return wording(split(without_banner(line)))
