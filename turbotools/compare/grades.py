"""Giving a difference its grade, and the option that would accept it."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property, lru_cache

from turbotools.compare import signatures
from turbotools.compare.difference import Difference, Finding, Grade
from turbotools.compare.echo.read import Echo, echoes_of
from turbotools.compare.page.banners import reads_like_banner
from turbotools.compare.page.failures import failure_lines
from turbotools.compare.page.page import Page
from turbotools.compare.scan import ocr_numbers
from turbotools.compare.signatures import SIGNATURES, Bound, Signature
from turbotools.compare.tokens import has_value, without_banner
from turbotools.compare.tolerance import read_number

LENIENT_GRADES = ("round_off", "known_gap")


class ValueGrader:
    """Grades two values that are not within the tolerance, by the bounds of one program."""

    def __init__(self, program: str, new: Page) -> None:
        self._program, self._new = program, new

        def is_in_force(bound: Bound) -> bool:
            text = bound.only_if_printed
            return not text or any(text in line for line in new.lines)

        signature = SIGNATURES.get(program, Signature())
        self._bounds: dict[Grade, tuple[Bound, ...]] = {
            "round_off": tuple(filter(is_in_force, signature.round_off)),
            "known_gap": tuple(filter(is_in_force, signature.known_gap)),
        }

    def grade(self, name: str, archived: str, new: str, line: int = 0) -> tuple[Grade, str]:
        """Return the grade and the bound that gives it. `line` is the new value's, in the file.

        One unit in the last digit is allowed on top of a bound, as both values were rounded.
        """
        old, now = read_number(archived), read_number(new)
        if old is None or now is None or "." not in archived or "." not in new:
            return "real", ""
        # A number with no decimals may be a count, and a zero with an exponent was not rounded.
        exact_zero = any(number.has_exponent and not number.value for number in (old, now))
        rounded = not archived.endswith(".") and not exact_zero
        gap = float(abs(now.value - old.value) - ((old.unit + now.unit) / 2 if rounded else 0))
        for grade, bounds in self._bounds.items():
            bound = _first_that_fits(bounds, name, now.value < old.value)
            if bound is None:
                continue
            factor = self._input_above(bound.times_input, line) if bound.times_input else 1
            if gap <= max(factor * bound.absolute, bound.relative * abs(float(now.value))):
                return grade, str(bound)
        return "real", ""

    @cached_property
    def _echoes(self) -> list[Echo]:
        return echoes_of(self._new, self._program)

    def _input_above(self, name: str, line: int) -> float:
        above = range(bisect_left(self._echoes, line, key=lambda echo: echo.line))
        values = (self._echoes[k].value for k in reversed(above) if self._echoes[k].name == name)
        value = next(values, None)
        return abs(value) if value else 0.0


@lru_cache(maxsize=4096)
def _first_that_fits(bounds: tuple[Bound, ...], name: str, is_lower: bool) -> Bound | None:
    fitting = (bound for bound in bounds if re.search(bound.names, name))
    return next((bound for bound in fitting if is_lower or not bound.only_if_lower), None)


def text_grade(pieces: tuple[str, str], lines: tuple[str, str]) -> Grade:
    """Return the grade of unlike pieces of two lines."""
    if any(has_value(without_banner(piece)) for piece in pieces):
        return "real"
    if any(map(signatures.is_message, lines)):
        return "real"
    old, new = ([word for word, _, _ in signatures.result_words(line)] for line in lines)
    return "wording" if old == new else "real"


def graded_block(found: Finding, old_lines: Sequence[str], new_lines: Sequence[str]) -> Finding:
    """Return the finding for these lines without a partner, with its grade and option."""
    if failure_lines(old_lines, ()) or failure_lines(new_lines, ()):
        return found
    if all(reads_like_banner(lines) for lines in (old_lines, new_lines) if lines):
        option = "--lenient"
    elif any(map(_has_value_or_message, (*old_lines, *new_lines))):
        return found
    else:
        option = "--numbers-only"
    return found._replace(difference=found.difference.graded("wording"), suggested_option=option)


def suggested_option(difference: Difference) -> str:
    """Return the option that would accept a difference within one line, or ""."""
    grade = difference.grade
    if difference.kind == "text" and _differ_only_as_scanned(difference.archived, difference.new):
        return "--scanned"
    if grade in LENIENT_GRADES:
        return "--lenient"
    return "--numbers-only" if grade == "wording" else ""


def _differ_only_as_scanned(archived: str, new: str) -> bool:
    readings = [
        (each.text, each.start, each.end) for each in ocr_numbers.read_numbers(archived, True)
    ]
    return readings == [(new, 0, len(archived))]


def _has_value_or_message(line: str) -> bool:
    return has_value(without_banner(line)) or signatures.has_result_wording(line)
