"""What stands on the paper where a printer struck the same place more than once.

A character struck twice counts once, and an underline adds nothing. Two different characters in
one place are never merged, so that both reach the comparison.
"""

import re
from itertools import zip_longest

_MOST_STRIKES = 10  # of one line; more CRs than this are line ends
_BACKSPACED = re.compile(r"([^\x08\n]*+)(\x08*+)")


def struck_over(under: str, over: str) -> str | None:
    """Return the line that two strikes leave, or None if they put two characters in one place."""
    under, over = under.expandtabs(), over.expandtabs()
    if not over.strip("_ "):
        return under
    if not under.strip("_ "):
        return over
    line = []
    for first, second in zip_longest(under, over, fillvalue=" "):
        if first != second and first not in "_ " and second not in "_ ":
            return None
        line.append(first if second in "_ " else second)
    return "".join(line)


def with_strikes_merged(text: str) -> str:
    """Merge what was struck again after a backspace, or after a CR with no line feed."""
    if "\b" not in text and ("\n" not in text or text.count("\r") == text.count("\r\n")):
        return text
    return "\n".join(map(_merged, text.split("\n")))


def _merged(stored: str) -> str:
    """Return one line. If its strikes do not agree, each CR stays, and will end a line."""
    text = stored.strip("\f\r")
    start = len(stored) - len(stored.lstrip("\f\r"))
    strikes = [_without_backspaces(strike) for strike in text.split("\r")]
    line = strikes[0] if len(strikes) <= _MOST_STRIKES else None
    for strike in strikes[1:]:
        line = None if line is None or "\f" in strike else struck_over(line, strike)
    merged = "\r".join(strikes) if line is None else line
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
