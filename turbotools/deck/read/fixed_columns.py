"""Fixed-column fields, read as FORTRAN IV read them: a blank is a zero."""

import re
from collections.abc import Iterator

from turbotools.deck.errors import DeckError, Place, brief
from turbotools.deck.read.assignments import fortran_real
from turbotools.deck.read.cards import DATA_COLUMNS, Deck

_REAL = re.compile(r"([+-]?)(\d*)(?:(\.)(\d*))?(?:[ED]([+-]?\d+)|([+-]\d+))?", re.I | re.A)
_INTEGER = re.compile(r"[+-]?\d+", re.ASCII)


def integer_field(deck: Deck, field: Place, name: str) -> int:
    """Read the columns of `field` under an I format."""
    return int(_read(deck, field, name, None))


def real_field(deck: Deck, field: Place, name: str, decimals: int) -> float:
    """Read the columns of `field` under an E or F format, which implies `decimals` decimals."""
    return _read(deck, field, name, decimals)


def fields(
    deck: Deck, what: str, count: int, width: int, per_card: int, after: Place | None = None
) -> Iterator[Place]:
    """Yield the columns of `count` values under a format such as 9E8.5, and take their cards.

    While values remain the format reverts: the next card starts again in column 1. `after` is a
    field already read, behind which the first `per_card` values stand, as in I4,(9E8.5).
    """
    for done in range(0, count, per_card):
        card, start = (after, after.start + after.width) if after else (deck.take(what), 0)
        here = min(per_card, count - done)
        yield from (card.at(start + index * width, width) for index in range(here))
        _warn_of_unread(deck, card, start + here * width, what)
        after = None


def _warn_of_unread(deck: Deck, card: Place, start: int, what: str) -> None:
    """FORTRAN passed over the rest of a card. A remark may stand there; a number is suspect."""
    rest = card.card[start:DATA_COLUMNS].strip(" ")
    if re.match(r"[+-]?[.\d]", rest):
        deck.warn(card, f"{what} ends at column {start}, so {brief(rest)} after it is not read")


def _read(deck: Deck, field: Place, name: str, decimals: int | None) -> float:
    text = field.card[field.start : field.start + field.width].ljust(field.width).lstrip(" ")
    columns = f"columns {field.start + 1}-{field.start + field.width}"
    value = _value(text.replace(" ", "0"), decimals)
    if value is None:
        kind = "a whole number" if decimals is None else "a number"
        cause = f"{name}: {text.strip(' ')} in {columns} is not {kind}{_hint(text, decimals)}"
        raise DeckError(field, cause, name)
    modern = _value(text.replace(" ", ""), decimals)
    if modern is not None and modern != value:
        deck.warn(
            field,
            f"{name} in {columns} is read as {value:g}, with blanks as zeros as in FORTRAN IV;"
            f" a modern compiler would read {modern:g}",
        )
    return value


def _value(text: str, decimals: int | None) -> float | None:
    if not text:
        return 0.0
    if decimals is None:
        return float(text) if _INTEGER.fullmatch(text) else None
    match = _REAL.fullmatch(text)
    if not match or not (match[2] or match[4]):
        return None
    exponent = int(match[5] or match[6] or 0) - (0 if match[3] else decimals)
    return fortran_real(f"{match[1]}{match[2]}.{match[4] or 0}E{exponent}")


def _hint(text: str, decimals: int | None) -> str:
    strange = next((c for c in text if not " " <= c <= "~"), None)
    if strange:
        return f" (U+{ord(strange):04X} is not a card character)"
    if "," in text:
        return " (a field may hold no comma)"
    if _value(text.upper().replace("O", "0").replace(" ", "0"), decimals) is not None:
        return " (letter O for zero?)"
    return " (blanks after an exponent count as zeros)" if re.search(r"\d +$", text) else ""
