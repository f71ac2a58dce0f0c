"""Whether two printed values agree, and by how much they differ. The arithmetic is decimal."""

from decimal import Decimal
from functools import lru_cache
from operator import ne
from typing import NamedTuple

from turbotools.compare.look_alikes import DIGIT_PAIRS
from turbotools.compare.options import Options

_SPELLING = str.maketrans("Dde", "EEE", " +")
_EXACT = Decimal(0)


class Number(NamedTuple):
    value: Decimal
    unit: Decimal  # of the last printed digit; 0 for a number that is exact
    has_exponent: bool
    may_be_count: bool = False  # as `12.`: a whole number of up to three digits, with a point


class Size(NamedTuple):
    """How far a new value lies from the archived one."""

    change: Decimal
    relative: float  # as a fraction of the archived value; 1 if that is zero
    units: float | None  # in the last printed digit; None where the values must be equal


class Tolerance:
    """The options' rule for two values, each given as it is printed."""

    def __init__(self, options: Options) -> None:
        self._units = Decimal(str(options.last_digit))
        self._fraction = Decimal(str(options.rel))
        self.is_widened = options.last_digit > 1 or options.rel > 0

    def accepts(self, archived: str, new: str) -> bool:
        if archived == new:
            return True
        old, now = read_number(archived), read_number(new)
        if old is None or now is None:
            return self._accepts_unread(archived, new)
        gap = abs(now.value - old.value)
        if gap <= self._units * _unit(old, now):
            return True
        counts = "." not in archived or "." not in new
        return not counts and gap <= self._fraction * abs(old.value)

    def needs_widening(self, archived: str, new: str) -> bool:
        """Whether the values are accepted, but would not be by default."""
        return self.accepts(archived, new) and not _BY_DEFAULT.accepts(archived, new)

    def _accepts_unread(self, archived: str, new: str) -> bool:
        if archived[0] == new[0] == "*":
            return True
        if archived.count(".") < 2 or new.count(".") < 2:
            return False
        # Of touching numbers that could not be parted, only the very last digit is known to be a
        # last digit. A date or a version (1.2.3) has too few digits between its points to be such.
        (*old_head, old_digits, old_end), (*head, digits, end) = archived.split("."), new.split(".")
        old, now = read_number(f"{old_digits}.{old_end}"), read_number(f"{digits}.{end}")
        if old_head != head or not len(old_digits) == len(digits) > 2 or not old or not now:
            return False
        return abs(now.value - old.value) <= self._units * _unit(old, now)


_BY_DEFAULT = Tolerance(Options())


@lru_cache(maxsize=16384)
def read_number(text: str) -> Number | None:
    """Return the number, or None for stars, NaN, infinity and numbers that touch."""
    plain = text.translate(_SPELLING)
    if not (plain[-1].isdigit() or plain[-1] == ".") or plain.count(".") > 1:
        return None
    mantissa, _, exponent = plain.partition("E")
    whole, point, fraction = mantissa.partition(".")
    # A lone digit and a point is an exact `0.`, or a count that ends a sentence: STAGE 2.
    if not point or (not fraction and not exponent and len(whole.lstrip("-")) == 1):
        return Number(Decimal(plain), _EXACT, bool(exponent))
    may_be_count = not fraction and not exponent and len(whole.lstrip("-")) <= 3
    unit = _power(int(exponent or 0) - len(fraction))
    return Number(Decimal(plain), unit, bool(exponent), may_be_count)


def size(archived: str, new: str) -> Size | None:
    """Return the size of a difference, if both values are numbers."""
    old, now = read_number(archived), read_number(new)
    if old is None or now is None:
        return None
    change, unit = now.value - old.value, _unit(old, now)
    relative = abs(change / old.value) if old.value else bool(change)
    units = float(abs(change) / unit) if unit else None
    return Size(change if old.value else now.value, float(relative), units)


def look_alike(archived: str, new: str) -> str:
    """Return the digits, as "3/8", if the values differ in just one that scanners confuse.

    A last digit is left out: there, round-off is the likelier cause.
    """
    old, now = _digits(archived), _digits(new)
    if len(old) != len(now):
        return ""
    unlike = list(map(ne, old, now))
    if unlike.count(True) != 1:
        return ""
    place = unlike.index(True)
    digits = old[place], now[place]
    is_last = old[place + 1 : place + 2] in ("", "E")
    return "/".join(digits) if set(digits) in DIGIT_PAIRS and not is_last else ""


def _digits(text: str) -> str:
    plain = text.translate(_SPELLING)
    return plain.replace(".", "0.", 1) if plain.startswith((".", "-.")) else plain


def _unit(old: Number, now: Number) -> Decimal:
    """Return the unit of the last digit, or 0 if the values must be equal.

    Two roundings of one value lie at most half of each one's unit apart, so unlike units count as
    their mean. A field with an exponent can show any small value, so a zero there is exact.
    """
    if not (old.unit and now.unit) or (old.may_be_count and now.may_be_count):
        return _EXACT
    if not (old.value and now.value) and (old.has_exponent or now.has_exponent):
        return _EXACT
    return old.unit if old.unit is now.unit else (old.unit + now.unit) / 2


@lru_cache(maxsize=256)
def _power(exponent: int) -> Decimal:
    return Decimal(f"1E{exponent}")
