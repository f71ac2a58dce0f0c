"""RTOD's picture: flow and efficiency against pressure ratio, a line for each case."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from turbotools.fluids.result import with_fluid_points
from turbotools.plotting import NothingToPlot, SpeedLine, draw_characteristic, plain_title
from turbotools.rtod.case import UNITS
from turbotools.rtod.model.notices import warning_of
from turbotools.rtod.result import Result


def draw(figure: Figure, results: Sequence[Result]) -> None:
    """Draw every case in the first one's units."""
    first = results[0].case
    speeds_differ = len({result.case.rpm for result in results}) == len(results)
    lines = []
    for number, result in enumerate(results, 1):
        points = [point.solution.performance for point in result.points if point.solution]
        scale = UNITS[first.units].per(UNITS[result.case.units], "mass_flow")
        choked = (i for i, point in enumerate(points) if point.stator_choked or point.rotor_choked)
        if points:
            line = SpeedLine(
                label=("" if speeds_differ else f"Case {number}: ") + f"{result.case.rpm:g} rpm",
                pressure_ratio=[point.pressure_ratio_ts for point in points],
                flow=[point.mass_flow * scale for point in points],
                efficiency=[point.efficiency_tt for point in points],
                choke=next(choked, None),
                doubtful=[
                    bool(fluid.after(warning_of(point)))
                    for point, fluid in with_fluid_points(result.points, result.fluid)
                    if point.solution
                ],
            )
            lines.append(line)
    if not lines:
        raise NothingToPlot("no case has an operating point")
    figure.suptitle(plain_title(first.title))
    draw_characteristic(figure, lines, UNITS[first.units].of("mass_flow"))
