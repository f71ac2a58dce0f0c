"""Searches for a root or a peak. Each is bounded, and raises a named error if it fails.

scipy is not used, because importing `scipy.optimize` takes five times as long as a whole run.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from turbotools.solver.errors import NoBracket
from turbotools.solver.interpolation import clamped
from turbotools.solver.iteration import Function, not_converged

_PASSES = 200
_EDGE_TOLERANCE = 1e-6  # an edge is found by halving alone, so it is not pursued as far as a root
_GOLDEN_SECTION = (3 - math.sqrt(5)) / 2
_ROUND_OFF = 4.5e-16
_PEAK_TOLERANCE = 1e-7


class _Trial(NamedTuple):
    x: float
    value: float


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
    below: _Trial | None = None  # the nearest trial on each side of zero
    above: _Trial | None = None
    lowest, highest = bounds
    x = clamped(guess, lowest, highest)
    for _ in range(_PASSES):
        value = rising(x)
        if value == 0:
            return x
        if value > 0:
            above = _Trial(x, value)
        else:
            below = _Trial(x, value)
        if below is None or above is None:
            further = clamped(x - math.copysign(step, value), lowest, highest)
            if further == x and x in bounds:
                return x
            x, step = further, 2 * step
        elif math.isfinite(below.value) and math.isfinite(above.value):
            ends = below.value, above.value
            return find_root(rising, below.x, above.x, tolerance, what, ends=ends)
        elif above.x - below.x <= max(tolerance, _EDGE_TOLERANCE):
            return below.x if math.isfinite(below.value) else above.x
        else:
            x = (below.x + above.x) / 2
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
        far_end = high if high - best > best - low else low
        trial = best + _GOLDEN_SECTION * (far_end - best)
        value = function(trial)
        worse = trial
        if value > peak:
            worse, best, peak = best, trial, value
        if worse < best:
            low = worse
        else:
            high = worse
    raise not_converged(limit, what)


def first_crossing(
    function: Function, xs: Sequence[float], tolerance: float, what: str
) -> tuple[float, bool]:
    """Return (x, True) where the function first reaches zero, or (x, False) where it is highest.

    The rising `xs` are tried in turn. Where three of them enclose a peak, that is tried too.
    """
    trials = [_Trial(xs[0], function(xs[0]))]
    if trials[0].value >= 0:
        return xs[0], True
    peaks = []

    def root_between(low: _Trial, high: _Trial) -> float:
        return find_root(function, low.x, high.x, tolerance, what, ends=(low.value, high.value))

    for x in xs[1:]:
        trial, last = _Trial(x, function(x)), trials[-1]
        if trial.value >= 0:
            return root_between(last, trial), True
        if len(trials) > 1 and last.value > trials[-2].value and last.value > trial.value:
            peak = _Trial(*find_maximum(function, trials[-2].x, x, _PEAK_TOLERANCE, what))
            if peak.value >= 0:
                return root_between(trials[-2], peak), True
            peaks.append(peak)
        trials.append(trial)
    highest = max(trials + peaks, key=lambda each: (each.value, each.x))
    return highest.x, False
