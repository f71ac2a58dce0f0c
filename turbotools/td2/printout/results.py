"""The stations, the stages and the summaries of Table IV, and the manual's four messages."""

from collections.abc import Iterator, Sequence
from operator import attrgetter

from turbotools.printout.layout import Layout
from turbotools.td2.case import WITH_COOLANT_TEMPERATURE, Case
from turbotools.td2.printout.tables import Column, centred, named_values, table
from turbotools.td2.result import Performance, SpoolResult, StageResult, Station, Streamline

_NUMBER = Column("STREAMLINE|NUMBER")
_TOTALS = {
    "total_pressure": Column("ABSOLUTE|TOTAL|PRESSURE|(PSI)", 4),
    "total_temperature": Column("ABSOLUTE|TOTAL|TEMPERATURE|(DEG R)", 2),
}
_RELATIVE_TOTALS = {
    "relative_total_pressure": Column("RELATIVE|TOTAL|PRESSURE|(PSI)", 4),
    "relative_total_temperature": Column("RELATIVE|TOTAL|TEMPERATURE|(DEG R)", 2),
}
_ABSOLUTE = {
    "number": _NUMBER,
    "radius": Column("RADIAL|POSITION|(IN)", 4),
    "mass_flow_function": Column("MASS-FLOW|FUNCTION|(LBM/SEC)", 5),
    "meridional_velocity": Column("MERIDIONAL|VELOCITY|(FPS)", 3),
    "axial_velocity": Column("AXIAL|VELOCITY|(FPS)", 3),
    "whirl_velocity": Column("WHIRL|VELOCITY|(FPS)", 3),
    "velocity": Column("ABSOLUTE|VELOCITY|(FPS)", 3),
    "mach": Column("ABSOLUTE|MACH|NUMBER", 5),
    **_TOTALS,
    "angle_deg": Column("ABSOLUTE|FLOW|ANGLE|(DEG)", 3),
}
_STATIC = {
    "number": _NUMBER,
    "static_pressure": Column("STATIC|PRESSURE|(PSI)", 4),
    "static_temperature": Column("STATIC|TEMPERATURE|(DEG R)", 2),
    "slope_deg": Column("STREAMLINE|SLOPE|ANGLE|(DEG)", 3),
    "curvature": Column("STREAMLINE|CURVATURE|(PER IN)", 5),
}
_STATIC_AND_RELATIVE = {
    **_STATIC,
    "blade_speed": Column("BLADE|VELOCITY|(FPS)", 3),
    "relative_velocity": Column("RELATIVE|VELOCITY|(FPS)", 3),
    "relative_mach": Column("RELATIVE|MACH|NUMBER", 5),
    **_RELATIVE_TOTALS,
    "relative_angle_deg": Column("RELATIVE|FLOW|ANGLE|(DEG)", 3),
}
# In the order of `StreamlinePerformance`.
_STAGE = (
    _NUMBER,
    Column("STATOR|REACTION", 5),
    Column("ROTOR|REACTION", 5),
    Column("STATOR|PRESSURE|LOSS|COEFFICIENT", 5),
    Column("ROTOR|PRESSURE|LOSS|COEFFICIENT", 5),
    Column("STATOR|BLADE ROW|EFFICIENCY", 5),
    Column("ROTOR|BLADE ROW|EFFICIENCY", 5),
    Column("ROTOR|ISENTROPIC|EFFICIENCY", 5),
    Column("STAGE|ISENTROPIC|EFFICIENCY", 5),
    Column("STAGE|WORK|(BTU/LB)", 2),
)
_SUMMARY = {
    "stator_efficiency": Column("STATOR|BLADE-ROW|EFFICIENCY", 5),
    "rotor_efficiency": Column("ROTOR|BLADE-ROW|EFFICIENCY", 5),
    "performance.specific_work": Column("STAGE|WORK|(BTU/LBM)", 3),
    "performance.efficiency_tt": Column("STAGE|TOTAL|EFFICIENCY", 5),
    "performance.efficiency_ts": Column("STAGE|STATIC|EFFICIENCY", 5),
    "performance.blade_jet_speed_ratio": Column("STAGE|BLADE- TO|JET-SPEED|RATIO", 5),
}

_MESSAGES = {
    "choked": Layout(
        "0CALCULATION ABANDONED ON PASS{pass_count:I3} BECAUSE OF INSTABILITY IN MEANLINE MERIDIONAL VELOCITY ITERATION DUE TO CHOKED CONDITIONS"
    ),
    "velocity_not_converged": Layout(
        "0ITERATION FOR THE MERIDIONAL VELOCITY AT THE MEAN STREAMLINE HAS NOT CONVERGED WHEN ILOOP={pass_count:I3}"
    ),
    "singular": Layout(
        "0EQUATIONS ARE SINGULAR WHEN VMM={mean_velocity:F10.3}, ILOOP={pass_count:I3}, AND ILLOOP={trial_count:I3}"
    ),
    "positions_not_converged": Layout(
        "0ITERATION FOR STREAMLINE POSITIONS, PRESSURE-LOSS COEFFICIENTS, OR STAGE WORK OUTPUT HAS NOT CONVERGED"
    ),
}
_PASS = Layout(
    "0PASS{number:I3} ON STREAMLINE POSITION, PASS{trial:I3} ON MERIDIONAL VELOCITY, VMM={mean_velocity:F10.3}"
)
_LAST_PASS = Layout("0LAST PASS: ILOOP={pass_count:I3}, ILLOOP={trial_count:I3}")
_FAILURE = Layout("0NO RESULT: {cause:A120}")


