"""Comparing a scan with a new page, value by value."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import Literal

from turbotools.compare import grades
from turbotools.compare.difference import Difference, Finding, Grade, block
from turbotools.compare.options import Options
from turbotools.compare.page.page import Page
from turbotools.compare.scan import titles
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

    def __init__(self, old: Page, new: Page, options: Options, tally: Tally) -> None:
        self._old, self._new, self._options, self._tally = old, new, options, tally
        self._judge = judge = ItemJudge(
            items_of(old, numbers_only=options.numbers_only),
            items_of(new, numbers_only=options.numbers_only),
            options,
        )
        self._grader = grades.ValueGrader(tally.program, new.lines)
        self._matching = match(judge, is_excerpt=options.excerpt)
        partners = self._matching.partners
        unequal = {i: j for i, j in partners.items() if not judge.state_the_same(i, j)}
        named = [*unequal.values(), *(partners[i] for i in self._matching.moved)]
        self._names = names_of(new, judge.new, named)
        self._grades = {i: self._grade_by_size(i, j) for i, j in unequal.items()}
        self._misreads = self._find_misreads()

    def findings(self) -> list[Finding]:
        """Return what differs, from the top of the archive down, and then the misread values."""
        old, new, judge = self._old, self._new, self._judge
        old_lines = lines_inside(old, judge.archived, self._matching.olds, new, judge.new)
        new_lines = lines_inside(new, judge.new, self._matching.news, old, judge.archived)
        found = [*self._in_pairs(), *self._unpaired()]
        if not self._options.numbers_only:
            found += titles.findings(old, old_lines, new, new_lines)
        self._count_values()
        self._count_lines(old_lines, new_lines)

        def order(finding: Finding) -> tuple[bool, int]:
            return finding.difference.grade == "misread", finding.difference.archived_line

        return sorted(found, key=order)

    def _grade_by_size(self, i: int, j: int) -> Grade:
        if not (self._judge.archived[i].is_number and self._judge.is_fully_read(i, j)):
            return "real"
        return self._grader.grade(self._names[j], *self._judge.values(i, j))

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
            elif grade == "real" and neighbours_agree(items, i, acceptable):
                misreads[i] = misread_character(was, now, partial(self._accepts, partners[i], now))
        return {i: misread for i, misread in misreads.items() if misread}

    def _accepts(self, j: int, new: str, reading: str) -> bool:
        if self._judge.tolerance.accepts(reading, new):
            return True
        return self._grader.grade(self._names[j], reading, new) != "real"

    def _is_confirmed(self, i: int) -> bool:
        return self._grades.get(i) != "real" and i not in self._misreads

    def _in_pairs(self) -> Iterator[Finding]:
        for i, j in self._matching.partners.items():
            old, new = self._judge.archived[i], self._judge.new[j]
            lines = self._line_numbers(i, j)
            if i in self._grades and old.is_number:
                difference = self._value_difference(i, j, lines)
            elif i in self._grades:
                difference = Difference("text", *lines, old.text, new.text, self._names[j])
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

    def _value_difference(self, i: int, j: int, lines: tuple[int, int]) -> Difference:
        was, now = self._judge.values(i, j)
        name, misread = self._names[j], self._misreads.get(i, "")
        is_damaged = self._judge.archived[i].damaged or self._judge.new[j].damaged
        change = None if is_damaged else size(was, now)
        difference = Difference("value", *lines, was, now, name, change, misread)
        return difference.graded("misread" if misread else self._grades[i])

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
        if judge.tolerance.is_widened:
            agreeing = (judge.values(i, j) for i, j in pairs if i not in self._grades)
            widened = (judge.tolerance.needs_widening(*values) for values in agreeing)
            tally.set_aside["wider_tolerance"] += sum(widened)
        if tally.partners is not None:
            tally.partners += (self._line_numbers(i, j) for i, j in pairs)

    def _count_lines(self, olds: range, news: range) -> None:
        old, new, tally = self._old.lines, self._new.lines, self._tally
        tally.set_aside["archived_lines_outside"] += len(old) - len(olds)
        tally.set_aside["new_lines_outside"] += len(new) - len(news)
        count_other_wording(
            titles.as_read(old[olds.start : olds.stop]),
            titles.as_read(new[news.start : news.stop]),
            tally,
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
