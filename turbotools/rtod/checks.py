"""The rules between inputs. They hold for a deck and for a case built in Python alike."""

from itertools import pairwise

from turbotools.deck.errors import InputError
from turbotools.fluids.hooks import as_given, check_fluid
from turbotools.rtod.case import Case
from turbotools.rtod.inputs import DATT, DISTRIBUTIONS, MAX_POINTS, value_of
from turbotools.rtod.model.turbine import blade_rows, stator_blockage

_INWARD = ("R0", "R1", "R3", "R4TIP")


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    case = as_given("rtod", case)
    DATT.check(case)
    arrays = ["XKR"]
    for option, array, *ends in DISTRIBUTIONS:
        arrays += [] if value_of(case, option) else [array]
        for name in ends if value_of(case, option) else ():
            if value_of(case, name) is None:
                raise InputError(f"{DATT.by_name[name].field} ({name}) is missing", name)
    for name in arrays:
        field = DATT.by_name[name].field
        if len(getattr(case, field)) != case.sector_count:
            raise InputError(f"{field} ({name}) needs {case.sector_count} values", name)
    check_together(case)


def check_together(case: Case) -> None:
    """Raise `InputError` for values that are legal one by one, but not together."""
    if case.stator_loss == "pressure_ratio" and case.stator_pressure_ratio == 0:
        raise InputError("PR10=0 must be above 0 with IOPTS=1", "PR10")
    first, last = case.first_critical_ratio, case.last_critical_ratio
    if last < first:
        raise InputError(f"VRSTOP={last:g} must not be below VRSTRT={first:g}", "VRSTOP")
    if (last - first) / case.critical_ratio_step > MAX_POINTS - 1 + 1e-6:
        cause = f"DELVR={case.critical_ratio_step:g} asks for more than {MAX_POINTS:,} points"
        raise InputError(cause, "DELVR")
    _check_radii(case)
    _check_blockages(case)
    check_fluid("rtod", case)


def _check_radii(case: Case) -> None:
    for outer, inner in pairwise(_INWARD):
        if value_of(case, inner) > value_of(case, outer):
            cause = f"{inner}={value_of(case, inner):g} must not be above {outer}"
            raise InputError(f"{cause}={value_of(case, outer):g}: the flow is inward", inner)
    hub, tip = case.exit_hub_radius, case.exit_tip_radius
    if hub >= tip:
        raise InputError(f"R4HUB={hub:g} must be below R4TIP={tip:g}", "R4HUB")
    if case.exit_clearance >= tip - hub:
        cause = f"CL4={case.exit_clearance:g} must be below the exit height, {tip - hub:g}"
        raise InputError(cause, "CL4")


def _check_blockages(case: Case) -> None:
    if stator_blockage(case) >= 1:
        cause = f"TH1={case.vane_thickness:g} leaves no opening between {case.vanes:g} vanes"
        raise InputError(f"{cause} at AL1={case.vane_angle_deg:g}", "TH1")
    for index, row in enumerate(blade_rows(case)):
        if row.blockage >= 1:
            end = "TH4HUB" if 2 * index < case.sector_count else "TH4TIP"
            name = end if case.interpolate_thicknesses else "TH4"
            cause = f"{name} leaves no opening between {case.full_blades:g} blades"
            raise InputError(f"{cause} in sector {index + 1}", name)
