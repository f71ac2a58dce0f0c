"""From cards to a case: the checks between inputs, and the doubts about legal ones."""

import math
from collections.abc import Iterator
from itertools import pairwise

from turbotools.deck.errors import InputError
from turbotools.deck.values import DataSet
from turbotools.tipfan.case import FULL_ADMISSION_DEG, Case
from turbotools.tipfan.inputs import LISTS, TIPFAN
from turbotools.tipfan.model.constants import HEATING_VALUE

MAX_POINTS = 10_000
_TRUSTED_TEMPERATURE = 4000  # deg R; above it the gas fits disagree with each other

# Wide bounds, a matter of judgement, and the likely slip. Zero marks a value that is not used.
_POINT_LEFT_OUT = "is its decimal point missing"
_USUAL = {
    "TAMB": (360, 620, "is it in kelvins or Fahrenheit"),
    "PAMB": (1.5, 20, "is it in kPa, bar or inches of mercury"),
    "R": (50, 57, "it is meant to be air's, in ft lbf/(lb R)"),
    "UFT": (250, 2500, "is it in m/s or rpm"),
    "THARC": (2 * math.pi + 0.01, 360, "it is meant to be in degrees, up to 360"),
    "RING": (0.1, 12, "is it in inches"),
    "W1S2": (0.1, math.inf, _POINT_LEFT_OUT),
    "W1": (0.1, math.inf, _POINT_LEFT_OUT),
    "FN3": (10, math.inf, _POINT_LEFT_OUT),
}


def build(data_set: DataSet) -> Case:
    """Return the case of one set of cards."""
    (values,) = data_set.groups
    needed = ["W1S2", "FN3"] if values["IWRITE"] > 0 else []
    if values["THARC"] < FULL_ADMISSION_DEG and values["IETAT"] <= 0 and values["ITURB"] != 3:
        needed += ["COOS", "AR"]
    values.require(*needed)
    fields = values.fields()
    fields.update({item.field: values.array(item.name) for item in LISTS if item.name in values})
    case = Case(title=data_set.title, headed=data_set.headed, **fields)
    return values.checked(_check_together, case)


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    TIPFAN.check(case)
    for item in LISTS:
        values, (most,) = getattr(case, item.field), item.shape
        if not (hasattr(values, "__len__") and 1 <= len(values) <= most):
            raise InputError(f"{item.field} ({item.name}) must hold 1 to {most} values", item.name)
    _check_together(case)


def doubts(case: Case) -> Iterator[tuple[str, str]]:
    """Yield warnings about input that is legal but probably not meant."""
    for name, (low, high, slip) in _USUAL.items():
        unusual = [v for v in _values(case, name) if v and not low <= v <= high]
        if unusual:
            yield name, f"{name}={unusual[0]:g} is unusual; {slip}{'?' * slip.startswith('is')}"
    yield from _flag_doubts(case)
    yield from _gas_doubts(case)
    if max(case.exit_machs) > 1:
        text = "is supersonic, but the exit duct gets the subsonic flow through the same area"
        yield "FMS", f"FMS={max(case.exit_machs):g} {text}; the results mean nothing"
    if case.arrangement == "two_stage" and case.designs_turbine and case.partial_admission:
        yield "THARC", "with two stages THARC sets the diameter, but brings no loss"


def _flag_doubts(case: Case) -> Iterator[tuple[str, str]]:
    if case.thrust_match == 1:
        text = "interpolates from a first thrust that it never computes, so it misses FN3"
        yield "IWRITE", f"IWRITE=1 {text}; use IWRITE=2"
    if case.print_all > 0:
        return
    if len(case.exit_machs) < 2 or case.thrust_match < 2 or not case.designs_turbine:
        text = "searches for the least flow, which needs two or more FMS, IETAT=0 and IWRITE=2"
        yield "IOUT", f"IOUT={case.print_all} {text}"
    if any(low >= high for low, high in pairwise(case.exit_machs)):
        yield "FMS", "the search for the least flow expects FMS to rise along the list"


def _gas_doubts(case: Case) -> Iterator[tuple[str, str]]:
    if case.burner_temperature_rise and case.heating_value != HEATING_VALUE:
        yield "HHV", f"HHV={case.heating_value:g} is only echoed; the burner uses {HEATING_VALUE:g}"
    if case.supply_fuel_ratio and not case.burner_efficiency:
        yield "ETABR", "with ETABR=0 the supply has the specific heat of air; 1 gives burnt gas"
    if case.inlet_total_temperature > _TRUSTED_TEMPERATURE:
        yield "T4", f"the gas tables are not to be trusted above {_TRUSTED_TEMPERATURE} deg R"


def _check_together(case: Case) -> None:
    points = math.prod(len(getattr(case, item.field)) for item in LISTS)
    if points > MAX_POINTS:
        cause = f"FN3, P2OP1, W1 and FMS make {points:,} points; the limit is {MAX_POINTS:,} a case"
        raise InputError(cause, "FMS")
    for name, when in _must_be_positive(case):
        if min(_values(case, name)) <= 0:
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


def _values(case: Case, name: str) -> tuple[float, ...]:
    item = TIPFAN.by_name[name]
    value = getattr(case, item.field)
    return tuple(value) if item.shape else (value,)
