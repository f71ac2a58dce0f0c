"""Reading values from tables and fitted curves."""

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


def read_table(radii: Sequence[float], values: Sequence[float], radius: float) -> float:
    """Read a table: a parabola about its nearest point, and a straight line beyond its ends."""
    if min(values) == max(values):
        return values[0]
    if len(radii) < 3 or not radii[0] < radius < radii[-1]:
        return extrapolate(radii, values, radius)
    nearest = min(range(len(radii)), key=lambda index: abs(radii[index] - radius))
    three = three_about(nearest, len(radii))
    return weighted(parabola_weights(radii[three], radius), values[three])


def gradients(radii: Sequence[float], values: Sequence[float]) -> list[float]:
    """Return d/dr on each streamline: the slope of the parabola through it and two neighbours."""
    slopes = []
    for index, radius in enumerate(radii):
        three = three_about(index, len(radii))
        (r0, r1, r2), (v0, v1, v2) = radii[three], values[three]
        inner, outer = (v1 - v0) / (r1 - r0), (v2 - v1) / (r2 - r1)
        slopes.append(inner + (outer - inner) * (2 * radius - r0 - r1) / (r2 - r0))
    return slopes


def three_about(index: int, count: int) -> slice:
    """Return a point and its two neighbours or, at an end, the last three."""
    first = min(max(index - 1, 0), count - 3)
    return slice(first, first + 3)


def parabola_weights(radii: Sequence[float], radius: float) -> Weights:
    """Return Lagrange's weights of three points at a radius."""
    r0, r1, r2 = radii
    d0, d1, d2 = radius - r0, radius - r1, radius - r2
    return (
        d1 * d2 / ((r0 - r1) * (r0 - r2)),
        d0 * d2 / ((r1 - r0) * (r1 - r2)),
        d0 * d1 / ((r2 - r0) * (r2 - r1)),
    )


def weighted(weights: Weights, values: Sequence[float]) -> float:
    """Return the weighted sum of three values."""
    return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2]
