"""An error names the card of its own case or group, though a later one sets the same input."""

import pytest

from tests.support import CASES, run
from turbotools import DeckError, td2

TWO_CASES = """ TITLE
 $INPUT PTIN=113.1,TTIN=2660.,MU=.376E-04,R=53.37,GAM=1.302,DIN=22.,DEX=24.,
 RPM=11400.,W=53.5,ALPHA=65.,KLOSS=.35,NMIN=1,NMAX=2,E=1.2,
 POW=0.,IALPH=0,IDIAM=2,IVD=1,IEV=0,IPR=0,IU=2 $
 $INPUT POW=12900. $
"""


def test_a_later_case_does_not_move_the_error(tmp_path):
    deck = tmp_path / "two.dat"
    deck.write_text(TWO_CASES)
    result = run("sweep", deck, "--program", "turban", "--vary", "ALPHA=60,65")
    assert "two.dat:4: POW=0 must be above 0" in result.stderr


def test_a_later_group_does_not_move_the_error():
    # The first spool's FHP is on line 5, and the second's on line 11.
    text = (CASES / "td2/two-spools.dat").read_text().replace("FHP=1.,", "FHP=0.,")
    with pytest.raises(DeckError, match=r"^<deck>:5: FHP"):
        td2.parse_deck(text)
