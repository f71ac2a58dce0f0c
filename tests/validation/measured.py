"""Set ainley, rtod and td2 against measured turbines, and fail if a figure has got worse.

python -m tests.validation.measured FOLDER [--renew]

FOLDER holds the test points and decks, which are not in this repository. The figures are held to
those in docs/accuracy.md, as far as they are printed there. It takes about 15 seconds.
"""

import math
import re
import warnings
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import NamedTuple, get_args

import click

from tests.manual.input_tables import page_of, with_block
from tests.support import CASES, csv_records
from turbotools import DeckWarning, ainley, rtod, td2
from turbotools.off_design import Figures, KnownPoint
from turbotools.rtod.model.operating_point import operating_point
from turbotools.studies.match.fit import fit
from turbotools.studies.match.points import errors_by_measure, predict
from turbotools.studies.off_design import turbine_of
from turbotools.td2.case import ReynoldsRule

PAGE = page_of("accuracy")
MODELS = {
    "ILOSS=1": ("ainley_mathieson", False),
    "ILOSS=1, IRE=1": ("ainley_mathieson", True),
    "ILOSS=2": ("dunham_came", False),
    "ILOSS=2, IRE=1": ("dunham_came", True),
    "ILOSS=3": ("kacker_okapuu", False),
    "ILOSS=4": ("benner", False),
}
AXIAL = {  # the name of each turbine's files
    "TN D-6967": "kofskey1972-one-stage",
    "TN D-7639": "nasa-tn-d-7639",
    "TP-1780": "nasa-tp-1780",
}
# TN D-7639: total efficiency by tip clearance in cm, at design speed and a total ratio of 1.803.
CLEARANCES, CLEARANCE_RATIO = {0.0432: 0.881, 0.0635: 0.862, 0.127: 0.820}, 1.803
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
FAST = 0.695  # of the design speed: the lines of 70 % and up
NOT_ERRORS = ("Turbine", "Losses", "Deck", "Measured", "YFAC, OFAC", "Clearance, mm")


