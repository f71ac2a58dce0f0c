"""From cases to cards: the reverse of `cards`."""

from collections.abc import Iterator, Sequence

from turbotools.deck.blade_card import blade_cards
from turbotools.deck.write import DeckWriter, group_cards, numbers_of, values_of
from turbotools.rtod.case import Case
from turbotools.rtod.inputs import DATT


def _cards(cases: Sequence[Case]) -> Iterator[str]:
    for before, case in zip([None, *cases], cases, strict=False):
        yield case.title
        yield from blade_cards(case.blade_record)
        yield from group_cards(DATT, numbers_of(DATT, case, before))


WRITER: DeckWriter[Case] = DeckWriter(
    lambda case: (values_of(DATT, numbers_of(DATT, case)),), _cards
)
