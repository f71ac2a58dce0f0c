"""Dimensional constants. The manual gives neither g nor J; these fit Table IV."""

from turbotools.solver.triangles import blade_speed
from turbotools.solver.units import FOOT_POUNDS_PER_HORSEPOWER_SECOND, INCHES_PER_FOOT

G = 32.174  # lbm ft/(lbf s^2)
J = 778.16  # ft lbf/Btu
BTU_PER_HORSEPOWER_SECOND = FOOT_POUNDS_PER_HORSEPOWER_SECOND / J


def speed_per_inch(rpm: float) -> float:
    """Return omega: the blade speed in ft/s at a radius of one inch."""
    return blade_speed(rpm, diameter=2 / INCHES_PER_FOOT)
