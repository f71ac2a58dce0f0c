"""Comparing two pages line by line. This serves every comparison but that of a scan."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from heapq import merge
from typing import NamedTuple

from turbotools.compare import excerpt, grades
from turbotools.compare.difference import Difference, Finding, Region, block
from turbotools.compare.echo.judge import InputJudge
from turbotools.compare.lines.align import LineAligner, Step, steps_between
from turbotools.compare.lines.judge import LineJudge, Mismatch, mismatches
from turbotools.compare.options import Options
from turbotools.compare.page.page import Page, lines_with_values
from turbotools.compare.page.value_names import ValueNames
from turbotools.compare.sequences import Pair
from turbotools.compare.tally import Tally, count_other_wording, numbers_in
from turbotools.compare.tokens import Parts, Span, spans, split
from turbotools.compare.tolerance import Tolerance, look_alike, size


class _Rewrapped(NamedTuple):
    """Two stretches that break the same values into other lines."""

    olds: range
    news: range


class LineComparison:
    """The comparison of two pages. `findings` is called once, and fills in the tally."""

    def __init__(
        self, old: Page, new: Page, options: Options, tally: Tally, inputs: InputJudge
    ) -> None:
        self._options, self._tally, self._inputs = options, tally, inputs
        self._tolerance = Tolerance(options)
        self._whole = old, new
        self._grader = grades.ValueGrader(tally.program, new)
        self._old_names, self._new_names = ValueNames(old), ValueNames(new)
        if options.numbers_only:
            old, new = lines_with_values(old), lines_with_values(new)
        self._old, self._new = old, new
        self._judge = LineJudge(old.lines, new.lines, options)

    def findings(self) -> Iterator[Finding]:
        """Yield what differs, from the top of the page down."""
        pairs, olds, news = self._pairs()
        self._count_lines(olds, news)
        steps = steps_between(self._recorded(pairs), olds, news, self._needs_no_look)
        for step in _with_rewrapped(steps, self._judge) if self._options.numbers_only else steps:
            if isinstance(step, _Rewrapped):
                yield from self._in_rewrapped(step)
            elif step.paired:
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
        old, new = self._whole
        olds, news = _within(old, self._old, olds), _within(new, self._new, news)
        tally.put_outside(old, olds, new, news)
        if self._options.numbers_only:
            count_other_wording(((old, olds), (new, news)), tally)

    def _recorded(self, pairs: Iterable[Pair]) -> Iterator[Pair]:
        """Yield the pairs, and record their line numbers if that is wanted."""
        for i, j in pairs:
            if self._tally.partners is not None:
                self._tally.partners.append((self._old.line_numbers[i], self._new.line_numbers[j]))
            yield i, j

    def _needs_no_look(self, i: int, j: int) -> bool:
        """Whether two lines agree, and hold no value that must be named although it is accepted."""
        return self._judge.agree(i, j) and not any(self._tolerated(i, j))

    def _tolerated(self, i: int, j: int) -> Iterator[Mismatch]:
        """Yield the unlike values within the tolerance that are inputs, or need it widened."""
        if self._old.lines[i].lstrip() == self._new.lines[j].lstrip() or self._options.exact:
            return
        line = self._new.line_numbers[j]
        if not (self._tolerance.is_widened or self._inputs.in_line(line)):
            return
        old, new = self._judge.parts(i, j)
        for k, columns in _paired_values(old, new):
            was, now = old[2 * k[0] + 1].strip(), new[2 * k[1] + 1].strip()
            if self._must_be_named(was, now, line, columns[1]):
                yield Mismatch(was, now, *columns, k)

    def _must_be_named(self, was: str, now: str, new_line: int, new_columns: Span) -> bool:
        is_input = was != now and self._inputs.at(new_line, new_columns)
        return (self._tolerance.accepts if is_input else self._tolerance.needs_widening)(was, now)

    def _in_rewrapped(self, lines: _Rewrapped) -> Iterator[Finding]:
        """Judge the values that are only within the tolerance, as those of a pair of lines are."""
        olds = _values(self._whole[0], self._old, lines.olds, self._old_names)
        news = _values(self._whole[1], self._new, lines.news, self._new_names)
        for (was, label, i, old), (now, name, j, new) in zip(olds, news, strict=True):
            if self._must_be_named(was, now, j, new):
                found = Mismatch(was, now, old, new)
                difference = Difference("value", i, j, was, now, label, size(was, now))
                if graded := self._graded(difference, name, found, is_tolerated=True):
                    regions = Region(i, i, old), Region(j, j, new)
                    yield Finding(graded, *regions, grades.suggested_option(graded))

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
        tolerated = list(self._tolerated(i, j))
        unlike = [] if self._judge.agree(i, j) else list(mismatches(*parts, self._options))
        for found in merge(unlike, tolerated, key=lambda each: each.archived_columns):
            was, now = found.archived, found.new
            if found.value_indexes is None:
                self._tally.numbers_compared -= 0 if found.column else numbers_in([was])
                label = f"column {found.column}" if found.column else ""
                difference = Difference("text", *numbers, was, now, label)
                difference = difference.graded(grades.text_grade((was, now), lines))
            else:
                names = names or (
                    self._old_names.of_line(_index(self._whole[0], self._old, i), parts[0]),
                    self._new_names.of_line(_index(self._whole[1], self._new, j), parts[1]),
                )
                label, name = (each[k] for each, k in zip(names, found.value_indexes, strict=True))
                difference = Difference("value", *numbers, was, now, label, size(was, now))
                graded = self._graded(difference, name, found, found in tolerated)
                if graded is None:
                    continue
                difference = graded
            yield Finding(
                difference,
                Region(numbers[0], numbers[0], found.archived_columns),
                Region(numbers[1], numbers[1], found.new_columns),
                grades.suggested_option(difference),
            )

    def _graded(
        self, difference: Difference, name: str, found: Mismatch, is_tolerated: bool
    ) -> Difference | None:
        """Return the difference of two values with its grade, or None if it does not stand."""
        was, now, line = difference.archived, difference.new, difference.new_line
        if echo := self._inputs.at(line, found.new_columns):
            return self._inputs.judged(difference, echo)
        grade, bound = self._grader.grade(name, was, now, line)
        # Only a real difference may have a scanning error to note.
        digits = look_alike(was, now) if grade == "real" else ""
        difference = difference._replace(look_alike=digits, grade=grade, bound=bound)
        if is_tolerated:
            self._tally.accept(difference._replace(look_alike="", bound=""), "wider_tolerance")
        return None if is_tolerated else difference


def _paired_values(old: Parts, new: Parts) -> Iterator[tuple[Pair, tuple[Span, Span]]]:
    """Yield the indexes and columns of the values of two lines that stand for each other."""
    olds, news = list(enumerate(spans(old))), list(enumerate(spans(new)))
    if len(olds) != len(news):  # a blank in a name, as in STAGE 1, makes one more integer
        olds = [(k, span) for k, span in olds if "." in old[2 * k + 1]]
        news = [(k, span) for k, span in news if "." in new[2 * k + 1]]
    if len(olds) == len(news):
        for (k, old_span), (m, new_span) in zip(olds, news, strict=True):
            yield (k, m), (old_span, new_span)


def _values(
    whole: Page, page: Page, lines: range, names: ValueNames
) -> Iterator[tuple[str, str, int, Span]]:
    """Yield each value of some lines, with its name, its line in the file and its columns."""
    for index in lines:
        parts, number = split(page.lines[index]), page.line_numbers[index]
        labels = names.of_line(_index(whole, page, index), parts)
        for text, label, columns in zip(parts[1::2], labels, spans(parts), strict=True):
            yield text.strip(), label, number, columns


def _index(whole: Page, page: Page, index: int) -> int:
    """Return the index in the whole page of a line of the page that is compared."""
    return index if page is whole else bisect_left(whole.line_numbers, page.line_numbers[index])


def _within(whole: Page, page: Page, lines: range) -> range:
    """Return the lines of the whole page that lie within a stretch of the page that is compared."""
    if len(lines) == len(page.lines):
        return range(len(whole.lines))
    if not lines:
        return range(0)
    return range(_index(whole, page, lines[0]), _index(whole, page, lines[-1]) + 1)


def _with_rewrapped(steps: Iterator[Step], judge: LineJudge) -> Iterator[Step | _Rewrapped]:
    """Join each run of steps that only breaks the same values into other lines."""
    run: list[Step] = []

    def joined() -> Iterable[Step | _Rewrapped]:
        olds = range(run[0].olds.start, run[-1].olds.stop)
        news = range(run[0].news.start, run[-1].news.stop)
        is_rewrapped = not all(step.paired for step in run) and judge.same_values(olds, news)
        return [_Rewrapped(olds, news)] if is_rewrapped else run

    for step in steps:
        if run and step.olds.start != run[-1].olds.stop:
            yield from joined()
            run = []
        run.append(step)
    if run:
        yield from joined()
