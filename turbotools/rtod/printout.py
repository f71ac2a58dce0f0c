"""RTOD's printout (TP-2199, figures 5 to 8). Column 1 is carriage control.

The words, their order and the digits are the figures'. The spacing is inferred.
"""

from collections.abc import Iterator

from turbotools.fluids.hooks import fluid_block
from turbotools.printout.fields import e_field, f_field
from turbotools.printout.layout import Layout, Writer
from turbotools.rtod.case import Case
from turbotools.rtod.model.turbine import blade_rows
from turbotools.rtod.result import Point, Result, Solution, Station

# The original rounds a tie down: 0.80625 prints as 0.8062, and halving makes many such ties.
_TIE_DOWN = 1 - 1e-11


def _fixed(value: float, width: int, decimals: int) -> str:
    return f_field(value * _TIE_DOWN, width, decimals)


def _exponent(value: float, width: int, decimals: int) -> str:
    """Write Ew.d with a blank for a plus exponent, and no exponent for an exact zero."""
    if value == 0:
        return (" 0." + "0" * decimals).ljust(width)
    return e_field(value * _TIE_DOWN, width, decimals).replace("E+", "E ")


def _count(value: int, _width: int, _decimals: int) -> str:
    return str(value)


_STYLES: dict[str, Writer] = {"F": _fixed, "E": _exponent, "N": _count}

# fmt: off
_UNIT_WORDS = {
    # mark: (US, SI)
    "<T>": ("R", "K"), "<P>": ("PSIA", "N/CM**2"), "<L>": ("IN", "CM"), "<V>": ("FT/S", "M/S"),
    "<W>": ("LBM/S", "KG/S"), "<H>": ("BTU/LBM", "J/KG"), "<POWER>": ("HP", "W"),
    "<TORQUE>": ("FT*LBF", "N*M"), "<MU>": ("LBM/FT*S", "KG/M*S"), "<R>": ("FT*LBF/(LBM*R)", "J/(KG*K)"),
    "<FLOW>": ("LBM/SEC", "KG/SEC"),
}
# fmt: on


def _worded(text: str, units: str) -> str:
    for mark, (us, si) in _UNIT_WORDS.items():
        text = text.replace(mark, us if units == "US" else si)
    return text


class _Block:
    """A layout in which marks such as `<P>` stand for the case's units."""

    def __init__(self, *lines: str) -> None:
        self._text = "\n".join(lines)
        self._layouts: dict[str, Layout] = {}

    def lines(self, units: str, record: object = None, /, **named: object) -> list[str]:
        if units not in self._layouts:
            self._layouts[units] = Layout(_worded(self._text, units), styles=_STYLES)
        return self._layouts[units].lines(record, **named)


# fmt: off
_ECHO = _Block(
    "1{title:A80}",
    "0IUNTS={iunts:I2} , T0T={inlet_total_temperature:E10.4} <T>, P0T={inlet_total_pressure:E10.4} <P>,",
    " G={gamma:E10.4} , XMU={viscosity:E10.4} <MU>, R={gas_constant:E10.4} <R>,",
    " OPT={opt:I2} ,",
    "0NSTV={vanes:E10.4} , CLFR1={stator_clearance_fraction:E10.4} ,",
    " AL0={inlet_angle_deg:E10.4} DEG, R0={stator_inlet_radius:E10.4} <L>, HS0={stator_inlet_height:E10.4} <L>,",
    " AL1={vane_angle_deg:E10.4} DEG, R1={stator_exit_radius:E10.4} <L>, HS1={stator_exit_height:E10.4} <L>,",
    " TH1={vane_thickness:E10.4} <L>,",
    " IOPTS={iopts:I2} , PR10={pr10:E10.4} , EBR3D={ebr3d:E10.4} ,",
    " VRSTRT={first_critical_ratio:E10.4} , VRSTOP={last_critical_ratio:E10.4} , DELVR={critical_ratio_step:E10.4} ,",
    "0NRBL={full_blades:E10.4} , ISPL={splitters:I2} , RPM={rpm:E10.4} RPM,",
    " ALR3={sweep_angle_deg:E10.4} DEG, R3={rotor_inlet_radius:E10.4} <L>, RBWD={rotor_inlet_width:E10.4} <L>,",
    " R4HUB={exit_hub_radius:E10.4} <L>, R4TIP={exit_tip_radius:E10.4} <L>, CL4={exit_clearance:E10.4} <L>,",
    " NSCT4={sector_count:I3} ,",
    " OPTH4={interpolate_thicknesses:I2} ,",
)
_ECHO_THICKNESSES = _Block(" TH4HUB={hub_blade_thickness:E10.4} <L>, TH4TIP={tip_blade_thickness:E10.4} <L>,")
_ECHO_ANGLE_OPTION = _Block(" OPBTA4={interpolate_angles:I2} ,")
_ECHO_ANGLES = _Block(" BTAHUB={hub_blade_angle_deg:E10.4} DEG, BTATIP={tip_blade_angle_deg:E10.4} DEG,")
_ECHO_END = _Block(
    " PNEGI={negative_incidence_exponent:E10.4} ,",
    " PPOSI={positive_incidence_exponent:E10.4} ,",
    " P4RDPC={pressure_step_percent:E10.4}",
)
_ECHO_HUB_SECTOR = _Block("0BETA4({k:I2})={angle_deg:E10.4} DEG, TH4({k:I2})={thickness:E10.4} <L>, XKR({k:I2})={loss:E10.4}")
_ECHO_SECTOR = _Block("      ({k:I2})={angle_deg:E10.4}         ({k:I2})={thickness:E10.4}        ({k:I2})={loss:E10.4}")

