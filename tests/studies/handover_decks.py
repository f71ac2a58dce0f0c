"""turban decks on which a hand-over is hard, and the command that hands them over."""

from tests.support import run

FIVE_STAGE_LP = """ GE E3 FIVE-STAGE LPT, MAX CLIMB (APPROX)
 &INPUT IU=2,PTIN=37.5,TTIN=1950.,W=62.,RPM=3539.,IPR=1,PRTS=4.76,
 R=53.35,GAM=1.33,MU=2.7E-5,IDIAM=2,DIN=33.,DEX=38.5,ALPHA=61.,IVD=1,
 KLOSS=.35,E=1.2,NMIN=5,NMAX=5 &END
"""
TWO_STAGE_HP = """ GE E3 TWO-STAGE HPT, MAX CLIMB (APPROX)
 &INPUT IU=1,PTIN=132.4,TTIN=1588.,W=24.0,RPM=1324.,IPR=0,POW=13480.,
 R=287.,GAM=1.30,MU=5.5E-5,IDIAM=2,DIN=69.1,DEX=69.3,ALPHA=72.,IVD=1,
 KLOSS=.35,E=1.2,NMIN=2,NMAX=2 &END
"""
SONIC_STATOR = """ A STATOR AT MACH 1
 &INPUT IU=1,PTIN=148.12,TTIN=1758.9,W=36.470,RPM=1116.38,POW=16904.2,
 R=287,GAM=1.3,MU=5.5e-05,IDIAM=2,DIN=62.64,DEX=72.09,ALPHA=70.6,IVD=2,
 KLOSS=.35,E=1.2,NMIN=2,NMAX=2 &END
"""
LONG_BLADES = """ LONG BLADES
 &INPUT IU=2,PTIN=95,TTIN=2712,W=95,RPM=9530,IPR=1,PRTS=4.25,
 R=53.35,GAM=1.32,MU=3.2E-5,IDIAM=3,DIN=30.9,DEX=31.7,RREX=.7,ALPHA=71,
 IVD=4,IEV=0,KLOSS=.35,E=1.3,NMIN=2,NMAX=2 &END
"""
STEAM = """ BACK-PRESSURE STEAM TURBINE, 20 BAR 350 C TO 3 BAR
 &INPUT IU=1,PTIN=200.,TTIN=623.,W=1.7,IPR=1,PRTS=6.67,RPM=1500.,
 R=461.5,GAM=1.3,MU=2.2E-5,IDIAM=2,DIN=34.,DEX=34.,ALPHA=70.,IVD=1,
 KLOSS=.35,E=1.0,NMIN=3,NMAX=3 &END
"""
COOLANT = ("ICOOL=2", "FLWCN=.06,.04", "TOC=2*1550.")


def handed_over(deck, flag, path, *options, td2_set=()):
    """Return how `turban` ran on the text of a deck."""
    settings = (f"--td2-set={setting}" for setting in td2_set)
    return run("turban", flag, path, *options, *settings, stdin=deck)
