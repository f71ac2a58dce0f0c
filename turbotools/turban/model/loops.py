"""The original's five loops.

The printed numbers are where these loops stopped, not the converged solution, so their starting
values, order and stopping rules are the listing's. Only the bound on their passes is new.

Each loop is written as one pass, which tells whether the loop has settled. The passes serve floats
and arrays alike. Only `repeat`, `stop_where` and `fail_where` differ; see `array_trial.py`.
"""

from collections.abc import Callable
from operator import attrgetter

from turbotools.solver.arrays.elementwise import atan2, isfinite, logical_not, sqrt, where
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
_USUAL_PASSES = 20  # of one loop

ANNULUS_TOO_SMALL = "the exit annulus is too small to pass the flow; lower RREX or raise DEX"

# The values of a `Trial` that one number of stages leaves to the next.
CARRIED = (
    *("efficiency", "stator_angle", "inlet_ratio", "exit_ratio"),
    *("inlet_diameter", "exit_diameter", "overflowed_at"),
)
# All that one pass of a loop leaves to the next.
_LOOP_VALUES = attrgetter(*CARRIED, "assumed_efficiency", "ratio_tolerance", "density")


class NoDesign(Exception):
    """One of the report's messages has ended the work on this number of stages."""

    def __init__(self, status: Status) -> None:
        self.status = status


