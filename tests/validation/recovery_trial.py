"""Recover the printouts of random decks, and plant changes in them.

python -m tests.validation.recovery_trial PROGRAM [--listing BINARY] [--decks N] [--plants N]

Each real input is typed to 3, 4 or 5 digits. With a compiled listing the printout is the listing's,
and otherwise our own. A deck that gives no results, or on which the listing fails, is not counted.
A planted change is one result moved by some units of its last digit. It is "hidden" if the page is
proved, although `--lenient` finds the change against the true deck.
"""

import dataclasses
import random
import re
import time
from collections import Counter
from decimal import Decimal

import click

from tests.compare.printouts import read_echoes
from tests.rtod import random_cases as rtod_cases
from tests.td2 import random_cases as td2_cases
from tests.tipfan import random_decks as tipfan_decks
from tests.turban import random_decks as turban_decks
from tests.validation.tipfan_listing import listing_run
from tests.validation.turban_listing import listing_printout
from turbotools import catalog, rtod, td2
from turbotools.compare import Options, compare
from turbotools.deck.errors import InputError
from turbotools.recovery import NotRecoverable, recover
from turbotools.recovery.trials import printout_of

FIRST_SEED = 500_000  # the method was developed on seeds below 1000
PLANTED_UNITS = (2, 3, 5, 10, 30, 100, 1000)
_DECIMAL = re.compile(r"\d*\.\d+")


def typed(value, rng):
    """Return a value, a record or a table with each real number cut to 3, 4 or 5 digits."""
    if isinstance(value, float):
        return float(f"{value:.{rng.randint(3, 5)}g}")
    if isinstance(value, dict):
        return {name: typed(each, rng) for name, each in value.items()}
    if isinstance(value, tuple | list):
        return type(value)(typed(each, rng) for each in value)
    if dataclasses.is_dataclass(value):
        fields = {each.name: getattr(value, each.name) for each in dataclasses.fields(value)}
        return dataclasses.replace(value, **typed(fields, rng))
    return value


def turban_deck(rng):
    finer = {"GAM": (1.25, 1.45), "KLOSS": (0.3, 0.45), "E": (0.9, 1.5), "PRTS": (1.3, 7)}
    finer |= {"ALPHA": (55, 76), "RREX": (0.5, 0.9)}
    values = turban_decks.random_values(rng) | {n: rng.uniform(*ends) for n, ends in finer.items()}
    groups = [typed(values, rng)]
    groups += [turban_decks.random_options(rng) for _ in range(rng.randint(0, 1))]
    return " RANDOM CASE\n" + "".join(map(turban_decks.group, groups))


def tipfan_deck(rng):
    def finer(value):
        if isinstance(value, list):
            return list(map(finer, value))
        is_free = isinstance(value, float) and value < 1e5 and abs(value - 1) > 1e-3
        return round(typed(value * rng.uniform(0.9999, 1.0001), rng), 6) if is_free else value

    flags = tipfan_decks.random_flags(rng)
    cases = [tipfan_decks.random_values(rng, flags) for _ in range(rng.randint(1, 2))]
    return "".join(
        tipfan_decks.cards({n: finer(v) for n, v in case.items()}, not k or flags["IWRITE"] >= 0)
        for k, case in enumerate(cases)
    )


def td2_deck(rng):
    case = typed(td2_cases.plausible_case(rng), rng)
    (spool,) = case.spools
    shares = {1: (1.0,), 2: (0.5, 0.5), 3: (0.34, 0.33, 0.33)}[len(spool.stages)]
    stages = zip(spool.stages, shares, strict=True)
    stages = tuple(dataclasses.replace(stage, power_fraction=share) for stage, share in stages)
    spool = dataclasses.replace(spool, stages=stages)
    later, tight = (spool,) * len(case.later_sets), rng.random() < 0.2
    case = dataclasses.replace(case, spools=(spool,), later_sets=later, tight_convergence=tight)
    return td2.to_deck(case)


def rtod_deck(rng):
    return rtod.to_deck(typed(rtod_cases.plausible_case(rng), rng))


DECKS = {"turban": turban_deck, "tipfan": tipfan_deck, "td2": td2_deck, "rtod": rtod_deck}


def pages(program, listing, seed):
    """Return the archived printout, or None, and that of the true deck."""
    try:
        deck = DECKS[program](random.Random(seed))
        ours = printout_of(catalog.load(program), deck)
    except InputError:
        return None, None
    if not listing:
        return ours, ours
    if program == "turban":
        page = listing_printout(listing, deck)
        return (None if page is None or re.search("NaN|Inf", page) else page), ours
    done = listing_run(listing, deck, corrected=False)
    return (None if done.returncode or "ARGUMENT" in done.stderr else done.stdout), ours


def planted(page, units, rng):
    """Return the page with one result moved by so many units of its last digit."""
    lines, echoed = page.split("\n"), {echo.line for echo in read_echoes(page)[1]}
    spots = [
        (index, found)
        for index, line in enumerate(lines)
        if index + 1 not in echoed and index >= min(echoed)
        for found in _DECIMAL.finditer(line)
        if int(found[0].replace(".", "")) > units
    ]
    index, found = rng.choice(spots)
    old = Decimal(found[0])
    new = f"{old + rng.choice([-1, 1]) * Decimal(units).scaleb(old.as_tuple().exponent):f}"
    new = new.removeprefix("0") if found[0].startswith(".") else new.rjust(len(found[0]))
    lines[index] = lines[index][: found.start()] + new + lines[index][found.end() :]
    return "\n".join(lines), f"line {index + 1}: {found[0]} -> {new.strip()}"


def try_plants(page, ours, seed, count, counts):
    rng = random.Random(seed)
    for units in rng.sample(PLANTED_UNITS, count):
        changed, what = planted(page, units, rng)
        if compare(changed, ours, Options(lenient=True)).same:
            counts[f"{units:4} units: within what --lenient accepts"] += 1
        elif recover(changed).proved:
            counts[f"{units:4} units: hidden"] += 1
            print(f"seed {seed}: hidden: {what}", flush=True)
        else:
            counts[f"{units:4} units: found"] += 1


@click.command(help=__doc__)
@click.argument("program", type=click.Choice(list(DECKS)))
@click.option("--listing", type=click.Path(exists=True, resolve_path=True))
@click.option("--decks", default=100)
@click.option("--plants", default=0, help="In each printout that is proved; at most 7.")
@click.option("--first-seed", default=FIRST_SEED)
def main(program, listing, decks, plants, first_seed):
    counts, seconds = Counter(), []
    for seed in range(first_seed, first_seed + 5 * decks):
        page, ours = pages(program, listing, seed)
        if len(seconds) == decks:
            break
        if page is None:
            continue
        start = time.process_time()
        try:
            found = recover(page)
            outcome, cause = "proved" if found else "unproved", found.comparison.summary
        except NotRecoverable as error:
            outcome, cause = "refused", str(error)
            if "no results" in cause:
                counts["not counted, with no results"] += 1
                continue
        seconds.append(time.process_time() - start)
        counts[outcome] += 1
        if outcome == "proved":
            try_plants(page, ours, seed, plants, counts)
        else:
            true_deck = "passes" if compare(page, ours, Options(lenient=True)).same else "fails too"
            print(f"seed {seed}: {outcome}, the true deck {true_deck}: {cause}", flush=True)
    print("\n".join(f"{count:6} {what}" for what, count in sorted(counts.items())))
    print(f"CPU seconds: median {sorted(seconds)[len(seconds) // 2]:.1f}, most {max(seconds):.1f}")


if __name__ == "__main__":
    main()
