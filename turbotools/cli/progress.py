"""Output under a progress bar."""

import sys
from time import monotonic
from typing import Self

from turbotools.cli import console

_BAR_COLUMNS = 20
_REDRAW_SECONDS = 0.1


class Progress:
    """A bar on standard error, if that is a terminal. It is gone when the block ends."""

    def __init__(self, total: int, noun: str) -> None:
        self.total, self.noun = total, noun
        self.done = 0
        self._visible = sys.stderr.isatty()
        self._shares_the_terminal = self._visible and sys.stdout.isatty()
        self._started = self._drawn = monotonic()
        self._width = 0  # of the bar that is showing

    def __enter__(self) -> Self:
        self.advance(0)
        return self

    def __exit__(self, *_: object) -> None:
        self._erase()

    def advance(self, count: int = 1) -> None:
        """Count items as done."""
        self.done += count
        if self._visible and (not self._width or monotonic() - self._drawn > _REDRAW_SECONDS):
            self._drawn = monotonic()
            text = self._text().ljust(self._width)
            self._width = len(text)
            print("\r" + text, end="", file=sys.stderr, flush=True)

    def make_room(self) -> None:
        """Take the bar away, if standard output is about to be written over it."""
        if self._shares_the_terminal:
            self._erase()

    def print_result(self, line: str) -> None:
        """Write a line of a report."""
        self.make_room()
        console.print_result(line, flush=True)

    def print_message(self, message: str) -> None:
        """Write a message to standard error."""
        self._erase()
        console.print_message(message)

    def _text(self) -> str:
        part = self.done / max(self.total, 1)
        bar = ("#" * int(part * _BAR_COLUMNS)).ljust(_BAR_COLUMNS, "-")
        text = f"[{bar}] {int(100 * part):3}% {self.done:,}/{self.total:,} {self.noun}"
        elapsed = self._drawn - self._started
        if part and elapsed > 1:
            minutes, seconds = divmod(round(elapsed / part - elapsed), 60)
            text += f", {minutes}:{seconds:02} left"
        return text

    def _erase(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0
