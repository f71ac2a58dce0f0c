"""The functions that let one formula serve floats and numpy arrays alike.

A formula that uses only these and the arithmetic operators may be given an array wherever its
annotation says `float`. Where a float raises an error, an element of an array becomes NaN or
infinity. numpy is imported only when an array is met.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, TypeVar, cast

from turbotools.solver.errors import Impossible

Value = TypeVar("Value")

_SCALARS = (float, int)


def _numpy() -> Any:
    import numpy

    return numpy


def _of_one(scalar: Callable[[float], Any], numpy_name: str) -> Callable[[float], Any]:
    def function(x: float) -> Any:
        return scalar(x) if isinstance(x, _SCALARS) else getattr(_numpy(), numpy_name)(x)

    return function


def _of_two(
    scalar: Callable[[float, float], float], numpy_name: str
) -> Callable[[float, float], float]:
    def function(x: float, y: float) -> Any:
        if isinstance(x, _SCALARS) and isinstance(y, _SCALARS):
            return scalar(x, y)
        return getattr(_numpy(), numpy_name)(x, y)

    return function


sqrt: Callable[[float], float] = _of_one(math.sqrt, "sqrt")
tan: Callable[[float], float] = _of_one(math.tan, "tan")
isfinite: Callable[[float], bool] = _of_one(math.isfinite, "isfinite")
logical_not: Callable[[bool], bool] = _of_one(operator.not_, "logical_not")
atan2 = _of_two(math.atan2, "arctan2")
power = _of_two(math.pow, "power")


def hypot(x: float, y: float) -> float:
    """Return sqrt(x^2 + y^2). numpy's own `hypot` takes five times as long as this."""
    if isinstance(x, _SCALARS) and isinstance(y, _SCALARS):
        return math.hypot(x, y)
    return sqrt(x * x + y * y)


def where(condition: bool, if_true: Value, if_false: Value) -> Value:
    """Return `if_true if condition else if_false`. Of two tuples, choose each part."""
    if not getattr(condition, "ndim", 0):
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
