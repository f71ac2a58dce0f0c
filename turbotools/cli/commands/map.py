"""`turbotools map`: a turbine map for an engine-cycle code, from an rtod or ainley deck."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

import click

from turbotools.catalog import identify, load
from turbotools.cli.console import Command, print_message
from turbotools.cli.files import open_deck, output_to, protect_deck, write_plot
from turbotools.cli.options import (
    HELP_OPTIONS,
    deck_argument,
    no_such_case,
    output_option,
    plot_option,
    set_option,
)
from turbotools.cli.progress import Progress
from turbotools.deck.errors import DeckError, brief
from turbotools.deck.overrides import parse_override
from turbotools.runner import CASE_FAILED, RAN, RunOptions, read_cases
from turbotools.solver.errors import SolverError
from turbotools.studies.maps.default_ratios import MOST_RATIOS, common_ratios, own_ratios
from turbotools.studies.maps.design_point import (
    choose_design_point,
    design_line_ends,
    edge_warnings,
)
from turbotools.studies.maps.formats import gsp
from turbotools.studies.maps.formats.csv import csv_map
from turbotools.studies.maps.formats.npss import npss_map
from turbotools.studies.maps.formats.pycycle import pycycle_map
from turbotools.studies.maps.sources import design_ratio_of
from turbotools.studies.maps.turbine_map import (
    MAX_POINTS,
    MapGrid,
    MappedTurbine,
    MapPoint,
    TurbineMap,
    map_points,
)
from turbotools.studies.off_design import deck_speed, has_several_speeds
from turbotools.studies.vary import Steps, count_of, split_list

_HIGHEST = 1e4  # percent speed, or pressure ratio


def axis_reader(
    above: float,
) -> Callable[[click.Context, click.Parameter, str | None], list[float]]:
    """Return the reader of an option whose values must rise from above a bound."""

    def read(_context: click.Context, _option: click.Parameter, text: str | None) -> list[float]:
        try:
            values = [] if text is None else _values(text)
        except ValueError:
            forms = f"START:STOP:COUNT, with COUNT from 2 to {MAX_POINTS:,}, or A,B,C"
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
    if not (2 <= count <= MAX_POINTS and math.isfinite(start - stop)):
        raise ValueError(text)
    steps = Steps(start, stop, count)
    return [steps[index] for index in range(len(steps))]


def check_size(speeds: int, ratios: int) -> None:
    """Refuse a grid of too many points."""
    if speeds * ratios > MAX_POINTS:
        raise click.UsageError(f"the grid is over the limit of {MAX_POINTS:,} points")


def check_grid(
    grid: MapGrid, code: str | None, design_ratio: float | None, warn: Callable[[str], None]
) -> None:
    """Refuse a grid that the cycle code cannot take, or that misses the given design ratio."""
    sizes = len(grid.speeds), len(grid.ratios[0])
    if code and min(sizes) < 2:
        raise click.UsageError(f"{code} needs at least two speeds and two pressure ratios")
    if code == "GSP" and max(sizes) > gsp.MOST_ARGUMENTS:
        raise click.UsageError(f"GSP takes at most {gsp.MOST_ARGUMENTS} speeds and as many ratios")
    if code == "GSP" and min(sizes) < gsp.FEWEST_FOR_GSPY:
        warn(f"GSPy needs at least {gsp.FEWEST_FOR_GSPY} speeds and as many ratios")
    low, high = design_line_ends(grid)
    if design_ratio is not None and not low <= design_ratio <= high:
        raise click.UsageError(f"--design-ratio must lie on the map, from {low:g} to {high:g}")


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
        print_message(f"{source}: no map: {code} needs every point; {cure}")
        return CASE_FAILED
    if format_name == "gsp":
        place = f"speed {solved.design.speed / 100:g} and beta {gsp.design_beta(solved):.5f}"
        print_message(f"{source}: in the GSP model, put the design point at {place}")
    with output_to(output) as write:
        write(WRITERS[format_name](solved))
    return RAN if drawn and "failed" not in statuses else CASE_FAILED


def _plot(path: str, solved: TurbineMap) -> bool:
    from turbotools.studies.maps.plot import draw  # it imports matplotlib

    return write_plot(path, lambda figure: draw(figure, solved))


def _report_gaps(source: str, points: Sequence[MapPoint]) -> None:
    gaps = [point for point in points if point.status != "ok"]
    for point in gaps[:_MOST_NAMED]:
        print_message(f"{source}: {point}")
    if gaps:
        tally = Counter(point.status for point in gaps)
        counts = ", ".join(f"{count} {status}" for status, count in tally.items())
        print_message(f"{source}: of {len(points)} points, {counts}")


_LIKE_A_FRACTION = 5  # if no speed in percent is above this, they were meant as fractions


@click.command("map", cls=Command, context_settings=HELP_OPTIONS)
@deck_argument
@click.option(
    "--speed",
    "speeds",
    default="60:120:7",
    show_default=True,
    callback=axis_reader(above=0),
    metavar="VALUES",
    help="Percent of the deck's speed: START:STOP:COUNT or A,B,C.",
)
@click.option(
    "--pressure-ratio",
    "ratios",
    callback=axis_reader(above=1),
    metavar="VALUES",
    help="Total-to-total ratios, likewise. By default, round ones that every speed reaches.",
)
@click.option("--static", is_flag=True, help="The ratios are total-to-static (CSV only).")
@click.option("--hold", is_flag=True, help="Beyond reach, hold flow and work at their last values.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(list(WRITERS), case_sensitive=False),
    help="CSV, or a cycle code's format. By default pycycle for -o FILE.py, else csv.",
)
@click.option(
    "--design-ratio",
    type=float,
    metavar="X",
    help="The ratio at which the map is scaled (default: the deck's own, else the middle one).",
)
@click.option(
    "--case", type=click.IntRange(min=1), default=1, metavar="N", help="Map this case (default: 1)."
)
@set_option
@output_option
@plot_option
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
    plot: str | None,
) -> int:
    """Write an rtod or ainley turbine's map for an engine-cycle code.

    Gives corrected flow and efficiency on a grid of speed and pressure ratio.

    \b
    Examples:
      turbotools map deck.dat -o map.csv
      turbotools map deck.dat --speed 70:110:5 --pressure-ratio 1.3:2:8 -o map.py
      turbotools map deck.dat --format npss -o turbine.map --plot map.png

    Exit status: 0 written; 1 a point failed, or there is no whole map for a cycle code;
    2 bad deck or usage.
    """
    format_name = format_name or ("pycycle" if (output or "").lower().endswith(".py") else "csv")
    code = CYCLE_CODES.get(format_name)
    if code and static:
        raise click.UsageError(f"{code} takes total-to-total ratios, so leave out --static")
    if design_ratio is not None and not (code or plot):
        raise click.UsageError("--design-ratio goes with --format pycycle, npss or gsp, or --plot")
    protect_deck(deck, output, plot)
    check_size(len(speeds), len(ratios) or MOST_RATIOS)
    source, turbine = _read(deck, case, settings)

    def warn(text: str) -> None:
        print_message(f"{source}: warning: {text}")

    if speeds[-1] <= _LIKE_A_FRACTION:
        warn(f"--speed is in percent, so {speeds[-1]:g} is {turbine.rpm_at(speeds[-1]):g} rpm")
    decks_own = design_ratio_of(turbine.case, static)
    wanted = design_ratio or decks_own
    try:
        if not ratios and format_name == "gsp":
            grid = MapGrid(speeds, own_ratios(turbine, speeds, wanted))
        else:
            ratios = ratios or common_ratios(turbine, speeds, static, wanted, hold, warn)
            grid = MapGrid(speeds, [ratios] * len(speeds), static)
    except SolverError as reason:
        advice = "narrow --speed, or give --pressure-ratio"
        print_message(f"{source}: no map: {reason}; {advice}")
        return CASE_FAILED
    check_grid(grid, code, design_ratio, warn)
    design, origin = choose_design_point(grid, design_ratio, decks_own)
    if code or plot or decks_own:
        print_message(f"{source}: {origin}")
    for text in edge_warnings(grid, design, decks_own) if code else ():
        warn(text)
    solved = TurbineMap(turbine, grid, _solved(source, turbine, grid, hold), design)
    return write_map(source, solved, format_name, output, plot)


def _read(path: str, number: int, settings: Sequence[str]) -> tuple[str, MappedTurbine]:
    deck = open_deck(path)
    name = identify(deck.cards)
    if name not in ("rtod", "ainley"):
        owner = f"this is a deck for {name}" if name else "no &DATT or &TURB group is in this deck"
        raise DeckError(deck.place(0), f"{owner}; a map needs one for rtod or ainley")
    program = load(name)
    overrides = [parse_override(text, program.groups, "--set", print_message) for text in settings]
    chosen, count = None, 0
    cases = read_cases(program, deck, RunOptions(overrides=overrides), print_message)
    for count, pair in enumerate(cases, 1):
        chosen = pair if count == number else chosen
    if chosen is None:
        raise no_such_case(number, count)
    cards, case = chosen
    rpm = deck_speed(case)
    if rpm is None:
        raise DeckError(cards.place, "a map needs a &RUN, whose RPM counts as 100 percent speed")
    turbine = MappedTurbine(case, rpm)
    if count > 1 or has_several_speeds(case):
        print_message(f"{deck.source}: mapping case {number}, with {turbine.rpm:g} rpm as 100 %")
    return deck.source, turbine


def _solved(source: str, turbine: MappedTurbine, grid: MapGrid, hold: bool) -> list[MapPoint]:
    points = []
    with Progress(grid.size, "points") as progress:
        for point in map_points(
            turbine, grid, hold, lambda text: progress.print_message(f"{source}: warning: {text}")
        ):
            points.append(point)
            progress.advance()
    return points
