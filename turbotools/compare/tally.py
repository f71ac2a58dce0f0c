"""What a comparison counts while it looks for differences."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from turbotools.compare.difference import Grade

# Why something was not compared, or was compared less strictly. `verdict.py` has the words.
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


@dataclass
class Tally:
    """The counts so far. They are complete once the last difference has been found."""

    program: str = ""  # as recognised from the printouts
    numbers_compared: int = 0
    numbers_confirmed: int | None = None  # of a scan
    accepted: Counter[Grade] = field(default_factory=Counter)
    set_aside: Counter[Reason] = field(default_factory=Counter)
    remedies: Counter[str] = field(default_factory=Counter)  # differences an option would accept
    reading_doubts: tuple[str, ...] = ()  # how a file with no line ends was cut into lines
    # The line numbers of the pairs of lines, which are recorded only if a list is given.
    partners: list[tuple[int, int]] | None = None
