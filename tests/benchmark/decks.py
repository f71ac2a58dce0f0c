"""Decks of very many cases, and decks that are past a limit."""

from tests.td2.large_deck import deck as td2_deck
from turbotools.catalog import load
from turbotools.deck.read.cards import MAX_CARD_COLUMNS, MAX_CARDS, MAX_DECK_BYTES


def _cards(name, count):
    return "".join(load(name).example().splitlines(keepends=True)[:count])


def _with(name, assignments):
    """Return a program's sample with more assignments at the end of its last group."""
    head, _, tail = load(name).example().rpartition("$" if name == "turban" else "&END")
    return f"{head},\n {assignments} &END{tail}"


def long_deck(name, cases):
    """Return a deck of so many small cases."""
    ainley = _cards("ainley", 6) + " &RUN RPM=14427.,FLOW=10. &END\n"
    first, later = {
        "turban": (_cards("turban", 4), " $ INPUT RPM=11400. $\n"),
        "td2": (td2_deck(1, 1, 3), td2_deck(1, 1, 3)),
        "rtod": (_with("rtod", "VRSTRT=.6,VRSTOP=.6,NSCT4=3"), "AGAIN\n &DATT RPM=29550. &END\n"),
        "tipfan": (_with("tipfan", "IWRITE=0,IOUT=1"), " &TIPFAN FMS=.6 /\n"),
        "ainley": (ainley, ainley),
    }[name]
    return first + later * (cases - 1)


def past_the_limits():
    """Yield (what is wrong, program, deck)."""
    turban, card = _cards("turban", 4), " 1.,1.,1.,1.,1.,1.,1.,1.,1.,1.,1.,1.,\n"
    flood = card * (MAX_CARDS - 100)
    yield "too many bytes", "turban", turban.ljust(MAX_DECK_BYTES + 1)
    yield "too many cards", "turban", turban + " $ INPUT $\n" * MAX_CARDS
    yield "too long a card", "turban", turban + " $ INPUT".ljust(MAX_CARD_COLUMNS) + "$\n"
    yield "a repeat count", "rtod", _with("rtod", "XKR=2000000000*.24")
    yield "a list of 19 million values", "rtod", _with("rtod", "XKR=\n" + flood)
    yield "10 million values by repeats", "ainley", _with("ainley", "FLOW=9999*9.,\n" * 999)
    yield "stages", "turban", _with("turban", "NMAX=2000000000")
    yield "stages", "td2", _with("td2", "NSTG=2000000000")
    yield "points", "rtod", _with("rtod", "DELVR=1E-12")
    yield "points", "tipfan", _with("tipfan", "FMS=100*.6,W1=50*25.,FN3=50*1E4,P2OP1=50*.9")
    yield "points", "ainley", load("ainley").example() + " &RUN RPM=14427.,FLOW=9999*9. /\n" * 999
