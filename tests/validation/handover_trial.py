"""Hand random turban designs over to td2 and to ainley, and count those that get through.

python -m tests.validation.handover_trial [--seed N] [--uncooled N] [--cooled N]

It also gives the incidences at the design point, and counts the warnings about the designs.
It takes about three CPU seconds a design. The exit status is 1 if under 95 % get through to either.
"""

import sys
import tempfile
from dataclasses import replace
from itertools import filterfalse, islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

import click

from tests.studies.random_designs import (
    OF_THE_DESIGN,
    fault_of_blades,
    hand_over,
    td2_fault,
    trials,
)
from turbotools import ainley

_LEAST_SHARE = 0.95
_MOST_DRAWN = 100_000


class Outcome(NamedTuple):
    cooled: bool
    to_td2: bool
    to_ainley: bool
    incidences_deg: list[float]  # the magnitude for each row behind the first stator
    warnings: str


def is_cooled(trial):
    return "ICOOL=2" in trial.settings


def outcome_of(trial, path):
    faults = {"td2": td2_fault(trial, path)}
    written = hand_over(trial, "--to-ainley", path)
    faults["ainley"] = fault_of_blades(trial, written, path)
    for name, fault in faults.items():
        if fault:
            print(f"To {name}, {trial.settings}: {fault.strip()}\n{trial.deck}", flush=True)
    return Outcome(
        cooled=is_cooled(trial),
        to_td2=not faults["td2"],
        to_ainley=not faults["ainley"],
        incidences_deg=[] if written.exit_code else incidences(*ainley.read_deck(path)),
        warnings=written.stderr,
    )


def incidences(case):
    """The first stator is left out, since it has no incidence by construction."""
    (point,) = ainley.solve(replace(case, runs=case.runs[:1])).speed_lines[0].points
    return [abs(row.incidence_deg) for stage in point.stages for row in stage[:2]][1:]


def table_line(name, outcomes):
    every = [angle for each in outcomes for angle in each.incidences_deg]
    worst = [max(each.incidences_deg) for each in outcomes if each.incidences_deg]
    angles = (median(every), median(worst), max(worst)) if every else ()
    cells = [
        name,
        len(outcomes),
        sum(each.to_td2 for each in outcomes),
        sum(each.to_ainley for each in outcomes),
        *(f"{angle:.1f}°" for angle in angles),
    ]
    return f"| {' | '.join(map(str, cells))} |"


@click.command(help=__doc__)
@click.option("--seed", default=1912, show_default=True)
@click.option("--uncooled", default=30, show_default=True)
@click.option("--cooled", default=15, show_default=True)
def main(seed, uncooled, cooled):
    chosen = [
        *islice(filterfalse(is_cooled, trials(seed, _MOST_DRAWN)), uncooled),
        *islice(filter(is_cooled, trials(seed, _MOST_DRAWN)), cooled),
    ]
    with tempfile.TemporaryDirectory() as folder:
        outcomes = [outcome_of(trial, Path(folder) / "new.dat") for trial in chosen]
    print("| Kind | Designs | To td2 | To ainley | Median row | Median worst row | Worst row |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, wanted in (("Uncooled", False), ("Cooled", True)):
        print(table_line(name, [each for each in outcomes if each.cooled == wanted]))
    for words in OF_THE_DESIGN:
        print(f'Warned of "{words}": {sum(words in each.warnings for each in outcomes)}')
    passed = min(sum(e.to_td2 for e in outcomes), sum(e.to_ainley for e in outcomes))
    sys.exit(passed < _LEAST_SHARE * len(chosen))


if __name__ == "__main__":
    main()
