"""Reading the numbers of a scanned line, and mending what leaves no doubt.

Mended are a letter that can only be 0 or 1, a blank or a comma at the decimal point, and a doubled
minus. A number with any other stray character is kept as it is, and so agrees with nothing. Both
printouts are read in this way. Nothing here looks at the other printout.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from turbotools.compare.look_alikes import ONES, ZEROS

_AS_DIGITS = str.maketrans(dict.fromkeys(ZEROS, "0") | dict.fromkeys(ONES, "1"))
_DIGIT = rf"[\d{ZEROS}{ONES}]"

# Markdown, HTML and LaTeX, as some readers write them. A lone bar parts the cells of a table.
_MARKUP = re.compile(r"\\[a-z]+(?:\{cases\})?|</?[a-z]{1,5} ?/?>|[\\{}$`&#_]|(?<!\S)\|(?!\S)")
# On a line with no LaTeX command, these marks in or against a number are characters not read.
_MARKS_IN_NUMBER = re.compile(r"[&#_](?=\d*\.\d)|\.\d*(?:[ED][-+ ]?\d?)?[&#_]+")
_LOOK_ALIKE_NUMBER = re.compile(
    rf"(?<![\w.©@®|])(?:{_DIGIT}|[.,])++(?:[ED] ?[-+]?{_DIGIT}{{2,3}}(?!\w))?+(?!\w)"
)
_SURELY_A_NUMBER = re.compile(r".*[\d©@®Ø].*|[Ol],?|[OQl]+\.[Ol]*,?")

_MINUS = r"(?:-{1,2}|\+|(?<![^=\s])-[ ]{1,2}(?=\d*\.))?"
_EXPONENT = (
    r"(?:[ ]?[EeDd][ ]{0,3}[-+]{0,2}[ ]?\d{2,3}+(?!\.\d)|[EeDd][-+ ]?\d\d(?=\d++\.)|[EeDd][-+]?\d)?"
)
_STRAY = r"[^\s\d.=,()/*^:;'\"\u2018\u2019+-]"
# An exponent of which one digit is a stray character or is lost.
_UNREAD_POWER = rf"(?:[-+ ]\d{_STRAY}|[-+ ]{_STRAY}\d|[ ]\d(?![\w.]))"


def _numbers(blank_before_point: str) -> re.Pattern[str]:
    """Return the pattern of a number whose look-alike letters have been made digits."""
    return re.compile(
        rf"""(?=[-+.*\dA-Z]|\S\d*\.)(?:
            (?P<damaged> {_MINUS}(?<![\w.])
                (?: {_STRAY}\d*\.\d+ | [A-Z]{{1,2}}\d*[ ]?\.\d{{3,}}            # S26.75
                  | \d+{_STRAY}{{1,2}}\d*\.\d+                              # 1B8.66
                  | \d*\.\d+[ED]{_UNREAD_POWER}                             # 0.41E 0S
                  | (?:(?<==)|(?<==[ ]))\d+[?#&_%~]                         # STAGES= 1?
                  | \d*\.\d*(?![EeDd][-+ ]*\d){_STRAY}{{1,2}}(?:\d+|[-+ ]\d\d\b(?!\.))?(?![\w.])
                ){_EXPONENT}                                                # 26.7S  0.41EF 03
            )
          | (?P<real> {_MINUS}
                (?: (?<![\w.])\d++(?:{blank_before_point}[.,]{{1,2}}|\.[ ])\d++(?!\.)  # 0. 833
                  | \d{{1,20}}+(?:\.\d+)+ | (?<![\w.])\d++\. | (?<![\w.])\.\d+  # 12.5  12.  .5
                ){_EXPONENT}
              | {_MINUS}(?<!\w)(?:NaN|Infinity)\b
            )
          | (?P<integer> (?:-|(?:(?<==)|(?<==[ ]))-[ ])?(?<!\w)\d++(?!\w) )
          | (?P<stars> \*{{3,}} ))""",
        re.VERBOSE,
    )


_NUMBERS = {True: _numbers("[ ]?"), False: _numbers("")}
_WELL_WRITTEN = re.compile(r"-?(?:0|[1-9]\d*)?\.\d*(?:E[-+ ]\d\d)?")
_POINT = re.compile(r" ?[.,]{1,2} ?(?=\d)")
_LEADING_ZEROS = re.compile(r"^(-?)0+(?=0\.)")
_DOUBLED_ZERO = re.compile(r"0(?=0\d$)")  # E O01
_BARE_POINT = re.compile(r"(?<!\d{3} )(?<![^\s=])\.\d")
_ZERO_POINT = re.compile(r"(?<![^\s=])0\.\d")


class Reading(NamedTuple):
    """A number of a line."""

    text: str  # as mended
    start: int
    end: int
    kind: str  # "real", "integer", "damaged" or "stars"
    mended: bool


def prints_leading_zeros(lines: Iterable[str]) -> bool:
    """Whether the machine wrote 0.5. If it wrote .5, then `1 .5` is two numbers and not one."""
    text = "\n".join(lines)
    return len(_ZERO_POINT.findall(text)) >= len(_BARE_POINT.findall(text))


def without_markup(line: str) -> str:
    """Blank out the markup, and write ? for a mark in a number. All else keeps its column."""
    if "\\" not in line:
        line = _MARKS_IN_NUMBER.sub(lambda match: re.sub("[&#_]", "?", match[0]), line)
    return _MARKUP.sub(lambda match: " " * len(match[0]), line)


def read_numbers(line: str, leading_zeros: bool) -> Iterator[Reading]:
    """Yield the numbers of a line that has no markup, from left to right."""
    for match in _NUMBERS[leading_zeros].finditer(_LOOK_ALIKE_NUMBER.sub(_as_digits, line)):
        as_scanned = line[match.start() : match.end()]
        kind = match.lastgroup or ""
        is_kept = kind == "damaged" or _WELL_WRITTEN.fullmatch(as_scanned)
        text = as_scanned if is_kept else _closed_up(match[0])
        yield Reading(text, match.start(), match.end(), kind, text != as_scanned.strip())


def _as_digits(match: re.Match[str]) -> str:
    return match[0].translate(_AS_DIGITS) if _SURELY_A_NUMBER.fullmatch(match[0]) else match[0]


def _closed_up(number: str) -> str:
    """Return the number as FORTRAN writes it. A blank stays only for the plus of an exponent."""
    mantissa, *exponent = re.split("([EeDd])(?=[-+ \\d])", number.strip().replace("--", "-"))
    mantissa = _LEADING_ZEROS.sub(r"\1", _POINT.sub(".", mantissa).replace(" ", ""))
    if not exponent:
        return mantissa
    letter, power = exponent
    digits = _DOUBLED_ZERO.sub("", power.replace(" ", ""))
    return mantissa + letter + (" " if power[0] == " " and digits.isdigit() else "") + digits
