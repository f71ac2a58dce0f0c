"""The picture: the known points over the curves of the deck and of the matched deck."""

from collections.abc import Callable, Sequence
from statistics import fmean

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from turbotools import plotting
from turbotools.off_design import Figures, KnownPoint
from turbotools.studies.match.fit import Fit
from turbotools.studies.match.points import MEASURES, predict
from turbotools.studies.off_design import Turbine

_SAME_CURVE = 1.02  # a test holds a speed or a pressure ratio within this factor
_CURVE_POINTS = 25
_MOST_CURVES = 10  # as many as there are colours
_MARGIN = 0.03  # a curve goes this share beyond its outer points
_LONE_MARGIN = 0.25  # and this far on each side of a lone point


def draw(figure: Figure, deck: Turbine, found: Fit) -> None:
    """Draw a panel for each figure that is known, and a colour for each speed.

    Points that were taken at a few pressure ratios and many speeds are drawn against speed.
    """
    points = [each.known for each in found.predictions]
    static = any(point.static for point in points)
    if static:  # a total-to-total point stands at the static ratio that the program finds for it
        points = [
            point._replace(ratio=ratio, static=True)
            for point, prediction in zip(points, found.predictions, strict=True)
            if (ratio := point.ratio if point.static else prediction.pressure_ratio_ts)
        ]
    by_speed, by_ratio = _groups(points, lambda p: p.rpm), _groups(points, lambda p: p.ratio)
    against_speed = len(by_speed) > max(len(by_ratio), 2)
    groups = by_ratio if against_speed else by_speed
    used = found.measures_used
    panels = dict(zip(used, figure.subplots(1, len(used), squeeze=False)[0], strict=True))
    for number, group in enumerate(groups[:_MOST_CURVES]):
        _draw_group(panels, (deck, found.turbine), group, against_speed, f"C{number}")
    ratio_label = f"Total-to-{'static' if static else 'total'} pressure ratio"
    for index, axes in panels.items():
        label = MEASURES[index].label(deck.units)
        axes.set(xlabel="Speed, rpm" if against_speed else ratio_label, ylabel=label)
    first = panels[used[0]]
    for style, label in (("ko", "Known"), ("k-", "Matched"), ("k:", "Deck")):
        first.plot([], [], style, markersize=4, label=label)
    figure.legend(*first.get_legend_handles_labels(), loc="outside right center")
    cut = f" (the first {_MOST_CURVES} of {len(groups)} curves)" * (len(groups) > _MOST_CURVES)
    figure.suptitle(plotting.plain_title(deck.case.title) + cut)


def _groups(
    points: Sequence[KnownPoint], value_of: Callable[[KnownPoint], float]
) -> list[list[KnownPoint]]:
    """Return the points in groups of nearly the same value."""
    groups: list[list[KnownPoint]] = []
    for point in sorted(points, key=value_of):
        if not groups or value_of(point) > _SAME_CURVE * value_of(groups[-1][0]):
            groups.append([])
        groups[-1].append(point)
    return groups


def _draw_group(
    panels: dict[int, Axes],
    turbines: tuple[Turbine, Turbine],
    group: Sequence[KnownPoint],
    against_speed: bool,
    colour: str,
) -> None:
    rpm, ratio = fmean(point.rpm for point in group), fmean(point.ratio for point in group)
    middle = KnownPoint(rpm, ratio, group[0].static, Figures())
    if against_speed:
        known, label = [point.rpm for point in group], f"Ratio {ratio:.3g}"
        xs = _span(known, 0)
        curve = [middle._replace(rpm=x) for x in xs]
    else:
        known, label = [point.ratio for point in group], f"{rpm:.0f} rpm"
        xs = _span(known, 1)
        curve = [middle._replace(ratio=x) for x in xs]
    deck, matched = (
        [Figures() if each.answer.reason else each.figures for each in predict(turbine, curve)]
        for turbine in turbines
    )
    for index, axes in panels.items():  # matplotlib leaves a gap at None
        axes.plot(xs, [each[index] for each in deck], ":", color=colour, linewidth=1)  # type: ignore[arg-type]
        axes.plot(xs, [each[index] for each in matched], "-", color=colour, label=label)  # type: ignore[arg-type]
        axes.plot(known, [p.figures[index] for p in group], "o", color=colour, markersize=4)  # type: ignore[arg-type]


def _span(known: Sequence[float], origin: float) -> list[float]:
    """Return even steps over the known values and a little beyond, all above `origin`."""
    margin = _MARGIN if max(known) > min(known) else _LONE_MARGIN
    low, high = (min(known) - origin) * (1 - margin), (max(known) - origin) * (1 + margin)
    steps = _CURVE_POINTS - 1
    return [origin + low + (high - low) * step / steps for step in range(_CURVE_POINTS)]
