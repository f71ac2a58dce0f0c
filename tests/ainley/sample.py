"""The report's worked example and the other decks, and changes to them."""

from dataclasses import replace

from tests.support import CASES
from turbotools import ainley

FOLDER = CASES / "ainley"
DECK = FOLDER / "worked-example.dat"
TEXT = DECK.read_text()
(CASE,) = ainley.parse_deck(TEXT)
(NASA,) = ainley.read_deck(FOLDER / "nasa-tn-d-6967.dat")
TWO_STAGES, _ = ainley.read_deck(FOLDER / "two-stage.dat")


def solved(case=CASE, **run):
    """Return the result of one run, at the speed of the case's first unless `rpm` is given."""
    return ainley.solve(replace(case, runs=(ainley.Run(**{"rpm": case.runs[0].rpm, **run}),)))


def points(case=CASE, **run):
    return solved(case, **run).speed_lines[0].points


def with_row(index, case=CASE, **changes):
    """Return the case with one row changed."""
    rows = list(case.rows)
    rows[index] = replace(rows[index], **changes)
    return replace(case, rows=tuple(rows))


def long_deck(stages, runs, losses=4, growth=1.03):
    """Return a deck of like reaction stages at 3000 rpm, whose blades grow by `growth` a row."""
    cards = [f" {stages} STAGES", " &TURB IU=1,GAM=1.3,R=461.5,PTIN=800.,TTIN=800.,MU=2.5E-5,"]
    cards.append(f" NSTG={stages},ILOSS={losses} &END")
    for row in range(2 * stages):
        inlet, outlet = (80 + 10 * growth**end for end in (row, row + 1))
        cards.append(f" &ROW DHUB=2*80.,DTIP={inlet:.3f},{outlet:.3f},BETA1=0.,CHORD=4.,AXCH=3.,")
        cards.append(" PITCH=3.,OPEN=1.,TMAX=.8,TE=.06,CLEAR=.05,NSEAL=2 &END")
    return "\n".join([*cards, *(f" &RUN RPM=3000.{run} &END" for run in runs), ""])
