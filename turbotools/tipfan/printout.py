"""The printout, from the formats of TN D-6161's listing. Column 1 is carriage control.

The listing's misspellings are kept. `K` is its control character for an empty line.
"""

from collections.abc import Iterable, Iterator
from functools import cache

from turbotools.printout.fields import e_field
from turbotools.printout.layout import Layout
from turbotools.tipfan.case import Case
from turbotools.tipfan.inputs import FLAGS, LISTS, MAIN, SECOND_FLOW, TWO_STAGE
from turbotools.tipfan.result import Design, Message, Point, Result, Scan
from turbotools.tipfan.symbols import Symbols, design_symbols, turbine_symbols

_ITURB = {arrangement: code for code, arrangement in (FLAGS[0].choices or {}).items()}
_TITLES = {
    "impulse": "SINGLE STAGE TRUBINE WITH OGV",
    "statorless": "SINGLE STAGE TURBINE  -  STATORLESS",
    "two_stage": "TWO STAGE TURBINE WITH OGV",
    "diffusing": "SINGLE STAGE TRUBINE WITH OGV",
}
_NO_TURBINE = "INPUT FOLLOWS  -  TURBINE ROUTINE IS SKIPPED SINCE THERE IS NO INTERATION ON ETAT"
_LIST_COLUMNS = 8

# In a block, each name stands for "NAME =" and its value. `-` is an empty place.
_ODD_LABELS = {"FM3S": "FM3S  =", "ZETAAS": "ZETAAS =", "ZETASS": "ZETASS ="}
_ECHO = """\
 TLH OMEGAS DTLOSS
 ETABR ETAF ETAN ETAT
 FKV FM11 FM2 FM2B FM3S
 FNB FNS FPR H2P
 HHV P1 P1413 PAMB
 - PP2B R RHRT RING
 TAMB T1 T4 UFT
 W10BR WFWA1 WLBAR CT
 CM FKSB FKSN XIALS CCM
 AEXP THARC COOS AR F14"""
_POINT = "1FMS P2OP1 W1 FN3"
_FAN = """\
0A11 A13 A14 A15 A2
 A2B A3S AD AS
 D2B D3S DFR DFT DTR
 DT DTT ETATSV FM13 FM14
 FM15 FM3 FMD FML FN
 FNF FNT P11 P13 P14
 P2 P3 P4 PL PD
 PS PSS PS11 PS13
 T14 T2 TBH TRR TSL
 TSP TS11 TS13 TS14 TS15
 U V11 V13 V14 V15
 VL W3 WFWA3 WFWA3P WT
 W10"""
_ONE_STAGE = """\
0ALPH5 ALPH6 AZ5 BETA5 BETA6
 ETAB ETAN ETAT ETATL1
 FLAM FM5 FM6 FMR5 FMR6
 FMSCAL FMZ5 FMZ6 FNUBR
 P5 P6 PHI PS11 V6
 PSFAN R5 R6 RE RU5
 RU6 SPR T6 TS6 TS
 TSS V5 VO VU5 VU6
 VZ5 VZ6 WLEAK XIM XIN
 XIP XIS ZETAB ZETAM
 ZETAP ZETAS ZLEAK TSP
 DHTTI TS5 CP6 DH"""
_EXIT_STATOR = " OMEGA ZETAAS ZETASS"
# The listing printed the next two with DEBUG statements, whose layout is not known.
_DIFFUSER = " SD PS5 VS"
_TWO_STAGES = """\
0T4 W4 ALPH5 ALPH6 ALPH8
 AZ5 AZ7 AZ8 AZS BETA5
 BETA6 BETA7 BETA8 CP6 CP8
 DHN1 DHN2 ETAB1 ETAB2 ETAN1
 ETAN2 ETAT ETATL1 FM5 FM6
 FM7 FM8 FMR5 FMR6 FMR7
 FMR8 FMZ5 FMZ6 FMZ7
 FMZ8 GAM5 GAM6 GAM8 P5
 P6 P7 P8 PHI PS5
 PS6 PS7 PS8 PS10 R5
 R6 R7 R8 RHO5 RHO6
 RHO7 RHO8 RU5 RU6 RU7
 RU8 SHP SPR
 T6 T8 TS TSS TSP
 TS5 TS6 TS7 TS8 V5
 V6 V7 V8 VS VU5
 VU6 VU7 VU8 VZ8 VZ5
 VZ6 VZ7 WIDEAL WLEAK ZLEAK
 OMEGA GAM7 ALPH7"""
_PERFORMANCE = " WFSTR WF3P SFC BPR AUG"

