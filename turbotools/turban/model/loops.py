"""The original's five loops.

The printed numbers are where these loops stopped, not the converged solution, so their starting
values, order and stopping rules are the listing's. Only the bound on their passes is new.
"""

import math

from turbotools.solver.errors import Impossible, NotConverged
from turbotools.solver.gas import Gas, ideal_work, isentropic_pressure_ratio
from turbotools.turban.case import Case
from turbotools.turban.model import flow
from turbotools.turban.model.constants import RADIANS_PER_DEGREE, Constants
from turbotools.turban.model.flow import Exit
from turbotools.turban.model.stages import Loading, Rotors
from turbotools.turban.result import Status

FIRST_EFFICIENCY = 0.8
FIRST_INLET_RATIO = 0.9
EXIT_RATIO_AFTER_MESSAGE = 0.7
EFFICIENCY_TOLERANCE = 0.0001
COARSE_RATIO_TOLERANCE = 0.01
FINE_RATIO_TOLERANCE = 0.0001
DENSITY_TOLERANCE = 0.001  # relative
ANGLE_TOLERANCE = 0.0002  # rad
# For one number of stages, over all the loops. A sound design needs a few dozen; near choking the
# density loop wanders, and the listing may end after thousands.
MAX_PASSES = 30_000

ANNULUS_TOO_SMALL = "the exit annulus is too small to pass the flow; lower RREX or raise DEX"


class NoDesign(Exception):
    """One of the report's messages has ended the work on this number of stages."""

    def __init__(self, status: Status) -> None:
        self.status = status


