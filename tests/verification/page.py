"""Write the figures of docs/explanation/verification.md from each program's `authority.py`.

python -m tests.verification.page [--turban BINARY] [--tipfan BINARY]

A compiled listing also renews that program's comparison on random decks, which takes minutes.
"""

from collections import Counter
from decimal import Decimal
from importlib import import_module

import click

from tests.manual.input_tables import with_block
from tests.support import ROOT
from tests.validation import tipfan_listing, turban_listing
from turbotools.catalog import PROGRAMS

PAGE = ROOT / "docs" / "explanation" / "verification.md"
# What each of the largest differences is, by the label that its `authority.py` gives it.
QUANTITIES = {
    "stator_exit_2 1 absolute_velocity": "Stator 2 exit velocity, hub",
    "stator_exit_2 3 relative_flow_angle": "Stator 2 relative exit angle, casing",
    "spool spool_static_efficiency": "Spool static efficiency",
    "fig6 16 equiv_pr_ts": "Equivalent total-to-static ratio",
    "fig6-messages rotor_limit_loading p4_hub": "Hub pressure at limit loading",
    "fig8-stations 0 vcr": "Inlet critical velocity",
    "fig8-stations 4(6) angle": "Rotor exit angle, sector 6",
    "i=14.3 yt": "Total loss, 14.3° incidence",
    "i=14.3 yp": "Profile loss, 14.3° incidence",
    "flow=10 P3_psia": "Exit total pressure",
    "flow=9 rotor_incidence_deg": "Rotor incidence",
}


def authorities(name):
    """Return the numbers compared for a program, by authority."""
    found = import_module(f"tests.{name}.authority").AUTHORITIES
    return {label: compare() for label, compare in found.items()}


def _markdown(heads, rule, rows):
    head, *lines = (f"| {' | '.join(cells)} |" for cells in (heads, *rows))
    return "\n".join([head, rule, *lines])


def _counts(compared):
    identical = sum(each.identical for each in compared)
    counts = len(compared), identical, sum(each.agrees for each in compared)
    return [f"{count:,}" for count in counts]


def largest_differences(compared):
    """Return the number that is furthest off in last digits, and the one furthest in percent."""
    different = [each for each in compared if not each.identical]
    if not different:
        return []
    by_digits = max(different, key=lambda each: round(each.last_digits, 6))
    by_size = max(different, key=lambda each: round(each.relative, 9))
    return list(dict.fromkeys([by_digits, by_size]))


def _difference(each):
    assert each.label in QUANTITIES, f"add words for {each.label!r} to QUANTITIES"
    places = max(-Decimal(each.expected).as_tuple().exponent, 0)
    return [QUANTITIES[each.label], f"{each.found:.{places}f}", f"{Decimal(each.expected):f}"]


def refreshed():
    """Return the page with the figures as they are now. Both tables number the authorities."""
    counts, largest = [], []
    found = ((name, *entry) for name in PROGRAMS for entry in authorities(name).items())
    for number, (name, label, compared) in enumerate(found, 1):
        counts.append([f"{number}. {name}: {label}", *_counts(compared)])
        largest += ([f"{number}. {name}", *_difference(e)] for e in largest_differences(compared))
    page = PAGE.read_text(encoding="utf-8")
    heads = "Comparison", "Numbers", "Identical", "Within tolerance"
    page = with_block(page, "counts", _markdown(heads, "|---|--:|--:|--:|", counts))
    heads = "Comparison", "Quantity", "Ours", "Theirs"
    return with_block(page, "largest", _markdown(heads, "|---|---|--:|--:|", largest))


def _tally(columns):
    """Return a table of how many decks got each verdict, with a column for each run."""
    counts = {name: Counter(verdicts) for name, verdicts in columns.items()}
    rows = (
        [kind[0].upper() + kind[1:], *(str(n[kind]) for n in counts.values())]
        for kind, _ in sum(counts.values(), Counter()).most_common()
    )
    return _markdown(["Printouts", *counts], "|---" + "|--:" * len(counts) + "|", rows)


_BINARY = click.Path(exists=True, dir_okay=False, resolve_path=True)


@click.command(help=__doc__)
@click.option("--turban", type=_BINARY)
@click.option("--tipfan", type=_BINARY)
def main(turban, tipfan):
    page = refreshed()
    if turban:
        verdicts = turban_listing.compare(turban, turban_listing.DECKS).values()
        page = with_block(page, "turban-random", _tally({"Decks": verdicts}))
    if tipfan:
        variants = tipfan_listing.compare(tipfan, tipfan_listing.DECKS)
        page = with_block(page, "tipfan-random", _tally(variants))
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
