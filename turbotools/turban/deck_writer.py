"""From cases to cards: the reverse of `cards`."""

from collections.abc import Iterator, Sequence

from turbotools.deck.errors import InputError
from turbotools.deck.write import DeckWriter, Numbers, group_cards, numbers_of, values_of
from turbotools.turban.case import Case
from turbotools.turban.inputs import INPUT


def _cards(cases: Sequence[Case]) -> Iterator[str]:
    if cases[0].power is None and cases[0].pressure_ratio_ts is None:
        raise InputError("a deck's first case can inherit no power: give it `power`", "POW")
    yield cases[0].title
    for before, case, after in zip([None, *cases], cases, [*cases[1:], None], strict=False):
        next_title = None
        if after is not None and (after.new_page or after.title != case.title):
            next_title = after.title
        numbers = _numbers(case, before)
        yield from group_cards(
            INPUT, numbers if next_title is None else {**numbers, "ITIT": {0: 1}}
        )
        if next_title is not None:
            yield next_title


def _numbers(case: Case, before: Case | None = None) -> Numbers:
    return {**numbers_of(INPUT, case, before), "IPR": {0: int(case.pressure_ratio_ts is not None)}}


WRITER: DeckWriter[Case] = DeckWriter(lambda case: (values_of(INPUT, _numbers(case)),), _cards)
