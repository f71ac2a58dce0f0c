"""Cutting a line into wording and values."""

import re
from functools import lru_cache
from itertools import accumulate
from operator import eq

# Two digits end the exponent where the next field touches it: 0.5187E 030.2293E-01.
_EXPONENT = r"[EeDd][ ]{0,3}[-+]?(?:\d\d(?=\d{0,20}\.\d)|\d{1,3}(?!\d|\.\d))"
_VALUE = re.compile(
    rf"""(?=[-+.*\d]|NaN|Inf)(
        (?: [-+]
          | (?<![^=\s])-[ ]{{1,2}}(?=\d{{0,20}}\.\d|\d{{1,20}}\.)   # a scan may detach the minus
          | (?:(?<==)|(?<==[ ]))-[ ]            # from an integer too, but not in CASE - 1
        )?
        (?:
            (?: (?<!\w)\d++\.\d*                # 12900.  0.7942
              | \d{{1,20}}+\.\d+ | \d{{3,20}}+\.  # the same against a word, but not the label A11.
              | (?<![^\W\d])(?<!\.)\.\d+        # .8123, but not NO.1 or a row of dots
              | (?<![Nn][Oo])(?<!\.)\.\d{{3,}}+(?!\.)   # RATIO.8123
            )
            (?:\.\d+)*                          # fields that touch: 0.79421193.81
            (?:{_EXPONENT})?
          | (?<!\w)\d+(?:[Ee][-+]?\d{{1,3}}(?![\d.]))?   # an integer, but not the label P2OP1
          | (?<!\w)(?:NaN|Inf(?:inity)?)\b
        )
      | \*{{3,}} | (?<![\w)])\*\*               # overflow, but not FT**2
    )""",
    re.VERBOSE,
)
_BANNER = re.compile(r" *\*[* ]*+[^\W\d]|[^\d=]*$")
_LOOSE_BLANKS = re.compile(r"(?<=[^\W\d]) ++(?=\d++(?!\.\d))|(?<=\*) ++(?=\*)|(?<=-) ++(?=[\d.])")

# The pieces of a line: wording, value, wording, ..., wording. The values have the odd indexes.
Parts = list[str]


@lru_cache(maxsize=1024)
def split(line: str) -> Parts:
    """Return the parts of a line. The list is shared and must not be changed."""
    return _VALUE.split(line)


def has_value(line: str) -> bool:
    return _VALUE.search(line) is not None


def wording(parts: Parts) -> str:
    """Return the wording without its spacing, and with a mark where each value stands."""
    return "".join("\0".join(parts[::2]).split())


def spans(parts: Parts) -> list[tuple[int, int]]:
    """Return the columns at which each value starts and ends."""
    ends = list(accumulate(map(len, parts)))
    return list(zip(ends[::2], ends[1::2], strict=False))


def decimal_places(number: str) -> int:
    """Count the digits after the last point of a number, without those of its exponent."""
    fraction = number.rpartition(".")[2] if "." in number else ""
    return len(fraction) - len(fraction.lstrip("0123456789"))


def common_start(first: str, second: str) -> int:
    """Count the characters at the start of two texts that are equal."""
    return [*map(eq, first, second), False].index(False)


def without_banner(line: str) -> str:
    """Blank out stars that are ornament and not an overflowed field."""
    return line.replace("*", " ") if "**" in line and _BANNER.match(line) else line


def closed_up(line: str) -> str:
    """Remove the blanks that change how a line is cut: `STAGE 1` and `STAGE1` are the same."""
    return _LOOSE_BLANKS.sub("", line)
