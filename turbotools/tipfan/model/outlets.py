"""The ways out of the turbine: three kinds of exit, and the seal."""

import math

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import (
    head_fraction,
    mach_at_pressure_ratio,
    temperature_ratio_at_mach,
    total_over_static,
)
from turbotools.tipfan.model import losses
from turbotools.tipfan.model.constants import AIR_GAMMA, DIFFUSER_G, PI, TURBINE_G
from turbotools.tipfan.model.stage import Duty
from turbotools.tipfan.result import Outlet, Seal, Stage, Station

_BELLMOUTH_SUCTION = 1.2  # C_leak of eq. F8
_CLEARANCE = 0.00025  # over the fan's tip diameter (F11)
_ORIFICE_COEFFICIENT = 0.615
_MOST_EXPANSION = 0.925  # e_max of eq. F5, for a seal of one tooth


def impulse_stator(duty: Duty, stage: Stage) -> Outlet:
    """Turn the gas to axial at constant static pressure (eqs. D30 to D35)."""
    gamma, turning = stage.gamma, abs(stage.leaving.angle)  # C24
    energy_loss = sum(losses.impulse_losses(duty.case, turning, stage.nozzle.reynolds_number))
    # C26 halves the 1 as well. The listing's factor is the right one: it is 1 at low speed.
    pressure_loss = energy_loss * (1 + gamma * duty.exit_mach**2 / 2)
    total_pressure, pressure = _behind_stator(stage, pressure_loss), stage.exit.static_pressure
    mach = mach_at_pressure_ratio(gamma, total_pressure / pressure, "the exit stator")  # D31
    total_temperature = stage.exit.total_temperature
    temperature = total_temperature * temperature_ratio_at_mach(gamma, duty.exit_mach)  # D34
    velocity = duty.exit_mach * duty.speed_of_sound(gamma, temperature)  # D35
    state = Station(mach, velocity, total_pressure, pressure, total_temperature, temperature)
    return Outlet(state, pressure_loss, losses.reference_loss(turning), energy_loss)


def no_stator(_duty: Duty, stage: Stage) -> Outlet:
    """Count the swirl as lost, since it gives no thrust: the totals are of the axial flow."""
    mach, state = stage.leaving.axial_mach, stage.exit
    axial = state._replace(
        mach=mach,
        velocity=stage.leaving.axial_velocity,
        total_pressure=state.static_pressure * total_over_static(stage.gamma, mach),
        total_temperature=state.static_temperature / temperature_ratio_at_mach(stage.gamma, mach),
    )
    return Outlet(axial)


def diffusing_stator(
    duty: Duty, stage: Stage, diffusion_factor: float, trial_temperature: float
) -> Outlet:
    """Turn the gas to axial and slow it (eqs. D59 to D61).

    The static state is that at the wanted Mach number. The Mach number returned is the one that
    the diffusion factor gives, at a trial static temperature.
    """
    gamma, angle = stage.gamma, stage.leaving.angle
    pressure_loss = losses.diffuser_pressure_loss(diffusion_factor, angle)
    total_pressure = _behind_stator(stage, pressure_loss)
    if not total_pressure > 0:
        raise Impossible("the exit stator cannot diffuse so far: it loses all the pressure")
    turning_term = math.sin(angle) / (2 * losses.DIFFUSER_SOLIDITY)
    velocity = stage.exit.velocity * (1 - diffusion_factor + turning_term)  # D61
    total_temperature = stage.exit.total_temperature
    state = Station(
        mach=velocity / duty.speed_of_sound(gamma, trial_temperature, DIFFUSER_G),
        velocity=velocity,
        total_pressure=total_pressure,
        static_pressure=total_pressure / total_over_static(gamma, duty.exit_mach),
        total_temperature=total_temperature,
        static_temperature=total_temperature * temperature_ratio_at_mach(gamma, duty.exit_mach),
    )
    return Outlet(state, pressure_loss, diffusion_factor=diffusion_factor)


def seal(duty: Duty, jet: Station, pressure: float) -> Seal:
    """Return the leak from the first nozzle's exit, at this static pressure (appendix F)."""
    case, bugs, wheel = duty.case, duty.bugs, duty.wheel
    suction = _BELLMOUTH_SUCTION * head_fraction(AIR_GAMMA, case.fan_inlet_mach)
    fan_pressure = case.ambient_pressure * (1 - suction)  # F8, F9
    if fan_pressure > pressure and bugs.seal_ratio_unlimited and case.arrangement != "diffusing":
        raise Impossible("the turbine's pressure is below the fan's, so the seal leaks backwards")
    ratio = min(fan_pressure / pressure, 1.0)
    expansion = _MOST_EXPANSION * math.sqrt(1 - math.pow(ratio, case.seal_exponent))  # F5
    # F10 has the fan's tip diameter; the listing puts the seal at the turbine's hub.
    area = PI * wheel.hub_diameter * _CLEARANCE * wheel.fan_tip_diameter
    static = bugs.seal_uses_static_temperature
    temperature = jet.static_temperature if static else jet.total_temperature
    flux = pressure * math.sqrt(TURBINE_G / (duty.gas.R * temperature))
    flow = area * _ORIFICE_COEFFICIENT * expansion * flux  # F2
    if flow >= duty.flow:
        raise Impossible("all the turbine's gas leaks through the seal")
    return Seal(pressure, fan_pressure, ratio, expansion, flow, flow / duty.flow)  # F12


def _behind_stator(stage: Stage, pressure_loss: float) -> float:
    """Return the total pressure (eq. D30)."""
    total, static = stage.exit.total_pressure, stage.exit.static_pressure
    return total - pressure_loss * (total - static)
