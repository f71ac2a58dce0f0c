"""Warnings for values that are legal but look as if they were in another unit."""

import math
from collections.abc import Collection, Iterable, Iterator
from functools import cache

from turbotools.deck.errors import Message
from turbotools.deck.input_table import Group, Input
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import DataSet, Values
from turbotools.solver.triangles import blade_speed
from turbotools.solver.units import Units, si_size

# Warnings, each with the input to which it points. `NAME@2` is that of the second group with NAME.
InputWarnings = Iterator[tuple[str, str]]

# By quantity and unit: the range that turbines use, and the likely mistake. The bounds are a matter
# of judgement, and are wide: cryogenic hydrogen and supercritical steam both pass.
_USUAL = {
    ("pressure", "N/cm2"): (0.05, 5000, "pascals or MPa"),
    ("pressure", "psia"): (0.1, 7500, "pascals or lbf/ft2"),
    ("temperature", "K"): (60, 3000, "Celsius or Rankine"),
    ("temperature", "deg R"): (110, 5400, "Fahrenheit"),
    ("gas_constant", "J/(kg K)"): (58, 4200, "kJ/(kg K) or US units"),
    ("gas_constant", "ft lbf/(lb R)"): (5, 780, "Btu/(lb R) or ft2/(s2 R)"),
    ("gas_constant", "ft pdl/(lb K)"): (600, 45000, "ft lbf/(lb R) or J/(kg K)"),
    ("viscosity", "N s/m2"): (1e-6, 1e-3, "centipoise"),
    ("viscosity", "lb/(ft s)"): (1e-6, 1e-3, "slug/(ft s) or lb/(ft h)"),
}
_USUAL_BLADE_SPEED = (20, 900)  # m/s


def unusual_values(data_set: DataSet, units: Units) -> Iterator[Message]:
    """Yield a located warning for each input that lies outside its unit's usual range."""
    for values in data_set.groups:
        for item in _with_usual_range(values.group):
            unit = units.of(item.quantity)
            low, high, likely = _USUAL.get((item.quantity, unit), (-math.inf, math.inf, ""))
            if not item.shape and low <= (values[item.name] or low) <= high:
                continue
            for offset, value in values.elements(item.name).items():
                if value and not low <= value <= high and values.given(item.name):
                    text = f"{item.element(offset)}={value:g} is read in {unit}; is it in {likely}?"
                    yield Message(values.place_of(item.name), text)
                    break


@cache
def _with_usual_range(group: Group) -> list[Input]:
    """Return the inputs of a group whose quantity has a usual range."""
    quantities = {quantity for quantity, _ in _USUAL}
    return [item for item in group.inputs if item.quantity in quantities]


def unusual_blade_speed(
    units: Units, speed: float, diameter: float, source: str, name: str = "RPM"
) -> InputWarnings:
    """Warn if RPM gives an odd blade speed. `source` names what sets the diameter."""
    turning, length = units.of("rotative_speed"), units.of("length")
    found = blade_speed(speed * si_size(turning) / si_size("rpm"), diameter * si_size(length))
    if not _USUAL_BLADE_SPEED[0] <= found <= _USUAL_BLADE_SPEED[1]:
        spelt = "inches" if length == "in" else length
        read = f"RPM={speed:g} is read in {turning} and {source} in {spelt}"
        advice = "check the units" if turning == "rpm" else "is RPM in rpm, or a length in metres?"
        yield name, f"{read}, a blade speed of {found:.4g} m/s; {advice}"


def looks_like_radians(angles_deg: Iterable[float], may_be_zero: bool = False) -> bool:
    """Tell whether angles are all as small as radians, though some are not zero.

    For an angle that `may_be_zero`, exactly one degree is accepted too.
    """
    largest = max(map(abs, angles_deg), default=0)
    return 0 < largest < math.pi / 2 and not (may_be_zero and largest == 1)


def angle_in_radians(name: str, *angles_deg: float, may_be_zero: bool = False) -> InputWarnings:
    """Warn of an input whose angles cannot sensibly be as small as they are."""
    if looks_like_radians(angles_deg, may_be_zero):
        shown = max(angles_deg, key=abs)
        yield name, f"{name.partition('@')[0]}={shown:g} is read in degrees; is it in radians?"


def swirl_in_radians(name: str, *angles_deg: float) -> InputWarnings:
    """Warn of an inlet swirl, which may well be small, only if it has three or more decimals."""
    if any(round(angle, 2) != angle for angle in angles_deg):
        yield from angle_in_radians(name, *angles_deg)


def warn_of_unconverted(
    deck: Deck, before: Values | None, values: Values, option: str, systems: Collection[Units]
) -> None:
    """Warn if a group changes the `option` that picks the units, and keeps earlier values."""
    if before is None or before[option] == values[option]:
        return
    stale = [
        item.name
        for item in values.group.inputs
        if len({units.of(item.quantity) for units in systems}) > 1
        and values.place_of(item.name).line < values.place.line
    ]
    if stale:
        text = f"{option} changes, but {', '.join(stale)} carry on without being converted"
        deck.warn(values.place_of(option), text)
