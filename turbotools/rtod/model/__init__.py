"""RTOD's method. Equation numbers are those of appendix B of NASA TP-2199."""

from turbotools.rtod.model.solve import solve

__all__ = ["solve"]
