"""A deck as a stack of numbered cards."""

from collections.abc import Iterator
from itertools import repeat
from typing import IO

from turbotools.deck.errors import DeckError, Message, Place, Warn, brief
from turbotools.deck.read.card_kinds import is_blank_or_comment
from turbotools.deck.read.job_control import control_cards, skipped_in_words
from turbotools.deck.read.sequence_labels import sequence_labels
from turbotools.files.packed import unpack
from turbotools.files.text import NotText, decode

MAX_DECK_BYTES = 64_000_000
MAX_CARDS = 1_600_000
MAX_CARD_COLUMNS = 10_000

CARD_COLUMNS = 80
DATA_COLUMNS = 72
_USUAL_BYTES = 1 << 16


class Deck:
    """The cards of one deck and a position in them. A program asks for what it expects next."""

    def __init__(self, data: bytes, source: str, warn: Warn) -> None:
        self.source = source
        self.position = 0  # the index of the next card
        self.blanks_taken: list[tuple[Place, str]] = []  # each with what it was read as
        self._warn = warn
        self.cards = self._split(data)
        long_or_tabbed = [
            i for i, card in enumerate(self.cards) if len(card) > DATA_COLUMNS or "\t" in card
        ]
        self._refuse_long_cards(long_or_tabbed)
        self.control = self._blank_job_control()  # the indices of the job control cards
        self._strip_labels(long_or_tabbed)
        self._tabbed = {index for index in long_or_tabbed if "\t" in self.cards[index]}
        for index in self._tabbed:
            self.cards[index] = self.cards[index].expandtabs()

    def warn(self, place: Place, text: str) -> None:
        """Tell the user of something doubtful, and go on."""
        self._warn(Message(place, text))

    def place(self, index: int) -> Place:
        """Return the card of this index, or the last card for an index beyond it."""
        index = min(index, len(self.cards) - 1)
        return Place(self.source, index + 1, self.cards[index])

    def next_text_card(self, start: int | None = None) -> int:
        """Return the index of the next card with text: neither blank nor a `!` comment."""
        for index in range(self.position if start is None else start, len(self.cards)):
            if not is_blank_or_comment(self.cards[index]):
                return index
        return len(self.cards)

    @property
    def finished(self) -> bool:
        """Whether only blank cards and comments are left."""
        return self.next_text_card() == len(self.cards)

    def until_finished(self) -> Iterator[None]:
        """Repeat a loop that reads one case each time, once and then while cards are left.

        Every case takes a card, so the number of cards bounds the loop.
        """
        for _ in range(len(self.cards)):
            yield
            if self.finished:
                return

    def take(self, what: str) -> Place:
        """Return the next card, blank or not, for reading by columns."""
        while self.position in self.control or self._is_comment(self.position):
            self.position += 1
        place = self.place(self.position)
        if self.position >= len(self.cards):
            raise DeckError(place, f"the deck ends where {what} should follow")
        if self.position in self._tabbed:
            self.warn(place, f"tabs in {what} are read with a stop every 8 columns")
        if not place.card:
            self.blanks_taken.append((place, what))
        self.position += 1
        return place

    def skip_to(self, index: int, why: str) -> None:
        """Move on to the card of this index. Warn if any text is passed, and say why it is."""
        first = self.next_text_card()
        if first < index:
            last = max(i for i in range(first, index) if self.cards[i])
            cards = f"lines {first + 1} to {last + 1} are" if last > first else "this card is"
            text = f"{cards} skipped, as {why}: {brief(self.cards[first].strip())}"
            self.warn(self.place(first), text)
        self.position = index

    def _is_comment(self, index: int) -> bool:
        return index < len(self.cards) and self.cards[index].startswith(("!", " !"))

    def _split(self, data: bytes) -> list[str]:
        first = Place(self.source, 1)
        if len(data) > MAX_DECK_BYTES:
            raise DeckError(first, f"the deck is larger than the limit of {MAX_DECK_BYTES:,} bytes")
        try:
            text, beyond_end = decode(unpack(data, MAX_DECK_BYTES))
        except NotText as error:
            raise DeckError(first, str(error)) from None
        if not text or text.isspace():
            raise DeckError(first, "the deck is empty")
        if text.count("\n") + text.count("\f") > MAX_CARDS:
            raise DeckError(first, f"the deck has more than the limit of {MAX_CARDS:,} cards")
        cards = _records(text)
        if beyond_end:
            self.warn(Place(self.source, len(cards)), "Ctrl-Z ends the deck; the rest is not read")
        return cards

    def _refuse_long_cards(self, indices: list[int]) -> None:
        for index in indices:
            if len(self.cards[index]) > MAX_CARD_COLUMNS:
                cause = f"the card is longer than the limit of {MAX_CARD_COLUMNS:,} columns"
                raise DeckError(Place(self.source, index + 1), cause)

    def _blank_job_control(self) -> frozenset[int]:
        found = control_cards(self.cards)
        if found:
            shown = brief(self.cards[found[0]][:DATA_COLUMNS].strip())
            self.warn(self.place(found[0]), skipped_in_words(self.cards, found, shown))
        for index in found:
            self.cards[index] = ""
        return frozenset(found)

    def _strip_labels(self, long_cards: list[int]) -> None:
        ends = {index: self.cards[index].expandtabs()[DATA_COLUMNS:] for index in long_cards}
        labels = sequence_labels(self.cards, ends)
        if labels.warning:
            self.warn(self.place(labels.about), labels.warning)
        for index in labels.indices:
            self.cards[index] = self.cards[index].expandtabs()[:DATA_COLUMNS].rstrip(" ")


def read_limited(stream: IO[bytes]) -> bytes:
    """Read a deck's bytes, stopping just past the size limit."""
    data = stream.read(_USUAL_BYTES)  # asking for the limit at once would reserve it every time
    return data if len(data) < _USUAL_BYTES else data + stream.read(MAX_DECK_BYTES)


def _records(text: str) -> list[str]:
    """Split at line ends or, in a card image that has none, every 80 columns."""
    if "\f" in text:
        text = text.replace("\n\f\n", "\n").replace("\n\f", "\n").removeprefix("\f")
    cards = text.replace("\f", "\n").replace("\v", " ").split("\n")
    if len(cards) > 1 and not cards[-1]:
        cards.pop()
    if len(cards) == 1 and len(cards[0]) % CARD_COLUMNS == 0:
        cards = [cards[0][i : i + CARD_COLUMNS] for i in range(0, len(cards[0]), CARD_COLUMNS)]
    return list(map(str.rstrip, cards, repeat(" \t")))
