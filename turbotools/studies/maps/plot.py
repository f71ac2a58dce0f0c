"""The picture of a map: corrected flow and efficiency, with choke and the design point."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from turbotools.plotting import (
    NothingToPlot,
    SpeedLine,
    axis_label,
    draw_characteristic,
    plain_title,
)
from turbotools.studies.maps.lines import Lines
from turbotools.studies.maps.turbine_map import MapGrid, MapPoint, Plane, SolvedMap

MOST_LINES = 10  # there are no more colours
MOST_PLANES = 6  # each has a row of the picture
_ROW_INCHES = 3.2
_STAR: dict[str, Any] = {"marker": "*", "s": 170, "color": "black", "zorder": 5}


def draw(figure: Figure, solved: SolvedMap) -> None:
    """Draw the speed lines, in a row for each setting. A point held or in doubt is hollow."""
    drawable = [i for i, plane in enumerate(solved.planes) if any(p.figures for p in plane.points)]
    if not drawable:
        raise NothingToPlot("no point of the map has a solution")
    title, varied = plain_title(solved.turbine.case.title), solved.varied
    if not varied.label:
        _draw_plane(figure, solved, 0, title)
        return
    count = min(len(drawable), MOST_PLANES)
    shown = [drawable[row * (len(drawable) - 1) // max(count - 1, 1)] for row in range(count)]
    figure.set_figheight(_ROW_INCHES * count + 0.5)
    rows = figure.subfigures(count, squeeze=False)[:, 0]
    for row, index in zip(rows, shown, strict=True):
        _draw_plane(row, solved, index, varied.spelt(index))
    for column in zip(*(row.axes for row in rows), strict=True):
        _same_scales(column)
    cut = f" ({count} of {len(solved.planes)} settings)" if count < len(solved.planes) else ""
    figure.suptitle(title + cut)


def _draw_plane(figure: Any, solved: SolvedMap, index: int, title: str) -> None:
    """Draw on a figure or on a row of one. The star is on the plane of the design setting."""
    plane = solved.planes[index]
    lines = [line for line in plane.lines if any(point.figures for point in line)]
    shown = lines[:: math.ceil(len(lines) / MOST_LINES)]
    unit = plane.turbine.units.of("mass_flow")
    draw_characteristic(figure, [_speed_line(plane, line) for line in shown], unit)
    flow_axes, efficiency_axes = figure.axes
    kind = "Total-to-static" if solved.grid.static else "Total-to-total"
    flow_axes.set(xlabel=f"{kind} pressure ratio", ylabel=axis_label("Corrected flow", unit))
    efficiency_axes.set(xlabel=f"{kind} pressure ratio", ylabel=f"{kind} efficiency")
    at_design = solved.varied.settings[index] == solved.varied.design_setting
    if at_design and (design := _design_line(solved, plane)).flow:
        label = f"Design ratio {solved.design.ratio:.4g}"
        flow_axes.scatter(design.pressure_ratio, design.flow, label=label, **_STAR)
        efficiency_axes.scatter(design.pressure_ratio, design.efficiency, **_STAR)
    flow_axes.legend(loc="best" if solved.varied.label else "lower right", ncols=2)
    cut = f" ({len(shown)} of {len(lines)} speeds)" if len(shown) < len(lines) else ""
    figure.suptitle(title + cut)


def _same_scales(column: Sequence[Axes]) -> None:
    """Give the axes of all settings the same limits, so that the eye can compare them."""
    xs = [limit for axes in column for limit in axes.get_xlim()]
    ys = [limit for axes in column for limit in axes.get_ylim()]
    for axes in column:
        axes.set(xlim=(min(xs), max(xs)), ylim=(min(ys), max(ys)))


def _design_line(solved: SolvedMap, plane: Plane) -> SpeedLine:
    """Solve the design point, which need not be a point of the grid."""
    grid = MapGrid([solved.design.speed], [[solved.design.ratio]], solved.grid.static)
    (found,) = Lines([plane.turbine], grid.static).planes(grid, True, 1, lambda: None)
    return _speed_line(found, found.points)


def _speed_line(plane: Plane, line: Sequence[MapPoint]) -> SpeedLine:
    found = [(point, point.figures) for point in line if point.figures]
    efficiencies = (f.efficiency_ts if plane.grid.static else f.efficiency_tt for _, f in found)
    return SpeedLine(
        label=f"{line[0].speed:g} %",
        pressure_ratio=[point.ratio for point, _ in found],
        flow=[plane.turbine.corrected_flow(figures.mass_flow) for _, figures in found],
        efficiency=[math.nan if value is None else value for value in efficiencies],
        choke=next((index for index, (_, figures) in enumerate(found) if figures.choked), None),
        doubtful=[point.status == "held" or bool(point.warning) for point, _ in found],
    )
