"""A table of loss coefficients that does not reach the walls."""

import pytest

from turbotools import td2

DECK = """A LOSS TABLE THAT ENDS INSIDE THE ANNULUS
           0                 0     0     0     0     0
 &NAM1 NLINES=3,GASC=53.35,FLWM=40.,NLT=1,RLT=10.6,TOLT=2100.,POLT=150.,
 BETLT=0. &END
 &NAM2 RPM=11000.,HP=2400.,NSTG=1,FHP=1.,XSTAT=-2.,0.,2.,4.,6.,
 RANN(1,1)=5*10.,RANN(1,2)=5*11.2,NXT=2,IWRL=1,IPOF=1,
 RNXT=10.4,10.8,WRL=2*70.,RSXT=10.,11.2,
 YOSS(1,1)=.02,.06,YOSS(1,2)=2*.1,DVMDR(1,2)=2*0. &END
"""


def test_a_continued_table_stops_at_zero():
    """Physics: a stator cannot raise the total pressure. The line gives -0.02 at the hub."""
    (case,) = td2.parse_deck(DECK)
    hub, _, casing = td2.solve(case).analyses[0].spools[0].rows[0].exit.streamlines
    assert casing.loss_coefficient == pytest.approx(0.10)
    assert hub.loss_coefficient == 0
    assert hub.total_pressure == pytest.approx(150, rel=1e-4)