def spool_output(case: Case, result: SpoolResult) -> Iterator[str]:
    """Yield a spool's stations and stages as far as they were solved, then its summary."""
    if result.inlet:
        yield from _station("STATOR INLET 1", result.inlet, _STATIC)
    for index, row in enumerate(result.rows):
        stage, is_rotor = index // 2 + 1, index % 2
        if case.mixing or case.cooling in WITH_COOLANT_TEMPERATURE:
            yield centred(
                f"** {'ROTOR' if is_rotor else 'STATOR'} {stage} MIXED AND/OR COOLED QUANTITIES **"
            )
            columns = [_NUMBER, *_TOTALS.values(), *(_RELATIVE_TOTALS.values() if is_rotor else ())]
            yield from table(columns, ((number, *line) for number, line in enumerate(row.mixed, 1)))
        name = "STAGE EXIT" if is_rotor else "STATOR EXIT - ROTOR INLET"
        yield from _station(f"{name} {stage}", row.exit, _STATIC_AND_RELATIVE)
        if is_rotor and stage <= len(result.stages):
            yield from _stage(stage, result.stages[stage - 1])
    if result.failure:
        yield from _FAILURE.lines(cause=result.failure.upper())
    if result.performance:
        yield centred("*** SPOOL PERFORMANCE SUMMARY (MASS-AVERAGED QUANTITIES) ***")
        stages = (
            (number, *attrgetter(*_SUMMARY)(stage)) for number, stage in enumerate(result.stages, 1)
        )
        yield from table([Column("STAGE|NUMBER"), *_SUMMARY.values()], stages)
        yield from totals(case, "SPOOL", result.performance)


def totals(case: Case, whole: str, figures: Performance) -> Iterator[str]:
    """Yield the figures of a spool or of the turbine, which `whole` names."""
    cooled = [
        (f"{whole} PRIMARY TOTAL EFFICIENCY", figures.primary_efficiency, 5, ""),
        ("ROTOR PRIMARY TOTAL EFFICIENCY", figures.rotor_primary_efficiency, 5, ""),
    ]
    return named_values(
        (f"{whole} WORK", figures.specific_work, 3, "BTU PER LBM"),
        (f"{whole} POWER", figures.power, 2, "HP"),
        (f"{whole} TOTAL- TO TOTAL-PRESSURE RATIO", figures.pressure_ratio_tt, 5, ""),
        (f"{whole} TOTAL- TO STATIC-PRESSURE RATIO", figures.pressure_ratio_ts, 5, ""),
        *_efficiencies(whole, figures),
        *(cooled if case.cooling != "none" else []),
    )


def _efficiencies(whole: str, figures: Performance) -> list[tuple[str, float, int, str]]:
    return [
        (f"{whole} TOTAL EFFICIENCY", figures.efficiency_tt, 5, ""),
        (f"{whole} STATIC EFFICIENCY", figures.efficiency_ts, 5, ""),
        (f"MASS AVERAGE {whole} WORK FACTOR", figures.work_factor, 5, ""),
        (f"MEANLINE {whole} WORK FACTOR", figures.meanline_work_factor, 5, ""),
        (f"{whole} BLADE- TO JET-SPEED RATIO", figures.blade_jet_speed_ratio, 5, ""),
    ]


def _station(name: str, station: Station, second: dict[str, Column]) -> Iterator[str]:
    yield centred(f"** {name} **")
    for earlier in station.passes:
        yield from _PASS.lines(earlier)
        yield from _streamlines(earlier.streamlines, second)
    if station.status != "ok":
        yield from _MESSAGES[station.status].lines(station)
    if station.passes:
        yield from _LAST_PASS.lines(station)
    yield from _streamlines(station.streamlines, second)


def _streamlines(lines: Sequence[Streamline], second: dict[str, Column]) -> Iterator[str]:
    for columns in (_ABSOLUTE, second) if lines else ():
        yield from table(list(columns.values()), map(attrgetter(*columns), lines), centre=False)


def _stage(number: int, stage: StageResult) -> Iterator[str]:
    yield centred(f"** STAGE {number} PERFORMANCE **")
    yield from table(
        _STAGE, ((line, *figures) for line, figures in enumerate(stage.streamlines, 1))
    )
    yield centred("* MASS-AVERAGED QUANTITIES *")
    yield from named_values(
        ("STATOR BLADE-ROW EFFICIENCY", stage.stator_efficiency, 5, ""),
        ("ROTOR BLADE-ROW EFFICIENCY", stage.rotor_efficiency, 5, ""),
        ("STAGE WORK", stage.performance.specific_work, 3, "BTU PER LBM"),
        *_efficiencies("STAGE", stage.performance),
    )
