"""The listing's constants, kept in place of exact values so that results follow the original."""

from typing import NamedTuple

from turbotools.solver.units import FOOT_POUNDS_PER_HORSEPOWER_SECOND, si_size

PI = 3.1416
RADIANS_PER_DEGREE = 0.017453


class Constants(NamedTuple):
    """The dimensional constants of one unit system."""

    g: float
    J: float
    speed: float  # C_A: rad/rev or s/min
    power: float  # C_B: W/kW or ft lbf/(s hp)
    length: float  # cm/m or in/ft
    work: float  # J/kJ, or 1 for Btu
    an_squared: float  # turns cm^2 (rad/s)^2 into m^2 rpm^2, or 1; not of the listing


CONSTANTS = {
    "SI": Constants(
        g=1.0,
        J=1.0,
        speed=2 * PI,
        power=1000.0,
        length=100.0,
        work=1000.0,
        an_squared=(si_size("cm") / si_size("rpm")) ** 2,
    ),
    "US": Constants(
        g=32.17,
        J=778.0,
        speed=60.0,
        power=FOOT_POUNDS_PER_HORSEPOWER_SECOND,
        length=12.0,
        work=1.0,
        an_squared=1.0,
    ),
}
