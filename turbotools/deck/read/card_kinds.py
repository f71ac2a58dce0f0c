"""What one card looks like by itself: the start of a group, data, or plain text."""

import re
from collections.abc import Sequence
from functools import lru_cache

from turbotools.deck.input_table import Group

FLAGS = re.IGNORECASE | re.ASCII
OPENER = re.compile(r" *[$&] *([A-Z]\w*)", FLAGS)
TERMINATOR = re.compile(r"/(?: *[$&] *END\b)?|[$&](?: *END\b)?", FLAGS)
NAME_AND_EQUALS = re.compile(r"\b([A-Z]\w{0,30}) *(?:\([^()]{0,40}\) *)?=", FLAGS)
NUMBER = re.compile(r"(?:\d+\*)?[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ED][-+]?\d+)?", FLAGS)
QUOTED = r"""(?:'[^'\n]*'|"[^"\n]*")"""  # a name, as in FLUID='R245fa'

_QUOTED_VALUE = re.compile(rf"(?<==) *{QUOTED}")
_GROUP_GOES_ON = re.compile(r"[ ,]*(?:\Z|[$&/!]|[A-Z]\w* *(?:\([^()]*\) *)?(?:=|\Z))", FLAGS)
_ASSIGNMENT = re.compile(NAME_AND_EQUALS.pattern + r"(?= *(?:[-+.,\d]|\Z))", FLAGS)
_FIRST_WORD = re.compile(r"[^A-Z]{0,80}([A-Z]\w{0,30})[ ,]*", FLAGS)
_NAMED_END = re.compile(r"[$&]END\b", FLAGS)
_CLOSING_SLASH = re.compile(r"[^A-Z]/\Z", FLAGS)
_RUN_NUMBER = re.compile(r" *(?:\d+/)+", FLAGS)  # `12/` or `3/14/` may be a title
_LIKENESS = 0.75  # of a misspelt group's name: DAT is like DATT, but TURBINE is not like TURB
_LEADING_COLUMNS = 28  # of a fixed-column card; a remark may stand after them


@lru_cache(maxsize=16)  # several steps of the reading ask about the same card
def opened_by(card: str) -> str | None:
    """Return the name of the group that a card opens, if it looks like the start of one."""
    match = OPENER.match(card)
    if match and _GROUP_GOES_ON.match(card, match.end()):
        return match[1].upper()
    return None


def without_quoted(card: str) -> str:
    """Return a card with its quoted values blanked out: a terminator inside one ends nothing."""
    if "'" not in card and '"' not in card:
        return card
    return _QUOTED_VALUE.sub(lambda value: " " * len(value[0]), card)


def is_blank_or_comment(card: str) -> bool:
    return card.lstrip()[:1] in ("", "!")


def meant_to_open(card: str, groups: Sequence[Group]) -> str | None:
    """Return the group that a card may be meant to open, though misspelt or without its `&`."""
    word = _FIRST_WORD.match(card)
    if not word or not _GROUP_GOES_ON.match(card, word.end()):
        return None
    names = [group.name for group in groups]
    if word[1].upper() in names:
        return word[1].upper()
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[1].upper(), names, 1, _LIKENESS)), None)


def input_set_by(card: str, groups: Sequence[Group]) -> re.Match[str] | None:
    """Return the first `NAME=` on a card that would give an input of these groups a value."""
    for match in _ASSIGNMENT.finditer(_without_comment(card)) if "=" in card else ():
        items = (group.by_name.get(match[1].upper()) for group in groups)
        if any(item and not item.in_old_notes for item in items):
            return match
    return None


def is_data(card: str, groups: Sequence[Group]) -> bool:
    """Tell whether a card starts as the cards inside these groups do, with values or `NAME=`."""
    assignment = input_set_by(card, groups)
    if assignment:
        before = _words(card[: assignment.start()])
        return all(NUMBER.fullmatch(word) or "=" in word for word in before)
    return is_numbers(card)


def is_numbers(text: str) -> bool:
    """Tell whether text holds numbers, and nothing else except terminators."""
    words = _words(text)
    return bool(words) and all(map(NUMBER.fullmatch, words))


def is_terminator(card: str) -> bool:
    """Tell whether a card holds terminators and nothing else."""
    return bool(TERMINATOR.match(card.lstrip(" ,"))) and not _words(card)


def is_part_of_group(card: str, groups: Sequence[Group]) -> bool:
    """Tell whether a card is surely no title: it opens a group with data, or closes one."""
    text = _without_comment(card).rstrip(" ,")
    if "$" not in text and "&" not in text and not _CLOSING_SLASH.search(text[-2:]):
        return False
    if _RUN_NUMBER.fullmatch(text):
        return False
    if "=" in text and ends_as_group(text):
        return True
    closed = text.upper().endswith(("$", "&", "/", "$ END", "& END")) or _NAMED_END.search(text)
    if input_set_by(text, groups):
        return bool(closed or opened_by(text))
    return bool(closed and (is_numbers(text) or meant_to_open(text, groups)))


def ends_as_group(card: str) -> bool:
    """Tell whether a card ends in `&END` or `$END`."""
    return bool(_NAMED_END.fullmatch(card[-4:]))


def is_note(card: str, groups: Sequence[Group]) -> bool:
    """Tell whether a card outside a group can be skipped with no loss of input."""
    name = opened_by(card)
    if name not in (None, "END") or input_set_by(card, groups):
        return False
    if name or is_terminator(card):
        return True
    return not ((OPENER.match(card) and "=" in card) or is_part_of_group(card, groups))


def has_fixed_fields(card: str) -> bool:
    """Tell a card of numbers in fixed columns, even a mistyped one, from a card of text."""
    start = card[:_LEADING_COLUMNS]
    if not start.strip():
        start = card.lstrip()[:_LEADING_COLUMNS]
    return sum(map(str.isdigit, start)) > sum(map(str.isalpha, start))


def _without_comment(card: str) -> str:
    return card.partition("!")[0]


def _words(text: str) -> list[str]:
    """Return the words of a card, without its comment, commas and terminators."""
    return TERMINATOR.sub(" ", _without_comment(text)).replace(",", " ").split()
