"""The checks between inputs: shapes that cannot be, and values that are probably not meant."""

import math
from collections.abc import Iterator
from itertools import pairwise

from turbotools.ainley.case import UNITS, Case, Row, row_name
from turbotools.ainley.model import geometry
from turbotools.ainley.model.geometry import INLET, OUTLET
from turbotools.ainley.model.scales import SCALES
from turbotools.deck.errors import InputError
from turbotools.solver.triangles import blade_speed

Doubts = Iterator[tuple[str, str]]

# These bounds are a matter of judgement, and are wide.
_USUAL_BLADE_SPEED = (10, 900)  # m/s
_USUAL_BLADE_COUNT = (6, 1000)
_USUAL_THROAT_RATIO = (0.8, 1.25)  # measured over equation 3
_LEAST_INLET_ANGLE_DEG = -25
_MOST_CLEARANCE = 0.1  # of the height
_MOST_STEP = 0.1  # in a wall between two rows, over the height


def check_shape(row: Row) -> None:
    """Raise `InputError` for a row that cannot be built, or that gives no outlet angle."""
    for end, (hub, tip) in enumerate(zip(row.hub_diameters, row.tip_diameters, strict=True), 1):
        if hub >= tip:
            raise InputError(f"DHUB({end})={hub:g} must be below DTIP({end})={tip:g}", "DHUB")
    edge = row.trailing_edge_thickness
    for name, value, bound, words in (
        ("OPEN", row.opening, row.pitch, "PITCH="),
        ("TMAX", row.max_thickness, row.chord, "CHORD="),
        ("TE", edge, row.pitch - row.opening, "PITCH less OPEN, "),
        ("CLEAR", row.clearance, geometry.height(row), "the height of the annulus, "),
    ):
        if value >= bound:
            raise InputError(f"{name}={value:g} must be below {words}{bound:g}", name)
    if edge > row.max_thickness:
        raise InputError(f"TE={edge:g} must not be above TMAX={row.max_thickness:g}", "TE")
    _check_angles(row)


def _check_angles(row: Row) -> None:
    throat, annulus = geometry.throat_area(row), geometry.annulus_area(row, OUTLET)
    if not 0 < throat < annulus:
        name = "THROAT" if row.measured_throat_area else "OPEN"
        cause = f"{name} gives a throat area of {throat:.5g} with the clearance"
        raise InputError(f"{cause}; it must be below the outlet annulus, {annulus:.5g}", name)
    _, outlet_deg = geometry.blade_angles_deg(row, {})
    if not -90 < outlet_deg < 0:
        name = "BACKR" if row.back_radius else "OPEN"
        cause = f"{name} gives an outlet angle of {outlet_deg:.4g} deg; it must be within -90 to 0"
        raise InputError(cause, name)
    leakage = geometry.leakage_share(row, outlet_deg)
    if leakage >= 1 or geometry.outlet_angles(row, {}).low_mach_deg >= 0:
        cause = f"CLEAR={row.clearance:g} leaks so much that equation 4 leaves no outlet angle"
        raise InputError(cause, "CLEAR")


def doubts(case: Case) -> Doubts:
    """Yield warnings about legal input. `NAME@2` is the NAME of the second group that takes it."""
    unit = UNITS[case.units].of("length")
    for number, row in enumerate(case.rows, 1):
        for name, text in _row_doubts(row, unit):
            yield f"{name}@{number}", f"{row_name(number)}: {text}"
    for number, (before, row) in enumerate(pairwise(case.rows), 2):
        for name, left, met in (
            ("DHUB", before.hub_diameters[OUTLET], row.hub_diameters[INLET]),
            ("DTIP", before.tip_diameters[OUTLET], row.tip_diameters[INLET]),
        ):
            if abs(met - left) / 2 > _MOST_STEP * geometry.height(row):
                text = f"{name}(1)={met:g}, but the row before ends at {left:g}"
                yield f"{name}@{number}", f"{row_name(number)}: {text}; the step has no effect"
    first = case.rows[0]
    inlet = geometry.annulus_area(first, INLET) * math.cos(math.radians(case.inlet_angle_deg))
    if inlet < geometry.throat_area(first):
        yield "ALPHAI", "the inlet is narrower than the first throat; its choking is not modelled"
    if not case.runs:
        yield "NSTG", "no &RUN follows the rows, so there is no operating point"
    yield from _speed_doubts(case, unit)


def _row_doubts(row: Row, unit: str) -> Doubts:
    count = math.pi * geometry.mean_diameter(row) / row.pitch
    if not _USUAL_BLADE_COUNT[0] <= count <= _USUAL_BLADE_COUNT[1]:
        yield "PITCH", f"PITCH={row.pitch:g} makes {count:.4g} blades; are all lengths in {unit}?"
    if row.clearance > _MOST_CLEARANCE * geometry.height(row):
        share = row.clearance / geometry.height(row)
        yield "CLEAR", f"CLEAR={row.clearance:g} is {share:.0%} of the height; is it in {unit}?"
    if row.axial_chord and row.axial_chord > 1.1 * row.chord:
        yield "AXCH", f"AXCH={row.axial_chord:g} is longer than CHORD={row.chord:g}"
    measured, drawn = row.measured_throat_area, geometry.blade_throat_area(row)
    if measured and not _USUAL_THROAT_RATIO[0] * drawn < measured < _USUAL_THROAT_RATIO[1] * drawn:
        text = f"THROAT={measured:g} is read in {unit}2 for the whole row"
        yield "THROAT", f"{text}, but OPEN gives {drawn:.4g}"
    if row.blade_inlet_angle_deg < _LEAST_INLET_ANGLE_DEG:
        text = f"BETA1={row.blade_inlet_angle_deg:g} leans the same way as the outlet"
        yield "BETA1", f"{text}; an ordinary turning blade has a positive BETA1"


def _speed_doubts(case: Case, unit: str) -> Doubts:
    diameter = geometry.mean_diameter(case.rows[-1])
    for number, run in enumerate(case.runs, 1):
        speed = blade_speed(run.rpm, diameter * SCALES[case.units].length)
        if not _USUAL_BLADE_SPEED[0] <= speed <= _USUAL_BLADE_SPEED[1]:
            text = f"RPM={run.rpm:g} is read in rpm and the diameters in {unit}"
            yield f"RPM@{number}", f"{text}, a blade speed of {speed:.3g} m/s; check the units"
            return
