"""Warnings about input that is legal but probably not meant."""

from turbotools.deck.plausibility import InputWarnings, unusual_blade_speed
from turbotools.turban.case import UNITS, Case


def warnings_for(case: Case) -> InputWarnings:
    """Yield warnings about input that is legal but probably not meant."""
    if case.max_stages < case.min_stages:
        yield "NMAX", f"NMAX={case.max_stages} is below NMIN={case.min_stages}; only NMIN is run"
    yield from unusual_blade_speed(
        UNITS[case.units], case.rotative_speed, case.exit_diameter, "DEX"
    )
