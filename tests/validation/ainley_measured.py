"""Compare `ainley` with the measured points of NASA TN D-6967, for each loss model.

python -m tests.validation.ainley_measured POINTS.csv

The file's columns are speed_percent, pressure_ratio_ts, mass_flow_kg_s, torque_N_m and
efficiency_ts. A point has a flow or a torque. The table is that of docs/ainley.md.
"""

import math
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import click

from tests.support import CASES, csv_records
from turbotools import ainley

(TURBINE,) = ainley.read_deck(CASES / "ainley" / "nasa-tn-d-6967.dat")
DESIGN = TURBINE.runs[0]
MODELS = {
    "ILOSS=1": ("ainley_mathieson", False),
    "ILOSS=1, IRE=1": ("ainley_mathieson", True),
    "ILOSS=2": ("dunham_came", False),
    "ILOSS=2, IRE=1": ("dunham_came", True),
    "ILOSS=3": ("kacker_okapuu", False),
}
HEAD = (
    "| Losses | Flow, % | Efficiency, 30 to 110 % speed | Efficiency, 70 to 110 % speed"
    " | Design flow, kg/s | Design efficiency: total, static |\n|---|--:|--:|--:|--:|--:|"
)


class Measured(NamedTuple):
    speed_percent: float
    ratio: float
    flow: float
    efficiency: float


def read_points(path):
    return [_measured(row) for row in csv_records(Path(path).read_text(encoding="utf-8-sig"))]


def _measured(row):
    """Where the torque was measured, the flow is the one that the efficiency was derived with."""
    speed, ratio = float(row["speed_percent"]), float(row["pressure_ratio_ts"])
    efficiency = float(row["efficiency_ts"])
    if row["mass_flow_kg_s"]:
        return Measured(speed, ratio, float(row["mass_flow_kg_s"]), efficiency)
    exponent = 1 - 1 / TURBINE.gamma
    ideal = TURBINE.gas_constant / exponent * TURBINE.inlet_total_temperature
    power = float(row["torque_N_m"]) * DESIGN.rpm * speed / 100 * math.pi / 30
    return Measured(speed, ratio, power / (efficiency * ideal * (1 - ratio**-exponent)), efficiency)


def errors(case, points):
    """Return computed less measured at each point: flow in percent, and efficiency in points."""
    runs = (
        ainley.Run(rpm=DESIGN.rpm * point.speed_percent / 100, pressure_ratios_ts=(point.ratio,))
        for point in points
    )
    lines = ainley.solve(replace(case, runs=tuple(runs))).speed_lines
    found = [line.points[0] for line in lines]
    if any(point.status != "ok" for point in found):
        raise click.ClickException("ainley does not reach every measured point")
    pairs = [(ours.performance, theirs) for ours, theirs in zip(found, points, strict=True)]
    return (
        [100 * (ours.mass_flow / theirs.flow - 1) for ours, theirs in pairs],
        [100 * (ours.efficiency_ts - theirs.efficiency) for ours, theirs in pairs],
    )


def table_row(label, points):
    model, corrected = MODELS[label]
    case = replace(TURBINE, loss_model=model, reynolds_correction=corrected, runs=(DESIGN,))
    flows, efficiencies = errors(case, points)
    fast = [e for e, point in zip(efficiencies, points, strict=True) if point.speed_percent >= 70]
    design = ainley.solve(case).speed_lines[0].points[0].performance
    cells = [
        label,
        *(
            f"{fmean(map(abs, e)):.2f} / {max(e, key=abs):+.1f}"
            for e in (flows, efficiencies, fast)
        ),
        f"{design.mass_flow:.3f}",
        f"{design.efficiency_tt:.3f}, {design.efficiency_ts:.3f}",
    ]
    return f"| {' | '.join(cells)} |"


@click.command(help=__doc__)
@click.argument("path", type=click.Path(exists=True, dir_okay=False))
def main(path):
    points = read_points(path)
    print(f"{len(points)} points. Errors are mean magnitude / worst.\n\n{HEAD}")
    for label in MODELS:
        print(table_row(label, points))


if __name__ == "__main__":
    main()
