"""Warnings about input that is legal but probably not meant."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import get_args

from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import (
    InputWarnings,
    looks_like_radians,
    swirl_in_radians,
    unusual_blade_speed,
)
from turbotools.deck.warn.unused import ArraySize, Unused
from turbotools.solver.properties import STOICHIOMETRIC_FUEL_RATIO
from turbotools.solver.units import US
from turbotools.td2.case import (
    WITH_COOLANT_PRESSURE,
    WITH_COOLANT_TEMPERATURE,
    WITH_COOLING_LOSS,
    WITH_GIVEN_COOLANT_FLOW,
    Case,
    Cooling,
    Spool,
)
from turbotools.td2.inputs import MAX_POINTS, NAM1, NAM2
from turbotools.td2.model.annulus import design_stations

# These bounds are a matter of judgement.
_GAS_CONSTANT_OF_AIR = (50, 57)  # ft lbf/(lb R), with any usual fuel burnt in it
_HIGHEST_SPECIFIC_HEAT = 10  # Btu/(lb R); hydrogen has 3.5
_SPLIT_TOLERANCE = 0.002
_RADIUS_TOLERANCE = 0.001  # relative

_USED_WITH = {
    "FLWCN": WITH_GIVEN_COOLANT_FLOW,
    "TOC": WITH_COOLANT_TEMPERATURE,
    "POC": WITH_COOLANT_PRESSURE,
    "DELE": WITH_COOLING_LOSS,
    **dict.fromkeys(("FACTOR", "TMVANE", "TMBLADE"), ("computed_flow",)),
}
COOLING_INPUTS = [  # the inputs that each value of ICOOL uses
    [name for name, options in _USED_WITH.items() if cooling in options]
    for cooling in get_args(Cooling)
]


def warnings_for(case: Case) -> InputWarnings:
    """Yield each warning once, with the name of its input."""
    found = list(_of_case(case))
    for spool in (*case.spools, *case.later_sets):
        found += (*_of_spool(case, spool), *_of_rows(case, spool))
    yield from dict.fromkeys(found)


def _of_case(case: Case) -> InputWarnings:
    for element in case._unset:
        yield element.partition("(")[0], f"{element} is needed but not given; it is taken as 0"
    if case.fuel_air_ratio > STOICHIOMETRIC_FUEL_RATIO:
        yield "FAR", f"FAR={case.fuel_air_ratio:g} is more fuel than the air can burn"
    if case.cooling in WITH_COOLING_LOSS and case.later_sets != case.spools:
        yield "ICOOL", "the second &NAM2 changes the design, but its cooling loss is that of set 1"
    annuli = [design_stations(spool, case.given_slopes) for spool in case.spools]
    for number, (before, after) in enumerate(pairwise(annuli), 2):
        if not all(
            math.isclose(a, b, rel_tol=_RADIUS_TOLERANCE)
            for a, b in zip(before[-1][:2], after[0][:2], strict=True)
        ):
            text = f"RANN of spool {number}'s inlet is not that of spool {number - 1}'s exit"
            yield "RANN", f"{text}; the flow goes on from that exit"
    yield from swirl_in_radians("BETLT", *case.inlet_angles_deg)
    inlet = annuli[0][0]
    if _misses(case.inlet_radii, inlet.hub, inlet.casing):
        yield "RLT", "RLT lies outside the inlet annulus; are these radii, in inches?"


def _of_spool(case: Case, spool: Spool) -> InputWarnings:
    split = sum(stage.power_fraction for stage in spool.stages)
    if abs(split - 1) > _SPLIT_TOLERANCE:
        yield "FHP", f"FHP adds up to {split:g}, so the power is not HP={spool.power:g}"
    yield from unusual_blade_speed(US, spool.rpm, 2 * max(spool.casing_radii), "RANN")
    low, high = _GAS_CONSTANT_OF_AIR
    if not (case.fluid or spool.specific_heats) and not low <= case.gas_constant <= high:
        text = f"GASC={case.gas_constant:g} is not that of air in ft lbf/(lb R)"
        yield "GASC", f"{text}, but the specific heat is air's; check the unit, or give CP"
    if not case.fluid and max(spool.specific_heats, default=0) > _HIGHEST_SPECIFIC_HEAT:
        yield "CP", f"CP={max(spool.specific_heats):g} is read in Btu/(lb R); is it in J/(kg K)?"


def _of_rows(case: Case, spool: Spool) -> InputWarnings:
    exits = design_stations(spool, case.given_slopes)[1:]
    for index, (row, annulus) in enumerate(zip(spool.rows, exits, strict=True)):
        name, stage = "RSXT" if index % 2 else "RNXT", index // 2 + 1
        if _misses(row.radii, annulus.hub, annulus.casing):
            yield name, f"{name}(1,{stage}) and on lie outside the annulus of that row's exit"
        works = spool.stages[stage - 1].power_fraction > 0
        if works and looks_like_radians(row.angles_deg):
            yield "WRL", f"WRL(1,{stage})={row.angles_deg[0]:g} is read in degrees, not radians"
        if case.loss_model == "given" and min(row.losses) >= 1:
            yield "YOSS", "with ISPEC=0, YOSS is the loss coefficient; 1 or more suggests ISPEC=2"


def _misses(radii: Sequence[float], hub: float, casing: float) -> bool:
    """Tell whether a table of several points lies wholly to one side of an annulus."""
    return len(radii) > 1 and any(radii) and (radii[0] > casing or radii[-1] < hub)


def unused_by(data_set: DataSet, values: Values) -> Iterator[Unused | ArraySize]:
    """Yield what the options leave unused in a group, and how much of each array is used."""
    options, general, *spools = data_set.groups
    if options["ISPEC"] == 0:
        # Where YOSS looks like factors, the warning about it says already that ISPEC is wrong.
        told = spools[0].elements("YOSS").get(0, 0) >= 1
        yield Unused(["VISC", "YCON", "IREY"], "ISPEC", 0, only_if_set=told)
    if values.group is NAM1:
        if values["NLT"] == 1:
            yield Unused(["RLT"], "NLT", 1, only_if_set=True)
        heats = [spool.array("CP", 1)[0] for spool in spools]
        if all(heats) and not values["FLUID"]:
            yield Unused(["FAR"], "CP(1)", heats[0])
        yield from inlet_sizes(values)
    elif values.group is NAM2:
        yield from _unused_by_option_card(options)
        yield from _unused_by_spool(values)
        yield from spool_sizes(options, general, values)


def inlet_sizes(general: Values) -> list[ArraySize]:
    """Return how much of each array of &NAM1 is used."""
    points = general["NLT"] or 0
    return [ArraySize(name, points, f"NLT={points}") for name in ("RLT", "TOLT", "POLT", "BETLT")]


def spool_sizes(options: Values, general: Values, spool: Values) -> Iterator[ArraySize]:
    """Yield how much of each array of &NAM2 is used."""
    stages, points, slopes = (spool[name] or 0 for name in ("NSTG", "NXT", "NSTRAC"))
    rows, by_stages = 2 * stages, f"NSTG={stages}"
    stations = rows + (1 if options["ISTRAC"] else 3)
    yield from (ArraySize(name, stages, by_stages) for name in ("FHP", "IWRL", "IPOF", "VUM"))
    yield from (ArraySize(name, rows, by_stages) for name in ("FLWCN", "TOC", "POC", "DELE"))
    yield ArraySize("CP", rows + 1, by_stages)
    yield ArraySize("XSTAT", stations, by_stages)
    yield ArraySize("RANN", stations, by_stages, 2)
    yield ArraySize("XMIX", general["NLINES"] or 0, f"NLINES={general['NLINES']}", rows, by_stages)
    for name in ("RSTRAC", "ASTR", "CSTR"):
        yield ArraySize(name, slopes, f"NSTRAC={slopes}", rows + 1, by_stages)
    # The radius of a table of one point has no effect, so a spare one can shift nothing.
    for name in ("WRL", "RNXT", "RSXT") if points > 1 else ("WRL",):
        yield ArraySize(name, points, f"NXT={points}", stages, by_stages)
    for name in ("DVMDR", "YOSS"):
        yield ArraySize(name, points, f"NXT={points}", rows, by_stages)


def _unused_by_option_card(options: Values) -> Iterator[Unused]:
    for option, names in (
        ("ISPEC", ["YOSS"] if options["ISPEC"] == 1 else []),
        ("ICOOL", sorted(_USED_WITH.keys() - COOLING_INPUTS[options["ICOOL"]])),
        ("IMIX", [] if options["IMIX"] else ["XMIX"]),
        ("ISTRAC", ["XSTAT"] if options["ISTRAC"] else ["NSTRAC", "RSTRAC", "ASTR", "CSTR"]),
    ):
        yield Unused(names, option, options[option])


def _unused_by_spool(spool: Values) -> Iterator[Unused]:
    def column(number: int) -> range:
        return range((number - 1) * MAX_POINTS, number * MAX_POINTS)

    if not spool.array("CP", 1)[0]:
        yield Unused(["CP"], "CP(1)", 0)
    if spool["NXT"] == 1:
        yield Unused(["RNXT", "RSXT"], "NXT", 1, only_if_set=True)
    stators, rotors = (spool.array(name, spool["NSTG"]) for name in ("IWRL", "IPOF"))
    if all(stators):
        yield Unused(["VUM"], "IWRL(1)", stators[0])
    if not any(stators):
        yield Unused(["WRL"], "IWRL(1)", 0)
    for stage, (stator, rotor) in enumerate(zip(stators, rotors, strict=True), 1):
        if stator:
            yield Unused(["VUM"], f"IWRL({stage})", stator, range(stage - 1, stage))
            yield Unused(["DVMDR"], f"IWRL({stage})", stator, column(2 * stage - 1))
        else:
            yield Unused(["WRL"], f"IWRL({stage})", 0, column(stage))
        if not rotor:
            yield Unused(["DVMDR"], f"IPOF({stage})", 0, column(2 * stage))
