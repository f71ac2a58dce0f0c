"""From cards to cases: the original's fixed columns, or title cards and `&TIPFAN` groups."""

import re
from collections.abc import Iterator, Sequence

from turbotools.deck.cards import Deck
from turbotools.deck.columns import fields, integer_field, real_field
from turbotools.deck.errors import DeckError, Place
from turbotools.deck.input_table import Input
from turbotools.deck.namelist import next_group, read_group, read_title
from turbotools.deck.values import Assignment, DataSet, Values, checked_number
from turbotools.tipfan.case import FULL_ADMISSION_DEG, Case
from turbotools.tipfan.checks import check_together
from turbotools.tipfan.inputs import FLAGS, LISTS, MAIN, SECOND_FLOW, TIPFAN, TWO_STAGE

_INTEGER_WIDTH = 4  # I4
_PER_CARD, _REAL_WIDTH, _DECIMALS = 9, 8, 5  # 9E8.5


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield the cases of a deck of either form."""
    return _fixed_cases(deck) if _starts_with_flags(deck) else _named_cases(deck)


def build(data_set: DataSet) -> Case:
    """Return the case of one set of cards."""
    (values,) = data_set.groups
    needed = ["W1S2", "FN3"] if values["IWRITE"] > 0 else []
    if values["THARC"] < FULL_ADMISSION_DEG and values["IETAT"] <= 0 and values["ITURB"] != 3:
        needed += ["COOS", "AR"]
    values.require(*needed)
    fields = values.fields()
    fields.update({item.field: values.array(item.name) for item in LISTS if item.name in values})
    case = Case(title=data_set.title, headed=data_set.headed, **fields)
    return values.checked(check_together, case)


def _starts_with_flags(deck: Deck) -> bool:
    """Tell a flag card, even a mistyped one, from a title, even one that is a number."""
    first = deck.next_solid()
    card, following = deck.place(first).card, deck.place(deck.next_solid(first + 1)).card
    flags = card[: len(FLAGS) * _INTEGER_WIDTH]
    named = re.search("[$&=]", flags) or re.match(r" *[$&]|.{0,20}=", following)
    return not named and sum(map(str.isdigit, flags)) > sum(map(str.isalpha, flags))


def _named_cases(deck: Deck) -> Iterator[DataSet]:
    title = ""
    values: Values | None = None
    for _ in deck.until_finished():
        if values is None or next_group(deck) is None:
            title = read_title(deck, TIPFAN)
        values = read_group(deck, TIPFAN) if values is None else _next_group(deck, values)
        yield DataSet(title, (values,))


def _next_group(deck: Deck, carried: Values) -> Values:
    """Read a later group. A list given from its first value on replaces the one carried."""
    values = carried
    for item in LISTS:
        values = values.cleared(item.name)
    values = read_group(deck, TIPFAN, values)
    for item in LISTS:
        given = values.elements(item.name)
        if 0 not in given:
            place = (values if given else carried).place_of(item.name)
            values = values.assigned([Assignment(item, carried.elements(item.name) | given, place)])
    return values


def _fixed_cases(deck: Deck) -> Iterator[DataSet]:
    heading: Values | None = None
    for _ in deck.until_finished():
        deck.position = deck.next_solid()
        if deck.finished:
            return
        place = deck.place(deck.position)
        headed = heading is None or heading["IWRITE"] >= 0
        if heading is None or headed:
            heading = _heading(deck, place)
        given = [*_reals(deck, MAIN), *(_list(deck, item) for item in LISTS)]
        yield DataSet("", (heading.assigned(given, place),), headed)


def _heading(deck: Deck, place: Place) -> Values:
    """Read the flag card, and the one or two cards that its flags call for."""
    flags = []
    columns = fields(deck, "the flag card", len(FLAGS), _INTEGER_WIDTH, len(FLAGS))
    for item, field in zip(FLAGS, columns, strict=True):
        number = checked_number(item, 0, integer_field(deck, field, item.name), field)
        flags.append(Assignment(item, {0: number}, field))
    values = Values(TIPFAN, place).assigned(flags)
    if values["ITURB"] == 3 and values["IETAT"] <= 0:
        values = values.assigned(_reals(deck, TWO_STAGE))
    return values.assigned(_reals(deck, SECOND_FLOW)) if values["IWRITE"] > 0 else values


def _reals(deck: Deck, items: Sequence[Input]) -> Iterator[Assignment]:
    for first in range(0, len(items), _PER_CARD):
        on_card = items[first : first + _PER_CARD]
        what = f"the {on_card[0].name} card"
        columns = fields(deck, what, len(on_card), _REAL_WIDTH, _PER_CARD)
        for item, field in zip(on_card, columns, strict=True):
            yield Assignment(item, {0: _real(deck, item, 0, field)}, field)


def _list(deck: Deck, item: Input) -> Assignment:
    """Read a count and its values under I4,(9E8.5). A FORTRAN IV loop ran once even for 0."""
    what, (most,) = f"the {item.name} list", item.shape
    field = deck.take(what).at(0, _INTEGER_WIDTH)
    count = integer_field(deck, field, f"the count of {item.name}")
    if not 0 <= count <= most:
        raise DeckError(field, f"the count of {item.name} is {count}, not 1 to {most}", item.name)
    columns = fields(deck, what, max(count, 1), _REAL_WIDTH, _PER_CARD, after=field)
    numbers = {offset: _real(deck, item, offset, at) for offset, at in enumerate(columns)}
    return Assignment(item, numbers, field.at(0, 0))


def _real(deck: Deck, item: Input, offset: int, field: Place) -> float:
    number = real_field(deck, field, item.element(offset), _DECIMALS)
    try:
        return checked_number(item, offset, number, field)
    except DeckError as error:
        text = field.card[field.start : field.start + field.width].strip()
        hint = " (with no point, five decimals are implied)" if text else " (its field is blank)"
        raise DeckError(field, error.cause + ("" if "." in text else hint), item.name) from None
