"""Blade rows for a design's annulus and flow angles. All but those are assumptions."""

import math
from dataclasses import replace
from typing import NamedTuple

from turbotools import ainley
from turbotools.solver.interpolation import clamped, interpolate

# Height over chord against the hub-to-tip ratio, by judgement: about 1 for the short blades of a
# high-pressure turbine, and 4 for the long ones of a low-pressure turbine.
HUB_TIP_RATIOS, ASPECT_RATIOS = (0.6, 0.9), (4.2, 1.2)
PITCH_CHORD_RANGE = (0.3, 1.0)  # that of R&M 2974, figure 4
_LEAST_OPENING, _MOST_OPENING_AND_EDGE = 0.05, 0.95  # over the pitch


class Assumptions(NamedTuple):
    """What a design of velocity diagrams does not say about its blades."""

    aspect_ratio: float | None = None  # height over chord; None: by the hub-to-tip ratio
    zweifel: float = 0.8
    thickness: float = 0.2  # over the chord
    trailing_edge: float = 0.02  # over the pitch
    clearance: float = 0.01  # of a rotor, over the height
    seals: int = 0  # of a rotor's shroud
    speeds: tuple[float, ...] = (60, 70, 80, 90, 100, 110, 120)  # of the lines, in per cent


class RowDesign(NamedTuple):
    """A row as designed. Angles are at mid-height, with the signs of R&M 2974."""

    hub_diameters: tuple[float, float]
    tip_diameters: tuple[float, float]
    inlet_angle_deg: float
    outlet_angle_deg: float
    expansion: float  # the turbine's inlet total pressure over the row's exit static pressure


def blade_row(design: RowDesign, is_rotor: bool, assumed: Assumptions) -> ainley.Row:
    """Return a row whose opening is a first estimate: the pitch times the outlet cosine."""
    hubs, tips = sum(design.hub_diameters), sum(design.tip_diameters)
    height, circumference = (tips - hubs) / 4, math.pi * (tips + hubs) / 4
    aspect_ratio = assumed.aspect_ratio or interpolate(HUB_TIP_RATIOS, ASPECT_RATIOS, hubs / tips)
    chord = height / aspect_ratio
    inlet, outlet = math.radians(design.inlet_angle_deg), math.radians(design.outlet_angle_deg)
    # The chord is taken to lie along the vector-mean flow direction.
    axial_chord = chord * math.cos(math.atan((math.tan(inlet) + math.tan(outlet)) / 2))
    pitch = _zweifel_pitch(assumed.zweifel, axial_chord, inlet, outlet)
    least, most = (circumference / (ratio * chord) for ratio in reversed(PITCH_CHORD_RANGE))
    blades = clamped(round(circumference / pitch), math.ceil(least), max(math.floor(most), 1))
    pitch = circumference / blades
    row = ainley.Row(
        hub_diameters=design.hub_diameters,
        tip_diameters=design.tip_diameters,
        blade_inlet_angle_deg=design.inlet_angle_deg,
        chord=chord,
        axial_chord=axial_chord,
        pitch=pitch,
        opening=pitch,
        max_thickness=assumed.thickness * chord,
        trailing_edge_thickness=assumed.trailing_edge * pitch,
        clearance=assumed.clearance * height if is_rotor else 0.0,
        seals=assumed.seals if is_rotor else 0,
    )
    return opened(row, math.cos(outlet))


def opened(row: ainley.Row, factor: float) -> ainley.Row:
    """Return a row with its opening times a factor, as far as a blade can have that."""
    most = _MOST_OPENING_AND_EDGE * row.pitch - row.trailing_edge_thickness
    return replace(row, opening=clamped(row.opening * factor, _LEAST_OPENING * row.pitch, most))


def _zweifel_pitch(coefficient: float, axial_chord: float, inlet: float, outlet: float) -> float:
    """Solve Zweifel's Z = 2 (s/bx) cos^2(alpha2) (tan beta1 - tan alpha2) for the pitch s."""
    turning = max(math.tan(inlet) - math.tan(outlet), 1e-3)
    return coefficient * axial_chord / (2 * math.cos(outlet) ** 2 * turning)
