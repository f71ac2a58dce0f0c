"""The listing's constants, kept in place of exact values so that results follow the original."""

from typing import NamedTuple

from turbotools.solver.units import FOOT_POUNDS_PER_HORSEPOWER_SECOND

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


CONSTANTS = {
    "SI": Constants(g=1, J=1, speed=2 * PI, power=1000, length=100, work=1000),
    "US": Constants(
        g=32.17, J=778, speed=60, power=FOOT_POUNDS_PER_HORSEPOWER_SECOND, length=12, work=1
    ),
}
