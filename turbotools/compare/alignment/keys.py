"""Hashes of a line, from strict to loose, by which its partner in the other page is sought.

They only steer the alignment. Whether two lines agree is never decided by a hash.
"""

import re
from typing import NamedTuple

from turbotools.compare.tokens import split

# All that a number can be spelt with, exponent letters included, and the blank.
_NUMERALS = b"0123456789.+-*EeDd "
_EXPONENT = re.compile(rb"[EeDd][-+ ]?\d\d")
_FIELD = re.compile(rb"\d+\.?\d*|\.\d+|\*\*+")
_LAST_DIGIT_DROPPED = re.compile(rb"[1-9]\d*(?=\d)")
_TWO_DIGITS = re.compile(rb"([1-9]\d?)\d*")


class Keys(NamedTuple):
    text: int  # all but the spacing
    fine: int  # the wording, and each number without its last digit
    rough: int  # the wording, and the first two digits of each number
    wording: int  # with the count of numbers, which tells one table's rows from another's


def keys_of(line: str, numbers_only: bool) -> Keys:
    """Return the keys. Where only numbers count, the words are left out."""
    text = (" ".join(split(line)[1::2]) if numbers_only else line).encode(errors="replace")
    mantissas = _EXPONENT.sub(b" ", text)
    wording = hash((text.translate(None, _NUMERALS), len(_FIELD.findall(mantissas))))
    digits = mantissas.replace(b".", b"")
    return Keys(
        hash(text.replace(b" ", b"")),
        hash((wording, *_LAST_DIGIT_DROPPED.findall(digits))),
        hash((wording, *_TWO_DIGITS.findall(digits))),
        wording,
    )
