"""The four flow equations at a design station, solved for the radial gradients (T2 to T5).

Radial equilibrium gives the gradient of static pressure outright, so the other three equations
are solved by substitution. Radii are in inches, and a name that starts with `d_` is a gradient.
"""

import math
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import Gas, static_state
from turbotools.solver.triangles import exit_swirl_for_work
from turbotools.solver.units import INCHES_PER_FOOT
from turbotools.td2.model.constants import G, J

State = tuple[float, float, float, float]  # Vm^2, P0, Vu, T0


class Breakdown(ArithmeticError):
    """The flow cannot be continued along the radius from this trial velocity."""


class Stalled(Breakdown):
    """The meridional velocity falls to zero: the trial is too slow."""


class TooFast(Breakdown):
    """A temperature or a pressure falls to zero: the trial is too fast."""


class Singular(Breakdown):
    """The whirl in the row's frame is zero, where the equations leave its gradient open."""


class Known(NamedTuple):
    """What is known at one radius. Angles are in radians.

    The totals are those that enter the row on the same streamline, after mixing and cooling. At
    the turbine inlet they are the given ones, and there is no loss.
    """

    radius: float
    slope: float
    d_slope: float
    curvature: float
    loss: float
    d_loss: float
    angle: float
    d_angle: float
    meridional_gradient: float  # 1/s
    pressure: float
    d_pressure: float
    temperature: float
    d_temperature: float
    blade_speed: float = 0.0  # from here on, at a rotor's inlet
    whirl: float = 0.0
    d_whirl: float = 0.0
    relative_pressure: float = 0.0
    d_relative_pressure: float = 0.0
    relative_temperature: float = 0.0
    d_relative_temperature: float = 0.0


def static_temperature_and_pressure(gas: Gas, state: State) -> tuple[float, float]:
    """Return the static temperature and pressure."""
    squared, total_pressure, whirl, total_temperature = state
    if squared <= 0:
        raise Stalled
    if not (total_temperature > 0 and total_pressure > 0):
        raise TooFast
    speed = math.sqrt(squared + whirl * whirl)
    try:
        return static_state(gas, total_temperature, total_pressure, speed)
    except Impossible:
        raise TooFast from None


def log_pressure_gradient(gas: Gas, at: Known, state: State, temperature: float) -> float:
    """Return (dp/dr) / p from radial equilibrium (T2)."""
    squared, _, whirl, _ = state
    centripetal = whirl * whirl / at.radius - squared * at.curvature * math.cos(at.slope)
    return centripetal / (G * gas.R * temperature)


class StatorEquations(NamedTuple):
    """Behind a stator, or at the turbine inlet. With no `mean_whirl`, the angle is specified."""

    gas: Gas
    mean_whirl: float | None = None

    def start(self, at: Known, velocity: float) -> State:
        """Return the mean streamline's state at this meridional velocity (eq. 11)."""
        whirl = self.mean_whirl
        if whirl is None:
            whirl = velocity * math.cos(at.slope) * math.tan(at.angle)
        _, static_over_total = static_temperature_and_pressure(
            self.gas, (velocity**2, 1.0, whirl, at.temperature)
        )
        total_pressure = at.pressure / (1 + at.loss * (1 - static_over_total))
        return velocity**2, total_pressure, whirl, at.temperature

    def frame_whirl(self, _at: Known, state: State) -> float:
        """Return the whirl in the row's frame."""
        return state[2]

    def gradients(self, at: Known, state: State, mean_frame_whirl: float) -> State:
        """Return d/dr of the state. The total temperature's is that of the row's inlet."""
        gas = self.gas
        squared, p0, whirl, t0 = state
        t, p = static_temperature_and_pressure(gas, state)
        d_log_p = log_pressure_gradient(gas, at, state, t)
        d_p0 = (at.d_pressure - at.d_loss * (p0 - p) + at.loss * p * d_log_p) / (1 + at.loss)  # T3
        d_t0 = at.d_temperature
        d_t = t * (d_t0 / t0 + (d_log_p - d_p0 / p0) / gas.exponent)
        d_speed_squared = 2 * G * J * gas.cp * (d_t0 - d_t)
        velocity = math.sqrt(squared)
        if self.mean_whirl is not None:
            if whirl * mean_frame_whirl <= 0:
                raise Singular
            d_squared = 2 * velocity * at.meridional_gradient / INCHES_PER_FOOT
            return d_squared, d_p0, (d_speed_squared - d_squared) / (2 * whirl), d_t0
        # Vu = m Vm, with m = cos(slope) tan(angle).
        cos, tan = math.cos(at.slope), math.tan(at.angle)
        m = cos * tan
        d_m = cos * (1 + tan * tan) * at.d_angle - math.sin(at.slope) * tan * at.d_slope
        d_squared = (d_speed_squared - 2 * whirl * velocity * d_m) / (1 + m * whirl / velocity)
        return d_squared, d_p0, m * d_squared / (2 * velocity) + velocity * d_m, d_t0


