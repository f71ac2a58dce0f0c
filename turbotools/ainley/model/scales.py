"""The size of each of a deck's units in metres, kilograms, seconds and kelvin."""

from typing import NamedTuple

from turbotools.solver import units

_JOULES_PER_KG_IN_BTU_PER_LB = 2326.0  # exact for the International Table Btu
_FOOT_POUND = units.METRES_PER_FOOT * units.NEWTONS_PER_POUND_FORCE


class Scales(NamedTuple):
    """Multiply a deck's value by its scale to have it in SI units."""

    length: float
    pressure: float
    temperature: float = 1.0
    mass_flow: float = 1.0
    gas_constant: float = 1.0
    viscosity: float = 1.0
    speed: float = 1.0
    work: float = 1.0
    power: float = 1.0
    torque: float = 1.0


_US = Scales(
    length=units.METRES_PER_INCH,
    pressure=units.PASCALS_PER_PSI,
    temperature=1 / units.RANKINE_PER_KELVIN,
    mass_flow=units.KILOGRAMS_PER_POUND,
    gas_constant=_FOOT_POUND / units.KILOGRAMS_PER_POUND * units.RANKINE_PER_KELVIN,
    viscosity=units.KILOGRAMS_PER_POUND / units.METRES_PER_FOOT,
    speed=units.METRES_PER_FOOT,
    work=_JOULES_PER_KG_IN_BTU_PER_LB,
    power=_FOOT_POUND * units.FOOT_POUNDS_PER_HORSEPOWER_SECOND,
    torque=_FOOT_POUND,
)
SCALES = {
    "SI": Scales(length=0.01, pressure=1e4),
    "US": _US,
    "UK": _US._replace(temperature=1.0, gas_constant=units.METRES_PER_FOOT**2),
}
