"""The rules between inputs. They hold for a deck and for a case built in Python alike."""

from collections.abc import Iterator

from turbotools.deck.errors import InputError
from turbotools.fluids.hooks import as_given, check_fluid
from turbotools.turban.case import Case
from turbotools.turban.inputs import INPUT


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    case = as_given("turban", case)
    INPUT.check(case)
    check_together(case)


def check_together(case: Case) -> None:
    """Raise `InputError` for values that are legal one by one, but not together."""
    for broken, name, cause in rules(case):
        if broken:
            raise InputError(cause.format(case=case), name)
    check_fluid("turban", case)


def rules(case: Case) -> Iterator[tuple[bool, str, str]]:
    """Yield for each rule whether it is broken, the input at fault, and the cause. Takes arrays."""
    power, ratio, hub_ratio = case.power, case.pressure_ratio_ts, case.exit_radius_ratio
    if ratio is not None:
        yield power is not None, "POW", "give power (POW) or pressure_ratio_ts (PRTS), not both"
        yield ratio <= 1, "PRTS", "PRTS={case.pressure_ratio_ts:g} must be above 1 with IPR=1"
    yield power == 0, "POW", "POW=0 must be above 0 when the power is given (IPR=0)"
    if case.hold_radius_ratio or case.diameters != "mean":
        yield hub_ratio is None, "RREX", "exit_radius_ratio (RREX) is needed with these options"
    if case.diameters == "hub":
        yield hub_ratio == 0, "RREX", "RREX=0 must be above 0 with hub diameters (IDIAM=1)"
