"""A turbine stage: the nozzle and its impulse rotor.

The equations cited are appendix D's. Appendix E repeats them for each of two stages.
"""

import math
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import (
    perfect_gas,
    speed_of_sound,
    temperature_ratio_at_mach,
    total_over_static,
)
from turbotools.solver.iteration import not_converged
from turbotools.solver.triangles import Velocity, euler_work
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.constants import (
    PI,
    SQUARE_INCHES_PER_SQUARE_FOOT,
    TURBINE_G,
    TURBINE_J,
)
from turbotools.tipfan.model.gas import Mixture, ideal_drop, temperature_after
from turbotools.tipfan.model.losses import impulse_losses, nozzle_losses, reynolds_number
from turbotools.tipfan.result import Nozzle, Stage, Station, Triangle, Wheel

_GJ = TURBINE_G * TURBINE_J
_MOST_NOZZLE_ITERATIONS = 101
_NOZZLE_TOLERANCE = 0.002  # D5


class Duty(NamedTuple):
    """What the main program asks of the turbine."""

    case: Case
    bugs: Bugs
    gas: Mixture
    flow: float  # lb/s
    inlet_pressure: float  # total, psia
    exit_pressure: float  # static
    exit_mach: float
    wheel: Wheel

    def speed_of_sound(self, gamma: float, temperature: float, g: float = TURBINE_G) -> float:
        """Return ft/s (eq. D2)."""
        return speed_of_sound(perfect_gas(gamma, self.gas.R, g), temperature)

    def density(self, pressure: float, temperature: float) -> float:
        """Return lb/ft^3 (eq. D13)."""
        return SQUARE_INCHES_PER_SQUARE_FOOT * pressure / (self.gas.R * temperature)


class NozzleInlet(NamedTuple):
    """The total state ahead of a nozzle, and what sets its profile loss."""

    pressure: float
    temperature: float
    reference_loss: float
    mean_diameter: float


def nozzle(
    duty: Duty,
    inlet: NozzleInlet,
    pressure: float,
    trial_mach: float,
    trial_efficiency: float | None = None,
) -> Nozzle:
    """Expand the gas to a static `pressure`, iterating on the shock loss (eqs. D1 to D5).

    Without a `trial_efficiency` the first iteration takes the losses at `trial_mach`, and a
    second always follows.
    """
    gas, mach = duty.gas, trial_mach
    ideal = ideal_drop(gas, inlet.temperature, inlet.pressure, pressure, "a turbine nozzle")
    reynolds = reynolds_number(duty.flow, inlet.temperature, inlet.mean_diameter)
    for iteration in range(_MOST_NOZZLE_ITERATIONS):
        losses = nozzle_losses(duty.case, inlet.reference_loss, reynolds, mach)
        efficiency = 1 - sum(losses)  # D4
        if not efficiency > 0:
            raise Impossible("a turbine nozzle loses all the gas's energy")
        if iteration == 0 and trial_efficiency is not None:
            efficiency = trial_efficiency
        drop = efficiency * ideal
        temperature = temperature_after(gas, inlet.temperature, -drop)
        gamma, velocity = gas.gamma(temperature), math.sqrt(2 * _GJ * drop)  # D1
        old, mach = mach, velocity / duty.speed_of_sound(gamma, temperature)  # D3
        if abs(mach - old) <= _NOZZLE_TOLERANCE and (iteration or trial_efficiency is not None):
            total_pressure = pressure * total_over_static(gamma, mach)  # D12
            jet = Station(mach, velocity, total_pressure, pressure, inlet.temperature, temperature)
            return Nozzle(jet, gamma, drop, efficiency, reynolds, losses)
    raise not_converged(_MOST_NOZZLE_ITERATIONS, "the Mach number of a turbine nozzle")


