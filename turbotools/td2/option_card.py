"""The two cards that head a case: its title, and the options in fixed columns."""

import re

from turbotools.deck.errors import DeckError, Place
from turbotools.deck.input_table import Input
from turbotools.deck.read.card_kinds import has_fixed_fields, opened_by
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.fixed_columns import integer_field
from turbotools.deck.read.titles import check_title, end_of_notes, not_the_group
from turbotools.deck.values import Assignment, Values, checked_number
from turbotools.td2.inputs import NAM1, NAM2, OPTIONS

_LAST_COLUMNS = (12, 30, 36, 42, 48, 54)  # of the options, in the order of `OPTIONS`
_WIDTH = 6
_GROUPS = (NAM1, NAM2)
_WORD = re.compile(r"[^ ,]+")
_DIGITS = re.compile(r"[\d ,]+", re.ASCII)
_COLUMNS = "columns 12, 30, 36, 42, 48 and 54"
_NAMES = "ISPEC, ICOOL, IMIX, ISTRAC, IDLETE and IEXTRA"
_NO_OPTION_CARD = f"the option card, with {_NAMES} in {_COLUMNS}, is missing"
_UNUSED_WITHOUT_OPTIONS = ("VISC", "YCON", "FLWCN", "TOC", "XMIX", "ASTR")


def read_heading(deck: Deck) -> tuple[str, Values]:
    """Read the title and the option card. Either may be blank, and spare blank cards may occur."""
    _skip_notes_ahead(deck)
    first = deck.position
    title, options = _heading_cards(deck)
    if title is not None:
        check_title(deck, title, _GROUPS)
    if options is None:
        group = deck.next_text_card(first if title is None else title + 1)
        if group < len(deck.cards) and deck.control.issuperset(range(group)):
            return "", Values(OPTIONS, deck.place(group))
        raise DeckError(deck.place(group), f"{_NO_OPTION_CARD} after the title", "ISPEC")
    if deck.control.issuperset(range(first, options)):
        deck.warn(deck.place(options), "there is no title card before the option card")
    deck.position = options
    values = _options(deck, deck.take(OPTIONS.label))
    if title is not None:
        return deck.cards[title], values
    return next((card for card in deck.cards[first:options] if card), ""), values


def accept_without_heading(deck: Deck, place: Place, spool: Values) -> None:
    """Let a deck that opens with &NAM1 run with every option 0, unless its inputs say otherwise."""
    unused = [name for name in _UNUSED_WITHOUT_OPTIONS if spool.given(name)]
    if unused:
        cause = f"{_NO_OPTION_CARD}, and without it {', '.join(unused)} would not be used"
        raise DeckError(place, cause, "ISPEC")
    deck.warn(place, "there is no title card and no option card; every option is taken as 0")


def _skip_notes_ahead(deck: Deck) -> None:
    """Where several cards of text stand before the option card, the last of them is the title."""
    texts: list[int] = []
    index = deck.next_text_card()
    while index < len(deck.cards) and not (texts and opened_by(deck.cards[index])):
        texts.append(index)
        index = deck.next_text_card(index + 1)
    if len(texts) < 3 or opened_by(deck.cards[texts[0]]):
        return
    numbers = [i for i in texts[1:] if _DIGITS.fullmatch(_data(deck.cards[i]))]
    full = [i for i in texts[1:] if _is_full(deck.cards[i])]
    mistyped = [i for i in texts[1:] if has_fixed_fields(deck.cards[i])]
    options = next(iter(full or numbers[-1:] or mistyped), texts[1])
    title = texts[texts.index(options) - 1]
    if (end := end_of_notes(deck, _GROUPS)) < title:
        raise not_the_group(deck, end, _GROUPS)
    if title > texts[0]:
        deck.skip_to(title, f"there is one title card, at line {title + 1}")


def _is_full(card: str) -> bool:
    """Tell whether a card holds a number for every option."""
    data = _data(card)
    return bool(_DIGITS.fullmatch(data)) and len(_WORD.findall(data)) >= len(_LAST_COLUMNS)


