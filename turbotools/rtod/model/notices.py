"""What standard error and the CSV say about an operating point."""

import math
from collections.abc import Iterator

from turbotools.rtod.model.constants import CHOKE_TOLERANCE, MACH_TOLERANCE
from turbotools.rtod.result import Point, Solution, Stator
from turbotools.solver.notices import Notice

LEAK_HIDES_LOSS = (
    "the vane clearance flow (CLFR1) has all but removed the stator's trailing-edge loss,"
    " so the efficiency is probably too high"
)

_LEAST_SLOWING = 0.02  # of the radial velocity behind the vanes; less gives no loss to speak of
_ALL_BUT_REMOVED = 1 / 3  # of that slowing, and so a ninth of the loss: a matter of judgement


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


def leak_hides_loss(stator: Stator) -> bool:
    """Tell whether the clearance flow has all but removed the trailing-edge loss of B39.

    That loss goes as (1 - Vr2/Vr1)^2. Vr1 is the primary flow's, but Vr2 carries the leak too.
    It is set against the loss with Vr1 as the mean over the open area.
    """
    if not stator.clearance_flow:
        return False
    primary, leak = stator.station_1.through_critical_ratio, stator.clearance_flow
    of_leak = stator.station_1.critical_ratio * math.cos(math.radians(stator.clearance_angle_deg))
    mean = (stator.primary_flow + leak) / (stator.primary_flow / primary + leak / of_leak)
    slowing, of_mean = (1 - stator.station_2.through_critical_ratio / v for v in (primary, mean))
    return of_mean > _LEAST_SLOWING and slowing < _ALL_BUT_REMOVED * of_mean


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
    if leak_hides_loss(solution.stator):
        yield LEAK_HIDES_LOSS
