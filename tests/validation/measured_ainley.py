"""ainley against measured turbines: the tables of docs/explanation/accuracy.md."""

import math
from dataclasses import replace
from functools import cache
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from tests.support import CASES, csv_records
from turbotools import ainley
from turbotools.off_design import Figures, KnownPoint
from turbotools.studies.match.fit import fit
from turbotools.studies.match.points import errors_by_measure, predict
from turbotools.studies.off_design import turbine_of

FOLDER = Path(__file__).with_name("measured_turbines")
MODELS = {
    "ILOSS=1": ("ainley_mathieson", False),
    "ILOSS=1, IRE=1": ("ainley_mathieson", True),
    "ILOSS=2": ("dunham_came", False),
    "ILOSS=2, IRE=1": ("dunham_came", True),
    "ILOSS=3": ("kacker_okapuu", False),
    "ILOSS=4": ("benner", False),
    "ILOSS=5": ("benner_part_speed", False),
}
SHOWN = ("ILOSS=1", "ILOSS=3", "ILOSS=4", "ILOSS=5")  # only the summary has every model
NASA = {  # the name of each turbine's files
    "TN D-7639": "nasa-tn-d-7639",
    "TP-1780": "nasa-tp-1780",
    "TN D-6960": "nasa-tn-d-6960",
    "TN D-7571": "nasa-tn-d-7571-closed",
    "TM X-3498": "nasa-tm-x-3498",
}
KOFSKEY = {"One stage": "kofskey1972-one-stage", "Two stages": "kofskey1972-two-stage"}
# TN D-7639: total efficiency by tip clearance in cm, at design speed and a total ratio of 1.803.
CLEARANCES, CLEARANCE_RATIO = {0.0432: 0.881, 0.0635: 0.862, 0.127: 0.820}, 1.803
# TN D-7571, at design speed: each stator's reset; the choking flow over that of the design setting;
# and the change of efficiency in points at a total ratio of 3.215.
RESETS = {"Closed": ((7.79, 10.78), 0.723, -7.4), "Opened": ((-8.44, -5.40), 1.197, -4.3)}
RESET_RATIO = 3.215
# Each cooled turbine's files, its CAFT, its uncooled case, and its cooled cases.
COOLED = {
    "TM X-3214": ("nasa-tm-x-3214", 1, "2a", ("2b", "3b", "3c")),
    "TP-1018": ("nasa-tp-1018", 0, "plugged", ("design", "most stator", "most rotor")),
}
STANDARD_DAY = 288.15, 10.1325  # K, N/cm2
SLOW = 0.695  # of the design speed: the lines below 70 %
HEADS = ("Flow, %", "Efficiency", "Efficiency below 70 % speed", "Not reached")