# fmt: off
_FLAGS = Layout(
    "0 ITURB ={code:I4}     IETAT ={hold_efficiency:I4}     IWRITE ={thrust_match:I4}     IOUT ={print_all:I4}"
    "      JP7 ={reference_point:I4}      IWGHT ={weight_flag:I4}"
)
# The two-stage heading sends a seventh flag through that format, which starts again.
_SEVENTH_FLAG = Layout("0 ITURB ={plot_flag:I4}     IETAT =")
_MACH_NOT_FOUND = Layout(
    "  IN SUB. TURB68, FMZ5 CAN NOT BE FOUND  -  PROGRAM CONTINUES USING THE LAST VALUE OBTAINED",
    "  FMS ={a:E12.5}     FMSCAL={b:E12.5}      FMZ5 ={c:E12.5}",
)
_TWO_STAGE_MACH_NOT_FOUND = Layout(
    "  IN TURN2 AT STATE. NO. 41, FMS CAN NOT BE FOUND",
    "  FMS={a:E12.5}      FMSCAL ={b:E12.5}      FMZ5={c:E12.5}",
)
_EFFICIENCY_NOT_FOUND = Layout(
    "  IN MAIN PROGRAM, ETAT CAN NOT BE FOUND AT STATE. 41",
    "  ETAT ={a:E12.5}     ETASV ={b:E12.5}",
)
_CHOSEN = {
    "least_flow": Layout("0 OUTPUT FOR THE MINIMUM W1 CASE FOLLOWS", "  FMS ={exit_mach:E12.5}"),
    "angle_limit": Layout("0 THE CASE CORRESPONDING TO ALPH5 = 75 DEG. FOLLOWS", "   FMS ={exit_mach:E12.5}"),
}
_NEVER_BELOW = Layout(
    "0 FOR THE GIVEN FMS RANGE, ALPH5 IS NEVER LESS THAN 75 DEGREES  -  FOR THIS RANGE, THE MINIMUM W1 FOLLOWS",
    "  FMS ={exit_mach:E12.5}        W1 ={flow:E12.5}     ALPH5 ={angle:E12.5}",
)
_FAILED = Layout("0 NO SOLUTION AT FMS ={exit_mach:E12.5}", "  {cause:A130}")
# fmt: on


def lines(result: Result) -> Iterator[str]:
    """Yield the lines of one case."""
    case = result.case
    given = {item.name: getattr(case, item.field) for item in (*TWO_STAGE, *SECOND_FLOW, *MAIN)}
    if case.headed:
        yield from _heading(case, given)
    for item in LISTS:
        yield f"0 {item.name} PROFILE FOLLOWS"
        numbers = [e_field(value, 15, 5) for value in getattr(case, item.field)]
        for first in range(0, len(numbers), _LIST_COLUMNS):
            yield "".join(numbers[first : first + _LIST_COLUMNS])
    yield from ("K", "K", *_block(_ECHO).lines(**given))

    # What a case does not compute prints as an earlier case left it, or as 0.
    left = dict.fromkeys((_ONE_STAGE[1:] + _EXIT_STATOR).split(), 0.0)
    left |= {"ETAN": given["ETAN"], "T4": given["T4"]}
    for turbine in result._earlier_turbines:
        left |= turbine_symbols(turbine)
    for scan in result.scans:
        yield from _scan(case, scan, left)


def _heading(case: Case, given: Symbols) -> Iterator[str]:
    yield "1 " + (_TITLES[case.arrangement] if case.designs_turbine else _NO_TURBINE)
    yield from _FLAGS.lines(case, code=_ITURB[case.arrangement])
    if case.arrangement == "two_stage" and case.designs_turbine:
        yield from _SEVENTH_FLAG.lines(case)
        yield from _block(" FK TRM XIAL6 FLLC").lines(**given)
    if case.thrust_match > 0:
        yield from _block("0W1S2").lines(**given)


def _scan(case: Case, scan: Scan, left: Symbols) -> Iterator[str]:
    for point in (*scan.points, *scan.refinements):
        yield from _point(case, scan, point, left)
    chosen = scan.chosen
    if chosen and chosen.design and scan.selection == "never_below_limit":
        angle = (left | design_symbols(chosen.design))["ALPH5"]
        yield from _NEVER_BELOW.lines(chosen, flow=chosen.design.performance.mass_flow, angle=angle)
    elif chosen and any(point.design for point in scan.points):
        yield from _CHOSEN[scan.selection].lines(chosen)
        yield from _point(case, scan, chosen, left)


def _point(case: Case, scan: Scan, point: Point, left: Symbols) -> Iterator[str]:
    if point.printed:
        ratio, flow, thrust = scan.duct_pressure_ratio, scan.trial_flow, scan.required_thrust
        yield from _block(_POINT).lines(FMS=point.exit_mach, P2OP1=ratio, W1=flow, FN3=thrust)
    if point.status == "failed":
        yield from _FAILED.lines(point, cause=point.reason.upper())
    for index, design in enumerate(point.passes):
        if point.printed and index:
            number = 3 if index == len(point.passes) - 1 else 2
            yield from ("K", f"0 W1 ({number}) ={e_field(design.performance.mass_flow, 12, 5)}")
        for message in design.messages:
            yield from _message(case, message)
        if point.printed:
            yield from _design(case, design, left)


def _message(case: Case, message: Message) -> list[str]:
    if message.status == "efficiency_not_converged":
        layout = _EFFICIENCY_NOT_FOUND
    else:
        layout = _TWO_STAGE_MACH_NOT_FOUND if case.arrangement == "two_stage" else _MACH_NOT_FOUND
    return layout.lines(**dict(zip("abc", message.values, strict=False)))


def _design(case: Case, design: Design, left: Symbols) -> Iterable[str]:
    if case.arrangement == "two_stage":
        turbine = [_TWO_STAGES if design.turbine else _ONE_STAGE]
    else:
        diffuser = [_DIFFUSER] if design.turbine and case.arrangement == "diffusing" else []
        turbine = [_ONE_STAGE, _EXIT_STATOR, *diffuser]
    return _block(_FAN, *turbine, _PERFORMANCE).lines(**left | design_symbols(design))


@cache
def _block(*texts: str) -> Layout:
    """Return the layout of lines of names. Each value ends 24 columns after the one before."""
    rows = []
    for row in "\n".join(texts).split("\n"):
        cells = "".join(map(_cell, row[1:].split()))
        rows.append(row[0] + cells[5:])
    return Layout(*rows)


def _cell(name: str) -> str:
    label = _ODD_LABELS.get(name, name + (" =" if len(name) < 6 else "="))
    return " " * 24 if name == "-" else f"{label:>12}{{{name}:E12.5}}"
