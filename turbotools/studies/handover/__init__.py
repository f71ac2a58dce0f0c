"""Turning one program's design into a deck for the next.

Choose the design -> size it in td2 -> give it blades in ainley -> read the new deck back.

    choice      which design of a deck or of a case is handed over
    chain       `to_td2`, `to_ainley`, their steps, and the `Handover` that they return
    to_td2/     the annulus and the td2 deck of a turban design
    to_ainley/  the blades and the ainley deck of a td2 design
    blades      the rows' sizes; warnings of rows that cannot be made, of incidence and reaction
    report      the programs' figures side by side
"""

from collections.abc import Collection
from typing import Any

from turbotools.deck.errors import Message
from turbotools.deck.read.cards import Deck
from turbotools.program import AnyProgram
from turbotools.runner import RunOptions, read_cases
from turbotools.solver.errors import Impossible


class NoHandover(Impossible):
    """The design gives no deck that the next program can solve. The text says why."""


def read_back(
    program: AnyProgram, deck: str, name: str = "", users_inputs: Collection[str] = ()
) -> tuple[list[Any], list[Message]]:
    """Return the cases of a new deck, and the warnings about its input. Raises `DeckError`.

    Such warnings look for slips of typing and of units. So those about a value that the hand-over
    wrote are left out, unless it is one of the `users_inputs`.
    """
    warnings: list[Message] = []
    cards = Deck(deck.encode(), name, warnings.append)
    read = list(read_cases(program, cards, RunOptions(), warnings.append))
    written = {
        values.place_of(item.name)
        for data_set, _ in read
        for values in data_set.groups
        for item in values.group.inputs
        if values.given(item.name) and item.name not in users_inputs
    }
    return [case for _, case in read], [each for each in warnings if each.place not in written]


def to_seven_digits(value: float) -> float:
    """Return a computed value as a new deck has it. A code or a name stays as it is."""
    return value if isinstance(value, int | str) else float(f"{value:.7g}")
