"""TD2-2's method. docs/explanation/td2.md states the flow equations, which the manual omits.

`solve` marches from station to station. Each pass on a station searches for the velocity that
passes the flow, and each trial of that search integrates from wall to wall.

    solve, rows, annulus     the march; setting up each station; its walls
    station, estimate        the passes on a station; what a pass assumes
    continuity, integration  the search; one trial
    equilibrium, radial      the flow equations; averages along the radius
    losses, cooling          loss coefficients; mixing and coolant
    performance, notices     work and efficiencies; warnings
    constants                dimensional constants
"""

from turbotools.td2.model.solve import solve

__all__ = ["solve"]
