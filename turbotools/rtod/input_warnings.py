"""Warnings about input that is legal but probably not meant."""

import math

from turbotools.deck.plausibility import InputWarnings, unusual_blade_speed
from turbotools.rtod.case import UNITS, Case
from turbotools.rtod.inputs import DATT, DISTRIBUTIONS, value_of
from turbotools.rtod.model.turbine import blade_rows


def warnings_for(case: Case) -> InputWarnings:
    """Yield warnings about input that is legal but probably not meant."""
    used, unused = ("EBR3D", "PR10") if case.stator_loss == "energy" else ("PR10", "EBR3D")
    if value_of(case, used) == DATT.defaults[used] and value_of(case, unused) not in (
        0,
        DATT.defaults[unused],
    ):
        yield unused, f"{unused} is not used: IOPTS selects {used}, which is at its default"
    for option, array, hub, tip in DISTRIBUTIONS:
        if value_of(case, option) and value_of(case, array):
            yield array, f"{array} is not used: {option}=1 selects {hub} and {tip}"
    if blade_rows(case)[-1].angle_deg > 0:
        name = "BTATIP" if case.interpolate_angles else "BETA4"
        yield name, f"{name} turns the flow with the rotation; exit blade angles are negative"
    if case.vane_angle_deg < math.pi / 2:
        yield "AL1", f"AL1={case.vane_angle_deg:g} is read in degrees; is it in radians?"
    yield from unusual_blade_speed(UNITS[case.units], case.rpm, 2 * case.rotor_inlet_radius, "R3")
