"""Small trees of decks for the tests of `run` and `check`."""

from contextlib import suppress

import pytest

from tests.support import run
from turbotools import turban

DECK = "".join(turban.example().splitlines(keepends=True)[:4])
BAD_CARD = DECK + " $ INPUT PTN=100. $\n"
NO_SOLUTION = DECK.replace("POW=12900.", "POW=9E5")
FAILING = DECK.replace("RPM=11400.", "RPM=1E-300")
PAGE = run("turban", stdin=DECK).stdout
ALTERED = PAGE.replace("DIAMETER = 27.11", "DIAMETER = 27.15")


def plant(root, files):
    """Write each text, or bytes, under its name, and return the root."""
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(text, bytes):
            (root / name).write_bytes(text)
        else:
            (root / name).write_text(text, encoding="utf-8")
    return root


def names_below(root):
    return sorted(path.relative_to(root).as_posix() for path in root.rglob("*") if path.is_file())


def link(path, target):
    with suppress(OSError):
        path.symlink_to(target)
    if not path.is_symlink():  # Wine reports success, and makes none
        pytest.skip("this account may not make links")
