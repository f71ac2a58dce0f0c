"""The size of each of a deck's units in metres, kilograms, seconds and kelvin."""

from typing import NamedTuple

from turbotools.ainley.case import UNITS
from turbotools.solver.units import si_size


class Scales(NamedTuple):
    """Multiply a deck's value by its scale to have it in SI units."""

    length: float
    pressure: float
    temperature: float
    mass_flow: float
    gas_constant: float
    viscosity: float
    speed: float
    work: float
    power: float
    torque: float


SCALES = {
    name: Scales(*(si_size(units.of(quantity)) for quantity in Scales._fields))
    for name, units in UNITS.items()
}
