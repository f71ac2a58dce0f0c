"""True temperatures in the place of the fitted gas's, in any of the programs' records.

One rule serves them all: a temperature is at the pressure of the same name in its own record, as
`relative_total_temperature` is at `relative_total_pressure`.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from turbotools.solver.records import field_names
from turbotools.solver.units import quantities

Record = TypeVar("Record")
Thermometer = Callable[[float, float], float]  # of a pressure and the fitted temperature


def with_true_temperatures(record: Record, true: Thermometer) -> Record:
    """Return a record of results with every temperature converted, however deep it lies."""
    converted: Record = _converted(record, true)
    return converted


def _converted(value: Any, true: Thermometer) -> Any:
    if type(value) is tuple:
        return tuple(_converted(part, true) for part in value)
    kind: type = type(value)
    # The records of a file `case` are input, which a result may repeat.
    if not (names := field_names(kind)) or kind.__module__.endswith(".case"):
        return value
    parts = ((name, getattr(value, name)) for name in names)
    changes = {name: _converted(part, true) for name, part in parts if type(part) is not float}
    for temperature, pressure in _pairs(kind):
        changes[temperature] = true(getattr(value, pressure), getattr(value, temperature))
    return value._replace(**changes) if isinstance(value, tuple) else replace(value, **changes)  # type: ignore[attr-defined]


@cache
def _pairs(kind: type) -> list[tuple[str, str]]:
    """Return the name of each temperature of a record, with that of its pressure.

    Where a row has a pressure at each end, the temperature is that of its outlet.
    """
    found = quantities(kind)
    pairs = []
    for name in (name for name, quantity in found.items() if quantity == "temperature"):
        pressure = name.replace("temperature", "pressure")
        pairs.append((name, pressure if pressure in found else f"outlet_{pressure}"))
    return pairs
