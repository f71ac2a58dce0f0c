"""`optimize` at its default number of runs, against dense sweeps. It takes some minutes.

python -m tests.validation.optimize_trial [PROGRAM ...]
"""

import sys
from time import process_time

from tests.studies.optimize_problems import best_of_search, best_of_sweep
from tests.support import run

SEEDS = (0, 1)
MAX, MIN = "--maximize", "--minimize"
ONE = ["--case=1"]
FOUR_STAGES = [*ONE, "--set=NMAX=4"]
SHORT_LINE = ["--set=VRSTRT=.5", "--set=VRSTOP=.7", "--set=DELVR=.1"]

# The sweep's axes, the goal, the constraints, and other options. Each is run on the sample deck.
# fmt: off
PROBLEMS = {
    "turban": [
        (["RPM=5000:20000:20001"], MAX, "efficiency_tt", [], ONE),
        (["RPM=8000:16000:201", "ALPHA=55:78:231"], MAX, "efficiency_ts", ["tip_speed<=1400"], ONE),
        (["DEX=16:30:141", "ALPHA=55:78:93", "IVD=1:4:4"], MIN, "exit_tip_diameter",
         ["efficiency_tt>=.88", "exit_axial_mach<=.5"], FOUR_STAGES),
        (["RPM=8000:16000:17", "DIN=18:28:11", "DEX=18:28:11", "ALPHA=55:78:13", "IVD=1:3:3"],
         MAX, "efficiency_ts", ["hub_reaction>=.1", "tip_speed<=1350"], FOUR_STAGES),
    ],
    "td2": [
        (["RPM=6000:14000:321"], MAX, "turbine_efficiency_tt", ["analysis_set>=2"],
         ["--set=ITIGHT=1"]),
        (["WRL(1,1)=3*68:78:26", "WRL(1,2)=3*62:74:25"], MAX, "turbine_efficiency_ts",
         ["analysis_set>=2"], ["--set=ITIGHT=1"]),
    ],
    "rtod": [
        (["RPM=15000:45000:601"], MAX, "efficiency_ts", [], SHORT_LINE),
        (["RPM=15000:45000:41", "AL1=62:80:37"], MAX, "efficiency_tt", ["mass_flow>=.7"],
         SHORT_LINE),
    ],
    "tipfan": [
        (["UFT=500:900:801"], MIN, "mass_flow", [], []),
        (["UFT=500:900:41", "FPR=1.1:1.35:51", "FMS=.4:.8:5"], MIN, "mass_flow",
         ["fan_tip_diameter<=70"], ["--corrected", "--set=IOUT=1"]),
    ],
    "ainley": [
        (["RPM=8000:22000:1401"], MAX, "efficiency_tt", [], []),
        (["OPEN@1=.3:.5:51", "OPEN@2=.3:.5:51"], MAX, "efficiency_ts", ["mass_flow>=11"], []),
    ],
}
# fmt: on

if __name__ == "__main__":
    for program in sys.argv[1:] or PROBLEMS:
        deck = run(program, "--example").stdout
        for varied, sense, column, limits, options in PROBLEMS[program]:
            swept = float(f"{best_of_sweep(deck, varied, sense, column, limits, options):.6g}")
            start = process_time()
            found = [
                best_of_search(deck, varied, sense, column, limits, [*options, f"--seed={seed}"])
                for seed in SEEDS
            ]
            gains = [(value / swept - 1) * (1 if sense == MAX else -1) for value in found]
            print(
                f"{program} {' '.join(varied)}: {column} {swept:g} by sweep; better by"
                f" {', '.join(f'{gain:+.1e}' for gain in gains)};"
                f" {(process_time() - start) / len(SEEDS):.1f} s a search",
                flush=True,
            )
