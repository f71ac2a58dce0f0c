"""The gas that meets a row, its Reynolds number, and the form that every loss model returns."""

import math
from collections.abc import Callable
from typing import NamedTuple

from turbotools.ainley.model.blades import AxialTurbine, Blades

REFERENCE_REYNOLDS = 2e5  # that of the charts (section 8)


class Stream(NamedTuple):
    """The gas that meets a row, in that row's frame. The angle is in radians."""

    pressure: float
    temperature: float
    angle: float
    mach: float


class LossParts(NamedTuple):
    """The parts that add up to a row's loss coefficient."""

    profile: float
    secondary: float
    clearance: float
    shock: float = 0.0  # at the leading edge; ILOSS=3 to 5
    trailing_edge: float = 0.0  # ILOSS=3 to 5; the others have it as a factor in the first three
    entry: float = 0.0  # ILOSS=5
    mixing: float = 0.0  # of the coolant


class Loss(NamedTuple):
    """The loss coefficient of a row that meets a given stream, by outlet Mach number."""

    at: Callable[[float], float]
    constant_when_subsonic: bool
    parts: Callable[[float], LossParts]


def reynolds_number(
    turbine: AxialTurbine, row: Blades, pressure: float, temperature: float, velocity: float
) -> float:
    """Return rho V c / mu at an outlet of this static pressure and temperature (section 8)."""
    density = pressure / (turbine.gas.R * temperature)
    return density * velocity * row.chord / turbine.viscosity(temperature)


def fifth_root_law(reynolds: float) -> float:
    """Return the factor on a loss at this Reynolds number (equation 20).

    The Reynolds number is by the chord and the outlet's state. The law holds down to 5e4.

    >>> round(fifth_root_law(1e5), 3)
    1.149
    """
    return math.pow(reynolds / REFERENCE_REYNOLDS, -0.2)
