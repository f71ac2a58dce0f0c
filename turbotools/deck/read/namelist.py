"""Finding the two ends of a NAMELIST group among the cards, and reading it."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate

from turbotools.deck.errors import DeckError, Place, brief
from turbotools.deck.input_table import Group
from turbotools.deck.read.assignments import parse_assignments
from turbotools.deck.read.card_kinds import (
    FLAGS,
    OPENER,
    TERMINATOR,
    is_data,
    is_note,
    is_numbers,
    is_part_of_group,
    is_terminator,
    opened_by,
    without_quoted,
)
from turbotools.deck.read.cards import CARD_COLUMNS, DATA_COLUMNS, Deck
from turbotools.deck.read.sequence_labels import LEFTOVER_LABEL
from turbotools.deck.read.titles import end_of_notes, goes_on_with_group, not_the_group, read_title
from turbotools.deck.values import Values
from turbotools.deck.warn.stray_values import Token, overlapping_lists
from turbotools.deck.warn.unused import ArraySize

__all__ = ["MAX_GROUP_COLUMNS", "next_group", "read_group", "read_title"]

MAX_GROUP_COLUMNS = 500_000  # over all its cards, without comments and trailing blanks

_LONE_END = re.compile(r" *[$&] *END *(?:!.*)?", FLAGS)
_LABEL_NUMBER = re.compile(r"0\d{7}")


def next_group(deck: Deck) -> str | None:
    """Return the name of the group that comes next, or None if other text or the end does."""
    index = deck.next_text_card()
    return opened_by(deck.cards[index]) if index < len(deck.cards) else None


def read_group(
    deck: Deck,
    group: Group,
    carried: Values | None = None,
    *,
    others: Sequence[Group] = (),
    sizes: Callable[[Values], Iterable[ArraySize]] | None = None,
) -> Values:
    """Read the next group, starting from the `carried` values or else from the defaults.

    `others` are the program's other groups, whose input no note may hold either. `sizes` tells how
    many values each array takes: a list of just that length earns no warning.
    """
    groups = (group, *others)
    first, start = _opening(deck, groups)
    lines = _body(deck, first, start, groups)
    starts = [0, *accumulate(len(line) + 1 for line in lines)]

    def locate(token: Token) -> Place:
        row = bisect_right(starts, token.start()) - 1
        column, index = token.start() - starts[row], first + row
        return Place(deck.source, index + 1, deck.cards[index], column, len(token[0]))

    text, place = "\n".join(lines), deck.place(first)
    warnings: list[tuple[Place, str]] = []
    try:
        assignments = parse_assignments(
            text, group, locate, lambda *warning: warnings.append(warning)
        )
        values = (carried or Values(group, place)).assigned(assignments, place)
        if warnings and sizes:  # read again, now that the length of each array is known
            warnings.clear()
            lengths = {size.name: size.rows for size in sizes(values)}
            parse_assignments(text, group, locate, deck.warn, lengths)
        warnings += overlapping_lists(assignments)
    finally:  # a warning may explain the error that follows it
        for warning in warnings:
            deck.warn(*warning)
    return values


def _opening(deck: Deck, groups: Sequence[Group]) -> tuple[int, int]:
    """Skip any notes. Return the index of the group's first card, and where its name ends."""
    index = end_of_notes(deck, groups)
    opener = OPENER.match(deck.cards[index]) if index < len(deck.cards) else None
    if not opener or opener[1].upper() != groups[0].name:
        raise not_the_group(deck, index, groups)
    deck.skip_to(index, "no title is expected here")
    return index, opener.end()


