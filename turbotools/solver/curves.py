"""Reading values from tables and fitted curves."""

from bisect import bisect_right
from collections.abc import Sequence


def clamped(x: float, low: float, high: float) -> float:
    """Return x, or the nearer bound if x lies beyond it."""
    return low if x < low else high if x > high else x


def polynomial(coefficients: Sequence[float], x: float) -> float:
    """Return c0 + c1 x + c2 x^2 + ..."""
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def along_line(x0: float, y0: float, x1: float, y1: float, x: float) -> float:
    """Return y at x on the straight line through two points."""
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def extrapolate(xs: Sequence[float], ys: Sequence[float], x: float) -> float:
    """Read a table of rising x linearly, continuing its end segments beyond the ends."""
    if len(xs) == 1:
        return ys[0]
    i = bisect_right(xs, x, 1, len(xs) - 1)
    return along_line(xs[i - 1], ys[i - 1], xs[i], ys[i], x)


def interpolate(xs: Sequence[float], ys: Sequence[float], x: float) -> float:
    """Read a table of rising x linearly, holding its end values beyond the ends."""
    return extrapolate(xs, ys, clamped(x, xs[0], xs[-1]))
