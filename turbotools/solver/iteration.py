"""Bounded loops. Each raises a named error in place of running on."""

from collections.abc import Callable, Iterator

from turbotools.solver.errors import NotConverged

Function = Callable[[float], float]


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
