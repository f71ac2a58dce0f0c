"""RTOD's method. Equation numbers are those of appendix B of NASA TP-2199.

`solve` steps along a speed line. At each point the flow passes the stator, the vaneless space
and the rotor.

    solve, operating_point      the original's steps; the point at a given pressure ratio
    turbine, flow, constants    the geometry; the gas at a station; the original's constants
    stator, rotor_inlet, rotor  stations 0 to 2; station 3; station 4
    performance                 station 5 and the overall figures
    solution, notices           the public records; warnings
"""

from turbotools.rtod.model.solve import solve

__all__ = ["solve"]
