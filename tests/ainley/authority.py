"""The printout beside appendix II and figure 16 of R&M 2974."""

import re

from tests.ainley.sample import CASE, DECK, FOLDER
from tests.support import csv_records, run
from tests.verification.compared import Compared
from turbotools.ainley.model.losses import incidence_loss
from turbotools.ainley.model.prepare import turbine_of

_BESIDE = 51  # the column at which the numbers start
_STATOR, _ROTOR, _STAGE = "ROW 1", "ROW 2", "STAGE 1"

# The start of the label under which each of the report's quantities is printed.
_OF_ROWS = {
    "alpha_star_deg": "ANGLE OF A STRAIGHT",
    "alpha_zero_clearance_deg": "ANGLE WITHOUT",
    "alpha_low_mach_deg": "ANGLE UP TO",
    "alpha_sonic_deg": "ANGLE AT MACH 1",
    "throat_area_in2": "THROAT AREA",
    "yp_nozzle": "YP OF A NOZZLE",
    "yp_impulse": "YP OF AN IMPULSE",
    "yp_zero_incidence": "YP AT ZERO",
    "stall_incidence_deg": "STALLING",
    "area_parameter": "(A2/A1)",
    "secondary_factor": "SECONDARY",
    "te_factor": "TRAILING-EDGE FACTOR",
}
_AT_INCIDENCE = {
    "lift_parameter": ("CL/", "lift_parameter"),
    "angle_parameter": ("COS", "angle_parameter"),
    "ys_plus_yk": ("YS+YK", "secondary_and_clearance_loss"),
    "yp": ("YP ", "profile_loss"),
    "yt_before_te": ("YP+", "loss_before_trailing_edge"),
    "yt": ("YT", "loss_coefficient"),
}
_STEPS = {
    "flow_function": ("STEP", "W SQRT"),
    "mass_flow_lb_s": ("STEP", "MASS FLOW"),
    "stator_q_max": (_STATOR, "Q MAX"),
    "stator_loss_crit": (_STATOR, "CRITICAL LOSS"),
    "P0_psia": (_STATOR, "OUTLET TOTAL"),
    "M0": (_STATOR, "OUTLET MACH"),
    "alpha0_deg": (_STATOR, "OUTLET GAS"),
    "V0_ft_s": (_STATOR, "OUTLET VELOCITY"),
    "Va1_ft_s": (_STATOR, "AXIAL"),
    "alpha1_deg": (_ROTOR, "INLET GAS"),
    "rotor_incidence_deg": (_ROTOR, "INCIDENCE"),
    "P1_psia": (_ROTOR, "INLET TOTAL"),
    "T1_K": (_ROTOR, "TOTAL TEMP"),
    "rotor_yt": (_ROTOR, "LOSS COEFF"),
    "rotor_q_max": (_ROTOR, "Q MAX"),
    "P2_psia": (_ROTOR, "OUTLET TOTAL"),
    "M2": (_ROTOR, "OUTLET MACH"),
    "alpha2_deg": (_ROTOR, "OUTLET GAS"),
    "V2_ft_s": (_ROTOR, "OUTLET VELOCITY"),
    "Va2_ft_s": (_ROTOR, "AXIAL"),
    "alpha3_deg": (_STAGE, "EXIT GAS"),
    "P3_psia": (_STAGE, "EXIT TOTAL P"),
    "T3_K": (_STAGE, "EXIT TOTAL T"),
    "efficiency_tt": (_STAGE, "TOTAL EFF"),
    "work_coefficient": (_STAGE, "2 CP"),
}
# The report's sixth column is a flow that the rotor cannot pass: the stator at its own limit.
_STATOR_LIMIT = {"flow_function": (_STATOR, "LIMIT OF"), "M0": (_STATOR, "CRITICAL MACH")}


def printed_rows():
    return csv_records((FOLDER / "worked-example.printed.csv").read_text())


def _beside(text, label, heading=""):
    """Return the numbers beside a label, in all the blocks whose heading starts as given."""
    numbers, under = [], ""
    for line in text.splitlines():
        if not line.startswith(" "):
            under = line
        elif under.startswith(heading) and line.startswith(f"  {label}"):
            numbers += map(float, line[_BESIDE:].split())
    return numbers


def _compared(row, found):
    label = f"{row['row']} {row['quantity']}"
    return Compared(label, row["value"], found, float(row["tolerance"]))


def appendix_2():
    page = run("ainley", DECK).stdout.split("\f")[0]

    def found(row):
        quantity = row["quantity"]
        if row["section"] == "rotor_incidence":
            # The printout tabulates multiples of its own stalling incidence, 9.9 deg for the
            # report's 9.5. So these come from the function behind it, at the report's incidences.
            loss = incidence_loss(turbine_of(CASE).rows[1], float(row["row"].removeprefix("i=")))
            return getattr(loss, _AT_INCIDENCE[quantity][1])
        if quantity in _AT_INCIDENCE:
            stator = "LOSS AGAINST INCIDENCE, ROW 1"
            zero = _beside(page, "I/IS", stator).index(0)
            return _beside(page, _AT_INCIDENCE[quantity][0], stator)[zero]
        return _beside(page, _OF_ROWS[quantity])[row["row"] == "rotor"]

    return [_compared(row, found(row)) for row in printed_rows() if row["section"] != "fig16"]


def figure_16():
    _, flows, line = run("ainley", DECK).stdout.split("\f")
    machs = _beside(line, "OUTLET MACH", _ROTOR)
    critical = int(re.search(r"(\d+) .* ROW 2 CRITICAL", line)[1]) - 1
    columns = {f"flow={6 + index}": (flows, index) for index in range(5)}
    columns |= {f"M2={mach}": (line, machs.index(mach)) for mach in (1.0, 1.15)}
    columns |= dict.fromkeys(("critical", "stator_limit"), (line, critical))

    def found(row):
        (page, index), quantity = columns[row["row"]], row["quantity"]
        overall = re.findall(r"(?m)^ +\d+ +(\d+\.\d+ .*)", page.split("CHARACTERISTIC")[1])
        if quantity == "P3_over_Pi":
            return 1 / float(overall[index].split()[1])
        if quantity == "temperature_drop_ratio":
            return float(overall[index].split()[5])
        heading, label = (_STATOR_LIMIT if row["row"] == "stator_limit" else _STEPS)[quantity]
        return _beside(page, label, heading)[index]

    return [_compared(row, found(row)) for row in printed_rows() if row["section"] == "fig16"]


AUTHORITIES = {"R&M 2974, appendix II": appendix_2, "R&M 2974, figure 16": figure_16}
