"""A clean deck for each program, and what the reader makes of a changed one."""

import warnings
from dataclasses import replace
from importlib import import_module

from tests.support import CASES
from turbotools import DeckWarning


def _text(path):
    return (CASES / path).read_text()


# By form: the program and the deck. Each is quick to solve.
DECKS = {
    "turban": ("turban", _text("turban/table1.dat").partition(" $ INPUT IDIAM")[0]),
    "td2": ("td2", _text("td2/printed-factors.dat")),
    "rtod": ("rtod", _text("rtod/example1.dat").replace("VRSTOP=1.20", "VRSTOP=.30")),
    "ainley": ("ainley", _text("ainley/worked-example.dat").replace(" &RUN RPM=14427. &END\n", "")),
    "tipfan": ("tipfan", _text("tipfan/named.dat")),
    "fixed": ("tipfan", _text("tipfan/impulse.dat")),
}
NAMED = [form for form in DECKS if form != "fixed"]


def parsed(name, text):
    """Return the cases that the Python reader gives, and its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DeckWarning)
        cases = import_module(f"turbotools.{name}").parse_deck(text)
    return cases, [str(warning.message) for warning in caught]


def untitled(cases):
    return [replace(case, title="") for case in cases]


def changed(form, *pairs):
    """Return a form's program, and its deck with each old text replaced by the new."""
    name, text = DECKS[form]
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return name, text
