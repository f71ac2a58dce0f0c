"""The flow factor of a duct, and its inverse. Pressures are in psia, areas in in^2."""

import math

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import flow_function
from turbotools.tipfan.model.constants import CYCLE_G

_NEWTON_STEPS = 101


def flow_factor(gamma: float, mach: float) -> float:
    """Return w sqrt(R T') / (A p') (eq. B4)."""
    return math.sqrt(CYCLE_G) * flow_function(gamma, mach)


def mach_at_flow_factor(gamma: float, factor: float, where: str) -> float:
    """Return the subsonic root of eq. B4 by Newton's method (FMM).

    Raised to the power s, the equation reads a + b M^2 = M^s.
    """
    s = 2 * (gamma - 1) / (gamma + 1)
    a = math.pow(factor / math.sqrt(CYCLE_G * gamma), s)
    b = (gamma - 1) / 2 * a
    mach = math.pow(a + b / 4, 1 / s)
    for _ in range(_NEWTON_STEPS):
        if not mach > 0:
            break
        old, power = mach, math.pow(mach, s)
        residual = a + b * old * old - power
        mach -= residual / (2 * b * old - s * power / old)
        if abs(residual) < 0.001 * power and abs(mach - old) < 0.00005 * (mach + old):
            return mach
    raise Impossible(f"{where} is choked: it cannot pass the flow")
