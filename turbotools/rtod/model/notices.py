"""What standard error and the CSV say about an operating point."""

from collections.abc import Iterator

from turbotools.rtod.model.constants import CHOKE_TOLERANCE, MACH_TOLERANCE
from turbotools.rtod.result import Point, Solution
from turbotools.solver.notices import Notice


def notices_of(point: Point) -> Iterator[Notice]:
    at = f"(V/Vcr)1={point.stator_exit_critical_ratio:.4f}"
    if point.solution is None:
        failed = point.status == "failed"
        yield Notice("failure" if failed else "no_solution", f"{at}: {point.reason}")
        return
    yield from (Notice("warning", f"{at}: {text}") for text in _warnings(point.solution))


def warning_of(point: Point) -> str:
    """Return why a point's numbers are in doubt, or ""."""
    return "; ".join(_warnings(point.solution)) if point.solution else ""


def _warnings(solution: Solution) -> Iterator[str]:
    sectors, overall = solution.sectors, solution.performance
    idle = [str(k) for k, sector in enumerate(sectors, 1) if not sector.flow_fraction]
    if idle:
        yield f"no flow passes sector {', '.join(idle)}; it would reverse"
    if max(sector.axial_mach for sector in sectors) > 1 + MACH_TOLERANCE:
        yield "a sector is past limit loading before the rotor has choked"
    shortfall = 1 - overall.rotor_flow / overall.mass_flow
    if shortfall > 2 * CHOKE_TOLERANCE:
        yield f"limit loading comes before full choke, with the rotor's flow {shortfall:.1%} short"
