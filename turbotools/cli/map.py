"""`turbotools map`: a turbine map for an engine-cycle code, from an rtod or ainley deck."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

import click

from turbotools.catalog import identify, load
from turbotools.cli import common
from turbotools.cli.progress import Progress
from turbotools.deck.errors import DeckError, brief
from turbotools.deck.overrides import parse_override
from turbotools.export import csv_text
from turbotools.runner import CASE_FAILED, RAN, Options, read_cases
from turbotools.solver.errors import SolverError
from turbotools.studies.maps import grid as maps
from turbotools.studies.maps.grid import MapGrid, MappedTurbine, MapPoint
from turbotools.studies.maps.pycycle import pycycle_module
from turbotools.studies.ranges import Steps, count_of, split_list

_MOST_NAMED = 5  # points named on standard error
_HIGHEST = 1e4  # percent speed, or pressure ratio


def _axis(above: float) -> Callable[[click.Context, click.Parameter, str | None], list[float]]:
    """Return the reader of an option whose values must rise from above a bound."""

    def read(_context: click.Context, _option: click.Parameter, text: str | None) -> list[float]:
        try:
            values = [] if text is None else _values(text)
        except ValueError:
            forms = f"START:STOP:COUNT, with COUNT from 2 to {maps.MAX_POINTS:,}, or A,B,C"
            raise click.BadParameter(f"expected {forms}, not {brief(text or '')!a}") from None
        if not all(low < high <= _HIGHEST for low, high in pairwise([above, *values])):
            raise click.BadParameter(f"the values must rise, from above {above} to {_HIGHEST:,.0f}")
        return values

    return read


def _values(text: str) -> list[float]:
    listed = split_list(text)
    if listed is None:
        raise ValueError(text)
    values = [float(word) for word in listed.values]
    if listed.count_text is None:
        return values
    (start, stop), count = values, count_of(listed.count_text)
    if not (2 <= count <= maps.MAX_POINTS and math.isfinite(start - stop)):
        raise ValueError(text)
    steps = Steps(start, stop, count)
    return [steps[index] for index in range(len(steps))]


@click.command("map", cls=common.Command, context_settings=common.HELP_OPTIONS)
@click.argument("deck")
@click.option(
    "--speed",
    "speeds",
    default="60:120:7",
    show_default=True,
    callback=_axis(above=0),
    metavar="VALUES",
    help="Percent of the deck's speed: START:STOP:COUNT or A,B,C.",
)
@click.option(
    "--pressure-ratio",
    "ratios",
    callback=_axis(above=1),
    metavar="VALUES",
    help="Total-to-total ratios, likewise. By default, round ones that every speed reaches.",
)
@click.option("--static", is_flag=True, help="The ratios are total-to-static (CSV only).")
@click.option("--hold", is_flag=True, help="Beyond reach, hold flow and work at their last values.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["csv", "pycycle"], case_sensitive=False),
    help="CSV, or a Python module for pyCycle. By default pycycle for -o FILE.py, else csv.",
)
@click.option(
    "--design-ratio",
    type=float,
    metavar="X",
    help="The ratio at which pyCycle scales the map (default: the middle one).",
)
@click.option(
    "--case", type=click.IntRange(min=1), default=1, metavar="N", help="Map this case (default: 1)."
)
@common.set_option
@common.output_option
def command(
    deck: str,
    speeds: list[float],
    ratios: list[float],
    static: bool,
    hold: bool,
    format_name: str | None,
    design_ratio: float | None,
    case: int,
    settings: tuple[str, ...],
    output: str | None,
) -> int:
    """Write an rtod or ainley turbine's map for an engine-cycle code.

    Gives corrected flow and efficiency on a grid of speed and pressure ratio.

    \b
    Examples:
      turbotools map deck.dat -o map.csv
      turbotools map deck.dat --speed 70:110:5 --pressure-ratio 1.3:2:8 -o map.py

    Exit status: 0 written; 1 a point failed, or there is no whole map for pyCycle;
    2 bad deck or usage.
    """
    pycycle = format_name == "pycycle" if format_name else (output or "").lower().endswith(".py")
    if pycycle and static:
        raise click.UsageError("pyCycle takes total-to-total ratios, so leave out --static")
    if design_ratio is not None and not pycycle:
        raise click.UsageError("--design-ratio goes with --format pycycle")
    common.protect_deck(deck, output)
    source, turbine = _read(deck, case, settings)
    _check_size(len(speeds), len(ratios) or maps.MOST_CHOSEN_RATIOS)
    try:
        grid = MapGrid(speeds, ratios or maps.reachable_ratios(turbine, speeds, static), static)
    except SolverError as reason:
        common.print_message(
            f"{source}: no map: {reason}; narrow --speed, or give --pressure-ratio"
        )
        return CASE_FAILED
    if pycycle:
        _check_for_pycycle(grid, design_ratio)
    points = _solved(source, turbine, grid, hold)
    statuses = {point.status for point in points}
    _report_gaps(source, points)
    if pycycle and not statuses <= {"ok", "held"}:
        cure = "narrow the grid" + (", or add --hold" if "beyond_reach" in statuses else "")
        common.print_message(f"{source}: no map: pyCycle needs every point; {cure}")
        return CASE_FAILED
    with common.output_to(output) as write:
        if pycycle:
            write(pycycle_module(turbine, grid, points, design_ratio))
        else:
            write(csv_text([maps.COLUMNS, *(maps.csv_row(turbine, point) for point in points)]))
    return CASE_FAILED if "failed" in statuses else RAN


def _read(path: str, number: int, settings: Sequence[str]) -> tuple[str, MappedTurbine]:
    deck = common.open_deck(path)
    name = identify(deck.cards)
    if name not in ("rtod", "ainley"):
        owner = f"this is a deck for {name}" if name else "no &DATT or &TURB group is in this deck"
        raise DeckError(deck.place(0), f"{owner}; a map needs one for rtod or ainley")
    program = load(name)
    overrides = [
        parse_override(text, program.groups, "--set", common.print_message) for text in settings
    ]
    chosen, count = None, 0
    cases = read_cases(program, deck, Options(overrides=overrides), common.print_message)
    for count, pair in enumerate(cases, 1):
        chosen = pair if count == number else chosen
    if chosen is None:
        raise common.no_such_case(number, count)
    cards, case = chosen
    if name == "ainley" and not case.runs:
        raise DeckError(cards.place, "a map needs a &RUN, whose RPM counts as 100 percent speed")
    turbine = MappedTurbine(case, case.runs[0].rpm if name == "ainley" else case.rpm)
    if count > 1 or (name == "ainley" and len({run.rpm for run in case.runs}) > 1):
        common.print_message(
            f"{deck.source}: mapping case {number}, with {turbine.rpm:g} rpm as 100 %"
        )
    return deck.source, turbine


def _check_size(speeds: int, ratios: int) -> None:
    if speeds * ratios > maps.MAX_POINTS:
        raise click.UsageError(f"the grid is over the limit of {maps.MAX_POINTS:,} points")


def _check_for_pycycle(grid: MapGrid, design_ratio: float | None) -> None:
    if min(len(grid.speeds), len(grid.ratios)) < 2:
        raise click.UsageError("pyCycle needs at least two speeds and two pressure ratios")
    low, high = grid.ratios[0], grid.ratios[-1]
    if design_ratio is not None and not low <= design_ratio <= high:
        raise click.UsageError(f"--design-ratio must lie on the map, from {low:g} to {high:g}")


def _solved(source: str, turbine: MappedTurbine, grid: MapGrid, hold: bool) -> list[MapPoint]:
    points = []
    with Progress(len(grid.speeds) * len(grid.ratios), "points") as progress:
        for point in maps.map_points(
            turbine, grid, hold, lambda text: progress.print_message(f"{source}: warning: {text}")
        ):
            points.append(point)
            progress.advance()
    return points


def _report_gaps(source: str, points: Sequence[MapPoint]) -> None:
    gaps = [point for point in points if point.status != "ok"]
    for point in gaps[:_MOST_NAMED]:
        common.print_message(f"{source}: {point}")
    if gaps:
        tally = Counter(point.status for point in gaps)
        counts = ", ".join(f"{count} {status}" for status, count in tally.items())
        common.print_message(f"{source}: of {len(points)} points, {counts}")
