"""Blade rows for a design's annulus and flow angles. All but those are assumptions."""

import math
from typing import NamedTuple

from turbotools import ainley
from turbotools.ainley.sizing import opened
from turbotools.solver.interpolation import clamped, interpolate
from turbotools.studies.handover.to_ainley.assumptions import (
    ASPECT_RATIOS,
    HUB_TIP_RATIOS,
    Assumptions,
)

PITCH_CHORD_RANGE = (0.3, 1.0)  # that of R&M 2974, figure 4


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


def _zweifel_pitch(coefficient: float, axial_chord: float, inlet: float, outlet: float) -> float:
    """Solve Zweifel's Z = 2 (s/bx) cos^2(alpha2) (tan beta1 - tan alpha2) for the pitch s."""
    turning = max(math.tan(inlet) - math.tan(outlet), 1e-3)
    return coefficient * axial_chord / (2 * math.cos(outlet) ** 2 * turning)
