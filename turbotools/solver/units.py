"""Unit systems, and the annotations that say which quantity a field holds.

A field typed `Length` is in the length unit of its case's `Units`. A field whose unit never
changes may name it outright: `Annotated[float, "rpm"]`.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Annotated, Any, NamedTuple, get_args, get_origin, get_type_hints

Length = Annotated[float, "length"]
Area = Annotated[float, "area"]
Pressure = Annotated[float, "pressure"]
Temperature = Annotated[float, "temperature"]
Speed = Annotated[float, "speed"]
MassFlow = Annotated[float, "mass_flow"]
Work = Annotated[float, "work"]
Power = Annotated[float, "power"]
Torque = Annotated[float, "torque"]
Force = Annotated[float, "force"]
GasConstant = Annotated[float, "gas_constant"]
SpecificHeat = Annotated[float, "specific_heat"]
Viscosity = Annotated[float, "viscosity"]
Density = Annotated[float, "density"]
RotativeSpeed = Annotated[float, "rotative_speed"]
Degrees = Annotated[float, "deg"]

# Exact by definition.
METRES_PER_INCH = 0.0254
METRES_PER_FOOT = 0.3048
KILOGRAMS_PER_POUND = 0.45359237
NEWTONS_PER_POUND_FORCE = KILOGRAMS_PER_POUND * 9.80665
PASCALS_PER_PSI = NEWTONS_PER_POUND_FORCE / METRES_PER_INCH**2
RANKINE_PER_KELVIN = 1.8
FOOT_POUNDS_PER_HORSEPOWER_SECOND = 550.0
INCHES_PER_FOOT = 12.0

_FOOT_POUND = METRES_PER_FOOT * NEWTONS_PER_POUND_FORCE
_SI_SIZES = {
    **dict.fromkeys(("K", "m/s", "kg/s", "J/kg", "W", "N m", "J/(kg K)", "N s/m2", "rad/s"), 1.0),
    "kg/m3": 1.0,
    "lb/ft3": KILOGRAMS_PER_POUND / METRES_PER_FOOT**3,
    **dict.fromkeys(("kW", "kJ/kg"), 1000.0),
    "cm": 0.01,
    "N/cm2": 1e4,
    "rpm": math.pi / 30,
    "in": METRES_PER_INCH,
    "psia": PASCALS_PER_PSI,
    "deg R": 1 / RANKINE_PER_KELVIN,
    "ft/s": METRES_PER_FOOT,
    "lb/s": KILOGRAMS_PER_POUND,
    "Btu/lb": 2326.0,  # the International Table Btu
    "hp": _FOOT_POUND * FOOT_POUNDS_PER_HORSEPOWER_SECOND,
    "ft lbf": _FOOT_POUND,
    "ft lbf/(lb R)": _FOOT_POUND / KILOGRAMS_PER_POUND * RANKINE_PER_KELVIN,
    "ft pdl/(lb K)": METRES_PER_FOOT**2,
    "lb/(ft s)": KILOGRAMS_PER_POUND / METRES_PER_FOOT,
    "m2 rpm2": (math.pi / 30) ** 2,
    "in2 rpm2": (METRES_PER_INCH * math.pi / 30) ** 2,
}


def si_size(unit: str) -> float:
    """Return the size of a unit in metres, kilograms, seconds and kelvin."""
    return _SI_SIZES[unit]


class Units(NamedTuple):
    """A named unit system: the unit in which each quantity is read and reported."""

    name: str
    labels: Mapping[str, str]

    def of(self, quantity: str) -> str:
        """Return the unit of a quantity. What is not a quantity is a unit already."""
        return self.labels.get(quantity, quantity)

    def per(self, other: "Units", quantity: str) -> float:
        """Return the factor that turns a quantity in the `other` system into this one."""
        ours, theirs = self.of(quantity), other.of(quantity)
        return 1.0 if ours == theirs else si_size(theirs) / si_size(ours)

    def in_si(self, quantity: str) -> float:
        """Return the size of a quantity's unit in metres, kilograms, seconds and kelvin."""
        return si_size(self.of(quantity))

    def with_units(self, **labels: str) -> "Units":
        """Return this system with some units changed."""
        return Units(self.name, {**self.labels, **labels})


_LABELS = {
    "length": ("cm", "in"),
    "area": ("cm2", "in2"),
    "pressure": ("N/cm2", "psia"),
    "temperature": ("K", "deg R"),
    "speed": ("m/s", "ft/s"),
    "mass_flow": ("kg/s", "lb/s"),
    "work": ("J/kg", "Btu/lb"),
    "power": ("W", "hp"),
    "torque": ("N m", "ft lbf"),
    "force": ("N", "lbf"),
    "gas_constant": ("J/(kg K)", "ft lbf/(lb R)"),
    "specific_heat": ("J/(kg K)", "Btu/(lb R)"),
    "viscosity": ("N s/m2", "lb/(ft s)"),
    "rotative_speed": ("rpm", "rpm"),
    "density": ("kg/m3", "lb/ft3"),
}
SI = Units("SI", {quantity: si for quantity, (si, _) in _LABELS.items()})
US = Units("US", {quantity: us for quantity, (_, us) in _LABELS.items()})


@cache
def quantities(record: type) -> dict[str, str]:
    """Return the quantity of each field of a record class: "" for a pure number or text."""
    hints = get_type_hints(record, include_extras=True)
    return {
        name: next((part for part in _parts(hint) if isinstance(part, str)), "")
        for name, hint in hints.items()
    }


@cache
def nested_quantities(record: type) -> dict[str, str]:
    """Return the dimensional fields of a record class and of all the records inside it."""
    found = {name: quantity for name, quantity in quantities(record).items() if quantity}
    for hint in get_type_hints(record, include_extras=True).values():
        for inner in _parts(hint):
            if not isinstance(inner, str):
                for name, quantity in nested_quantities(inner).items():
                    if found.setdefault(name, quantity) != quantity:
                        raise TypeError(f"{record.__name__} has two quantities called {name}")
    return found


def _parts(hint: Any) -> Iterator[Any]:
    """Yield the quantities and the record classes that a type annotation mentions."""
    if get_origin(hint) is Annotated:
        yield hint.__metadata__[0]
    elif hasattr(hint, "_fields") or hasattr(hint, "__dataclass_fields__"):
        yield hint
    else:
        for argument in get_args(hint):
            if not isinstance(argument, str):
                yield from _parts(argument)
