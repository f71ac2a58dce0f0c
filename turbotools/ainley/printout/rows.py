"""The first page: the inputs, and each row's angles and losses as appendix II derives them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from turbotools.ainley.case import (
    BENNER_MODELS,
    KACKER_OKAPUU_MODELS,
    Case,
    Row,
    coolant_supply,
    flow_ratio,
    row_name,
)
from turbotools.ainley.model import benner, geometry
from turbotools.ainley.printout.cells import PER_LINE, Item, cells, line_of, side_by_side
from turbotools.ainley.result import Result, RowCharacteristic
from turbotools.fluids.hooks import fluid_block
from turbotools.solver.units import Units

_GAS = (
    Item("SPECIFIC HEAT RATIO", "gamma", 4),
    Item("GAS CONSTANT", "gas_constant"),
    Item("INLET TOTAL PRESSURE", "inlet_total_pressure"),
    Item("INLET TOTAL TEMPERATURE", "inlet_total_temperature"),
    Item("INLET GAS ANGLE", "inlet_angle_deg", 2),
    Item("VISCOSITY", "viscosity"),
)
_SECTION = (
    Item("BLADE INLET ANGLE", "blade_inlet_angle_deg", 2),
    Item("CHORD", "chord"),
    Item("AXIAL CHORD", "axial_chord"),
    Item("PITCH", "pitch"),
    Item("OPENING", "opening"),
    Item("GREATEST THICKNESS", "max_thickness"),
    Item("TRAILING-EDGE THICKNESS", "trailing_edge_thickness"),
    Item("RADIUS OF THE BACK (0 IF STRAIGHT)", "back_radius"),
    Item("CLEARANCE", "clearance", 4),
    Item("SHROUD SEALS", "seals", 0),
    Item("MEASURED THROAT AREA", "measured_throat_area"),
    Item("LEAKAGE OVER THE FLOW", "leakage_fraction", 4),
)
_RESET = (Item("RESET, POSITIVE CLOSES", "reset_deg", 2),)
_AFTER_RESET = (
    Item("RESET INLET ANGLE", "blade_inlet_angle_deg", 2),
    Item("RESET OPENING", "opening"),
    Item("RESET AXIAL CHORD", "axial_chord"),
)
_COOLANT = (
    Item("COOLANT OVER INLET FLOW", "coolant_fraction", 5),
    Item("COOLANT TOTAL TEMPERATURE", "coolant_temperature"),
    Item("COOLANT SUPPLY PRESSURE", "coolant_pressure"),
    Item("COOLANT MACH NUMBER OVER THE GAS'S", "coolant_mach_ratio", 3),
    Item("SHARE BEHIND THE THROAT", "coolant_behind_throat", 3),
)
_ANGLES = (
    Item("OUTLET ANNULUS AREA", "annulus_area"),
    Item("THROAT AREA WITH CLEARANCE", "throat_area"),
    Item("ANGLE OF A STRAIGHT BACK (FIG. 5)", "straight_back_deg", 2),
    Item("ANGLE WITHOUT CLEARANCE (EQ. 1)", "zero_clearance_deg", 2),
    Item("ANGLE UP TO MACH 0.5 (EQ. 4)", "low_mach_deg", 2),
    Item("ANGLE AT MACH 1 (EQ. 2)", "sonic_deg", 2),
)
_SECONDARY = Item("SECONDARY-LOSS FACTOR", "secondary_factor", 5)
_FACTORS = (
    Item("YP OF A NOZZLE BLADE (FIG. 4A)", "nozzle_profile_loss", 4),
    Item("YP OF AN IMPULSE BLADE (FIG. 4B)", "impulse_profile_loss", 4),
    Item("YP AT ZERO INCIDENCE (EQ. 5)", "profile_loss", 4),
    Item("STALLING INCIDENCE (FIG. 7)", "stalling_incidence_deg", 2),
    Item("(A2/A1)**2/(1+ID/OD)", "area_parameter", 4),
    _SECONDARY,
    Item("CLEARANCE-LOSS FACTOR", "clearance_factor", 5),
    Item("TRAILING-EDGE FACTOR (FIG. 9)", "trailing_edge_factor", 3),
)
_BENNER_SECONDARY = {
    "benner": "YS, AT EVERY INCIDENCE",
    "benner_part_speed": "YS AT ZERO INCIDENCE",
}
_INCIDENCE = (
    Item("I/IS", "incidence_ratio", 1),
    Item("INCIDENCE", "incidence_deg", 2),
    Item("INLET GAS ANGLE", "inlet_angle_deg", 2),
    Item("CL/(S/C)", "lift_parameter", 3),
    Item("COS(ALPHA2)**2/COS(ALPHAM)**3", "angle_parameter", 4),
    Item("YS+YK", "secondary_and_clearance_loss", 4),
    Item("YP", "profile_loss", 4),
    Item("YP+YS+YK", "loss_before_trailing_edge", 4),
    Item("LOSS AT ENTRY", "entry_loss", 4),
    Item("YT WITH THE TRAILING EDGE", "loss_coefficient", 4),
)
_AT_LOW_MACH = ", AT LOW MACH NUMBER AND RE = 200000"
_CONDITIONS = {
    "ainley_mathieson": "",
    "dunham_came": _AT_LOW_MACH,
    "kacker_okapuu": f"{_AT_LOW_MACH}, LESS ANY PLAIN ROTOR TIP'S LOSS",
    **dict.fromkeys(
        BENNER_MODELS, f"{_AT_LOW_MACH}, LESS ANY PLAIN ROTOR TIP'S LOSS. YP HAS 1-Z IN IT"
    ),
}


def turbine_page(result: Result, units: Units) -> Iterator[str]:
    """Yield what holds at every speed."""
    case = result.case
    yield f"0{_method(case)}"
    yield from side_by_side(_GAS, [case], units)
    yield from _user_factors([case], "EVERY ROW'S")
    yield from fluid_block("ainley", result)
    for first in range(0, len(case.rows), PER_LINE):
        shown = slice(first, first + PER_LINE)
        rows, derived = case.rows[shown], result.characteristics[shown]
        yield from _row_table(first + 1, rows, derived, units)
        yield from _coolant(case, range(first, first + len(rows)), units)
        yield " LOSSES"
        factors = [row.factors for row in derived]
        if case.loss_model in BENNER_MODELS:
            secondary = _SECONDARY._replace(label=_BENNER_SECONDARY[case.loss_model])
            items = (secondary if item is _SECONDARY else item for item in _FACTORS)
            yield from side_by_side(items, factors, units)
            yield from _end_walls(rows, derived)
        else:
            yield from side_by_side(_FACTORS, factors, units)
    for number, row in enumerate(result.characteristics, 1):
        yield f"0LOSS AGAINST INCIDENCE, {row_name(number).upper()}{_CONDITIONS[case.loss_model]}"
        yield from side_by_side(_INCIDENCE, row.losses, units)


def _method(case: Case) -> str:
    corrected = case.reynolds_correction or case.loss_model in KACKER_OKAPUU_MODELS
    authors = case.loss_model.upper().replace("_", " AND ")
    if case.loss_model == "benner_part_speed":
        authors = "BENNER WITH THE PART-SPEED TERMS"
    text = f"LOSSES OF {authors}, {'WITH' if corrected else 'WITHOUT'} THE REYNOLDS CORRECTION"
    return text if case.viscosity else f"{text}. VISCOSITY OF AIR"


def _row_table(
    first: int, rows: Sequence[Row], derived: Sequence[RowCharacteristic], units: Units
) -> Iterator[str]:
    numbers = range(first, first + len(rows))
    yield line_of("BLADE ROWS", (f"ROW {number}" for number in numbers), "0")
    yield line_of("", ("STATOR" if number % 2 else "ROTOR" for number in numbers))
    for end, place in enumerate(("INLET", "OUTLET")):
        label = f"DIAMETER AT {place}, {units.of('length').upper()}"
        yield line_of(f"  HUB {label}", cells([row.hub_diameters[end] for row in rows]))
        yield line_of(f"  TIP {label}", cells([row.tip_diameters[end] for row in rows]))
    yield from side_by_side(_SECTION, rows, units)
    yield from _user_factors(rows, "THIS ROW'S")
    if any(row.reset_deg for row in rows):
        yield from side_by_side(_RESET, rows, units)
        yield " AFTER THE RESET"
        yield from side_by_side(_AFTER_RESET, list(map(geometry.with_reset, rows)), units)
    yield " GAS OUTLET ANGLES"
    yield from side_by_side(_ANGLES, [row.angles for row in derived], units)


def _coolant(case: Case, indices: range, units: Units) -> Iterator[str]:
    """Yield the coolant of these rows, with the defaults filled in, if any has reached them."""
    ratios = [flow_ratio(case, index) for index in indices]
    if ratios[-1] > 1:
        yield " COOLANT"
        rows = [_with_supply(case, case.rows[index]) for index in indices]
        yield from side_by_side(_COOLANT, rows, units)
        yield line_of("  ROW FLOW OVER INLET FLOW", cells(ratios, 5))


def _with_supply(case: Case, row: Row) -> Row:
    temperature, pressure = coolant_supply(case, row) if row.coolant_fraction else (None, None)
    return replace(row, coolant_temperature=temperature, coolant_pressure=pressure)


def _user_factors(holders: Sequence[Case | Row], whose: str) -> Iterator[str]:
    """Yield a line for YFAC and one for OFAC, unless all its values are 1."""
    for label, values in (
        (f"YFAC, ON {whose} YT", [each.loss_factor for each in holders]),
        (f"OFAC, ON {whose} OPENING", [each.opening_factor for each in holders]),
    ):
        if any(value != 1 for value in values):
            yield line_of(f"  {label}", cells(values, 5))


def _end_walls(rows: Sequence[Row], derived: Sequence[RowCharacteristic]) -> Iterator[str]:
    """Yield what only Benner's losses have."""
    outlets = (row.angles.zero_clearance_deg for row in derived)
    depths = map(benner.penetration_depth, map(geometry.with_reset, rows), outlets)
    for label, values in (
        ("DISPLACEMENT THICKNESS/HEIGHT", [row.displacement_thickness_ratio for row in rows]),
        ("PENETRATION DEPTH/HEIGHT, Z", list(depths)),
    ):
        yield line_of(f"  {label}", cells(values, 4))
