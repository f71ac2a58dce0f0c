"""The deck file with a study's values in place of its own, and nothing else changed."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from turbotools.deck.edit import Changes, with_cards, with_values
from turbotools.deck.errors import DeckError, ignore
from turbotools.deck.overrides import Override, overridden
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import DataSet, Values
from turbotools.fluids.cards import without_replaced
from turbotools.program import AnyProgram

_Contents = list[dict[str, dict[int, float]]]  # the numbers of each group of a case


class NewDeck(NamedTuple):
    """A deck file, and the numbers of the later cases that inherit a new value."""

    data: bytes
    inheriting_cases: tuple[int, ...]


def new_deck(
    program: AnyProgram,
    data: bytes,
    source: str,
    number: int,
    settings: Sequence[Override],
    *,
    write_all: bool = False,
    unsafe: str = "the new values cannot be written into this case safely",
) -> NewDeck:
    """Return the deck file with the settings in the case of this number, from 1.

    A value that the case has already, by default or from the case before, is written only with
    `write_all`. The new deck is read back. If anything but those values has changed, it is
    refused by a `DeckError` that begins with `unsafe`.
    """
    _, before = _read(program, data, source)
    changed = overridden(before[number - 1], settings)
    wanted = without_replaced(changed)  # a card cannot give FLUID beside R, as a setting may
    names = [setting.assignment.item.name for setting in settings]
    names = list(dict.fromkeys([*names, *_taken_out(changed, wanted)]))
    names = names if write_all else sorted(names)  # the order of those that are added to a card
    try:
        for index, target in enumerate(wanted.groups):
            data = _edited(program, data, source, (number - 1, index), target, names, write_all)
        _, after = _read(program, data, source)
        for old, new in zip([*before[: number - 1], wanted, *before[number:]], after, strict=False):
            if _builds(program, old):
                program.build(new)
    except DeckError as error:
        raise DeckError(wanted.place, f"{unsafe}: {error.cause}") from None
    expected = [_contents(cards) for cards in (*before[: number - 1], wanted)]
    others = [
        [(cards.title, _contents(cards, names)) for cards in deck] for deck in (before, after)
    ]
    if list(map(_contents, after[:number])) != expected or others[0] != others[1]:
        raise DeckError(wanted.place, unsafe)
    later = range(number, len(after))
    return NewDeck(data, tuple(i + 1 for i in later if _contents(after[i]) != _contents(before[i])))


def _taken_out(before: DataSet, after: DataSet) -> list[str]:
    pairs = zip(before.groups, after.groups, strict=True)
    return [n for old, new in pairs for n in old.group.by_name if old.given(n) and not new.given(n)]


def _edited(
    program: AnyProgram,
    data: bytes,
    source: str,
    at: tuple[int, int],
    target: Values,
    names: Collection[str],
    write_all: bool,
) -> bytes:
    """Give one group of one case the target's values. It may have inherited them already."""
    deck, cases = _read(program, data, source)
    if len(cases) <= at[0] or len(cases[at[0]].groups) <= at[1]:
        raise DeckError(target.place, "they change which cards are read")
    values = cases[at[0]].groups[at[1]]
    changes, shortened = {}, []
    for name in (name for name in names if name in values.group.by_name):
        old, new = values.elements(name), target.elements(name)
        for _, numbers, place in target.assignments(name) if write_all else ():
            if place.origin != "card":
                old = {offset: n for offset, n in old.items() if offset not in numbers}
        if (values.group.by_name[name].open_list or not new) and old != new:
            changes[name] = new  # a list that is given again is given whole; an empty one goes
            shortened.append(name)
        elif differing := {offset: n for offset, n in new.items() if old.get(offset) != n}:
            changes[name] = differing
    if not changes:
        return data
    if values.place.card.lstrip().startswith(("$", "&")):
        return with_values(data, deck, values, changes, whole=shortened)
    return with_cards(data, deck, _changed_cards(program, deck, values, changes))


def _changed_cards(
    program: AnyProgram, deck: Deck, values: Values, changes: Changes
) -> dict[int, str | None]:
    """Return the new text of cards that are read by columns, by index; None for one that goes."""
    cards: dict[int, str | None] = {}
    for name, numbers in changes.items():
        if not values.given(name) or not numbers.keys() <= values.elements(name).keys():
            element = values.group.by_name[name].element(max(numbers))
            raise DeckError(values.place, f"these cards have no field for {element}")
        if program.changed_fields:
            fields = program.changed_fields(deck, values, name, numbers)
        else:  # a whole number, which goes where the old one was read
            fields = [(values.place_of(name), str(numbers[0]))]
        for field, text in fields:
            index, end = field.line - 1, field.start + field.width
            card = (cards.get(index) or deck.cards[index]).ljust(end)
            card = card[: field.start] + text.rjust(field.width) + card[end:]
            # A list's later card goes when its first field does.
            gone = (not text and field.start == 0) or cards.get(index, "") is None
            cards[index] = None if gone else card.rstrip()
    return cards


def _read(program: AnyProgram, data: bytes, source: str) -> tuple[Deck, list[DataSet]]:
    deck = Deck(data, source, ignore)
    return deck, list(program.data_sets(deck))


def _builds(program: AnyProgram, cards: DataSet) -> bool:
    try:
        program.build(cards)
    except DeckError:
        return False
    return True


def _contents(cards: DataSet, without: Collection[str] = ()) -> _Contents:
    return [
        {i.name: values.elements(i.name) for i in values.group.inputs if i.name not in without}
        for values in cards.groups
    ]
