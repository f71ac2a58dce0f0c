"""The results as rows: the last pass of each listed point, or of the point that a search chose."""

from collections.abc import Iterator
from typing import Any

from turbotools.solver.units import quantities
from turbotools.tipfan.model.bugs import bugs_of
from turbotools.tipfan.model.fan import work_coefficient
from turbotools.tipfan.model.notices import warning_of
from turbotools.tipfan.result import Performance, Result

COLUMNS = {
    "arrangement": "",
    "duct_pressure_ratio": "",
    "trial_flow": "mass_flow",
    "required_thrust": "force",
    "exit_mach": "",
    "selection": "",
    "status": "",
    **quantities(Performance),
    "warning": "",
    "fan_work_coefficient": "",
}

_NO_DESIGN = (None,) * len(Performance._fields)


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    for scan in result.scans:
        setting = scan.duct_pressure_ratio, scan.trial_flow, scan.required_thrust
        for point in [scan.chosen] if scan.chosen else scan.points:
            status = scan.selection if scan.selection == "never_below_limit" else point.status
            cells = point.design.performance if point.design else _NO_DESIGN
            lead = result.case.arrangement, *setting, point.exit_mach, scan.selection, status
            loading = work_coefficient(result.case, bugs_of(result.case)) if point.design else None
            yield *lead, *cells, warning_of(result.case, scan, point), loading
