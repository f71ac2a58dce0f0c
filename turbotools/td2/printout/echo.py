"""The echo of the input, in Table IV's words where it has them."""

from collections.abc import Iterator, Sequence
from itertools import count

from turbotools.printout.fields import a_field
from turbotools.printout.layout import Layout
from turbotools.td2.case import (
    WITH_COOLANT_PRESSURE,
    WITH_COOLANT_TEMPERATURE,
    WITH_COOLING_LOSS,
    Case,
    Row,
    Spool,
)
from turbotools.td2.printout.tables import Column, centred, named_values, table
from turbotools.td2.result import SpoolResult

_TITLE_COLUMNS = 72
_RADIUS = Column("RADIAL|POSITION|(IN)", 4)
_COORDINATE = Column("RADIAL|COORDINATE|(IN)", 4)
_TEMPERATURE = Column("TOTAL|TEMPERATURE|(DEG R)", 2)
_WALLS = (Column("HUB|RADIUS|(IN)", 4), Column("CASING|RADIUS|(IN)", 4))
_STATION = Column("STATION|NUMBER")
_DESIGN_STATION = Column("DESIGN|STATION|NUMBER")
_LOSS = {
    "given": Column("PRESSURE|LOSS|COEFFICIENT", 4),
    "factored_correlation": Column("ADDITIONAL|LOSS|FACTOR", 4),
}
_ROWS_ACROSS = 8

# As in Table IV, the formula shows neither the signs of the angles nor the Reynolds factor.
_CORRELATION = Layout(
    "0        TAN(INLET ANGLE) + TAN(EXIT ANGLE)           ({a6:F11.8} +{a7:F11.8} * (V RATIO)**{a8:F5.2})    IF (V RATIO) .LT.{a3:F11.8}",
    " Y = ---------------------------------------- *TIMES*",
    "    {a4:F11.8} +{a5:F11.8} * COS(EXIT ANGLE)        ({a1:F11.8} +{a2:F11.8} * ((V RATIO) -{a3:F6.3}))  IF (V RATIO) .GE.{a3:F11.8}",
    "0                     THE PRESSURE-LOSS COEFFICIENT COMPUTED IN THIS MANNER MAY NOT EXCEED A LIMIT OF{a9:F12.8}",
)


def general_input(case: Case) -> Iterator[str]:
    """Yield the headings and what &NAM1 holds."""
    yield centred(
        "**PROGRAM TD2-2 - AERODYNAMIC CALCULATIONS FOR THE DESIGN OF AXIAL TURBINES**", "1"
    )
    yield centred(a_field(case.title, _TITLE_COLUMNS).strip())
    yield centred("*** GENERAL INPUT DATA ***")
    yield from named_values(
        ("NUMBER OF SPOOLS", len(case.spools), None, ""),
        ("NUMBER OF SETS OF ANALYSIS VARIABLES", 1 + len(case.later_sets), None, ""),
        ("NUMBER OF STREAMLINES", case.streamline_count, None, ""),
    )
    yield from named_values(
        ("GAS CONSTANT", case.gas_constant, 5, "LBF FT/LBM DEG R"),
        ("INLET MASS FLOW", case.mass_flow, 5, "LBM/SEC"),
        *([("FUEL-TO-AIR RATIO", case.fuel_air_ratio, 5, "")] if case.fuel_air_ratio else []),
    )
    if case.reynolds_rule == "later":
        yield centred("REYNOLDS NUMBER FACTOR OF THE LATER TD2-2 (IREY=1)")
    if case.tight_convergence:
        yield centred("TIGHT CONVERGENCE (ITIGHT=1)")
    yield centred("* TABULAR INLET SPECIFICATIONS *")
    columns = (
        _COORDINATE,
        _TEMPERATURE,
        Column("TOTAL|PRESSURE|(PSI)", 4),
        Column("ABSOLUTE|FLOW ANGLE|(DEG)", 3),
    )
    yield from table(
        columns,
        zip(
            case.inlet_radii,
            case.inlet_total_temperatures,
            case.inlet_total_pressures,
            case.inlet_angles_deg,
            strict=True,
        ),
    )


def spool_input(
    case: Case, result: SpoolResult, spool_name: str, set_name: str, control: str
) -> Iterator[str]:
    """Yield what one &NAM2 holds, with any computed coolant flows and cooling-loss factors."""
    spool = result.spool
    yield centred(f"*** {spool_name} INPUT DATA ***", control)
    yield centred("** DESIGN REQUIREMENTS **")
    yield from named_values(
        ("ROTATIVE SPEED", spool.rpm, 1, "RPM"), ("POWER OUTPUT", spool.power, 2, "HP")
    )
    yield centred(f"** {set_name or 'ANALYSIS VARIABLES'} **")
    yield from named_values(("NUMBER OF STAGES", len(spool.stages), None, ""))
    yield centred("* POWER-OUTPUT SPLIT *")
    columns = (Column("STAGE|NUMBER"), Column("FRACTION OF|SPOOL POWER|OUTPUT", 5))
    yield from table(columns, enumerate((stage.power_fraction for stage in spool.stages), 1))
    if spool.specific_heats and not case.fluid:  # that of a fitted gas is no input
        yield centred("* SPECIFIC-HEAT SPECIFICATION *")
        yield from table(
            (_DESIGN_STATION, Column("SPECIFIC|HEAT (BTU|PER LBM R)", 5)),
            enumerate(spool.specific_heats, 1),
        )
    yield from _annulus(case, spool)
    if case.cooling != "none":
        yield from _coolant(case, result)
    if case.mixing:
        yield from _mixing(spool.rows)
    yield from _exit_conditions(case, spool)
    if case.loss_model != "given":
        yield centred("* BASIC INTERNAL LOSS CORRELATION *")
        yield from _CORRELATION.lines(
            **{f"a{n}": constant for n, constant in enumerate(spool.loss_constants, 1)}
        )


