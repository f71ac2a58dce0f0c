"""What a comparison counts while it looks for differences."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from turbotools.compare.difference import Difference, Grade
from turbotools.compare.page.page import Page
from turbotools.compare.signatures import has_result_wording
from turbotools.compare.tokens import line_wording, split

# Why something was not compared, or was compared less strictly. `report.py` has the words.
Reason = Literal[
    "banner_lines",
    "ignored_lines",
    "archived_lines_outside",
    "new_lines_outside",
    "wording_lines",
    "message_lines",
    "rejoined_lines",
    "mended_numbers",
    "paired_by_label",
    "wider_tolerance",
    "changed_inputs",
]
Side = Literal["archived", "new"]
_NINES = bytes.maketrans(b"012345678", b"999999999")


class SetAside(NamedTuple):
    """A line that was not compared, or whose wording was not."""

    side: Side
    line: int  # in the file
    reason: Reason
    text: str


class Accepted(NamedTuple):
    """A difference that was let pass, and the grade or the reason under which it is counted."""

    difference: Difference
    reason: Grade | Reason

    def as_json(self) -> dict[str, object]:
        found, size = self.difference, self.difference.size
        added = {"accepted_as": self.reason, "bound": found.bound or None}
        return found.as_json() | added | {"relative": min(size.relative, 1e300) if size else None}


@dataclass
class Tally:
    """The counts so far. They are complete once the last difference has been found."""

    program: str = ""  # as recognised from the printouts
    numbers_compared: int = 0
    numbers_confirmed: int | None = None  # of a scan
    accepted: Counter[Grade] = field(default_factory=Counter)
    set_aside: Counter[Reason] = field(default_factory=Counter)
    remedies: Counter[str] = field(default_factory=Counter)  # differences an option would accept
    reading_warnings: tuple[str, ...] = ()  # how a file with no line ends was cut into lines
    # The line numbers of the pairs of lines, which are recorded only if a list is given.
    partners: list[tuple[int, int]] | None = None
    accepted_differences: list[Accepted] = field(default_factory=list)
    set_aside_lines: list[SetAside] = field(default_factory=list)
    storage_fault: Difference | None = None  # why a part of a page cannot be compared

    def accept(self, difference: Difference, reason: Reason | None = None) -> None:
        """Record a difference that a tolerance accepts or, with no reason, that its grade does."""
        if reason:
            self.set_aside[reason] += 1
        else:
            self.accepted[difference.grade] += 1
        self.accepted_differences.append(Accepted(difference, reason or difference.grade))

    def put_aside(self, reason: Reason, side: Side, page: Page, indexes: Iterable[int]) -> None:
        """Count and quote some lines of a page."""
        self.set_aside[reason] += self.quote(reason, side, page, indexes)

    def quote(self, reason: Reason, side: Side, page: Page, indexes: Iterable[int]) -> int:
        """Quote some lines of a page, and return how many."""
        lines = [
            SetAside(side, page.line_numbers[k], reason, page.lines[k].strip())
            for k in sorted(indexes)
        ]
        self.set_aside_lines += lines
        return len(lines)

    def put_outside(self, old: Page, olds: range, new: Page, news: range) -> None:
        """Set aside what lies before and after the stretches that are compared."""
        old_rest, new_rest = (
            [k for k in range(len(page.lines)) if k not in inside]
            for page, inside in ((old, olds), (new, news))
        )
        self.put_aside("archived_lines_outside", "archived", old, old_rest)
        self.put_aside("new_lines_outside", "new", new, new_rest)


def numbers_in(lines: Iterable[str]) -> int:
    """Count the numbers. Numbers that touch count singly, and stars count as none."""
    # Lines that differ only in their digits hold equally many, and a page has few such shapes.
    shapes = Counter(line.encode(errors="replace").translate(_NINES) for line in lines)
    return sum(
        count * max(value.count("."), "9" in value)
        for shape, count in shapes.items()
        for value in split(shape.decode())[1::2]
    )


def count_other_wording(
    stretches: tuple[tuple[Page, Iterable[int]], tuple[Page, Iterable[int]]],
    tally: Tally,
    *,
    as_read: Callable[[str], str] = str,
    messages_apart: bool = True,
) -> None:
    """Quote the lines whose wording the other page lacks. Count those of the page that has more."""
    old, new = (
        {k: line_wording(as_read(page.lines[k])).replace("\0", "") for k in inside}
        for page, inside in stretches
    )
    sides: tuple[Side, Side] = "archived", "new"
    messages = lines = 0
    for side, (page, _), own, others in zip(sides, stretches, (old, new), (new, old), strict=True):
        unmatched, lacking = Counter(others.values()), set()
        for index, text in own.items():
            unmatched[text] -= 1
            if text and unmatched[text] < 0:
                lacking.add(index)
        told = {k for k in lacking if messages_apart and has_result_wording(page.lines[k])}
        messages = max(messages, tally.quote("message_lines", side, page, told))
        tally.quote("wording_lines", side, page, lacking - told)
        lines = max(lines, len(lacking))
    tally.set_aside["message_lines"] += messages
    tally.set_aside["wording_lines"] += lines - messages