def _heading_cards(deck: Deck) -> tuple[int | None, int | None]:
    """Return the indices of the title, unless it is blank or a comment, and of the option card."""

    def opens_group(index: int) -> bool:
        return index >= len(deck.cards) or opened_by(deck.cards[index]) is not None

    def blank_before(end: int, start: int) -> int | None:
        blanks = (i for i in reversed(range(start, end)) if not deck.cards[i])
        return next((index for index in blanks if index not in deck.control), None)

    first = deck.next_text_card()
    second = deck.next_text_card(first + 1)
    if opens_group(first) and (opens_group(second) or not _DIGITS.fullmatch(deck.cards[second])):
        return None, blank_before(first, deck.position)
    if not opens_group(second):
        is_note_after_options = _is_full(deck.cards[first]) and not has_fixed_fields(
            deck.cards[second]
        )
        return (None, first) if is_note_after_options else (first, second)
    # One card stands before the group: the option card if it looks like one, else the title.
    blank = blank_before(second, first)
    card = _data(deck.cards[first])
    ends = [word.end() for word in _WORD.finditer(card)]
    laid_out = len(ends) == len(_LAST_COLUMNS) or set(ends) <= set(_LAST_COLUMNS)
    if _DIGITS.fullmatch(card) and (laid_out or blank is None):
        return None, first
    return first, blank


def _data(card: str) -> str:
    """Return an option card without a comment, or a remark beyond its last field."""
    card = card.partition("!")[0]
    remark = re.search("[A-Za-z]", card[_LAST_COLUMNS[-1] :])
    return card[: _LAST_COLUMNS[-1]] if remark else card


def _options(deck: Deck, place: Place) -> Values:
    """Read the option card by its columns or, if it has left them, as six numbers in order."""
    words = [place.at(w.start(), len(w[0])) for w in _WORD.finditer(_data(place.card))]
    numbers = {_end(word): _number(deck, word) for word in words}
    by_column = [numbers.get(end, 0) for end in _LAST_COLUMNS]
    unread = [word for word in words if numbers[_end(word)] and _end(word) not in _LAST_COLUMNS]
    in_fields = all(end % _WIDTH == 0 for end in numbers)
    if len(words) == len(_LAST_COLUMNS) and by_column != list(numbers.values()):
        legal = not any(map(Input.fault, OPTIONS.inputs, by_column))
        if in_fields and legal:
            cause = f"the options read differently in order and by column; type them in {_COLUMNS}"
            raise DeckError(place, cause, "ISPEC")
        deck.warn(place, f"the options are not in {_COLUMNS}; they are read in order, as {_NAMES}")
        return _values(place, words, list(numbers.values()))
    if unread:
        stray = f"column {_end(unread[0])} of the option card is not read"
        if not (in_fields and len(words) > len(_LAST_COLUMNS)):
            cause = f"{stray}: type {_NAMES} in {_COLUMNS}, or as exactly six numbers"
            raise DeckError(unread[0], cause, "ISPEC")
        deck.warn(unread[0], stray)
    return _values(place, [place.at(end - 1, 1) for end in _LAST_COLUMNS], by_column)


def _end(word: Place) -> int:
    return word.start + word.width


def _number(deck: Deck, word: Place) -> int:
    names = dict(zip(_LAST_COLUMNS, OPTIONS.by_name, strict=True))
    if word.width > _WIDTH:
        cause = f"expected the option card, with {_NAMES} in {_COLUMNS}"
        raise DeckError(word, cause, "ISPEC")
    return integer_field(deck, word, names.get(_end(word), OPTIONS.label))


def _values(card: Place, places: list[Place], numbers: list[int]) -> Values:
    return Values(OPTIONS, card).assigned(
        Assignment(item, {0: checked_number(item, 0, number, place)}, place)
        for item, place, number in zip(OPTIONS.inputs, places, numbers, strict=True)
    )
