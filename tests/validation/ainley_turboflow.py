"""Time a map of the turbine of NASA TN D-6967 in `ainley` and in TurboFlow, side by side.

python -m tests.validation.ainley_turboflow PYTHON_THAT_HAS_TURBOFLOW

Both solve the same speeds and total-to-static ratios in one call. The times are CPU time, without
the imports. TurboFlow starts each point from its nearest solved neighbour, as it does by default.
"""

import json
import math
import subprocess
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import fmean, median
from typing import NamedTuple

import click

from tests.ainley.sample import NASA as TURBINE
from tests.validation.measured import MODELS
from turbotools import ainley

DESIGN = TURBINE.runs[0]
SPEEDS = (1.0, 0.9, 0.7)  # of the design speed
RATIOS = (1.8, 2.0, 2.3, 2.6, 3.0, 3.4, 3.8, 4.2)

# Run by the other Python, in a directory that holds config.json. JSON is YAML too.
_THEIR_RUN = """
import json, time, turboflow
from turboflow.axial_turbine import performance_analysis as analysis

solve, points = analysis.compute_single_operation_point, []

def timed(*arguments, **options):
    start = time.process_time()
    solver, results = solve(*arguments, **options)
    flow = results["overall"]["mass_flow_rate"].item() if solver.success else None
    points.append([time.process_time() - start, flow])
    return solver, results

analysis.compute_single_operation_point = timed
config = turboflow.load_config("config.json", print_summary=False)
wanted = json.load(open("config.json"))["operation_points"]
turboflow.compute_performance(wanted, config, export_results=False, stop_on_failure=True)
json.dump([turboflow.__version__, points], open("result.json", "w"))
"""


class Timing(NamedTuple):
    """Seconds for each point of the map."""

    version: str
    converged: int  # TurboFlow's points. The time that it spends on the others is not counted
    turboflow: float
    ainley: dict[str, float]  # by loss model
    flow_difference: float  # the largest, in proportion: it shows that both solve one turbine


def compare(python):
    """Return the `Timing`, given the path of a Python that has TurboFlow."""
    version, theirs = _turboflow(python)
    ours = {label: _ainley(*model) for label, model in MODELS.items()}
    both = zip(theirs, ours["ILOSS=3"][1], strict=True)
    solved = [(seconds, abs(our_flow / flow - 1)) for (seconds, flow), our_flow in both if flow]
    if not solved:
        raise click.ClickException("TurboFlow converged at no point")
    times, differences = zip(*solved, strict=True)
    each = {label: seconds for label, (seconds, _) in ours.items()}
    return Timing(version, len(solved), fmean(times), each, max(differences))


def _ainley(model, corrected):
    runs = tuple(ainley.Run(rpm=DESIGN.rpm * s, pressure_ratios_ts=RATIOS) for s in SPEEDS)
    case = replace(TURBINE, loss_model=model, reynolds_correction=corrected, runs=runs)
    times = []
    for _ in range(15):
        start = time.process_time()
        lines = ainley.solve(case).speed_lines
        times.append(time.process_time() - start)
    flows = [point.performance.mass_flow for line in lines for point in line.points]
    return median(times) / len(flows), flows


def _turboflow(python):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "config.json").write_text(json.dumps(_configuration()))
        command = [Path(python).absolute(), "-c", _THEIR_RUN]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=3600)
        if done.returncode:
            raise click.ClickException(f"TurboFlow failed:\n{done.stderr[-2000:]}")
        return json.loads(Path(folder, "result.json").read_text())


def _configuration():
    pressure = TURBINE.inlet_total_pressure * 1e4
    inlet = {"fluid_name": "air", "T0_in": TURBINE.inlet_total_temperature, "p0_in": pressure}
    return {
        "turbomachinery": "axial_turbine",
        "operation_points": [
            {**inlet, "alpha_in": 0, "p_out": pressure / r, "omega": DESIGN.rpm * s * math.pi / 30}
            for s in SPEEDS
            for r in RATIOS
        ],
        "simulation_options": {
            "deviation_model": "aungier",
            "choking_criterion": "critical_isentropic_throat",  # quicker than critical_mach_number
            "loss_model": {"model": "kacker_okapuu", "loss_coefficient": "stagnation_pressure"},
        },
        "performance_analysis": {
            "solver_options": {"print_convergence": False},
            "initial_guess": {"efficiency_tt": 0.9, "efficiency_ke": 0.1, "ma_1": 0.8, "ma_2": 0.8},
        },
        "geometry": _geometry(),
    }


def _geometry():
    """Return the deck's rows in metres. TurboFlow's stator turns the gas to positive angles."""

    def metres(length):
        return [length(row) / 100 for row in TURBINE.rows]

    stator, rotor = (math.degrees(math.acos(row.axial_chord / row.chord)) for row in TURBINE.rows)
    return {
        "cascade_type": ["stator", "rotor"],
        "radius_hub_in": metres(lambda row: row.hub_diameters[0] / 2),
        "radius_hub_out": metres(lambda row: row.hub_diameters[1] / 2),
        "radius_tip_in": metres(lambda row: row.tip_diameters[0] / 2),
        "radius_tip_out": metres(lambda row: row.tip_diameters[1] / 2),
        "pitch": metres(lambda row: row.pitch),
        "chord": metres(lambda row: row.chord),
        "opening": metres(lambda row: row.opening),
        "maximum_thickness": metres(lambda row: row.max_thickness),
        "trailing_edge_thickness": metres(lambda row: row.trailing_edge_thickness),
        "tip_clearance": metres(lambda row: row.clearance),
        "stagger_angle": [stator, -rotor],
        "leading_edge_angle": [row.blade_inlet_angle_deg for row in TURBINE.rows],
        "throat_location_fraction": [5 / 6, 5 / 6],  # as equation 3 of R&M 2974
        # TurboFlow asks for these two, but its Kacker-Okapuu losses do not use them.
        "leading_edge_diameter": metres(lambda row: row.max_thickness / 2),
        "leading_edge_wedge_angle": [50, 50],
    }


@click.command(help=__doc__)
@click.argument("python", type=click.Path(exists=True, dir_okay=False))
def main(python):
    timing = compare(python)
    print(f"TurboFlow converged at {timing.converged} of {len(SPEEDS) * len(RATIOS)} points.")
    print(f"The two programs' flows differ by at most {timing.flow_difference:.1%}.")
    print(f"{f'TurboFlow {timing.version}':24}{1e3 * timing.turboflow:10.2f} ms a point")
    for label, seconds in timing.ainley.items():
        faster = timing.turboflow / seconds
        print(f"{f'ainley {label}':24}{1e3 * seconds:10.2f} ms a point{faster:8,.0f} times faster")


if __name__ == "__main__":
    main()
