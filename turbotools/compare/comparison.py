"""The outcome of a comparison, in words and as JSON."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from turbotools.compare import report
from turbotools.compare.difference import Difference, Grade
from turbotools.compare.tally import Accepted, Reason, SetAside, Tally
from turbotools.files.text import counted, printable

KEPT_DIFFERENCES = 1000


@dataclass(frozen=True)
class Comparison:
    """The outcome of a comparison.

    `count` counts all the differences. Without the option `full`, only the first
    `KEPT_DIFFERENCES` of them are kept in `differences`.
    """

    count: int
    worst: Difference | None
    differences: tuple[Difference, ...]
    numbers_compared: int = field(default=0, compare=False)
    grades: Mapping[Grade, int] = field(default_factory=dict, compare=False)  # of `count`
    accepted: Mapping[Grade, int] = field(default_factory=dict, compare=False)
    set_aside: Mapping[Reason, int] = field(default_factory=dict, compare=False)
    program: str = field(default="", compare=False)
    numbers_confirmed: int | None = field(default=None, compare=False)  # of a scan
    remedies: Mapping[str, int] = field(default_factory=dict, compare=False)  # by option
    _reading_warnings: tuple[str, ...] = field(default=(), compare=False, repr=False)
    accepted_differences: tuple[Accepted, ...] = field(default=(), compare=False, repr=False)
    set_aside_lines: tuple[SetAside, ...] = field(default=(), compare=False, repr=False)
    changed_inputs: tuple[Difference, ...] = field(default=(), compare=False, repr=False)
    rerun: str = field(default="", compare=False, repr=False)  # what the archive's inputs explain

    @classmethod
    def of(
        cls, found: Iterable[Difference], tally: Tally | None = None, *, full: bool = False
    ) -> "Comparison":
        count, worst, kept = 0, None, []
        changed = []
        grades: Counter[Grade] = Counter()
        for count, difference in enumerate(found, 1):
            grades[difference.grade] += 1
            if worst is None or difference.rank > worst.rank:
                worst = difference
            if difference.is_changed_input:
                changed.append(difference)
            if full or count <= KEPT_DIFFERENCES:
                kept.append(difference)
        tally = tally or Tally()
        return cls(
            count,
            worst,
            tuple(kept),
            tally.numbers_compared,
            dict(grades),
            dict(+tally.accepted),
            dict(+tally.set_aside),
            tally.program,
            tally.numbers_confirmed,
            dict(tally.remedies),
            tally.reading_warnings,
            tuple(tally.accepted_differences),
            tuple(sorted(tally.set_aside_lines)),
            () if tally.storage_fault else tuple(changed),
        )

    def __bool__(self) -> bool:
        return self.same

    @property
    def same(self) -> bool:
        """Whether numbers were compared, and nothing differs."""
        return self.outcome == "same"

    @property
    def largest_accepted(self) -> Difference | None:
        """The accepted difference with the largest relative change."""
        accepted = (each.difference for each in self.accepted_differences)
        return max(accepted, key=lambda difference: difference.gravity, default=None)

    @property
    def outcome(self) -> Literal["same", "different", "trouble"]:
        """The verdict in one word: "trouble" if no number was compared and nothing differs."""
        if self.count:
            return "different"
        return "same" if self.numbers_compared else "trouble"

    @property
    def summary(self) -> str:
        """One line: "same", or the changed inputs, the count and the worst difference."""
        if self.outcome == "trouble":
            return report.NOTHING_COMPARED
        if self.worst and self.worst.kind == "storage":
            return "; ".join([self.worst.archived, counted(self.count, "difference")])
        warnings = map(printable, self._reading_warnings if self.count else ())
        return "; ".join([*self.causes, report.summary(self.count, self.worst), *warnings])

    @property
    def causes(self) -> list[str]:
        """A phrase for each of the first changed inputs, and for what they explain."""
        return list(filter(None, [*report.changed_inputs(self.changed_inputs), self.rerun]))

    @property
    def allowances(self) -> list[str]:
        """A phrase for each kind of thing that was accepted or set aside."""
        named = (each for each, reason in self.accepted_differences if reason == "changed_inputs")
        return report.allowances(self.accepted, self.set_aside, (each.input for each in named))

    def allowed_lines(self) -> list[str]:
        """Return a line for each difference that was accepted, and each line that was set aside."""
        accepted = [f"accepted: {report.accepted_line(each)}" for each in self.accepted_differences]
        return accepted + [f"set aside: {report.set_aside_line(k)}" for k in self.set_aside_lines]

    @property
    def counts(self) -> str:
        """One line: the grades, the numbers compared, and what was accepted or set aside."""
        phrases = [
            report.by_grade(self.grades),
            *report.remedies(self.remedies),
            report.numbers(self.numbers_compared, self.numbers_confirmed),
            *self.allowances,
        ]
        return "; ".join(filter(None, phrases))

    @property
    def verdict(self) -> str:
        """The end of a report, as one line: the summary, then the counts."""
        if self.outcome == "trouble":
            return "; ".join([report.NOTHING_COMPARED, *self.allowances])
        return f"{self.summary}; {self.counts}"

    def report(self, *, colour: bool = False) -> str:
        """Return the differences that were kept, then the verdict."""
        return "\n".join([*self.entries(colour=colour), report.in_lines(self.verdict), ""])

    def entries(self, *, colour: bool = False) -> list[str]:
        """Return the report of each difference that was kept."""
        lines = list(map(report.Listing(colour=colour).entry, self.differences))
        if self.count > len(self.differences):
            lines.append(report.more(self.count - len(self.differences)))
        return lines

    def as_json(self) -> dict[str, object]:
        """Return the fields of `--format json`."""
        return {
            "same": self.same,
            "numbers_compared": self.numbers_compared,
            "differences": [difference.as_json() for difference in self.differences],
            "count": self.count,
            "numbers_confirmed": self.numbers_confirmed,
            "grades": dict(self.grades),
            "accepted": dict(self.accepted),
            "set_aside": dict(self.set_aside),
            "program": self.program or None,
            "verdict": self.verdict,
            "accepted_differences": [each.as_json() for each in self.accepted_differences],
            "set_aside_lines": [each._asdict() for each in self.set_aside_lines],
            "rerun": self.rerun or None,
        }
