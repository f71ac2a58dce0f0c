"""Bounded loops and root finders. Each raises a named error in place of running on."""

import math
from collections.abc import Callable, Iterator

from turbotools.solver.errors import NoBracket, NotConverged

Function = Callable[[float], float]

_GOLDEN_SECTION = (3 - math.sqrt(5)) / 2
_ROUND_OFF = 4.5e-16


def passes(limit: int, what: str) -> Iterator[int]:
    """Count a loop's passes from 1, and raise `NotConverged` unless the loop is left in time."""
    yield from range(1, limit + 1)
    raise not_converged(limit, what)


def not_converged(limit: int, what: str) -> NotConverged:
    """Return the error for a loop that has made all its passes."""
    return NotConverged(f"{what} did not converge in {limit} passes")


def substitute(
    update: Function, start: float, tolerance: float, what: str, limit: int = 200
) -> float:
    """Repeat x = update(x) until x changes by at most `tolerance`, which is absolute."""
    old = start
    for _ in range(limit):
        new = update(old)
        if abs(new - old) <= tolerance:
            return new
        old = new
    raise not_converged(limit, what)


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
