"""The four turbines, composed of nozzle, rotor, exit and seal (appendixes D and E)."""

import math
from collections.abc import Callable
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.interpolation import along_line
from turbotools.tipfan.model import outlets
from turbotools.tipfan.model.gas import ideal_drop, temperature_after
from turbotools.tipfan.model.stage import Duty, NozzleInlet, nozzle, rotor
from turbotools.tipfan.result import Message, Nozzle, Outlet, Stage, Turbine

_MACH_TOLERANCE = 0.001  # D33
_PRESSURE_TOLERANCE = 0.01  # psi
_MOST_ITERATIONS = 101
_MOST_IMPULSE_ITERATIONS = 26
_DIFFUSION_SECANTS = 26
_TRIAL_DIFFUSION_FACTORS = 0.3, 0.6
_SEA_LEVEL = 14.7  # psia


class _Path(NamedTuple):
    """The gas's way through the blade rows."""

    stages: tuple[Stage, ...]
    outlet: Outlet
    seal_pressure: float
    messages: tuple[Message, ...] = ()


def turbine_for(duty: Duty) -> Turbine:
    """Return the turbine of the case's arrangement, and its efficiency."""
    case, gas = duty.case, duty.gas
    stages, outlet, seal_pressure, messages = _ARRANGEMENTS[case.arrangement](duty)
    seal = outlets.seal(duty, stages[0].nozzle.jet, seal_pressure)
    bypassing = 0.0 if duty.bugs.interstage_leakage_ignored else case.interstage_leakage
    work = stages[0].specific_work + sum(s.specific_work * (1 - bypassing) for s in stages[1:])
    if not work > 0:
        raise Impossible("the idle blades absorb all the turbine's work")
    t4, at = case.inlet_total_temperature, outlet.state
    ideal = ideal_drop(gas, t4, duty.inlet_pressure, at.total_pressure, "the turbine")  # D40
    return Turbine(
        arrangement=case.arrangement,
        stages=stages,
        outlet=outlet,
        exit_area=duty.flow * gas.R * at.static_temperature / (at.static_pressure * at.velocity),
        seal=seal,
        specific_work=work,  # D49, E79
        ideal_work=ideal,
        ideal_exit_temperature=temperature_after(gas, t4, -ideal),
        efficiency_tt=work / ideal * (1 - seal.fraction),  # D41, D42
        messages=messages,
    )


def _impulse(duty: Duty) -> _Path:
    first_trial = duty.exit_mach * duty.case.axial_mach_ratio
    return _meet_mach(
        duty, _one_stage(duty), outlets.impulse_stator, first_trial, _MOST_IMPULSE_ITERATIONS
    )


def _statorless(duty: Duty) -> _Path:
    return _meet_mach(duty, _one_stage(duty), outlets.no_stator, duty.exit_mach, _MOST_ITERATIONS)


def _two_stage(duty: Duty) -> _Path:
    case, speed = duty.case, duty.wheel.blade_speed
    trial = duty.exit_mach, case.nozzle_efficiency
    between = case.work_split_factor * math.sqrt(duty.inlet_pressure * case.ambient_pressure)  # E1
    first_nozzle = nozzle(duty, _turbine_inlet(duty), between, *trial)
    radius_ratio = case.second_stage_radius_ratio  # E38, E39

    def stages(axial_mach: float) -> tuple[Stage, ...]:
        first = rotor(duty, first_nozzle, axial_mach, speed)
        inlet = NozzleInlet(
            first.exit.total_pressure,
            first.exit.total_temperature,
            case.interstage_profile_loss,
            duty.wheel.mean_diameter * radius_ratio,
        )
        second_nozzle = nozzle(duty, inlet, duty.exit_pressure, *trial)  # E33
        return first, rotor(duty, second_nozzle, axial_mach, speed * radius_ratio)  # E69

    first_trial = duty.exit_mach * case.axial_mach_ratio
    return _meet_mach(duty, stages, outlets.impulse_stator, first_trial, _MOST_ITERATIONS)


