"""Numbers in columns 73-80 of only some cards are labels if they rise (docs/reference/decks.md)."""

import pytest

from turbotools import DeckWarning, turban

REST = """ PTIN=113.1,TTIN=2660.,MU=.376E-04,R=53.37,GAM=1.302,DIN=22.,DEX=24.,
 W=53.5,ALPHA=65.,KLOSS=.35,NMIN=1,NMAX=2,E=1.2,
 IALPH=0,IDIAM=2,IVD=1,IEV=0,IPR=0,IU=2 $
"""


def deck(*cards):
    return " TITLE\n" + "".join(f"{start:72}{end:>8}\n" for start, end in cards) + REST


def test_numbers_that_fall_are_data():
    text = deck((" $INPUT POW=", "12900"), (" ,RPM=", "11400"))
    (case,) = turban.parse_deck(text)
    assert (case.power, case.rotative_speed) == (12900, 11400)


def test_numbers_that_rise_are_labels():
    text = deck((" $INPUT POW=12900,", "00000010"), (" RPM=11400,", "00000020"))
    with pytest.warns(DeckWarning, match="sequence labels"):
        (case,) = turban.parse_deck(text)
    assert (case.power, case.rotative_speed) == (12900, 11400)
