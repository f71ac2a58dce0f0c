"""The rules between inputs. They hold for a deck and for a case built in Python alike."""

import math
from collections.abc import Iterator

from turbotools.deck.errors import InputError
from turbotools.tipfan.case import Case
from turbotools.tipfan.inputs import LISTS, TIPFAN, values_of

MAX_POINTS = 10_000


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    TIPFAN.check(case)
    for item in LISTS:
        values, (most,) = getattr(case, item.field), item.shape
        if not (hasattr(values, "__len__") and 1 <= len(values) <= most):
            raise InputError(f"{item.field} ({item.name}) must hold 1 to {most} values", item.name)
    check_together(case)


def check_together(case: Case) -> None:
    """Raise `InputError` for values that are legal one by one, but not together."""
    points = math.prod(len(getattr(case, item.field)) for item in LISTS)
    if points > MAX_POINTS:
        cause = f"FN3, P2OP1, W1 and FMS make {points:,} points; the limit is {MAX_POINTS:,} a case"
        raise InputError(cause, "FMS")
    for name, when in _must_be_positive(case):
        if min(values_of(case, name)) <= 0:
            raise InputError(f"{name}=0 must be above 0 {when}", name)
    if case.thrust_match >= 2 and case.second_trial_flow in case.trial_flows:
        raise InputError(f"W1S2={case.second_trial_flow:g} must differ from every W1", "W1S2")
    if case.supply_pressure <= case.ambient_pressure:
        cause = f"P1={case.supply_pressure:g} must be above PAMB={case.ambient_pressure:g}"
        raise InputError(cause, "P1")
    if case.duct_exit_temperature <= 0:
        cause = (
            f"DTLOSS={case.duct_temperature_loss:g} must be below T1={case.supply_temperature:g}"
        )
        raise InputError(cause, "DTLOSS")
    if case.burner_temperature_rise < 0:
        raise InputError(
            f"T4={case.inlet_total_temperature:.10g} must be at least T1 less DTLOSS,"
            f" {case.duct_exit_temperature:.10g}: a burner cannot cool",
            "T4",
        )


def _must_be_positive(case: Case) -> Iterator[tuple[str, str]]:
    """Yield the inputs that this case uses, of those that a card may leave blank."""
    if case.thrust_match > 0:
        yield from ((name, "to match a thrust (IWRITE above 0)") for name in ("W1S2", "FN3"))
    if case.burner_temperature_rise > 0:
        yield "ETABR", "when the burner heats the gas (T4 above T1 less DTLOSS)"
    if case.designs_turbine:
        yield "UFT", "to design the turbine"
        if case.arrangement != "statorless":
            yield "CCM", "for a turbine with an exit stator"
        if case.partial_admission and case.arrangement != "two_stage":
            yield from ((name, "with partial admission") for name in ("COOS", "AR"))
