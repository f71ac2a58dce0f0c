"""The rules between inputs. They hold for a deck and for a case built in Python alike."""

from turbotools.deck.errors import InputError
from turbotools.turban.case import Case
from turbotools.turban.inputs import INPUT


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    INPUT.check(case)
    check_together(case)


def check_together(case: Case) -> None:
    """Raise `InputError` for values that are legal one by one, but not together."""
    if case.power is not None and case.pressure_ratio_ts is not None:
        raise InputError("give power (POW) or pressure_ratio_ts (PRTS), not both", "POW")
    if case.power == 0:
        raise InputError("POW=0 must be above 0 when the power is given (IPR=0)", "POW")
    if case.pressure_ratio_ts is not None and case.pressure_ratio_ts <= 1:
        raise InputError(f"PRTS={case.pressure_ratio_ts:g} must be above 1 with IPR=1", "PRTS")
    if case.exit_radius_ratio is None and (case.hold_radius_ratio or case.diameters != "mean"):
        raise InputError("exit_radius_ratio (RREX) is needed with these options", "RREX")
    if case.exit_radius_ratio == 0 and case.diameters == "hub":
        raise InputError("RREX=0 must be above 0 with hub diameters (IDIAM=1)", "RREX")
