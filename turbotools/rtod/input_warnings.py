"""Warnings about input that is legal but probably not meant."""

from collections.abc import Iterator

from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import InputWarnings, angle_in_radians, unusual_blade_speed
from turbotools.deck.warn.unused import ArraySize, Unused
from turbotools.rtod.case import UNITS, Case
from turbotools.rtod.inputs import DISTRIBUTIONS
from turbotools.rtod.model.turbine import blade_rows


def warnings_for(case: Case) -> InputWarnings:
    if blade_rows(case)[-1].angle_deg > 0:
        name = "BTATIP" if case.interpolate_angles else "BETA4"
        yield name, f"{name} turns the flow with the rotation; exit blade angles are negative"
    yield from angle_in_radians("AL0", case.inlet_angle_deg, may_be_zero=True)
    yield from angle_in_radians("AL1", case.vane_angle_deg)
    yield from angle_in_radians("ALR3", case.sweep_angle_deg, may_be_zero=True)
    if case.interpolate_angles:
        yield from angle_in_radians("BTAHUB", case.hub_blade_angle_deg or 0)
        yield from angle_in_radians("BTATIP", case.tip_blade_angle_deg or 0)
    else:
        yield from angle_in_radians("BETA4", *case.blade_angles_deg)
    yield from unusual_blade_speed(UNITS[case.units], case.rpm, 2 * case.rotor_inlet_radius, "R3")


def unused_by(_data_set: DataSet, values: Values) -> Iterator[Unused | ArraySize]:
    """Yield what the options leave unused, and how much of each array is used."""
    yield Unused(["EBR3D" if values["IOPTS"] == 1 else "PR10"], "IOPTS", values["IOPTS"])
    for option, array, *ends in DISTRIBUTIONS:
        yield Unused([array] if values[option] else ends, option, values[option])
    yield from sizes(values)


def sizes(values: Values) -> list[ArraySize]:
    """Return how much of each array is used."""
    sectors = values["NSCT4"] or 0
    return [ArraySize(name, sectors, f"NSCT4={sectors}") for name in ("BETA4", "TH4", "XKR")]