class Trial:
    """The values that the loops are trying, for one case.

    As in the listing, those in `CARRIED` go on to the next number of stages, even after a message.
    """

    # What the latest pass found.
    rotors: Rotors
    loading: Loading
    exit: Exit

    def __init__(self, case: Case, gas: Gas, constants: Constants) -> None:
        self.case, self.gas, self.constants = case, gas, constants
        self.given_work = flow.given_work(case, constants)
        if case.pressure_ratio_ts is not None:
            ratio = 1 / case.pressure_ratio_ts
            self.ideal_work = ideal_work(gas, case.inlet_total_temperature, ratio)
        self.efficiency = FIRST_EFFICIENCY  # static, as last computed
        self.assumed_efficiency = FIRST_EFFICIENCY  # that which the work is found with
        self.stator_angle = case.stator_angle_deg * RADIANS_PER_DEGREE
        self.density = 0.0  # at the exit, as the density loop last tried it
        self.inlet_ratio = FIRST_INLET_RATIO
        self.exit_ratio = 0.0 if case.exit_radius_ratio is None else case.exit_radius_ratio
        self.inlet_diameter = flow.mean_diameter(case, case.inlet_diameter, self.inlet_ratio)
        self.exit_diameter = flow.mean_diameter(case, case.exit_diameter, self.exit_ratio)
        self.work: float | None = None  # of the last exit annulus that was settled
        self.overflowed_at = 0  # the number of stages, if any; see `_density_pass`

    def settle_annulus(self, stages: int) -> None:
        """Run the loops for one number of stages. Raises `NoDesign`."""
        self.stop_where(self.overflowed_at > 0, "insufficient_ideal_energy")
        self.stages = stages
        self.ratio_tolerance = COARSE_RATIO_TOLERANCE if stages > 1 else FINE_RATIO_TOLERANCE
        self._passes = iter(range(MAX_PASSES))
        self.repeat(Trial._inlet_ratio_pass)

    def repeat(self, one_pass: Callable[["Trial"], bool]) -> None:
        """Make passes of a loop until it has settled, or is seen to go round in a circle."""
        tried = set()
        for count, _ in enumerate(self._passes):
            if one_pass(self):
                return
            if count >= _USUAL_PASSES:
                if (values := _LOOP_VALUES(self)) in tried:
                    break  # the passes that are left would only repeat these
                tried.add(values)
        cause = "; the exit annulus may be too small" if self.case.hold_radius_ratio else ""
        raise NotConverged(f"the iteration did not converge in {MAX_PASSES} passes{cause}")

    def stop_where(
        self, obstacle: bool, message: Status, figure: float = 0.0, **changes: float
    ) -> None:
        """At an obstacle, make these changes to the `CARRIED` values and end with a message.

        The `figure` is that which showed the obstacle. Arrays believe only a finite one.
        """
        if obstacle:
            vars(self).update(changes)
            raise NoDesign(message)

    def fail_where(self, obstacle: bool, cause: str) -> None:
        """End at an obstacle for which the report has no message."""
        if obstacle:
            raise Impossible(cause)

    def exit_density(self) -> float:
        """Return the density of the latest exit state (eq. 40)."""
        pressure, temperature = self.exit.static_pressure, self.exit.static_temperature
        return flow.deck_density(self.gas, self.constants, pressure, temperature)

    def next_density(self) -> float:
        """Return what the density loop tries after `density`."""
        return self.exit_density()

    def _inlet_ratio_pass(self) -> bool:
        """The inlet radius ratio loop: one round at the coarse tolerance, then one at the fine."""
        case = self.case
        self.repeat(Trial._exit_ratio_pass)
        self.work = self.loading.work
        if self.stages == 1:
            self.inlet_ratio = self.exit_ratio
            return True
        first_speed = self.rotors.first_speed
        area = flow.first_stage_area(case, self.gas, self.constants, self.loading, first_speed)
        old = self.inlet_ratio
        self.inlet_ratio = self._fit(area, self.rotors.first_diameter, "insufficient_inlet_area")
        if case.diameters == "mean":
            return True
        round_ended = abs(self.inlet_ratio - old) < self.ratio_tolerance
        settled = round_ended & (self.ratio_tolerance == FINE_RATIO_TOLERANCE)
        self.ratio_tolerance = where(round_ended, FINE_RATIO_TOLERANCE, self.ratio_tolerance)
        next_inlet = flow.mean_diameter(case, case.inlet_diameter, self.inlet_ratio)
        next_exit = flow.mean_diameter(case, case.exit_diameter, self.exit_ratio)
        self.inlet_diameter = where(settled, self.inlet_diameter, next_inlet)
        self.exit_diameter = where(settled, self.exit_diameter, next_exit)
        return settled

    def _exit_ratio_pass(self) -> bool:
        """The exit radius ratio loop. If that ratio is held, the stator angle is sought."""
        case = self.case
        self.rotors = Rotors(
            case, self.constants, self.stages, self.inlet_diameter, self.exit_diameter
        )
        self.assumed_efficiency = self.efficiency
        if case.hold_radius_ratio:
            self.repeat(Trial._stator_angle_pass)
            return True
        self._load_and_expand()
        area = case.mass_flow / (self.exit_density() * self.exit.axial_velocity)  # eq. 41
        old = self.exit_ratio
        self.exit_ratio = self._fit(area, self.rotors.last_diameter, "insufficient_exit_area")
        if case.diameters == "mean":
            return True
        settled = abs(self.exit_ratio - old) < self.ratio_tolerance
        next_exit = flow.mean_diameter(case, case.exit_diameter, self.exit_ratio)
        self.exit_diameter = where(settled, self.exit_diameter, next_exit)
        return settled

    def _stator_angle_pass(self) -> bool:
        """The stator angle loop (eq. 77).

        As in the listing, the loading that it leaves was computed before the last change of angle.
        """
        self.held_area = flow.annulus_area(self.exit_ratio, self.rotors.last_diameter)
        self._load_and_expand()
        self.density = self.exit_density()
        self.repeat(Trial._density_pass)
        swirl = self.loading.inlet_swirl * self.rotors.last_speed / self.loading.speed_work
        axial = self.exit.axial_velocity / sqrt(self.case.axial_velocity_ratio_squared)
        old, self.stator_angle = self.stator_angle, atan2(swirl, axial)
        return abs(self.stator_angle - old) <= ANGLE_TOLERANCE

    def _density_pass(self) -> bool:
        """The exit density loop. A trial may pass below absolute zero and still recover.

        If it overflows with the power given, the restored listing is left with a stator angle of
        180 degrees, and prints INSUFFICIENT IDEAL ENERGY for this and every later number of
        stages. That printout is kept; `solve` gives the true cause.
        """
        case, pressure, swirl = self.case, self.exit.static_pressure, self.exit.rotor_swirl
        axial = case.mass_flow / (self.held_area * self.density)  # eq. 41
        self.exit = Exit(case, self.gas, self.loading.work, pressure, axial, swirl)
        overflowed = logical_not(isfinite(self.exit.static_temperature))
        if case.power is None:
            self.fail_where(overflowed, ANNULUS_TOO_SMALL)
        self.stop_where(overflowed, "insufficient_ideal_energy", axial, overflowed_at=self.stages)
        old, self.density = self.density, self.next_density()
        return abs(self.density - old) <= DENSITY_TOLERANCE * self.density

    def _efficiency_pass(self) -> bool:
        """The static efficiency loop, for a given pressure ratio."""
        assumed = self.assumed_efficiency
        work = assumed * self.ideal_work  # eq. 78
        self.loading = Loading(self.case, self.constants, self.rotors, self.stator_angle, work)
        self.efficiency = self.loading.static_efficiency
        settled = abs(self.efficiency - assumed) < EFFICIENCY_TOLERANCE
        self.assumed_efficiency = where(settled, assumed, (self.efficiency + assumed) / 2)
        return settled

    def _load_and_expand(self) -> None:
        """Find the loading and the exit state at the trial diameters and stator angle."""
        case, gas = self.case, self.gas
        if case.pressure_ratio_ts is None:
            work = self.given_work
            self.loading = Loading(case, self.constants, self.rotors, self.stator_angle, work)
            fraction = flow.ideal_fraction(case, gas, work, self.loading.static_efficiency)
            self.stop_where(fraction >= 1.0, "insufficient_ideal_energy", fraction)
            pressure = case.inlet_total_pressure * isentropic_pressure_ratio(gas, 1.0 - fraction)
        else:
            self.repeat(Trial._efficiency_pass)
            pressure = case.inlet_total_pressure / case.pressure_ratio_ts
        axial, swirl = flow.rotor_exit_velocity(case, self.loading, self.rotors.last_speed)
        self.exit = Exit(case, gas, self.loading.work, pressure, axial, swirl)
        temperature = self.exit.static_temperature
        self.stop_where(temperature <= 0.0, "negative_tex", temperature)

    def _fit(self, area: float, mean_diameter: float, message: Status) -> float:
        """Return the radius ratio of an annulus, or give the message that there is no room."""
        no_room = logical_not(area < flow.annulus_area(0.0, mean_diameter))
        # The listing resets the exit ratio even when it is the user's input; `solve` warns.
        self.stop_where(
            no_room,
            message,
            area,
            inlet_ratio=FIRST_INLET_RATIO,
            exit_ratio=EXIT_RATIO_AFTER_MESSAGE,
        )
        return flow.radius_ratio(area, mean_diameter)
