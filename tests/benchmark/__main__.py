"""Measure turbotools beside its references, for the tables of docs/explanation/performance.md.

With no SECTION, run every one whose reference is given. Use a quiet machine.
"""

import tempfile
from pathlib import Path

import click

from tests.benchmark import sections
from tests.manual.input_tables import with_block
from tests.support import ROOT

PAGE = ROOT / "docs" / "explanation" / "performance.md"
# Each section, and the option that it cannot do without.
SECTIONS = {
    "start": None,
    "sweep": "turban",
    "messages": "turban",
    "run": "turban",
    "turboflow": "turboflow",
    "long_map": "release",
    "growth": None,
    "cases": None,
    "streamlines": None,
    "diff": None,
    "limits": None,
}
_PROGRAM = click.Path(exists=True, dir_okay=False)


@click.command(help=__doc__)
@click.argument("names", metavar="[SECTION]...", nargs=-1, type=click.Choice(list(SECTIONS)))
@click.option("--turban", type=_PROGRAM, help="The compiled listing of TN D-6702.")
@click.option("--turboflow", type=_PROGRAM, help="A Python that has TurboFlow.")
@click.option(
    "--release",
    type=click.Path(exists=True, file_okay=False),
    help="A folder with the source of release 1.1.0.",
)
@click.option(
    "--write", is_flag=True, help="Also put the tables into docs/explanation/performance.md."
)
def main(names, write, **given):
    tools = {name: Path(path).absolute() for name, path in given.items() if path}
    for name in names or SECTIONS:
        if SECTIONS[name] and SECTIONS[name] not in tools:
            print(f"{name}: not measured, for want of --{SECTIONS[name]}\n")
            continue
        table = _measured(name, tools)
        if write:
            page = with_block(PAGE.read_text(encoding="utf-8"), name, table)
            PAGE.write_text(page, encoding="utf-8")


def _measured(name, tools):
    """Print a section's table row by row, and return it."""
    lines = []
    with tempfile.TemporaryDirectory() as folder:
        for cells in getattr(sections, name)(Path(folder), tools):
            rule = "" if lines else "\n|---" + "|--:" * (len(cells) - 1) + "|"
            lines.append(f"| {' | '.join(cells)} |{rule}")
            print(lines[-1], flush=True)
    print()
    return "\n".join(lines)


if __name__ == "__main__":
    main()
