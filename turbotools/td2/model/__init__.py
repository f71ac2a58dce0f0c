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

Table IV confirms that a radial table is a parabola inside and a straight line outside. These
rules are inferred, like those that the page lists: a loss table that is continued beyond its ends
stops at 0; with CP given, eq. 2 uses that of the row's inlet; the cooling loss also works with
ISPEC=0; the figures of several spools follow the rules for one; and a row is choked only once its
losses have settled. The stopping rule is untested for ISPEC=0 and for more than three streamlines.

IREY=1 takes the Reynolds factor of a later TD2-2, as NASA's turbo-design package quotes it.
"""

from turbotools.td2.model.solve import solve

__all__ = ["solve"]
