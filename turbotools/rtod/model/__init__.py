"""RTOD's method. Equation numbers are those of appendix B of NASA TP-2199."""

from turbotools.rtod.model.speed_line import solve

__all__ = ["solve"]
