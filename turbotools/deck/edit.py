"""Changing values in a deck file while keeping every other byte of it."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from turbotools.deck.errors import DeckError, Place
from turbotools.deck.input_table import Input
from turbotools.deck.read.assignments import parse_assignments
from turbotools.deck.read.card_kinds import QUOTED, TERMINATOR
from turbotools.deck.read.cards import CARD_COLUMNS, DATA_COLUMNS, MAX_DECK_BYTES, Deck
from turbotools.deck.values import Values
from turbotools.deck.write import edited_cards, neighbouring_runs, value_list
from turbotools.files.packed import unpack

Changes = Mapping[str, Mapping[int, float]]  # new numbers, by input and by offset within it

# Latin-1 stands for any one-byte code page, as it gives every byte back unchanged.
_ENCODINGS = ("utf-8", "latin-1", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp037")
_FLAGS = re.IGNORECASE | re.ASCII
_OPENER = re.compile(r"\s*[$&]\s*\w+", _FLAGS)
_WORD = re.compile(rf"{QUOTED}|(?:[ED] (?=\d)|[^\s,])+", _FLAGS)
_COMMA = re.compile(r" *,?")


class _Text(NamedTuple):
    """A deck file taken apart: `lead`, each card and its line end, then `tail`."""

    encoding: str
    lead: str
    cards: list[str]
    ends: list[str]
    tail: str
    newline: str  # what ends an added card: nothing in a card image


class _Edit(NamedTuple):
    """New text for a span of a group's cards, joined by line feeds."""

    start: int
    end: int
    text: str


def with_values(
    data: bytes, deck: Deck, values: Values, changes: Changes, whole: Collection[str] = ()
) -> bytes:
    """Return the file `data`, read as `deck`, with new numbers in the group that gave `values`.

    A number that the group gives is rewritten where it stands. One that it inherits, or leaves at
    its default, is added after the group's name. A card that grows too long runs on to a new one.
    A list that is named in `whole` loses the values that `changes` does not give, and goes
    if that leaves none.
    A file that was packed with gzip is returned unpacked.
    """
    first = values.place.line - 1
    text = _taken_apart(unpack(data, MAX_DECK_BYTES), deck, values.place)
    labels: list[str] = []
    cards: list[str] = []
    for index in range(first, len(text.cards)):
        card, label = _without_label(text.cards[index], deck.cards[index])
        cards.append("" if index in deck.control else card)
        labels.append(label)
        if re.search("[$&/]", _body(cards[-1], opens=index == first, cut=False)):
            break
    body = "\n".join(_body(c, opens=not row, cut=True) for row, c in enumerate(cards))
    joined = "\n".join(cards)
    for start, end, new in sorted(_edits(body, joined, values, changes, whole), reverse=True):
        joined = joined[:start] + new + joined[end:]
    for row, card in enumerate(joined.split("\n")):
        if card != cards[row]:
            text.cards[first + row] = _edited(card, cards[row], labels[row], text.newline, not row)
    return _put_together(text)


def with_cards(data: bytes, deck: Deck, cards: Mapping[int, str | None]) -> bytes:
    """Return the file with new text on some cards, by index. None takes a card out.

    A card keeps its sequence label, and its length if it was filled with blanks.
    """
    text = _taken_apart(unpack(data, MAX_DECK_BYTES), deck, deck.place(min(cards)))
    for index, card in cards.items():
        old, label = _without_label(text.cards[index], deck.cards[index])
        if card is None:
            text.cards[index] = text.ends[index] = ""
        else:
            filled = label or old.endswith(" ") or not text.newline
            text.cards[index] = card.ljust(len(old.expandtabs()) if filled else 0) + label
    return _put_together(text)


def with_card_before(data: bytes, deck: Deck, place: Place, card: str) -> bytes:
    """Return the file with a new card above the one at this place."""
    text = _taken_apart(unpack(data, MAX_DECK_BYTES), deck, place)
    index = place.line - 1
    text.cards.insert(index, card if text.newline else card.ljust(len(text.cards[index])))
    text.ends.insert(index, text.newline)
    return _put_together(text)


def _put_together(text: _Text) -> bytes:
    records = (card + end for card, end in zip(text.cards, text.ends, strict=True))
    return "".join([text.lead, *records, text.tail]).encode(text.encoding)


def _edited(card: str, before: str, label: str, newline: str, opens: bool) -> str:
    """Return an edited card, or several. A remark stays on the card of its terminator."""
    end = TERMINATOR.search(_body(card, opens=opens, cut=False))
    has_remark = end and end.string[end.end() :].strip()
    return edited_cards(card, before, label, newline, end.start() if end and has_remark else None)


