"""From cases to cards: the reverse of `cards`.

Inputs are written by name. Only fixed columns can hold a case that has no flag card of its own.
"""

from collections.abc import Iterator, Mapping, Sequence

from turbotools.deck.errors import DeckError, InputError, Place
from turbotools.deck.input_table import Input
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import Values
from turbotools.deck.write import DeckWriter, code_of, group_cards, numbers_of, values_of
from turbotools.tipfan import inputs
from turbotools.tipfan.cards import DECIMALS, INTEGER_WIDTH, PER_CARD, REAL_WIDTH
from turbotools.tipfan.case import Case
from turbotools.tipfan.inputs import FLAGS, LISTS, MAIN, SECOND_FLOW, TIPFAN, TWO_STAGE


def _cards(cases: Sequence[Case]) -> Iterator[str]:
    if any(case.corrected for case in cases):
        raise InputError("a deck cannot hold corrected=True: leave it False, and run --corrected")
    if not cases[0].headed:
        raise InputError("a deck's first case has its own flags: give it headed=True")
    if all(case.headed for case in cases):
        return _named_cards(cases)
    return (card for case in cases for card in _fixed_cards(case))


def _named_cards(cases: Sequence[Case]) -> Iterator[str]:
    for before, case in zip([None, *cases], cases, strict=False):
        if before is None or case.title != before.title:
            yield case.title
        yield from group_cards(TIPFAN, numbers_of(TIPFAN, case, before))


def _fixed_cards(case: Case) -> Iterator[str]:
    if case.headed:
        yield "".join(
            f"{code_of(i, inputs.values_of(case, i.name)[0]):{INTEGER_WIDTH}}" for i in FLAGS
        )
        if case.arrangement == "two_stage" and case.designs_turbine:
            yield from _real_cards(case, TWO_STAGE)
        if case.thrust_match > 0:
            yield from _real_cards(case, SECOND_FLOW)
    yield from _real_cards(case, MAIN)
    for item in LISTS:
        first, *others = _real_cards(case, [item])
        yield f"{len(inputs.values_of(case, item.name)):{INTEGER_WIDTH}}{first}"
        yield from others


def _real_cards(case: Case, items: Sequence[Input]) -> list[str]:
    texts = [_field(item, value) for item in items for value in inputs.values_of(case, item.name)]
    return ["".join(texts[at : at + PER_CARD]) for at in range(0, len(texts), PER_CARD)]


def _field(item: Input, value: float) -> str:
    text = real_text(value)
    if text is None:
        cause = f"{item.field} ({item.name}) = {value!r} does not fit in {REAL_WIDTH} columns"
        raise InputError(f"{cause}, and a case with headed=False needs fixed columns", item.name)
    return text.rjust(REAL_WIDTH)


def real_text(value: float) -> str | None:
    """Return the plainest exact form of a number that fits an E8.5 field, or None."""
    from decimal import Decimal

    exact = Decimal(repr(float(value))).normalize()
    plain = f"{exact:f}" if "." in f"{exact:f}" else f"{exact:f}."
    implied = exact.scaleb(DECIMALS)  # what a field without a point must say
    exponent = int(implied.as_tuple().exponent)
    crowded = len(plain) >= REAL_WIDTH and 0 < abs(value) < 1
    forms = [plain.replace("0.", ".", 1) if crowded else plain]
    forms += [f"{implied:f}"] if exponent >= 0 else []
    forms += [f"{implied.scaleb(-exponent):f}{exponent:+}"]
    return next((text for text in forms if len(text) <= REAL_WIDTH), None)


def changed_fields(
    deck: Deck, values: Values, name: str, numbers: Mapping[int, float]
) -> Iterator[tuple[Place, str]]:
    """Yield each fixed-column field that new numbers change, with its new text."""
    item, place, old = values.group.by_name[name], values.place_of(name), values.elements(name)
    if not item.shape:
        is_real = place.width == REAL_WIDTH
        yield place, _fitted(place, name, numbers[0]) if is_real else str(numbers[0])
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
        yield field, _fitted(place, name, numbers[offset]) if offset in numbers else ""


def _fitted(place: Place, name: str, value: float) -> str:
    text = real_text(value)
    if text is None:
        raise DeckError(place, f"{name}={value!r} does not fit in {REAL_WIDTH} columns")
    return text


WRITER: DeckWriter[Case] = DeckWriter(
    lambda case: (values_of(TIPFAN, numbers_of(TIPFAN, case)),), _cards
)