_OVERALL_HEADING = (
    "(V/VCR)1|EQUIV.|EQUIV.|ACTUAL|ACTUAL|EQUIV.|EQUIV.|EQUIV.|EQUIV.|BLADE-JET|WORK|STATIC|TOTAL",
    "|FLOW|WORK|FLOW|WORK|POWER|TORQUE|P0T/P5|P0T/P5T|SPEED|FACTOR|EFFIC.|EFFIC.",
    "|(<FLOW>)|(<H>)|(<FLOW>)|(<H>)|(<POWER>)|(<TORQUE>)|||RATIO",
)
_OVERALL_ROW = (
    " {ratio:F10.4}{equivalent_flow:F10.4}{equivalent_work:F10.BIG}{mass_flow:F10.4}{specific_work:F10.BIG}"
    "{equivalent_power:F10.BIG}{equivalent_torque:F10.4}{equivalent_pressure_ratio_ts:F10.4}"
    "{equivalent_pressure_ratio_tt:F10.4}{blade_jet_speed_ratio:F10.4}{work_factor:F10.4}"
    "{efficiency_ts:F10.4}{efficiency_tt:F10.4}"
)
# With four decimals, joules and watts would overflow their ten columns on most turbines.
_OVERALL = {"US": _Block(_OVERALL_ROW.replace("BIG", "4")), "SI": _Block(_OVERALL_ROW.replace("BIG", "1"))}