def rotor(duty: Duty, nozzle: Nozzle, axial_mach: float, blade_speed: float) -> Stage:
    """Pass a nozzle's jet through a rotor of constant pressure and annulus (eqs. D6 to D29)."""
    case, jet = duty.case, nozzle.jet
    entering = _entering(duty, jet, axial_mach, blade_speed)
    turning = 2 * entering.relative_angle  # C17
    losses = impulse_losses(case, turning, nozzle.reynolds_number, entering.relative_mach)
    efficiency = 1 - sum(losses)  # D14
    if not efficiency > 0:
        raise Impossible("a turbine rotor loses all the gas's energy")
    filling, windage = _partial_admission(duty, entering, blade_speed)
    relative = entering.relative_velocity * math.sqrt(efficiency) * filling  # D15, D44

    cp = duty.gas.specific_heat(jet.static_temperature)
    lost = (entering.relative_velocity**2 - relative**2) / (2 * _GJ)  # D16
    temperature = jet.static_temperature + lost / cp  # D18
    # The single-stage turbines keep the nozzle's gamma from there to the exit.
    gamma = duty.gas.gamma(temperature) if case.arrangement == "two_stage" else nozzle.gamma
    sound, pressure = duty.speed_of_sound(gamma, temperature), jet.static_pressure
    stale = duty.bugs.diffuser_density_stale and case.arrangement == "diffusing"
    density = duty.density(duty.exit_pressure if stale else pressure, temperature)  # D19
    axial = entering.axial_velocity * entering.density / density  # D20
    if axial > relative:
        raise Impossible("a turbine rotor's losses leave too little velocity to pass the flow")
    seen_by_blade = Velocity(axial, math.sqrt(relative**2 - axial**2))  # D21
    absolute = seen_by_blade.relative_to(blade_speed)  # D22
    leaving = _triangle(absolute, seen_by_blade, sound, density)

    mach = absolute.speed / sound  # D26
    exit_state = Station(
        mach=mach,
        velocity=absolute.speed,
        total_pressure=pressure * total_over_static(gamma, mach),  # D29
        static_pressure=pressure,
        total_temperature=temperature / temperature_ratio_at_mach(gamma, mach),  # D28
        static_temperature=temperature,
    )
    area = SQUARE_INCHES_PER_SQUARE_FOOT * duty.flow / (axial * density)  # D51, D53
    # D49. The leaving swirl is counted against the rotation.
    swirl_in, swirl_out = entering.relative_swirl - windage, -leaving.relative_swirl
    work = euler_work(blade_speed, swirl_in, blade_speed, swirl_out) / _GJ
    return Stage(nozzle, entering, leaving, exit_state, gamma, cp, area, efficiency, losses, work)


def _entering(duty: Duty, jet: Station, axial_mach: float, blade_speed: float) -> Triangle:
    """Return the triangle ahead of a rotor (eqs. D6 to D11)."""
    if axial_mach > jet.mach:
        raise Impossible(
            f"a turbine nozzle reaches only Mach {jet.mach:.3f}, less than the axial Mach number"
            f" of {axial_mach:.3g} asked of it"
        )
    sound = jet.velocity / jet.mach
    absolute = Velocity(sound * axial_mach, sound * math.sqrt(jet.mach**2 - axial_mach**2))
    if absolute.swirl < blade_speed:
        raise Impossible("the turbine's blades move faster than the swirl of the gas")
    density = duty.density(jet.static_pressure, jet.static_temperature)
    return _triangle(absolute, absolute.relative_to(blade_speed), sound, density)


def _triangle(absolute: Velocity, relative: Velocity, sound: float, density: float) -> Triangle:
    axial, speed = absolute.through, relative.speed
    return Triangle(
        axial_velocity=axial,
        swirl=absolute.swirl,
        relative_swirl=relative.swirl,
        relative_velocity=speed,
        angle=absolute.angle,
        relative_angle=relative.angle,
        axial_mach=axial / sound,
        relative_mach=speed / sound,
        density=density,
    )


def _partial_admission(duty: Duty, entering: Triangle, blade_speed: float) -> tuple[float, float]:
    """Return the filling factor K_pa, and the swirl in ft/s that pumping and mixing cost.

    The report gives these losses for one stage only.
    """
    case, wheel = duty.case, duty.wheel
    if not case.partial_admission or case.arrangement == "two_stage":
        return 1.0, 0.0
    arc = PI * wheel.mean_diameter * case.admission_arc_deg / 360  # D46
    chord = wheel.blade_height / case.aspect_ratio
    filling = 1 - chord / case.solidity / (3 * arc)  # D45, D47
    if not filling > 0:
        raise Impossible("the arc of admission is too short to fill a blade passage")
    windage = case.windage_factor * blade_speed**2 * chord / (2 * entering.axial_velocity * arc)
    return filling, windage
