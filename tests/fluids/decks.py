"""A small turbine for each program, with a fluid."""

import math

from turbotools import ainley, rtod, td2, turban
from turbotools.solver.units import US

DECKS = {
    "turban": """ SUPERCRITICAL CO2
 $INPUT IU=1,FLUID='CO2',PTIN=2000.,TTIN=700.,W=100.,IPR=1,PRTS=2.,
 RPM=2500.,IDIAM=2,DIN=18.,DEX=18.,ALPHA=70.,IVD=1,KLOSS=.35,E=1.2,
 NMIN=2,NMAX=2 $
""",
    "td2": """ R245FA
           1                 0     0     0     0     0
 &NAM1 FLUID='R245fa',NLINES=3,FLWM=40.,NLT=1,TOLT=671.4,POLT=145.,
 BETLT=0. &END
 &NAM2 RPM=6000.,HP=170.,NSTG=1,FHP=1.,XSTAT=0.,1.,2.,3.,4.,
 RANN(1,1)=5*4.,RANN(1,2)=5*4.7,NXT=1,IWRL=1,WRL=68.,IPOF=1,
 DVMDR(1,2)=0. &END
""",
    "rtod": """ R245FA
 &DATT IUNTS=1,FLUID='R245fa',PRFIT=3.,T0T=373.,P0T=100.,NSTV=17,AL0=0.,
 AL1=76.,R0=10.,R1=8.,HS0=.8,HS1=.8,TH1=.05,VRSTRT=.5,VRSTOP=1.3,
 DELVR=.2,NRBL=12,RPM=17000.,R3=7.6,RBWD=.8,R4HUB=2.,R4TIP=5.,CL4=.03,
 NSCT4=3,BTAHUB=-45.,BTATIP=-65.,TH4HUB=.1,TH4TIP=.1,XKR=3*.25,
 P4RDPC=30. &END
""",
    "ainley": """ R245FA
 &TURB IU=1,FLUID='R245fa',PTIN=100.,TTIN=373.,NSTG=1 &END
 &ROW DHUB=2*24.,DTIP=2*33.,BETA1=0.,CHORD=3.4,PITCH=2.5,OPEN=.9,
 TMAX=.68,TE=.05 &END
 &ROW DHUB=2*24.,DTIP=2*33.,BETA1=36.,CHORD=2.4,PITCH=1.8,OPEN=1.13,
 TMAX=.36,TE=.02,CLEAR=.05 &END
 &RUN RPM=6000.,PRTS=1.5,2.,2.5 &END
""",
}
MODULES = {"turban": turban, "td2": td2, "rtod": rtod, "ainley": ainley}


def case_of(program):
    return MODULES[program].parse_deck(DECKS[program])[0]


def lossless_td2(fluid, pascals, kelvin, flow, watts, rpm, **fields):
    """Return one stage without loss, in a straight annulus of `TD2_AREA`. Units are SI."""
    spool = td2.Spool(
        rpm=rpm,
        power=watts / US.in_si("power"),
        stages=(
            td2.Stage(
                power_fraction=1,
                stator=td2.Row(angles_deg=(65.0,), losses=(0.0,)),
                rotor=td2.Row(losses=(0.0,)),
            ),
        ),
        hub_radii=(10.0,) * 5,
        casing_radii=(10.5,) * 5,
        axial_positions=(0, 1, 2, 3, 4),
    )
    return td2.Case(
        fluid=fluid,
        mass_flow=flow / US.in_si("mass_flow"),
        inlet_total_pressures=(pascals / US.in_si("pressure"),),
        inlet_total_temperatures=(kelvin * 1.8,),
        streamline_count=3,
        loss_model="given",
        spools=(spool,),
        tight_convergence=True,
        **fields,
    )


TD2_RADIUS = 10.25 * 0.0254
TD2_AREA = math.pi * (10.5**2 - 10**2) * 0.0254**2
