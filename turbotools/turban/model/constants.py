"""The listing's constants, kept in place of exact values so that results follow the original."""

from turbotools.solver.units import FOOT_POUNDS_PER_HORSEPOWER_SECOND

PI = 3.1416
RADIANS_PER_DEGREE = 0.017453


class Constants:
    """The dimensional constants of one unit system."""

    def __init__(
        self, *, g: float, J: float, speed: float, power: float, length: float, work: float
    ) -> None:
        self.g, self.J = float(g), float(J)
        self.speed = float(speed)  # C_A: rad/rev or s/min
        self.power = float(power)  # C_B: W/kW or ft lbf/(s hp)
        self.length = float(length)  # cm/m or in/ft
        self.work = float(work)  # J/kJ, or 1 for Btu


CONSTANTS = {
    "SI": Constants(g=1, J=1, speed=2 * PI, power=1000, length=100, work=1000),
    "US": Constants(
        g=32.17, J=778, speed=60, power=FOOT_POUNDS_PER_HORSEPOWER_SECOND, length=12, work=1
    ),
}
