"""Warnings about input that is legal but probably not meant."""

import math
from collections.abc import Sequence
from itertools import pairwise

from turbotools.deck.plausibility import InputWarnings, unusual_blade_speed
from turbotools.solver.properties import STOICHIOMETRIC_FUEL_RATIO
from turbotools.solver.units import US
from turbotools.td2.case import WITH_COOLING_LOSS, Case, Spool
from turbotools.td2.model.annulus import design_stations

# These bounds are a matter of judgement.
_GAS_CONSTANT_OF_AIR = (50, 57)  # ft lbf/(lb R), with any usual fuel burnt in it
_HIGHEST_SPECIFIC_HEAT = 10  # Btu/(lb R); hydrogen has 3.5
_SPLIT_TOLERANCE = 0.002
_RADIUS_TOLERANCE = 0.001  # relative


def warnings_for(case: Case) -> InputWarnings:
    """Yield each doubt once, with the name of its input."""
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
    inlet = annuli[0][0]
    if _misses(case.inlet_radii, inlet.hub, inlet.casing):
        yield "RLT", "RLT lies outside the inlet annulus; are these radii, in inches?"


def _of_spool(case: Case, spool: Spool) -> InputWarnings:
    split = sum(stage.power_fraction for stage in spool.stages)
    if abs(split - 1) > _SPLIT_TOLERANCE:
        yield "FHP", f"FHP adds up to {split:g}, so the power is not HP={spool.power:g}"
    yield from unusual_blade_speed(US, spool.rpm, 2 * max(spool.casing_radii), "RANN")
    low, high = _GAS_CONSTANT_OF_AIR
    if not spool.specific_heats and not low <= case.gas_constant <= high:
        text = f"GASC={case.gas_constant:g} is not that of air in ft lbf/(lb R)"
        yield "GASC", f"{text}, but the specific heat is air's; check the unit, or give CP"
    if max(spool.specific_heats, default=0) > _HIGHEST_SPECIFIC_HEAT:
        yield "CP", f"CP={max(spool.specific_heats):g} is read in Btu/(lb R); is it in J/(kg K)?"


def _of_rows(case: Case, spool: Spool) -> InputWarnings:
    exits = design_stations(spool, case.given_slopes)[1:]
    for index, (row, annulus) in enumerate(zip(spool.rows, exits, strict=True)):
        name, stage = "RSXT" if index % 2 else "RNXT", index // 2 + 1
        if _misses(row.radii, annulus.hub, annulus.casing):
            yield name, f"{name}(1,{stage}) and on lie outside the annulus of that row's exit"
        works = spool.stages[stage - 1].power_fraction > 0
        if works and 0 < max(row.angles_deg, default=0) < math.pi / 2:
            yield "WRL", f"WRL(1,{stage})={row.angles_deg[0]:g} is read in degrees, not radians"
        if case.loss_model == "given" and min(row.losses) >= 1:
            yield "YOSS", "with ISPEC=0, YOSS is the loss coefficient; 1 or more suggests ISPEC=2"


def _misses(radii: Sequence[float], hub: float, casing: float) -> bool:
    """Tell whether a table of several points lies wholly to one side of an annulus."""
    return len(radii) > 1 and any(radii) and (radii[0] > casing or radii[-1] < hub)
