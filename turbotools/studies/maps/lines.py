"""Solving the speed lines of a map: in this process, or shared among the cores."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from time import perf_counter
from typing import Any, NamedTuple

from turbotools.off_design import LineSolver, PointAnswer, RatiosAtSpeed, SolvedLine
from turbotools.studies.maps.turbine_map import MapGrid, MappedTurbine, Plane, map_point

_MOST_KEPT = 64  # solvers; that of a line of many stages holds some megabytes


class Line(NamedTuple):
    """One speed, in percent, of the plane of this index."""

    plane: int
    speed: float


_Task = tuple[Line, Sequence[float]]  # with its ratios


class Lines:
    """The speed lines of some turbines. Each keeps its solver from the trials to its points."""

    def __init__(self, turbines: Sequence[MappedTurbine], static: bool) -> None:
        self.turbines, self.static = turbines, static
        self._kept: dict[Line, LineSolver] = {}
        self._seconds_kept = 0.0  # that the first trials of those took

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process starts without the solvers."""
        return Lines, (self.turbines, self.static)

    def trial(self, line: Line, ratio: float) -> PointAnswer:
        """Solve one ratio, in this process."""
        start = perf_counter()
        solver = self._kept.get(line) or self._solver(line)
        (answer,) = solver([ratio], self.static).answers
        if line not in self._kept and len(self._kept) < _MOST_KEPT:
            self._kept[line] = solver
            self._seconds_kept += perf_counter() - start
        return answer

    def planes(
        self, grid: MapGrid, hold: bool, jobs: int | None, advance: Callable[[], object]
    ) -> list[Plane]:
        """Solve every point in at most `jobs` processes. `advance` is called for each point."""
        by_speed = list(zip(grid.speeds, grid.ratios, strict=True))
        for turbine in self.turbines:
            wanted = [RatiosAtSpeed(turbine.rpm_at(s), each, grid.static) for s, each in by_speed]
            turbine.program.check_lines(turbine.case, wanted)
        planes = range(len(self.turbines))
        tasks = [(Line(plane, speed), ratios) for plane in planes for speed, ratios in by_speed]
        solved: list[list[SolvedLine]] = [[] for _ in planes]
        for (line, ratios), found in zip(tasks, self._results(tasks, jobs), strict=True):
            solved[line.plane].append(found)
            for _ in ratios:
                advance()
        return [_plane(*each, grid, hold) for each in zip(self.turbines, solved, strict=True)]

    def _results(self, tasks: Sequence[_Task], jobs: int | None) -> Iterator[SolvedLine]:
        if jobs == 1:
            yield from (self._solved([task])[0] for task in tasks)
            return
        from turbotools.workers import Job, results

        job = Job(tasks, self._solved, _lost, extra_seconds=self._seconds_kept / len(tasks))
        with closing(results(job, jobs)) as shares:
            for share in shares:
                yield from share

    def _solved(self, tasks: Sequence[_Task]) -> list[SolvedLine]:
        return [
            (self._kept.pop(line, None) or self._solver(line))(ratios, self.static)
            for line, ratios in tasks
        ]

    def _solver(self, line: Line) -> LineSolver:
        turbine = self.turbines[line.plane]
        program, case, rpm = turbine.program, turbine.case, turbine.rpm_at(line.speed)
        if program.line_solver:
            return program.line_solver(case, rpm)
        return lambda ratios, static: SolvedLine(
            list(program.solve(case, [RatiosAtSpeed(rpm, ratios, static)], None))
        )


def _lost(task: _Task, reason: str) -> list[SolvedLine]:
    _, ratios = task
    return [SolvedLine([PointAnswer("failed", reason=reason)] * len(ratios))]


def _plane(turbine: MappedTurbine, lines: list[SolvedLine], grid: MapGrid, hold: bool) -> Plane:
    gamma = turbine.fitted_case.gamma
    points = [
        map_point(speed, ratio, answer, grid.static, hold, gamma)
        for speed, ratios, line in zip(grid.speeds, grid.ratios, lines, strict=True)
        for ratio, answer in zip(ratios, line.answers, strict=True)
    ]
    detailed = [line for line in lines if line.detail is not None]
    return Plane(turbine, grid, points, list(turbine.program.map_warnings(turbine.case, detailed)))