_STATION_HEADING = (
    "STATION|VCR OR|V/VCR OR|VU/VCR OR|VR(VX)/VCR|TT|T|PT|P|FLOW",
    "(AND SECTOR)|WCR|W/WCR|WU/WCR|OR|(<T>)|(<T>)|(<P>)|(<P>)|ANGLE",
    "|(<V>)|||WR(WX)/WCR|||||(DEG)",
)
_STATION = _Block(
    "    {name:A10}{critical_velocity:F13.4}{critical_ratio:F13.4}{swirl_critical_ratio:F13.4}"
    "{through_critical_ratio:F13.4}{total_temperature:F13.4}{static_temperature:F13.4}"
    "{total_pressure:F13.4}{static_pressure:F13.4}{angle_deg:F13.4}"
)
_SUMMARY = _Block(
    "0STATION 1",
    "   PRIMARY WEIGHT FLOW   = {stator.primary_flow:E10.4} (<W>)",
    "   CLEARANCE WEIGHT FLOW = {stator.clearance_flow:E10.4} (<W>)",
    "   TOTAL WEIGHT FLOW     = {performance.mass_flow:E10.4} (<W>)",
    "   EBR3D                 = {stator.energy_loss:E10.4}",
    "   P1T/P0T               = {stator.pressure_ratio:E10.4}",
    "0  SPECIFIED PRIMARY FLOW ANGLE = {vane_angle:E10.4} (DEG)",
    "   ACTUAL PRIMARY FLOW ANGLE    = {stator.station_1.angle_deg:E10.4} (DEG)",
    "   CLEARANCE FLOW ANGLE         = {stator.clearance_angle_deg:E10.4} (DEG)",
    "   V/VCR AT MAX FLOW            = {stator.peak_critical_ratio:E10.4}",
    "   BL1                          = {stator.blockage:E10.4}",
    "0STATION 3",
    "   OPTIMUM BETA    = {rotor_inlet.optimum_angle_deg:E10.4} (DEG)",
    "   INCIDENCE ANGLE = {rotor_inlet.incidence_deg:E10.4} (DEG)",
    "0  REL. T. PR. AFTER INCID. LOSS = {rotor_inlet.total_pressure_after_incidence:E10.4} (<P>)",
    "   U3                            = {rotor_inlet.blade_speed:E10.4} (<V>)",
    "0STATION 5",
    "   MASS AVERAGED T5  = {rotor_exit.static_temperature:E10.4} (<T>)",
    "   MASS AVERAGED T5T = {rotor_exit.total_temperature:E10.4} (<T>)",
    "   P5 AT THE HUB     = {rotor_exit.hub_pressure:E10.4} (<P>)",
    "   P5 AT THE SHROUD  = {rotor_exit.shroud_pressure:E10.4} (<P>)",
    "   AVERAGE P5        = {rotor_exit.static_pressure:E10.4} (<P>)",
    "   AVERAGE P5T       = {rotor_exit.total_pressure:E10.4} (<P>)",
    "0  MASS AVG. DELH  (STA. 0 TO 5) = {performance.ideal_work_ts:E10.4} (<H>)",
    "   MASS AVG. DELHT (STA. 0 TO 5) = {performance.ideal_work_tt:E10.4} (<H>)",
    "   MASS AVG. POWER (STA. 0 TO 5) = {performance.ideal_power:E10.4} (<POWER>)",
    "   MASS AVG. TORQUE(STA. 0 TO 5) = {performance.ideal_torque:E10.4} (<TORQUE>)",
)
_LOSSES = _Block(
    "0  DELHT ACROSS ROTOR = {euler_work:E10.4} (<H>)",
    "   DISK FRICTION LOSS = {disk_friction_loss:E10.4} (<H>)",
    "   TIP CLEARANCE LOSS = {clearance_loss:E10.4} (<H>)",
    "0  ACTUAL DELHT  = {specific_work:E10.4} (<H>)",
    "   ACTUAL POWER  = {power:E10.4} (<POWER>)",
    "   ACTUAL TORQUE = {torque:E10.4} (<TORQUE>)",
    "0  EQUIVALENT SPEED = {equivalent_rpm:E10.4} (RPM)",
    "   SPECIFIC SPEED   = {specific_speed:E10.4}",
    "   SPECIFIC DIAM.   = {specific_diameter:E10.4}",
)
_SECTOR_HEADING = (
    "SECTOR|STATION 4||||STATION 5",
    "|R4|BL4|W/WCR AT|U4|AEROD.|AEROD.|WM(K)/",
    "|(<L>)||MAX FLOW|(<V>)|ETA|ETAT|WMTOT",
)
_SECTOR = _Block(
    " {k:I13}   {radius:E10.4}   {blockage:E10.4}   {peak_critical_ratio:E10.4}   {blade_speed:E10.4}"
    "   {aerodynamic_efficiency_ts:E10.4}   {aerodynamic_efficiency_tt:E10.4}   {flow_fraction:E10.4}"
)

_CHOKED = _Block(
    " ROTOR HAS CHOKED AT V1VCR1={ratio:E10.4} ({first:N0} ITERATIONS)"
    " MAX P4(1) FOR CHOKED ROTOR={pressure:E10.4} <P> ({second:N0} ITERATIONS)"
)
_LIMIT_LOADING = _Block(" ROTOR LIMIT LOADING ACHIEVED AT P4(1)={pressure:E10.4} <P> ({count:N0} ITERATIONS)")
_NOT_CONVERGED = _Block(
    " STATION 4 HAS NOT CONVERGED IN {count:I2} ITERATIONS FOR (V/VCR)1={ratio:E10.4}",
    " ROTOR WEIGHT FLOW={rotor:E10.4}, STATOR WEIGHT FLOW={stator:E10.4}",
)
_NO_FLUX_PEAK = " WARNING--THE CURVE TO BE MAXIMIZED IN SUBROUTINE MAXVAL IS NOT OF THE PROPER FORM"
# The report has no words for these two.
_STATOR_LIMIT = _Block(" STATOR LIMIT LOADING ACHIEVED AT V1VCR1={ratio:E10.4}")
_NO_RESULT = _Block(" NO RESULT FOR (V/VCR)1={ratio:E10.4}: {reason:A97}")
# fmt: on


