"""FORTRAN output fields. A number too wide for its field prints as stars."""

import math
from unicodedata import normalize

from turbotools.files.text import printable
from turbotools.solver.errors import Impossible


def f_field(value: float, width: int, decimals: int) -> str:
    """Write Fw.d. The zero before the point goes first when room is short."""
    return fit(f"{_finite(value):#.{decimals}f}", width)


def e_field(value: float, width: int, decimals: int) -> str:
    """Write Ew.d, as `0.51870E+03`. A three-digit exponent takes the place of the E."""
    digits, _, power = f"{abs(_finite(value)):.{decimals - 1}e}".partition("e")
    exponent = int(power) + 1 if value else 0
    sign = "-" if math.copysign(1, value) < 0 else ""
    suffix = f"E{exponent:+03d}" if abs(exponent) < 100 else f"{exponent:+d}"
    return fit(f"{sign}0.{digits.replace('.', '')}{suffix}", width)


def i_field(value: int, width: int, _decimals: int = 0) -> str:
    """Write Iw."""
    return fit(f"{value:d}", width)


def a_field(text: str, width: int, _decimals: int = 0) -> str:
    """Write Aw: the first `width` characters, filled with blanks on the right."""
    if not text.isascii():  # an accent stored apart from its letter takes no column
        text = normalize("NFC", text)
    return printable(text[:width]).ljust(width)


def fit(number: str, width: int) -> str:
    """Right-justify a number in its field."""
    if len(number) > width and number.lstrip("-").startswith("0.") and number[-1] != ".":
        number = number.replace("0.", ".", 1)
    return number.rjust(width) if len(number) <= width else "*" * width


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise Impossible("a result is not a finite number")
    return value
