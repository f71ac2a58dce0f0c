"""Comparing two printouts from end to end."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from turbotools.compare import report, verdict
from turbotools.compare.alignment.align import Step, align
from turbotools.compare.difference import SHOWN_LINES, Difference, Grade
from turbotools.compare.labels import Labels
from turbotools.compare.lines import LineJudge
from turbotools.compare.options import Options
from turbotools.compare.page import Page, lines_with_values, read_pages
from turbotools.compare.reading import endings, stored_lines
from turbotools.compare.tally import Tally
from turbotools.compare.tokens import split
from turbotools.compare.tolerance import look_alike, size

KEPT_DIFFERENCES = 1000
_DEFAULT = Options()
_NAMES = ("archived", "new")


@dataclass(frozen=True)
class Comparison:
    """The outcome. Without the option `full`, only the first `KEPT_DIFFERENCES` are kept whole."""

    count: int
    worst: Difference | None
    differences: tuple[Difference, ...]
    numbers_compared: int = field(default=0, compare=False)
    grades: Mapping[Grade, int] = field(default_factory=dict, compare=False)  # of `count`
    accepted: Mapping[Grade, int] = field(default_factory=dict, compare=False)
    set_aside: Mapping[str, int] = field(default_factory=dict, compare=False)
    program: str = field(default="", compare=False)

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
        )

    @property
    def same(self) -> bool:
        return self.count == 0

    @property
    def outcome(self) -> Literal["same", "different", "trouble"]:
        """The commands' verdict. To find no difference in no numbers is trouble."""
        if not self.same:
            return "different"
        return "same" if self.numbers_compared else "trouble"

    @property
    def summary(self) -> str:
        """One line: "same", or the count and the worst difference."""
        return report.summary(self.count, self.worst)

    @property
    def counts(self) -> str:
        """One line: the grades, the numbers compared, and what was accepted or set aside."""
        return "; ".join(
            filter(None, [verdict.by_grade(self.grades), verdict.numbers(self.numbers_compared)])
        )

    @property
    def verdict(self) -> str:
        """The last line of a report: the summary, then the counts."""
        if self.outcome == "trouble":
            return verdict.NOTHING_COMPARED
        return f"{self.summary}; {self.counts}"

    def report(self, *, colour: bool = False) -> str:
        """Return the differences that were kept, then the verdict."""
        lines = [report.entry(difference, colour=colour) for difference in self.differences]
        if self.count > len(self.differences):
            lines.append(f"... and {self.count - len(self.differences):,} more")
        return "\n".join([*lines, self.summary, ""])

    def as_json(self) -> dict[str, object]:
        """Return the fields of `--format json`."""
        return {
            "same": self.outcome == "same",
            "numbers_compared": self.numbers_compared,
            "differences": [difference.as_json() for difference in self.differences],
            "count": self.count,
            "grades": dict(self.grades),
            "accepted": dict(self.accepted),
            "set_aside": dict(self.set_aside),
            "program": self.program or None,
            "verdict": self.verdict,
        }


def compare(
    archived: str | bytes,
    new: str | bytes,
    options: Options = _DEFAULT,
    *,
    names: tuple[str, str] = _NAMES,
    on_difference: Callable[[Difference], None] | None = None,
) -> Comparison:
    """Compare two printouts, each given as text or as the bytes of its file.

    `on_difference` is called with every difference as it is found, also those that are not kept.
    Raises `PrintoutError`, under the printout's name, if one is binary or too large.
    """
    tally = Tally()

    def found() -> Iterator[Difference]:
        for difference in _differences(archived, new, options, names, tally):
            if on_difference:
                on_difference(difference)
            yield difference

    return Comparison.of(found(), tally, full=options.full)


def differences(
    archived: str | bytes,
    new: str | bytes,
    options: Options = _DEFAULT,
    *,
    names: tuple[str, str] = _NAMES,
) -> Iterator[Difference]:
    """Yield every difference, from the top of the page down."""
    return _differences(archived, new, options, names, Tally())


def _differences(
    archived: str | bytes, new: str | bytes, options: Options, names: tuple[str, str], tally: Tally
) -> Iterator[Difference]:
    old_lines, new_lines = stored_lines(archived, names[0]), stored_lines(new, names[1])
    if options.exact and (ends := (endings(archived), endings(new)))[0] != ends[1]:
        yield Difference("line ends", 1, 1, *ends)
    old, now = read_pages(old_lines, new_lines, options)
    del old_lines, new_lines
    if any(old.lines) != any(now.lines):
        first_lines = (next(filter(None, page.lines), "") for page in (old, now))
        yield Difference("empty", 1, 1, next(first_lines), next(first_lines))
    else:
        yield from _page_differences(old, now, options, tally)


def _page_differences(
    whole: Page, new: Page, options: Options, tally: Tally
) -> Iterator[Difference]:
    old, labels = whole, Labels(whole)
    if options.numbers_only:
        old, new = lines_with_values(old), lines_with_values(new)
    judge = LineJudge(old.lines, new.lines, options)
    steps = align(judge)
    tally.numbers_compared = sum(len(split(line)) // 2 for line in old.lines)
    for step in _unless_rewrapped(steps, judge) if options.numbers_only else steps:
        if not step.paired:
            tally.numbers_compared -= sum(len(split(old.lines[i])) // 2 for i in step.olds)
            yield _block(step, old, new)
            continue
        i, j = step.olds.start, step.news.start
        place = old.line_numbers[i], new.line_numbers[j]
        names: list[str] = []
        for was, now, value, column in judge.mismatches(i, j):
            if value is None:
                yield Difference("text", *place, was, now, f"column {column}" if column else "")
                continue
            if not names:
                index = i if old is whole else bisect_left(whole.line_numbers, place[0])
                names = labels.of_line(index, judge.parts(i, j)[0])
            yield Difference(
                "value", *place, was, now, names[value], size(was, now), look_alike(was, now)
            )


def _unless_rewrapped(steps: Iterator[Step], judge: LineJudge) -> Iterator[Step]:
    """Leave out each run of steps that only breaks the same values into other lines."""
    run: list[Step] = []

    def unless_same() -> list[Step]:
        olds = range(run[0].olds.start, run[-1].olds.stop)
        news = range(run[0].news.start, run[-1].news.stop)
        return [] if judge.same_values(olds, news) else run

    for step in steps:
        if run and step.olds.start != run[-1].olds.stop:
            yield from unless_same()
            run = []
        run.append(step)
    if run:
        yield from unless_same()


def _block(step: Step, old: Page, new: Page) -> Difference:
    def line_number(page: Page, lines: range) -> int:
        index = lines.start if lines else lines.start - 1
        return page.line_numbers[index] if index >= 0 else 0

    def first_lines(page: Page, lines: range) -> str:
        return "\n".join(page.lines[index] for index in lines[:SHOWN_LINES])

    return Difference(
        "block",
        line_number(old, step.olds),
        line_number(new, step.news),
        first_lines(old, step.olds),
        first_lines(new, step.news),
        line_counts=(len(step.olds), len(step.news)),
    )
