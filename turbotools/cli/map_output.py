"""What `turbotools map` writes: the map, its plot, and the list of points that are not ok."""

from collections import Counter
from collections.abc import Sequence

from turbotools.cli import common
from turbotools.runner import CASE_FAILED, RAN
from turbotools.studies.maps import gsp
from turbotools.studies.maps.csv_map import csv_map
from turbotools.studies.maps.grid import (
    MapPoint,
    TurbineMap,
)
from turbotools.studies.maps.npss import npss_map
from turbotools.studies.maps.pycycle import pycycle_map

WRITERS = {"csv": csv_map, "pycycle": pycycle_map, "npss": npss_map, "gsp": gsp.gsp_map}
CYCLE_CODES = {"pycycle": "pyCycle", "npss": "NPSS", "gsp": "GSP"}

_MOST_NAMED = 5  # points named on standard error


def write_map(
    source: str, solved: TurbineMap, format_name: str, output: str | None, plot: str | None
) -> int:
    """Write the map, unless its format allows no gaps and it has some. Return the exit status."""
    statuses = {point.status for point in solved.points}
    _report_gaps(source, solved.points)
    drawn = not plot or _plot(plot, solved)  # also of a refused map: it shows where the gaps are
    if format_name in CYCLE_CODES and not statuses <= {"ok", "held"}:
        cure = "narrow the grid" + (", or add --hold" if "beyond_reach" in statuses else "")
        code = CYCLE_CODES[format_name]
        common.print_message(f"{source}: no map: {code} needs every point; {cure}")
        return CASE_FAILED
    if format_name == "gsp":
        place = f"speed {solved.design.speed / 100:g} and beta {gsp.design_beta(solved):.5f}"
        common.print_message(f"{source}: in the GSP model, put the design point at {place}")
    with common.output_to(output) as write:
        write(WRITERS[format_name](solved))
    return RAN if drawn and "failed" not in statuses else CASE_FAILED


def _plot(path: str, solved: TurbineMap) -> bool:
    from turbotools.studies.maps.plot import draw  # it imports matplotlib

    return common.write_plot(path, lambda figure: draw(figure, solved))


def _report_gaps(source: str, points: Sequence[MapPoint]) -> None:
    gaps = [point for point in points if point.status != "ok"]
    for point in gaps[:_MOST_NAMED]:
        common.print_message(f"{source}: {point}")
    if gaps:
        tally = Counter(point.status for point in gaps)
        counts = ", ".join(f"{count} {status}" for status, count in tally.items())
        common.print_message(f"{source}: of {len(points)} points, {counts}")
