"""The tip-turbine fan's method. Equation numbers are those of NASA TN D-6161.

`solve` takes each point of the lists. A `design` follows the gas from supply to exhaust, then
sizes the fan and the turbine, until the efficiency settles.

    solve, search, points             the lists; the best exit Mach number; matching the thrust
    design                            the whole machine at one supply flow
    supply, exhaust, fan              duct, burner and scroll; the turbine's power; the fan
    turbines, stage, outlets, losses  the four turbines, and their parts
    gas, fits, flow                   gas properties; their tables; the flow factor
    bugs, constants, notices          the listing's mistakes; its constants; warnings
"""

from turbotools.tipfan.model.solve import solve

__all__ = ["solve"]
