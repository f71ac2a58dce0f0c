"""TURBAN's method. Equation numbers are those of NASA TN D-6702.

`solve` runs the `loops` for each number of stages, and `design` describes the settled turbine.

    solve, notices      a whole case; its warnings
    loops, array_trial  the original's five loops; their control for arrays
    stages, flow        velocity diagrams and efficiency; the gas and its annulus
    design, constants   the figures of a design; the listing's constants
"""

from turbotools.turban.model.solve import solve, with_inherited_power

__all__ = ["solve", "with_inherited_power"]
