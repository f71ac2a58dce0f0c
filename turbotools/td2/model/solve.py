"""The march through the turbine.

No station depends on the flow behind it, so one march from inlet to exit is enough.
"""

from collections.abc import Iterator, Sequence

from turbotools.solver.errors import BREAKDOWNS, SolverError, cause_of
from turbotools.solver.notices import Notice
from turbotools.td2.case import WITH_COOLING_LOSS, Case, Spool
from turbotools.td2.model.annulus import design_stations
from turbotools.td2.model.cooling import with_cooling_loss
from turbotools.td2.model.notices import FITTED_RULE, notices_of, station_name
from turbotools.td2.model.performance import StageFlow, overall, stage_result
from turbotools.td2.model.rows import solve_inlet, solve_row
from turbotools.td2.result import ABANDONED, Analysis, Result, SpoolResult, Station, stations_of


def solve(case: Case) -> Result:
    """Solve each set of analysis variables. A set that is abandoned does not stop the next."""
    analyses = [_analyse(case, case.spools)]
    notices: list[Notice] = []
    if case.cooling in WITH_COOLING_LOSS:
        analyses.append(_with_cooling_loss(case, analyses[0].spools[0]))
        notices.append(FITTED_RULE)
    else:
        analyses += [_analyse(case, [spool]) for spool in case.later_sets]
    return Result(case, tuple(analyses), (*notices, *notices_of(analyses)))


def _with_cooling_loss(case: Case, first: SpoolResult) -> Analysis:
    """Return set 2, whose losses are raised by what set 1 shows."""
    (spool,) = case.later_sets
    if first.performance is None:
        return Analysis((SpoolResult(spool),), None)
    try:
        return _analyse(case, [with_cooling_loss(spool, first)])
    except SolverError as error:
        return Analysis((SpoolResult(spool, failure=str(error)),), None)


def _analyse(case: Case, spools: Sequence[Spool]) -> Analysis:
    """A later spool starts from the last station of the one before, as that was solved."""
    results = [_solve_spool(case, spools[0], None)]
    for spool in spools[1:]:
        if results[-1].performance is None:
            results.append(SpoolResult(spool))
        else:
            inlet = results[-1].rows[-1].exit._replace(status="ok", passes=())
            results.append(_solve_spool(case, spool, inlet))
    if results[-1].performance is None:
        return Analysis(tuple(results), None)
    flows = [flow for result in results for flow in _stage_flows(result)]
    return Analysis(tuple(results), overall(case, flows))


def _solve_spool(case: Case, spool: Spool, inlet: Station | None) -> SpoolResult:
    result = SpoolResult(spool)
    try:
        for further in _march(case, spool, inlet):
            result = further
    except BREAKDOWNS as error:
        station = min(len(result.rows) + 1, len(spool.rows)) if result.inlet else 0
        return result._replace(failure=f"{station_name(station)}: {cause_of(error)}")
    return result


def _march(case: Case, spool: Spool, inlet: Station | None) -> Iterator[SpoolResult]:
    """Yield the result so far after each step, until a station is abandoned."""
    first, *exits = design_stations(spool, case.given_slopes)
    station = inlet = inlet or solve_inlet(case, spool, first)
    result = SpoolResult(spool, inlet)
    yield result
    for index, annulus in enumerate(exits):
        if station.status in ABANDONED:
            return
        row = solve_row(case, spool, index, annulus, station)
        result = result._replace(rows=(*result.rows, row))
        if index % 2 and row.exit.status not in ABANDONED:
            stage = stage_result(case, _stage_flows(result)[-1], spool.rpm)
            result = result._replace(stages=(*result.stages, stage))
        yield result
        station = row.exit
    if station.status not in ABANDONED:
        yield result._replace(performance=overall(case, _stage_flows(result)))


def _stage_flows(result: SpoolResult) -> list[StageFlow]:
    stators, rotors = result.rows[0::2], result.rows[1::2]
    return list(map(StageFlow, result.spool.stages, stations_of(result)[0::2], stators, rotors))
