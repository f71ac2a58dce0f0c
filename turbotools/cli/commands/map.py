"""`turbotools map`: a turbine map for an engine-cycle code, from an rtod or ainley deck."""

import math
import os
import re
from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial

import click

from turbotools import catalog
from turbotools.cli.console import Command, print_message
from turbotools.cli.files import check_new_deck, open_deck, output_to, protect_deck, write_plot
from turbotools.cli.options import (
    HELP_OPTIONS,
    deck_argument,
    jobs_option,
    output_option,
    plot_option,
    set_option,
)
from turbotools.cli.progress import Progress
from turbotools.deck.errors import DeckError, InputError, Message, Place, brief, ignore
from turbotools.files.atomic import atomic_file
from turbotools.files.text import printable
from turbotools.runner import CASE_FAILED, RAN
from turbotools.studies.chosen_case import read_case, read_settings
from turbotools.studies.maps import build
from turbotools.studies.maps.formats.gsp import design_beta
from turbotools.studies.maps.planes import planes_of_text
from turbotools.studies.maps.turbine_map import MAX_POINTS, MappedTurbine, Planes, SolvedMap
from turbotools.studies.vary import Steps, count_of, split_list

_NAMES = build.OptionNames("--speed", "--pressure-ratio", "--static", "--hold", "--design-ratio")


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
    help="Map these shaft speeds, in per cent of the deck's RPM (for ainley, of its first &RUN)."
    " Give rising values, as START:STOP:COUNT or A,B,C.",
)
@click.option(
    "--pressure-ratio",
    "ratios",
    callback=partial(_read_axis, 1),
    metavar="VALUES",
    help="Map these total-to-total pressure ratios: inlet total over exit total pressure. Give"
    " rising values, as START:STOP:COUNT or A,B,C. The default is at most 20 round ratios, chosen"
    " for the turbine.",
)
@click.option(
    "--vary",
    multiple=True,
    metavar="NAME=VALUES",
    help="Make one input a third axis, such as AL1 (rtod's vane angle) or RESET@stators (ainley's"
    " stator reset). Give rising values, as START:STOP:COUNT or A,B,C.",
)
@click.option(
    "--static",
    is_flag=True,
    help="Take the pressure ratios as total-to-static. Only the CSV format allows this.",
)
@click.option(
    "--hold",
    is_flag=True,
    help="Fill the points above the highest pressure ratio that a speed line reaches, by holding"
    " its mass flow and specific work at their last values.",
)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(build.FORMATS, case_sensitive=False),
    help="Write CSV, or the format of a cycle code. The default is pycycle for -o FILE.py, and"
    " otherwise csv.",
)
@click.option(
    "--design-ratio",
    type=float,
    metavar="X",
    help="Have the cycle code scale the map at this total-to-total pressure ratio. The default is"
    " the deck's own ratio or, if it has none, the middle one of the map.",
)
@click.option(
    "--case",
    type=click.IntRange(min=1),
    default=1,
    metavar="N",
    help="Map the Nth case of the deck (default: 1).",
)
@set_option
@output_option
@click.option(
    "--force", is_flag=True, help="Replace existing files that are named after a setting of --vary."
)
@plot_option
@jobs_option
def command(
    deck: str,
    speeds: list[float],
    ratios: list[float],
    vary: tuple[str, ...],
    static: bool,
    hold: bool,
    format_name: str | None,
    design_ratio: float | None,
    case: int,
    settings: tuple[str, ...],
    output: str | None,
    force: bool,
    plot: str | None,
    jobs: int | None,
) -> int:
    """Write an rtod or ainley turbine's map for an engine-cycle code.

    The map gives corrected mass flow and efficiency on a grid of shaft speed and pressure ratio.

    \b
    Examples:
      turbotools map deck.dat -o map.csv
      turbotools map deck.dat --speed 70:110:5 --pressure-ratio 1.3:2:8 -o map.py
      turbotools map deck.dat --format npss -o turbine.map --plot map.png
      turbotools map deck.dat --vary AL1=64,72,80 --hold -o vanes.py

    With --vary, NPSS and GSP get a file for each setting: -o t.map gives t_AL1_64.map and so on.

    Exit status: 0 written; 1 a point failed, or there is no whole map for a cycle code;
    2 bad deck or usage.
    """
    format_name = format_name or ("pycycle" if (output or "").lower().endswith(".py") else "csv")
    if design_ratio is not None and not (format_name in build.CYCLE_CODES or plot):
        raise click.UsageError("--design-ratio goes with --format pycycle, npss or gsp, or --plot")
    if len(vary) > 1:
        raise click.UsageError("a map takes one --vary")
    request = build.MapRequest(
        speeds, ratios, static, hold, design_ratio, format_name, jobs, _NAMES
    )
    file_for_each = bool(vary) and format_name in build.PLANE_WRITERS
    protect_deck(deck, None if file_for_each else output, plot)
    source, turbine, varied = _read(deck, case, settings, vary)
    paths = _file_of_each_setting(output, varied) if file_for_each else []
    for path in paths:
        check_new_deck("-o", path, deck, force)
    protect_deck(deck, *paths, plot)
    try:
        solved = _solve(source, turbine, varied, request, plotted=bool(plot))
        # A map that its format refuses is drawn too: the picture shows where the gaps are.
        drawn = not plot or _plot(plot, solved)
        texts = build.map_texts(solved, format_name, _NAMES)
    except build.BadGrid as error:
        raise click.UsageError(str(error)) from None
    except build.NoMap as reason:
        print_message(f"{source}: no map: {reason}")
        return CASE_FAILED
    if format_name == "gsp":
        place = f"speed {solved.design.speed / 100:g} and beta {design_beta(solved):.5f}"
        print_message(f"{source}: in the GSP model, put the design point at {place}")
    if paths:
        _write_all(paths, texts, force)
        print_message(f"{source}: wrote {', '.join(map(printable, paths))}")
    else:
        with output_to(output) as write:
            write(texts[0])
    failed = any(point.status == "failed" for _, point in solved.gaps)
    return RAN if drawn and not failed else CASE_FAILED


