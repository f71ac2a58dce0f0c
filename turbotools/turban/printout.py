"""TURBAN's printout (TN D-6702, table II). Column 1 is carriage control."""

from collections.abc import Iterator

from turbotools.fluids.hooks import fluid_block
from turbotools.printout.fields import f_field
from turbotools.printout.layout import Layout
from turbotools.turban.case import Case
from turbotools.turban.result import Result, Sizing


def _bare_zero(value: float, width: int, decimals: int) -> str:
    """Write Fw.d as the IBM 7094 did: an exact zero is `0.` and blanks."""
    return f_field(value, width, decimals) if value else ("0." + " " * decimals).rjust(width)


_Z = {"Z": _bare_zero}
_DIAMETER_CODES = {"hub": "HB", "mean": "MN", "tip": "TP"}

# fmt: off
_HEADING = Layout("1" + " " * 49 + "TURBINE VELOCITY DIAGRAM ANALYSIS", " {title:A78}")

# Only the words and the last four fields of this format survive; the other widths are inferred.
_ECHO = Layout(
    " ",
    "0    SHAFT     MASS    INLET    INLET  ROTATIVE   INLET    EXIT    EXIT  STATOR    GAS   HEAT      GAS     TURBINE AXIAL   T-S",
    "     POWER     FLOW     TEMP    PRESS     SPEED  {at:A2} DIA  {at:A2} DIA  RADIUS  EX ANG   CONST  CAPAC  VISCOSITY   LOSS  VEL SQ  PRESS",
    "                                                                 RATIO                   RATIO              COEF   RATIO  RATIO",
    "{power:Z10.1}{mass_flow:F9.2}{inlet_total_temperature:F9.2}{inlet_total_pressure:F9.2}"
    "{rotative_speed:F10.2}{inlet_diameter:F8.2}{exit_diameter:F8.2}{radius_ratio:Z8.4}{angle:Z8.2}"
    "{gas_constant:F8.2}{gamma:F7.3}{viscosity:E11.3}{loss_coefficient:F7.3}"
    "{axial_velocity_ratio_squared:F8.3}{pressure_ratio:Z8.3}",
    styles=_Z,
)

_DESIGN = Layout(
    "0STAGES={stages:I2}{vanes:A18}  STAGE SPEED-WORK PARAMETER={speed_work_parameter:F5.3}"
    "                          DIAGRAMS ARE {diagrams:A18}",
    " EXIT TIP DIAMETER ={exit_tip_diameter:F6.2}    EXIT TOTAL TEMP  ={exit_total_temperature:F7.2}"
    "     STATOR EXIT ANGLE={stator_exit_angle_deg:F6.2}    FIRST STAGE MEAN SPEED={first_blade_speed:F8.2}",
    " EXIT HUB DIAMETER ={exit_hub_diameter:F6.2}    EXIT STATIC TEMP ={exit_static_temperature:F7.2}"
    "     STAGE EXIT ANGLE ={stage_exit_angle_deg:Z6.2}    LAST STAGE MEAN SPEED ={last_blade_speed:F8.2}",
    " EXIT RADIUS RATIO ={exit_radius_ratio:F6.4}    EXIT TOTAL PRESS ={exit_total_pressure:F7.2}"
    "     ROTOR INLET ANGLE={rotor_inlet_angle_deg:F6.2}    LAST STAGE INLET SWIRL={inlet_swirl:F8.2}",
    " INLET TIP DIAMETER={inlet_tip_diameter:F6.2}    EXIT STATIC PRESS={exit_static_pressure:F7.2}"
    "     ROTOR EXIT ANGLE ={rotor_exit_angle_deg:F6.2}    LAST STAGE EXIT SWIRL ={exit_swirl:Z8.2}",
    " INLET HUB DIAMETER={inlet_hub_diameter:F6.2}    T-T PRESS RATIO  ={pressure_ratio_tt:F7.3}"
    "     TOTAL EFFICIENCY ={efficiency_tt:F5.3}     LAST STAGE AXIAL VELOC={exit_axial_velocity:F8.2}",
    " INLET RADIUS RATIO={inlet_radius_ratio:F6.4}    T-S PRESS RATIO  ={pressure_ratio_ts:F7.3}"
    "     STATIC EFFICIENCY={efficiency_ts:F5.3}     EXIT AXIAL MACH NUMBER={exit_axial_mach:F7.4}",
    styles=_Z,
)
_POWER = Layout(" SHAFT POWER    ={power:F9.1}    SPECIFIC WORK    ={specific_work:F7.2}")
_CRITICAL_RATIOS = Layout(
    " LAST STG (V1/VCR1)={stator_exit_critical_ratio:F6.4}    LAST STG(W1/WCR1)={rotor_inlet_critical_ratio:F7.4}"
    "     LAST STG(W2/WCR2)={rotor_exit_critical_ratio:F6.4}    LAST STG (V2/VCR2)    ={stage_exit_critical_ratio:F7.4}"
)
_MESSAGE = Layout("0STAGES={stages:I2}     {message:A118}")
# fmt: on


def lines(result: Result) -> Iterator[str]:
    """Yield the lines of one case."""
    case = result.case
    if case.new_page:
        yield from _HEADING.lines(case)
    yield from _echo(case)
    yield from fluid_block("turban", result)
    if result.sizings[0].status == "insufficient_energy":
        yield "0     INSUFFICIENT ENERGY"
        return
    for sizing in result.sizings:
        yield from _sizing(case, sizing)


def _echo(case: Case) -> list[str]:
    """Return the input, with a zero for each quantity that is to be computed."""
    return _ECHO.lines(
        case,
        at=_DIAMETER_CODES[case.diameters],
        power=case.power or 0,
        pressure_ratio=case.pressure_ratio_ts or 0,
        radius_ratio=case.exit_radius_ratio if case.hold_radius_ratio else 0,
        angle=0 if case.hold_radius_ratio else case.stator_angle_deg,
    )


def _sizing(case: Case, sizing: Sizing) -> list[str]:
    design = sizing.design
    if design is None:
        prefix = "NO SOLUTION: " if sizing.status == "failed" else ""
        return _MESSAGE.lines(sizing, message=prefix + sizing.reason.upper())
    block = _DESIGN.lines(
        design,
        stages=sizing.stages,
        vanes=" WITH EXIT VANES" if case.exit_vanes else "",
        diagrams=design.diagram.replace("_", " ").upper(),
    )
    if case.pressure_ratio_ts is not None:
        block += _POWER.lines(design)
    return block + _CRITICAL_RATIOS.lines(design)
