"""One case as the original ran it: up in (V/Vcr)1 to choke, then down in exit pressure.

The printed digits depend on where each search stops, so these are its halvings and tolerances,
as far as the report's figures reveal them. `operating_point` has the exact roots.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from turbotools.rtod.case import Case
from turbotools.rtod.model.constants import (
    CHOKE_PRESSURE_HALVINGS,
    CHOKE_TOLERANCE,
    FLOW_TOLERANCE,
    MACH_TOLERANCE,
    STATION_4_TRIALS,
)
from turbotools.rtod.model.notices import notices_of
from turbotools.rtod.model.rotor import (
    NoFluxPeak,
    Rotor,
    SectorFlow,
    capacity,
    loading,
    mass_flows,
    rotor_at,
    sector_flows,
    stalling_pressure,
)
from turbotools.rtod.model.solution import solution_of
from turbotools.rtod.model.stator import limit_critical_ratio
from turbotools.rtod.model.turbine import RadialTurbine, turbine_of
from turbotools.rtod.result import Event, Point, Result
from turbotools.solver.errors import cause_of
from turbotools.solver.iteration import not_converged, passes

_HALVINGS = 60  # more than a double can tell apart
_PRESSURE_STEPS = 100_000


def solve(case: Case) -> Result:
    """Return the speed line of a case."""
    try:
        points = tuple(_points(turbine_of(case)))
    except ArithmeticError as error:
        points = (_without_solution(case.first_critical_ratio, error),)
    notices = tuple(notice for point in points for notice in notices_of(point))
    return Result(case=case, points=points, notices=notices)


def requested_ratios(case: Case) -> list[float]:
    """Return each (V/Vcr)1 from VRSTRT up to and including VRSTOP."""
    first, step = case.first_critical_ratio, case.critical_ratio_step
    steps = math.floor((case.last_critical_ratio - first) / step + 1e-6)
    return [float(f"{first + index * step:.14g}") for index in range(steps + 1)]


def _points(turbine: RadialTurbine) -> Iterator[Point]:
    limit = limit_critical_ratio(turbine)
    previous = 0.0
    for requested in requested_ratios(turbine.case):
        ratio = min(requested, limit)
        try:
            rotor = rotor_at(turbine, ratio)
            if rotor.stator.mass_flow > capacity(rotor):
                yield from _from_choke(turbine, previous, ratio)
                return
            point = _unchoked(rotor)
        except ArithmeticError as error:
            point = _without_solution(ratio, error)
        if ratio == limit:
            yield replace(point, event="stator_limit_loading")
            return
        yield point
        previous = ratio


def _unchoked(rotor: Rotor) -> Point:
    """Halve the hub pressure's bracket, and keep the first trial that passes the stator's flow."""
    needed = rotor.stator.mass_flow
    low, high = 0.0, _highest_pressure(rotor)
    for _ in range(STATION_4_TRIALS):
        middle = (low + high) / 2
        flows = sector_flows(rotor, middle)
        passed = sum(mass_flows(rotor, flows))
        if abs(passed - needed) <= FLOW_TOLERANCE * needed:
            return _point(rotor, flows)
        low, high = (middle, high) if passed > needed else (low, middle)
    return Point(
        stator_exit_critical_ratio=rotor.stator.critical_ratio,
        status="station_4_not_converged",
        iterations=(STATION_4_TRIALS,),
        unmatched_flows=(passed, needed),
        reason="no hub pressure passes the stator's flow in radial equilibrium",
    )


def _from_choke(turbine: RadialTurbine, unchoked: float, choked: float) -> Iterator[Point]:
    """Yield the points from rotor choke to limit loading, where every run ends."""
    try:
        rotor, trials = _choke(turbine, unchoked, choked)
        choked = rotor.stator.critical_ratio
        yield from _pressure_steps(rotor, trials)
    except ArithmeticError as error:
        yield _without_solution(choked, error)


def _choke(turbine: RadialTurbine, low: float, high: float) -> tuple[Rotor, int]:
    """Halve in (V/Vcr)1 until the rotor's capacity is the stator's flow. `high` is trial 1."""
    ratio = high
    for trial in range(1, _HALVINGS + 1):
        rotor = rotor_at(turbine, ratio)
        excess = 1 - capacity(rotor) / rotor.stator.mass_flow
        if abs(excess) <= CHOKE_TOLERANCE:
            return rotor, trial
        low, high = (low, ratio) if excess > 0 else (ratio, high)
        ratio = (low + high) / 2
    raise not_converged(_HALVINGS, "the search for rotor choke")


def _pressure_steps(rotor: Rotor, choke_trials: int) -> Iterator[Point]:
    pressure, before = _highest_choked_pressure(rotor), _highest_pressure(rotor)
    for steps in passes(_PRESSURE_STEPS, "the lowering of the exit pressure"):
        if not pressure or loading(rotor, flows := sector_flows(rotor, pressure)) >= 1:
            yield _limit_loading(rotor, pressure, before, steps - 1)
            return
        if steps == 1:
            yield _point(rotor, flows, "rotor_choke", choke_trials, CHOKE_PRESSURE_HALVINGS)
        else:
            yield _point(rotor, flows)
        before = pressure
        pressure *= 1 - rotor.turbine.case.pressure_step_percent / 100


def _highest_choked_pressure(rotor: Rotor) -> float:
    low, high = 0.0, _highest_pressure(rotor)
    for _ in range(CHOKE_PRESSURE_HALVINGS):
        middle = (low + high) / 2
        choked = all(flow.choked for flow in sector_flows(rotor, middle))
        low, high = (middle, high) if choked else (low, middle)
    return low


def _limit_loading(rotor: Rotor, low: float, high: float, steps: int) -> Point:
    """Halve between two hub pressures until the largest axial Mach number is 1."""
    for trial in range(1, _HALVINGS + 1):
        middle = (low + high) / 2
        flows = sector_flows(rotor, middle)
        excess = loading(rotor, flows) - 1
        if abs(excess) <= MACH_TOLERANCE:
            return _point(rotor, flows, "rotor_limit_loading", steps + trial)
        low, high = (middle, high) if excess > 0 else (low, middle)
    raise not_converged(_HALVINGS, "the search for limit loading")


def _highest_pressure(rotor: Rotor) -> float:
    return stalling_pressure(rotor.turbine.gas, rotor.passages[0])


def _point(rotor: Rotor, flows: list[SectorFlow], event: Event = "", *iterations: int) -> Point:
    return Point(
        stator_exit_critical_ratio=rotor.stator.critical_ratio,
        solution=solution_of(rotor, flows),
        event=event,
        iterations=iterations,
    )


def _without_solution(ratio: float, error: ArithmeticError) -> Point:
    return Point(
        stator_exit_critical_ratio=ratio,
        status="no_flux_peak" if isinstance(error, NoFluxPeak) else "failed",
        reason=cause_of(error),
    )