class Axial(NamedTuple):
    case: ainley.Case
    design_rpm: float
    points: tuple[KnownPoint, ...]

    def with_model(self, label):
        model, corrected = MODELS[label]
        return replace(self.case, loss_model=model, reynolds_correction=corrected)

    def match_point(self):
        """Return the middle point of the design speed's line. No result enters this choice."""
        line = sorted(point for point in self.points if point.rpm == self.design_rpm)
        return line[len(line) // 2]

    def matched(self, label):
        return matched_to(self.with_model(label), self.match_point())


def matched_to(case, point):
    return fit(turbine_of(case)[0], [point]).turbine.case


def records(path):
    return csv_records(path.read_text(encoding="utf-8-sig"))


@cache
def read_axial(stem, folder=FOLDER):
    deck = folder / f"{stem}.dat"
    if stem == KOFSKEY["One stage"]:
        deck = CASES / "ainley" / "nasa-tn-d-6967.dat"
    (case,) = ainley.read_deck(deck)
    conditions = {
        row["quantity"]: row["value"] for row in records(folder / f"{stem}.conditions.csv")
    }
    rpm = float(conditions["design_speed_rad_s"]) * 30 / math.pi
    points = [axial_point(case, rpm, row) for row in records(folder / f"{stem}.points.csv")]
    return Axial(case, rpm, tuple(points))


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
    """Computed minus measured: flow in percent, and efficiency in points."""

    flow: list[float]
    efficiency: list[float]
    slow_efficiency: list[float]
    not_reached: int

    def cells(self):
        return [*map(mean_and_worst, self[:3]), str(self.not_reached)]


@cache
def axial_errors(turbine, case):
    predictions = predict(turbine_of(case)[0], turbine.points)
    flow, total, static, _ = errors_by_measure(predictions)
    pairs = list(zip(turbine.points, total or static, strict=True))
    slow = [error for point, error in pairs if point.rpm < SLOW * turbine.design_rpm]
    return Errors(
        flow, total or static, slow, sum(bool(each.answer.reason) for each in predictions)
    )


def mean_and_worst(errors):
    return f"{fmean(map(abs, errors)):.2f} / {max(errors, key=abs):+z.1f}" if errors else ""


def summary_row(label):
    """Return the means of the turbines' mean errors: as drawn, and then matched to one point."""
    turbines = list(map(read_axial, NASA.values()))
    drawn = [axial_errors(each, each.with_model(label))[:3] for each in turbines]
    matched = [axial_errors(each, each.matched(label))[:2] for each in turbines]
    columns = *zip(*drawn, strict=True), *zip(*matched, strict=True)
    means = (fmean(fmean(map(abs, errors)) for errors in column if errors) for column in columns)
    return [label, *(f"{mean:.2f}" for mean in means)]


def summary_table():
    heads = [*HEADS[:3], "Flow, %, matched", "Efficiency, matched"]
    return [["Losses", *heads], *map(summary_row, MODELS)]


def turbine_table(stems, models, folder=FOLDER):
    """Return the errors of each turbine as drawn, and those of ILOSS=5 after a match."""
    table = [["Turbine", "Losses", *HEADS]]
    for name, stem in stems.items():
        turbine = read_axial(stem, folder)
        cases = {label: turbine.with_model(label) for label in models}
        cases["Matched"] = turbine.matched("ILOSS=5")
        for index, (label, case) in enumerate(cases.items()):
            table.append(["" if index else name, label, *axial_errors(turbine, case).cells()])
    return table


def speed_table(turbine, models):
    """Return the mean signed error of efficiency on each speed line."""
    rpms = sorted({point.rpm for point in turbine.points})
    table = [["Losses", *(f"{100 * rpm / turbine.design_rpm:.0f} %" for rpm in rpms)]]
    for label in models:
        errors = axial_errors(turbine, turbine.with_model(label)).efficiency
        pairs = list(zip(turbine.points, errors, strict=True))
        biases = (fmean(error for point, error in pairs if point.rpm == rpm) for rpm in rpms)
        table.append([label, *(f"{bias:+z.1f}" for bias in biases)])
    return table


def clearance_table(turbine, models):
    point = KnownPoint(turbine.design_rpm, CLEARANCE_RATIO, False, Figures())
    table = [["Clearance, mm", "Measured", *models]]
    for clearance, measured in CLEARANCES.items():
        stator, rotor = turbine.case.rows
        rows = stator, replace(rotor, clearance=clearance)
        found = (
            predict(turbine_of(replace(turbine.with_model(each), rows=rows))[0], [point])
            for each in models
        )
        errors = (f"{100 * (one.figures.efficiency_tt - measured):+z.1f}" for (one,) in found)
        table.append([f"{10 * clearance:g}", f"{measured:.3f}", *errors])
    return table


def solved_at(case, rpm, ratio):
    """Return the choking flow, and the overall figures at a total-to-total ratio."""
    run = ainley.Run(rpm=rpm, pressure_ratios_tt=(ratio,))
    (line,) = ainley.solve(replace(case, runs=(run,))).speed_lines
    return line.choking_flow, line.points[0].performance


def reset_table():
    """TN D-6960 is matched at its design setting alone, and then given RESET."""
    turbine = read_axial(NASA["TN D-6960"])
    case = turbine.matched("ILOSS=5")
    flow, design = solved_at(case, turbine.design_rpm, RESET_RATIO)
    table = [["Stators", "RESET", "Choking flow ratio", "Change of efficiency"]]
    for name, (resets, flow_ratio, change) in RESETS.items():
        turns = resets[0], 0, resets[1], 0
        rows = (replace(row, reset_deg=turn) for row, turn in zip(case.rows, turns, strict=True))
        most, found = solved_at(replace(case, rows=tuple(rows)), turbine.design_rpm, RESET_RATIO)
        computed = 100 * (found.efficiency_tt - design.efficiency_tt)
        cells = f"{flow_ratio:.3f} / {most / flow:.3f}", f"{change:+.1f} / {computed:+.1f}"
        table.append([name, "{:.2f}, {:.2f}".format(*resets), *cells])
    return table


def coolant_table():
    """Each turbine is matched without coolant. The cells are changes from there."""
    heads = ["Inlet flow, %", "Primary efficiency", "Thermodynamic efficiency"]
    table = [["Turbine", "Stator, rotor, %", *heads]]
    for name, (stem, behind_throat, baseline, cooled) in COOLED.items():
        tests = {row["case"]: row for row in records(FOLDER / f"{stem}.coolant.csv")}
        (case,) = ainley.read_deck(FOLDER / f"{stem}.dat")
        case = replace(case, loss_model="benner_part_speed")
        case = matched_to(case, known_point(case, tests[baseline]))
        for test in map(tests.get, cooled):
            measured = changes(measured_figures(tests[baseline]), measured_figures(test))
            if "new rotor" in test["note"]:
                measured[0] = None
            computed = changes(
                *(computed_figures(case, each, behind_throat) for each in (tests[baseline], test))
            )
            pairs = zip(measured, computed, strict=True)
            cells = ("" if one is None else f"{one:+.1f} / {two:+.1f}" for one, two in pairs)
            shares = (f"{100 * float(test[f'{row}_fraction']):.1f}" for row in ("stator", "rotor"))
            table.append([name, ", ".join(shares), *cells])
    return table


def measured_figures(test):
    names = "equivalent_inlet_flow_kg_s", "primary_efficiency", "thermodynamic_efficiency"
    return [float(test[name]) if test[name] else None for name in names]


def changes(before, after):
    """Return the change of flow in percent, and of the two efficiencies in points."""
    scales = 100 / before[0], 100, 100
    return [
        new and scale * (new - old) for old, new, scale in zip(before, after, scales, strict=True)
    ]


def known_point(case, test):
    """Return a test of a coolant file, whose speed and flow are for the standard day."""
    root = math.sqrt(float(test["inlet_total_temperature_K"]) / STANDARD_DAY[0])
    flow, _, efficiency = measured_figures(test)
    figures = Figures(
        flow and flow * case.inlet_total_pressure / STANDARD_DAY[1] / root, efficiency
    )
    rpm = float(test["equivalent_rpm"]) * root
    return KnownPoint(rpm, float(test["pressure_ratio_tt"]), False, figures)


def computed_figures(case, test, behind_throat):
    supplies = float(test["stator_supply_over_inlet_pressure"] or 1), 1
    rows = (
        replace(
            row,
            coolant_fraction=float(test[f"{kind}_fraction"]),
            coolant_temperature=float(test["coolant_temperature_K"] or 0) or None,
            coolant_pressure=supply * case.inlet_total_pressure,
            coolant_behind_throat=behind_throat,
        )
        for row, kind, supply in zip(case.rows, ("stator", "rotor"), supplies, strict=True)
    )
    temperature, known = float(test["inlet_total_temperature_K"]), known_point(case, test)
    case = replace(case, rows=tuple(rows), inlet_total_temperature=temperature)
    _, found = solved_at(case, known.rpm, known.ratio)
    return [found.flow_function, found.primary_efficiency, found.efficiency_tt]


def tables(models):
    """Return the tables that need nothing from outside the repository."""
    return {
        "summary": summary_table(),
        "turbines": turbine_table(NASA, models),
        "speeds": speed_table(read_axial(NASA["TN D-6960"]), models),
        "clearances": clearance_table(read_axial(NASA["TN D-7639"]), models),
        "resets": reset_table(),
        "coolant": coolant_table(),
    }
