"""Set ainley, rtod and td2 against measured turbines, and fail if a figure has got worse.

python -m tests.validation.measured [FOLDER] [--renew | --all]

FOLDER holds the test points and decks that are not in this repository; without it their tables are
left out. The figures are held to those in docs/explanation/accuracy.md, as far as they are printed
there.
"""

import re
import warnings
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import get_args

import click

from tests.manual.input_tables import with_block
from tests.support import ROOT
from tests.validation import measured_ainley
from tests.validation.measured_ainley import KOFSKEY, MODELS, SHOWN, mean_and_worst, records
from turbotools import DeckWarning, rtod, td2
from turbotools.off_design import Figures, KnownPoint
from turbotools.rtod.model.operating_point import operating_point
from turbotools.studies.match.fit import fit
from turbotools.studies.match.points import errors_by_measure, predict
from turbotools.studies.off_design import turbine_of
from turbotools.td2.case import LOSS_CONSTANTS, ReynoldsRule

PAGE = ROOT / "docs" / "explanation" / "accuracy.md"
T100_RATIO, T100_DESIGN_FLOW = 6.129, 0.33  # total-to-static; kg/s
# NASA CR-189118, Table II: measured total efficiency, by the name of the deck.
TABLE_II = {
    "gee3hp": 0.884,
    "gee3lp": 0.920,
    "pwe3hp1": 0.901,
    "tm83655": 0.895,
    "tmx3482": 0.880,
    "tmx3498": 0.855,
    "tnd4389": 0.923,
    "tnd6960": 0.932,
    "tnd7625": 0.917,
    "tp1680": 0.914,
}
JUST_CHOKED = {"tm83655": 0.998}  # with the default losses: the share of flow and power that passes
TEXTS = ("Turbine", "Losses", "Deck", "Stators")
NOT_ERRORS = (*TEXTS, "Measured", "Clearance, mm")
NOT_OF_ERRORS = ("resets", "coolant")  # tables of measured and computed values: any change counts


def rtod_table(folder):
    """At one pressure ratio, the blade-jet speed ratio is in proportion to the speed."""
    (case,) = rtod.read_deck(folder / "t100.dat")
    rpm_per_ratio = case.rpm / operating_point(case, T100_RATIO).performance.blade_jet_speed_ratio
    points = [
        KnownPoint(
            rpm_per_ratio * float(row["blade_jet_speed_ratio"]),
            T100_RATIO,
            True,
            Figures(efficiency_tt=float(row["efficiency_tt"])),
        )
        for row in records(folder / "t100.points.csv")
    ]
    nearest = min(points, key=lambda point: abs(point.rpm - case.rpm))
    table = [["Losses", "Efficiency", "Flow against the design value, %"]]
    for label, each in (
        ("Not matched", case),
        ("XKR matched", fit(turbine_of(case)[0], [nearest]).turbine.case),
    ):
        _, errors, _, _ = errors_by_measure(predict(turbine_of(each)[0], points))
        flow = operating_point(each, T100_RATIO).performance.mass_flow
        table.append([label, mean_and_worst(errors), f"{100 * (flow / T100_DESIGN_FLOW - 1):+.1f}"])
    return table


def with_default_losses(case, share):
    """Return a case with the default YCON and YOSS=1. A dummy rotor keeps its YOSS of 0.

    Flow and power are `share` of the deck's.
    """

    def plain(row):
        return replace(row, losses=tuple(float(factor > 0) for factor in row.losses))

    def default(spool):
        stages = (replace(s, stator=plain(s.stator), rotor=plain(s.rotor)) for s in spool.stages)
        power = share * spool.power
        return replace(spool, stages=tuple(stages), loss_constants=LOSS_CONSTANTS, power=power)

    spools, later = (tuple(map(default, each)) for each in (case.spools, case.later_sets))
    return replace(case, spools=spools, later_sets=later, mass_flow=share * case.mass_flow)


def td2_table(folder):
    """The last set of a deck is the one with its coolant, if it has any."""
    table = [
        ["Deck", "Measured", "Default correlation", "Default, IREY=1", "The deck's own losses"]
    ]
    errors = []
    for name, measured in TABLE_II.items():
        (own,) = td2.read_deck(folder / "td2" / f"{name}.dat")
        default = with_default_losses(own, JUST_CHOKED.get(name, 1))
        cases = default, replace(default, reynolds_rule=get_args(ReynoldsRule)[1]), own
        found = (td2.solve(each).analyses[-1].spools[-1].performance for each in cases)
        errors.append([100 * (each.efficiency_tt - measured) for each in found])
        table.append([f"`{name}`", f"{measured:.3f}", *(f"{each:+z.2f}" for each in errors[-1])])
    means = (f"{fmean(map(abs, column)):.2f}" for column in zip(*errors, strict=True))
    return [*table, ["Mean absolute", "", *means]]


def tables(folder, models=SHOWN):
    """Return each table as rows of cells, by the name of its block in the page."""
    found = measured_ainley.tables(models)
    if folder:
        found["6967"] = measured_ainley.turbine_table(KOFSKEY, models, folder)
        found |= {"rtod": rtod_table(folder), "td2": td2_table(folder)}
    return found


def markdown(table):
    rule = "".join("---|" if head in TEXTS else "--:|" for head in table[0])
    head, *rows = (f"| {' | '.join(cells)} |" for cells in table)
    return "\n".join([head, f"|{rule}", *rows])


def recorded(page, name):
    """Return a table of the page as rows of cells."""
    block = page.partition(f"<!-- {name} -->\n")[2].partition(f"<!-- /{name} -->")[0]
    lines = (line for line in block.splitlines() if line.startswith("| "))
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def worse_figures(name, old, new):
    """Yield a line for each error that is larger in magnitude than the recorded one."""
    if len(old) != len(new) or old[0] != new[0] or (name in NOT_OF_ERRORS and old != new):
        yield f"{name}: the page has another table"
        return
    subject = ""
    for old_row, new_row in zip(old[1:], new[1:], strict=True):
        subject = new_row[0] or subject  # a turbine is named only in its first row
        for head, before, now in zip(new[0], old_row, new_row, strict=True):
            sizes = (map(float, re.findall(r"\d+\.?\d*", cell)) for cell in (before, now))
            if head not in NOT_ERRORS and any(a < b for a, b in zip(*sizes, strict=True)):
                yield f"{name}, {subject}, {new_row[1]}: {head} was {before}, and is {now}"


@click.command(help=__doc__)
@click.argument(
    "folder", required=False, type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@click.option("--renew", is_flag=True, help="Write the new tables into the page, worse or not.")
@click.option("--all", "every_model", is_flag=True, help="Only print, with every loss model.")
def main(folder, renew, every_model):
    warnings.simplefilter("ignore", DeckWarning)
    if every_model:
        for name, table in tables(folder, MODELS).items():
            print(f"{name}\n\n{markdown(table)}\n")
        return
    page, worse = PAGE.read_text(encoding="utf-8"), []
    for name, table in tables(folder).items():
        print(f"{name}\n\n{markdown(table)}\n")
        worse += worse_figures(name, recorded(page, name), table)
        page = with_block(page, name, markdown(table))
    if renew:
        PAGE.write_text(page, encoding="utf-8", newline="\n")
    if worse:
        raise click.ClickException("\n".join(["figures have got worse:", *worse]))
    print(f"No figure is worse than in {PAGE.name}.")


if __name__ == "__main__":
    main()
