"""The deck file with the matched values in it, and nothing else changed."""

from typing import NamedTuple

from turbotools.deck.edit import with_values
from turbotools.deck.errors import DeckError, ignore
from turbotools.deck.read.cards import Deck
from turbotools.program import AnyProgram
from turbotools.studies.match.unknowns import deck_values, without_unknowns
from turbotools.studies.off_design import (
    OffDesignCase,
)


class MatchedDeck(NamedTuple):
    """A deck file with new values, and the numbers of the later cases that inherit any."""

    data: bytes
    inheriting_cases: tuple[int, ...]


def matched_deck(
    program: AnyProgram, data: bytes, source: str, number: int, matched: OffDesignCase
) -> MatchedDeck:
    """Return the deck file with the unknowns of `matched` in the case of this number, from 1.

    The new deck is read back, and refused unless nothing but those has changed.
    """
    deck = Deck(data, source, ignore)
    data_sets = list(program.data_sets(deck))
    values = data_sets[number - 1].groups[0]  # &DATT or &TURB
    changes = {name: dict(enumerate(numbers)) for name, numbers in deck_values(matched).items()}
    edited = with_values(data, deck, values, changes)
    before = [program.build(data_set) for data_set in data_sets]
    try:
        again = program.data_sets(Deck(edited, source, ignore))
        after = [program.build(data_set) for data_set in again]
    except DeckError as error:  # a later turbine may be impossible with the OFAC that it inherits
        cause = f"the new values could not be written into this group safely: {error.cause}"
        raise DeckError(values.place, cause) from None
    rest_is_same = list(map(without_unknowns, after)) == list(map(without_unknowns, before))
    if after[:number] != [*before[: number - 1], matched] or not rest_is_same:
        raise DeckError(values.place, "the new values could not be written into this group safely")
    later = range(number, len(after))
    changed = tuple(n + 1 for n in later if deck_values(after[n]) != deck_values(before[n]))
    return MatchedDeck(edited, changed)
