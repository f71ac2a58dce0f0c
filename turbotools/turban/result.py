"""What TURBAN finds."""

import math
from typing import Annotated, Literal, NamedTuple

from turbotools.solver.notices import Notice, summary
from turbotools.solver.units import Degrees, Length, Power, Pressure, Speed, Temperature, Work
from turbotools.turban.case import Case, Diagram

# Between the first and the last are the report's five messages.
Status = Literal[
    "ok",
    "insufficient_energy",
    "insufficient_ideal_energy",
    "negative_tex",
    "insufficient_exit_area",
    "insufficient_inlet_area",
    "failed",
]


AnSquared = Annotated[float, "an_squared"]


class LastRotor(NamedTuple):
    """What designers limit in the last rotor. The report has none of these."""

    an_squared: AnSquared
    tip_speed: Speed
    hub_reaction: float


class ReportedDesign(NamedTuple):
    """The figures of a `Design` that the report has."""

    diagram: Diagram
    speed_work_parameter: float
    power: Power
    specific_work: Work
    efficiency_tt: float
    efficiency_ts: float
    pressure_ratio_tt: float
    pressure_ratio_ts: float
    inlet_tip_diameter: Length
    inlet_hub_diameter: Length
    inlet_radius_ratio: float
    exit_tip_diameter: Length
    exit_hub_diameter: Length
    exit_radius_ratio: float
    exit_total_temperature: Temperature
    exit_static_temperature: Temperature
    exit_total_pressure: Pressure
    exit_static_pressure: Pressure
    stator_exit_angle_deg: Degrees
    stage_exit_angle_deg: Degrees
    rotor_inlet_angle_deg: Degrees
    rotor_exit_angle_deg: Degrees
    first_blade_speed: Speed
    last_blade_speed: Speed
    inlet_swirl: Speed
    exit_swirl: Speed
    exit_axial_velocity: Speed
    exit_axial_mach: float
    stator_exit_critical_ratio: float
    rotor_inlet_critical_ratio: float
    rotor_exit_critical_ratio: float
    stage_exit_critical_ratio: float


class Design(ReportedDesign):
    """One turbine. Its "inlet" is the first rotor's exit; velocities are the last stage's.

    `an_squared`, `tip_speed` and `hub_reaction` stand outside the tuple, so that a program may
    still unpack it or build it by position. They are None in a design that `solve` did not make.
    """

    _last_rotor: LastRotor | None = None
    _appended = LastRotor._fields  # JSON has these after the tuple's own

    @property
    def an_squared(self) -> AnSquared | None:
        """The exit annulus area times the square of the speed in rpm."""
        return self._last_rotor.an_squared if self._last_rotor else None

    @property
    def tip_speed(self) -> Speed | None:
        """The last rotor's blade speed at the tip."""
        return self._last_rotor.tip_speed if self._last_rotor else None

    @property
    def hub_reaction(self) -> float | None:
        """The last stage's reaction at the hub of a free vortex. None if there is no hub."""
        reaction = self._last_rotor.hub_reaction if self._last_rotor else math.nan
        return reaction if math.isfinite(reaction) else None


def design_of(reported: ReportedDesign, last_rotor: LastRotor) -> Design:
    """Return the design that has both sets of figures."""
    design = Design(*reported)
    design._last_rotor = last_rotor
    return design


class Sizing(NamedTuple):
    """The outcome for one number of stages: a design, or the `reason` that there is none."""

    stages: int
    status: Status
    design: Design | None = None
    reason: str = ""


class Result(NamedTuple):
    """The outcome of a case. `last_power` is the power that a following case may inherit."""

    case: Case
    sizings: tuple[Sizing, ...]
    last_power: Power | None
    notices: tuple[Notice, ...]

    def __repr__(self) -> str:
        return summary(self, sizings=len(self.sizings))
