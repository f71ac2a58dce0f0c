"""`turbotools map`: a turbine map for an engine-cycle code, from an rtod or ainley deck."""

from collections.abc import Sequence

import click

from turbotools.catalog import identify, load
from turbotools.cli import common
from turbotools.cli.map_options import axis_reader, check_grid, check_size
from turbotools.cli.map_output import CYCLE_CODES, WRITERS, write_map
from turbotools.cli.progress import Progress
from turbotools.deck.errors import DeckError
from turbotools.deck.overrides import parse_override
from turbotools.runner import CASE_FAILED, Options, read_cases
from turbotools.solver.errors import SolverError
from turbotools.studies.maps.default_ratios import MOST_RATIOS, common_ratios, own_ratios
from turbotools.studies.maps.design_point import (
    choose_design_point,
    edge_warnings,
)
from turbotools.studies.maps.grid import (
    MapGrid,
    MappedTurbine,
    MapPoint,
    TurbineMap,
    map_points,
)
from turbotools.studies.maps.sources import design_ratio_of
from turbotools.studies.off_design import deck_speed, has_several_speeds

_LIKE_A_FRACTION = 5  # if no speed in percent is above this, they were meant as fractions


@click.command("map", cls=common.Command, context_settings=common.HELP_OPTIONS)
@common.deck_argument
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
@common.set_option
@common.output_option
@common.plot_option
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
    common.protect_deck(deck, output, plot)
    check_size(len(speeds), len(ratios) or MOST_RATIOS)
    source, turbine = _read(deck, case, settings)

    def warn(text: str) -> None:
        common.print_message(f"{source}: warning: {text}")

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
        common.print_message(f"{source}: no map: {reason}; {advice}")
        return CASE_FAILED
    check_grid(grid, code, design_ratio, warn)
    design, origin = choose_design_point(grid, design_ratio, decks_own)
    if code or plot or decks_own:
        common.print_message(f"{source}: {origin}")
    for text in edge_warnings(grid, design, decks_own) if code else ():
        warn(text)
    solved = TurbineMap(turbine, grid, _solved(source, turbine, grid, hold), design)
    return write_map(source, solved, format_name, output, plot)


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
    rpm = deck_speed(case)
    if rpm is None:
        raise DeckError(cards.place, "a map needs a &RUN, whose RPM counts as 100 percent speed")
    turbine = MappedTurbine(case, rpm)
    if count > 1 or has_several_speeds(case):
        common.print_message(
            f"{deck.source}: mapping case {number}, with {turbine.rpm:g} rpm as 100 %"
        )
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
