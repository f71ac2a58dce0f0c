"""What a comparison counts while it looks for differences."""

from collections import Counter
from dataclasses import dataclass, field

from turbotools.compare.difference import Grade


@dataclass
class Tally:
    """The counts so far. They are complete once the last difference has been found."""

    program: str = ""  # as recognised from the printouts
    numbers_compared: int = 0
    numbers_different: int = 0
    accepted: Counter[Grade] = field(default_factory=Counter)
    set_aside: Counter[str] = field(default_factory=Counter)  # by a phrase of `verdict.py`
