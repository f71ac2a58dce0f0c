"""tipfan's numbers beside those of the restored listing of TN D-6161, its only authority."""

import re
from decimal import Decimal

from tests.support import CASES, run
from tests.verification.compared import Compared

FOLDER = CASES / "tipfan"
SAMPLES = [deck for deck in sorted(FOLDER.glob("*.dat")) if deck.stem != "named"]
NUMBER = re.compile(r"[ -]0\.\d{5}E[+-]\d\d")


def _listing(ending, *flags):
    compared = []
    for deck in SAMPLES:
        ours = NUMBER.findall(run("tipfan", deck, "--carriage-control", *flags).stdout)
        theirs = NUMBER.findall(deck.with_suffix(ending).read_text())
        for index, (expected, found) in enumerate(zip(theirs, ours, strict=True), 1):
            last_digit = 10.0 ** Decimal(expected).as_tuple().exponent
            label = f"{deck.stem}, number {index}"
            compared.append(Compared(label, expected.strip(), float(found), last_digit))
    return compared


def as_listed():
    return _listing(".out")


def corrected():
    return _listing(".corrected.out", "--corrected")


AUTHORITIES = {"Restored listing": as_listed, "Restored listing, corrected": corrected}
