"""What the programs' plots share. This module, and matplotlib, are imported only to draw."""

import os
import warnings
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from turbotools.files.atomic import atomic_file
from turbotools.files.text import printable_in_xml

STATOR_COLOUR, ROTOR_COLOUR = "tab:blue", "tab:red"  # also of the absolute and relative frames

_STYLE = {
    "text.parse_math": False,  # a `$` in a title is not mathematics
    "svg.fonttype": "none",
    "svg.hashsalt": "turbotools",
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.alpha": 0.3,
    "font.size": 9,
}
_NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_HOLLOW: dict[str, Any] = {"ls": "none", "markersize": 6, "markerfacecolor": "white", "zorder": 4}
_IN_DOUBT = "In doubt"


class NothingToPlot(Exception):
    """The results hold nothing that the plot shows. The text says why."""


class SpeedLine(NamedTuple):
    """Flow and efficiency against pressure ratio at one speed."""

    label: str
    pressure_ratio: Sequence[float]
    flow: Sequence[float]
    efficiency: Sequence[float]
    choke: int | None  # the index of the first choked point
    doubtful: Sequence[bool] = ()  # for each point, whether its row has a `warning`


def save_plot(path: str, draw: Callable[[Figure], None]) -> None:
    """Draw a figure and write it, in the format that the file's ending names."""
    kind = os.path.splitext(path)[1][1:].lower()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(10, 4.5), dpi=110, layout="constrained")
        draw(figure)
        with atomic_file(path, replace=True, binary=True) as stream:
            figure.savefig(stream, format=kind, metadata=_NO_DATE.get(kind))


def plain_title(title: str) -> str:
    """Return a deck's title as a plot can show it."""
    return printable_in_xml(title.strip())[:120]


def axis_label(name: str, unit: str) -> str:
    """Return "Name, unit", or the name alone for a pure number."""
    return f"{name}, {unit}" if unit else name


def draw_hollow(axes: Axes, curve: Line2D, doubtful: Sequence[bool]) -> None:
    """Draw hollow the points of a curve whose numbers are in doubt, and name them in the legend.

    `doubtful` has a flag for each point, or is empty. Call this before the legend is made.
    """
    if not any(doubtful):
        return
    xs, ys = np.asarray(curve.get_xydata())[np.asarray(doubtful, dtype=bool)].T
    marker = "o" if curve.get_marker() in (".", "x", "None") else curve.get_marker()
    axes.plot(xs, ys, marker=marker, color=curve.get_color(), **_HOLLOW)
    if not any(line.get_label() == _IN_DOUBT for line in axes.get_lines()):
        axes.plot([], [], marker="o", color="black", label=_IN_DOUBT, **_HOLLOW)


def draw_triangle(axes: Axes, station: int, swirl: float, axial: float, blade_speed: float) -> None:
    """Draw the triangle of a rotor's inlet (station 1) or exit (2). The axial axis points down."""
    origin, absolute, relative = (0.0, 0.0), (swirl, axial), (swirl - blade_speed, axial)
    box = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    for name, tail, head, colour in (
        ("V", origin, absolute, STATOR_COLOUR),
        ("W", origin, relative, ROTOR_COLOUR),
        ("U", relative, absolute, "black"),
    ):
        arrow = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", head, tail, arrowprops=arrow)
        axes.update_datalim([tail, head])
        middle = (tail[0] + head[0]) / 2, (tail[1] + head[1]) / 2
        # W1 and V2 often lie together, so the exit's names stand below the heads of their arrows.
        at, offset = (head, (0, -7)) if station == 2 and name != "U" else (middle, (0, 0))
        style: dict[str, Any] = {"color": colour, "ha": "center", "va": "center", "bbox": box}
        axes.annotate(f"{name}{station}", at, offset, textcoords="offset points", zorder=4, **style)


def draw_characteristic(figure: Figure, lines: Sequence[SpeedLine], flow_unit: str) -> None:
    """Draw flow and total efficiency against total-to-static pressure ratio."""
    ratio = "Total-to-static pressure ratio"
    flow_axes, efficiency_axes = figure.subplots(1, 2, sharex=True)
    _draw_lines(flow_axes, lines, [line.flow for line in lines])
    _draw_lines(efficiency_axes, lines, [line.efficiency for line in lines])
    flow_axes.set(xlabel=ratio, ylabel=axis_label("Mass flow", flow_unit))
    efficiency_axes.set(xlabel=ratio, ylabel="Total-to-total efficiency")
    low, high = efficiency_axes.get_ylim()
    if low < 0 < high:  # a windmilling turbine's efficiency falls without bound
        efficiency_axes.set_ylim(0, min(high, 1.0))
    if any(line.choke is not None for line in lines):
        flow_axes.plot([], [], "kD", label="Choke")
    flow_axes.legend(loc="lower right")


def _draw_lines(axes: Axes, lines: Sequence[SpeedLine], heights: list[Sequence[float]]) -> None:
    curves = [  # all are drawn first, so that the legend has the speeds together
        axes.plot(line.pressure_ratio, height, ".-", markersize=4, label=line.label)[0]
        for line, height in zip(lines, heights, strict=True)
    ]
    for line, height, curve in zip(lines, heights, curves, strict=True):
        if line.choke is not None:
            at = line.pressure_ratio[line.choke], height[line.choke]
            axes.plot(*at, "D", markersize=7, color=curve.get_color(), zorder=3)
        draw_hollow(axes, curve, line.doubtful)
