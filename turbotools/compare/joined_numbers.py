"""Separating numbers whose fixed-width fields touch without a sign, as in `0.79421193.81`.

The text does not say where one number ends. A line of the same FORMAT in which the fields stand
apart does, by its count of decimals.
"""

import re
from collections.abc import Iterator

from turbotools.compare.tokens import Parts, decimal_places, split

_TOUCHING = re.compile(r"\.\d++\.\d")
_NEARBY_LINES = 24

# For each decimal point of a line's values, the digits that belong to it, where that is known.
Decimals = list[int | None]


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
