"""Comparing a pair, and the totals of `check` and `diff`. Each report is written from these."""

import hashlib
import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Literal, NamedTuple, TypeVar

from turbotools.batch.messages import message_about
from turbotools.compare import Comparison, Difference, Options
from turbotools.compare.difference import Grade
from turbotools.compare.echo.judge import DeckInputs
from turbotools.compare.pipeline import compare_with_deck
from turbotools.compare.report import NOTHING_COMPARED, allowances, by_grade, headline, remedies
from turbotools.compare.side_by_side import View, view_of
from turbotools.files.text import counted, printable

SAME, DIFFERENT, TROUBLE = 0, 1, 2  # the exit statuses
LISTED_DIFFERENCES = 200  # of each pair, in a report without --full
RECOVERED = "a recovered deck, which is no independent proof"

Key = TypeVar("Key")
PairOutcome = Literal["same", "different", "trouble", "no printout", "no deck", "one side only"]
UNPAIRED: tuple[PairOutcome, ...] = ("no printout", "no deck", "one side only")


class Settings(NamedTuple):
    """How to compare, and what the reports need."""

    options: Options
    for_json: bool = False  # every difference is kept
    for_html: bool = False  # the digests and the views are made
    last_digit_given: bool = False  # then it holds for echoed inputs too


class PairResult(NamedTuple):
    """The verdict on an archived printout and on its source: a deck or, for `diff`, a printout."""

    source: str
    printout: str
    outcome: PairOutcome
    trouble: str = ""  # the message, which may show a card
    comparison: Comparison | None = None
    trouble_names_source: bool = False  # whether the message opens with the name of the deck
    title: str = ""
    messages: tuple[str, ...] = ()
    note: str = ""
    seconds: float = 0.0
    source_sha256: str = ""  # this and what follows are for the HTML report only
    printout_sha256: str = ""
    view: View | None = None
    recovered: bool = False  # the deck was rebuilt from a printout

    @property
    def verdict(self) -> str:
        """One line: the trouble, or else the comparison's verdict."""
        if self.trouble or self.comparison is None:
            return self.trouble.partition("\n")[0] or self.outcome
        return self.marked(self.comparison.verdict)

    def marked(self, verdict: str) -> str:
        """Return a verdict with the mark of a recovered deck, if it is one."""
        return f"{verdict}; {RECOVERED}" if self.recovered else verdict

    @property
    def numbers_compared(self) -> int:
        return self.comparison.numbers_compared if self.comparison is not None else 0


class Audit(NamedTuple):
    """All that one command found."""

    command: Literal["check", "diff"]
    command_line: str
    options: Options
    results: Sequence[PairResult]
    passed_over: Mapping[str, int]  # by ending
    require_all: bool  # whether an unpaired file fails
    last_digit_given: bool = False  # then it holds for echoed inputs too

    @property
    def flags(self) -> tuple[str, ...]:
        """The options that give these verdicts again. To name the default would loosen `check`."""
        flags = self.options.flags
        is_implied = self.command == "check" and not self.last_digit_given
        return flags[2:] if is_implied and flags[:2] == ("--last-digit", "1") else flags

    @property
    def tally(self) -> Counter[PairOutcome]:
        return Counter(result.outcome for result in self.results)

    @property
    def numbers_compared(self) -> int:
        return sum(result.numbers_compared for result in self.results)

    @property
    def grades(self) -> Counter[Grade]:
        """How many differences of each grade there are in all."""
        return _total(each.grades for each in self._comparisons)

    @property
    def _comparisons(self) -> list[Comparison]:
        return [each.comparison for each in self.results if each.comparison is not None]

    @property
    def status(self) -> int:
        """The exit status. To compare nothing is never a pass."""
        tally = self.tally
        if tally["trouble"] or not (tally["same"] or tally["different"] or tally["one side only"]):
            return TROUBLE
        return DIFFERENT if any(map(self.fails, self.results)) else SAME

    def fails(self, result: PairResult) -> bool:
        """Tell whether this pair keeps the command from passing."""
        return self.require_all if result.outcome in UNPAIRED else result.outcome != "same"

    @property
    def verdict(self) -> str:
        """The totals, as one line."""
        parts = self._check_counts() if self.command == "check" else self._diff_counts()
        if grades := self.grades:
            parts.append(f"differences: {by_grade(grades)}")
        comparisons = self._comparisons
        parts += remedies(_total(each.remedies for each in comparisons))
        parts += allowances(
            _total(each.accepted for each in comparisons),
            _total(each.set_aside for each in comparisons),
        )
        return printable("; ".join(parts))

    def _check_counts(self) -> list[str]:
        tally = self.tally
        checked = tally["same"] + tally["different"] + tally["trouble"]
        text = f"{checked} checked: {tally['same']} same"
        text += f", {tally['different']} different" if tally["different"] else ""
        text += f", {tally['trouble']} in trouble" if tally["trouble"] else ""
        parts = [text]
        if tally["no printout"]:
            parts.append(f"{counted(tally['no printout'], 'deck')} with no printout")
        if tally["no deck"]:
            parts.append(f"{counted(tally['no deck'], 'printout')} with no deck")
        if self.require_all and len(parts) > 1:
            parts.append("--require-all is not met")
        if recovered := sum(result.recovered for result in self.results):
            parts.append(f"{recovered} with {RECOVERED}")
        return parts

    def _diff_counts(self) -> list[str]:
        tally = self.tally
        words: dict[PairOutcome, str] = {
            "same": "same",
            "different": "different",
            "one side only": "on one side only",
            "trouble": "unreadable",
        }
        counts = ", ".join(f"{tally[key]} {word}" for key, word in words.items() if tally[key])
        parts = [f"{counted(tally.total(), 'file')}: {counts or 'none compared'}"]
        worst = [
            (result.comparison.worst, result.printout)
            for result in self.results
            if result.comparison is not None and result.comparison.worst
        ]
        if worst:
            difference, name = max(worst, key=lambda each: each[0].rank)
            parts.append(f"worst: {name}: {headline(difference)}")
        return parts


def compare_pair(
    source: str,
    printout: str,
    archived: bytes,
    new: str | bytes,
    new_name: str,
    settings: Settings,
    on_difference: Callable[[Difference], None] | None = None,
    deck: DeckInputs | None = None,
) -> PairResult:
    """Compare the contents of `printout` with the new printout, which `source` gave."""
    options = replace(settings.options, full=True) if settings.for_json else settings.options
    found = compare_with_deck(archived, new, options, (printout, new_name), on_difference, deck)
    if not options.full:
        found = replace(found, differences=found.differences[:LISTED_DIFFERENCES])
    trouble = message_about(printout, NOTHING_COMPARED) if found.outcome == "trouble" else ""
    result = PairResult(source, printout, found.outcome, trouble, found)
    if not settings.for_html:
        return result
    view = view_of(archived, new, settings.options, deck) if found.outcome == "different" else None
    return result._replace(printout_sha256=sha256(archived), view=view)


def with_digests(result: PairResult) -> PairResult:
    """Add the digest of each file that has none yet, and can be read."""
    return result._replace(
        source_sha256=result.source_sha256 or _file_sha256(result.source),
        printout_sha256=result.printout_sha256 or _file_sha256(result.printout),
    )


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _total(counts: Iterable[Mapping[Key, int]]) -> Counter[Key]:
    total: Counter[Key] = Counter()
    for each in counts:
        total.update(each)
    return total


def _file_sha256(path: str) -> str:
    if os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    return ""
