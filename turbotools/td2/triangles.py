"""TD2-2's velocity diagrams: a line of panels for each stage, at hub, mean and tip."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from turbotools.plotting import NothingToPlot, draw_triangle, plain_title
from turbotools.td2.case import WITH_COOLING_LOSS
from turbotools.td2.csv_rows import warning_of_set
from turbotools.td2.result import Result, Streamline

MAX_STAGES = 48  # two sets, or two cases, of the longest turbine
_PLACES = ("Hub", "Mean", "Tip")
_KEY = (
    "1 is the rotor's inlet and 2 its exit. V is absolute, W relative and U the blade speed, in"
    " ft/s. Angles are in degrees from axial, positive with the rotation.\nAll diagrams have one"
    " scale, with whirl across and axial velocity down. The numbers for V and W include any radial"
    " velocity. Reaction is by static enthalpy."
)
# The page, in inches. Panels are placed by hand, so that all have exactly one scale.
_PANEL_WIDTH, _MOST_PANEL_HEIGHT, _GAP, _MARGIN = 4.4, 3.0, 0.25, 0.65
_KEY_HEIGHT, _ABOVE_PANEL, _BELOW_PANEL = 0.6, 0.6, 1.05


class _Diagram(NamedTuple):
    """A rotor on one streamline."""

    entering: Streamline
    leaving: Streamline
    reaction: float | None


class _Stage(NamedTuple):
    """A stage as it is drawn. One that was not solved has no diagrams."""

    heading: str
    diagrams: Sequence[_Diagram]


class _Frame(NamedTuple):
    """The velocities at the edges of every panel, in ft/s."""

    left: float
    right: float
    top: float
    bottom: float


def draw(figure: Figure, results: Sequence[Result]) -> None:
    """Draw each stage that was solved, of every spool, set and case."""
    stages = [
        stage
        for number, result in enumerate(results, 1)
        for stage in _stages(result, f"case {number}, " if len(results) > 1 else "")
    ]
    solved = [stage for stage in stages if stage.diagrams]
    if not solved:
        raise NothingToPlot("no case has a stage that was solved")
    shown = solved[:MAX_STAGES]
    frame = _frame([diagram for stage in shown for diagram in stage.diagrams])
    panel_height = _PANEL_WIDTH * (frame.bottom - frame.top) / (frame.right - frame.left)
    pitch = _ABOVE_PANEL + panel_height + _BELOW_PANEL
    width, height = _MARGIN + 3 * (_PANEL_WIDTH + _GAP), _KEY_HEIGHT + pitch * len(shown)
    figure.set_layout_engine("none")
    figure.set_size_inches(width, height)
    key = _KEY + _left_out(len(stages), len(solved))
    figure.text(_MARGIN / width, 1 - 0.12 / height, key, va="top", color="dimgrey")
    for index, stage in enumerate(shown):
        top = height - _KEY_HEIGHT - pitch * index
        figure.text(_MARGIN / width, (top - 0.25) / height, stage.heading, weight="bold", size=10)
        for column, (place, diagram) in enumerate(zip(_PLACES, stage.diagrams, strict=True)):
            left, bottom = _MARGIN + column * (_PANEL_WIDTH + _GAP), top - pitch + _BELOW_PANEL
            box = left / width, bottom / height, _PANEL_WIDTH / width, panel_height / height
            axes = figure.add_axes(box)
            _draw_diagram(axes, place, diagram, frame)
            axes.tick_params(labelleft=not column, labelsize=8)
            axes.set_ylabel("" if column else "Axial, ft/s")


def _stages(result: Result, case_name: str) -> Iterator[_Stage]:
    """The mean is the middle streamline, as it is in the search for the flow."""
    count = result.case.streamline_count
    title = plain_title(result.case.title)[:72]
    for number, analysis in enumerate(result.analyses, 1):
        uncooled = number == 1 and result.case.cooling in WITH_COOLING_LOSS
        note = ", without the cooling loss" if uncooled else ""
        note += " (in doubt: see the warnings)" if warning_of_set(result, number) else ""
        for position, spool in enumerate(analysis.spools, 1):
            where = case_name
            where += f"set {number}, " if len(result.analyses) > 1 else ""
            where += f"spool {position}, " if len(analysis.spools) > 1 else ""
            for index in range(len(spool.spool.stages)):
                name = f"{where}stage {index + 1}, {spool.spool.rpm:g} rpm{note}".capitalize()
                diagrams = [
                    _Diagram(
                        spool.rows[2 * index].exit.streamlines[line],
                        spool.rows[2 * index + 1].exit.streamlines[line],
                        spool.stages[index].streamlines[line].degree_of_reaction,
                    )
                    for line in ((0, count // 2, count - 1) if index < len(spool.stages) else ())
                ]
                yield _Stage(f"{title}: {name}" if title else name, diagrams)


def _left_out(stages: int, solved: int) -> str:
    notes = [f"{stages - solved} stage(s) have no solution."] if stages > solved else []
    if solved > MAX_STAGES:
        notes.append(f"Only the first {MAX_STAGES} of {solved} stages are drawn.")
    return "\n" + " ".join(notes)


def _frame(diagrams: Sequence[_Diagram]) -> _Frame:
    """Return the frame that holds every diagram, widened if the panels would be too high."""
    lines = [line for diagram in diagrams for line in (diagram.entering, diagram.leaving)]
    left = min(0.0, *(line.whirl_velocity - line.blade_speed for line in lines))
    right = max(0.0, *(line.whirl_velocity for line in lines))
    depth = max(line.axial_velocity for line in lines)
    edge = 0.05 * max(right - left, depth)
    span = max(right - left + 2 * edge, (depth + 2 * edge) * _PANEL_WIDTH / _MOST_PANEL_HEIGHT)
    middle = (left + right) / 2
    return _Frame(middle - span / 2, middle + span / 2, -edge, depth + edge)


def _draw_diagram(axes: Axes, place: str, diagram: _Diagram, frame: _Frame) -> None:
    entering, leaving, reaction = diagram
    numbers = ["Whirl, ft/s", "      U      V  angle  Mach      W  angle  Mach"]
    for station, line in ((1, entering), (2, leaving)):
        draw_triangle(axes, station, line.whirl_velocity, line.axial_velocity, line.blade_speed)
        numbers.append(
            f"{station}{line.blade_speed:6.0f}{line.velocity:7.0f}{line.angle_deg:z7.1f}"
            f"{line.mach:6.2f}{line.relative_velocity:7.0f}{line.relative_angle_deg:z7.1f}"
            f"{line.relative_mach:6.2f}"
        )
    axes.set(xlim=(frame.left, frame.right), ylim=(frame.bottom, frame.top))
    axes.locator_params(axis="y", nbins=3)
    work = "no work" if reaction is None else f"reaction {reaction:z.2f}"
    axes.set_title(
        f"{place}: radius {entering.radius:.2f} to {leaving.radius:.2f} in, {work}", size=9
    )
    axes.set_xlabel("\n".join(numbers), family="monospace", size=9)
