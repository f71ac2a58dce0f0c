"""Fuzz the deck readers with atheris, which is not a dependency: `pip install atheris`.

python -m tests.fuzz.deck_reader CORPUS_FOLDER -max_total_time=600

Seed the folder with the decks of cases/. Anything but a case or a `DeckError` is a finding.
"""

import sys
from contextlib import suppress

import atheris

with atheris.instrument_imports(include=["turbotools"]):
    from turbotools import DeckError
    from turbotools.catalog import PROGRAMS, identify, load
    from turbotools.deck.read.cards import Deck
    from turbotools.runner import RunOptions, read_cases

    LOADED = {name: load(name) for name in PROGRAMS}


def read(data):
    told, lines = [], []
    with suppress(DeckError):
        name = identify(Deck(data, "deck", told.append).cards) or list(PROGRAMS)[len(data) % 5]
        try:
            deck = Deck(data, "deck", told.append)
            for _, case in read_cases(LOADED[name], deck, RunOptions(), told.append):
                check(name, case)
        except DeckError as error:
            told.append(str(error).replace("\n", " "))
            lines.append(error.place.line)
    assert 0 not in lines
    assert not any(c < " " or "\x7f" <= c <= "\x9f" for message in told for c in str(message))


def check(name, case):
    """A case that a deck gives must also pass the checks on one built in Python."""
    try:
        LOADED[name].check(case)
    except ValueError as error:
        raise AssertionError(error) from error


if __name__ == "__main__":
    atheris.Setup(sys.argv, read)
    atheris.Fuzz()
