"""The tip-turbine fan's method. Equation numbers are those of NASA TN D-6161."""

from turbotools.tipfan.model.solve import solve

__all__ = ["solve"]