class RotorEquations(NamedTuple):
    """Behind a rotor.

    The inlet blade speed is given the gradient omega against the exit radius, as if streamlines
    kept their spacing through the rotor. They do not, so Euler's equation is slightly off away
    from the mean streamline; Table IV has the same error, and cannot be matched without it.
    """

    gas: Gas
    row_gas: Gas  # of the mean specific heat of the rotor's inlet and exit
    omega: float  # ft/s per inch
    uniform_work: bool  # otherwise the meridional velocity's gradient is specified
    temperature_drop: float  # of the total temperature, on the mean streamline

    def start(self, at: Known, velocity: float) -> State:
        """Return the mean streamline's state at this meridional velocity (T4, T5)."""
        gas, row_gas, speed = self.gas, self.row_gas, self.omega * at.radius
        t0 = at.temperature - self.temperature_drop
        work = G * J * row_gas.cp * self.temperature_drop
        whirl = exit_swirl_for_work(at.blade_speed, at.whirl, speed, work)
        t, static_over_total = static_temperature_and_pressure(gas, (velocity**2, 1.0, whirl, t0))
        relative = t + (velocity**2 + (whirl - speed) ** 2) / (2 * G * J * gas.cp)
        e = self._temperature_rise_with_radius(at)
        lossless = at.relative_pressure * math.pow(1 + e, row_gas.exponent)
        p = lossless / ((1 + at.loss) * math.pow(relative / t, gas.exponent) - at.loss)
        return velocity**2, p / static_over_total, whirl, t0

    def frame_whirl(self, at: Known, state: State) -> float:
        """Return the whirl in the row's frame."""
        return state[2] - self.omega * at.radius

    def gradients(self, at: Known, state: State, mean_frame_whirl: float) -> State:
        """Return d/dr of the state."""
        gas, omega = self.gas, self.omega
        squared, p0, whirl, t0 = state
        t, p = static_temperature_and_pressure(gas, state)
        d_log_p = log_pressure_gradient(gas, at, state, t)
        speed, head, work = omega * at.radius, 2 * G * J * gas.cp, G * J * self.row_gas.cp
        tr = t + (squared + (whirl - speed) ** 2) / head
        pr = p * math.pow(tr / t, gas.exponent)
        d_lossless = (pr + at.loss * (pr - p)) * self._log_lossless_gradient(at)
        d_pr = (d_lossless - at.d_loss * (pr - p) + at.loss * p * d_log_p) / (1 + at.loss)  # T5
        d_log_ratio = (d_pr / pr - d_log_p) / gas.exponent  # of tr / t

        # Each of d_t0 (T4) and d_tr is a known part plus a multiple of d_whirl.
        turning = at.blade_speed * at.d_whirl + omega * (at.whirl - whirl)
        t0_part, t0_multiple = at.d_temperature - turning / work, speed / work
        tr_part = t0_part + 2 * omega * (speed - whirl) / head
        tr_multiple = t0_multiple - 2 * speed / head
        if self.uniform_work:
            d_whirl, d_t0 = turning / speed, at.d_temperature
            d_t = t * ((tr_part + tr_multiple * d_whirl) / tr - d_log_ratio)
            d_squared = head * (d_t0 - d_t) - 2 * whirl * d_whirl
        else:
            d_squared = 2 * math.sqrt(squared) * at.meridional_gradient / INCHES_PER_FOOT
            t_part, t_multiple = t0_part - d_squared / head, t0_multiple - 2 * whirl / head
            pivot = tr_multiple / tr - t_multiple / t  # nearly proportional to the relative whirl
            if pivot * gas.cp * mean_frame_whirl <= 0:  # a fitted cp below 0 turns its sign
                raise Singular
            d_whirl = (d_log_ratio - tr_part / tr + t_part / t) / pivot
            d_t0, d_t = t0_part + t0_multiple * d_whirl, t_part + t_multiple * d_whirl
        return d_squared, p0 * (d_log_p + gas.exponent * (d_t0 / t0 - d_t / t)), d_whirl, d_t0

    def _temperature_rise_with_radius(self, at: Known) -> float:
        """Return e, the relative rise in relative total temperature with the change of radius."""
        change = (self.omega * at.radius) ** 2 - at.blade_speed**2
        return change / (2 * G * J * self.row_gas.cp * at.relative_temperature)

    def _log_lossless_gradient(self, at: Known) -> float:
        """Return (dPs/dr) / Ps, where Ps is the exit's relative total pressure without loss."""
        e, omega = self._temperature_rise_with_radius(at), self.omega
        d_heating = omega * (omega * at.radius - at.blade_speed) / (G * J * self.row_gas.cp)
        d_e = (d_heating - e * at.d_relative_temperature) / at.relative_temperature
        return at.d_relative_pressure / at.relative_pressure + self.row_gas.exponent * d_e / (1 + e)


Equations = StatorEquations | RotorEquations
