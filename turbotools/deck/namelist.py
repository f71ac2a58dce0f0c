"""Finding titles and NAMELIST groups among the cards."""

import re
from bisect import bisect_right
from itertools import accumulate

from turbotools.deck.assignments import Token, parse_assignments
from turbotools.deck.cards import CARD_COLUMNS, DATA_COLUMNS, Deck
from turbotools.deck.errors import DeckError, Place, brief, suggestion
from turbotools.deck.input_table import Group
from turbotools.deck.values import Values

MAX_GROUP_COLUMNS = 500_000  # over all its cards, less comments and trailing blanks

_FLAGS = re.IGNORECASE | re.ASCII
_OPENER = re.compile(r" *[$&] *([A-Z]\w*)", _FLAGS)
_GROUP_GOES_ON = re.compile(r"[ ,]*(?:\Z|[$&/!]|[A-Z]\w* *(?:\([^()]*\) *)?(?:=|\Z))", _FLAGS)
_TERMINATOR = re.compile(r"/(?: *[$&] *END\b)?|[$&](?: *END\b)?", _FLAGS)
_LONE_END = re.compile(r" *[$&] *END *(?:!.*)?", _FLAGS)
_ASSIGNMENT = re.compile(r" *([A-Z]\w*) *(?:\([^()]*\) *)?= *[-+.\d]", _FLAGS)
_LABEL_NUMBER = re.compile(r"0\d{7}")


def opened_by(card: str) -> str | None:
    """Return the name of the group that a card opens, if it looks like the start of one."""
    match = _OPENER.match(card)
    if match and _GROUP_GOES_ON.match(card, match.end()):
        return match[1].upper()
    return None


def next_group(deck: Deck) -> str | None:
    """Return the name of the group that comes next, or None if other text or the end does."""
    index = deck.next_solid()
    return opened_by(deck.cards[index]) if index < len(deck.cards) else None


def read_title(deck: Deck, group: Group) -> str:
    """Read the title card that stands before a group. It is known by its position alone.

    Blank cards and comments around it are passed over. If the group itself comes first, the title
    is missing: that is a warning.
    """
    first, solid = deck.position, deck.next_solid()
    if solid == len(deck.cards) or _starts_group(deck, solid, group):
        if solid == first < len(deck.cards):
            deck.warn(deck.place(solid), f"there is no title card before {group.label}")
        deck.position = solid
        return next((card for card in deck.cards[first:solid] if card), "")
    deck.position = solid + 1
    stray = _ASSIGNMENT.match(deck.cards[solid])
    if stray and stray[1].upper() in group.by_name:
        deck.warn(deck.place(solid), f"this card is read as a title, so it does not set {stray[1]}")
    return deck.cards[solid]


def read_group(deck: Deck, group: Group, carried: Values | None = None) -> Values:
    """Read the next group, starting from the `carried` values or else from the defaults."""
    first = deck.next_solid()
    opener = _opener(deck, first, group)
    lines = _body(deck, first, opener.end(), group)
    starts = [0, *accumulate(len(line) + 1 for line in lines)]

    def locate(token: Token) -> Place:
        row = bisect_right(starts, token.start()) - 1
        column, index = token.start() - starts[row], first + row
        return Place(deck.source, index + 1, deck.cards[index], column, len(token[0]))

    assignments = parse_assignments("\n".join(lines), group, locate, deck.warn)
    place = deck.place(first)
    return (carried or Values(group, place)).assigned(assignments, place)


def _starts_group(deck: Deck, index: int, group: Group) -> bool:
    """Tell a group's first card from a title that only resembles one."""
    card = deck.cards[index]
    name = opened_by(card)
    if name != group.name:
        return name is not None and index > deck.position
    if _TERMINATOR.search(card.lstrip(), 1):
        return True
    following = deck.next_solid(index + 1)
    return "=" in card or following == len(deck.cards) or opened_by(deck.cards[following]) != name


def _opener(deck: Deck, index: int, group: Group) -> re.Match[str]:
    place = deck.place(index)
    if index == len(deck.cards):
        raise DeckError(place, f"the deck ends where {group.label} should follow", group.name)
    match = _OPENER.match(place.card)
    if not match:
        stray = _ASSIGNMENT.match(place.card)
        found = f"{brief(stray[1])}= outside any group" if stray else "other text"
        strange = next((c for c in place.card.lstrip(" ")[:1] if not c.isascii()), None)
        found = f"the character U+{ord(strange):04X}" if strange else found
        raise DeckError(place, f"expected {group.label}, found {found}", group.name)
    name = match[1].upper()
    if name != group.name:
        cause = f"expected {group.label}, found {brief(name)}{suggestion(name, [group.name])}"
        raise DeckError(place.at(match.start(1), len(name)), cause, name)
    return match


def _body(deck: Deck, first: int, start: int, group: Group) -> list[str]:
    """Return the cards of a group, less its name, comments and terminator, and move past it."""
    lines, columns = [], 0
    for index in range(first, len(deck.cards)):
        line = deck.cards[index].partition("!")[0]
        if index == first:
            line = " " * start + line[start:]
        columns += len(line)
        if columns > MAX_GROUP_COLUMNS:
            cause = f"{group.label} is longer than the limit of {MAX_GROUP_COLUMNS:,} characters"
            raise DeckError(deck.place(first), cause, group.name)
        _refuse_lone_label(deck, index, line)
        end = _TERMINATOR.search(line)
        if not end:
            lines.append(line)
            continue
        if line[end.end() :].strip(" ,"):
            raise _text_after_terminator(deck, first, index, end, group)
        deck.position = index + 1
        following = deck.next_solid()
        if end[0] == "/" and _LONE_END.fullmatch(deck.place(following).card):
            deck.position = min(following + 1, len(deck.cards))
        return [*lines, line[: end.start()]]
    cause = f"{group.label} has no terminator ($, $END, &END or /) before the end of the deck"
    raise DeckError(deck.place(first), cause, group.name)


def _refuse_lone_label(deck: Deck, index: int, line: str) -> None:
    """Refuse what would be a sequence label, had the other cards any: it may be data too."""
    if len(line) == CARD_COLUMNS and _LABEL_NUMBER.fullmatch(line, DATA_COLUMNS):
        cause = "columns 73-80 look like a sequence label, but most cards have none; remove it"
        raise DeckError(deck.place(index).at(DATA_COLUMNS, CARD_COLUMNS - DATA_COLUMNS), cause)


def _text_after_terminator(
    deck: Deck, first: int, index: int, end: re.Match[str], group: Group
) -> DeckError:
    if index > first and opened_by(deck.cards[index]) and len(end[0]) == 1:
        cause = f"{group.label} has no terminator before the next group, at line {index + 1}"
        return DeckError(deck.place(first), cause, group.name)
    rest = end.string[end.end() :].rstrip()
    cause = (
        f"{end[0]} ends {group.label}, so the text after it would be lost: {brief(rest.strip())}"
    )
    return DeckError(deck.place(index).at(end.start(), len(end[0]) + len(rest)), cause, group.name)
