"""Errors and warnings about input, and the places that they point to."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from turbotools.files.text import printable

COMMENT_MARKS = ("#", "*", ";", "%")  # of other languages
ONLY_COMMENT = "only ! starts a comment"

_SHOWN_COLUMNS = 100

# Where a value comes from: a deck, an option such as --set, a study that varies it, or a `Case`.
Origin = Literal["card", "set", "varied", "python"]


class Place(NamedTuple):
    """A card, and optionally some of its columns (counted from 0). Line 0 is no card of a file."""

    source: str
    line: int
    card: str = ""
    start: int = 0
    width: int = 0
    origin: Origin = "card"

    def at(self, start: int, width: int) -> "Place":
        """Return these columns of the same card."""
        return Place(self.source, self.line, self.card, start, width, self.origin)

    def located(self, text: str) -> str:
        """Return `file:line: text`, safe to show on a terminal."""
        where = f"{self.source}:{self.line}" if self.line else self.source
        return printable(f"{where}: {text}" if where else text)

    def marked_card(self) -> list[str]:
        """Return the card, with a line of marks under the columns."""
        left = 0 if self.start < _SHOWN_COLUMNS else self.start - _SHOWN_COLUMNS // 2
        shown = printable(self.card[left : left + _SHOWN_COLUMNS]).rstrip()
        marks = " " * (self.start - left) + "^" * min(self.width, _SHOWN_COLUMNS)
        return [shown, marks][: 2 if self.width else 1] if shown else []


NOWHERE = Place("", 0)


class Message(NamedTuple):
    """A warning or a failure, and the place that it is about. `str` words it for a user."""

    place: Place
    text: str
    kind: str = "warning"

    def __str__(self) -> str:
        return self.place.located(f"{self.kind}: {self.text}")


Warn = Callable[[Message], None]


def distinct(messages: Iterable[Message]) -> list[Message]:
    """Return the messages in order, without those that would print as an earlier one."""
    return list({str(message): message for message in messages}.values())


def ignore(_message: Message) -> None:
    """Be the `Warn` of work whose warnings are not wanted."""


class InputError(ValueError):
    """A case cannot be run. `name` is the input at fault, as a deck spells it.

    If one element of an array is at fault, `element` is its offset from 0, in storage order.
    """

    def __init__(self, cause: str, name: str = "", *, element: int | None = None) -> None:
        super().__init__(cause, name)
        self.cause = cause
        self.name = name
        self.element = element

    def __str__(self) -> str:
        return self.cause


class DeckError(InputError):
    """A deck cannot be read. Its text is `file:line: cause`, then the card."""

    def __init__(self, place: Place, cause: str, name: str = "") -> None:
        super().__init__(cause, name)
        self.args = (place, cause, name)
        self.place = place

    def __str__(self) -> str:
        return "\n".join([self.place.located(self.cause), *self.place.marked_card()])


class ChoiceError(InputError):
    """The deck does not hold what was asked for, or holds several. Its text names options."""


class DeckWarning(UserWarning):
    """A deck was read, but may not mean what its author intended."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return " (did you mean X?)" for the known name nearest to a misspelt one, or ""."""
    from difflib import get_close_matches

    look_alike = str.maketrans("015", "OIS")
    by_look = {name.upper().translate(look_alike): name for name in known}
    nearest = get_close_matches(word[:40].upper().translate(look_alike), by_look, n=1)
    return f" (did you mean {by_look[nearest[0]]}?)" if nearest else ""


def brief(text: str) -> str:
    """Return text from a deck, cut to a length that suits a message."""
    return text if len(text) <= 30 else text[:27] + "..."
