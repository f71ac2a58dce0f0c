"""`turbotools match`: fit two inputs of an rtod or ainley deck to known operating points."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import click

from turbotools import ainley, catalog
from turbotools.cli.console import Command, print_message, print_result
from turbotools.cli.files import (
    check_new_deck,
    protect_deck,
    read_deck_file,
    write_new_deck,
    write_plot,
)
from turbotools.cli.options import HELP_OPTIONS, chosen_case, deck_argument, plot_option
from turbotools.cli.paths import FILE, INPUT
from turbotools.cli.progress import Progress
from turbotools.deck.read.cards import Deck
from turbotools.export import CASE_COLUMNS
from turbotools.files.atomic import same_file
from turbotools.files.text import printable
from turbotools.program import AnyProgram
from turbotools.runner import CASE_FAILED, RAN, RunOptions, read_cases
from turbotools.solver.errors import SolverError
from turbotools.studies.match import points_file, report
from turbotools.studies.match.fit import MOST_PASSES, Fit, fit
from turbotools.studies.match.new_deck import matched_deck
from turbotools.studies.match.points import Figures, KnownPoint
from turbotools.studies.off_design import (
    OffDesignCase,
    deck_speed,
    has_design_point,
    has_several_speeds,
)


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
@_number_option("--pressure-ratio", "X", "Inlet total over exit static pressure.", above=1)
@_number_option("--flow", "W", "Actual mass flow: lb/s or kg/s, as the deck.")
@_number_option("--efficiency", "E", "Total-to-total efficiency, as a fraction.", at_most=1)
@_number_option("--work", "H", "Actual work in place of the efficiency: Btu/lb or J/kg.")
@_number_option("--rpm", "N", "The point's speed (default: the case's, or its first &RUN's).")
@click.option(
    "--points",
    "points_path",
    type=INPUT,
    metavar="FILE.csv",
    help="Points in the columns rpm, pressure_ratio_ts or _tt, mass_flow, efficiency_tt or _ts.",
)
@click.option(
    "--case",
    "number",
    type=click.IntRange(min=1),
    metavar="N",
    help="The case to match, if the deck has several.",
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
    number: int | None,
    out: str | None,
    force: bool,
    plot: str | None,
) -> int:
    """Make an rtod or ainley deck give known points.

    Solves for rtod's stator loss (PR10 or EBR3D) and rotor loss (XKR), or for ainley's factors on
    the losses (YFAC) and the openings (OFAC). Several points are fitted by least squares.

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
    program, cases = _read(data, source)
    number = chosen_case(number, len(cases))
    case = cases[number - 1]
    if points_path is None:
        points = [
            KnownPoint(rpm or _default_speed(case, source), pressure_ratio or 0, True, figures)
        ]
    else:
        points = _read_points(points_path, program, case, rpm)
    try:
        with Progress(MOST_PASSES, "passes at most") as progress:
            found = fit(case, points, progress.advance)
    except SolverError as reason:
        print_message(f"{source}: no match: {reason}")
        return CASE_FAILED
    lines = _tables(case, points, found, from_file=points_path is not None)
    if out is not None:
        new = matched_deck(program, data, source, number, found.case)
        write_new_deck(out, new.data, force)
        lines += ["", f"Wrote {printable(out)}."]
        if new.inheriting_cases:
            what = "factors" if isinstance(case, ainley.Case) else "losses"
            numbers = ", ".join(map(str, new.inheriting_cases))
            lines.append(f"The new {what} carry on to case {numbers}.")
    print_result("\n".join(lines))
    for text in found.warnings:
        print_message(f"{source}: warning: {text}")
    _warn_of_unreached("<stdin>" if points_path == "-" else points_path or source, points, found)
    if plot:
        from turbotools.studies.match.plot import draw

        write_plot(plot, lambda figure: draw(figure, case, points, found))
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


def _read(data: bytes, source: str) -> tuple[AnyProgram, list[OffDesignCase]]:
    """Return the deck's program and cases. rtod's reader refuses, by name, any third program's."""
    deck = Deck(data, source, print_message)
    program = catalog.load("ainley" if catalog.identify(deck.cards) == "ainley" else "rtod")
    return program, [case for _, case in read_cases(program, deck, RunOptions(), print_message)]


def _default_speed(case: OffDesignCase, source: str) -> float:
    """Return the speed of a point that is given without --rpm."""
    rpm = deck_speed(case)
    if rpm is None:
        raise click.UsageError("the deck has no &RUN to give the speed; add --rpm")
    if has_several_speeds(case) and not has_design_point(case):
        text = f"the point is taken at {rpm:g} rpm, the first of the deck's speeds"
        print_message(f"{source}: warning: {text}; --rpm gives another")
    return rpm


def _read_points(
    path: str, program: AnyProgram, case: OffDesignCase, rpm: float | None
) -> list[KnownPoint]:
    own_columns = (*CASE_COLUMNS, *program.columns)
    speed = rpm or deck_speed(case)
    context = points_file.Context(program.units(case), speed, own_columns, print_message)
    return points_file.read_points(*read_deck_file(path), context)


def _tables(
    case: OffDesignCase, points: Sequence[KnownPoint], found: Fit, *, from_file: bool
) -> list[str]:
    lines = [*report.unknowns_table(case, found.case), ""]
    if not from_file:
        return [*lines, *report.point_table(points[0], found)]
    lines += report.residuals_table(points, found)
    return [*lines, "", *report.summary_table(case, points, found)]


def _warn_of_unreached(source: str, points: Sequence[KnownPoint], found: Fit) -> None:
    pairs = zip(points, found.predictions, strict=True)
    missed = [(point.line, prediction.trouble) for point, prediction in pairs if prediction.trouble]
    if missed:
        line, trouble = missed[0]
        count = f"{len(missed)} of {len(points)} points are not reached"
        print_message(f"{source}:{line}: warning: {count}; this one: {trouble}")
