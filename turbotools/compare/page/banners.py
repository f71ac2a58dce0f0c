"""Finding the lines that no program prints: job banners, day files, page headers and captions.

They have no fixed form, so a line is judged by its signs (a date, a page number, job control), by
its place and by the lines beside it. A message, a title or a line of results is never one.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import groupby, pairwise

from turbotools.compare import signatures
from turbotools.compare.look_alikes import folded
from turbotools.compare.page.page import Page
from turbotools.compare.tokens import has_value, line_wording, without_banner

_MOST_TITLES = 20  # that a damaged title is tried against
_LONGEST_PAGE_NUMBER = 4  # digits
_MONTH = "(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)"
# What a system or a report writes in a form of its own.
_SURE_SIGN = re.compile(
    rf"""\b(?:P[ ]?A[ ]?G[ ]?E|SHEET)\b\D{{0,8}}\d | [ ]{{2}}P\.[ ]*\d+$ | \bJOB(?:NAME)?\b
      | (?<![\d.])\d\d?([/:.])\d\d\1\d\d(?:\d\d)?(?!\d) | \b\d{{4}}-\d\d-\d\d\b  # date or time
      | \b\d\d?[- ]?{_MONTH}[A-Z]*[- ]?\d\d | \b{_MONTH}[A-Z]*\.?[ ]+\d\d?,?[ ]+\d{{4}}
      | ^\W?[ \d]*+(?://|XX[A-Z*]|\$HASP|@[A-Z]{{3}}[ ,]|%[A-Z]+-[A-Z]-)         # job control
      | \bI[A-Z]{{2}}\d{{3,4}}[A-Z]\b | \bCOND[ ]CODE\b | \bDAY[ ]?FILE\b          # system messages
      | \b\d+m\d+\.\d+s\b | \du[ ]\d+\.\d+s\b                                   # Unix run times
      | \b(?:FORTRAN|COMPILER|OS/360|MVS|VMS|NOS)\b                              # the system's name
      | ^\W*+(?:TABLE|FIGURE)[ ]+[IVXL\d]+\b                                    # a report's caption
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Words of a job's accounts, which a message of a program might also use.
_WEAK_SIGN = re.compile(
    r"""\b(?:CPU|ELAPSED|SECONDS|SECS|TIME|DATE|ACCOUNT|BILLING|CHARGES?|COST|USER|DEPT)\b
      | \b(?:VERSION|RELEASE|LEVEL)\b | \b(?:CARDS[ ]READ|LINES[ ]PRINTED)\b
      | \d[ ]*SEC\b | \$[ ]*\d*\.\d\d\b(?!.*\$)
    """,
    re.VERBOSE | re.IGNORECASE,
)
_NO_ERRORS = re.compile(r"\b(?:NO|0) +(?:ERROR|WARNING)|(?:ERROR|WARNING)S? *[=:]? *0\b")
_PAGE_NUMBER = re.compile(r"[- ]*\d{1,4}[- ]*")
_REAL = re.compile(r"\d\.\s|\.\d|(?<![A-Za-z]{2})\. \d|\d\.$")  # but not NO. 4411
_ASSIGNED = re.compile(r"=[-+ ]*(?:[\d.*©@]|[OQl]\b|NaN|Inf)")
# Words, with whole numbers and at most one other number, which has no `=` before it.
_ACCOUNT_LINE = re.compile(r"(?=.*[A-Za-z]{2})(?!.*= *[-+]?\d*\.)[^.]*(?:\.[^.]*)?")
_AFTER_COLON = re.compile(r": *\d*\.\d+")  # no program prints a result in this form
_WORD = re.compile(r"[A-Z]{4,}")


class _Kind(Enum):
    PRINTED = auto()  # by the program
    BANNER = auto()  # it has a sign of one, such as a date
    UNKNOWN = auto()


def reads_like_banner(lines: Sequence[str]) -> bool:
    """Judge a block of lines by itself, without the rest of either page."""
    kinds = set()
    for line in lines:
        kinds.add(_kind_alone(line))
        if _Kind.PRINTED in kinds:
            return False
    return _Kind.BANNER in kinds


def banner_lines(page: Page, other: Page, *, is_archive: bool) -> set[int]:
    """Return the indexes of the lines to set aside. The other page shows what is printed.

    In the archive, what stands before or after the printout, or at the top of a sheet, needs no
    sign. In the new printout it does, or a line that both have changed would be lost from both.
    """
    kinds = list(_kinds(page, other))
    if is_archive:
        printed = {line_wording(line) for line in set(other.lines) if _may_be_account(line)}
        for from_an_end in (range(len(kinds)), range(len(kinds))[::-1]):
            for index in _account_lines(page, kinds, from_an_end, printed):
                kinds[index] = _Kind.UNKNOWN
        for index in _closing_remarks(page, kinds, other):
            kinds[index] = _Kind.PRINTED
    counts = Counter(page.lines)

    def may_be_header(index: int) -> bool:
        """A line with a number is taken for part of a header only if it is repeated."""
        line = page.lines[index]
        return counts[line] > 1 or not has_value(without_banner(line))

    found: set[int] = set()
    for is_printed, group in groupby(range(len(kinds)), lambda k: kinds[k] is _Kind.PRINTED):
        if is_printed:
            continue
        run = list(group)
        with_sign = [index for index in run if kinds[index] is _Kind.BANNER]
        at_an_end = run[0] == 0 or run[-1] == len(kinds) - 1
        if len(with_sign) > 1 or (at_an_end and (with_sign or is_archive)):
            found.update(run)
        elif with_sign or (is_archive and run[0] in page.sheet_tops):
            found.update(with_sign, filter(may_be_header, run))
    return found


def _account_lines(
    page: Page, kinds: list[_Kind], from_an_end: range, printed: set[str]
) -> list[int]:
    """Return the lines such as `RETURN CODE = 0`, which look like results but have no sign.

    They are known by their place. Going inward from one end of the file, they come before a line
    with a sign, or share with it a sheet that holds no results.
    """
    passed: list[int] = []
    outside = 0  # how many of those passed are known to lie outside the printout
    sheet_has_sign = False
    for index in from_an_end:
        line = page.lines[index]
        if (index if from_an_end.step > 0 else index + 1) in page.sheet_tops and sheet_has_sign:
            outside, sheet_has_sign = len(passed), False
        if kinds[index] is _Kind.BANNER:
            outside, sheet_has_sign = len(passed), True
        elif kinds[index] is _Kind.PRINTED:
            if not _may_be_account(line) or line_wording(line) in printed:
                break
            if signatures.has_result_wording(line) or signatures.is_above_title(line):
                break
            passed.append(index)
    return passed[:outside]


def _may_be_account(line: str) -> bool:
    return _ACCOUNT_LINE.fullmatch(_AFTER_COLON.sub(":", line)) is not None


def _closing_remarks(page: Page, kinds: list[_Kind], other: Page) -> Iterator[int]:
    """Yield the lines right after the last result that are mostly in the program's own words.

    Such a line may be a message of another version of the program.
    """
    printed = [index for index, kind in enumerate(kinds) if kind is _Kind.PRINTED]
    if not printed or printed[-1] == len(kinds) - 1:
        return
    known = set(_WORD.findall("\n".join(set(other.lines))))
    for index in range(printed[-1] + 1, len(kinds)):
        words = _WORD.findall(page.lines[index])
        is_remark = len(words) > 1 and 2 * sum(word in known for word in words) > len(words)
        if not is_remark or kinds[index] is _Kind.BANNER or index in page.sheet_tops:
            return
        yield index


def _numbered_headers(page: Page, other: Page) -> set[int]:
    """Return the first lines of sheets that are equal but for a rising number at their end."""
    sheets: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for index in sorted(page.sheet_tops - {len(page.lines)}):
        text, _, number = page.lines[index].rpartition(" ")
        if number.isdecimal() and len(number) <= _LONGEST_PAGE_NUMBER and "=" not in text:
            sheets[text.strip()].append((int(number), index))
    printed = set(map(line_wording, set(other.lines))) if sheets else set()
    return {
        index
        for text, tops in sheets.items()
        if len(tops) > 1 and all(first[0] < second[0] for first, second in pairwise(tops))
        if any(map(str.isalpha, text))
        for _, index in tops
        if line_wording(page.lines[index]) not in printed
        and not signatures.has_result_wording(text)
    }


def _kinds(page: Page, other: Page) -> Iterator[_Kind]:
    other_titles = {other.lines[index] for index in signatures.title_indexes(other.lines)}
    titles = set(signatures.title_indexes(page.lines))
    if not other_titles:  # then what stands above a program's first line may be a banner
        titles = {
            index for index in titles if index and signatures.is_above_title(page.lines[index - 1])
        }
    known = {line_wording(line) for line in other.lines if not _holds_results(line)}
    headings = {folded(line) for line in (*other_titles, *other.lines[:1])} - {""}
    some_titles = sorted(other_titles)[:_MOST_TITLES]
    headers = _numbered_headers(page, other) - titles
    for index, line in enumerate(page.lines):
        kind = _kind_alone(line)
        if index in headers or _is_page_header(line, headings):
            yield _Kind.BANNER
        elif index in titles or (kind is _Kind.UNKNOWN and signatures.is_above_title(line)):
            yield _Kind.PRINTED
        elif kind is _Kind.PRINTED or (kind is _Kind.BANNER and "PAGE" in line):
            yield kind
        elif any(signatures.is_like_title(line, title) for title in some_titles):
            yield _Kind.PRINTED
        elif kind is _Kind.BANNER:
            yield kind
        elif line_wording(line) in known:
            yield _Kind.PRINTED
        else:
            yield _Kind.BANNER if _PAGE_NUMBER.fullmatch(line) else _Kind.UNKNOWN


def _kind_alone(line: str) -> _Kind:
    if _SURE_SIGN.search(line):
        is_message = signatures.is_known_message(line) or signatures.has_message_stem(line)
        return _Kind.PRINTED if is_message else _Kind.BANNER
    if _WEAK_SIGN.search(line):
        return _Kind.PRINTED if signatures.is_message(_NO_ERRORS.sub("", line)) else _Kind.BANNER
    if _holds_results(line) or signatures.has_result_wording(line):
        return _Kind.PRINTED
    return _Kind.UNKNOWN


def _is_page_header(line: str, headings: set[str]) -> bool:
    """Whether the line repeats a title or the first heading, and adds a page number."""
    before, page, _ = line.rpartition("PAGE")
    return bool(page) and folded(before) in headings


def _holds_results(line: str) -> bool:
    """Whether the line has a value after `=`, or a number with a point, however damaged."""
    return bool(_ASSIGNED.search(line) or _REAL.search(line))
