"""The state of the gas at a station, and the relations that several stations share."""

import math
from collections.abc import Callable
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import Gas, density, static_state, total_state
from turbotools.solver.iteration import not_converged
from turbotools.solver.triangles import Velocity

TOLERANCE = 1e-12  # relative, of the iterations within a station
_CONTINUITY_PASSES = 100


class Flow(NamedTuple):
    """The gas at one place. The totals are in the frame of the velocity."""

    velocity: Velocity
    total_temperature: float
    total_pressure: float
    temperature: float
    pressure: float
    density: float


def flow_at(gas: Gas, velocity: Velocity, total_temperature: float, total_pressure: float) -> Flow:
    """Return the flow of these totals (B5 to B7, and their like at the other stations)."""
    temperature, pressure = static_state(gas, total_temperature, total_pressure, velocity.speed)
    rho = density(gas, pressure, temperature)
    return Flow(velocity, total_temperature, total_pressure, temperature, pressure, rho)


def flow_of_statics(gas: Gas, velocity: Velocity, temperature: float, pressure: float) -> Flow:
    """Return the flow of these static conditions (B67, B68, B93, B105, B106)."""
    total_temperature, total_pressure = total_state(gas, temperature, pressure, velocity.speed)
    rho = density(gas, pressure, temperature)
    return Flow(velocity, total_temperature, total_pressure, temperature, pressure, rho)


def dynamic_head(gas: Gas, flow: Flow) -> float:
    """Return rho V^2 / (2 g)."""
    return flow.density * flow.velocity.speed**2 / (2 * gas.g)


def flow_at_mass_flux(
    flux: float, flow_with: Callable[[float], Flow], upstream: Flow, place: str
) -> Flow:
    """Return the flow that passes `flux` (mass flow over area) below through-flow Mach 1.

    `flow_with` gives the flow at a through-flow velocity. The report iterates on the angle, which
    fails at zero swirl. This is the secant method on v = flux / density(v). It starts below the
    root, with the total density upstream, and as 1 / density is convex it cannot jump past.
    """
    total_density = upstream.density * upstream.total_pressure / upstream.pressure
    total_density *= upstream.temperature / upstream.total_temperature
    through = flux / total_density
    before: tuple[float, float] | None = None
    for _ in range(_CONTINUITY_PASSES):
        try:
            flow = flow_with(through)
        except Impossible:
            break
        if flow.density <= 0:
            break
        shortfall = flux / flow.density - through
        if abs(shortfall) <= TOLERANCE * through:
            return flow
        if before is None:
            step = min(shortfall, 0.01 * through)
        else:
            slope = (shortfall - before[1]) / (through - before[0])
            if slope >= 0:
                break
            step = -shortfall / slope
        before, through = (through, shortfall), through + step
    else:
        raise not_converged(_CONTINUITY_PASSES, f"continuity at {place}")
    raise Impossible(f"{place} is choked and cannot pass the flow")


def behind_trailing_edge(gas: Gas, edge: Flow, swirl: float, flux: float, place: str) -> Flow:
    """Return the flow after the sudden widening at a trailing edge (B36 to B44, B110 to B117)."""
    head = dynamic_head(gas, edge)

    def flow_with(through: float) -> Flow:
        loss = (1 - through / edge.velocity.through) ** 2 * head  # B39, B113
        velocity = Velocity(through, swirl)
        return flow_at(gas, velocity, edge.total_temperature, edge.total_pressure - loss)

    return flow_at_mass_flux(flux, flow_with, edge, place) if flux else edge


def flux_peak(gas: Gas, head_left: float, loss_factor: float) -> float:
    """Return the x = V/Vcr at which rho V peaks, in place of the search of subroutine MAXVAL.

    With k = (gamma - 1) / (gamma + 1) and e = gamma / (gamma - 1), both B163 to B171 and B172 to
    B180 make rho V proportional to x (a - c k x^2)^e / (1 - k x^2). Here a is `head_left` and c
    is `loss_factor`. The derivative is zero where y = k x^2 solves the quadratic below.
    """
    a, c, e = head_left, loss_factor, gas.exponent
    square, linear = c * (2 * e - 1), a - c - 2 * e * c
    root = math.sqrt(max(linear * linear - 4 * square * a, 0))
    y = (
        2 * a / (math.copysign(root, e) - linear)
    )  # with a fitted gamma below 1, e and y are negative
    return math.sqrt(y * (gas.gamma + 1) / (gas.gamma - 1))
