"""A deck as a stack of numbered cards."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import IO

from turbotools.deck.errors import DeckError, Place
from turbotools.files.text import NotText, decode

MAX_DECK_BYTES = 100_000_000
MAX_CARDS = 2_500_000
MAX_CARD_COLUMNS = 10_000

CARD_COLUMNS = 80
DATA_COLUMNS = 72
_LABEL = re.compile(r"([A-Za-z0-9 _-]*?) *([0-9]*)")

Warn = Callable[[str], None]


class Deck:
    """The cards of one deck and a position in them. A program asks for what it expects next."""

    def __init__(self, data: bytes, source: str, warn: Warn) -> None:
        self.source = source
        self.position = 0  # the index of the next card
        self._warn = warn
        self.cards = self._split(data)
        self._strip_labels()
        self._tabbed = {index for index, card in enumerate(self.cards) if "\t" in card}
        for index in self._tabbed:
            self.cards[index] = self.cards[index].expandtabs()

    def warn(self, place: Place, text: str) -> None:
        """Tell the user of something doubtful, and go on."""
        self._warn(place.say(f"warning: {text}"))

    def place(self, index: int) -> Place:
        """Return the card of this index, or the last card for an index beyond it."""
        index = min(index, len(self.cards) - 1)
        return Place(self.source, index + 1, self.cards[index])

    def next_solid(self, start: int | None = None) -> int:
        """Return the index of the next card that is neither blank nor a `!` comment."""
        for index in range(self.position if start is None else start, len(self.cards)):
            if self.cards[index].lstrip()[:1] not in ("", "!"):
                return index
        return len(self.cards)

    @property
    def finished(self) -> bool:
        """Whether only blank cards and comments are left."""
        return self.next_solid() == len(self.cards)

    def take(self, what: str) -> Place:
        """Return the next card, blank or not, for reading by columns."""
        place = self.place(self.position)
        if self.position >= len(self.cards):
            raise DeckError(place, f"the deck ends where {what} should follow")
        if self.position in self._tabbed:
            self.warn(place, f"tabs in {what} are read with a stop every 8 columns")
        self.position += 1
        return place

    def _split(self, data: bytes) -> list[str]:
        first = Place(self.source, 1)
        if len(data) > MAX_DECK_BYTES:
            raise DeckError(first, f"the deck is larger than the limit of {MAX_DECK_BYTES:,} bytes")
        try:
            text, beyond_end = decode(data)
        except NotText as error:
            raise DeckError(first, str(error)) from None
        if not text or text.isspace():
            raise DeckError(first, "the deck is empty")
        if text.count("\n") > MAX_CARDS:
            raise DeckError(first, f"the deck has more than the limit of {MAX_CARDS:,} cards")
        cards = _records(text)
        if max(map(len, cards)) > MAX_CARD_COLUMNS:
            line = next(n for n, card in enumerate(cards, 1) if len(card) > MAX_CARD_COLUMNS)
            cause = f"the card is longer than the limit of {MAX_CARD_COLUMNS:,} columns"
            raise DeckError(Place(self.source, line), cause)
        if beyond_end:
            self.warn(Place(self.source, len(cards)), "Ctrl-Z ends the deck; the rest is not read")
        return cards

    def _strip_labels(self) -> None:
        """Drop sequence labels from columns 73-80, where the deck as a whole shows them."""
        labels: dict[int, str] = {}
        unlabelled = []
        for index, card in enumerate(self.cards):
            label = card.expandtabs()[DATA_COLUMNS:]
            if 0 < len(label) <= CARD_COLUMNS - DATA_COLUMNS and _LABEL.fullmatch(label):
                labels[index] = label
            elif card:
                unlabelled.append(index)
        if unlabelled:
            full = CARD_COLUMNS - DATA_COLUMNS
            labels = {index: label for index, label in labels.items() if len(label) == full}
            if len(labels) < max(2, len(unlabelled) / 2) or not _count_up(list(labels.values())):
                return
            text = "columns 73-80 of other cards are dropped as sequence labels; this card has none"
            self.warn(self.place(unlabelled[0]), text)
        for index in labels:
            self.cards[index] = self.cards[index].expandtabs()[:DATA_COLUMNS].rstrip(" ")


def read_limited(stream: IO[bytes]) -> bytes:
    """Read a deck's bytes, stopping just past the size limit."""
    chunks = []
    size = 1 << 16
    for _ in range(MAX_DECK_BYTES // size + 1):
        chunks.append(stream.read(size))
        if len(chunks[-1]) < size:
            break
    return b"".join(chunks)


def _records(text: str) -> list[str]:
    """Split at line ends or, in a card image that has none, every 80 columns."""
    text = text.replace("\n\f\n", "\n").replace("\n\f", "\n").removeprefix("\f")
    text = text.replace("\f", "\n").replace("\v", " ").removesuffix("\n")
    if "\n" not in text and len(text) % CARD_COLUMNS == 0:
        cards = [text[i : i + CARD_COLUMNS] for i in range(0, len(text), CARD_COLUMNS)]
    else:
        cards = text.split("\n", MAX_CARDS)
    return [card.rstrip(" \t") for card in cards]


def _count_up(labels: list[str]) -> bool:
    """Tell whether labels are one name followed by numbers that mostly rise."""
    parts = [match.groups() for label in labels if (match := _LABEL.fullmatch(label))]
    if len({name for name, _ in parts}) > 1 or not all(number for _, number in parts):
        return False
    rises = sum(int(a) < int(b) for (_, a), (_, b) in pairwise(parts))
    return 2 * rises >= len(parts)
