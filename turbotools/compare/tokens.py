"""Cutting a line into wording and values.

Where fixed-width fields touch without a sign, as in `0.79421193.81`, the text does not say where a
number ends. A line of the same FORMAT in which the fields stand apart does, by its decimals.
"""

import re
from collections.abc import Iterator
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
_TOUCHING = re.compile(r"\.\d++\.\d")
_WITH_LETTER = re.compile(r"\.(\d++)[ED][-+ ]\d\d")
# The next field may touch it, as in 0.5187+0030.2293-001, but 0.7942-189.93 is two numbers.
_WITHOUT_LETTER = re.compile(r"\.(\d++)([-+])(0\d\d(?=0\.\d)|\d{2,3}+(?![\d.]))")
_NEARBY_LINES = 24

# The pieces of a line: wording, value, wording, ..., wording. The values have the odd indexes.
Parts = list[str]
Span = tuple[int, int]  # the columns at which something starts and ends
# For each decimal point of a line's values, the digits that belong to it, where that is known.
Decimals = list[int | None]


@lru_cache(maxsize=1024)
def split(line: str) -> Parts:
    """Return the parts of a line. The list is shared and must not be changed."""
    return _VALUE.split(line)


def with_exponent_letters(archived: list[str], new: list[str]) -> tuple[list[str], list[str]]:
    """Return the lines of both printouts, with an E in exponents such as that of 0.5187+003.

    The same characters could be two fields that touch. So they are read as one number only if a
    printout has a number with an E and as many decimals.
    """
    texts = "\n".join(archived), "\n".join(new)
    if not any(map(_WITHOUT_LETTER.search, texts)):
        return archived, new
    decimals = {len(digits) for text in texts for digits in _WITH_LETTER.findall(text)}

    def with_letter(found: re.Match[str]) -> str:
        digits, sign, exponent = found.groups()
        return f".{digits}E{sign}{int(exponent):02}" if len(digits) in decimals else found[0]

    old, now = (
        [_WITHOUT_LETTER.sub(with_letter, line) for line in side] for side in (archived, new)
    )
    return old, now


def has_value(line: str) -> bool:
    return _VALUE.search(line) is not None


def wording(parts: Parts) -> str:
    """Return the wording without its spacing, and with a mark where each value stands."""
    return "".join("\0".join(parts[::2]).split())


def line_wording(line: str) -> str:
    return wording(split(without_banner(line)))


def spans(parts: Parts) -> list[Span]:
    """Return the span of each value."""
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


def touches(line: str) -> bool:
    """Whether the line may hold two numbers with nothing between them."""
    return _TOUCHING.search(line) is not None


def decimals_shown(parts: Parts) -> Decimals:
    """Return the decimals that the line itself shows."""
    shown: Decimals = []
    for value in parts[1::2]:
        if points := value.count("."):
            shown += [None] * (points - 1)
            shown.append(decimal_places(value))
    return shown


def decimals_nearby(lines: list[str], index: int) -> Iterator[Decimals]:
    """Yield the decimals of the nearest lines that have their points in the same columns."""
    line = lines[index]
    first, last, count = line.find("."), line.rfind("."), line.count(".")
    for distance in range(1, _NEARBY_LINES + 1):
        for near in (index - distance, index + distance):
            other = lines[near] if 0 <= near < len(lines) else ""
            if (
                other.find(".") == first
                and other.rfind(".") == last
                and other.count(".") == count
                and _between_points(other) == _between_points(line)
            ):
                yield decimals_shown(split(other))


def completed(decimals: Decimals, of_other_lines: Iterator[Decimals]) -> Decimals:
    """Fill in unknown decimals from the first of the other lines that show them."""
    for shown in of_other_lines:
        if len(shown) == len(decimals):
            decimals = [b if a is None else a for a, b in zip(decimals, shown, strict=True)]
            if None not in decimals:
                break
    return decimals


def separated(parts: Parts, decimals: Decimals) -> Parts:
    """Return the parts with touching numbers cut apart. Those that cannot be cut stay whole."""
    result = parts[:1]
    point = 0
    for value, after in zip(parts[1::2], parts[2::2], strict=True):
        points = value.count(".")
        for field in _fields(value, decimals[point : point + points]):
            result += [field, ""]
        result[-1] = after
        point += points
    return result


def _between_points(line: str) -> list[int]:
    return list(map(len, line.split(".")[:-1]))


def _fields(value: str, decimals: Decimals) -> list[str]:
    if len(decimals) < 2:
        return [value]
    if None not in decimals:
        return _cut(value, decimals)
    # If no line shows the decimals, try a repeated field (3F7.2), which gives equal widths.
    fields = _cut(value, decimals[-1:] * len(decimals))
    repeated = len(fields) == len(decimals) and len({len(field) for field in fields}) == 1
    return fields if repeated else _cut(value, decimals)


def _cut(value: str, decimals: Decimals) -> list[str]:
    head, *rest = value.split(".")
    fields = [head]
    for digits, count in zip(rest[:-1], decimals, strict=False):
        bare_point = count == 0 and not fields[-1][-1:].isdigit()
        if count is None or count > len(digits) or bare_point:
            fields[-1] += "." + digits
        else:
            fields[-1] += "." + digits[:count]
            fields.append(digits[count:])
    fields[-1] += "." + rest[-1]
    return fields
