"""Running a draft, and measuring how far its results lie from the page."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from turbotools import runner
from turbotools.compare import Options
from turbotools.compare.difference import Difference
from turbotools.compare.grades import LENIENT_GRADES
from turbotools.compare.page.page import Page, read_pages
from turbotools.compare.pipeline import page_findings
from turbotools.compare.tally import Tally
from turbotools.compare.tolerance import read_number
from turbotools.deck.draft import Draft, Key
from turbotools.deck.errors import InputError, ignore
from turbotools.deck.read.cards import Deck
from turbotools.export import FORMATS
from turbotools.program import AnyProgram

MOST_RUNS = 600  # of one case
_ROUND_OFF = 2e-5  # of a result in single precision, as a fraction; see rtod/printout.toml
_UNPAIRED_LINE = 100.0  # weighs more than a line of values that are merely far off
_LONE_GAP = 2.5  # in units, and as a factor on the next gap
_OTHER_TEXT = 5.0

Changes = dict[Key, float]
Spot = tuple[int, str, str]  # a result of the page: its line, its label and its text


def printout_of(program: AnyProgram, deck: str, corrected: bool = False) -> str:
    """Return the printout of a deck's text. Raises `DeckError`."""
    pieces: list[str] = []
    cards, options = Deck(deck.encode(), "deck", ignore), runner.RunOptions(corrected=corrected)
    if error := runner.run_deck(program, cards, options, pieces.append, ignore).error:
        raise error
    return "".join(pieces)


class Misfit(NamedTuple):
    """How a run differs from the page."""

    gaps: dict[Spot, float]  # ours less the page's, in units of the last digit plus round-off
    unpaired: set[int]  # the lines of the page that the run does not have
    other: float  # the weight of all that is no pair of numbers
    faults: int  # the results that --lenient would not accept
    known_gaps: Collection[Spot] = ()  # where the original program is known to differ from ours

    @property
    def size(self) -> float:
        """The logarithm keeps one wrong result from outweighing many right ones."""
        return self.other + sum(math.log1p(abs(gap)) for gap in self.gaps.values())

    @property
    def is_close(self) -> bool:
        """Whether every result lies within a unit of its last digit."""
        return not self.faults and all(abs(gap) <= 1 for gap in self.gaps.values())

    @property
    def has_lone_gap(self) -> bool:
        """Whether one result lies far off, and all others much nearer."""
        gaps = (abs(gap) for spot, gap in self.gaps.items() if spot not in self.known_gaps)
        *_, second, largest = sorted([0.0, 0.0, *gaps])
        return largest > max(_LONE_GAP, _LONE_GAP * second)

    def gap(self, spot: Spot) -> float:
        return math.nan if spot[0] in self.unpaired else self.gaps.get(spot, 0.0)


NO_RUN = Misfit({}, set(), math.inf, 1)


@dataclass
class Trials:
    """Runs one case by itself, at most `MOST_RUNS` times."""

    program: AnyProgram
    draft: Draft
    page: Page
    options: Options
    on_run: Callable[[], object]
    _misfits: dict[tuple[float, ...], Misfit] = field(default_factory=dict)

    @property
    def runs(self) -> int:
        return len(self._misfits)

    def case(self, changes: Changes) -> Any:
        """Return the checked case. Raises `InputError`."""
        return self.program.build(self.draft.data_set(changes))

    def new_page(self, changes: Changes) -> Page:
        """Return the case's printout. Raises `InputError`."""
        tried = runner.attempt(self.program, 1, self.draft.title, self.case(changes), None)
        text = FORMATS["text"](self.program, False).case(tried)
        lines = self.draft.without_lacking_part(text).split("\n")
        return read_pages(lines, lines, self.options)[0]

    def misfit(self, changes: Changes) -> Misfit:
        """Run the draft with some numbers changed."""
        numbers = tuple(changes.get(key, entry.value) for key, entry in self.draft.entries.items())
        if numbers not in self._misfits and self.runs < MOST_RUNS:
            self._misfits[numbers] = self._run(changes)
            self.on_run()
        return self._misfits.get(numbers, NO_RUN)

    def _run(self, changes: Changes) -> Misfit:
        try:
            new = self.new_page(changes)
        except (InputError, ArithmeticError):
            return NO_RUN
        tally = Tally(self.program.name)
        options = replace(self.options, last_digit=0, lenient=False)
        found = [each.difference for each in page_findings(self.page, new, options, tally)]
        return self._measured([*found, *(each.difference for each in tally.accepted_differences)])

    def _measured(self, differences: list[Difference]) -> Misfit:
        gaps: dict[Spot, float] = {}
        unpaired: set[int] = set()
        known: set[Spot] = set()
        other, faults = 0.0, 0
        for each in (each for each in differences if not each.echo):
            old = read_number(each.archived) if each.size else None
            if each.size and old and old.unit:
                scale = float(old.unit) + _ROUND_OFF * abs(float(old.value))
                spot = each.archived_line, each.label, each.archived
                gaps[spot] = float(each.size.change) / scale
                known.update([spot] if each.grade == "known_gap" else [])
            elif each.grade == "wording" or not each.archived_line:  # a banner, or our title
                continue
            elif each.kind == "block":
                other += _UNPAIRED_LINE * max(each.line_counts)
                lines = [line for line in self.page.line_numbers if line >= each.archived_line]
                unpaired.update(lines[: each.line_counts[0]])
            else:
                other += _OTHER_TEXT
            faults += each.kind != "text" and each.grade not in LENIENT_GRADES
        return Misfit(gaps, unpaired, other, faults, known)
