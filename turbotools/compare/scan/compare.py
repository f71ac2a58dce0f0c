"""Comparing a scan with a new page, value by value."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import Literal

from turbotools.compare import grades
from turbotools.compare.difference import Difference, Finding, block
from turbotools.compare.echo.judge import InputJudge
from turbotools.compare.echo.read import Echo
from turbotools.compare.options import Options
from turbotools.compare.page.page import Page
from turbotools.compare.scan import wording
from turbotools.compare.scan.align import lines_inside, match
from turbotools.compare.scan.items import Item, items_of, names_of, region_of
from turbotools.compare.scan.judge import ItemJudge
from turbotools.compare.scan.misreads import inner_digit, misread_character, neighbours_agree
from turbotools.compare.sequences import longest_chain
from turbotools.compare.tally import Tally, count_other_wording
from turbotools.compare.tolerance import size

_FEWEST_ITEMS_IN_BLOCK = 20
_FEWEST_LINES_IN_BLOCK = 4


class ScanComparison:
    """The comparison of two pages. `findings` is called once, and fills in the tally."""

    def __init__(
        self, old: Page, new: Page, options: Options, tally: Tally, inputs: InputJudge
    ) -> None:
        self._old, self._new, self._options, self._tally = old, new, options, tally
        self._judge = judge = ItemJudge(
            items_of(old, numbers_only=options.numbers_only),
            items_of(new, numbers_only=options.numbers_only),
            options,
        )
        self._grader = grades.ValueGrader(tally.program, new)
        self._matching = match(judge, is_excerpt=options.excerpt)
        partners = self._matching.partners
        unequal = {i: j for i, j in partners.items() if not judge.state_the_same(i, j)}
        self._inputs = inputs
        tolerated = {i: j for i, j in partners.items() if i not in unequal and self._is_named(i, j)}
        named = [*unequal.values(), *tolerated.values()]
        named += (partners[i] for i in self._matching.moved)
        self._names = names_of(new, judge.new, named)
        judged = {i: self._judged(i, j, i in tolerated) for i, j in (unequal | tolerated).items()}
        self._differences = {i: difference for i, difference in judged.items() if difference}
        self._grades = {i: difference.grade for i, difference in self._differences.items()}
        self._misreads = self._find_misreads()

    def findings(self) -> list[Finding]:
        """Return what differs, from the top of the archive down, and then the misread values."""
        old, new, judge = self._old, self._new, self._judge
        old_lines = lines_inside(old, judge.archived, self._matching.olds, new, judge.new)
        new_lines = lines_inside(new, judge.new, self._matching.news, old, judge.archived)
        found = [*self._in_pairs(), *self._unpaired()]
        in_words: list[Finding] = []
        if not self._options.numbers_only:
            pairs = self._matching.partners.items()
            lines = {judge.archived[i].line: judge.new[j].line for i, j in pairs}
            in_words += wording.findings(old, old_lines, new, new_lines, lines)
        self._count_values()
        self._count_lines(old_lines, new_lines, [each.difference for each in in_words])

        def order(finding: Finding) -> tuple[bool, int]:
            return finding.difference.grade == "misread", finding.difference.archived_line

        return sorted(found + in_words, key=order)

    def _echo(self, j: int) -> Echo | None:
        item = self._judge.new[j]
        return self._inputs.at(self._new.line_numbers[item.line], (item.start, item.end))

    def _is_named(self, i: int, j: int) -> bool:
        """Whether two values that agree are unlike inputs, or need the tolerance widened."""
        (was, now), tolerance = self._judge.values(i, j), self._judge.tolerance
        if was == now or not self._judge.new[j].is_number:
            return False
        return bool(self._echo(j)) or (tolerance.is_widened and tolerance.needs_widening(was, now))

    def _judged(self, i: int, j: int, is_tolerated: bool) -> Difference | None:
        """Return the difference of two items, graded by its size, or None if it does not stand."""
        old, new = self._judge.archived[i], self._judge.new[j]
        lines, name = self._line_numbers(i, j), self._names[j]
        if not old.is_number:
            return Difference("text", *lines, old.text, new.text, name)
        was, now = self._judge.values(i, j)
        change = None if old.damaged or new.damaged else size(was, now)
        difference = Difference("value", *lines, was, now, name, change)
        if not self._judge.is_fully_read(i, j):
            return difference
        if echo := self._echo(j):
            return self._inputs.judged(difference, echo)
        grade, bound = self._grader.grade(name, was, now, lines[1])
        if is_tolerated:
            self._tally.accept(difference.graded(grade), "wider_tolerance")
        return None if is_tolerated else difference._replace(grade=grade, bound=bound)

    def _find_misreads(self) -> dict[int, str]:
        """Return the misread characters of each value that seems to have been misread."""
        items, partners = self._judge.archived, self._matching.partners
        equal = {i: i not in self._grades for i in partners}
        acceptable = {i: self._grades.get(i) != "real" for i in partners}
        misreads = {}
        for i, grade in self._grades.items():
            if not items[i].is_number:
                continue
            was, now = self._judge.values(i, partners[i])
            if grade == "round_off" and neighbours_agree(items, i, equal):
                misreads[i] = inner_digit(was, now)
            elif (
                grade == "real"
                and not self._judge.state_the_same(i, partners[i])
                and neighbours_agree(items, i, acceptable)
            ):
                misreads[i] = misread_character(was, now, partial(self._accepts, partners[i], now))
        return {i: misread for i, misread in misreads.items() if misread}

    def _accepts(self, j: int, new: str, reading: str) -> bool:
        if self._judge.tolerance.accepts(reading, new):
            return True
        line = self._new.line_numbers[self._judge.new[j].line]
        return self._grader.grade(self._names[j], reading, new, line)[0] != "real"

    def _is_confirmed(self, i: int) -> bool:
        return self._grades.get(i) != "real" and i not in self._misreads

    def _in_pairs(self) -> Iterator[Finding]:
        for i, j in self._matching.partners.items():
            old, new = self._judge.archived[i], self._judge.new[j]
            lines = self._line_numbers(i, j)
            if misread := self._misreads.get(i):
                difference = self._differences[i]._replace(look_alike=misread, grade="misread")
            elif i in self._differences:
                difference = self._differences[i]
            elif i in self._matching.moved and not self._is_typeset_formula(old):
                was, now = (
                    " = ".join(filter(None, (each.label, each.text))) for each in (old, new)
                )
                name = f"{self._names[j]}, in another place or under another label"
                difference = Difference("text", *lines, was, now, name).graded("wording")
            else:
                continue
            yield Finding(difference, region_of(self._old, old), region_of(self._new, new))

    def _unpaired(self) -> Iterator[Finding]:
        """Yield what the new page lacks, and then what the archive lacks."""
        old, new, judge, matching = self._old, self._new, self._judge, self._matching
        in_new = {i: judge.new[j].line for i, j in matching.partners.items()}
        for lines, after, item, name in _left_over(old, judge.archived, matching.olds, in_new):
            if item is None:
                yield block(old, lines, new, range(after + 1, after + 1), full=self._options.full)
            else:
                numbers = old.line_numbers[item.line], new.line_number(after)
                difference = Difference(_kind(item), *numbers, item.text, "", name)
                yield Finding(difference, region_of(old, item), None)
        in_old = {j: judge.archived[i].line for i, j in matching.partners.items()}
        for lines, after, item, name in _left_over(new, judge.new, matching.news, in_old):
            if item is None:
                yield block(old, range(after + 1, after + 1), new, lines, full=self._options.full)
            else:
                numbers = old.line_number(after), new.line_numbers[item.line]
                difference = Difference(_kind(item), *numbers, "", item.text, name)
                yield Finding(difference, None, region_of(new, item))

    def _line_numbers(self, i: int, j: int) -> tuple[int, int]:
        old, new = self._judge.archived[i], self._judge.new[j]
        return self._old.line_numbers[old.line], self._new.line_numbers[new.line]

    def _is_typeset_formula(self, item: Item) -> bool:
        """LaTeX gives a fraction in the order of reading, and not line by line."""
        return "\\frac" in self._old.lines[item.line]

    def _count_values(self) -> None:
        judge, tally = self._judge, self._tally
        pairs = [(i, j) for i, j in self._matching.partners.items() if judge.new[j].is_number]
        verdicts = [self._is_confirmed(i) for i, j in pairs if "*" not in judge.new[j].text]
        tally.numbers_compared, tally.numbers_confirmed = len(verdicts), sum(verdicts)
        tally.set_aside["mended_numbers"] += sum(
            judge.archived[i].mended or judge.new[j].mended for i, j in pairs
        )
        in_place = [pair for pair in pairs if pair[0] not in self._matching.moved]
        tally.set_aside["paired_by_label"] += len(in_place) - len(longest_chain(in_place))
        if tally.partners is not None:
            tally.partners += (self._line_numbers(i, j) for i, j in pairs)

    def _count_lines(self, olds: range, news: range, reported: list[Difference]) -> None:
        """Count the lines that were left out or overlooked. One that is reported is neither."""
        old, new = self._old, self._new
        self._tally.put_outside(old, olds, new, news)
        in_old = {each.archived_line for each in reported if each.archived}
        in_new = {each.new_line for each in reported if each.new}
        count_other_wording(
            (
                (old, [k for k in olds if old.line_numbers[k] not in in_old]),
                (new, [k for k in news if new.line_numbers[k] not in in_new]),
            ),
            self._tally,
            as_read=wording.as_read,
            messages_apart=self._options.numbers_only,
        )


def _kind(item: Item) -> Literal["value", "text"]:
    return "value" if item.is_number else "text"


def _left_over(
    page: Page, items: list[Item], inside: range, partner_lines: dict[int, int]
) -> Iterator[tuple[range, int, Item | None, str]]:
    """Yield the lines, the other page's line before them, and the item (None for a block) and name.

    An ordinal without a partner belongs to a damaged heading, and is not reported.
    """
    stretches = [
        alone
        for paired, group in groupby(inside, partner_lines.__contains__)
        if not paired and (alone := [index for index in group if items[index].kind != "ordinal"])
    ]
    singles = (index for alone in stretches if not _is_block(items, alone) for index in alone)
    names = names_of(page, items, singles)
    with_partner = sorted(partner_lines)
    for alone in stretches:
        before = bisect_left(with_partner, alone[0])
        after = partner_lines[with_partner[before - 1]] if before else -1
        lines = range(items[alone[0]].line, items[alone[-1]].line + 1)
        if _is_block(items, alone):
            yield lines, after, None, ""
        else:
            yield from ((lines, after, items[index], names[index]) for index in alone)


def _is_block(items: list[Item], alone: list[int]) -> bool:
    """Whether the items are many. Lines that OCR took apart, one item to each, make no block."""
    lines = len({items[index].line for index in alone})
    return len(alone) >= _FEWEST_ITEMS_IN_BLOCK and _FEWEST_LINES_IN_BLOCK <= lines < len(alone)
