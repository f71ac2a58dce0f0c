"""Try `--lenient` on printouts of the listings built in single precision, on random decks.

python -m tests.validation.single_precision --turban BINARY --tipfan BINARY [--decks N]

Build the binaries without -fdefault-real-8. At least 98 % of their printouts must pass. Then
results in each printout are changed by 1 %, one at a time, and every change must be found.
A deck on which the listing stops, never ends or prints NaN has no printout to compare.
"""

import random
import re
from collections import Counter
from decimal import Decimal

import click

from tests.support import run
from tests.tipfan import random_decks as tipfan_decks
from tests.turban import random_decks as turban_decks
from tests.validation.tipfan_listing import listing_run
from tests.validation.turban_listing import listing_printout
from turbotools.compare import Options, compare

DECKS = 500
FIRST_SEED = 100_000  # the bounds were set on seeds below 1500
PLANTS_PER_DECK = 3
LEAST_SHARE_PASSED = 0.98

# Below these sizes a result is what is left of two large numbers: ft/s, radians and a loss.
# That of ZETAM follows its bound in turbotools/tipfan/printout.toml.
REMAINDERS = {"VU6": 2.0, "VU8": 2.0, "ALPH6": 2e-3, "ALPH8": 2e-3, "ZETAM": 1e-4}
# In a value of fewer units of its last digit, 1 % is under the two units that count as different.
FEWEST_UNITS = 200

_LENIENT = Options(lenient=True)
_RESULT = re.compile(r"(\w*)\)? *= *-?(\d*\.\d+)(E[-+]\d\d)?")


def turban_archive(binary, seed):
    deck = turban_decks.random_deck(random.Random(seed))
    printout = listing_printout(binary, deck)
    return deck, None if printout is None or re.search("NaN|Inf", printout) else printout


def tipfan_archive(binary, seed):
    deck = tipfan_decks.random_deck(random.Random(seed))
    done = listing_run(binary, deck, corrected=False)
    return deck, None if done.returncode or "ARGUMENT" in done.stderr else done.stdout


ARCHIVES = {"turban": turban_archive, "tipfan": tipfan_archive}


def can_show_one_percent(result):
    name, digits, exponent = result.groups("")
    is_remainder = float(digits + exponent) < REMAINDERS.get(name, 0)
    return not is_remainder and int(digits.replace(".", "")) >= FEWEST_UNITS


def with_one_percent_planted(archive, result, chance):
    digits = Decimal(result[2])
    changed = (digits * chance.choice([Decimal("1.01"), Decimal("0.99")])).quantize(digits)
    return f"{archive[: result.start(2)]}{changed}{archive[result.end(2) :]}"


def trial(program, binary, seeds):
    """Return the counts, the seeds whose printouts fail, and the planted changes not found."""
    counts, failed, missed = Counter(), [], []
    for seed in seeds:
        deck, archive = ARCHIVES[program](binary, seed)
        if archive is None:
            continue
        new = run(program, stdin=deck).stdout
        counts["printouts"] += 1
        counts["pass by default"] += compare(archive, new).same
        if not compare(archive, new, _LENIENT).same:
            failed.append(seed)
            continue
        counts["pass with --lenient"] += 1
        chance = random.Random(seed)
        results = list(filter(can_show_one_percent, _RESULT.finditer(archive)))
        for result in chance.sample(results, min(PLANTS_PER_DECK, len(results))):
            counts["changes planted"] += 1
            if compare(with_one_percent_planted(archive, result, chance), new, _LENIENT).same:
                missed.append(f"seed {seed}: {result[0]}")
    return counts, failed, missed


@click.command(help=__doc__)
@click.option("--turban", type=click.Path(exists=True, resolve_path=True))
@click.option("--tipfan", type=click.Path(exists=True, resolve_path=True))
@click.option("--decks", default=DECKS)
@click.option("--first-seed", default=FIRST_SEED)
def main(decks, first_seed, **binaries):
    given = {program: binary for program, binary in binaries.items() if binary}
    if not given:
        raise click.UsageError("give --turban or --tipfan")
    holds = True
    for program, binary in given.items():
        counts, failed, missed = trial(program, binary, range(first_seed, first_seed + decks))
        share = counts["pass with --lenient"] / max(counts["printouts"], 1)
        print(f"{program}: {', '.join(f'{count} {what}' for what, count in counts.items())}")
        print(f"  {share:.1%} pass; seeds that fail: {failed}; changes not found: {missed}")
        holds = holds and share >= LEAST_SHARE_PASSED and not missed
    raise SystemExit(0 if holds else 1)


if __name__ == "__main__":
    main()
