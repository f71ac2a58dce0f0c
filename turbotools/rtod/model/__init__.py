"""RTOD's method. Equation numbers are those of appendix B of NASA TP-2199.

`solve` steps along a speed line. At each point the flow passes the stator, the vaneless space
and the rotor.

    solve, operating_point      the original's steps; the point at a given pressure ratio
    turbine, flow, constants    the geometry; the gas at a station; the original's constants
    stator, rotor_inlet, rotor  stations 0 to 2; station 3; station 4
    performance                 station 5 and the overall figures
    solution, notices           the public records; warnings

The report's figures 5 to 8 confirm these corrections of its text:

    Where                     The report prints            Used here
    B55, B67, B93, B173       T3, V3', p4', T4'            T3', V3, p4'', T4''
    B57, B106                 a quotient                   the product
    B82, B86, B88, B89        cos^2 in the incidence term  cos^n; the viscous term keeps cos^2
    B94                       two swirls' sum, squared     their mean, squared
    B96                       a flux over a flow           cos b4 = cos b_blade (rho W)mx / (rho W)4
    B118, B119                p0                           p0'
    B122, B130, B131, B134,   no bar, or no delta          mass-averaged enthalpy drops
      B135, B159 to B161
    disk friction, in words   U3^2                         U3^3, as in B129
    B144, appendix A          518.7 R, J = 778             518.67 R, J = 778.2
    B148                      the rotor's flow             the stator's
    B158, B162                rho5,av; the total drop      p5,av; the total-to-static drop

They also confirm that splitters double the blade count in the slip factor but add no exit
blockage, that the rotor inlet has no blockage, and that the pressure steps compound. In the
printout a tie rounds down, and the stator loss that is not in use is echoed as zero.

These rules are inferred, like those in docs/explanation/rtod.md. With IOPTS=2 the stator chokes at
its true peak. A choked flow that has turned fully axial or radial before Mach 1 is at limit
loading. The flows printed after STATION 4 HAS NOT CONVERGED are those of our last trial.
"""

from turbotools.rtod.model.solve import solve

__all__ = ["solve"]
