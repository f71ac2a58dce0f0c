"""Hand random turban designs over to td2 and to ainley, and count those that get through.

python -m tests.validation.handover_trial [--seed N] [--count N]

It takes about three CPU seconds a design. The exit status is 1 if under 95 % get through to either.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

import click

from tests.studies.random_designs import KINDS, ainley_fault, td2_fault, trials

_CHECKS = {"td2": td2_fault, "ainley": ainley_fault}
_LEAST_SHARE = 0.95


@click.command(help=__doc__)
@click.option("--seed", default=1912, show_default=True)
@click.option("--count", default=180, show_default=True)
def main(seed, count):
    tried, passed = Counter(), Counter()
    with tempfile.TemporaryDirectory() as folder:
        for trial in trials(seed, count):
            tried[trial.kind] += 1
            for name, fault_of in _CHECKS.items():
                fault = fault_of(trial, Path(folder) / "new.dat")
                passed[trial.kind, name] += not fault
                if fault:
                    print(f"To {name}, {trial.settings}: {fault.strip()}\n{trial.deck}", flush=True)
    print("| Kind | Designs | To td2 | To ainley |\n|---|--:|--:|--:|")
    for kind in KINDS:
        print(f"| {kind} | {tried[kind]} | {passed[kind, 'td2']} | {passed[kind, 'ainley']} |")
    totals = [sum(passed[kind, name] for kind in KINDS) for name in _CHECKS]
    print(f"| All | {count} | {totals[0]} | {totals[1]} |")
    sys.exit(min(totals) < _LEAST_SHARE * count)


if __name__ == "__main__":
    main()
