"""Writing NAMELIST cards."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from turbotools.deck.cards import CARD_COLUMNS, DATA_COLUMNS

_BREAK = re.compile(r"(?<=,)(?![^()]*\))|(?<=[\d.])(?=\s)", re.ASCII)


def value_list(numbers: Sequence[float]) -> str:
    """Return numbers with repeat counts, so that they read back exactly."""
    runs = [(len(list(run)), text) for text, run in groupby(repr(n).upper() for n in numbers)]
    return ",".join(f"{count}*{text}" if count > 1 else text for count, text in runs)


def neighbouring_runs(numbers: Mapping[int, float]) -> Iterator[tuple[int, list[float]]]:
    """Yield the first offset and the values of each run of neighbouring elements."""
    for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        offsets = [offset for _, offset in run]
        yield offsets[0], [numbers[offset] for offset in offsets]


def assignment_cards(name: str, numbers: Sequence[float], digits: int | None = None) -> list[str]:
    """Return the cards of `NAME=values,`, exact or rounded to some significant digits."""
    if digits is not None:
        numbers = [float(f"{number:.{digits}g}") for number in numbers]
    return wrapped(f" {name}={value_list(numbers)},", DATA_COLUMNS)


def wrapped(card: str, columns: int) -> list[str]:
    """Return a card of a group as cards of at most so many columns. It is cut between values."""
    data, mark, comment = card.rstrip().partition("!")
    rows = [""]
    for piece in filter(None, [*_BREAK.split(data), mark + comment]):
        if rows[-1].strip() and len((rows[-1] + piece).expandtabs()) > columns:
            rows.append(" " + piece.lstrip())
        else:
            rows[-1] += piece
    return rows


def edited_cards(card: str, before: str, label: str, line_end: str) -> str:
    """Return an edited card, or several if it has outgrown its columns. Each gets its label."""
    fixed = bool(label) or not line_end
    room = DATA_COLUMNS if label else max(CARD_COLUMNS, len(before.expandtabs()))
    if not fixed and len(card.expandtabs()) <= room:
        return card
    rows = wrapped(card, room)
    if fixed:
        rows = [row + " " * (room - len(row.expandtabs())) + label for row in rows]
    return line_end.join(rows)
