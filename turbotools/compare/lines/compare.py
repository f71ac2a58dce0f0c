"""Comparing two pages line by line. This serves every comparison but that of a scan."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator

from turbotools.compare import excerpt, grades
from turbotools.compare.difference import Difference, Finding, Region, block
from turbotools.compare.lines.align import LineAligner, Step, steps_between
from turbotools.compare.lines.judge import LineJudge, mismatches
from turbotools.compare.options import Options
from turbotools.compare.page.page import Page, lines_with_values
from turbotools.compare.page.value_names import ValueNames
from turbotools.compare.sequences import Pair
from turbotools.compare.tally import Tally, count_other_wording, numbers_in
from turbotools.compare.tolerance import Tolerance, look_alike, size


class LineComparison:
    """The comparison of two pages. `findings` is called once, and fills in the tally."""

    def __init__(self, old: Page, new: Page, options: Options, tally: Tally) -> None:
        self._options, self._tally = options, tally
        self._whole = old, new
        self._grader = grades.ValueGrader(tally.program, new.lines)
        self._old_names, self._new_names = ValueNames(old), ValueNames(new)
        if options.numbers_only:
            old, new = lines_with_values(old), lines_with_values(new)
        self._old, self._new = old, new
        self._judge = LineJudge(old.lines, new.lines, options)

    def findings(self) -> Iterator[Finding]:
        """Yield what differs, from the top of the page down."""
        pairs, olds, news = self._pairs()
        self._count_lines(olds, news)
        steps = steps_between(self._tallied(pairs), olds, news, self._judge)
        if self._options.numbers_only:
            steps = _without_rewrapped_lines(steps, self._judge)
        for step in steps:
            if step.paired:
                yield from self._in_pair(step.olds.start, step.news.start)
            else:
                yield self._block(step.olds, step.news)

    def _pairs(self) -> tuple[Iterable[Pair], range, range]:
        """Return the pairs of lines, and the lines of each page that are compared."""
        aligner = LineAligner(self._judge)
        olds, news = range(len(self._old.lines)), range(len(self._new.lines))
        if self._old.lines == self._new.lines:
            return zip(olds, news, strict=True), olds, news
        if not self._options.excerpt:
            return aligner.pairs(olds, news), olds, news
        old_keys, new_keys = (
            [(keys.text, keys.rough) for keys in side] for side in aligner.keys(olds, news)
        )
        return excerpt.locate(old_keys, new_keys, aligner.pairs, self._judge.agree)

    def _count_lines(self, olds: range, news: range) -> None:
        tally = self._tally
        tally.numbers_compared += numbers_in(self._old.lines[olds.start : olds.stop])
        old_lines = _lines_within(self._whole[0], self._old, olds)
        new_lines = _lines_within(self._whole[1], self._new, news)
        tally.set_aside["archived_lines_outside"] += len(self._whole[0].lines) - len(old_lines)
        tally.set_aside["new_lines_outside"] += len(self._whole[1].lines) - len(new_lines)
        if self._options.numbers_only:
            count_other_wording(old_lines, new_lines, tally)

    def _tallied(self, pairs: Iterable[Pair]) -> Iterator[Pair]:
        """Yield the pairs. Record their line numbers, and count what a wide tolerance accepts."""
        tolerance, partners = Tolerance(self._options), self._tally.partners
        for i, j in pairs:
            if partners is not None:
                partners.append((self._old.line_numbers[i], self._new.line_numbers[j]))
            if tolerance.is_widened and self._old.lines[i] != self._new.lines[j]:
                old, new = self._judge.parts(i, j)
                if len(old) == len(new):
                    widened = map(tolerance.needs_widening, old[1::2], new[1::2])
                    self._tally.set_aside["wider_tolerance"] += sum(widened)
            yield i, j

    def _block(self, olds: range, news: range) -> Finding:
        old_lines = self._old.lines[olds.start : olds.stop]
        self._tally.numbers_compared -= numbers_in(old_lines)
        found = block(self._old, olds, self._new, news, full=self._options.full)
        return grades.graded_block(found, old_lines, self._new.lines[news.start : news.stop])

    def _in_pair(self, i: int, j: int) -> Iterator[Finding]:
        numbers = self._old.line_numbers[i], self._new.line_numbers[j]
        lines = self._old.lines[i], self._new.lines[j]
        parts = self._judge.parts(i, j)
        names: tuple[list[str], list[str]] | None = None
        for found in mismatches(*parts, self._options):
            was, now = found.archived, found.new
            if found.value_indexes is None:
                self._tally.numbers_compared -= 0 if found.column else numbers_in([was])
                label = f"column {found.column}" if found.column else ""
                grade = grades.text_grade((was, now), lines)
                difference = Difference("text", *numbers, was, now, label)
            else:
                names = names or (
                    self._old_names.of_line(_index(self._whole[0], self._old, i), parts[0]),
                    self._new_names.of_line(_index(self._whole[1], self._new, j), parts[1]),
                )
                old_index, new_index = found.value_indexes
                grade = self._grader.grade(names[1][new_index], was, now)
                # Only a real difference may have a scanning error to note.
                digits = look_alike(was, now) if grade == "real" else ""
                label, change = names[0][old_index], size(was, now)
                difference = Difference("value", *numbers, was, now, label, change, digits)
            difference = difference.graded(grade)
            yield Finding(
                difference,
                Region(numbers[0], numbers[0], found.archived_columns),
                Region(numbers[1], numbers[1], found.new_columns),
                grades.suggested_option(difference),
            )


def _index(whole: Page, page: Page, index: int) -> int:
    """Return the index in the whole page of a line of the page that is compared."""
    return index if page is whole else bisect_left(whole.line_numbers, page.line_numbers[index])


def _lines_within(whole: Page, page: Page, lines: range) -> list[str]:
    """Return the lines of the whole page that lie within a stretch of the page that is compared."""
    if len(lines) == len(page.lines):
        return whole.lines
    if not lines:
        return []
    return whole.lines[_index(whole, page, lines[0]) : _index(whole, page, lines[-1]) + 1]


def _without_rewrapped_lines(steps: Iterator[Step], judge: LineJudge) -> Iterator[Step]:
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
