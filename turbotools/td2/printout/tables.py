"""The three shapes on TD2-2's pages: a centred line, a table, and a list of named values."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from turbotools.printout.fields import f_field, i_field

_PAGE = 132
_COLUMN = 12
_EQUALS_SIGN = 70  # its column in a list of named values


class Column(NamedTuple):
    """A column of a table. `|` parts the lines of its heading; with no decimals it counts."""

    heading: str
    decimals: int | None = None


def centred(text: str, control: str = "0") -> str:
    """Return a line in the middle of the page, by default after a blank one."""
    return control + " " * ((_PAGE - len(text)) // 2) + text


def number(value: float, width: int, decimals: int | None) -> str:
    """Write Iw or Fw.d. What rounds to zero has no sign, since that would be round-off."""
    if decimals is None:
        return i_field(int(value), width)
    return f_field(value if round(value, decimals) else 0.0, width, decimals)


def table(
    columns: Sequence[Column], rows: Iterable[Sequence[float | None]], *, centre: bool = True
) -> Iterator[str]:
    """Yield a table. A row may have more cells than there are columns; None is left blank."""
    margin = " " * ((_PAGE - _COLUMN * len(columns)) // 2 if centre else 0)
    upward = zip_longest(*(column.heading.split("|")[::-1] for column in columns), fillvalue="")
    for index, words in enumerate(reversed(list(upward))):
        yield (
            (" " if index else "0") + margin + "".join(f" {word:^{_COLUMN - 1}}" for word in words)
        )
    for index, row in enumerate(rows):
        yield (" " if index else "0") + margin + "".join(map(_cell, columns, row))


def named_values(*entries: tuple[str, float, int | None, str]) -> Iterator[str]:
    """Yield `NAME = value UNIT` for each (name, value, decimals, unit)."""
    for index, (name, value, decimals, unit) in enumerate(entries):
        yield f"{' ' if index else '0'}{name:>{_EQUALS_SIGN - 2}} = {number(value, _COLUMN, decimals)} {unit}"


def _cell(column: Column, value: float | None) -> str:
    if value is None:
        return " " * _COLUMN
    if column.decimals is None:
        return number(value, 7, None).ljust(_COLUMN)
    text = number(value, _COLUMN - 1, column.decimals)
    return f"{text} " if text[0] == " " else f" {text}"