class Trial:
    """The values that the loops are trying, for one case.

    As in the listing they carry on from one number of stages to the next, even after a message.
    """

    def __init__(self, case: Case, gas: Gas, constants: Constants) -> None:
        self.case, self.gas, self.constants = case, gas, constants
        self.efficiency = FIRST_EFFICIENCY
        self.stator_angle = case.stator_angle_deg * RADIANS_PER_DEGREE
        self.inlet_ratio = FIRST_INLET_RATIO
        self.exit_ratio = case.exit_radius_ratio or 0.0
        self.inlet_diameter = flow.mean_diameter(case, case.inlet_diameter, self.inlet_ratio)
        self.exit_diameter = flow.mean_diameter(case, case.exit_diameter, self.exit_ratio)
        self.work: float | None = None  # of the last exit annulus that was settled
        self.overflowed_at: int | None = None  # the number of stages; see `_settle_density`

    def settle_annulus(self, stages: int) -> tuple[Loading, Exit]:
        """The inlet radius ratio loop: one round at the coarse tolerance, then one at the fine."""
        case = self.case
        if self.overflowed_at:
            raise NoDesign("insufficient_ideal_energy")
        self._passes = iter(range(MAX_PASSES))
        tolerance = COARSE_RATIO_TOLERANCE if stages > 1 else FINE_RATIO_TOLERANCE
        for _ in self._passes:
            loading, state = self._settle_exit(stages, tolerance)
            self.work = loading.work
            if stages == 1:
                self.inlet_ratio = self.exit_ratio
                return loading, state
            area = flow.first_stage_area(case, self.gas, self.constants, loading)
            old = self.inlet_ratio
            self.inlet_ratio = self._fit(area, loading.rotors.first_diameter, "inlet")
            settled = abs(self.inlet_ratio - old) < tolerance
            if case.diameters == "mean" or (settled and tolerance == FINE_RATIO_TOLERANCE):
                return loading, state
            if settled:
                tolerance = FINE_RATIO_TOLERANCE
            self.inlet_diameter = flow.mean_diameter(case, case.inlet_diameter, self.inlet_ratio)
            self.exit_diameter = flow.mean_diameter(case, case.exit_diameter, self.exit_ratio)
        raise self._endless()

    def _settle_exit(self, stages: int, tolerance: float) -> tuple[Loading, Exit]:
        """The exit radius ratio loop, or the stator angle loop if that ratio is held."""
        case, constants = self.case, self.constants
        for _ in self._passes:
            rotors = Rotors(case, constants, stages, self.inlet_diameter, self.exit_diameter)
            if case.hold_radius_ratio:
                return self._settle_stator_angle(rotors)
            loading, _assumed = self._settle_efficiency(rotors, self.efficiency)
            state = self._expand(loading)
            area = case.mass_flow / (self._density(state) * state.axial_velocity)  # eq. 41
            old = self.exit_ratio
            self.exit_ratio = self._fit(area, rotors.last_diameter, "exit")
            if case.diameters == "mean" or abs(self.exit_ratio - old) < tolerance:
                return loading, state
            self.exit_diameter = flow.mean_diameter(case, case.exit_diameter, self.exit_ratio)
        raise self._endless()

    def _settle_stator_angle(self, rotors: Rotors) -> tuple[Loading, Exit]:
        """The stator angle loop (eq. 77).

        As in the listing, the returned loading was computed before the last change of angle.
        """
        area = flow.annulus_area(self.exit_ratio, rotors.last_diameter)
        assumed = self.efficiency
        for _ in self._passes:
            loading, assumed = self._settle_efficiency(rotors, assumed)
            state = self._settle_density(loading, self._expand(loading), area)
            swirl = loading.inlet_swirl * rotors.last_speed / loading.speed_work
            axial = state.axial_velocity / math.sqrt(self.case.axial_velocity_ratio_squared)
            old, self.stator_angle = self.stator_angle, math.atan2(swirl, axial)
            if abs(self.stator_angle - old) <= ANGLE_TOLERANCE:
                return loading, state
        raise self._endless()

    def _settle_density(self, loading: Loading, state: Exit, area: float) -> Exit:
        """The exit density loop. A trial may pass below absolute zero and still recover.

        If it overflows with the power given, the restored listing is left with a stator angle of
        180 degrees, and prints INSUFFICIENT IDEAL ENERGY for this and every later number of
        stages. That printout is kept; `solve` gives the true cause.
        """
        pressure, swirl, rho = state.static_pressure, state.rotor_swirl, self._density(state)
        for _ in self._passes:
            axial = self.case.mass_flow / (area * rho)  # eq. 41
            state = Exit(self.case, self.gas, loading.work, pressure, axial, swirl)
            if not math.isfinite(state.static_temperature):
                if self.case.power is None:
                    raise Impossible(ANNULUS_TOO_SMALL)
                self.overflowed_at = loading.rotors.stages
                raise NoDesign("insufficient_ideal_energy")
            old, rho = rho, self._density(state)
            if abs(rho - old) <= DENSITY_TOLERANCE * rho:
                return state
        raise self._endless()

    def _settle_efficiency(self, rotors: Rotors, assumed: float) -> tuple[Loading, float]:
        """The static efficiency loop. Returns also the efficiency that the work was found with."""
        case, constants = self.case, self.constants
        if case.pressure_ratio_ts is None:
            work = given_work(case, constants)
            return Loading(case, constants, rotors, self.stator_angle, work), assumed
        ideal = ideal_work(self.gas, case.inlet_total_temperature, 1 / case.pressure_ratio_ts)
        for _ in self._passes:
            work = assumed * ideal  # eq. 78
            loading = Loading(case, constants, rotors, self.stator_angle, work)
            self.efficiency = loading.static_efficiency
            if abs(self.efficiency - assumed) < EFFICIENCY_TOLERANCE:
                return loading, assumed
            assumed = (self.efficiency + assumed) / 2
        raise self._endless()

    def _expand(self, loading: Loading) -> Exit:
        """Return the exit state at the trial stator angle."""
        case, gas, work = self.case, self.gas, loading.work
        if case.pressure_ratio_ts is not None:
            pressure = case.inlet_total_pressure / case.pressure_ratio_ts
        else:
            fraction = flow.ideal_fraction(case, gas, work, loading.static_efficiency)
            if fraction >= 1.0:
                raise NoDesign("insufficient_ideal_energy")
            pressure = case.inlet_total_pressure * isentropic_pressure_ratio(gas, 1.0 - fraction)
        axial, swirl = flow.rotor_exit_velocity(case, loading, loading.rotors.last_speed)
        state = Exit(case, gas, work, pressure, axial, swirl)
        if state.static_temperature <= 0.0:
            raise NoDesign("negative_tex")
        return state

    def _endless(self) -> NotConverged:
        cause = "; the exit annulus may be too small" if self.case.hold_radius_ratio else ""
        return NotConverged(f"the iteration did not converge in {MAX_PASSES} passes{cause}")

    def _density(self, state: Exit) -> float:
        return flow.deck_density(
            self.gas, self.constants, state.static_pressure, state.static_temperature
        )

    def _fit(self, area: float, mean_diameter: float, where: str) -> float:
        """Return the radius ratio of an annulus, or give the message that there is no room."""
        if area < flow.annulus_area(0.0, mean_diameter):
            return flow.radius_ratio(area, mean_diameter)
        # The listing resets the exit ratio even when it is the user's input; `solve` warns.
        self.inlet_ratio, self.exit_ratio = FIRST_INLET_RATIO, EXIT_RATIO_AFTER_MESSAGE
        raise NoDesign("insufficient_exit_area" if where == "exit" else "insufficient_inlet_area")


def given_work(case: Case, constants: Constants) -> float:
    """Return the specific work of a case whose power is given, in J/kg or Btu/lb (eq. 4)."""
    return constants.power * (case.power or 0.0) / (case.mass_flow * constants.J)
