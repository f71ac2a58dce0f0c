"""The comment card, just above a case's first group, that says where its blades came from."""

from turbotools.deck.errors import Place
from turbotools.deck.read.cards import Deck

_LEAD = "! Blades: "


def blade_cards(record: str) -> list[str]:
    """Return the card of a record, or none for an empty one."""
    return [_LEAD + record] if record else []


def is_blade_card(card: str) -> bool:
    """Tell whether a card holds a record. Such a card is never a title."""
    return card.startswith(_LEAD)


def blade_record_above(deck: Deck, opening: Place) -> str:
    """Return the record above the card that opens a group, or ""."""
    card = deck.cards[opening.line - 2] if opening.line > 1 else ""
    return card.removeprefix(_LEAD) if is_blade_card(card) else ""
