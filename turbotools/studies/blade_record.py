"""Whether a turbine's blades were assumed or matched: the `blade_record` of its case.

A record reads "assumed, matched to 3 points (check 1a2b3c4d)". A deck holds it on a comment card,
which outlives an edit of the blades, so the check is a sum of the inputs that it speaks of.
"""

import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from turbotools.deck.blade_card import blade_cards
from turbotools.deck.edit import with_card_before, with_cards
from turbotools.deck.errors import DeckError, ignore
from turbotools.deck.read.cards import Deck
from turbotools.program import AnyProgram

Case = TypeVar("Case")

_ASSUMED, _CHANGED = "assumed", "changed"
_STEP = rf"(?:{_ASSUMED}|{_CHANGED}|matched to [0-9]+ points?)"
_RECORD = re.compile(rf"({_STEP}(?:, {_STEP})*) \(check ([0-9a-f]{{8}})\)")
# These fields say how a turbine is run or printed. Every other field is in the check.
_NOT_OF_THE_BLADES = {
    *("title", "blade_record", "output", "runs", "rpm", "pressure_step_percent"),
    *("first_critical_ratio", "last_critical_ratio", "critical_ratio_step"),
    *("inlet_total_pressure", "inlet_total_temperature", "gamma", "gas_constant", "viscosity"),
    *("fluid", "fit_pressure_ratio", "inlet_quality", "fuel_air_ratio"),
}


def as_assumed(case: Case) -> Case:
    """Return a case with the record that a hand-over has made up its blades."""
    return _recorded(case, [_ASSUMED])


def as_matched(before: Case, matched: Case, points: int) -> Case:
    """Return a matched case with its record. That the blades were assumed stays on it."""
    steps = _steps(before)
    assumed = [step for step in steps if step in (_ASSUMED, _CHANGED)]
    earlier = list(dict.fromkeys(assumed)) if _ASSUMED in steps else []
    return _recorded(matched, [*earlier, f"matched to {points} point{'s' * (points != 1)}"])


def blades_in_words(case: object) -> str:
    """Return the sentence of a map file on where the blades came from."""
    steps = _steps(case)
    if not steps:
        return "It is not known whether the blades are real, assumed or matched to a test."
    words = {_ASSUMED: "assumed by a hand-over", _CHANGED: "changed in shape, coolant or losses"}
    text = f"The blades were {', then '.join(words.get(step, step) for step in steps)}."
    if steps[-1] == _CHANGED:
        return f"{text} The change itself is not on record."
    return f"{text} They were not matched to a test." if steps == [_ASSUMED] else text


def deck_with_record(program: AnyProgram, data: bytes, number: int, case: object) -> bytes:
    """Return a deck file with the record of a case on its case of this number, from 1.

    A deck that cannot take the card is returned as it is. Any older record then fails its check.
    """
    with suppress(DeckError):
        deck = Deck(data, "", ignore)
        before = list(program.data_sets(deck))
        cards = before[number - 1]
        for card in blade_cards(_record_of(case)):
            if cards.blade_record:
                new = with_cards(data, deck, {cards.place.line - 2: card})
            else:
                new = with_card_before(data, deck, cards.place, card)
            after = list(program.data_sets(Deck(new, "", ignore)))
            if len(after) == len(before) and program.build(after[number - 1]) == program.build(
                cards
            ):
                return new
    return data


def _record_of(case: object) -> str:
    return str(getattr(case, "blade_record", ""))


def _recorded(case: Case, steps: list[str]) -> Case:
    if not hasattr(case, "blade_record"):
        return case
    record = f"{', '.join(steps)} (check {_check(case)})"
    return replace(case, blade_record=record)  # type: ignore[type-var]


def _steps(case: object) -> list[str]:
    """Return what was done to the blades, in order. Any other text is a user's own comment."""
    found = _RECORD.fullmatch(_record_of(case))
    if not found:
        return []
    return found[1].split(", ") + ([] if found[2] == _check(case) else [_CHANGED])


def _check(case: object) -> str:
    return f"{zlib.crc32(' '.join(_words(case)).encode()):08x}"


def _words(value: Any) -> Iterator[str]:
    """Yield the values in a case. A default is left out, so a new input keeps old checks true."""
    if is_dataclass(value):
        for item in sorted(fields(value), key=lambda item: item.name):
            held = getattr(value, item.name)
            if item.name not in _NOT_OF_THE_BLADES and held != item.default:
                yield item.name
                yield from _words(held)
    elif isinstance(value, tuple):
        for each in value:
            yield from _words(each)
    else:
        yield f"{value + 0.0:.6g}" if isinstance(value, int | float) else str(value)
