"""What a hand-over needs to know of td2: which designs a result holds, and where one fails."""

from collections.abc import Sequence
from typing import NamedTuple

from turbotools.td2.case import WITH_COOLING_LOSS
from turbotools.td2.model.constants import BTU_PER_HORSEPOWER_SECOND, G, J
from turbotools.td2.model.notices import notices_of_set, station_name
from turbotools.td2.model.radial import mass_average
from turbotools.td2.model.rows import gas_between
from turbotools.td2.result import Analysis, Result, stations_of

# The parts of the model with which a hand-over must agree.
__all__ = ["BTU_PER_HORSEPOWER_SECOND", "G", "J", "gas_between", "mass_average", "notices_of_set"]

STAGE_INPUTS = "NSTG"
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


def first_fault(result: Result) -> Fault | None:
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


def stage_counts(result: Result) -> list[tuple[int, str]]:
    """Return each number of stages that a set has. No reason goes with it: that is a set's own."""
    return [(count, "") for count in dict.fromkeys(map(_stage_count, result.analyses))]


def sets_with_stages(result: Result, stages: int) -> list[int]:
    """Return the numbers, from 1, of the sets that have so many stages."""
    return [n for n, one in enumerate(result.analyses, 1) if _stage_count(one) == stages]


def set_that_counts(result: Result, sets: Sequence[int]) -> int:
    """Return the last of these sets that is solved, or else the last."""
    if result.case.cooling in WITH_COOLING_LOSS:
        return len(result.analyses)  # set 1 is only a step towards the set with the loss
    return max((n for n in sets if result.analyses[n - 1].performance), default=max(sets))


def cooling_loss(result: Result, analysis: Analysis) -> float | None:
    """Return the total efficiency that DELE costs this set.

    It is None for a set without DELE, and if the two sets differ in more than that.
    """
    case, first = result.case, result.analyses[0]
    if case.cooling not in WITH_COOLING_LOSS or case.later_sets != case.spools or analysis is first:
        return None
    if not first.performance or not analysis.performance:
        return None
    return first.performance.efficiency_tt - analysis.performance.efficiency_tt


def why_unsolved(analysis: Analysis) -> str:
    """Return why a set has no solution. One that was not begun rests on set 1."""
    causes = [text for kind, text in notices_of_set(analysis) if kind != "warning"]
    return causes[-1] if causes else "set 1 has none"


def _stage_count(analysis: Analysis) -> int:
    """Exit vanes are not counted, as in turban."""
    stages = (stage for spool in analysis.spools for stage in spool.spool.stages)
    return sum(stage.power_fraction > 0 for stage in stages)