def _diffusing(duty: Duty) -> _Path:
    """Find the diffusion factor that gives the exit Mach number, by the secant (after D61)."""
    path: _Path | None = None
    tried: list[tuple[float, float]] = []
    for factor in _TRIAL_DIFFUSION_FACTORS:
        path = _meet_pressure(duty, factor, path)
        tried.append((path.outlet.state.mach, factor))
    for _ in range(_DIFFUSION_SECANTS):
        factor = along_line(*tried[-2], *tried[-1], duty.exit_mach)
        path = _meet_pressure(duty, factor, path)
        tried.append((path.outlet.state.mach, factor))
        if duty.bugs.diffusion_interpolated_once or _mach_is_met(duty, path.outlet):
            return path
    assert path
    return _with_mach_not_reached(duty, path)


_ARRANGEMENTS = {
    "impulse": _impulse,
    "statorless": _statorless,
    "two_stage": _two_stage,
    "diffusing": _diffusing,
}


def _turbine_inlet(duty: Duty) -> NozzleInlet:
    case, diameter = duty.case, duty.wheel.mean_diameter
    return NozzleInlet(
        duty.inlet_pressure, case.inlet_total_temperature, case.nozzle_profile_loss, diameter
    )


def _only_nozzle(duty: Duty, pressure: float, last: _Path | None = None) -> Nozzle:
    """Return a single stage's nozzle. It starts from the last trial's Mach number, or from 1."""
    trial_mach = last.stages[0].nozzle.jet.mach if last else 1.0
    return nozzle(duty, _turbine_inlet(duty), pressure, trial_mach)


def _one_stage(duty: Duty) -> Callable[[float], tuple[Stage, ...]]:
    """Return the stage that expands to the exit pressure, as a function of axial Mach number."""
    only = _only_nozzle(duty, duty.exit_pressure)
    return lambda axial_mach: (rotor(duty, only, axial_mach, duty.wheel.blade_speed),)


def _meet_mach(
    duty: Duty,
    stages_at: Callable[[float], tuple[Stage, ...]],
    outlet_of: Callable[[Duty, Stage], Outlet],
    axial_mach: float,
    most_iterations: int,
) -> _Path:
    """Scale the rotor inlet's axial Mach number until the exit's is met (eqs. D32, E68)."""
    for _ in range(most_iterations):
        stages = stages_at(axial_mach)
        path = _Path(stages, outlet_of(duty, stages[-1]), stages[0].nozzle.jet.static_pressure)
        if _mach_is_met(duty, path.outlet):
            return path
        axial_mach *= duty.exit_mach / path.outlet.state.mach
    return _with_mach_not_reached(duty, path)


def _meet_pressure(duty: Duty, diffusion_factor: float, last: _Path | None) -> _Path:
    """Scale the rotor's pressure until a diffusing stator delivers the exit pressure.

    The pressure is scaled in the last iteration too. The seal and the next trial use that value.
    """
    overwrites = duty.bugs.diffuser_aims_at_sea_level
    target = _SEA_LEVEL if overwrites else duty.exit_pressure
    pressure = last.seal_pressure if last else duty.exit_pressure
    reported = last.outlet.state.static_pressure if last else duty.exit_pressure
    messages = last.messages if last else ()
    axial_mach, temperature = duty.exit_mach * duty.case.axial_mach_ratio, None
    for _ in range(_MOST_ITERATIONS):
        stage = rotor(duty, _only_nozzle(duty, pressure, last), axial_mach, duty.wheel.blade_speed)
        temperature = temperature or stage.exit.static_temperature
        outlet = outlets.diffusing_stator(duty, stage, diffusion_factor, temperature)
        delivered, temperature = outlet.state.static_pressure, outlet.state.static_temperature
        pressure *= target / delivered
        met = abs(delivered - target) < _PRESSURE_TOLERANCE
        if overwrites and not met:
            reported = delivered
        outlet = outlet._replace(state=outlet.state._replace(static_pressure=reported))
        last = _Path((stage,), outlet, pressure, messages)
        if met:
            return last
    assert last
    return _with_mach_not_reached(duty, last)


def _mach_is_met(duty: Duty, outlet: Outlet) -> bool:
    return abs(outlet.state.mach - duty.exit_mach) <= _MACH_TOLERANCE


def _with_mach_not_reached(duty: Duty, path: _Path) -> _Path:
    """Return the last trial, with the message that the original printed before going on with it."""
    values = duty.exit_mach, path.outlet.state.mach, path.stages[0].entering.axial_mach
    return path._replace(messages=(*path.messages, Message("exit_mach_not_reached", values)))
