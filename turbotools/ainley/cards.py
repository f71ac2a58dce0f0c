"""From cards to cases: a title, `&TURB`, a `&ROW` for each row, and any number of `&RUN`."""

from collections.abc import Iterator
from functools import partial

from turbotools.ainley.case import KACKER_OKAPUU_MODELS, UNITS, Case, Row, Run
from turbotools.ainley.checks import check_one_list, check_openings, check_shape, check_size
from turbotools.ainley.inputs import (
    LISTS,
    MAX_STAGE_POINTS,
    ROW,
    RUN,
    TOO_MANY,
    TURB,
    WHOLE_LINE_POINTS,
)
from turbotools.deck.blade_card import blade_record_above
from turbotools.deck.errors import DeckError
from turbotools.deck.read.card_kinds import OPENER, meant_to_open, opened_by
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.namelist import read_group
from turbotools.deck.read.titles import each_case, end_of_notes, group_after_notes, read_title
from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import warn_of_unconverted
from turbotools.fluids.cards import carried_on, settled
from turbotools.fluids.hooks import check_fluid

_GROUPS = (TURB, ROW, RUN)


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield the cards of each turbine. Only the values of `&TURB` carry on to the next."""
    turbine: Values | None = None
    for _ in each_case(deck, *_GROUPS):
        title = read_title(deck, *_GROUPS)
        before, turbine = turbine, read_group(deck, TURB, turbine, others=_GROUPS)
        turbine = carried_on(deck, before, turbine)
        if not all(TURB.by_name[name].supplied_by for name in turbine.missing()):
            turbine.require()  # the others may wait for `--set FLUID`
        warn_of_unconverted(deck, before, turbine, "IU", UNITS.values())
        stages = turbine["NSTG"]
        groups = (turbine, *_rows(deck, stages), *_runs(deck, stages))
        yield DataSet(title, groups, blade_record=blade_record_above(deck, turbine.place))


def build(data_set: DataSet) -> Case:
    """Return the case of one turbine's cards."""
    turbine, *groups = settled(data_set).groups
    turbine.require()
    count, fields = 2 * turbine["NSTG"], turbine.fields()
    also = ["AXCH"] if fields["loss_model"] in KACKER_OKAPUU_MODELS else []
    rows = tuple(_row(values, also) for values in groups[:count])
    runs = tuple(map(_run, groups[count:]))
    case = Case(
        title=data_set.title, rows=rows, runs=runs, blade_record=data_set.blade_record, **fields
    )
    turbine.checked(check_openings, turbine.checked(check_size, case))
    # Of the errors about a fluid, only that about coolant is on a row's card.
    at_fault = next((values for values in groups[:count] if values["FLWCN"]), turbine)
    return at_fault.checked(partial(check_fluid, "ainley"), case)


def _rows(deck: Deck, stages: int) -> Iterator[Values]:
    needed = f"NSTG={stages} needs {2 * stages} &ROW groups"
    for count in range(2 * stages):
        if group_after_notes(deck, *_GROUPS) in ("", RUN.name, TURB.name):
            raise DeckError(deck.place(deck.next_text_card()), f"{needed}; found {count}", "NSTG")
        yield read_group(deck, ROW, others=_GROUPS)
    if group_after_notes(deck, *_GROUPS) == ROW.name:
        raise DeckError(
            deck.place(end_of_notes(deck, _GROUPS)), f"{needed}; this is one more", "NSTG"
        )


def _runs(deck: Deck, stages: int) -> Iterator[Values]:
    """Yield groups up to the next turbine. A misspelt one is refused, not taken for a title."""
    points = 0
    while _run_follows(deck):
        values = read_group(deck, RUN, others=_GROUPS)
        points += sum(len(values.elements(name)) for name in LISTS) or WHOLE_LINE_POINTS
        if points * stages > MAX_STAGE_POINTS:
            raise DeckError(values.place, TOO_MANY, "RUN")
        yield values


def _run_follows(deck: Deck) -> bool:
    """Tell whether the text that comes next, if any, stands before a run and is no title."""
    index = end_of_notes(deck, _GROUPS)
    if index == len(deck.cards):
        return False
    card = deck.cards[index]
    if opened_by(card) or OPENER.match(card):
        return meant_to_open(card, _GROUPS) != TURB.name
    # The card holds input, which a title may. Its place decides.
    following = deck.place(end_of_notes(deck, _GROUPS, index + 1)).card
    return meant_to_open(following, _GROUPS) != TURB.name


def _row(values: Values, also: list[str]) -> Row:
    values.require(*also)
    hubs, tips = values.array("DHUB", 2), values.array("DTIP", 2)
    row = Row(hub_diameters=hubs, tip_diameters=tips, **values.fields())
    return values.checked(check_shape, row)


def _run(values: Values) -> Run:
    values.require()
    # A list from `--set` takes the place of whichever list the card has.
    names = [name for name in LISTS if values.was_cleared(name)] or LISTS
    lists = {RUN.by_name[name].field: values.array(name) for name in names}
    return values.checked(check_one_list, Run(rpm=values["RPM"], **lists))
