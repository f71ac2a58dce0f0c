"""Why TD2-2 cannot solve a TURBAN design, and which of TURBAN's inputs would help."""

from typing import NamedTuple

from turbotools import td2
from turbotools.studies.handover.td2_annulus import RowExit, TurbanDesign
from turbotools.td2.model.notices import station_name
from turbotools.td2.result import stations_of

_WORDS = {
    "choked": "is choked",
    "velocity_not_converged": "has no radial equilibrium",
    "singular": "has no radial equilibrium",
    "positions_not_converged": "does not settle",
}


class Fault(NamedTuple):
    """The first station without a solution."""

    row: int  # counted from 0 through all the spools; -1 is the inlet
    choked: bool
    text: str


def first_fault(result: td2.Result) -> Fault | None:
    """Return the first fault of any set."""
    for analysis in result.analyses:
        earlier_rows = 0
        for spool in analysis.spools:
            for index, station in enumerate(stations_of(spool), earlier_rows):
                if station.status != "ok":
                    text = f"{station_name(index)} {_WORDS[station.status]}"
                    return Fault(index - 1, station.status == "choked", text)
            earlier_rows += len(spool.rows)
            if spool.failure:
                return Fault(
                    earlier_rows, False, f"{station_name(earlier_rows + 1)} has no solution"
                )
    return None


def advice(turbine: TurbanDesign, fault: Fault, row: RowExit) -> str:
    """Return the fault, and what to change in the TURBAN deck."""
    if fault.row >= 2 * turbine.stages:
        remedy = "Leave them out with IEV=0, or lessen the exit swirl with more stages"
        return f"in td2, the flow through the exit vanes has no solution. {remedy}"
    by_ratio = turbine.case.hold_radius_ratio
    if fault.choked:
        taller = "lower RREX" if by_ratio else "raise ALPHA"
        remedy = f"The axial velocity is too high: {taller}, lower E, or use more stages"
        return f"in td2, {fault.text}. {remedy}"
    shorter = "raise RREX" if by_ratio else "lower ALPHA"
    reaction = "" if turbine.design.diagram == "symmetrical" else ", or give more reaction by IVD=1"
    return (
        f"in td2, {fault.text}. The hub-to-tip ratio there is {row.hub / row.casing:.2f};"
        f" to shorten the blades, {shorter} or raise DIN and DEX{reaction}"
    )
