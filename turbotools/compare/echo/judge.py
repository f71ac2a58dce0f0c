"""Judging an archived value that is an echoed input. It was only stored, so it cannot drift."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from turbotools.compare.difference import Difference
from turbotools.compare.echo.read import Echo, echoes_of, targets_of
from turbotools.compare.options import Options
from turbotools.compare.page.page import Page
from turbotools.compare.tally import Tally
from turbotools.compare.tolerance import Tolerance, read_number

SINGLE_PRECISION = 2**-20  # IBM's keeps at least 21 bits
_BOUND_IN_WORDS = "0.0001%, for an input"


class DeckInputs(NamedTuple):
    """The deck that gave the new printout."""

    value_of: Callable[[Echo], float | None]
    last_digit_given: bool = False  # the user asked for it, so even one unit holds for inputs


class InputJudge:
    """Knows which values of the new page are inputs."""

    def __init__(self, new: Page, options: Options, tally: Tally, deck: DeckInputs | None) -> None:
        self._new, self._options, self._tally, self._deck = new, options, tally, deck
        # With a deck to go by, only a tolerance that the user has asked for holds.
        holds = deck is None or deck.last_digit_given or options.last_digit != 1
        self._tolerance = Tolerance(options if holds else replace(options, last_digit=0))

    @cached_property
    def _by_line(self) -> dict[int, list[Echo]]:
        by_line: dict[int, list[Echo]] = {}
        for echo in (*echoes_of(self._new, self._tally.program), *self._targets_asked_for()):
            by_line.setdefault(echo.line, []).append(echo)
        return by_line

    def _targets_asked_for(self) -> list[Echo]:
        """Return the results that the deck asks for, and that the new page shows as it asks."""
        if self._deck is None:
            return []
        targets = targets_of(self._new, self._tally.program)
        return [each for each in targets if _shows(each, self._deck.value_of(each))]

    def in_line(self, line: int) -> list[Echo]:
        """Return the echoes in a line of the new page, by its number in the file."""
        return self._by_line.get(line, [])

    def at(self, line: int, columns: tuple[int, int]) -> Echo | None:
        start, end = columns
        overlapping = (e for e in self.in_line(line) if e.columns[0] < end and start < e.columns[1])
        return next(overlapping, None)

    def judged(self, difference: Difference, echo: Echo) -> Difference | None:
        """Return the difference of two unlike echoes with its input and grade, if it stands.

        One that a tolerance accepts is recorded in the tally.
        """
        old, new = read_number(difference.archived), read_number(difference.new)
        given = self._given(echo)
        difference = difference._replace(echo=echo, deck_value=given, grade="real")
        if old is None or new is None or self._options.exact:
            return difference
        # Without the deck, the input may lie anywhere within the rounding of the new page.
        value, doubt = (float(new.value), echo.half_unit) if given is None else (given, 0.0)
        room = float(old.unit) / 2 + doubt + SINGLE_PRECISION * abs(value)
        is_exact = not old.unit or (old.has_exponent and not old.value)
        fits = old.value == new.value or (not is_exact and abs(float(old.value) - value) <= room)
        texts = difference.archived, difference.new
        rounded = difference._replace(grade="round_off", bound=_BOUND_IN_WORDS)
        if fits and (given is not None or old.value == new.value or old.unit != new.unit):
            is_within = Tolerance(self._options).accepts(*texts)
            return None if is_within else rounded
        if self._tolerance.accepts(*texts):
            self._tally.accept(difference, "changed_inputs")
            return None
        return rounded if fits else difference

    def _given(self, echo: Echo) -> float | None:
        """Return the deck's value. A default that is on no card is taken as it is printed."""
        if self._deck is None or echo.value is None:
            return None
        given = self._deck.value_of(echo)
        return given if _shows(echo, given) else echo.value


def _shows(echo: Echo, given: float | None) -> bool:
    if given is None or echo.value is None:
        return False
    return abs(given - echo.value) <= 1.001 * echo.half_unit
