"""What standard error says about a solution, beyond the printout's own messages."""

from collections.abc import Iterator, Sequence

from turbotools.solver.notices import Notice
from turbotools.solver.properties import HIGHEST_FITTED_TEMPERATURE
from turbotools.td2.result import Analysis, SpoolResult, Station, stations_of

FITTED_RULE = Notice(
    "warning",
    "the cooling-loss factor K is an estimate, by a rule fitted to the manual's one sample;"
    " to reproduce an archived printout, give its factors as YOSS with ICOOL=3",
)
_NEARLY_STALLED = 0.25  # of the highest meridional velocity at the station
_HIGHEST_EFFICIENCY = 1.01  # the rotor equations' error can put a lossless stage just above 1


def station_name(index: int) -> str:
    """Return the name of a spool's design station: 0 is its inlet, the rest are rows' exits."""
    return f"{'stator' if index % 2 else 'rotor'} {(index + 1) // 2}" if index else "the inlet"


def notices_of(analyses: Sequence[Analysis]) -> Iterator[Notice]:
    """Yield the notices of each set and spool, under its number where there are several."""
    for number, analysis in enumerate(analyses, 1):
        lead = f"set {number}: " if len(analyses) > 1 else ""
        yield from (Notice(kind, lead + text) for kind, text in notices_of_set(analysis))


def notices_of_set(analysis: Analysis) -> Iterator[Notice]:
    """Yield the notices of one set of analysis variables."""
    for position, spool in enumerate(analysis.spools, 1):
        lead = f"spool {position}: " if len(analysis.spools) > 1 else ""
        yield from (Notice(kind, lead + text) for kind, text in _of_spool(spool))


def _of_spool(spool: SpoolResult) -> Iterator[Notice]:
    yield from _beyond_the_fit(spool)
    for index, station in enumerate(stations_of(spool)):
        if station.status != "ok":
            name = station_name(index)
            yield Notice("no_solution", f"{name}: {station.status.replace('_', ' ')}")
            rotor_exit = spool.spool.stages[(index - 1) // 2].rotor_exit
            uniform_work = index > 0 and index % 2 == 0 and rotor_exit == "uniform_work"
            yield Notice("warning", f"{name} {_diagnosis(station, uniform_work)}")
    for number, stage in enumerate(spool.stages, 1):
        if not 0 <= stage.performance.efficiency_tt <= _HIGHEST_EFFICIENCY:
            yield Notice("warning", f"stage {number} has an efficiency that is not physical")
    if spool.failure:
        yield Notice("failure", spool.failure)


def _beyond_the_fit(spool: SpoolResult) -> Iterator[Notice]:
    if spool.spool.specific_heats or not spool.inlet or not spool.inlet.streamlines:
        return
    lines = spool.inlet.streamlines
    temperature = lines[len(lines) // 2].total_temperature
    if temperature > HIGHEST_FITTED_TEMPERATURE:
        yield Notice(
            "warning",
            f"the gas enters at {temperature:.0f} R, beyond the fit of the specific heat, which"
            " is 4 % high at 4680 R and 16 % at 5300 R; give CP",
        )


def _diagnosis(station: Station, uniform_work: bool) -> str:
    lines, wanted = station.streamlines, station.mass_flow
    flow = lines[-1].mass_flow_function
    if station.status == "choked":
        return (
            f"is choked: it can pass {flow:.6g} lb/s,"
            f" {100 * (1 - flow / wanted):.3g} % less than the {wanted:.6g} lb/s asked of it"
        )
    if station.status == "singular":
        return (
            "has a radius with no whirl in the row's frame, where a velocity gradient cannot be"
            " specified; change DVMDR, or use IWRL=1 or IPOF=0"
        )
    if station.status == "positions_not_converged":
        advice = "IPOF=1" if uniform_work else "ITIGHT=1 or fewer streamlines"
        return f"has not settled, so its figures and those behind it are doubtful; try {advice}"
    if uniform_work:  # the nearest flow that has an equilibrium is no guide here
        return "has no radial equilibrium with uniform work (IPOF=0); try IPOF=1"
    if not flow:
        return "has no radial equilibrium at any velocity that was tried"
    slowest, *_, fastest = sorted(lines, key=lambda line: line.meridional_velocity)
    text = f"has no radial equilibrium at {wanted:.6g} lb/s; the nearest is at {flow:.6g} lb/s"
    if slowest.meridional_velocity < _NEARLY_STALLED * fastest.meridional_velocity:
        text += f", where the flow stalls on streamline {slowest.number}"
    return text
