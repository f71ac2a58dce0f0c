"""From cards to cases: the original's fixed columns, or title cards and `&TIPFAN` groups."""

import re
from collections.abc import Iterator, Sequence

from turbotools.deck.errors import DeckError, Place
from turbotools.deck.input_table import Input
from turbotools.deck.read.card_kinds import (
    has_fixed_fields,
    is_numbers,
    is_part_of_group,
    opened_by,
)
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.fixed_columns import fields, integer_field, real_field
from turbotools.deck.read.namelist import next_group, read_group
from turbotools.deck.read.titles import each_case, read_title
from turbotools.deck.values import Assignment, DataSet, Values, checked_number
from turbotools.tipfan.case import FULL_ADMISSION_DEG, Case
from turbotools.tipfan.checks import check_together
from turbotools.tipfan.inputs import FLAGS, LISTS, MAIN, SECOND_FLOW, TIPFAN, TWO_STAGE

INTEGER_WIDTH = 4  # I4
_FLAG_COLUMNS = len(FLAGS) * INTEGER_WIDTH
_MOST_NUMBER_NOTES = 8  # a case of fixed cards has at least ten, of which one may be blank
_FLAG_CARD = re.compile(r"[ 0]{3}[1-4][ \d+-]*")
PER_CARD, REAL_WIDTH, DECIMALS = 9, 8, 5  # 9E8.5


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield the cases of a deck of either form."""
    return _fixed_cases(deck) if _is_fixed(deck) else _named_cases(deck)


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


def _is_fixed(deck: Deck) -> bool:
    """Tell whether the deck has fixed cards. A title or notes before a group may be numbers."""
    index, found = deck.next_text_card(), 0
    while index < len(deck.cards):
        card = deck.cards[index]
        if has_fixed_fields(card) and "=" not in card[:_FLAG_COLUMNS]:
            found += 1
            if found > _MOST_NUMBER_NOTES:
                return True
        elif opened_by(card) == TIPFAN.name or (found < 2 and is_part_of_group(card, [TIPFAN])):
            return False
        index = deck.next_text_card(index + 1)
    return found > 0


def _named_cases(deck: Deck) -> Iterator[DataSet]:
    title = ""
    values: Values | None = None
    for _ in each_case(deck, TIPFAN):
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
        _skip_text(deck)
        if deck.finished:
            return
        first = deck.position
        place = deck.place(first)
        headed = heading is None or heading["IWRITE"] >= 0
        if heading is not None and not headed:
            _refuse_second_flag_card(deck, heading)
        try:
            if heading is None or headed:
                heading = _heading(deck, place)
            given = [*_reals(deck, MAIN), *(_list(deck, item) for item in LISTS)]
        except DeckError as error:
            raise _blank_card_error(deck, first, heading, error) or error from None
        yield DataSet("", (heading.assigned(given, place),), headed)


def _refuse_second_flag_card(deck: Deck, heading: Values) -> None:
    """With a negative IWRITE, only the first case has a flag card. Two joined decks have two."""
    place = deck.place(deck.position)
    flags = place.card[:_FLAG_COLUMNS]
    if _FLAG_CARD.fullmatch(flags) and len(flags.split()) == len(FLAGS):
        because = f"with IWRITE={heading['IWRITE']} at line {heading.place.line}"
        cause = f"this looks like a flag card, but {because} later cases have none"
        raise DeckError(place, f"{cause}; were two decks joined?", "IWRITE")


def _skip_text(deck: Deck) -> None:
    """Move on to the first card of a case, past any title and notes."""
    index = deck.next_text_card()
    while index < len(deck.cards):
        card, following = deck.cards[index], deck.next_text_card(index + 1)
        if has_fixed_fields(card) and not _is_text_with_numbers(deck, card, following):
            break
        if opened_by(card) == TIPFAN.name or is_part_of_group(card, [TIPFAN]):
            cause = "a deck of fixed-column cards cannot go on with named values"
            raise DeckError(deck.place(index), cause, TIPFAN.name)
        index = following
    deck.skip_to(index, "fixed-column cards have no title and no notes")


def _is_text_with_numbers(deck: Deck, card: str, following: int) -> bool:
    """Tell `RUN 12345` or a page number from a mistyped first card, by what comes next."""
    is_date = "/" in card and is_numbers(card)
    if not card.strip().isdigit() and (card.startswith("  ") or is_numbers(card)) and not is_date:
        return False
    if following == len(deck.cards) or not has_fixed_fields(deck.cards[following]):
        return True
    return bool(_FLAG_CARD.fullmatch(deck.cards[following][:_FLAG_COLUMNS]))


def _blank_card_error(
    deck: Deck, first: int, heading: Values | None, error: DeckError
) -> DeckError | None:
    """Return an error that blames a blank card of this case, if one has shifted those after it."""
    blanks = [(place, what) for place, what in deck.blanks_taken if place.line > first]
    if not blanks:
        return None
    place, what = blanks[0]
    if what == "the FN3 list" and heading and heading["IWRITE"] <= 0:  # it may well be blank
        return None
    where = "" if place.line == error.place.line else f"at line {error.place.line} "
    cause = f"a blank card was read as {what}, so {where}{error.cause}"
    return DeckError(place, cause, error.name)


def _heading(deck: Deck, place: Place) -> Values:
    """Read the flag card, and the one or two cards that its flags call for."""
    if not place.card[:INTEGER_WIDTH].strip():
        hint = "the cards look shifted to the right, or the flag card is lost"
        cause = f"ITURB is missing, as columns 1-4 are blank; {hint}"
        raise DeckError(place.at(0, INTEGER_WIDTH), cause, "ITURB")
    flags = []
    columns = fields(deck, "the flag card", len(FLAGS), INTEGER_WIDTH, len(FLAGS))
    for item, field in zip(FLAGS, columns, strict=True):
        number = checked_number(item, 0, integer_field(deck, field, item.name), field)
        flags.append(Assignment(item, {0: number}, field))
    values = Values(TIPFAN, place).assigned(flags)
    if values["ITURB"] == 3 and values["IETAT"] <= 0:
        values = values.assigned(_reals(deck, TWO_STAGE))
    return values.assigned(_reals(deck, SECOND_FLOW)) if values["IWRITE"] > 0 else values


def _reals(deck: Deck, items: Sequence[Input]) -> Iterator[Assignment]:
    for first in range(0, len(items), PER_CARD):
        on_card = items[first : first + PER_CARD]
        what = f"the {on_card[0].name} card"
        columns = fields(deck, what, len(on_card), REAL_WIDTH, PER_CARD)
        for item, field in zip(on_card, columns, strict=True):
            yield Assignment(item, {0: _real(deck, item, 0, field)}, field)


def _list(deck: Deck, item: Input) -> Assignment:
    """Read a count and its values under I4,(9E8.5). A FORTRAN IV loop ran once even for 0."""
    what, (most,) = f"the {item.name} list", item.shape
    field = deck.take(what).at(0, INTEGER_WIDTH)
    count = integer_field(deck, field, f"the count of {item.name}")
    if not 0 <= count <= most:
        raise DeckError(field, f"the count of {item.name} is {count}, not 1 to {most}", item.name)
    columns = fields(deck, what, max(count, 1), REAL_WIDTH, PER_CARD, after=field)
    numbers = {offset: _real(deck, item, offset, at) for offset, at in enumerate(columns)}
    return Assignment(item, numbers, field.at(0, 0))


def _real(deck: Deck, item: Input, offset: int, field: Place) -> float:
    number = real_field(deck, field, item.element(offset), DECIMALS)
    try:
        return checked_number(item, offset, number, field)
    except DeckError as error:
        text = field.card[field.start : field.start + field.width].strip()
        hint = " (with no point, five decimals are implied)" if text else " (its field is blank)"
        raise DeckError(field, error.cause + ("" if "." in text else hint), item.name) from None
