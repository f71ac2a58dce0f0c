"""The cards between groups: titles, and the notes that FORTRAN skipped.

Text is skipped with a warning. A card that holds input, or a part of a group, is refused.
"""

from collections.abc import Iterator, Sequence

from turbotools.deck.blade_card import is_blade_card
from turbotools.deck.errors import COMMENT_MARKS, ONLY_COMMENT, DeckError, brief, suggestion
from turbotools.deck.input_table import Group
from turbotools.deck.read.card_kinds import (
    NAME_AND_EQUALS,
    OPENER,
    TERMINATOR,
    ends_as_group,
    input_set_by,
    is_blank_or_comment,
    is_data,
    is_note,
    is_numbers,
    is_part_of_group,
    is_terminator,
    meant_to_open,
    opened_by,
)
from turbotools.deck.read.cards import Deck


def each_case(deck: Deck, *groups: Group) -> Iterator[None]:
    """Repeat a loop that reads one case each time, until only notes are left."""
    for _ in deck.until_finished():
        yield
        if end_of_notes(deck, groups) == len(deck.cards):
            deck.skip_to(len(deck.cards), "no case follows")


def end_of_notes(deck: Deck, groups: Sequence[Group], start: int | None = None) -> int:
    """Return the index of the next card that cannot be skipped, or else the number of cards."""
    index = deck.next_text_card(start)
    while index < len(deck.cards) and is_note(deck.cards[index], groups):
        index = deck.next_text_card(index + 1)
    return index


def group_after_notes(deck: Deck, *groups: Group) -> str | None:
    """Return the name of the group after any notes, "" at the end, or None for another card."""
    index = end_of_notes(deck, groups)
    return opened_by(deck.cards[index]) if index < len(deck.cards) else ""


def read_title(deck: Deck, group: Group, *others: Group) -> str:
    """Read the title card that stands before a group, and skip the notes after it.

    As in FORTRAN, it is the first card of text; but text ahead of job control is no part of the
    data. Blank cards and comments around it are passed over. If the group itself comes first, the
    title is missing: that is a warning. `others` are the program's other groups.
    """
    groups = (group, *others)
    first, index = deck.position, deck.next_text_card()
    if index == len(deck.cards) or _starts_group(deck, index, group):
        if index < len(deck.cards) and deck.control.issuperset(range(first, index)):
            deck.warn(deck.place(index), f"there is no title card before {group.label}")
        deck.position = index
        return next((c for c in deck.cards[first:index] if c and not is_blade_card(c)), "")
    if deck.control:
        index = _after_job_control(deck, index, groups)
        deck.skip_to(index, "job control follows")
    check_title(deck, index, groups)
    deck.position = index + 1
    end = end_of_notes(deck, groups)
    if end < len(deck.cards) and opened_by(deck.cards[end]):
        deck.skip_to(end, f"there is one title card, at line {index + 1}")
    return deck.cards[index]


def check_title(deck: Deck, index: int, groups: Sequence[Group]) -> None:
    """Refuse a part of a group that stands where a title may, and warn of what resembles one."""
    card = deck.cards[index]
    if is_part_of_group(card, groups):
        raise not_the_group(deck, index, groups)
    assignment, meant = input_set_by(card, groups), meant_to_open(card, groups)
    if assignment and (is_data(card, groups) or meant):
        effect = f"it does not set {assignment[1]}"
    elif is_numbers(card) and ("." in card or "," in card):
        effect = "its numbers are not used"
    elif ends_as_group(card):
        effect = "it closes no group"
    elif OPENER.match(card) and meant and opened_by(card) != meant:
        effect = f"it does not open {meant}"
    else:
        return
    following = deck.next_text_card(index + 1)
    if following == len(deck.cards) or goes_on_with_group(deck.cards[following], groups):
        raise not_the_group(deck, index, groups)
    deck.warn(deck.place(index), f"this card is read as a title, so {effect}")


def goes_on_with_group(card: str, groups: Sequence[Group]) -> bool:
    """Tell whether a card can only be the inside or the end of a group."""
    if is_terminator(card):
        return True
    return is_data(card, groups) and ("=" in card or is_part_of_group(card, groups))


def not_the_group(deck: Deck, index: int, groups: Sequence[Group]) -> DeckError:
    """Return the error for a card that stands where the first of the groups should."""
    place, group = deck.place(index), groups[0]
    if index == len(deck.cards):
        return DeckError(place, f"the deck ends where {group.label} should follow", group.name)
    opener = OPENER.match(place.card)
    if opener and (name := opener[1].upper()) not in group.by_name:
        names = [each.name for each in groups]
        hint = "" if name in names else suggestion(name, names[:1]) or suggestion(name, names)
        cause = f"expected {group.label}, found {brief(name)}{hint}"
        return DeckError(place.at(opener.start(1), len(name)), cause, name)
    cause = f"expected {group.label}, found {_what_was_found(deck, index, groups)}"
    return DeckError(place, cause, group.name)


def _what_was_found(deck: Deck, index: int, groups: Sequence[Group]) -> str:
    card = deck.cards[index]
    start = card.lstrip(" ")[:1]
    if not start.isascii():
        return f"the character U+{ord(start):04X}"
    assignment = input_set_by(card, groups) or NAME_AND_EQUALS.search(card)
    if assignment and (start in COMMENT_MARKS or card.upper().startswith("C ")):
        return f"{assignment[1]}= outside any group ({ONLY_COMMENT})"
    if name := meant_to_open(card, groups):
        return f"{name} without the & or $ before it"
    if not assignment:
        return "the end of a group that was not opened"
    before = deck.cards[index - 1] if index else ""
    if meant_to_open(before, groups) and not TERMINATOR.search(before):
        return f"{assignment[1]}= outside any group (has line {index} lost its &?)"
    return f"{assignment[1]}= outside any group"


def _starts_group(deck: Deck, index: int, group: Group) -> bool:
    """Tell a group's first card from a title that only resembles one."""
    card = deck.cards[index]
    name = opened_by(card)
    if name != group.name:
        return name is not None and not deck.control.issuperset(range(deck.position, index))
    if TERMINATOR.search(card.lstrip(), 1):
        return True
    following = deck.next_text_card(index + 1)
    return "=" in card or following == len(deck.cards) or opened_by(deck.cards[following]) != name


def _after_job_control(deck: Deck, first: int, groups: Sequence[Group]) -> int:
    """Return the first card of text after the last job control among the notes, or `first`."""
    end = end_of_notes(deck, groups, first)
    title = end if end < len(deck.cards) and not opened_by(deck.cards[end]) else None
    for index in reversed(range(first, end)):
        if index in deck.control and title is not None:
            return title
        if not is_blank_or_comment(deck.cards[index]):
            title = index
    return first
