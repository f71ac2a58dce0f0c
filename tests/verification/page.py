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
_HEAD = (
    "| Authority | Compared | Identical | Within tolerance | Worst, in last digits"
    " | Worst, relative |\n|---|--:|--:|--:|---|---|"
)


def authorities(name):
    """Return the numbers compared for a program, by authority."""
    found = import_module(f"tests.{name}.authority").AUTHORITIES
    return {label: compare() for label, compare in found.items()}


def table(name):
    return "\n".join([_HEAD, *(_row(*entry) for entry in authorities(name).items())])


def _row(label, compared):
    different = [each for each in compared if not each.identical]
    counts = len(compared), len(compared) - len(different), sum(each.agrees for each in compared)
    worst = ["none", "none"]
    if different:
        by_digits = max(different, key=lambda each: round(each.last_digits, 6))
        by_size = max(different, key=lambda each: round(each.relative, 9))
        worst = [
            f"{by_digits.last_digits:.0f}: {_values(by_digits)}",
            f"{100 * by_size.relative:.2g} %: {_values(by_size)}",
        ]
    return f"| {' | '.join([label, *(f'{count:,}' for count in counts), *worst])} |"


def _values(each):
    places = max(-Decimal(each.expected).as_tuple().exponent, 0)
    return f"{each.found:.{places}f} for {Decimal(each.expected):f} ({each.label})"


def refreshed(*names):
    """Return the page with these programs' figures as they are now."""
    page = PAGE.read_text(encoding="utf-8")
    for name in names:
        page = with_block(page, name, table(name))
    return page


def _tally(columns):
    """Return a table of how many decks got each verdict, with a column for each run."""
    counts = {name: Counter(verdicts) for name, verdicts in columns.items()}
    rows = [
        f"| {kind[0].upper()}{kind[1:]} | {' | '.join(str(n[kind]) for n in counts.values())} |"
        for kind, _ in sum(counts.values(), Counter()).most_common()
    ]
    return "\n".join(
        [f"| Printouts | {' | '.join(counts)} |", "|---" + "|--:" * len(counts) + "|", *rows]
    )


_BINARY = click.Path(exists=True, dir_okay=False, resolve_path=True)


@click.command(help=__doc__)
@click.option("--turban", type=_BINARY)
@click.option("--tipfan", type=_BINARY)
def main(turban, tipfan):
    page = refreshed(*PROGRAMS)
    if turban:
        verdicts = turban_listing.compare(turban, turban_listing.DECKS).values()
        page = with_block(page, "turban-random", _tally({"Decks": verdicts}))
    if tipfan:
        variants = tipfan_listing.compare(tipfan, tipfan_listing.DECKS)
        page = with_block(page, "tipfan-random", _tally(variants))
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
