"""Plant changes in the stored printouts, one at a time, and count those that are missed.

python -m tests.validation.planted_changes [--plants N]

A changed value must be named in its line. A lost line must make the verdict "different".
"""

import random
from collections import Counter

import click

from tests.compare import planting
from turbotools.compare import Options, compare

LINES = 400  # of each printout, which bounds the time
TRIALS = {
    "default": (Options(), (planting.two_units, planting.one_percent, planting.leading_digit)),
    "--lenient": (Options(lenient=True), (planting.one_percent, planting.leading_digit)),
    "--scanned": (Options(scanned=True), (planting.one_percent, planting.leading_digit)),
}


def trial(text, options, changes, chance):
    """Yield the name of each change, and whether it was found."""
    for change in changes:
        plant = planting.changed_value(text, chance, change)
        yield change.__name__, planting.is_named(plant, compare(plant.text, text, options)), plant
    plant = planting.lost_line(text, chance)
    yield "lost_line", not compare(plant.text, text, options).same, plant


@click.command(help=__doc__)
@click.option("--plants", default=100, help="Of each kind, for each program and option.")
def main(plants):
    missed_any = False
    for name, (options, changes) in TRIALS.items():
        planted, missed = Counter(), Counter()
        for program in planting.PROGRAMS:
            chance, printouts = random.Random(program), planting.stored_printouts(program)
            for _ in range(plants):
                text = "\n".join(chance.choice(printouts).split("\n")[:LINES])
                for kind, found, plant in trial(text, options, changes, chance):
                    planted[kind] += 1
                    if not found:
                        missed[kind] += 1
                        line = " ".join(plant.text.split("\n")[plant.line - 1].split())
                        print(f"  missed in {program}: {kind} {plant.digits} in {line[:90]}")
        print(
            name, ", ".join(f"{kind}: {missed[kind]} of {planted[kind]} missed" for kind in planted)
        )
        missed_any |= bool(missed)
    raise SystemExit(missed_any)


if __name__ == "__main__":
    main()