def _file_of_each_setting(output: str | None, varied: Planes) -> list[str]:
    """Return names such as t_AL1_64.map, from t.map."""
    if not output or output == "-" or not os.path.basename(output) or os.path.isdir(output):
        raise click.UsageError("this format has a file for each setting of --vary; give -o FILE")
    stem, ending = os.path.splitext(output)
    label = "_".join(re.findall(r"\w+", varied.label))
    return [f"{stem}_{label}_{setting:.10g}{ending}" for setting in varied.settings]


def _write_all(paths: Sequence[str], texts: Sequence[str], force: bool) -> None:
    """No file takes its name until all are written."""
    with ExitStack() as files:
        for path, text in zip(paths, texts, strict=True):
            stream = files.enter_context(atomic_file(path, replace=force))
            stream.write(text)
            stream.flush()


def _read(
    path: str, number: int, settings: Sequence[str], vary: Sequence[str]
) -> tuple[str, MappedTurbine, Planes]:
    deck = open_deck(path)
    name, served = catalog.identify(deck.cards), catalog.off_design_names()
    if name not in served:
        groups = " or ".join(f"&{catalog.PROGRAMS[each].groups[0]}" for each in served)
        owner = f"this is a deck for {name}" if name else f"no {groups} group is in this deck"
        raise DeckError(deck.place(0), f"{owner}; a map needs one for {' or '.join(served)}")
    program = catalog.load(name)
    chosen = read_case(program, deck, number, print_message, settings)
    turbine = MappedTurbine(name, chosen.case)
    try:
        rpm = turbine.rpm
    except InputError as error:
        raise DeckError(chosen.cards.place, error.cause) from None
    if chosen.cases_in_deck > 1 or turbine.has_several_speeds:
        print_message(f"{deck.source}: mapping case {number}, with {rpm:g} rpm as 100 %")
    varied = Planes([turbine])
    for text in vary:
        overrides = read_settings(program, settings, ignore)  # `read_case` has warned of them
        varied = planes_of_text(turbine, chosen.cards, text, overrides, print_message)
    return deck.source, turbine, varied


def _solve(
    source: str, turbine: MappedTurbine, varied: Planes, request: build.MapRequest, plotted: bool
) -> SolvedMap:
    """Solve the map. Tell of its design point, its warnings and its gaps."""
    with Progress(len(request.speeds) * len(request.ratios), "points") as bar:

        def warn(text: str) -> None:
            bar.print_message(str(Message(Place(source, 0), text)))

        def advance(_done: int, total: int) -> None:
            bar.total = total  # known only when the grid is chosen
            bar.advance()

        solved = build.solve_map(turbine, varied, request, warn, advance)
    design, for_cycle_code = solved.design, request.format in build.CYCLE_CODES
    if for_cycle_code or plotted or design.deck_ratio:
        place = f"{design.ratio:g} at {design.speed:g} % speed"
        print_message(f"{source}: design ratio {place} ({design.origin})")
    if for_cycle_code and varied.label:
        print_message(f"{source}: design setting {varied.label}={varied.design_setting:.10g}")
    for text in (design.warnings if for_cycle_code else []) + solved.warnings:
        warn(text)
    # A failure comes first, so that its cause is not lost among points that are out of reach.
    gaps = [text for text, _ in sorted(solved.gaps, key=lambda gap: gap[1].status != "failed")]
    for line in [*gaps[: build.MOST_NAMED], solved.count_of_gaps] if gaps else ():
        print_message(f"{source}: {line}")
    return solved


def _plot(path: str, solved: SolvedMap) -> bool:
    from turbotools.studies.maps.plot import draw  # it imports matplotlib

    return write_plot(path, lambda figure: draw(figure, solved))
