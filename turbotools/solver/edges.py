"""Root finding for a function that has no value beyond some unknown edge."""

import math

from turbotools.solver.curves import clamped
from turbotools.solver.iteration import Function, find_root, not_converged

_PASSES = 200
_EDGE_TOLERANCE = 1e-6  # an edge is found by halving alone, so it is not pursued as far as a root


def find_root_or_edge(
    rising: Function,
    guess: float,
    step: float,
    bounds: tuple[float, float],
    tolerance: float,
    what: str,
) -> float:
    """Return the root of a rising function or, if it has none, the x at which it comes nearest.

    The function returns -inf where x is too low to have a value, and +inf where it is too high.
    The search walks out from `guess` in doubling steps, within `bounds`; x should be of order
    1. The caller tells a root from an edge by the function's value there.
    """
    ends: dict[bool, tuple[float, float]] = {}  # the nearest (x, value) above zero and below it
    x = clamped(guess, *bounds)
    for _ in range(_PASSES):
        value = rising(x)
        ends[value > 0] = x, value
        if value == 0:
            return x
        if len(ends) == 1:
            if x == bounds[value < 0]:
                return x
            x = clamped(x - math.copysign(step, value), *bounds)
            step *= 2
            continue
        (low, below), (high, above) = ends[False], ends[True]
        if math.isfinite(above - below):
            return find_root(rising, low, high, tolerance, what, ends=(below, above))
        if high - low <= max(tolerance, _EDGE_TOLERANCE):
            return low if math.isfinite(below) else high
        x = (low + high) / 2
    raise not_converged(_PASSES, what)
