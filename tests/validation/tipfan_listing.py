"""Compare `tipfan` with the compiled listing of TN D-6161 on random decks, in both variants.

python -m tests.validation.tipfan_listing PATH_TO_BINARY [--decks N]

The binary takes the corrected variant from TIPFAN_CORRECTED=1. At an impossible number it names
the quantity on standard error and stops the run, so only what comes before can be compared.
"""

import os
import random
import re
import subprocess
from collections import Counter

import click

from tests.support import run, stripped_lines
from tests.tipfan.authority import NUMBER
from tests.tipfan.random_decks import random_deck
from tests.verification.compared import Compared

DECKS = 500
IDENTICAL = "identical"
LAST_DIGIT = "within one unit of the last digit"
BOTH_STOP = "the same until the listing stops; tipfan names the cause at that point and goes on"
DIFFERENT = "different"

_FAILED = "0 NO SOLUTION AT FMS ="
_STOP = re.compile(r"\((\w+)\), ARGUMENT.*AT FMS = *(\S+)")
# Words of tipfan's message, by the quantity that the listing stops at.
_CAUSES = {
    "BETA5": "FASTER THAN THE SWIRL",
    "BETA7": "FASTER THAN THE SWIRL",
    "ALPH5": "NOZZLE REACHES ONLY",
    "ALPH7": "NOZZLE REACHES ONLY",
    "RU6": "TOO LITTLE VELOCITY",
    "RU8": "TOO LITTLE VELOCITY",
    "PHI": "SEAL LEAKS BACKWARDS",
    "FMM": "CHOKED",
    "POLY": "GAS TABLES",
    "D2B": "NO POSITIVE FLOW",
    "ADIABT": "LOSES ALL THE PRESSURE",
}


def listing_run(binary, deck, corrected):
    environment = {**os.environ, "TIPFAN_CORRECTED": str(int(corrected))}
    options = {"capture_output": True, "text": True, "timeout": 60, "env": environment}
    return subprocess.run([binary], input=deck, **options)


def likeness(theirs, ours):
    """Judge two lists of lines."""
    if theirs == ours:
        return IDENTICAL
    theirs, ours = "\n".join(theirs), "\n".join(ours)
    if NUMBER.sub("#", theirs) != NUMBER.sub("#", ours):
        return DIFFERENT
    pairs = zip(NUMBER.findall(theirs), NUMBER.findall(ours), strict=True)
    close = all(Compared("", a, float(b), 0).last_digits < 1.5 for a, b in pairs)
    return LAST_DIGIT if close else DIFFERENT


def verdict(binary, deck, corrected):
    done = listing_run(binary, deck, corrected)
    flags = ["--carriage-control", *["--corrected"] * corrected]
    theirs, ours = map(stripped_lines, (done.stdout, run("tipfan", *flags, stdin=deck).stdout))
    stop = _STOP.search(done.stderr)
    failed = next((index for index, line in enumerate(ours) if line.startswith(_FAILED)), None)
    if not stop or failed is None:
        return DIFFERENT if done.returncode else likeness(theirs, ours)
    same_point = abs(float(ours[failed].removeprefix(_FAILED)) - float(stop[2])) < 2e-5
    same_cause = _CAUSES.get(stop[1], "?") in ours[failed + 1]
    no_later_page = not any(line.startswith("1") for line in theirs[failed:])
    same_before = likeness(theirs[:failed], ours[:failed]) != DIFFERENT
    return BOTH_STOP if same_point and same_cause and no_later_page and same_before else DIFFERENT


def compare(binary, decks):
    """Return each variant's verdicts, in the order of the decks' seeds."""
    return {
        variant: [verdict(binary, random_deck(random.Random(s)), corrected) for s in range(decks)]
        for variant, corrected in (("As listed", False), ("Corrected", True))
    }


@click.command(help=__doc__)
@click.argument("binary", type=click.Path(exists=True, resolve_path=True))
@click.option("--decks", default=DECKS)
def main(binary, decks):
    different = []
    for variant, verdicts in compare(binary, decks).items():
        for kind, count in Counter(verdicts).most_common():
            print(f"{count:6} {variant}: {kind}")
        different += [f"{s} {variant}" for s, kind in enumerate(verdicts) if kind == DIFFERENT]
    if different:
        raise SystemExit(f"seeds that differ: {', '.join(different)}")


if __name__ == "__main__":
    main()
