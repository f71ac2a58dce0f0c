"""Finding the lines that may be set aside: job banners, page headers, footers and captions.

Before a program's first line and after its last, anything may be a banner but results and
messages. Between them a line's words count for nothing. It must be a caption, have a page number,
or stand at the edge of a sheet. Lines that tell of a failure were taken out before (failures.py).
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from turbotools.compare import signatures
from turbotools.compare.look_alikes import folded
from turbotools.compare.page import failures
from turbotools.compare.page.page import Page
from turbotools.compare.tokens import has_value, line_wording, split, without_banner

_MOST_HEADER_LINES = 4
_MONTH = "(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)"
_DATE = re.compile(
    rf"""(?<![\d.])\d\d?([/:.])\d\d?\1\d\d(?:\d\d)?(?!\d) | \b\d{{4}}-\d\d-\d\d\b
      | \b\d\d?[- ]?{_MONTH}[A-Z]*[- ]?\d\d | \b{_MONTH}[A-Z]*\.?[ ]+\d\d?,?[ ]+\d{{4}}""",
    re.VERBOSE | re.IGNORECASE,
)
_PAGE_NUMBER = re.compile(
    r"(?:\bP ?A ?G ?E|\bSHEET|  P\.)(?: NO)?[ .:#]*\d{1,4}(?: ?(?:OF|/) ?\d+)?(?=  |\W*$)"
    r"|^[- ]*\d{1,4}[- ]*$|  \d{1,4} ?/ ?\d{1,4}$",
    re.IGNORECASE,
)
_LONE = re.compile(r" *[0-9]{1,4}")
_CAPTION = re.compile(r"\W*+(?:TABLE|FIGURE|FIG\.) +[IVXL\d]+\b *(?:[-.:(,]|$|  )", re.IGNORECASE)
_JOB = re.compile(
    r"""^\W?[ \d]*+(?:\$HASP|@[A-Z]{3}[ ,]|%[A-Z]+-[A-Z]-) | \bI[A-Z]{2}\d{3,4}[A-Z]\b
      | \b(?:JOB(?:NAME)?|DAY[ ]?FILE|(?:COND|RETURN)[ ]CODE|FORTRAN|COMPILER|OS/360|MVS|VMS|NOS)\b
      | \b(?:CPU|ELAPSED|DATE|ACCOUNT|BILLING|CHARGES?|USER|DEPT|CARDS[ ]READ|LINES[ ]PRINTED)\b
      | (?:^\W*|\b(?:CP|RUN|STEP|TOTAL|CLOCK|CONNECT|COMPILE|EXECUTION|I/O)[ ])(?:TIME|COST)\b
      | \d[ ]*SEC(?:S|ONDS)?\b | \$[ ]*\d*\.\d\d\b | \b\d+m\d+\.\d+s\b | \du[ ]\d+\.\d+s\b
      | \b(?:VERSION|RELEASE)[ =:]+\d | \bLEVEL[ ]+\d""",
    re.VERBOSE | re.IGNORECASE,
)
_NO_NUMBER = r"(?:[-+]?(?:NaN\w?|Inf(?:inity)?)\b|\*{3,})"
_ROW_OF_NO_NUMBERS = re.compile(
    rf"= *{_NO_NUMBER}|(?-i:\bNaN|\bInf(?:inity)?\b)|^(?:[-+\d.E ()]|{_NO_NUMBER})*+(?<=[FNY])$",
    re.IGNORECASE,
)
_FIELDS_OF_STARS = re.compile(r"[-+\d.E ()]*+\*{4,}+(?:[-+\d.E ]++\*{4,}+)*+[-+\d.E ]*+")
_REAL = re.compile(r"\d\.[\s#]|\.\d|(?<![A-Za-z]{2})\. \d|\d\.$")  # but not NO. 4411
_ASSIGNED = re.compile(r"=[-+ ]*(?:[\d.*©@]|[OQl]\b)")
_ASSIGNED_REAL = re.compile(r"= *[-+]?\d*\.")
_NAMED_REAL = re.compile(r"(?<![^ ,])[A-Z][A-Z /]{0,40}= *[-+]?\d*\.\d*(?: *SEC\w*)?")
_AFTER_COLON = re.compile(r": *\d*\.\d+")  # no program prints a result in this form
_WORD = re.compile(r"[A-Z]{4,}")
_LETTERS = re.compile(r"[A-Za-z]{2}")
_BARE_ROW = re.compile(r"(?!.*[A-Za-z]{2}).*[\d?]")  # whole numbers, or marks in place of values


def reads_like_banner(lines: Sequence[str]) -> bool:
    """Judge a block of lines by itself, without the rest of either page."""
    return not any(map(_is_output, lines)) and any(map(_has_sign, lines))


def banner_lines(page: Page, other: Page, *, is_archive: bool) -> set[int]:
    """Return the indexes of the lines to set aside. The other page shows what is printed.

    In the archive, what stands before or after the printout, or at the top of a sheet, needs no
    sign. In the new printout it does, or a line that both have changed would be lost from both.
    """
    lines = _Lines(page, other)
    everything = range(len(page.lines))
    before = lines.outside(everything, is_archive)
    after = lines.outside(everything[len(before) :][::-1], is_archive)
    between = everything[len(before) : len(everything) - len(after)]
    return {*before, *after, *(k for k in lines.headers(between, is_archive) if k in between)}


def _has_sign(line: str) -> bool:
    """Whether the line has what only a system or a report writes, such as a date."""
    signs = _DATE.search(line) or _PAGE_NUMBER.search(line) or _CAPTION.match(line)
    return bool(signs or _JOB.search(line)) or failures.is_harmless(line)


def _is_message(line: str) -> bool:
    if failures.is_harmless(line):
        return signatures.is_known_message(line)
    return signatures.has_result_wording(failures.without_all_clear(line))


def _is_output(line: str) -> bool:
    """Whether the line is a row of results or a message, wherever it stands."""
    if lacks_numbers(line) and (_LETTERS.search(line) or _REAL.search(line) or "=" in line):
        return True
    reals = len(_REAL.findall(_AFTER_COLON.sub(":", line)))
    is_row = reals > (1 if _LETTERS.search(line) else 0) or _ASSIGNED_REAL.search(line)
    return bool(is_row and not _has_sign(line)) or _is_message(line)


def _has_other_values(line: str) -> bool:
    """Whether a line of several `NAME = value` has one that is not from a job's accounts."""
    values = _NAMED_REAL.findall(line)
    return len(values) > 1 and "CPU" not in line and not all(map(_has_sign, values))