def _body(deck: Deck, first: int, start: int, groups: Sequence[Group]) -> list[str]:
    """Return the cards of a group, without its name, comments and terminator, and move past it."""
    group, lines, columns = groups[0], [], 0
    for index in range(first, len(deck.cards)):
        line = deck.cards[index].partition("!")[0]
        if index == first:
            line = " " * start + line[start:]
        columns += len(line)
        if columns > MAX_GROUP_COLUMNS:
            cause = f"{group.label} is longer than the limit of {MAX_GROUP_COLUMNS:,} characters"
            raise DeckError(deck.place(first), cause, group.name)
        end = TERMINATOR.search(without_quoted(line))
        if not end:
            _refuse_lone_label(deck, index, line)
            lines.append(line)
            continue
        if line[end.end() :].strip(" ,"):
            _skip_remark(deck, first, index, end, groups)
        deck.position = index + 1
        _look_past_terminator(deck, index, end, groups)
        return [*lines, line[: end.start()]]
    cause = f"{group.label} has no terminator ($, $END, &END or /) before the end of the deck"
    raise DeckError(deck.place(first), cause, group.name)


def _refuse_lone_label(deck: Deck, index: int, line: str) -> None:
    """Refuse what would be a sequence label, had the other cards any: it may be data too."""
    if len(line) == CARD_COLUMNS and _LABEL_NUMBER.fullmatch(line, DATA_COLUMNS):
        label = deck.place(index).at(DATA_COLUMNS, CARD_COLUMNS - DATA_COLUMNS)
        raise DeckError(label, LEFTOVER_LABEL)


def _skip_remark(
    deck: Deck, first: int, index: int, end: re.Match[str], groups: Sequence[Group]
) -> None:
    """Skip the text after a terminator, as FORTRAN did, unless it may be input."""
    group, short = groups[0], len(end[0]) == 1
    line = deck.cards[index].partition("!")[0]
    if index > first and short and opened_by(deck.cards[index]):
        cause = f"{group.label} has no terminator before the next group, at line {index + 1}"
        raise DeckError(deck.place(first), cause, group.name)
    rest = line[end.end() :].rstrip()
    remark = rest.strip(" ,")
    place = deck.place(index).at(end.start(), len(end[0]) + len(rest))
    is_label = remark.isdigit() and line.rindex(remark) >= DATA_COLUMNS
    # As in `1/2`, `LB/SEC` and `&EDN`, the character may not be meant to end the group.
    in_word = short and rest[0].isalnum() and (end[0] != "/" or line[end.start() - 1] not in " ,")
    if in_word or (is_numbers(remark) and not is_label) or not is_note(remark, groups):
        cause = f"{end[0]} ends {group.label}, so the text after it would be lost: {brief(remark)}"
        raise DeckError(place, cause, group.name)
    deck.warn(place, f"{end[0]} ends {group.label}; the text after it is skipped: {brief(remark)}")


def _look_past_terminator(
    deck: Deck, index: int, end: re.Match[str], groups: Sequence[Group]
) -> None:
    """Skip a second terminator. Refuse a terminator that has data of its group after it."""
    label, following = groups[0].label, deck.next_text_card()
    if end[0] == "/" and _LONE_END.fullmatch(deck.place(following).card):
        deck.position = min(following + 1, len(deck.cards))
        following = deck.next_text_card()
    if following == len(deck.cards) or opened_by(deck.cards[following]) not in (None, "END"):
        return
    card, after = deck.cards[following], deck.next_text_card(following + 1)
    if is_terminator(card):
        while after < len(deck.cards) and is_terminator(deck.cards[after]):
            following, after = after, deck.next_text_card(after + 1)
        deck.skip_to(following + 1, f"{label} was already closed at line {index + 1}")
    elif is_data(card, groups) and (
        is_part_of_group(card, groups)
        or (after < len(deck.cards) and goes_on_with_group(deck.cards[after], groups))
        or (end[0] == "&" and end.string[: end.start()].rstrip().endswith(","))
    ):
        cause = f"this {end[0]} ends {label}, but its data go on at line {following + 1}"
        cause += "; a group needs no continuation mark" if end[0] == "&" else ""
        raise DeckError(deck.place(index).at(end.start(), len(end[0])), cause, groups[0].name)
