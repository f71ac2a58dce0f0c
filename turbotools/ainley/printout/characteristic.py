"""The characteristic at one speed (section 6.5): a line for each point asked for."""

import textwrap
from collections.abc import Iterator
from typing import Any

from turbotools.ainley.printout.cells import WIDTH, Item, cells, unit_of
from turbotools.ainley.result import Performance, Point, SpeedLine
from turbotools.printout.fields import a_field, i_field
from turbotools.solver.units import Units

_PRIMARY = Item("EFFIC. PRIMARY", "primary_efficiency", 4)
_DROP = Item("(TI-T3) /TI", "temperature_drop_ratio", 4)
_COLUMNS = (
    Item("MASS FLOW", "mass_flow"),
    Item("PI/P3 TOTAL", "pressure_ratio_tt", 4),
    Item("PI/P3 STATIC", "pressure_ratio_ts", 4),
    Item("EFFIC. TOTAL", "efficiency_tt", 4),
    Item("EFFIC. STATIC", "efficiency_ts", 4),
    _DROP,
    Item("SHAFT TORQUE", "torque"),
    Item("SHAFT POWER", "power"),
    Item("EXIT MACH", "exit_mach", 3),
    Item("REYNOLDS NUMBER", "reynolds_number", 0),
)
_COOLED = "FLOW IS THAT AT THE INLET. TOTAL AND STATIC EFFICIENCY COUNT THE COOLANT'S IDEAL WORK"
_REASON_WIDTH = 123
_EVENTS = {
    "": "CHOKED",
    "choke": "CHOKES",
    "critical": "CRITICAL",
    "past_peak": "PAST PEAK",
    "limit_loading": "LIMIT LOADING",
}


def characteristic(line: SpeedLine, units: Units, cooled: bool) -> Iterator[str]:
    """Yield the table, with the reason under each point that the turbine does not reach."""
    yield f"0CHARACTERISTIC AT {line.rpm:.7g} RPM"
    if line.choking_flow is not None:
        yield f"   CHOKING FLOW {line.choking_flow:.6g} {units.of('mass_flow').upper()}"
    if cooled:
        yield f"   {_COOLED}"
    # With coolant the work is not the fall of temperature, so that column gives up its place.
    items = [_PRIMARY if cooled and item is _DROP else item for item in _COLUMNS]
    upper, lower = zip(*(item.label.split() for item in items), strict=True)
    labels = [unit_of(Performance, item.field, units) for item in items]
    for start, words in (("0  NO.", upper), ("", lower), ("", labels)):
        yield start.ljust(6) + "".join(word.rjust(WIDTH) for word in words)
    columns = [
        cells([_value(point, item.field) for point in line.points], item.decimals) for item in items
    ]
    for number, (point, *texts) in enumerate(zip(line.points, *columns, strict=True), 1):
        start = " " + i_field(number, 5)
        if point.performance:
            yield f"{start}{''.join(texts)}  {_remark(point, point.performance.choked_row)}"
        if point.reason:
            lead = "" if point.performance else start
            for text in textwrap.wrap(_reason(point), _REASON_WIDTH):
                yield f"{lead:6}    {a_field(text, _REASON_WIDTH)}"
                lead = ""


def _value(point: Point, field: str) -> Any:
    return getattr(point.performance, field) if point.performance else None


def _remark(point: Point, choked_row: int) -> str:
    if point.status == "windmilling":
        return f"WINDMILL, ROW {choked_row} CHOKED" if choked_row else "WINDMILLING"
    return f"ROW {choked_row} {_EVENTS[point.event]}" if choked_row else ""


def _reason(point: Point) -> str:
    if point.requested_flow:
        return f"FLOW {point.requested_flow:.6g}: {point.reason.upper()}"
    if point.requested_ratio:
        return f"PRESSURE RATIO {point.requested_ratio:.6g}: {point.reason.upper()}"
    return f"NO RESULT: {point.reason.upper()}"
