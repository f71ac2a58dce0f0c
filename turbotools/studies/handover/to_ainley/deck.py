"""The ainley deck of sized turbines, with each assumption as a comment."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from textwrap import wrap

from turbotools import ainley
from turbotools.ainley.case import UNITS, is_cooled, row_name
from turbotools.ainley.inputs import ROW, RUN, TURB
from turbotools.ainley.sizing import blade_count
from turbotools.deck.blade_card import blade_cards
from turbotools.deck.errors import DeckError
from turbotools.deck.input_table import Group
from turbotools.deck.read.cards import DATA_COLUMNS
from turbotools.deck.write import Numbers, group_cards, numbers_of
from turbotools.files.text import printable
from turbotools.studies.blade_record import as_assumed
from turbotools.studies.handover import NoHandover, read_back, to_seven_digits
from turbotools.studies.handover.to_ainley.assumptions import (
    ASPECT_RATIOS,
    HUB_TIP_RATIOS,
    Assumptions,
)
from turbotools.studies.handover.to_ainley.blading import PITCH_CHORD_RANGE
from turbotools.studies.handover.to_ainley.turbine import Source, Turbine, sized_turbine


def sized_deck(
    sources: Sequence[Source], assumed: Assumptions
) -> tuple[str, list[Turbine], list[ainley.Point]]:
    """Return a deck with a case for each source, its turbines and their design points."""
    turbines = []
    for number, source in enumerate(sources, 1):
        try:
            turbines.append(sized_turbine(source, assumed))
        except NoHandover as reason:
            raise NoHandover(f"spool {number}: {reason}" if len(sources) > 1 else reason) from None
    try:
        cases, _ = read_back(ainley.PROGRAM, _deck(turbines, assumed))
    except DeckError as error:
        raise NoHandover(f"these assumptions give no blade: {error.cause}") from None
    # The record's check is a sum of the inputs, so it is made from them as the cards round them.
    turbines = [
        turbine._replace(case=as_assumed(case))
        for turbine, case in zip(turbines, cases, strict=True)
    ]
    return _deck(turbines, assumed), turbines, list(map(_design_point, cases))


def _deck(turbines: Sequence[Turbine], assumed: Assumptions) -> str:
    return "".join(f"{card}\n" for turbine in turbines for card in _cards(turbine, assumed))


def _design_point(case: ainley.Case) -> ainley.Point:
    (point,) = ainley.PROGRAM.model(replace(case, runs=case.runs[:1])).speed_lines[0].points
    if point.status != "ok" or point.performance is None:
        cause = point.reason or "it gives no power"
        raise NoHandover(f"in ainley, the design point is {cause}; use more stages")
    return point


def design_point_in_words(turbine: Turbine) -> str:
    """Return what the openings are solved for."""
    unit, run = UNITS[turbine.case.units].of("mass_flow"), turbine.case.runs[0]
    return (
        f"The openings pass {turbine.design_flow:.6g} {unit} at {run.rpm:.6g} rpm"
        f" and PRTS {run.pressure_ratios_ts[0]:.5g}."
    )


def remarks(turbine: Turbine) -> Iterator[str]:
    """Yield what is to be said of the design's coolant and exit vanes."""
    unit = UNITS[turbine.case.units].of("mass_flow")
    if is_cooled(turbine.case):
        yield (
            f"They also pass td2's {turbine.coolant_flow:.4g} {unit} of coolant, whose ideal work"
            " counts in the efficiencies of td2 and ainley."
        )
        ratio = next(row.coolant_mach_ratio for row in turbine.case.rows if row.coolant_fraction)
        if turbine.cooling_losses:
            wanted, found = (100 * loss for loss in turbine.cooling_losses)
            yield (
                f"DELE costs {wanted:z.1f} points of total efficiency in td2. In its place"
                f" CVEL={ratio:g} is fitted, and costs {found:z.1f}."
            )
        else:
            yield f"Its mixing loss is ainley's own, with CVEL={ratio:g} assumed."
    if turbine.without_vanes:
        yield "ainley has no exit vanes, so its turbine and its ratios end at the last rotor."


def assumptions_in_words(assumed: Assumptions) -> list[str]:
    """Return each assumption. Its words are those of the option or keyword that changes it."""
    (long, short), (least, most) = ASPECT_RATIOS, HUB_TIP_RATIOS
    usual = f"{short:g} at hub/tip {most:g} to {long:g} at {least:g}"
    aspect = f"{assumed.aspect_ratio:g}" if assumed.aspect_ratio else usual
    low, high = PITCH_CHORD_RANGE
    return [
        f"aspect ratio, height/chord: {aspect}",
        f"Zweifel coefficient: {assumed.zweifel:g}, for s/c {low:g} to {high:g}",
        f"thickness/chord: {assumed.thickness:g}",
        f"trailing edge/pitch: {assumed.trailing_edge:g}",
        f"rotor tip clearance/height: {assumed.clearance:g}",
        f"seals on a rotor's shroud: {assumed.seals or 'none, a plain tip'}",
    ]


def _cards(turbine: Turbine, assumed: Assumptions) -> Iterator[str]:
    case = turbine.case
    yield f" {printable(case.title.strip()) or 'FROM TD2'}"[:DATA_COLUMNS]
    yield from _comments(
        design_point_in_words(turbine),
        *remarks(turbine),
        "The annulus and the inlet angles are the design's. Assumed are straight backs,"
        " each chord along the mean flow, and:",
        *assumptions_in_words(assumed),
    )
    yield from blade_cards(case.blade_record)
    always: Numbers = {"NSTG": {0: len(case.rows) // 2}, "ALPHAI": {0: case.inlet_angle_deg}}
    yield from _group(TURB, numbers_of(TURB, case) | always)
    for number, row in enumerate(case.rows, 1):
        yield from _comments(f"{row_name(number)}, {blade_count(row)} blades")
        yield from _group(ROW, numbers_of(ROW, row))
    yield from _comments("The design point. Whole speed lines follow.")
    for run in case.runs:
        yield from _group(RUN, numbers_of(RUN, run))


def _comments(*texts: str) -> Iterator[str]:
    for text in texts:
        yield from wrap(text, DATA_COLUMNS, initial_indent=" ! ", subsequent_indent=" !   ")


def _group(group: Group, numbers: Numbers) -> Iterator[str]:
    """Yield a group, rounded to 7 digits."""
    rounded = {
        name: {offset: to_seven_digits(value) for offset, value in values.items()}
        for name, values in numbers.items()
    }
    yield from group_cards(group, rounded)
