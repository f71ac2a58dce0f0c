"""Messages about the files of a tree."""

from turbotools.deck.errors import Message
from turbotools.files.text import printable

MAX_MESSAGES = 20
RECOVER_HINT = "`turbotools recover PRINTOUT` can rebuild a lost deck"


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


def message_about(path: str, text: str) -> str:
    """Return `path: text` as one line that is safe to show."""
    return printable(f"{path}: {text}")


def reason(error: OSError) -> str:
    """Return the system's words for an error."""
    return error.strerror or str(error)
