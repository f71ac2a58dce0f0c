"""`turbotools map`: a turbine map for an engine-cycle code, from an rtod or ainley deck."""

import math
from collections.abc import Sequence
from functools import partial

import click

from turbotools import catalog
from turbotools.cli.console import Command, print_message
from turbotools.cli.files import open_deck, output_to, protect_deck, write_plot
from turbotools.cli.options import (
    HELP_OPTIONS,
    deck_argument,
    output_option,
    plot_option,
    set_option,
)
from turbotools.cli.progress import Progress
from turbotools.deck.errors import DeckError, InputError, Message, Place, brief
from turbotools.runner import CASE_FAILED, RAN
from turbotools.studies.chosen_case import read_case
from turbotools.studies.maps import build
from turbotools.studies.maps.formats.gsp import design_beta
from turbotools.studies.maps.turbine_map import MAX_POINTS, MappedTurbine, SolvedMap
from turbotools.studies.vary import Steps, count_of, split_list

_NAMES = build.OptionNames("--speed", "--pressure-ratio", "--static", "--hold", "--design-ratio")
_MOST_NAMED = 5  # points named on standard error


def _read_axis(
    above: float, _context: click.Context, _option: click.Parameter, text: str | None
) -> list[float]:
    """Read an option whose values must rise from above a bound."""
    try:
        values = [] if text is None else _values(text)
    except ValueError:
        forms = f"START:STOP:COUNT, with COUNT from 2 to {MAX_POINTS:,}, or A,B,C"
        raise click.BadParameter(f"expected {forms}, not {brief(text or '')!a}") from None
    if fault := build.axis_fault(values, above):
        raise click.BadParameter(fault)
    return values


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
    return [steps[index] for index in range(count)]


@click.command("map", cls=Command, context_settings=HELP_OPTIONS)
@deck_argument
@click.option(
    "--speed",
    "speeds",
    default="60:120:7",
    show_default=True,
    callback=partial(_read_axis, 0),
    metavar="VALUES",
    help="Percent of the deck's speed: START:STOP:COUNT or A,B,C.",
)
@click.option(
    "--pressure-ratio",
    "ratios",
    callback=partial(_read_axis, 1),
    metavar="VALUES",
    help="Total-to-total ratios, likewise. By default, round ones that every speed reaches.",
)
@click.option("--static", is_flag=True, help="The ratios are total-to-static (CSV only).")
@click.option("--hold", is_flag=True, help="Beyond reach, hold flow and work at their last values.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(list(build.WRITERS), case_sensitive=False),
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
    if design_ratio is not None and not (format_name in build.CYCLE_CODES or plot):
        raise click.UsageError("--design-ratio goes with --format pycycle, npss or gsp, or --plot")
    request = build.MapRequest(speeds, ratios, static, hold, design_ratio, format_name, _NAMES)
    protect_deck(deck, output, plot)
    source, turbine = _read(deck, case, settings)
    try:
        solved = _solve(source, turbine, request, plotted=bool(plot))
        # A map that its format refuses is drawn too: the picture shows where the gaps are.
        drawn = not plot or _plot(plot, solved)
        text = build.map_text(solved, format_name, _NAMES)
    except build.BadGrid as error:
        raise click.UsageError(str(error)) from None
    except build.NoMap as reason:
        print_message(f"{source}: no map: {reason}")
        return CASE_FAILED
    if format_name == "gsp":
        place = f"speed {solved.design.speed / 100:g} and beta {design_beta(solved):.5f}"
        print_message(f"{source}: in the GSP model, put the design point at {place}")
    with output_to(output) as write:
        write(text)
    return RAN if drawn and all(p.status != "failed" for p in solved.points) else CASE_FAILED


def _read(path: str, number: int, settings: Sequence[str]) -> tuple[str, MappedTurbine]:
    deck = open_deck(path)
    name, served = catalog.identify(deck.cards), catalog.off_design_names()
    if name not in served:
        groups = " or ".join(f"&{catalog.PROGRAMS[each].groups[0]}" for each in served)
        owner = f"this is a deck for {name}" if name else f"no {groups} group is in this deck"
        raise DeckError(deck.place(0), f"{owner}; a map needs one for {' or '.join(served)}")
    chosen = read_case(catalog.load(name), deck, number, print_message, settings)
    turbine = MappedTurbine(name, chosen.case)
    try:
        rpm = turbine.rpm
    except InputError as error:
        raise DeckError(chosen.cards.place, error.cause) from None
    if chosen.cases_in_deck > 1 or turbine.has_several_speeds:
        print_message(f"{deck.source}: mapping case {number}, with {rpm:g} rpm as 100 %")
    return deck.source, turbine


def _solve(
    source: str, turbine: MappedTurbine, request: build.MapRequest, plotted: bool
) -> SolvedMap:
    """Solve the map. Tell of its design point, its warnings and its gaps."""
    with Progress(len(request.speeds) * len(request.ratios), "points") as bar:

        def warn(text: str) -> None:
            bar.print_message(str(Message(Place(source, 0), text)))

        def advance(_done: int, total: int) -> None:
            bar.total = total  # known only when the grid is chosen
            bar.advance()

        solved = build.solve_map(turbine, request, warn, advance)
    design, for_cycle_code = solved.design, request.format in build.CYCLE_CODES
    if for_cycle_code or plotted or design.deck_ratio:
        place = f"{design.ratio:g} at {design.speed:g} % speed"
        print_message(f"{source}: design ratio {place} ({design.origin})")
    for text in (design.warnings if for_cycle_code else []) + solved.warnings:
        warn(text)
    gaps = [point for point in solved.points if point.status != "ok"]
    for line in [*gaps[:_MOST_NAMED], solved.count_of_gaps] if gaps else ():
        print_message(f"{source}: {line}")
    return solved


def _plot(path: str, solved: SolvedMap) -> bool:
    from turbotools.studies.maps.plot import draw  # it imports matplotlib

    return write_plot(path, lambda figure: draw(figure, solved))
