"""What comes of a recovery, and the comment cards that say so in the deck."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from turbotools.compare import Comparison, Difference
from turbotools.compare.report import headline
from turbotools.deck.draft import RECOVERED_MARK, Basis, Draft
from turbotools.deck.read.cards import DATA_COLUMNS
from turbotools.files.text import counted, printable

_NOT_THE_ORIGINAL = "A deck that gives the printout need not be the original."
_DIFFERENCES_IN_DECK = 20
_BASES: tuple[Basis, ...] = ("fitted", "guessed", "inferred")  # the least certain first


class Assumption(NamedTuple):
    """A value of the deck that is not simply the one that the page echoes."""

    case: int  # from 1
    input: str  # as a deck names it, such as IWRL(2)
    value: float
    basis: Basis  # fitted, guessed or inferred
    reason: str
    group: str = ""  # such as "&NAM2 2", where a case has several groups of that name


@dataclass(frozen=True)
class Recovery:
    """A rebuilt deck, and how its printout compares with the page."""

    program: str
    proved: bool  # the deck reproduces the page, as `check --lenient` judges
    assumptions: tuple[Assumption, ...] = field(repr=False)
    comparison: Comparison = field(repr=False)
    remarks: tuple[str, ...] = field(repr=False)  # whole sentences
    corrected: bool = field(repr=False)  # the deck must be run with --corrected
    _cards: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.proved

    @property
    def deck(self) -> str:
        """The text of the deck, with the notes and the first differences as comment cards."""
        listed = self.comparison.differences[:_DIFFERENCES_IN_DECK]
        notes = [f"{RECOVERED_MARK[2:]} by turbotools recover.", *self.notes, *map(_brief, listed)]
        wrap = textwrap.TextWrapper(DATA_COLUMNS, "! ", "!     ", break_on_hyphens=False).wrap
        comments = "".join(f"{card}\n" for note in notes for card in wrap(printable(note)))
        has_title = self._cards.partition("\n")[0].strip()  # else a comment would become the title
        return comments + self._cards if has_title else self._cards + comments

    @property
    def verdict(self) -> str:
        """One sentence, which starts with "Proved" or "UNPROVED"."""
        found = self.comparison
        if self.proved:
            return f"Proved: this {self.program} deck reproduces the page; {found.counts}."
        counts = f"{counted(found.count, 'difference')}; " if found.count else ""
        return (
            f"UNPROVED: this {self.program} deck does not reproduce the page;"
            f" {counts}{found.counts}."
        )

    @property
    def notes(self) -> list[str]:
        """The verdict, the remarks, and a line for each kind of assumption."""
        return [self.verdict, _NOT_THE_ORIGINAL, *self.remarks, *_listed(self.assumptions)]


def assumptions_of(number: int, draft: Draft) -> Iterator[Assumption]:
    for group in draft.groups:
        entries = {key: each for key, each in draft.entries.items() if key.name in group.by_name}
        has_several = any(key.group_number > 1 for key in entries)
        for key, entry in entries.items():
            if entry.basis != "echoed":
                element = draft.item(key.name).element(key.offset)
                which = f"{group.label} {key.group_number}" if has_several else ""
                yield Assumption(number, element, entry.value, entry.basis, entry.reason, which)


def _listed(assumptions: Sequence[Assumption]) -> Iterator[str]:
    def heading(each: Assumption) -> tuple[int, int, str]:
        return each.case, _BASES.index(each.basis), each.group

    for (case, basis, group), same in groupby(sorted(assumptions, key=heading), heading):
        by_reason: dict[str, list[Assumption]] = {}
        for each in same:
            by_reason.setdefault(each.reason, []).append(each)
        parts = (f"{_values(alike)} ({reason})" for reason, alike in by_reason.items())
        where = ", ".join(filter(None, [f"Case {case}", group]))
        yield f"{where}, {_BASES[basis]}: {'; '.join(parts)}"


def _values(assumptions: Iterable[Assumption]) -> str:
    """Name a long run of equal elements by its ends."""
    texts = []
    for (_, value), run in groupby(assumptions, lambda a: (a.input.partition("(")[0], a.value)):
        names = [each.input for each in run]
        names = [f"{names[0]} to {names[-1]}"] if len(names) > 2 else names
        texts += [f"{name}={value:.10G}" for name in names]
    return ", ".join(texts)


def _brief(difference: Difference) -> str:
    return f"Differs: {headline(difference)}"
