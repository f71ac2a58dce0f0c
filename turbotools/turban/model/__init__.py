"""TURBAN's method. Equation numbers are those of NASA TN D-6702.

`solve` runs the `loops` for each number of stages, and `design` describes the settled turbine.

    solve, notices      a whole case; its warnings
    loops, array_trial  the original's five loops; their control for arrays
    stages, flow        velocity diagrams and efficiency; the gas and its annulus
    design, constants   the figures of a design; the listing's constants

Where the report is misprinted, the listing is followed: eqs. 54 and 58 take the relative total
temperature, eq. 59 the critical velocity at station 1 and eq. 60 the static temperature, and
eq. 78 reads eta cp T'.
"""

from turbotools.turban.model.solve import solve, with_inherited_power

__all__ = ["solve", "with_inherited_power"]