def _annulus(case: Case, spool: Spool) -> Iterator[str]:
    yield centred("* ANNULUS SPECIFICATION *")
    if not case.given_slopes:
        yield from table(
            (_STATION, Column("AXIAL|POSITION|(IN)", 4), *_WALLS),
            zip(count(1), spool.axial_positions, spool.hub_radii, spool.casing_radii),
        )
        return
    yield from table((_DESIGN_STATION, *_WALLS), zip(count(1), spool.hub_radii, spool.casing_radii))
    yield centred("* STREAMLINE SPECIFICATIONS *")
    columns = (
        _DESIGN_STATION,
        _COORDINATE,
        Column("STREAMLINE|SLOPE ANGLE|(DEG)", 3),
        Column("STREAMLINE|CURVATURE|(PER IN)", 5),
    )
    points = (
        (number, *point)
        for number, at in enumerate(spool.slopes, 1)
        for point in zip(at.slope_radii, at.slopes_deg, at.curvatures, strict=True)
    )
    yield from table(columns, points)


def _coolant(case: Case, result: SpoolResult) -> Iterator[str]:
    """A computed flow is blank for a row that was not reached."""
    spool = result.spool
    fractions: list[float | None] = [row.coolant_fraction for row in spool.rows]
    if case.cooling == "computed_flow":
        fractions = [row.coolant_flow / case.mass_flow for row in result.rows]
        fractions += [None] * (len(spool.rows) - len(fractions))
    columns = [Column("BLADE ROW|NUMBER"), Column("FRACTION OF|INLET|MASS FLOW", 5)]
    columns += [_TEMPERATURE] if case.cooling in WITH_COOLANT_TEMPERATURE else []
    columns += [Column("TOTAL|PRESSURE|(PSIA)", 2)] if case.cooling in WITH_COOLANT_PRESSURE else []
    columns += [Column("SPECIFIC|LOSS|FRACTION", 4)] if case.cooling in WITH_COOLING_LOSS else []
    yield centred("* COOLANT SCHEDULE *")
    yield from table(
        columns,
        (
            (number, fraction, row.coolant_temperature, row.coolant_pressure, row.specific_loss)
            for number, fraction, row in zip(count(1), fractions, spool.rows)
        ),
    )
    if case.cooling == "computed_flow":
        yield from named_values(
            ("COOLANT FLOW WEIGHTING FACTOR", spool.coolant_factor, 4, ""),
            ("VANE METAL TEMPERATURE", spool.vane_temperature, 2, "DEG R"),
            ("BLADE METAL TEMPERATURE", spool.blade_temperature, 2, "DEG R"),
        )


def _mixing(rows: Sequence[Row]) -> Iterator[str]:
    yield centred("* MIXING COEFFICIENTS *")
    for first in range(0, len(rows), _ROWS_ACROSS):
        shown = rows[first : first + _ROWS_ACROSS]
        columns = [Column(f"BLADE|ROW {first + number}", 5) for number in range(1, len(shown) + 1)]
        yield from table(
            [Column("STREAMLINE|NUMBER"), *columns],
            zip(count(1), *(row.mixing_coefficients for row in shown)),
        )


def _exit_conditions(case: Case, spool: Spool) -> Iterator[str]:
    yield centred("* BLADE-ROW EXIT CONDITIONS *")
    for number, stage in enumerate(spool.stages, 1):
        yield centred(f"STATOR {number}")
        if stage.stator_exit == "gradient":
            yield from named_values(
                ("WHIRL VELOCITY AT THE MEAN STREAMLINE", stage.mean_whirl, 3, "FPS")
            )
        if stage.stator_exit == "supersonic_angle":
            yield centred("SUPERSONIC SOLUTION")
        yield from _row_tables(case, stage.stator, stage.stator_exit)
        yield centred(f"ROTOR {number}")
        if stage.rotor_exit == "uniform_work":
            yield centred("UNIFORM POWER OUTPUT")
        yield from _row_tables(case, stage.rotor, stage.rotor_exit)


def _row_tables(case: Case, row: Row, specified: str) -> Iterator[str]:
    tables = {}
    if specified == "gradient":
        tables[Column("MERIDIONAL|VELOCITY|GRADIENT|(PER SEC)", 2)] = row.meridional_gradients
    elif specified != "uniform_work":
        tables[Column("WHIRL|ANGLE|(DEG)", 4)] = row.angles_deg
    if case.loss_model in _LOSS:
        tables[_LOSS[case.loss_model]] = row.losses
    if tables:
        yield from table([_RADIUS, *tables], zip(row.radii, *tables.values(), strict=True))
