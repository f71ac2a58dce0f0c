"""The functions that let one formula serve floats and numpy arrays alike.

A formula that uses only these and the arithmetic operators may be given an array wherever its
annotation says `float`. Where a float raises an error, an element of an array becomes NaN or
infinity. numpy is imported only when an array is met.
"""

import math
from typing import Any, TypeVar, cast

from turbotools.solver.errors import Impossible

Value = TypeVar("Value")

_SCALARS = (float, int)


def _numpy() -> Any:
    import numpy

    return numpy


def sqrt(x: float) -> float:
    """Return the square root."""
    return math.sqrt(x) if isinstance(x, _SCALARS) else _numpy().sqrt(x)


def tan(x: float) -> float:
    """Return the tangent of an angle in radians."""
    return math.tan(x) if isinstance(x, _SCALARS) else _numpy().tan(x)


def isfinite(x: float) -> bool:
    """Tell whether a number is neither NaN nor infinite."""
    return math.isfinite(x) if isinstance(x, _SCALARS) else _numpy().isfinite(x)


def logical_not(x: bool) -> bool:
    """Return `not x`."""
    return not x if isinstance(x, _SCALARS) else _numpy().logical_not(x)


def atan2(y: float, x: float) -> float:
    """Return the angle of the point (x, y) in radians."""
    if isinstance(x, _SCALARS) and isinstance(y, _SCALARS):
        return math.atan2(y, x)
    return _numpy().arctan2(y, x)


def hypot(x: float, y: float) -> float:
    """Return sqrt(x^2 + y^2). numpy's own `hypot` takes five times as long as this."""
    if isinstance(x, _SCALARS) and isinstance(y, _SCALARS):
        return math.hypot(x, y)
    return sqrt(x * x + y * y)


def where(condition: Any, if_true: Value, if_false: Value) -> Value:
    """Return `if_true if condition else if_false`. Of two tuples, choose each part."""
    if isinstance(condition, bool) or not condition.ndim:
        return if_true if condition else if_false
    if isinstance(if_true, tuple) and isinstance(if_false, tuple):
        pairs = zip(if_true, if_false, strict=True)
        return cast(Value, tuple(where(condition, *pair) for pair in pairs))
    return cast(Value, _numpy().where(condition, if_true, if_false))


def positive(value: float, cause: str) -> float:
    """Return a value that must be above zero, or raise `Impossible` with this cause."""
    if not isinstance(value, _SCALARS):
        return where(value > 0, value, math.nan)
    if value > 0:
        return value
    raise Impossible(cause)
