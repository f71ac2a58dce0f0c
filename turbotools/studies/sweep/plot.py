"""The picture of a sweep: a panel for each `--y`."""

import math
import operator
import textwrap
from typing import Any

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from turbotools.plotting import NothingToPlot, axis_label, draw_hollow, plain_title
from turbotools.studies.sweep.plot_data import Curve, PlotData

_MOST_MARKED = 40  # points on a line
_LABEL_COLUMNS = 48  # what fits beside a panel
_LINE_INCHES = 0.16  # of the legend
_DASHES = ("-", "--", ":", "-.", (0, (8, 2)), (0, (3, 1, 1, 1, 1, 1)))
_MARKERS = "os^Dvx"

_Looks = dict[str, dict[str, Any]]  # by the legend's words


def draw(figure: Figure, collected: PlotData) -> None:
    """Draw the lines. Colour tells the varied inputs apart, and dashes the cases and rows."""
    x, lines, thinned = collected.sorted_out()
    sweep, ys = collected.sweep, collected.ys
    for panel, y in enumerate(ys):
        if not any(any(_drawn(line, panel)) for line in lines):
            raise NothingToPlot(
                f"no point has numbers for {sweep.columns[y]} and {sweep.columns[x]}"
            )
    lines = [line for line in lines if any(any(_drawn(line, at)) for at in range(len(ys)))]
    colours, styles = _looks(lines)
    across = min(len(ys), 2)
    down = math.ceil(len(ys) / across)
    legend_lines = sum(words.count("\n") + 1.4 for words in (*colours, *styles))
    figure.set_size_inches(5.5 + 3.5 * across, 1 + max(3.5 * down, _LINE_INCHES * legend_lines))
    for panel, y in enumerate(ys):
        axes = figure.add_subplot(down, across, panel + 1)
        axes.set(xlabel=_label(collected, x), ylabel=_label(collected, y))
        _draw_panel(axes, lines, panel, colours, styles)
    hollow, _ = axes.get_legend_handles_labels()  # the entry of `draw_hollow`, if any
    handles = [
        Line2D([], [], label=words, **{"color": "0.3", "markersize": 4, **look})
        for words, look in (*colours.items(), *styles.items())
        if words
    ]
    note = "Part of the sweep" if thinned else None
    if handles or hollow:
        figure.legend(handles=[*handles, *hollow], loc="outside right center", title=note)
    figure.suptitle(plain_title(sweep.title))


def _drawn(line: Curve, panel: int) -> list[bool]:
    return [
        not math.isnan(x + y) for x, y in zip(line.numbers[0], line.numbers[panel + 1], strict=True)
    ]


def _looks(lines: list[Curve]) -> tuple[_Looks, _Looks]:
    colours = list(dict.fromkeys(line.colour for line in lines))
    styles = list(dict.fromkeys(line.style for line in lines))
    if len(colours) == 1 and len(styles) > len(_DASHES):
        return {colours[0]: {}}, {name: {"color": f"C{at}"} for at, name in enumerate(styles)}
    marked = max(len(line.numbers[0]) for line in lines) <= _MOST_MARKED
    shade = colormaps["viridis"]
    by_colour: _Looks = {
        name: {"color": shade(0.9 * at / (len(colours) - 1))} if len(colours) > 1 else {}
        for at, name in enumerate(colours)
    }
    by_style: _Looks = {
        name: {"linestyle": _DASHES[at], "marker": _MARKERS[at] if marked else ""}
        | ({"color": f"C{at}"} if len(colours) == 1 else {})
        for at, name in enumerate(styles)
    }
    return by_colour, by_style


def _draw_panel(
    axes: Axes, lines: list[Curve], panel: int, colours: _Looks, styles: _Looks
) -> None:
    for line in lines:
        look = {"markersize": 3.5, **colours[line.colour], **styles[line.style]}
        if not look.get("marker"):  # a point between two gaps would not show at all
            drawn = [False, *_drawn(line, panel), False]
            alone = [
                drawn[at : at + 3] == [False, True, False] for at in range(len(line.numbers[0]))
            ]
            look |= {"marker": "o", "markevery": alone}
        (curve,) = axes.plot(line.numbers[0], line.numbers[panel + 1], **look)
        draw_hollow(axes, curve, list(map(operator.and_, line.warned, _drawn(line, panel))))
    if all(math.isnan(x) or x.is_integer() for line in lines for x in line.numbers[0]):
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def _label(collected: PlotData, column: int) -> str:
    label = axis_label(collected.labels.words(column), collected.labels.unit(column))
    return textwrap.fill(label, _LABEL_COLUMNS)
