"""Giving a difference its grade, and the option that would accept it."""

from collections.abc import Sequence

from turbotools.compare import bounds, signatures
from turbotools.compare.difference import Difference, Finding, Grade
from turbotools.compare.page.banners import reads_like_banner
from turbotools.compare.scan import ocr_numbers
from turbotools.compare.tokens import has_value, without_banner
from turbotools.compare.tolerance import look_alike, size

LENIENT_GRADES = ("round_off", "known_gap")


def value_difference(
    lines: tuple[int, int], archived: str, new: str, label: str, grade: Grade
) -> Difference:
    """Return the difference of two values. Only a real one may have a scanning error to note."""
    digits = look_alike(archived, new) if grade == "real" else ""
    difference = Difference("value", *lines, archived, new, label, size(archived, new), digits)
    return difference.graded(grade)


class ValueGrader:
    """Grades two values that are not within the tolerance, by the bounds of one program."""

    def __init__(self, program: str, new_lines: Sequence[str]) -> None:
        self._program = program or None
        self._cooled = program == "td2" and bounds.is_cooled(new_lines)

    def grade(self, name: str, archived: str, new: str) -> Grade:
        return bounds.grade(self._program, name, archived, new, cooled=self._cooled) or "real"


def text_grade(pieces: tuple[str, str], lines: tuple[str, str]) -> Grade:
    """Return the grade of unlike pieces of two lines."""
    if any(has_value(without_banner(piece)) for piece in pieces):
        return "real"
    if any(map(signatures.is_message, lines)):
        return "real"
    old, new = ([word for word, _, _ in signatures.result_words(line)] for line in lines)
    return "wording" if old == new else "real"


def graded_block(found: Finding, old_lines: Sequence[str], new_lines: Sequence[str]) -> Finding:
    """Return the finding for these lines without a partner, with its grade and remedy."""
    if all(reads_like_banner(lines) for lines in (old_lines, new_lines) if lines):
        remedy = "--lenient"
    elif any(map(_has_value_or_message, old_lines)) or any(map(_has_value_or_message, new_lines)):
        return found
    else:
        remedy = "--numbers-only"
    return found._replace(difference=found.difference.graded("wording"), remedy=remedy)


def remedy_for(difference: Difference) -> str:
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
