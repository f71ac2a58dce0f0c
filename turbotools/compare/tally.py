"""What a comparison counts while it looks for differences."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from turbotools.compare.difference import Grade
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
]
_NINES = bytes.maketrans(b"012345678", b"999999999")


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
    old_lines: Iterable[str], new_lines: Iterable[str], tally: Tally, *, messages_apart: bool = True
) -> None:
    """Count the lines whose wording the other page lacks, on the page that has more of them."""
    examples: dict[str, str] = {}

    def wordings(lines: Iterable[str]) -> Counter[str]:
        found: Counter[str] = Counter()
        for line in lines:
            if text := line_wording(line).replace("\0", ""):
                examples.setdefault(text, line)
                found[text] += 1
        return found

    old, new = wordings(old_lines), wordings(new_lines)
    sides = old - new, new - old
    messages = max(
        sum(
            count
            for text, count in side.items()
            if messages_apart and has_result_wording(examples[text])
        )
        for side in sides
    )
    tally.set_aside["message_lines"] += messages
    tally.set_aside["wording_lines"] += max(side.total() for side in sides) - messages
