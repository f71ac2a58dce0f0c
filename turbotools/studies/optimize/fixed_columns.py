"""New values on cards that are read by columns: td2's option card, and tipfan's original form."""

from collections.abc import Iterator, Mapping

from turbotools.deck.edit import Changes
from turbotools.deck.errors import DeckError, Place
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import Values
from turbotools.tipfan.deck_writer import INTEGER_WIDTH, PER_CARD, REAL_WIDTH, real_text


def changed_cards(deck: Deck, values: Values, changes: Changes) -> dict[int, str | None]:
    """Return the new text of each card that changes, by index; None if it is no longer needed."""
    cards: dict[int, str | None] = {}
    for name, numbers in changes.items():
        for field, text in _fields(deck, values, name, numbers):
            index = field.line - 1
            card = (cards.get(index) or deck.cards[index]).ljust(field.start + field.width)
            card = card[: field.start] + text.rjust(field.width) + card[field.start + field.width :]
            # A list's later card goes when its first field does.
            gone = (not text and field.start == 0) or cards.get(index, "") is None
            cards[index] = None if gone else card.rstrip()
    return cards


def _fields(
    deck: Deck, values: Values, name: str, numbers: Mapping[int, float]
) -> Iterator[tuple[Place, str]]:
    """Yield each field that changes, with its new text."""
    item, place, old = values.group.by_name[name], values.place_of(name), values.elements(name)
    if not values.given(name) or not numbers.keys() <= old.keys():
        raise DeckError(values.place, f"these cards have no field for {item.element(max(numbers))}")
    if not item.shape:
        is_real = place.width == REAL_WIDTH
        yield place, _real(place, name, numbers[0]) if is_real else str(numbers[0])
        return
    if len(numbers) < len(old):
        yield place.at(0, INTEGER_WIDTH), str(len(numbers))
    lines = [place.line]
    for _ in range((len(old) - 1) // PER_CARD):
        lines.append(deck.next_text_card(lines[-1]) + 1)
    for offset in (offset for offset in old if numbers.get(offset) != old[offset]):
        row, column = divmod(offset, PER_CARD)  # I4,(9E8.5)
        start = column * REAL_WIDTH + (0 if row else INTEGER_WIDTH)
        field = place._replace(line=lines[row]).at(start, REAL_WIDTH)
        yield field, _real(place, name, numbers[offset]) if offset in numbers else ""


def _real(place: Place, name: str, value: float) -> str:
    text = real_text(value)
    if text is None:
        raise DeckError(place, f"{name}={value!r} does not fit in {REAL_WIDTH} columns")
    return text