class Axial(NamedTuple):
    name: str
    case: ainley.Case
    design_rpm: float
    points: list[KnownPoint]

    def with_model(self, label):
        model, corrected = MODELS[label]
        return replace(self.case, loss_model=model, reynolds_correction=corrected)

    def match_point(self):
        """Return the middle point of the design speed's line. No result enters this choice."""
        line = sorted(point for point in self.points if point.rpm == self.design_rpm)
        return line[len(line) // 2]


def records(path):
    return csv_records(path.read_text(encoding="utf-8-sig"))


def read_axial(folder, name):
    stem = AXIAL[name]
    deck = (
        CASES / "ainley" / "nasa-tn-d-6967.dat" if name == "TN D-6967" else folder / f"{stem}.dat"
    )
    (case,) = ainley.read_deck(deck)
    conditions = {
        row["quantity"]: row["value"] for row in records(folder / f"{stem}.conditions.csv")
    }
    rpm = float(conditions["design_speed_rad_s"]) * 30 / math.pi
    points = [axial_point(case, rpm, row) for row in records(folder / f"{stem}.points.csv")]
    return Axial(name, case, rpm, points)


def axial_point(case, design_rpm, row):
    """Where the torque was measured, the flow is the one that the efficiency was derived with."""
    rpm = design_rpm * (float(row["speed_percent"]) / 100)
    if "pressure_ratio_tt" in row:
        figures = Figures(float(row["mass_flow_kg_s"]), float(row["efficiency_tt"]))
        return KnownPoint(rpm, float(row["pressure_ratio_tt"]), False, figures)
    ratio, efficiency = float(row["pressure_ratio_ts"]), float(row["efficiency_ts"])
    exponent = 1 - 1 / case.gamma
    ideal = case.gas_constant / exponent * case.inlet_total_temperature * (1 - ratio**-exponent)
    flow = (
        row["mass_flow_kg_s"] or float(row["torque_N_m"]) * rpm * math.pi / 30 / efficiency / ideal
    )
    return KnownPoint(rpm, ratio, True, Figures(float(flow), efficiency_ts=efficiency))


class Errors(NamedTuple):
    """Computed less measured: flow in percent, and efficiency in points."""

    flow: list[float]
    efficiency: list[float]
    fast_efficiency: list[float]
    not_reached: int

    def cells(self):
        return [*map(mean_and_worst, self[:3]), str(self.not_reached)]

    def means(self):
        return [fmean(map(abs, errors)) for errors in self[:3]]


def axial_errors(turbine, case):
    predictions = predict(turbine_of(case)[0], turbine.points)
    flow, total, static, _ = errors_by_measure(predictions)
    pairs = list(zip(turbine.points, total or static, strict=True))
    fast = [error for point, error in pairs if point.rpm > FAST * turbine.design_rpm]
    return Errors(
        flow, total or static, fast, sum(bool(each.answer.reason) for each in predictions)
    )


def mean_and_worst(errors):
    return f"{fmean(map(abs, errors)):.2f} / {max(errors, key=abs):+z.1f}"


def ainley_tables(turbines):
    heads = ["Flow, %", "Efficiency", "Efficiency, 70 % speed and up"]
    drawn = [["Turbine", "Losses", *heads, "Not reached"]]
    matched = [[*drawn[0], "YFAC, OFAC"]]
    means = {label: [] for label in MODELS}
    for turbine in turbines:
        for label in MODELS:
            case = turbine.with_model(label)
            fitted = fit(turbine_of(case)[0], [turbine.match_point()]).turbine.case
            before, after = axial_errors(turbine, case), axial_errors(turbine, fitted)
            factors = f"{fitted.loss_factor:.2f}, {fitted.opening_factor:.3f}"
            drawn.append([turbine.name, label, *before.cells()])
            matched.append([turbine.name, label, *after.cells(), factors])
            means[label].append([*before.means()[:2], *after.means()[:2]])
    summary = [["Losses", *heads[:2], "Flow, %, matched", "Efficiency, matched"]]
    for label, rows in means.items():
        summary.append([label, *(f"{fmean(column):.2f}" for column in zip(*rows, strict=True))])
    return {"summary": summary, "drawn": drawn, "matched": matched}


def speed_table(turbine):
    """Return the mean signed error of efficiency on each speed line."""
    rpms = sorted({point.rpm for point in turbine.points})
    table = [["Losses", *(f"{100 * rpm / turbine.design_rpm:.0f} %" for rpm in rpms)]]
    for label in MODELS:
        errors = axial_errors(turbine, turbine.with_model(label)).efficiency
        pairs = list(zip(turbine.points, errors, strict=True))
        biases = (fmean(error for point, error in pairs if point.rpm == rpm) for rpm in rpms)
        table.append([label, *(f"{bias:+z.1f}" for bias in biases)])
    return table


def clearance_table(turbine):
    point = KnownPoint(turbine.design_rpm, CLEARANCE_RATIO, False, Figures())
    table = [["Clearance, mm", "Measured", *MODELS]]
    for clearance, measured in CLEARANCES.items():
        stator, rotor = turbine.case.rows
        rows = stator, replace(rotor, clearance=clearance)
        found = (
            predict(turbine_of(replace(turbine.with_model(each), rows=rows))[0], [point])
            for each in MODELS
        )
        errors = (f"{100 * (one.figures.efficiency_tt - measured):+z.1f}" for (one,) in found)
        table.append([f"{10 * clearance:g}", f"{measured:.3f}", *errors])
    return table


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


def td2_table(folder):
    """The last set of a deck is the one with its coolant, if it has any."""
    table, errors = [["Deck", "Measured", "IREY=0", "IREY=1"]], []
    for name, measured in TABLE_II.items():
        (case,) = td2.read_deck(folder / "td2" / f"{name}.dat")
        results = (td2.solve(replace(case, reynolds_rule=rule)) for rule in get_args(ReynoldsRule))
        found = (result.analyses[-1].spools[-1].performance.efficiency_tt for result in results)
        errors.append([100 * (efficiency - measured) for efficiency in found])
        table.append([f"`{name}`", f"{measured:.3f}", *(f"{each:+z.2f}" for each in errors[-1])])
    means = (f"{fmean(map(abs, column)):.2f}" for column in zip(*errors, strict=True))
    return [*table, ["Mean magnitude", "", *means]]


def tables(folder):
    """Return each table as rows of cells, by the name of its block in the page."""
    turbines = {name: read_axial(folder, name) for name in AXIAL}
    return {
        **ainley_tables(turbines.values()),
        "speeds": speed_table(turbines["TN D-6967"]),
        "clearances": clearance_table(turbines["TN D-7639"]),
        "rtod": rtod_table(folder),
        "td2": td2_table(folder),
    }


def markdown(table):
    rule = "".join("---|" if head in NOT_ERRORS[:3] else "--:|" for head in table[0])
    head, *rows = (f"| {' | '.join(cells)} |" for cells in table)
    return "\n".join([head, f"|{rule}", *rows])


def recorded(page, name):
    """Return a table of the page as rows of cells."""
    block = page.partition(f"<!-- {name} -->\n")[2].partition(f"<!-- /{name} -->")[0]
    lines = (line for line in block.splitlines() if line.startswith("| "))
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def worse_figures(name, old, new):
    """Yield a line for each error that is larger in magnitude than the recorded one."""
    if len(old) != len(new) or old[0] != new[0]:
        yield f"{name}: the page has another table"
        return
    for old_row, new_row in zip(old[1:], new[1:], strict=True):
        for head, before, now in zip(new[0], old_row, new_row, strict=True):
            sizes = (map(float, re.findall(r"\d+\.?\d*", cell)) for cell in (before, now))
            if head not in NOT_ERRORS and any(a < b for a, b in zip(*sizes, strict=True)):
                yield f"{name}, {', '.join(new_row[:2])}: {head} was {before}, and is {now}"


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--renew", is_flag=True, help="Write the new tables into the page, worse or not.")
def main(folder, renew):
    warnings.simplefilter("ignore", DeckWarning)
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
