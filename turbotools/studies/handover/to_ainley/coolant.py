"""TD2-2's coolant and its cooling loss, as inputs of ainley's rows."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from turbotools import ainley, td2
from turbotools.ainley.sizing import design_performance
from turbotools.solver.roots import find_root_or_edge
from turbotools.solver.units import US, Units
from turbotools.td2.case import WITH_COOLANT_PRESSURE, WITH_COOLANT_TEMPERATURE, Cooling
from turbotools.td2.design import mass_average

_MACH_RATIO_DECIMALS = 2  # of CVEL; 0.01 is under 0.1 point of efficiency


def with_coolant(
    rows: Sequence[ainley.Row], spools: Sequence[td2.SpoolResult], cooling: Cooling, units: Units
) -> Iterator[ainley.Row]:
    """Yield the rows with the coolant that TD2-2 solved, over the first spool's inlet flow.

    In TD2-2, coolant without TOC is as hot as the gas that it joins. Without POC it has the
    pressure of the inlet, as in ainley.
    """
    inlet = spools[0].inlet
    assert inlet  # they are solved
    given = [row for each in spools for row in each.spool.rows]
    solved = [row for each in spools for row in each.rows]
    for row, supply, flow in zip(rows, given, solved, strict=False):  # ainley has no exit vanes
        if not flow.coolant_flow:
            yield row
            continue
        temperature = supply.coolant_temperature
        if cooling not in WITH_COOLANT_TEMPERATURE:
            temperature = mass_average([line.total_temperature for line in flow.mixed])
        pressure = supply.coolant_pressure if cooling in WITH_COOLANT_PRESSURE else 0
        yield replace(
            row,
            coolant_fraction=flow.coolant_flow / inlet.mass_flow,
            coolant_temperature=temperature * units.per(US, "temperature"),
            coolant_pressure=pressure * units.per(US, "pressure") or None,
        )


def with_cooling_loss(
    case: ainley.Case, loss: float, sized: Callable[[ainley.Case], ainley.Case]
) -> tuple[ainley.Case, float]:
    """Return the sized case whose coolant costs this much total efficiency, and what it does cost.

    ainley has no DELE, so one CVEL for all rows stands in for it. Its cost is what the same blades
    gain with CVEL=1, where the coolant has the gas's Mach number. Even CVEL=0 may cost too little.
    """

    def shortfall(mach_ratio: float) -> float:
        return loss - _cost(sized(_with_mach_ratio(case, mach_ratio)))

    mach_ratio = find_root_or_edge(shortfall, 0.8, 0.2, (0.0, 1.0), 1e-3, "CVEL")
    found = sized(_with_mach_ratio(case, round(mach_ratio, _MACH_RATIO_DECIMALS)))
    return found, _cost(found)


def _cost(case: ainley.Case) -> float:
    best, own = (design_performance(each) for each in (_with_mach_ratio(case, 1.0), case))
    return (best.efficiency_tt or 0.0) - (own.efficiency_tt or 0.0)


def _with_mach_ratio(case: ainley.Case, ratio: float) -> ainley.Case:
    rows = (
        replace(row, coolant_mach_ratio=ratio) if row.coolant_fraction else row for row in case.rows
    )
    return replace(case, rows=tuple(rows))
