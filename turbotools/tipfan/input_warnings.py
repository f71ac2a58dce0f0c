"""Warnings about input that is legal but probably not meant."""

import math
from collections.abc import Iterator
from itertools import pairwise

from turbotools.deck.read.card_kinds import opened_by
from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import InputWarnings
from turbotools.deck.warn.unused import Unused
from turbotools.tipfan.case import FULL_ADMISSION_DEG, Case
from turbotools.tipfan.inputs import values_of
from turbotools.tipfan.model.constants import HEATING_VALUE, TRUSTED_TEMPERATURE

# Wide bounds, a matter of judgement, and the likely mistake. Zero marks a value that is not used.
_POINT_LEFT_OUT = "is its decimal point missing?"
_USUAL = {
    "TAMB": (360, 620, "is it in kelvins or Fahrenheit?"),
    "PAMB": (1.5, 20, "is it in kPa, bar or inches of mercury?"),
    "R": (50, 57, "it is meant to be air's, in ft lbf/(lb R)"),
    "UFT": (250, 2500, "is it in m/s or rpm?"),
    "THARC": (2 * math.pi + 0.01, 360, "it is meant to be in degrees, up to 360"),
    "RING": (0.1, 12, "is it in inches?"),
    "W1S2": (0.1, math.inf, _POINT_LEFT_OUT),
    "W1": (0.1, math.inf, _POINT_LEFT_OUT),
    "FN3": (10, math.inf, _POINT_LEFT_OUT),
}

_OF_TWO_STAGES = ("TRM", "XIAL6", "FLLC", "ETAN", "ZIL")
_OF_PARTIAL_ADMISSION = ("COOS", "AR", "F14")
_OF_THE_TURBINE = (
    *("CM", "FKSB", "FKSN", "XIALS", "CCM", "AEXP"),
    *_OF_TWO_STAGES,
    *_OF_PARTIAL_ADMISSION,
)


def warnings_for(case: Case) -> InputWarnings:
    for name, (low, high, hint) in _USUAL.items():
        unusual = [v for v in values_of(case, name) if v and not low <= v <= high]
        if unusual:
            yield name, f"{name}={unusual[0]:g} is unusual; {hint}"
    yield from _flag_warnings(case)
    yield from _gas_warnings(case)
    if max(case.exit_machs) > 1:
        text = "is supersonic, but the exit duct gets the subsonic flow through the same area"
        yield "FMS", f"FMS={max(case.exit_machs):g} {text}; the results mean nothing"
    if case.arrangement == "two_stage" and case.designs_turbine and case.partial_admission:
        yield "THARC", "with two stages THARC sets the diameter, but brings no loss"


def unused_by(_data_set: DataSet, values: Values) -> Iterator[Unused]:
    """Yield what the flags leave unused."""
    # Fixed cards have a field for every input, whether it is used or not.
    fixed = opened_by(values.place.card) is None

    def unused(option: str, *names: str, only_if_set: bool = fixed) -> Unused:
        return Unused(names, option, values[option], only_if_set=only_if_set)

    if values["IWRITE"] <= 0:
        yield unused("IWRITE", "W1S2")
        yield unused("IWRITE", "FN3")._replace(also=", except as a heading")
    if values["IETAT"] > 0:
        yield unused("IETAT", *_OF_THE_TURBINE)
    if values["ITURB"] == 2:
        yield unused("ITURB", "CCM")
    yield unused("ITURB", *(_OF_PARTIAL_ADMISSION if values["ITURB"] == 3 else _OF_TWO_STAGES))
    if values["THARC"] >= FULL_ADMISSION_DEG:
        yield unused("THARC", *_OF_PARTIAL_ADMISSION, only_if_set=True)


def _flag_warnings(case: Case) -> InputWarnings:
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


def _gas_warnings(case: Case) -> InputWarnings:
    if case.burner_temperature_rise and case.heating_value != HEATING_VALUE:
        yield "HHV", f"HHV={case.heating_value:g} is only echoed; the burner uses {HEATING_VALUE:g}"
    if case.supply_fuel_ratio and not case.burner_efficiency:
        yield "ETABR", "with ETABR=0 the supply has the specific heat of air; 1 gives burnt gas"
    if case.inlet_total_temperature > TRUSTED_TEMPERATURE:
        yield "T4", f"the gas tables are not to be trusted above {TRUSTED_TEMPERATURE} deg R"
