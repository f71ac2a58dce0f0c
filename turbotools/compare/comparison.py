"""Comparing two printouts from end to end."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from turbotools.compare import report
from turbotools.compare.alignment.align import Step, align
from turbotools.compare.difference import SHOWN_LINES, Difference
from turbotools.compare.labels import Labels
from turbotools.compare.lines import LineJudge
from turbotools.compare.options import Options
from turbotools.compare.page import Page, lines_with_values, read_pages
from turbotools.compare.reading import endings, stored_lines
from turbotools.compare.tolerance import look_alike, size

KEPT_DIFFERENCES = 1000
_DEFAULT = Options()
_NAMES = ("archived", "new")


@dataclass(frozen=True)
class Comparison:
    """The outcome. It stays small, since only the first `KEPT_DIFFERENCES` are kept whole."""

    count: int
    worst: Difference | None
    differences: tuple[Difference, ...]

    @classmethod
    def of(cls, found: Iterable[Difference]) -> "Comparison":
        count, worst, kept = 0, None, []
        for count, difference in enumerate(found, 1):
            if worst is None or difference.gravity > worst.gravity:
                worst = difference
            if count <= KEPT_DIFFERENCES:
                kept.append(difference)
        return cls(count, worst, tuple(kept))

    @property
    def same(self) -> bool:
        return self.count == 0

    @property
    def summary(self) -> str:
        """One line: "same", or the count and the worst difference."""
        return report.summary(self.count, self.worst)

    def report(self, *, colour: bool = False) -> str:
        """Return the differences that were kept, then the summary."""
        lines = [report.entry(difference, colour=colour) for difference in self.differences]
        if self.count > len(self.differences):
            lines.append(f"... and {self.count - len(self.differences):,} more")
        return "\n".join([*lines, self.summary, ""])


def compare(
    archived: str | bytes,
    new: str | bytes,
    options: Options = _DEFAULT,
    *,
    names: tuple[str, str] = _NAMES,
) -> Comparison:
    """Compare two printouts, each given as text or as the bytes of its file.

    Raises `PrintoutError`, under the printout's name, if one is binary or too large.
    """
    return Comparison.of(differences(archived, new, options, names=names))


def differences(
    archived: str | bytes,
    new: str | bytes,
    options: Options = _DEFAULT,
    *,
    names: tuple[str, str] = _NAMES,
) -> Iterator[Difference]:
    """Yield every difference, from the top of the page down."""
    old_lines, new_lines = stored_lines(archived, names[0]), stored_lines(new, names[1])
    if options.exact and (ends := (endings(archived), endings(new)))[0] != ends[1]:
        yield Difference("line ends", 1, 1, *ends)
    if old_lines == new_lines:
        return
    old, now = read_pages(old_lines, new_lines, options)
    del old_lines, new_lines
    if any(old.lines) != any(now.lines):
        first_lines = (next(filter(None, page.lines), "") for page in (old, now))
        yield Difference("empty", 1, 1, next(first_lines), next(first_lines))
    else:
        yield from _page_differences(old, now, options)


def _page_differences(whole: Page, new: Page, options: Options) -> Iterator[Difference]:
    old, labels = whole, Labels(whole)
    if options.numbers_only:
        old, new = lines_with_values(old), lines_with_values(new)
    judge = LineJudge(old.lines, new.lines, options)
    steps = align(judge)
    for step in _unless_rewrapped(steps, judge) if options.numbers_only else steps:
        if not step.paired:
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
