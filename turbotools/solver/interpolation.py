"""Reading values from tables and fitted curves.

numpy and scipy are not used: importing either would cost more than solving a case.
"""

from bisect import bisect_right
from collections.abc import Sequence

Weights = tuple[float, float, float]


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


def read_parabolic(xs: Sequence[float], ys: Sequence[float], x: float) -> float:
    """Read a table: a parabola about its nearest point, and a straight line beyond its ends."""
    if min(ys) == max(ys):
        return ys[0]
    if len(xs) < 3 or not xs[0] < x < xs[-1]:
        return extrapolate(xs, ys, x)
    nearest = min(range(len(xs)), key=lambda index: abs(xs[index] - x))
    three = three_about(nearest, len(xs))
    return weighted(parabola_weights(xs[three], x), ys[three])


def parabola_slopes(xs: Sequence[float], ys: Sequence[float]) -> list[float]:
    """Return dy/dx at each point: the slope of the parabola through it and two neighbours."""
    slopes = []
    for index, x in enumerate(xs):
        three = three_about(index, len(xs))
        (x0, x1, x2), (y0, y1, y2) = xs[three], ys[three]
        left, right = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
        slopes.append(left + (right - left) * (2 * x - x0 - x1) / (x2 - x0))
    return slopes


def three_about(index: int, count: int) -> slice:
    """Return a point and its two neighbours or, at an end, the last three."""
    first = min(max(index - 1, 0), count - 3)
    return slice(first, first + 3)


def parabola_weights(xs: Sequence[float], x: float) -> Weights:
    """Return Lagrange's weights of three points at x."""
    x0, x1, x2 = xs
    d0, d1, d2 = x - x0, x - x1, x - x2
    return (
        d1 * d2 / ((x0 - x1) * (x0 - x2)),
        d0 * d2 / ((x1 - x0) * (x1 - x2)),
        d0 * d1 / ((x2 - x0) * (x2 - x1)),
    )


def weighted(weights: Weights, ys: Sequence[float]) -> float:
    """Return the weighted sum of three values."""
    return weights[0] * ys[0] + weights[1] * ys[1] + weights[2] * ys[2]
