"""A printout is recognised however it was kept; notes, decks and source are not printouts."""

import random

import pytest

from tests.compare.printouts import TURBAN
from tests.support import CASES, ROOT
from turbotools.catalog import PROGRAMS
from turbotools.compare.signatures import recognise

LONG = {
    "turban": "table1.out",
    "td2": "two-stage-cooled.out",
    "rtod": "example1-long.out",
    "tipfan": "impulse.out",
    "ainley": "worked-example.out",
}
BANNER = ["JOB 4711 CLASS A  ROOM 214  START 10.42.17  CPU 0.31 SEC"] * 300
NOTES = """\
Rerun of the 1972 TURBINE VELOCITY DIAGRAM ANALYSIS for the new core.
The old listing has EXIT TIP DIAMETER = 26.75 and EXIT HUB DIAMETER = 21.25, where the drawing
has 26.80 and 21.20. Its T-T PRESS RATIO = 3.465 looks right, and so does T-S PRESS RATIO = 5.303.
Try loss coefficients of 0.30, 0.35, 0.40 and 0.45 next, and ask about the missing second page.
"""


def lines_of(path):
    return path.read_text("utf-8").splitlines()


def test_every_stored_printout_is_recognised():
    printouts = sorted(CASES.glob("*/*.out"))
    assert {path.parent.name for path in printouts} == set(PROGRAMS)
    assert [recognise(lines_of(path)) for path in printouts] == [p.parent.name for p in printouts]


@pytest.mark.parametrize("program", LONG)
def test_a_damaged_excerpt_behind_a_banner_is_recognised(program):
    chance = random.Random(0)
    lines = lines_of(CASES / program / LONG[program])
    for start in range(0, len(lines) - 60, 37):
        text = "\n".join(line[1:] for line in lines[start : start + 60])
        text = text.replace("O", "0").replace("I", "l").replace("  ", " ")
        scan = "".join("~" if c != "\n" and chance.random() < 0.02 else c for c in text)
        assert recognise(BANNER + scan.split("\n")) == program


def test_decks_are_not_printouts():
    decks = [*CASES.glob("*/*.dat"), *ROOT.glob("turbotools/*/example.dat")]
    assert {recognise(lines_of(path)) for path in decks} == {None}


def test_notes_that_quote_a_printout_are_not_one():
    assert recognise(NOTES.splitlines()) is None
    assert recognise([]) is None


def test_fortran_source_is_not_a_printout():
    source = [
        "      DATA A/1.0,2.5,3.5,4.0,0.5,0.6,0.7,0.8,0.9,1.1,1.2/",
        "  110 FORMAT(' EXIT TIP DIAMETER =',F6.2,' EXIT HUB DIAMETER =',F6.2,",
        "     1 ' T-T PRESS RATIO =',F7.3)",
    ]
    assert recognise(source) is None


def test_a_listing_that_echoes_its_deck_is_a_printout():
    assert recognise(lines_of(CASES / "turban" / "table1.dat") + TURBAN.splitlines()) == "turban"
