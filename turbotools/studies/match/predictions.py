"""What a case of either program gives at the speeds and pressure ratios of known points."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from turbotools import ainley, rtod
from turbotools.rtod.model.operating_point import BeyondReach, operating_point
from turbotools.solver.errors import BREAKDOWNS, cause_of
from turbotools.solver.gas import efficiency_at_same_work
from turbotools.studies.match.points import MEASURES, Figures, KnownPoint
from turbotools.studies.off_design import (
    OffDesignCase,
    run_at_ratios,
)


class Prediction(NamedTuple):
    """The program's answer at one point.

    If the turbine does not reach the point, `trouble` says why. Flow and work are then those at
    the nearer end of the speed line, if it has one, so that a search can go on.
    """

    figures: Figures
    pressure_ratio_ts: float | None = None
    trouble: str = ""

    def errors(self, point: KnownPoint) -> list[float | None]:
        """Return the error in each of `MEASURES`; None unless both sides have the figure."""
        return [
            None if found is None or wanted is None else measure.error(found, wanted)
            for measure, found, wanted in zip(MEASURES, self.figures, point.figures, strict=True)
        ]


def predict(case: OffDesignCase, points: Sequence[KnownPoint]) -> list[Prediction]:
    """Return the answer at each point."""
    if isinstance(case, rtod.Case):
        return [_rtod_prediction(case, point) for point in points]
    result = ainley_result(case, points)
    found = {
        (line.rpm, point.requested_ratio, bool(run.pressure_ratios_ts)): _ainley_prediction(point)
        for run, line in zip(result.case.runs, result.speed_lines, strict=True)
        for point in line.points
    }
    return [found[point.rpm, point.ratio, point.static] for point in points]


def ainley_result(case: ainley.Case, points: Sequence[KnownPoint]) -> ainley.Result:
    """Solve the points, with one run for those that share a speed and a kind of ratio."""
    ratios: dict[tuple[float, bool], list[float]] = {}
    for point in points:
        ratios.setdefault((point.rpm, point.static), []).append(point.ratio)
    runs = (run_at_ratios(rpm, listed, static) for (rpm, static), listed in ratios.items())
    return ainley.PROGRAM.model(replace(case, runs=tuple(runs)))


def _ainley_prediction(point: ainley.Point) -> Prediction:
    if point.performance is None:
        return Prediction(Figures(), trouble=point.reason)
    return _prediction(point.performance)._replace(trouble=point.reason)


def _rtod_prediction(case: rtod.Case, point: KnownPoint) -> Prediction:
    try:
        found = operating_point(case, point.ratio, rpm=point.rpm, total_to_total=not point.static)
    except BeyondReach as edge:
        if edge.nearest is None:
            return Prediction(Figures(), trouble=str(edge))
        return Prediction(_held(case, edge.nearest.performance, point), trouble=str(edge))
    except BREAKDOWNS as error:
        return Prediction(Figures(), trouble=cause_of(error))
    return _prediction(found.performance)


def _held(case: rtod.Case, end: rtod.Performance, point: KnownPoint) -> Figures:
    """Return the flow and work of a line's end, with the efficiency that they give at the point."""
    figures = _prediction(end).figures
    if point.static:
        at_end = end.efficiency_ts, end.pressure_ratio_ts
        return figures._replace(
            efficiency_ts=efficiency_at_same_work(case.gamma, *at_end, point.ratio)
        )
    at_end = end.efficiency_tt, end.pressure_ratio_tt
    return figures._replace(efficiency_tt=efficiency_at_same_work(case.gamma, *at_end, point.ratio))


def _prediction(found: rtod.Performance | ainley.Performance) -> Prediction:
    figures = Figures(
        found.mass_flow, found.efficiency_tt, found.efficiency_ts, found.specific_work
    )
    return Prediction(figures, found.pressure_ratio_ts)
