"""What `run` and `check` both do with a deck: find its program, and keep its messages."""

from turbotools.deck.errors import Message
from turbotools.deck.read.cards import Deck, read_limited
from turbotools.files.text import printable
from turbotools.program import AnyProgram
from turbotools.runner import program_for

MAX_MESSAGES = 20


class Messages:
    """The first warnings and failures of a deck, kept to be shown in the order of the decks."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._kept: list[str] = []
        self._count = 0

    def add(self, message: str | Message) -> None:
        self._count += 1
        if self._count <= MAX_MESSAGES:
            self._kept.append(str(message))

    def kept(self) -> tuple[str, ...]:
        more = self._count - len(self._kept)
        rest = f"{more:,} more messages; run the deck alone to see them"
        return (*self._kept, message_about(self._path, rest)) if more else tuple(self._kept)


def open_deck(path: str, program: str | None, messages: Messages) -> tuple[AnyProgram, Deck]:
    """Read a deck, and return it with the program that is named or else the one that it is for."""
    with open(path, "rb") as stream:
        deck = Deck(read_limited(stream), path, messages.add)
    return program_for(deck, program), deck


def message_about(path: str, text: str) -> str:
    """Return `path: text` as one line that is safe to show."""
    return printable(f"{path}: {text}")


def reason(error: OSError) -> str:
    """Return the system's words for an error."""
    return error.strerror or str(error)
