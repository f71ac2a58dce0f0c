"""TURBAN's method. Equation numbers are those of NASA TN D-6702."""

from turbotools.turban.model.solve import solve, solve_after

__all__ = ["solve", "solve_after"]
