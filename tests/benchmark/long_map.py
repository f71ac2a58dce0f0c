"""The default map of a turbine of 14 stages."""

import sys

from tests.benchmark.timing import once, side_by_side
from tests.support import installed

_DUTY = """ FOURTEEN STAGES
 &INPUT IU=2,PTIN=100.,TTIN=1950.,W=62.,RPM=2500.,IPR=1,PRTS=12.,
 R=53.35,GAM=1.33,MU=2.7E-5,IDIAM=2,DIN=30.,DEX=40.,ALPHA=61.,IVD=1,
 KLOSS=.35,E=1.2,NMIN=14,NMAX=14 &END
"""


def long_map(folder, tools):
    """`tools["release"]` is a folder with the source of 1.1.0, which also makes the deck."""
    release = ["env", f"PYTHONPATH={tools['release']}", sys.executable, "-m", "turbotools"]
    (folder / "duty.dat").write_text(_DUTY)
    once(folder, [*release, "turban", "duty.dat", "--to-ainley", "blades.dat"])
    ours = [installed("turbotools"), "map", "blades.dat"]
    once(folder, [*ours, "--speed=100", "--pressure-ratio=9"])  # to write the bytecode
    commands = {
        "Release 1.1.0": [*release, "map", "blades.dat"],
        "One core": [*ours, "-j1"],
        "All cores": ours,
    }
    yield "`map`, 98 points", "s", "CPU time, s", "Peak MB"
    for label, cost in zip(commands, side_by_side(folder, commands.values(), 3), strict=True):
        yield label, f"{cost.seconds:.1f}", f"{cost.cpu_seconds:.1f}", f"{cost.megabytes:.0f}"
