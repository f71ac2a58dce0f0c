"""Tables whose labels, units and decimals follow from the records that they show."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from turbotools.printout.fields import e_field, f_field
from turbotools.solver.units import Units, quantities

WIDTH = 10
PER_LINE = 8  # columns beside a label

_LABEL_WIDTH = 51
_SIGNIFICANT = 5


class Item(NamedTuple):
    """One line or column of a table."""

    label: str
    field: str
    decimals: int | None = None  # None: as many as suit the size of its values


def cells(values: Sequence[float | None], decimals: int | None = None) -> list[str]:
    """Return numbers in fields of one width and one precision. None is a dash."""
    if decimals is None:
        largest = max((abs(value) for value in values if value and math.isfinite(value)), default=1)
        decimals = max(_SIGNIFICANT - 1 - math.floor(math.log10(largest)), 0)
    return [_cell(value, decimals) for value in values]


def _cell(value: float | None, decimals: int) -> str:
    if value is None:
        return "-".rjust(WIDTH)
    text = f_field(round(value, decimals) + 0.0, WIDTH - 1, decimals)  # without a minus zero
    return (e_field(value, WIDTH - 1, 3) if "*" in text else text.removesuffix(".")).rjust(WIDTH)


def unit_of(record: type, field: str, units: Units) -> str:
    """Return the unit of a record's field as the page spells it."""
    return units.of(quantities(record)[field]).upper()


def line_of(label: str, texts: Iterable[str], control: str = " ") -> str:
    """Return a label and what stands beside it."""
    return control + label.ljust(_LABEL_WIDTH) + "".join(text.rjust(WIDTH) for text in texts)


def side_by_side(items: Iterable[Item], records: Sequence[Any], units: Units) -> Iterator[str]:
    """Yield a line for each item, with a column for each record. An item none has is left out."""
    for label, field, decimals in items:
        values = [getattr(record, field) for record in records]
        if any(value is not None for value in values):
            unit = unit_of(type(records[0]), field, units)
            yield line_of(f"  {label}, {unit}" if unit else f"  {label}", cells(values, decimals))
