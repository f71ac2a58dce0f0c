"""What rtod supplies in order to take a FLUID."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from turbotools.fluids.judge import LINE_END
from turbotools.fluids.link import Duty, Exit, FluidLink, needs_ratio
from turbotools.rtod import model
from turbotools.rtod.case import UNITS, Case
from turbotools.rtod.result import Point, Result
from turbotools.solver.units import Units


class Link(FluidLink[Case, Result, Point]):
    """One gas serves the whole speed line, so that the choked flow does not drift."""

    temperature_input, viscosity_input = "T0T", "XMU"

    def units(self, case: Case) -> Units:
        return UNITS[case.units]

    def model(self, case: Case) -> Result:
        return model.solve(case)

    def duty(self, case: Case) -> Duty:
        raise needs_ratio("rtod solves a whole speed line")

    def points(self, result: Result) -> Sequence[Point]:
        return result.points

    def with_points(self, result: Result, points: Sequence[Point], **fields: Any) -> Result:
        return replace(result, points=tuple(points), **fields)

    def exits(self, result: Result) -> Iterator[Exit | None]:
        for number, point in enumerate(result.points, 1):
            if point.solution is None:
                yield None
                continue
            ratio, end = point.solution.performance.pressure_ratio_ts, point.solution.rotor_exit
            doubts = [LINE_END] if point.event.endswith("limit_loading") else []
            yield Exit(
                f"point {number}", ratio, end.static_pressure, end.static_temperature, doubts
            )

    def refused(self, point: Point, reason: str) -> Point:
        ratio = point.stator_exit_critical_ratio
        return Point(stator_exit_critical_ratio=ratio, status="refused", reason=reason)


LINK = Link()
