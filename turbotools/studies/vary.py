"""Lists of values on the command line: `START:STOP:COUNT` and `A,B,C`."""

import re
from decimal import Decimal
from typing import NamedTuple


class Steps:
    """Evenly spaced numbers, each as a card would give it: .1:.5:5 holds 0.3 and not 0.1 + 0.2."""

    def __init__(self, start: float, stop: float, count: int) -> None:
        (a, b), (c, d) = (Decimal(repr(end)).as_integer_ratio() for end in (start, stop))
        self._first = a * d * (count - 1)
        self._step = c * b - a * d
        self._divisor = b * d * (count - 1)
        self._count = count

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: int) -> float:
        return (self._first + self._step * index) / self._divisor


class Listed(NamedTuple):
    """The words of a list. A range has START and STOP as its `values`, and a `count_text`."""

    values: list[str]
    count_text: str | None = None


def split_list(text: str) -> Listed | None:
    """Return the words of `START:STOP:COUNT` or of `A,B,C`, or None if the text is neither."""
    if ":" not in text:
        words = [word.strip() for word in text.split(",")]
        return Listed(words) if all(words) else None
    words = [word.strip() for word in text.split(":")]
    if len(words) != 3 or not all(words) or "," in text:
        return None
    return Listed(words[:2], words[2])


def count_of(text: str) -> int:
    """Return the COUNT of a range, or 0 if it is not a whole number."""
    return int(text) if re.fullmatch("[0-9]{1,18}", text) else 0
