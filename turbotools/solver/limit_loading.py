"""Limit loading: the end of the expansion behind a choked blade row."""

from turbotools.solver.iteration import Function, passes
from turbotools.solver.roots import find_root

_MOST_STEPS = 1000


def find_limit_loading(
    cosine: Function, mach: Function, start: float, step_up: Function, tolerance: float
) -> float:
    """Return the outlet speed at which the through-flow is sonic, or has no swirl left.

    The speed may be measured in any way that rises with the expansion, and `start` is its value at
    choke. At a given speed, `cosine` is that of the outlet angle that still passes the choking
    flow, `mach` is the outlet Mach number, and `step_up` is the next speed to try.
    """

    def excess(speed: float) -> float:
        return cosine(speed) * max(mach(speed), 1) - 1

    low, high = start, step_up(start)
    for _ in passes(_MOST_STEPS, "the search for limit loading"):
        if excess(high) >= 0:
            break
        low, high = high, step_up(high)
    if excess(low) >= 0:
        return low
    return find_root(excess, low, high, tolerance, "limit loading")
