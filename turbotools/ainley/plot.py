"""The picture: flow and efficiency against pressure ratio, a line for each speed."""

from collections.abc import Iterator, Sequence

from matplotlib.figure import Figure

from turbotools import plotting
from turbotools.ainley.case import UNITS
from turbotools.ainley.model.point_warnings import doubted_points
from turbotools.ainley.result import Performance, Result

_MOST_LINES = 24  # more would hide the picture behind its legend
_EFFICIENCY_MARGIN = 0.1


def draw(figure: Figure, results: Sequence[Result]) -> None:
    """Draw the points at which each turbine gives power, in the first one's units."""
    first = results[0].case
    lines: list[plotting.SpeedLine] = []
    for number, result in enumerate(results, 1):
        scale = UNITS[first.units].per(UNITS[result.case.units], "mass_flow")
        lines += _lines(result, f"Case {number}: " if len(results) > 1 else "", scale)
    if not lines:
        raise plotting.NothingToPlot("no run has a point at which the turbine gives power")
    cut = f" (the first {_MOST_LINES} of {len(lines)} speeds)" if len(lines) > _MOST_LINES else ""
    figure.suptitle(plotting.plain_title(first.title) + cut)
    plotting.draw_characteristic(figure, lines[:_MOST_LINES], UNITS[first.units].of("mass_flow"))
    # Towards windmilling the efficiency falls to nothing, which would flatten the rest.
    axes, least = figure.axes[1], min(line.efficiency[-1] for line in lines[:_MOST_LINES])
    if axes.get_ylim()[0] < least - _EFFICIENCY_MARGIN:
        highest = max(max(line.efficiency) for line in lines[:_MOST_LINES])
        axes.set_ylim(least - _EFFICIENCY_MARGIN, highest + 0.02)


def _lines(result: Result, prefix: str, flow_scale: float) -> Iterator[plotting.SpeedLine]:
    """Yield a line for each speed. Runs at one speed lie on one curve, so they are joined."""
    by_speed: dict[float, list[tuple[Performance, bool]]] = {}
    for rpm, performance, doubtful in _reachable(result):
        by_speed.setdefault(rpm, []).append((performance, doubtful))
    for rpm, pairs in sorted(by_speed.items()):
        pairs.sort(key=lambda pair: pair[0].pressure_ratio_ts or 0)
        points = [performance for performance, _ in pairs]
        yield plotting.SpeedLine(
            label=f"{prefix}{rpm:g} rpm",
            pressure_ratio=[point.pressure_ratio_ts or 0 for point in points],
            flow=[point.mass_flow * flow_scale for point in points],
            efficiency=[point.efficiency_tt or 0 for point in points],
            choke=next((index for index, point in enumerate(points) if point.choked_row), None),
            doubtful=[doubtful for _, doubtful in pairs],
        )


def _reachable(result: Result) -> Iterator[tuple[float, Performance, bool]]:
    """Yield the speed, the figures and the doubt of each point that gives power.

    The points of a whole line whose ratio has fallen back are left out.
    """
    highest = 0.0
    for line, point, warning, _ in doubted_points(result):
        if point is line.points[0]:
            highest = 0.0
        if point.status == "ok" and point.performance:
            ratio = point.performance.pressure_ratio_ts or 0
            if point.requested_flow or point.requested_ratio or ratio > highest:
                yield line.rpm, point.performance, bool(warning)
            highest = max(highest, ratio)
