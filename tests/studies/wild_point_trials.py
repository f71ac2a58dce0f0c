"""The false alarms and misses of the warning about wild points, on seeded trials.

    python -m tests.studies.wild_point_trials TRIALS ainley|rtod|FOLDER [ILOSS]

FOLDER holds measured turbines, each as NAME.dat, NAME.points.csv and NAME.conditions.csv.
They are run with ILOSS=4, unless another is given.
With a program's name, the points are made by its sample deck.
"""

import csv
import math
import random
import sys
from pathlib import Path

import numpy as np

from turbotools import ainley, rtod
from turbotools.deck.errors import Place
from turbotools.off_design import Figures, KnownPoint, NoMatch
from turbotools.studies.match.fit import fit
from turbotools.studies.match.least_squares import Search
from turbotools.studies.match.points import predict
from turbotools.studies.match.wild_points import Errors, suspects, wild_among
from turbotools.studies.off_design import Turbine

RADIAL = rtod.example().replace("NSCT4=11", "NSCT4=2").replace("11*.240", "2*.240")
FAULTS = ("mass_flow", "efficiency_tt", "specific_work", "ratio")
SCATTER = 0.5  # the standard deviation, in percent or points


def turbines():
    return {
        "ainley": Turbine("ainley", ainley.parse_deck(ainley.example())[0]),
        "rtod": Turbine("rtod", rtod.parse_deck(RADIAL)[0]),
    }


def made_points(turbine, count, rng, output="efficiency_tt"):
    """Return the turbine's own figures with scatter, at 70 to 110 % speed."""
    speeds = [turbine.deck_speed * rng.choice((0.7, 0.9, 1, 1.1)) for _ in range(count)]
    points = [KnownPoint(rpm, rng.uniform(1.5, 2.4), True, Figures()) for rpm in speeds]
    return [
        found.known._replace(
            figures=Figures(
                **{
                    name: getattr(found.figures, name) * rng.gauss(1, SCATTER / 100)
                    for name in ("mass_flow", output)
                }
            ),
            place=Place("points", line),
        )
        for line, found in enumerate(predict(turbine, points), 1)
    ]


def spoiled(point, fault, rng):
    """Return a point with a figure 5 to 50 % out, or with a much lower pressure ratio."""
    if fault == "ratio":
        return point._replace(ratio=1 + (point.ratio - 1) * rng.uniform(0.3, 0.6))
    sign = -1 if fault.startswith("efficiency") else rng.choice((-1, 1))
    value = getattr(point.figures, fault) * (1 + sign * 0.05 * 10 ** rng.random())
    return point._replace(figures=point.figures._replace(**{fault: value}))


def named_lines(turbine, points):
    """Return the lines that a warning, or the reason for no match, names as wild."""
    try:
        told = map(str, fit(turbine, points).warnings)
    except NoMatch as reason:
        told = str(reason).splitlines()
    return {int(text.split(":")[1]) for text in told if "far from all the others" in text}


def trial(turbine, points, faults, rng):
    """Return how many spoiled points are missed, and how many good ones are named."""
    points, lines = list(points), set()
    for index, fault in zip(rng.sample(range(len(points)), len(faults)), faults, strict=True):
        given = [name for name, value in points[index].figures._asdict().items() if value]
        points[index] = spoiled(points[index], fault or rng.choice(given), rng)
        lines.add(points[index].place.line)
    named = named_lines(turbine, points)
    return len(lines - named), len(named - lines)


def measured(folder, iloss=4):
    """Yield each turbine of the folder, with this loss model, and its points."""
    for deck in sorted(Path(folder).glob("*.dat")):
        if not deck.with_suffix(".conditions.csv").exists():
            continue
        conditions, rows = (
            list(csv.DictReader(deck.with_suffix(suffix).read_text().splitlines()))
            for suffix in (".conditions.csv", ".points.csv")
        )
        omega = next(row["value"] for row in conditions if row["quantity"] == "design_speed_rad_s")
        points = []
        for line, row in enumerate(rows, 2):
            cells = {name: float(cell) for name, cell in row.items() if cell}
            rpm = cells["speed_percent"] * float(omega) * 0.3 / math.pi
            static = "pressure_ratio_ts" in cells
            ratio = cells["pressure_ratio_ts" if static else "pressure_ratio_tt"]
            figures = Figures(*map(cells.get, ("mass_flow_kg_s", "efficiency_tt", "efficiency_ts")))
            points.append(KnownPoint(rpm, ratio, static, figures, Place("points", line)))
        setting = "IRE=1" if iloss == 1 else f"ILOSS={iloss}"
        case = ainley.parse_deck(deck.read_text().replace("IRE=1", setting))[0]
        yield deck.stem, Turbine("ainley", case), points


def linear_trial(errors, count, size, rng):
    """Return a trial on some of the measured points. Its fits are linear, and so are quick."""
    chosen = rng.sample(sorted(set(errors.points)), count)
    errors = Errors._make(each[np.isin(errors.points, chosen)] for each in errors)
    values, slopes, points, *_ = errors
    spoiled_points = set()
    if size:
        index = rng.randrange(len(values))
        values[index] += rng.choice((-size, size))
        spoiled_points.add(points[index])
    aside = suspects(errors)
    for _ in range(2):
        kept = ~np.isin(points, list(aside))
        values = values + slopes @ np.linalg.lstsq(slopes[kept], -values[kept], rcond=None)[0]
        aside = set(wild_among(errors._replace(values=values), aside))
    return len(spoiled_points - aside), len(aside - spoiled_points)


def report(label, results, wild):
    missed, false = sum(each[0] for each in results), sum(each[1] > 0 for each in results)
    sets = len(results)
    print(f"{label:44} missed {missed} of {wild * sets}; false alarms in {false} of {sets} sets")


def on_measured_points(trials, folder, rng, iloss=4):
    sets = []
    for name, turbine, points in measured(folder, iloss):
        search = Search(turbine, points, turbine.program.unknowns(turbine.case), lambda: None)
        errors = search.solve().errors
        sets.append(errors)
        worst = abs(errors.values).max()
        print(f"{name}: {len(points)} points, worst error {worst:.1f}, suspects {suspects(errors)}")
    for count in (3, 5, 12, 25):
        for size in (0, 5, 10, 20):
            results = [linear_trial(each, count, size, rng) for each in sets * trials]
            report(f"{count} points, one out by {size}", results, int(size > 0))


def on_made_points(trials, turbine, rng):
    for faults in ([], *([fault] for fault in FAULTS), [None, None]):
        output = "specific_work" if faults == ["specific_work"] else "efficiency_tt"
        counts = [(5 if faults[1:] else 3, 6, 12)[i % 3] for i in range(trials)]
        sets = (made_points(turbine, count, rng, output) for count in counts)
        results = [trial(turbine, points, faults, rng) for points in sets]
        report(" and ".join(fault or "any" for fault in faults) or "clean", results, len(faults))


if __name__ == "__main__":
    _, number, subject, *iloss = sys.argv
    if subject in turbines():
        on_made_points(int(number), turbines()[subject], random.Random(1))
    else:
        on_measured_points(int(number), subject, random.Random(1), *map(int, iloss))
