"""What ainley supplies in order to take a FLUID."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from turbotools.ainley import model
from turbotools.ainley.case import UNITS, Case, is_cooled
from turbotools.ainley.result import Point, Result
from turbotools.fluids.fit import Fit
from turbotools.fluids.judge import LINE_END
from turbotools.fluids.link import Duty, Exit, FluidLink, needs_ratio
from turbotools.solver.units import Units


class Link(FluidLink[Case, Result, Point]):
    """One gas serves every run of a case, so that the choked flow does not drift."""

    temperature_input, viscosity_input = "TTIN", "MU"

    def units(self, case: Case) -> Units:
        return UNITS[case.units]

    def model(self, case: Case) -> Result:
        return model.solve(case)

    def is_cooled(self, case: Case) -> str:
        return "FLWCN" if is_cooled(case) else ""

    def duty(self, case: Case) -> Duty:
        lists = [(*run.pressure_ratios_ts, *run.pressure_ratios_tt) for run in case.runs]
        if not lists or not all(lists):
            raise needs_ratio("it has a default only if every &RUN lists pressure ratios")
        return Duty("FLUID", [ratio for ratios in lists for ratio in ratios])

    def points(self, result: Result) -> Sequence[Point]:
        return [point for line in result.speed_lines for point in line.points]

    def with_points(self, result: Result, points: Sequence[Point], **fields: Any) -> Result:
        rest = iter(points)
        lines = []
        for line in result.speed_lines:
            own = tuple(islice(rest, len(line.points)))
            if all(point.status == "refused" for point in own):  # then nothing vouches for it
                line = line._replace(choking_flow=None)
            lines.append(line._replace(points=own))
        return result._replace(speed_lines=tuple(lines), **fields)

    def exits(self, result: Result) -> Iterator[Exit | None]:
        for run, line in enumerate(result.speed_lines, 1):
            for number, point in enumerate(line.points, 1):
                yield _exit(result.case, f"run {run}, point {number}", point)

    def refused(self, point: Point, reason: str) -> Point:
        return point._replace(
            status="refused", performance=None, stages=(), event="", reason=reason
        )

    def converted(self, case: Case, fit: Fit, point: Point) -> Point:
        """The fall of temperature is the fluid's own too, and so not the work over cp."""
        point, overall = super().converted(case, fit, point), point.performance
        if overall is None:
            return point
        inlet = fit.inlet
        fitted = inlet.temperature * (1 - overall.temperature_drop_ratio)
        leaving = fit.true_state(inlet.pressure / overall.pressure_ratio_tt, fitted)
        drop = 1 - leaving.temperature / inlet.temperature
        return point._replace(performance=overall._replace(temperature_drop_ratio=drop))


def _exit(case: Case, name: str, point: Point) -> Exit | None:
    """Beyond the end of a line, the efficiency is of the ratio asked for, and so is E."""
    if point.performance is None:
        return None
    last, overall = point.stages[-1].rotor, point.performance
    ratio = overall.pressure_ratio_ts or max(
        overall.pressure_ratio_tt, case.inlet_total_pressure / last.static_pressure
    )
    at_end = point.status == "beyond_reach" or point.event in ("past_peak", "limit_loading")
    return Exit(name, ratio, last.static_pressure, last.static_temperature, [LINE_END] * at_end)


LINK = Link()
