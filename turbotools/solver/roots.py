"""Searches for a root or a peak. Each is bounded, and raises a named error if it fails."""

import math
from collections.abc import Sequence

from turbotools.solver.errors import NoBracket
from turbotools.solver.interpolation import clamped
from turbotools.solver.iteration import Function, not_converged

_PASSES = 200
_EDGE_TOLERANCE = 1e-6  # an edge is found by halving alone, so it is not pursued as far as a root
_GOLDEN_SECTION = (3 - math.sqrt(5)) / 2
_ROUND_OFF = 4.5e-16
_PEAK_TOLERANCE = 1e-7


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


def find_root(
    residual: Function,
    low: float,
    high: float,
    tolerance: float,
    what: str,
    *,
    ends: tuple[float, float] | None = None,
    limit: int = 200,
) -> float:
    """Return a root between `low` and `high`, to the absolute `tolerance` in x.

    This is Chandrupatla's method (Adv. Eng. Software 28, 1997): inverse quadratic interpolation
    where that is safe, else bisection. `ends` are the residuals at both ends, if already known.
    """
    a, b = low, high
    fa, fb = ends or (residual(a), residual(b))
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    if not (fa < 0 < fb or fb < 0 < fa):
        raise NoBracket(f"{what} has no solution between {low:.6g} and {high:.6g}")
    step = min(max(fa / (fa - fb), 0.05), 0.95)
    for _ in range(limit):
        x = a + step * (b - a)
        fx = residual(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        least = (tolerance / 2 + _ROUND_OFF * abs(a)) / abs(b - a)
        if fa == 0 or least >= 0.5:
            return a if abs(fa) <= abs(fb) else b
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        if phi * phi < xi and (1 - phi) ** 2 < 1 - xi:
            step = fa / (fb - fa) * fc / (fb - fc)
            step += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        else:
            step = 0.5
        step = min(max(step, least), 1 - least)
    raise not_converged(limit, what)


def find_maximum(
    function: Function, low: float, high: float, tolerance: float, what: str, limit: int = 200
) -> tuple[float, float]:
    """Return (x, value) at the one peak between `low` and `high`, by golden section."""
    best = low + _GOLDEN_SECTION * (high - low)
    peak = function(best)
    for _ in range(limit):
        if high - low <= tolerance:
            return best, peak
        far = high if high - best > best - low else low
        trial = best + _GOLDEN_SECTION * (far - best)
        value = function(trial)
        if value > peak:
            best, peak, trial = trial, value, best
        low, high = (trial, high) if trial < best else (low, trial)
    raise not_converged(limit, what)


def first_crossing(
    function: Function, xs: Sequence[float], tolerance: float, what: str
) -> tuple[float, bool]:
    """Return (x, True) where the function first reaches zero, or (x, False) where it is highest.

    The rising `xs` are tried in turn. Where three of them enclose a peak, that is tried too.
    """
    walked = [(function(xs[0]), xs[0])]
    if walked[0][0] >= 0:
        return xs[0], True
    peaks = []
    for x in xs[1:]:
        value, (below, low) = function(x), walked[-1]
        if value >= 0:
            return find_root(function, low, x, tolerance, what, ends=(below, value)), True
        if len(walked) > 1 and walked[-2][0] < below > value:
            below, low = walked[-2]
            top, peak = find_maximum(function, low, x, _PEAK_TOLERANCE, what)
            if peak >= 0:
                return find_root(function, low, top, tolerance, what, ends=(below, peak)), True
            peaks.append((peak, top))
        walked.append((value, x))
    return max(walked + peaks)[1], False
