"""Compare `turban` with the compiled listing of TN D-6702 on random decks.

python -m tests.validation.turban_listing PATH_TO_BINARY [--decks N]
"""

import random
import re
import subprocess
from collections import Counter

import click

from tests.support import run, stripped_lines
from tests.turban.random_decks import random_deck

DECKS = 1000
IDENTICAL = "identical"
NEVER_ENDS = "the listing never ends; turban names the failure"
NOT_A_NUMBER = "the listing prints NaN or infinity; turban names the failure"
ROUND_OFF = "different, but so is the listing's own printout if W changes in its 14th digit"
DIFFERENT = "different"


def listing_printout(binary, deck):
    """Return the listing's printout, or None if it does not end."""
    cards = re.sub(r"\$ *$", "/", deck.replace("$ INPUT", "&INPUT"), flags=re.MULTILINE)
    try:
        done = subprocess.run([binary], input=cards, capture_output=True, text=True, timeout=0.5)
    except subprocess.TimeoutExpired:
        return None
    return done.stdout


def verdict(binary, deck):
    theirs = listing_printout(binary, deck)
    ours = run("turban", "--carriage-control", stdin=deck)
    if theirs is None:
        return NEVER_ENDS if ours.exit_code == 1 else DIFFERENT
    if stripped_lines(theirs) == stripped_lines(ours.stdout):
        return IDENTICAL
    if re.search("NaN|Inf", theirs) and ours.exit_code == 1:
        return NOT_A_NUMBER
    nudged = (listing_printout(binary, with_flow_nudged(deck, step)) for step in range(1, 10))
    return ROUND_OFF if any(other != theirs for other in nudged) else DIFFERENT


def with_flow_nudged(deck, step):
    return re.sub(r"\bW=([^,]+)", lambda w: f"W={float(w[1]) * (1 + step * 1e-14)!r}", deck)


def compare(binary, decks):
    """Return the verdict on each deck, by its seed."""
    return {seed: verdict(binary, random_deck(random.Random(seed))) for seed in range(decks)}


@click.command(help=__doc__)
@click.argument("binary", type=click.Path(exists=True, resolve_path=True))
@click.option("--decks", default=DECKS)
def main(binary, decks):
    verdicts = compare(binary, decks)
    for kind, count in Counter(verdicts.values()).most_common():
        print(f"{count:6} {kind}")
    different = [seed for seed, kind in verdicts.items() if kind == DIFFERENT]
    if different:
        raise SystemExit(f"seeds that differ: {different}")


if __name__ == "__main__":
    main()
