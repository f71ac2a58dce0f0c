"""The picture of a map: corrected flow and efficiency, with choke and the design point."""

import math
from typing import Any

from matplotlib.figure import Figure

from turbotools.plotting import (
    NothingToPlot,
    SpeedLine,
    axis_label,
    draw_characteristic,
    plain_title,
)
from turbotools.studies.maps.turbine_map import MapGrid, MapPoint, SolvedMap, map_points

MOST_LINES = 10  # there are no more colours
_STAR: dict[str, Any] = {"marker": "*", "s": 170, "color": "black", "zorder": 5}


def draw(figure: Figure, solved: SolvedMap) -> None:
    """Draw the speed lines. A point that is held or in doubt is hollow."""
    lines = [line for line in solved.lines if any(point.figures for point in line)]
    if not lines:
        raise NothingToPlot("no point of the map has a solution")
    shown = lines[:: math.ceil(len(lines) / MOST_LINES)]
    unit = solved.turbine.units.of("mass_flow")
    draw_characteristic(figure, [_speed_line(solved, line) for line in shown], unit)
    flow_axes, efficiency_axes = figure.axes
    kind = "Total-to-static" if solved.grid.static else "Total-to-total"
    flow_axes.set(xlabel=f"{kind} pressure ratio", ylabel=axis_label("Corrected flow", unit))
    efficiency_axes.set(xlabel=f"{kind} pressure ratio", ylabel=f"{kind} efficiency")
    design = _design_line(solved)
    if design.flow:
        label = f"Design ratio {solved.design.ratio:.4g}"
        flow_axes.scatter(design.pressure_ratio, design.flow, label=label, **_STAR)
        efficiency_axes.scatter(design.pressure_ratio, design.efficiency, **_STAR)
    flow_axes.legend(loc="lower right", ncols=2)
    cut = f" ({len(shown)} of {len(lines)} speeds)" if len(shown) < len(lines) else ""
    figure.suptitle(plain_title(solved.turbine.case.title) + cut)


def _design_line(solved: SolvedMap) -> SpeedLine:
    """Solve the design point, which need not be a point of the grid."""
    grid = MapGrid([solved.design.speed], [[solved.design.ratio]], solved.grid.static)
    return _speed_line(solved, list(map_points(solved.turbine, grid, True)))


def _speed_line(solved: SolvedMap, line: list[MapPoint]) -> SpeedLine:
    found = [(point, point.figures) for point in line if point.figures]
    efficiencies = (f.efficiency_ts if solved.grid.static else f.efficiency_tt for _, f in found)
    return SpeedLine(
        label=f"{line[0].speed:g} %",
        pressure_ratio=[point.ratio for point, _ in found],
        flow=[solved.turbine.corrected_flow(figures.mass_flow) for _, figures in found],
        efficiency=[math.nan if value is None else value for value in efficiencies],
        choke=next((index for index, (_, figures) in enumerate(found) if figures.choked), None),
        doubtful=[point.status == "held" or bool(point.warning) for point, _ in found],
    )
