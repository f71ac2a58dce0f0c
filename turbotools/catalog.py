"""The table of programs. A program is imported only when it is asked for."""

import re
from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from turbotools.deck.read.card_kinds import has_fixed_fields, is_blank_or_comment, opened_by
from turbotools.program import AnyProgram

if TYPE_CHECKING:  # a plain run does not import it
    from turbotools.off_design import AnyOffDesign

CARDS_TO_IDENTIFY = 1000
_FIXED_CARDS_AFTER_TEXT = 5
_FIRST_CARD_COLUMNS = 28  # a remark may follow them


class Entry(NamedTuple):
    """A program: the subpackage of its name holds a `PROGRAM`, a `plot` module and a sample."""

    report: str
    job: str
    groups: tuple[str, ...]  # the NAMELIST groups by which its decks are known
    first_card: str = ""  # the pattern that opens its fixed-column decks
    off_design: bool = False  # it has a module `off_design`, so `map` and `match` serve it


PROGRAMS = {
    "turban": Entry("NASA TN D-6702", "Mean-line sizing of axial turbines", ("INPUT",)),
    "td2": Entry(
        "NASA CR-189118", "Streamline design of multispool, cooled axial turbines", ("NAM1", "NAM2")
    ),
    "rtod": Entry(
        "NASA TP-2199",
        "Off-design performance of radial-inflow turbines",
        ("DATT",),
        off_design=True,
    ),
    "tipfan": Entry(
        "NASA TN D-6161", "Design of tip-turbine lift fans", ("TIPFAN",), r"[ 0]{3,}[1-4][ \d+-]*"
    ),
    "ainley": Entry(
        "ARC R&M 2974",
        "Off-design performance of axial turbines",
        ("TURB", "ROW", "RUN"),
        off_design=True,
    ),
}


def load(name: str) -> AnyProgram:
    """Return the program of this name."""
    program: AnyProgram = import_module(f"turbotools.{name}").PROGRAM
    return program


def off_design_names() -> list[str]:
    """Return the names of the programs that `map` and `match` serve."""
    return [name for name, entry in PROGRAMS.items() if entry.off_design]


def load_off_design(name: str) -> "AnyOffDesign":
    """Return what the program of this name supplies to `map` and `match`."""
    off_design: AnyOffDesign = import_module(f"turbotools.{name}.off_design").OFF_DESIGN
    return off_design


def identify(cards: Sequence[str]) -> str | None:
    """Return the name of the program whose deck this is, or None if nothing in it tells."""
    cards = cards[:CARDS_TO_IDENTIFY]
    # The first card is usually a title and may hold anything, so it is asked last.
    for card in (*cards[1:], *cards[:1]):
        group = opened_by(card)
        for name, entry in PROGRAMS.items() if group else ():
            if group in entry.groups:
                return name
    return _by_fixed_cards([card for card in cards if not is_blank_or_comment(card)])


def _by_fixed_cards(cards: Sequence[str]) -> str | None:
    """Look for a program's first card. After text, more fixed cards must follow it."""
    for index, card in enumerate(cards):
        for name, entry in PROGRAMS.items():
            if entry.first_card and re.fullmatch(entry.first_card, card[:_FIRST_CARD_COLUMNS]):
                following = cards[index + 1 : index + 1 + _FIXED_CARDS_AFTER_TEXT]
                in_a_row = sum(map(has_fixed_fields, following)) == _FIXED_CARDS_AFTER_TEXT
                return name if in_a_row or (index == 0 and card[3] != " ") else None
    return None
