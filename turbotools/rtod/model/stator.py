"""Stations 1, 0 and 2: the flow through the stator at a given (V/Vcr)1."""

import math
from typing import NamedTuple

from turbotools.rtod.model.flow import (
    TOLERANCE,
    Flow,
    behind_trailing_edge,
    flow_at,
    flow_at_mass_flux,
    flux_peak,
)
from turbotools.rtod.model.turbine import RadialTurbine
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import (
    critical_velocity,
    isentropic_pressure_ratio,
    isentropic_temperature_ratio,
    speed_of_sound,
    temperature_ratio_at_critical_ratio,
)
from turbotools.solver.iteration import substitute
from turbotools.solver.limit_loading import find_limit_loading
from turbotools.solver.triangles import Velocity, velocity_at_angle


class StatorFlow(NamedTuple):
    """Stations 0, 1 and 2. `edge` is the primary flow at station 1; angles are in radians."""

    critical_ratio: float
    inlet: Flow
    edge: Flow
    exit: Flow
    primary_flow: float
    clearance_flow: float
    clearance_angle: float

    @property
    def mass_flow(self) -> float:
        """The two flows together (B44)."""
        return self.primary_flow + self.clearance_flow


def stator_flow(turbine: RadialTurbine, critical_ratio: float) -> StatorFlow:
    """Return the flow at a (V/Vcr)1 that is not beyond `limit_critical_ratio`."""
    gas, clearance = turbine.gas, turbine.case.stator_clearance_fraction
    jet = _jet(turbine, critical_ratio)
    speed = jet.velocity.speed
    angle = math.acos(min(_cos_exit_angle(turbine, critical_ratio), 1))
    edge = jet._replace(velocity=velocity_at_angle(speed, angle))  # B11, B12
    primary = edge.density * edge.velocity.through * turbine.area_1 * (1 - clearance)  # B9
    leak, leak_angle = _clearance_flow(turbine, edge, primary) if clearance else (0.0, 0.0)
    total = primary + leak
    swirl = speed * (primary * math.sin(angle) + leak * math.sin(leak_angle)) / total  # B34
    inlet = _inlet(turbine, total)
    after = behind_trailing_edge(gas, edge, swirl, total / turbine.area_2, "station 2")
    return StatorFlow(critical_ratio, inlet, edge, after, primary, leak, leak_angle)


def peak_critical_ratio(turbine: RadialTurbine) -> float:
    """Return the (V/Vcr)1 at which the stator chokes."""
    if turbine.case.stator_loss == "pressure_ratio":
        return 1.0
    return flux_peak(turbine.gas, 1, 1 / (1 - turbine.case.stator_energy_loss))


def limit_critical_ratio(turbine: RadialTurbine) -> float:
    """Return the (V/Vcr)1 of limit loading: the radial Mach number is 1, or the flow radial."""
    case, gas = turbine.case, turbine.gas

    def mach(critical_ratio: float) -> float:
        jet = _jet(turbine, critical_ratio)
        return jet.velocity.speed / speed_of_sound(gas, jet.temperature)  # B13

    left = 1 - case.stator_energy_loss if case.stator_loss == "energy" else 1
    into_vacuum = math.sqrt(left * (gas.gamma + 1) / (gas.gamma - 1)) if gas.cp > 0 else math.inf
    return find_limit_loading(
        cosine=lambda ratio: _cos_exit_angle(turbine, ratio),
        mach=mach,
        start=peak_critical_ratio(turbine),
        step_up=lambda ratio: ratio + min(0.25, (into_vacuum - ratio) / 2),
        tolerance=TOLERANCE,
    )


def energy_loss(turbine: RadialTurbine, edge: Flow) -> float:
    """Return the kinetic energy loss coefficient, 1 - (V1 / V1,ideal)^2 (B3).

    `edge` is the flow at station 1, with temperatures in K or deg R. The loss is an input, as this
    coefficient or as a total pressure ratio, so it has no range of its own.

    >>> round(energy_loss(turbine, stator_flow(turbine, critical_ratio=0.5).edge), 4)
    0.079
    """
    if turbine.case.stator_loss == "energy":
        return turbine.case.stator_energy_loss
    actual = edge.temperature / edge.total_temperature
    ideal = actual * isentropic_temperature_ratio(turbine.gas, turbine.case.stator_pressure_ratio)
    return (actual - ideal) / (1 - ideal) if (actual - ideal) * turbine.gas.cp > 0 else 0.0


def _jet(turbine: RadialTurbine, critical_ratio: float) -> Flow:
    """Return the state at station 1, without its direction (B1 to B8)."""
    case, gas = turbine.case, turbine.gas
    recovery = case.stator_pressure_ratio  # B2
    if case.stator_loss == "energy":
        loss = case.stator_energy_loss
        static = temperature_ratio_at_critical_ratio(gas.gamma, critical_ratio)
        recovery = isentropic_pressure_ratio(gas, (static - loss) / ((1 - loss) * static))  # B4
    speed = critical_ratio * critical_velocity(gas, turbine.inlet_temperature)
    pressure = recovery * turbine.inlet_pressure
    return flow_at(gas, Velocity(speed, 0), turbine.inlet_temperature, pressure)


def _cos_exit_angle(turbine: RadialTurbine, critical_ratio: float) -> float:
    """Past its peak the primary flow turns toward radial, so as to stay at its maximum (B10)."""
    cos_vane = math.cos(math.radians(turbine.case.vane_angle_deg))
    peak = peak_critical_ratio(turbine)
    if critical_ratio <= peak:
        return cos_vane
    most = _jet(turbine, peak).density * peak
    return cos_vane * most / (_jet(turbine, critical_ratio).density * critical_ratio)


def _inlet(turbine: RadialTurbine, mass_flow: float) -> Flow:
    """Return station 0 (B26 to B32)."""
    angle = math.radians(turbine.case.inlet_angle_deg)

    def flow_with(through: float) -> Flow:
        velocity = Velocity(through, through * math.tan(angle))
        return flow_at(turbine.gas, velocity, turbine.inlet_temperature, turbine.inlet_pressure)

    return flow_at_mass_flux(mass_flow / turbine.area_0, flow_with, flow_with(0), "station 0")


def _clearance_flow(turbine: RadialTurbine, edge: Flow, primary: float) -> tuple[float, float]:
    """Return the flow past the vane ends, and its angle. It keeps the inlet's angular momentum."""
    case, speed = turbine.case, edge.velocity.speed
    if_radial = edge.density * speed * turbine.area_1 * case.stator_clearance_fraction

    def angle_with(leak: float) -> float:
        swirl = _inlet(turbine, primary + leak).velocity.swirl
        swirl *= case.stator_inlet_radius / case.stator_exit_radius  # B23
        if abs(swirl) > speed:
            raise Impossible(
                "the inlet swirl is more than the stator clearance flow can keep;"
                " lower AL0, or set CLFR1=0"
            )
        return math.asin(swirl / speed)  # B24

    leak = substitute(
        lambda leak: if_radial * math.cos(angle_with(leak)),  # B25
        0,
        10 * TOLERANCE * (primary + if_radial),
        "the stator clearance flow",
    )
    return leak, angle_with(leak)