def lacks_numbers(line: str) -> bool:
    """Whether the line is a row of results that holds NaN, infinity or several fields of stars."""
    is_stars = _FIELDS_OF_STARS.fullmatch(line) and len(split(line)) > 3
    return bool(is_stars or _ROW_OF_NO_NUMBERS.search(line)) and not failures.is_harmless(line)


def _has_number(line: str) -> bool:
    """Whether the line has a value after `=`, a real number or only fields, however damaged."""
    is_row = _BARE_ROW.match(line) or lacks_numbers(line)
    return bool(is_row or _ASSIGNED.search(line) or _REAL.search(line))


class _Lines:
    """Tells the program's lines on a page from the others."""

    def __init__(self, page: Page, other: Page) -> None:
        self._page, self._other = page, other
        self._wordings = set(map(line_wording, set(other.lines)))
        self._other_titles = {other.lines[k] for k in signatures.title_indexes(other.lines)}
        self._titles = {
            index
            for index in signatures.title_indexes(page.lines)
            # If the other page has none, what stands above a program's first line may be a banner.
            if self._other_titles or (index and signatures.is_above_title(page.lines[index - 1]))
        }
        self._headings = {folded(line) for line in (*self._other_titles, *other.lines[:1])} - {""}

    def _is_printed(self, index: int) -> bool:
        """Whether the line is surely the program's."""
        line = self._page.lines[index]
        before, page, _ = line.rpartition("PAGE")
        if page and folded(before) in self._headings and _has_sign(line):
            return False  # a header that repeats the title
        if index in self._titles or _is_output(line):
            return True
        if not page and signatures.is_like_a_title(line, self._other_titles):
            return True
        # Every row of bare numbers has the same wording, and so have a banner's block digits.
        is_known = line_wording(line) in self._wordings and not _BARE_ROW.match(line)
        return (is_known or signatures.is_above_title(line)) and not _has_sign(line)

    def outside(self, inward: range, is_archive: bool) -> range:
        """Return the lines from one end of the page up to the program's nearest line."""
        lines = self._page.lines
        count = next((n for n, index in enumerate(inward) if self._is_printed(index)), len(inward))
        if not any(_has_sign(lines[index]) for index in inward[:count]):
            # With no sign of a job, a line such as COUNT = 12 is taken for a result.
            numbered = (n for n, index in enumerate(inward[:count]) if _has_number(lines[index]))
            count = next(numbered, count) if is_archive else 0
        if inward.step < 0 and 0 < count < len(inward):
            count -= sum(1 for _ in self._last_lines(inward[:count][::-1]))
        return inward[:count]

    def _last_lines(self, after_results: range) -> Iterator[int]:
        """Yield the lines that go on from the last result, with values or in the program's words.

        The latter may be a message of another version of the program.
        """
        known = set(_WORD.findall("\n".join(set(self._other.lines))))
        for index in after_results:
            line = self._page.lines[index]
            words = _WORD.findall(line)
            is_remark = len(words) > 1 and 2 * sum(word in known for word in words) > len(words)
            is_row = _REAL.search(line) or _BARE_ROW.match(line) or self._is_overflow(index)
            if index in self._page.sheet_tops:
                return
            if not (_has_other_values(line) if _has_sign(line) else is_remark or is_row):
                return
            yield index

    def _is_overflow(self, index: int) -> bool:
        """Whether a line of stars is a row of results. One that opens a box of words is not."""
        line, *below = self._page.lines[index : index + 2]
        is_last = not any(map(_LETTERS.search, below))
        return lacks_numbers(line) or (is_last and bool(_FIELDS_OF_STARS.fullmatch(line)))

    def headers(self, printed: range, is_archive: bool) -> set[int]:
        """Return the lines of page headers, footers and captions."""
        lines, tops = self._page.lines, self._page.sheet_tops - {len(self._page.lines)}
        bottoms = {top - 1 for top in (*tops, len(lines)) if top}
        form = cache(lambda index: "".join(re.sub(r"\d+", "9", lines[index]).split()))
        at_tops, at_bottoms = (
            Counter(map(form, {*tops, *range(len(lines))[:1]})),
            Counter(map(form, bottoms)),
        )
        dated = {k for k, line in enumerate(lines) if _DATE.search(line)}
        lone_numbers = {k: int(line) for k, line in enumerate(lines) if _LONE.fullmatch(line)}
        counted_on = {number + step for number in lone_numbers.values() for step in (1, -1)}
        dated_forms = Counter(map(form, dated))

        def is_free(index: int) -> bool:
            return not self._is_printed(index) and not _ASSIGNED_REAL.search(lines[index])

        # Headers that never repeat are known by their place, if every sheet of results has one.
        first_top = max((top for top in tops if top <= printed.start), default=0)
        own_tops = {first_top, *(top for top in tops if top in printed)} if printed else set()
        each_has_its_own = all(is_free(top) and at_tops[form(top)] == 1 for top in own_tops)

        def is_header(index: int) -> bool:
            line = lines[index]
            is_edge = index in tops or index in bottoms
            if _CAPTION.match(line) or (
                index in dated and (is_edge or dated_forms[form(index)] > 1)
            ):
                return True
            if index in lone_numbers:
                return is_edge or lone_numbers[index] in counted_on
            if number := _PAGE_NUMBER.search(line):  # and not a remark that ends in SEE PAGE 12
                return is_edge or index in dated or not line[: number.start() + 1][-3:-1].strip()
            if not (is_archive and is_edge) or line_wording(line) in self._wordings:
                return False
            if index in tops:
                is_words = not has_value(without_banner(line))
                return at_tops[form(index)] > 1 or (is_words and each_has_its_own)
            return at_bottoms[form(index)] >= max(len(bottoms) - 1, 2)

        found = {index for index in range(len(lines)) if is_header(index) and is_free(index)}
        # A header may have more lines. They are repeated with it, at the same distance.
        for step in (1, -1):
            edge = found
            for _ in range(_MOST_HEADER_LINES - 1):
                beside = {k + step for k in edge if 0 <= k + step < len(lines)} - found
                beside = set(filter(is_free, beside))
                counts = Counter(map(form, beside))
                least = max(len(edge) // 2 + 1, 2)
                edge = {k for k in beside if counts[form(k)] >= least}
                found |= edge
        return found
