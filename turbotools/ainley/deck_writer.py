"""From cases to cards: the reverse of `cards`."""

from collections.abc import Iterator, Sequence

from turbotools.ainley.case import Case
from turbotools.ainley.inputs import ROW, RUN, TURB
from turbotools.deck.blade_card import blade_cards
from turbotools.deck.input_table import Group
from turbotools.deck.values import Values
from turbotools.deck.write import DeckWriter, Numbers, group_cards, numbers_of, values_of


def _values(case: Case) -> tuple[Values, ...]:
    return tuple(values_of(group, numbers) for group, numbers in _groups(case))


def _cards(cases: Sequence[Case]) -> Iterator[str]:
    for before, case in zip([None, *cases], cases, strict=False):
        yield case.title
        yield from blade_cards(case.blade_record)
        for group, numbers in _groups(case, before):
            yield from group_cards(group, numbers)


def _groups(case: Case, before: Case | None = None) -> Iterator[tuple[Group, Numbers]]:
    yield TURB, {**numbers_of(TURB, case, before), "NSTG": {0: len(case.rows) // 2}}
    yield from ((ROW, numbers_of(ROW, row)) for row in case.rows)
    yield from ((RUN, numbers_of(RUN, run)) for run in case.runs)


WRITER: DeckWriter[Case] = DeckWriter(_values, _cards)
