"""The record of one difference."""

from typing import Literal, NamedTuple

from turbotools.compare.tolerance import Size

SHOWN_LINES = 4


class Difference(NamedTuple):
    """A value, a piece of text or a block of lines in which two printouts differ.

    For a block, `archived` and `new` hold its first `SHOWN_LINES` lines, and the line number on a
    side that has none is that of the line before the gap.
    """

    kind: Literal["value", "text", "block", "empty", "line ends"]
    archived_line: int
    new_line: int
    archived: str
    new: str
    label: str = ""
    size: Size | None = None  # if both values are numbers
    look_alike: str = ""  # the two digits, as "3/8", if the archive may have been misread
    line_counts: tuple[int, int] = (1, 1)

    @property
    def gravity(self) -> tuple[bool, float]:
        """Orders differences: values by relative size, with overflow on top; below them, text."""
        if self.kind != "value":
            return False, sum(self.line_counts)
        return True, self.size.relative if self.size else float("inf")