def _taken_apart(data: bytes, deck: Deck, opening: Place) -> _Text:
    """Find the encoding in which the file splits into the deck's own cards."""
    for encoding in _ENCODINGS:
        try:
            text = _split(data.decode(encoding), encoding)
        except UnicodeDecodeError:
            continue
        if len(text.cards) == len(deck.cards):
            card = text.cards[opening.line - 1].expandtabs()
            ours = _OPENER.match(card)
            if opening.card.startswith(ours[0]) if ours else card.startswith(opening.card):
                return text
    raise DeckError(opening, "this deck's cards cannot be told apart safely enough to edit them")


def _split(text: str, encoding: str) -> _Text:
    start = len(text) - len(text.lstrip("\ufeff").removeprefix("\xef\xbb\xbf").removeprefix("\f"))
    end = len(text.partition("\x1a")[0].rstrip("\0"))
    # In a one-byte code page 0x85 may be a letter. It ends the lines only if nothing else does so.
    others = max(1, text.count("\n"), text.count("\r"))
    next_line = r"|\x85" if encoding != "latin-1" or text.count("\x85") > others else ""
    newline = rf"(?:(?:\r\r?\n|[\r\n]{next_line})[\0\x7f\x13]*)"  # a tape's fill may follow
    parts = re.split(rf"({newline}(?:\f{newline}?)?|\f)", text[start:end])
    cards, ends = parts[0::2], [*parts[1::2], ""]
    if not cards[-1]:
        del cards[-1], ends[-1]
    if len(cards) == 1 and len(cards[0]) % CARD_COLUMNS == 0:  # a card image has no line ends
        cards = re.findall(f".{{{CARD_COLUMNS}}}", cards[0])
        return _Text(encoding, text[:start], cards, [""] * len(cards), ends[0] + text[end:], "")
    usual = re.search(newline, text)
    return _Text(encoding, text[:start], cards, ends, text[end:], usual[0] if usual else "\n")


def _without_label(card: str, as_read: str) -> tuple[str, str]:
    """Split a card before the sequence label, if the reader dropped one."""
    if len(as_read) > DATA_COLUMNS or len(card.expandtabs().rstrip()) <= DATA_COLUMNS:
        return card, ""
    cut = next(i for i in range(len(card) + 1) if len(card[:i].expandtabs()) >= DATA_COLUMNS)
    return card[:cut], card[cut:]


def _body(card: str, *, opens: bool, cut: bool) -> str:
    """Blank out the group's name and any comment; with `cut`, also from the terminator on."""
    opener = _OPENER.match(card) if opens else None
    start = opener.end() if opener else 0
    kept = re.split("[!$&/]" if cut else "!", card[start:], maxsplit=1)[0]
    return (" " * start + kept).ljust(len(card))


def _edits(
    body: str, cards: str, values: Values, changes: Changes, whole: Collection[str]
) -> Iterator[_Edit]:
    """Yield an edit for each value in the group that changes, and one for those that it lacks."""
    assignments = parse_assignments(
        body,
        values.group,
        lambda token: Place("", 0, "", token.start(), len(token[0])),
        lambda _place, _warning: None,
    )
    lacking = {name: dict(numbers) for name, numbers in changes.items()}
    for item, old, place in assignments:
        new = changes.get(item.name, {})
        offsets = list(old)
        if item.name in whole and not new:
            yield _Edit(place.start, place.start + place.width, "")
        words = _WORD.finditer(body, place.start + place.width)
        for word in (word for word in words if not word[0].endswith("*")):  # `2*` is two nulls
            if not offsets:
                break
            count = int(word[0].partition("*")[0]) if "*" in word[0] else 1
            run, offsets = offsets[:count], offsets[count:]
            numbers = [new.get(at, old[at]) for at in run if at in new or item.name not in whole]
            if not numbers and (comma := _COMMA.match(body, word.end())):
                yield _Edit(word.start(), comma.end() if "," in comma[0] else word.end(), "")
            elif numbers != [old[offset] for offset in run]:
                yield _Edit(*word.span(), value_list(numbers))
        for offset in old:
            lacking.get(item.name, {}).pop(offset, None)
    added = "".join(_added(values.group.by_name[name], new) for name, new in lacking.items())
    opener = _OPENER.match(cards)
    if added and opener:
        yield _Edit(opener.end(), opener.end(), added)


def _added(item: Input, numbers: Mapping[int, float]) -> str:
    """Return an assignment for each run of neighbouring elements."""
    text = ""
    for offset, values in neighbouring_runs(numbers):
        name = item.element(offset) if offset else item.name
        text += f" {name}={value_list(values)},"
    return text
