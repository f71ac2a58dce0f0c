"""A small made-up program on which to try the deck layer."""

from turbotools.deck.input_table import Group, Input
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.namelist import read_group, read_title

GROUP = Group(
    "INPUT",
    Input("A", "", "a real", optional=True),
    Input("B", "", "a real", optional=True),
    Input("T0T", "", "a real", optional=True, aliases=("TOT",)),
    Input("N", "", "an integer", optional=True, integer=True),
    Input("X", "", "a list", optional=True, shape=(6,)),
    Input("LIST", "", "an open list", optional=True, shape=(6,), open_list=True),
    Input("RANN", "", "a table", optional=True, shape=(4, 3)),
)


def read(data):
    """Return the title, what each group holds, and the warnings."""
    warnings = []
    deck = Deck(
        data.encode() if isinstance(data, str) else data,
        "deck",
        lambda message: warnings.append(str(message)),
    )
    title = read_title(deck, GROUP)
    groups = [read_group(deck, GROUP)]
    while not deck.finished:
        groups.append(read_group(deck, GROUP, groups[-1]))
    return title, [held(values) for values in groups], warnings


def held(values):
    """Return the values by element name: {"A": 1.0, "X(2)": 3.0}."""
    return {
        item.element(offset): number
        for item in GROUP.inputs
        for offset, number in values.elements(item.name).items()
    }
