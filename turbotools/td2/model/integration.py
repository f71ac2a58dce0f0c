"""One trial: the flow from wall to wall, for one meridional velocity on the mean streamline."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from turbotools.solver.gas import Gas, density, speed_of_sound, total_state
from turbotools.solver.interpolation import parabola_weights, three_about, weighted
from turbotools.solver.triangles import Velocity
from turbotools.td2.model.equilibrium import (
    Breakdown,
    Equations,
    Known,
    State,
    static_temperature_and_pressure,
)
from turbotools.td2.result import Streamline


class IntegrationPoints(NamedTuple):
    """What is known on each streamline, and half way across each streamtube."""

    lines: Sequence[Known]
    halves: Sequence[Known]


class Trial(NamedTuple):
    """The outcome of a trial. After a `breakdown`, some streamlines have no state."""

    velocity: float
    states: dict[int, State]  # by the streamline's index
    flows: list[float]  # lb/s inside each streamline; none after a breakdown
    breakdown: type[Breakdown] | None = None


def integration_points(lines: Sequence[Known]) -> IntegrationPoints:
    """Interpolate to each half step, about the streamline from which the step starts."""
    radii = [line.radius for line in lines]
    halves = []
    for tube in range(len(lines) - 1):
        three = three_about(tube if tube >= len(lines) // 2 else tube + 1, len(lines))
        weights = parabola_weights(radii[three], (radii[tube] + radii[tube + 1]) / 2)
        fields = zip(*lines[three], strict=True)  # every field is interpolated alike
        halves.append(Known._make(weighted(weights, values) for values in fields))
    return IntegrationPoints(lines, halves)


def integrate(equations: Equations, grid: IntegrationPoints, velocity: float) -> Trial:
    """March from the mean streamline to each wall, and sum the flow."""
    lines, middle = grid.lines, len(grid.lines) // 2
    states: dict[int, State] = {}
    try:
        states[middle] = equations.start(lines[middle], velocity)
        mean_frame_whirl = equations.frame_whirl(lines[middle], states[middle])
        for direction in (1, -1):
            for start in range(middle, middle + direction * middle, direction):
                end = start + direction
                points = lines[start], grid.halves[min(start, end)], lines[end]
                states[end] = _step(equations, *points, states[start], mean_frame_whirl)
        return Trial(velocity, states, _mass_flow_function(equations.gas, lines, states))
    except Breakdown as error:
        return Trial(velocity, states, [], type(error))


def streamlines_of(
    gas: Gas, omega: float, lines: Sequence[Known], trial: Trial
) -> list[Streamline]:
    """Return the streamlines that a trial reached. After a breakdown their flow is left at 0."""
    streamlines = []
    for index, state in sorted(trial.states.items()):
        with suppress(Breakdown):
            flow_inside = trial.flows[index] if trial.flows else 0.0
            streamlines.append(_streamline(gas, omega, index + 1, lines[index], state, flow_inside))
    return streamlines


def _step(
    equations: Equations,
    start: Known,
    half: Known,
    end: Known,
    state: State,
    mean_frame_whirl: float,
) -> State:
    """Cross a streamtube in one classical Runge-Kutta step, as Table IV shows the original did."""
    width, gradients = end.radius - start.radius, equations.gradients
    first = gradients(start, state, mean_frame_whirl)
    second = gradients(half, _moved(state, first, width / 2), mean_frame_whirl)
    third = gradients(half, _moved(state, second, width / 2), mean_frame_whirl)
    fourth = gradients(end, _moved(state, third, width), mean_frame_whirl)
    state = _moved(_moved(state, first, width / 6), second, width / 3)
    return _moved(_moved(state, third, width / 3), fourth, width / 6)


def _moved(state: State, gradient: State, distance: float) -> State:
    return (
        state[0] + gradient[0] * distance,
        state[1] + gradient[1] * distance,
        state[2] + gradient[2] * distance,
        state[3] + gradient[3] * distance,
    )


def _mass_flow_function(gas: Gas, lines: Sequence[Known], states: dict[int, State]) -> list[float]:
    """Return the trapezoid integral of 2 pi r rho Vx dr (T6). Psi and square inches cancel."""
    fluxes = []
    for index, line in enumerate(lines):
        temperature, pressure = static_temperature_and_pressure(gas, states[index])
        axial = math.sqrt(states[index][0]) * math.cos(line.slope)
        fluxes.append(2 * math.pi * line.radius * axial * density(gas, pressure, temperature))
    flows = [0.0]
    for index in range(1, len(lines)):
        width = lines[index].radius - lines[index - 1].radius
        flows.append(flows[-1] + width * (fluxes[index - 1] + fluxes[index]) / 2)
    return flows


def _streamline(
    gas: Gas, omega: float, number: int, at: Known, state: State, flow_inside: float
) -> Streamline:
    squared, total_pressure, whirl, total_temperature = state
    temperature, pressure = static_temperature_and_pressure(gas, state)
    meridional, blade_speed = math.sqrt(squared), omega * at.radius
    axial = Velocity(meridional * math.cos(at.slope), whirl)
    speed, relative = math.hypot(meridional, whirl), math.hypot(meridional, whirl - blade_speed)
    sound = speed_of_sound(gas, temperature)
    relative_temperature, relative_pressure = total_state(gas, temperature, pressure, relative)
    return Streamline(
        number=number,
        radius=at.radius,
        mass_flow_function=flow_inside,
        meridional_velocity=meridional,
        axial_velocity=axial.through,
        whirl_velocity=whirl,
        velocity=speed,
        mach=speed / sound,
        total_pressure=total_pressure,
        total_temperature=total_temperature,
        angle_deg=math.degrees(axial.angle),
        static_pressure=pressure,
        static_temperature=temperature,
        slope_deg=math.degrees(at.slope),
        curvature=at.curvature,
        blade_speed=blade_speed,
        relative_velocity=relative,
        relative_mach=relative / sound,
        relative_total_pressure=relative_pressure,
        relative_total_temperature=relative_temperature,
        relative_angle_deg=math.degrees(axial.relative_to(blade_speed).angle),
        loss_coefficient=at.loss,
    )
