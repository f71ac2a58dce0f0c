"""What maps and matching both ask of a case of either off-design program, rtod or ainley."""

from collections.abc import Sequence

from turbotools import ainley, rtod
from turbotools.solver.units import Units

OffDesignCase = rtod.Case | ainley.Case


def units_of(case: OffDesignCase) -> Units:
    """Return the deck's units."""
    return rtod.PROGRAM.units(case) if isinstance(case, rtod.Case) else ainley.PROGRAM.units(case)


def deck_speed(case: OffDesignCase) -> float | None:
    """Return rtod's RPM, or that of ainley's first &RUN if there is one."""
    if isinstance(case, ainley.Case):
        return case.runs[0].rpm if case.runs else None
    return case.rpm


def has_several_speeds(case: OffDesignCase) -> bool:
    """Tell whether the case's &RUN groups differ in speed."""
    return isinstance(case, ainley.Case) and len({run.rpm for run in case.runs}) > 1


def has_design_point(case: OffDesignCase) -> bool:
    """Tell whether the first &RUN is one point, which then counts as the design point."""
    if not isinstance(case, ainley.Case) or not case.runs:
        return False
    run = case.runs[0]
    return len(run.mass_flows) + len(run.pressure_ratios_ts) + len(run.pressure_ratios_tt) == 1


def run_at_ratios(rpm: float, ratios: Sequence[float], static: bool) -> ainley.Run:
    """Return a &RUN of total-to-static or of total-to-total pressure ratios."""
    if static:
        return ainley.Run(rpm=rpm, pressure_ratios_ts=tuple(ratios))
    return ainley.Run(rpm=rpm, pressure_ratios_tt=tuple(ratios))
