"""Finding the sequence labels that stand after column 72.

Some decks have data there, so only the evidence of the whole deck makes a label.
"""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from turbotools.deck.read.card_kinds import is_numbers

LEFTOVER_LABEL = "columns 73-80 look like a sequence label, but some cards have none; remove it"

_WIDTH = 8  # columns 73-80
_PLAIN = re.compile(r"([A-Za-z0-9 _-]*?) *([0-9]*)")
_ANY = re.compile(r" *[\w.-]+(?: +[\w.-]+)?", re.ASCII)
_WIDEST = 18  # CDC's UPDATE wrote labels as far as column 90
_SOME_CARDS = "columns 73-80 of other cards are dropped as sequence labels; this card has none"
_ODD_FORM = "what follows column 72 is dropped as a sequence label, here and on every card"


class SequenceLabels(NamedTuple):
    """The cards that have labels and, if there is room for doubt, a warning about one card."""

    indices: Sequence[int] = ()
    warning: str = ""
    about: int = 0


def sequence_labels(cards: Sequence[str], ends: Mapping[int, str]) -> SequenceLabels:
    """Return the labels among the `ends`, which hold what follows column 72, by card."""
    ends = {i: end for i, end in ends.items() if 0 < len(end) <= _WIDEST and "," not in end}
    if not ends:
        return SequenceLabels()
    count = sum(map(bool, cards))
    plain = {i: end for i, end in ends.items() if len(end) <= _WIDTH and _PLAIN.fullmatch(end)}
    if len(plain) == count:
        return SequenceLabels(list(plain))
    possible = {i: end for i, end in ends.items() if _ANY.fullmatch(end)}
    if len(possible) == count > 1 and _are_one_series(list(possible.values())):
        return SequenceLabels(list(possible), _ODD_FORM, next(iter(possible)))
    rising = {i: end for i, end in plain.items() if len(end) == _WIDTH}
    if len(rising) < max(2, (count - len(plain)) / 2) or not _are_rising(list(rising.values())):
        rising = {}
    named = [index for index, end in possible.items() if _cannot_be_data(cards, index, end)]
    if len(named) < (1 if rising else max(2, count / 3)):
        named = []
    forms = {_form(possible[index]) for index in named}
    alike = (i for i, end in possible.items() if _form(end) in forms and not is_numbers(end))
    labelled = {*rising, *named, *alike}
    return _labels_on_some_cards(cards, labelled, possible) if labelled else SequenceLabels()


def _labels_on_some_cards(
    cards: Sequence[str], labelled: set[int], possible: Mapping[int, str]
) -> SequenceLabels:
    """Return the labels, with a warning at the first card that has none."""
    first = next((i for i, card in enumerate(cards) if card and i not in possible), 0)
    return SequenceLabels(sorted(labelled), _SOME_CARDS, first)


def _are_one_series(labels: list[str]) -> bool:
    """Tell whether all are labels. A number is one only if all have its form; else it is data."""
    return not any(map(is_numbers, labels)) or len(set(map(_form, labels))) == 1


def _form(label: str) -> str:
    """Return a label with 0 for each digit, and for the blanks before a number."""
    return re.sub(
        "[0-9]", "0", label.lstrip().rjust(len(label), "0") if is_numbers(label) else label
    )


def _are_rising(labels: list[str]) -> bool:
    """Tell whether labels are one name followed by numbers that mostly rise."""
    parts = [match.groups() for label in labels if (match := _PLAIN.fullmatch(label))]
    if len({name for name, _ in parts}) > 1 or not all(number for _, number in parts):
        return False
    rises = sum(int(a) < int(b) for (_, a), (_, b) in pairwise(parts))
    return 2 * rises >= len(parts)


def _cannot_be_data(cards: Sequence[str], index: int, end: str) -> bool:
    """Tell whether a card ends in a word that is no number, no comment and no input's name."""
    data = cards[index].expandtabs().removesuffix(end)
    following = cards[index + 1].lstrip() if index + 1 < len(cards) else ""
    stands_apart = data[-1] in " ," or (len(end) >= _WIDTH and end[-1].isdigit())
    is_word = any(map(str.isalpha, end)) and not is_numbers(end) and end.strip().upper() != "END"
    return stands_apart and is_word and "!" not in data and not following.startswith(("=", "("))
