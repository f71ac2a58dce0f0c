"""`turbotools match`: fit two inputs of an rtod or ainley deck to known operating points."""

import math
from collections.abc import Callable
from typing import Any

import click

from turbotools import catalog
from turbotools.cli.console import Command, print_message, print_result
from turbotools.cli.files import (
    check_new_deck,
    protect_deck,
    read_deck_file,
    write_new_deck,
    write_plot,
)
from turbotools.cli.options import HELP_OPTIONS, deck_argument, plot_option
from turbotools.cli.paths import FILE, INPUT
from turbotools.cli.progress import Progress
from turbotools.deck.errors import NOWHERE, Place
from turbotools.deck.read.cards import Deck
from turbotools.files.atomic import same_file
from turbotools.files.text import printable
from turbotools.off_design import Figures, KnownPoint
from turbotools.runner import CASE_FAILED, RAN
from turbotools.solver.errors import SolverError
from turbotools.studies.chosen_case import read_case
from turbotools.studies.match import report
from turbotools.studies.match.fit import MOST_PASSES, fit
from turbotools.studies.match.matching import matched_deck
from turbotools.studies.match.points_file import context_of, read_points
from turbotools.studies.off_design import Turbine


def _finite(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter("it must be a finite number")
    return value


def _number_option(
    name: str, metavar: str, text: str, above: float = 0, at_most: float | None = None
) -> Callable[[Any], Any]:
    valid = click.FloatRange(min=above, max=at_most, min_open=True)
    return click.option(name, type=valid, callback=_finite, metavar=metavar, help=text)


@click.command("match", cls=Command, context_settings=HELP_OPTIONS)
@deck_argument
@_number_option(
    "--pressure-ratio",
    "X",
    "Total-to-static pressure ratio: inlet total pressure over exit static pressure.",
    above=1,
)
@_number_option(
    "--flow", "W", "Actual mass flow rate, not corrected, in the deck's units: lb/s or kg/s."
)
@_number_option(
    "--efficiency", "E", "Total-to-total isentropic efficiency, as a fraction.", at_most=1
)
@_number_option(
    "--work",
    "H",
    "Actual specific work, in place of the efficiency, in the deck's units: Btu/lb or J/kg.",
)
@_number_option(
    "--rpm",
    "N",
    "Actual shaft speed in revolutions per minute, for points that give none"
    " (default: the case's, or its first &RUN's).",
)
@click.option(
    "--points",
    "points_path",
    type=INPUT,
    metavar="FILE.csv",
    help="A table of points. Its columns are rpm (shaft speed), pressure_ratio_ts or"
    " pressure_ratio_tt (total-to-static or total-to-total pressure ratio), mass_flow (actual mass"
    " flow rate), and efficiency_tt or efficiency_ts (total-to-total or total-to-static"
    " efficiency).",
)
@click.option(
    "--case",
    "case_number",
    type=click.IntRange(min=1),
    metavar="N",
    help="The case to match, if the deck has several. It also chooses the rows of a table"
    " that has a column named case.",
)
@click.option("--out", type=FILE, metavar="NEW.dat", help="Write the deck with the new values.")
@click.option("--force", is_flag=True, help="Replace NEW.dat if it exists.")
@plot_option
def command(
    deck: str,
    pressure_ratio: float | None,
    flow: float | None,
    efficiency: float | None,
    work: float | None,
    rpm: float | None,
    points_path: str | None,
    case_number: int | None,
    out: str | None,
    force: bool,
    plot: str | None,
) -> int:
    """Fit an rtod or ainley deck to known operating points.

    It solves for rtod's stator loss (PR10 or EBR3D) and rotor loss (XKR), or for ainley's factors
    on the losses (YFAC) and the openings (OFAC). Several points are fitted by least squares.
    A warning names any point that is far from all the others, and gives the fit without it.

    \b
    Examples:
      turbotools match deck.dat --pressure-ratio 1.5575 --flow 0.6305 \\
          --efficiency 0.885 --out matched.dat
      turbotools match deck.dat --points test.csv --plot fit.png

    Exit status: 0 matched; 1 no match; 2 bad deck, points file or usage.
    """
    figures = Figures(flow, efficiency, specific_work=work)
    _check_point_options(points_path, pressure_ratio, figures)
    _check_files(deck, points_path, out, plot, force)
    data, source = read_deck_file(deck)
    number, turbine = _read(Deck(data, source, print_message), case_number)
    in_deck = Place(source, 0)
    if points_path is None:
        rpm = rpm or _default_speed(turbine, source)
        points = [KnownPoint(rpm, pressure_ratio or 0, True, figures, in_deck)]
    else:
        context = context_of(turbine, rpm, print_message, case_number)
        points = read_points(*read_deck_file(points_path), context)
    try:
        with Progress(MOST_PASSES, "passes at most") as bar:
            found = fit(turbine, points, lambda *_: bar.advance())
    except SolverError as reason:
        print_message(f"{source}: no match: {reason}")
        return CASE_FAILED
    lines = report.tables(turbine, found, from_file=points_path is not None)
    if out is not None:
        new = matched_deck(turbine, found, data, source, number)
        write_new_deck(out, new.data, force)
        lines += ["", f"Wrote {printable(out)}."]
        if new.inheriting_cases:
            numbers = ", ".join(map(str, new.inheriting_cases))
            lines.append(f"The new {turbine.program.unknowns_noun} carry on to case {numbers}.")
    print_result("\n".join(lines))
    for warning in found.warnings:
        print_message(warning._replace(place=in_deck) if warning.place == NOWHERE else warning)
    if plot:
        from turbotools.studies.match.plot import draw

        write_plot(plot, lambda figure: draw(figure, turbine, found))
    return RAN


def _check_point_options(points_path: str | None, ratio: float | None, figures: Figures) -> None:
    if points_path is not None:
        if ratio is not None or figures != Figures():
            raise click.UsageError("give --points or the figures of one point, and not both")
    elif ratio is None or figures.mass_flow is None:
        raise click.UsageError("give --pressure-ratio and --flow, or --points")
    elif (figures.efficiency_tt is None) == (figures.specific_work is None):
        raise click.UsageError("give --efficiency or --work, and not both")


def _check_files(
    deck: str, points_path: str | None, out: str | None, plot: str | None, force: bool
) -> None:
    if deck == points_path == "-":
        raise click.UsageError("the deck and the points cannot both come from standard input")
    for path in (out, plot):
        if path and points_path and same_file(path, 0 if points_path == "-" else points_path):
            raise click.UsageError(f"{printable(path)} is the points file; choose another name")
    if out is not None:
        check_new_deck("--out", out, deck, force)
    protect_deck(deck, out, plot)


def _read(deck: Deck, wanted: int | None) -> tuple[int, Turbine]:
    """Return the case to match. Any other program's deck is refused, by name, as it is read."""
    name, served = catalog.identify(deck.cards), catalog.off_design_names()
    name = name if name in served else served[0]
    chosen = read_case(catalog.load(name), deck, wanted, print_message)
    return chosen.number, Turbine(name, chosen.case)


def _default_speed(turbine: Turbine, source: str) -> float:
    """Return the speed of a point that is given without --rpm."""
    rpm, program = turbine.deck_speed, turbine.program
    if rpm is None:
        raise click.UsageError(
            f"the deck has no {program.speed_group} to give the speed; add --rpm"
        )
    if turbine.has_several_speeds and not program.design_case(turbine.case):
        text = f"the point is taken at {rpm:g} rpm, the first of the deck's speeds"
        print_message(f"{source}: warning: {text}; --rpm gives another")
    return rpm
