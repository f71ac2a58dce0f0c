"""Warnings about input that is legal but probably not meant."""

from collections.abc import Iterator

from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import InputWarnings, angle_in_radians, unusual_blade_speed
from turbotools.deck.warn.unused import Unused
from turbotools.turban.case import UNITS, Case

_UNUSED_POWER = Unused(["POW"], "IPR", 1)
_UNUSED_PRESSURE_RATIO = Unused(["PRTS"], "IPR", 0)
_UNUSED_RADIUS_RATIO = Unused(["RREX"], "IALPH", 0, also=" and IDIAM=2")
_UNUSED_INLET_DIAMETER = Unused(["DIN"], "NMAX", 1, only_if_set=True)


def warnings_for(case: Case) -> InputWarnings:
    if case.max_stages < case.min_stages:
        yield "NMAX", f"NMAX={case.max_stages} is below NMIN={case.min_stages}; only NMIN is run"
    yield from angle_in_radians("ALPHA", case.stator_angle_deg)
    yield from unusual_blade_speed(
        UNITS[case.units], case.rotative_speed, case.exit_diameter, "DEX"
    )


def unused_by(_data_set: DataSet, values: Values) -> Iterator[Unused]:
    """Yield what the options leave unused."""
    yield _UNUSED_POWER if values["IPR"] else _UNUSED_PRESSURE_RATIO
    if values["IALPH"] == 0 and values["IDIAM"] == 2:
        yield _UNUSED_RADIUS_RATIO
    if values["NMAX"] == 1 and values["NMIN"] == 1:
        yield _UNUSED_INLET_DIAMETER
