"""The tip-turbine fan's method. Equation numbers are those of NASA TN D-6161.

`solve` takes each point of the lists. A `design` follows the gas from supply to exhaust, then
sizes the fan and the turbine, until the efficiency settles.

    solve, search, points             the lists; the best exit Mach number; matching the thrust
    design                            the whole machine at one supply flow
    supply, exhaust, fan              duct, burner and scroll; the turbine's power; the fan
    turbines, stage, outlets, losses  the four turbines, and their parts
    gas, fits, flow                   gas properties; their tables; the flow factor
    bugs, constants, notices          the listing's mistakes; its constants; warnings

These differences from the report look deliberate or are harmless, so `--corrected` keeps them:

    B10, B11, B85    The heating value is 18,630 Btu/lb, and H2P is not used. Only the burner's
                     fuel is added to the flow, but all fuel counts in WF3P and SFC.
    B29              The exit duct's loss takes gamma = 1.4.
    B36              The leakage is counted once, in ETAT.
    B79              Two stages are sized on the exit annulus.
    C16, C23         0.034 x^2.5 stands for 0.035 x^2.
    C26              1 + gamma M^2 / 2 stands for (1 + gamma M^2) / 2.
    D26 to D36       A single stage keeps the nozzle's gamma. With no exit stator, the exit swirl
                     is lost.
    D52, E85 to E89  The annulus areas are not reduced for leakage.
    D60              0.008 and the absolute angle stand for 0.010 and the relative angle.
    F10              The seal has one tooth, at the turbine's hub diameter.

The listing prints old values of OMEGA with ITURB=2, of ZETAAS and ZETASS with ITURB=2 and 4, and
of the turbine's block with IETAT above 0. CSV and JSON hold no such values.
"""

from turbotools.tipfan.model.solve import solve

__all__ = ["solve"]
