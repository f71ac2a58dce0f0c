"""What stands on the paper where a printer struck the same place more than once.

A character struck twice counts once, and an underline adds nothing. Two different characters in
one place are never merged, so that both reach the comparison.
"""

import re
from collections.abc import Iterator
from functools import reduce
from itertools import pairwise, zip_longest

MOST_STRIKES = 10  # of one line
_MOST_CLASHES = 6  # about one number; with more, a CR stands between two lines
_BACKSPACED = re.compile(r"([^\x08\n]*+)(\x08*+)")


def struck_over(under: str, over: str) -> str:
    """Return the line that two strikes leave.

    If they put two characters in one place, the second strike is quoted after the first, so that
    the line agrees with neither reading.
    """
    if not over.strip("_ "):
        return under
    if not under.strip("_ "):
        return over
    if _clashes(under, over):
        return f"{under.rstrip()}  (overprinted: {over.strip()})"
    return "".join(first if second in "_ " else second for first, second in _places(under, over))


def _places(under: str, over: str) -> Iterator[tuple[str, str]]:
    return zip_longest(under.expandtabs(), over.expandtabs(), fillvalue=" ")


def _clashes(under: str, over: str) -> int:
    """Count the places that get two different characters."""
    return sum(a != b and a not in "_ " and b not in "_ " for a, b in _places(under, over))


def with_strikes_merged(text: str) -> str:
    """Merge what was struck again after a backspace, or after a CR with no line feed."""
    has_line_feeds = "\n" in text.rstrip("\n")  # if not, CR is the line end
    if has_line_feeds and text.count("\r") > text.count("\r\n"):
        return "\n".join(map(_merged, text.split("\n")))
    if "\b" in text:
        return "".join(map(_without_backspaces, re.split(r"([\r\n])", text)))
    return text


def _merged(stored: str) -> str:
    """Return one line. If its strikes have little in common, each CR stays, and ends a line."""
    text = stored.strip("\f\r")
    start = len(stored) - len(stored.lstrip("\f\r"))
    strikes = [_without_backspaces(strike) for strike in text.split("\r")]
    are_lines = len(strikes) > MOST_STRIKES or any(
        "\f" in over or _clashes(under, over) > _MOST_CLASHES
        for under, over in pairwise(filter(str.strip, strikes))
    )
    merged = "\r".join(strikes) if are_lines else reduce(struck_over, strikes)
    return stored[:start] + merged + stored[start + len(text) :]


def _without_backspaces(stored: str) -> str:
    if "\b" not in stored:
        return stored
    line: list[str] = []
    column = 0
    for run, backspaces in _BACKSPACED.findall(stored):
        for character in run:
            if column == len(line):
                line.append(character)
            elif line[column] in "_ " and character not in "_ ":
                line[column] = character
            elif character not in ("_", " ", line[column]):
                return stored
            column += 1
        column = max(0, column - len(backspaces))
    return "".join(line)
