"""TD2-2's method. The manual omits the flow equations; docs/td2.md states them as T1 to T9."""

from turbotools.td2.model.solve import solve

__all__ = ["solve"]
