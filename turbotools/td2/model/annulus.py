"""The walls at each design station, and the slope and curvature that they give the streamlines."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from turbotools.td2.case import Slopes, Spool


class Annulus(NamedTuple):
    """One design station. Radii are in inches."""

    hub: float
    casing: float
    slopes: Slopes


def design_stations(spool: Spool, given_slopes: bool) -> list[Annulus]:
    """Return the spool's inlet and the exit of each row."""
    hubs, casings = spool.hub_radii, spool.casing_radii
    if given_slopes:
        return list(map(Annulus, hubs, casings, spool.slopes))
    stations = []
    for index in range(1, len(hubs) - 1):
        three = slice(index - 1, index + 2)
        hub = wall_shape(spool.axial_positions[three], hubs[three])
        casing = wall_shape(spool.axial_positions[three], casings[three])
        slopes = Slopes(  # a table of two points: linear from wall to wall
            slope_radii=(hubs[index], casings[index]),
            slopes_deg=(hub[0], casing[0]),
            curvatures=(hub[1], casing[1]),
        )
        stations.append(Annulus(hubs[index], casings[index], slopes))
    return stations


def wall_shape(x: Sequence[float], r: Sequence[float]) -> tuple[float, float]:
    """Return a wall's angle in degrees and curvature in 1/in at the middle of three points (T1)."""
    before, after = (r[1] - r[0]) / (x[1] - x[0]), (r[2] - r[1]) / (x[2] - x[1])
    slope = (before + after) / 2
    # The shorter spacing, where a second difference would take the mean: Table IV needs it.
    spacing = min(x[1] - x[0], x[2] - x[1])
    curvature = (after - before) / spacing / math.pow(1 + slope * slope, 1.5)
    return math.degrees(math.atan(slope)), curvature


def equal_area_radii(annulus: Annulus, count: int) -> list[float]:
    """Return the radii of streamlines that divide the area equally."""
    hub, casing = annulus.hub, annulus.casing
    step = (casing * casing - hub * hub) / (count - 1)
    return [hub, *(math.sqrt(hub * hub + step * index) for index in range(1, count - 1)), casing]