def lines(result: Result) -> Iterator[str]:
    """Yield the printout of one case."""
    case = result.case
    yield from _echo(case)
    yield from fluid_block("rtod", result)
    if case.output == "short":
        yield from _heading("-", _OVERALL_HEADING, 10, case.units)
    for point in result.points:
        if point.solution:
            yield from _solution(case, point.stator_exit_critical_ratio, point.solution)
        message = _message(point, case.units)
        if message and case.output != "short":
            yield " "
        yield from message


def _echo(case: Case) -> Iterator[str]:
    units, by_energy = case.units, case.stator_loss == "energy"
    yield from _ECHO.lines(
        units,
        case,
        iunts=units == "SI",
        opt=("short", "medium", "long").index(case.output),
        iopts=2 if by_energy else 1,
        pr10=0 if by_energy else case.stator_pressure_ratio,
        ebr3d=case.stator_energy_loss if by_energy else 0,
    )
    if case.interpolate_thicknesses:
        yield from _ECHO_THICKNESSES.lines(units, case)
    yield from _ECHO_ANGLE_OPTION.lines(units, case)
    if case.interpolate_angles:
        yield from _ECHO_ANGLES.lines(units, case)
    yield from _ECHO_END.lines(units, case)
    for k, row in enumerate(blade_rows(case), 1):
        yield from (_ECHO_HUB_SECTOR if k == 1 else _ECHO_SECTOR).lines(units, row, k=k)


def _heading(advance: str, rows: tuple[str, ...], width: int, units: str) -> Iterator[str]:
    """Yield a table's heading, with each cell of `rows` over the right end of its column."""
    for row in rows:
        cells = _worded(row, units).split("|")
        yield advance + "".join(cell.rjust(width) for cell in cells)
        advance = " "


def _solution(case: Case, ratio: float, solution: Solution) -> Iterator[str]:
    units = case.units
    if case.output != "short":
        yield from _heading("1", _OVERALL_HEADING, 10, units)
    yield from _OVERALL[units].lines(units, solution.performance, ratio=ratio)
    if case.output == "short":
        return
    yield from _heading("0", _STATION_HEADING, 13, units)
    for name, station in _stations(solution, every_sector=case.output == "long"):
        yield from _STATION.lines(units, station, name=name)
    yield from _SUMMARY.lines(units, solution, vane_angle=case.vane_angle_deg)
    if case.output == "long":
        yield from _LOSSES.lines(units, solution.performance)
        yield from _heading("0", _SECTOR_HEADING, 13, units)
        for k, sector in enumerate(solution.sectors, 1):
            yield from _SECTOR.lines(units, sector, k=k)


def _stations(solution: Solution, *, every_sector: bool) -> Iterator[tuple[str, Station]]:
    count = len(solution.sectors)
    shown = [
        (k, sector)
        for k, sector in enumerate(solution.sectors, 1)
        if every_sector or k in (1, count // 2 + 1, count)
    ]
    yield "0", solution.stator.station_0
    yield "1", solution.stator.station_1
    yield "2", solution.stator.station_2
    yield "3", solution.rotor_inlet.station_3
    yield "3(R)", solution.rotor_inlet.station_3_relative
    yield from ((f"4({k})", sector.station_4) for k, sector in shown)
    yield from ((f"4({k})(R)", sector.station_4_relative) for k, sector in shown)
    for k, sector in shown:
        # The original repeats station 4's axial velocity in the rows of station 5.
        repeated = sector.station_4.through_critical_ratio
        yield f"5({k})", sector.station_5._replace(through_critical_ratio=repeated)


def _message(point: Point, units: str) -> list[str]:
    ratio = point.stator_exit_critical_ratio
    if point.status == "no_flux_peak":
        return [_NO_FLUX_PEAK]
    if point.status == "station_4_not_converged":
        rotor, stator = point.unmatched_flows
        count = point.iterations[0]
        return _NOT_CONVERGED.lines(units, ratio=ratio, count=count, rotor=rotor, stator=stator)
    if point.solution is None:
        return _NO_RESULT.lines(units, ratio=ratio, reason=point.reason.upper())
    pressure = point.solution.sectors[0].station_4.static_pressure
    if point.event == "rotor_choke":
        first, second = point.iterations
        return _CHOKED.lines(units, ratio=ratio, pressure=pressure, first=first, second=second)
    if point.event == "rotor_limit_loading":
        return _LIMIT_LOADING.lines(units, pressure=pressure, count=point.iterations[0])
    return _STATOR_LIMIT.lines(units, ratio=ratio) if point.event else []
