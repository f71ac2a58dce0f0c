"""The outcome of a comparison, in words and as JSON."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from turbotools.compare import report
from turbotools.compare.difference import Difference, Grade
from turbotools.compare.tally import Reason, Tally
from turbotools.files.text import printable

KEPT_DIFFERENCES = 1000


@dataclass(frozen=True)
class Comparison:
    """The outcome. Without the option `full`, only the first `KEPT_DIFFERENCES` are kept whole."""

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

    @classmethod
    def of(
        cls, found: Iterable[Difference], tally: Tally | None = None, *, full: bool = False
    ) -> "Comparison":
        count, worst, kept = 0, None, []
        grades: Counter[Grade] = Counter()
        for count, difference in enumerate(found, 1):
            grades[difference.grade] += 1
            if worst is None or difference.rank > worst.rank:
                worst = difference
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
        )

    @property
    def same(self) -> bool:
        return self.count == 0

    @property
    def outcome(self) -> Literal["same", "different", "trouble"]:
        """The verdict in one word. To find no difference in no numbers is trouble."""
        if not self.same:
            return "different"
        return "same" if self.numbers_compared else "trouble"

    @property
    def summary(self) -> str:
        """One line: "same", or the count, the worst difference and how records were cut."""
        warnings = () if self.same else map(printable, self._reading_warnings)
        return "; ".join([report.summary(self.count, self.worst), *warnings])

    @property
    def counts(self) -> str:
        """One line: the grades, the numbers compared, and what was accepted or set aside."""
        phrases = [
            report.by_grade(self.grades),
            *report.remedies(self.remedies),
            report.numbers(self.numbers_compared, self.numbers_confirmed),
            *report.allowances(self.accepted, self.set_aside),
        ]
        return "; ".join(filter(None, phrases))

    @property
    def verdict(self) -> str:
        """The last line of a report: the summary, then the counts."""
        if self.outcome == "trouble":
            allowances = report.allowances(self.accepted, self.set_aside)
            return "; ".join([report.NOTHING_COMPARED, *allowances])
        return f"{self.summary}; {self.counts}"

    def report(self, *, colour: bool = False) -> str:
        """Return the differences that were kept, then the verdict."""
        lines = list(map(report.Listing(colour=colour).entry, self.differences))
        if self.count > len(self.differences):
            lines.append(report.more(self.count - len(self.differences)))
        return "\n".join([*lines, self.verdict, ""])

    def as_json(self) -> dict[str, object]:
        """Return the fields of `--format json`."""
        return {
            "same": self.outcome == "same",
            "numbers_compared": self.numbers_compared,
            "differences": [difference.as_json() for difference in self.differences],
            "count": self.count,
            "numbers_confirmed": self.numbers_confirmed,
            "grades": dict(self.grades),
            "accepted": dict(self.accepted),
            "set_aside": dict(self.set_aside),
            "program": self.program or None,
            "verdict": self.verdict,
        }
