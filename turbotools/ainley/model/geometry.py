"""A row's annulus, throat and gas outlet angles (section 5.1), in the deck's unit of length.

In a flared row the height and the diameters are the means of inlet and outlet.
"""

import math
from dataclasses import replace

from turbotools.ainley.case import Row, with_opening_factors
from turbotools.ainley.model.figures import Outside, straight_back_angle
from turbotools.ainley.result import OutletAngles
from turbotools.solver.errors import Impossible

INLET, OUTLET = 0, 1

_PLAIN_LEAKAGE, _SHROUDED_LEAKAGE = 1.35, 0.70  # X of equation 4


def as_set(row: Row, opening_factor: float) -> Row:
    """Return the row that the gas meets: after its RESET, and then its OFAC and the turbine's."""
    return with_opening_factors(with_reset(row), opening_factor)


def with_reset(row: Row) -> Row:
    """Return the row with its blades turned by RESET."""
    if not row.reset_deg:
        return row
    turn = math.radians(row.reset_deg)
    opening = _turned_gap(row, turn) - row.trailing_edge_thickness
    throat, axial_chord = row.measured_throat_area, row.axial_chord
    if axial_chord:
        stagger = math.acos(min(axial_chord / row.chord, 1))
        axial_chord *= math.cos(stagger + turn) / math.cos(stagger)
    return replace(
        row,
        opening=opening,
        measured_throat_area=throat and throat * opening / row.opening,
        blade_inlet_angle_deg=row.blade_inlet_angle_deg - row.reset_deg,
        axial_chord=axial_chord,
        reset_deg=0.0,
    )


def _turned_gap(row: Row, turn: float) -> float:
    """Return g, the opening plus the trailing edge, of blades that are closed by `turn` radians.

    The back is an arc of radius r that turns with the blade. Its centre and the trailing edges of
    two blades make a triangle of sides r, s and r + g, whose angle between r and s changes.
    """
    gap, pitch = row.opening + row.trailing_edge_thickness, row.pitch
    radius = row.back_radius - row.trailing_edge_thickness / 2
    if not row.back_radius:
        angle = math.acos(gap / pitch) + turn
        if angle <= 0:
            raise Impossible("the outlet would be turned past the axial direction")
        return pitch * math.cos(angle)
    if 2 * radius + gap <= pitch:
        raise Impossible(f"BACKR={row.back_radius:g} is too small for an arc to reach the throat")
    cosine = (pitch**2 - gap * (2 * radius + gap)) / (2 * radius * pitch)
    angle = math.acos(cosine) - turn
    if angle >= math.pi:
        raise Impossible("the outlet would be turned past the axial direction")
    return math.sqrt(radius**2 + pitch**2 - 2 * radius * pitch * math.cos(max(angle, 0))) - radius


def annulus_area(row: Row, end: int) -> float:
    """Return the area at the `INLET` or the `OUTLET`."""
    hub, tip = row.hub_diameters[end], row.tip_diameters[end]
    return math.pi / 4 * (tip - hub) * (tip + hub)


def height(row: Row) -> float:
    """Return h."""
    return (sum(row.tip_diameters) - sum(row.hub_diameters)) / 4


def mean_diameter(row: Row) -> float:
    """Return the diameter at mid-height."""
    return (sum(row.tip_diameters) + sum(row.hub_diameters)) / 4


def blade_count(row: Row) -> int:
    """Return how many blades a row has."""
    return round(math.pi * mean_diameter(row) / row.pitch)


def hub_tip_ratio(row: Row) -> float:
    """Return ID/OD."""
    return sum(row.hub_diameters) / sum(row.tip_diameters)


def blade_throat_area(row: Row) -> float:
    """Return the throat area without clearance that the opening gives (equation 3)."""
    return row.opening / row.pitch * (5 * annulus_area(row, OUTLET) + annulus_area(row, INLET)) / 6


def throat_area(row: Row) -> float:
    """Return the throat area with the clearance. A plain gap takes the place of some blade."""
    area = row.measured_throat_area or blade_throat_area(row)
    leakage = math.pi * sum(row.tip_diameters) / 2 * row.clearance
    return area * (1 if row.seals else 1 - row.clearance / height(row)) + leakage


def blade_angles_deg(row: Row, outside: Outside) -> tuple[float, float]:
    """Return the low-Mach angles without clearance: alpha2* and alpha2' (equation 1)."""
    straight = straight_back_angle(math.degrees(math.acos(row.opening / row.pitch)), outside)
    return straight, straight - (4 * row.pitch / row.back_radius if row.back_radius else 0)


def leakage_share(row: Row, outlet_deg: float) -> float:
    """Return the share of the flow that equation 4 leaves unturned."""
    if row.leakage_fraction is not None:  # a complex shroud, in the text below equation 4
        return _PLAIN_LEAKAGE * row.leakage_fraction
    factor = _SHROUDED_LEAKAGE if row.seals else _PLAIN_LEAKAGE
    inlet, outlet = math.radians(row.blade_inlet_angle_deg), math.radians(outlet_deg)
    return factor * row.clearance / height(row) * math.cos(inlet) / math.cos(outlet)


def outlet_angles(row: Row, outside: Outside) -> OutletAngles:
    """Return the angles of equations 1, 2 and 4."""
    straight, tight = blade_angles_deg(row, outside)
    share = leakage_share(row, tight)
    inlet, outlet = math.radians(row.blade_inlet_angle_deg), math.radians(tight)
    leaky = math.atan((1 - share) * math.tan(outlet) + share * math.tan(inlet))  # equation 4
    throat, annulus = throat_area(row), annulus_area(row, OUTLET)
    sonic = -math.acos(throat / annulus)  # equation 2
    return OutletAngles(straight, tight, math.degrees(leaky), math.degrees(sonic), throat, annulus)


def cosine_ratio(row: Row, outlet_deg: float) -> float:
    """Return cos(alpha2) / cos(beta1)."""
    return math.cos(math.radians(outlet_deg)) / math.cos(math.radians(row.blade_inlet_angle_deg))
