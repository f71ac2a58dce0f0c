"""TD2-2's picture: the meridional flow path with its streamlines, and radial profiles."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from turbotools.plotting import ROTOR_COLOUR, STATOR_COLOUR, NothingToPlot, axis_label, plain_title
from turbotools.td2.case import Case
from turbotools.td2.result import ABANDONED, Analysis, Result, Streamline, stations_of

MAX_TURBINES = 4
_FEW_STAGES = 10  # up to here, every row is named and every stage has a colour of its own
_MOST_STRETCH = 6  # a flow path longer than this many times its height is not drawn to scale


class _Profile(NamedTuple):
    """One panel: its label and unit, and its value behind a stator and behind a rotor."""

    name: str
    unit: str
    of_stator: Callable[[Streamline], float]
    of_rotor: Callable[[Streamline], float]


_PROFILES = (
    _Profile(
        "Meridional velocity",
        "ft/s",
        lambda s: s.meridional_velocity,
        lambda s: s.meridional_velocity,
    ),
    _Profile(
        "Flow angle in the row's frame,\nrotors' with the sign reversed",
        "deg",
        lambda s: s.angle_deg,
        lambda s: -s.relative_angle_deg,  # or stators and rotors would lie 140 degrees apart
    ),
    _Profile("Mach number in the row's frame", "", lambda s: s.mach, lambda s: s.relative_mach),
    _Profile("Loss coefficient", "", lambda s: s.loss_coefficient, lambda s: s.loss_coefficient),
)


class _Cut(NamedTuple):
    """A design station as it is drawn."""

    name: str  # of the row before it; "" for a spool's inlet
    position: float
    lines: Sequence[Streamline]

    @property
    def is_rotor(self) -> bool:
        return self.name.startswith("R")


def draw(figure: Figure, results: Sequence[Result]) -> None:
    """Draw the last set of each case that passes a row, as far as it was solved."""
    turbines = []
    for result in results:
        sets = [(n, _cuts(result.case, one)) for n, one in enumerate(result.analyses, 1)]
        turbines += [(result.case, n, cuts) for n, cuts in sets if len(cuts) > 1][-1:]
    if not turbines:
        raise NothingToPlot("no case has a solution behind its first stator")
    shown = turbines[:MAX_TURBINES]
    if len(turbines) > len(shown):
        figure.suptitle(f"The first {len(shown)} of {len(turbines)} cases")
    figure.set_size_inches(11, 7 * len(shown))
    panels = figure.subfigures(len(shown), squeeze=False)
    for (panel,), (case, number, cuts) in zip(panels, shown, strict=True):
        panel.suptitle(plain_title(case.title) + (f" (set {number})" if case.later_sets else ""))
        _draw_turbine(panel, case, cuts)


def _cuts(case: Case, analysis: Analysis) -> list[_Cut]:
    """Join the spools end to end, and number the stages through the turbine."""
    cuts: list[_Cut] = []
    for spool in analysis.spools:
        positions: Sequence[float] = spool.spool.axial_positions[1:]
        if case.given_slopes:
            positions = range(len(spool.spool.slopes))
        shift = cuts[-1].position - positions[0] if cuts else 0
        for index, station in enumerate(stations_of(spool)):
            if station.status not in ABANDONED and (index or not cuts):
                name = f"{'RS'[index % 2]}{(len(cuts) + 1) // 2}" if index else ""
                cuts.append(_Cut(name, positions[index] + shift, station.streamlines))
    return cuts


def _draw_turbine(panel: SubFigure, case: Case, cuts: Sequence[_Cut]) -> None:
    grid = panel.add_gridspec(2, len(_PROFILES))
    _draw_flow_path(panel.add_subplot(grid[0, :]), case, cuts)
    profiles = [panel.add_subplot(grid[1, column]) for column in range(len(_PROFILES))]
    stages = len(cuts) // 2
    for index, cut in enumerate(cuts[1:]):
        stage = index // 2
        colour = f"C{stage}" if stages <= _FEW_STAGES else colormaps["viridis"](stage / stages)
        # A long turbine's legend names only its ends, between which the colours run in order.
        label = cut.name if stages <= _FEW_STAGES or stage in (0, stages - 1) else None
        radii = [line.radius for line in cut.lines]
        for axes, profile in zip(profiles, _PROFILES, strict=True):
            value_of = profile.of_rotor if cut.is_rotor else profile.of_stator
            values = [value_of(line) for line in cut.lines]
            axes.plot(values, radii, ".--" if cut.is_rotor else ".-", color=colour, label=label)
    for axes, profile in zip(profiles, _PROFILES, strict=True):
        axes.set_xlabel(axis_label(profile.name, profile.unit))
        axes.tick_params(labelleft=axes is profiles[0])
    profiles[0].set_ylabel(axis_label("Radius", "in"))
    profiles[-1].legend(title="Exit of", loc="center left", bbox_to_anchor=(1, 0.5), fontsize=8)


def _draw_flow_path(axes: Axes, case: Case, cuts: Sequence[_Cut]) -> None:
    positions = [cut.position for cut in cuts]
    paths = [[cut.lines[line].radius for cut in cuts] for line in range(case.streamline_count)]
    hub, casing = paths[0], paths[-1]
    for index, cut in enumerate(cuts[1:]):
        ends, colour = slice(index, index + 2), ROTOR_COLOUR if cut.is_rotor else STATOR_COLOUR
        axes.fill_between(positions[ends], hub[ends], casing[ends], color=colour, alpha=0.15, lw=0)
        if cut.is_rotor or len(cuts) // 2 <= _FEW_STAGES:
            above = sum(positions[ends]) / 2, sum(casing[ends]) / 2
            axes.annotate(
                cut.name, above, (0, 6), textcoords="offset points", ha="center", color=colour
            )
    axes.vlines(positions, hub, casing, color="grey", linewidth=0.6)
    for path in paths:
        axes.plot(positions, path, color="black", linewidth=2 if path in (hub, casing) else 0.6)
    axes.margins(0.02, 0.12)
    axes.grid(False)
    axes.set_title("Stators (S), rotors (R) and streamlines", fontsize=9)
    axes.set_ylabel(axis_label("Radius", "in"))
    axes.set_xlabel("Rows passed" if case.given_slopes else axis_label("Axial position", "in"))
    stretch = (positions[-1] - positions[0]) / (max(casing) - min(hub))
    if not case.given_slopes and stretch < _MOST_STRETCH:
        axes.set_aspect("equal", adjustable="datalim")
