"""What TURBAN finds."""

import math
from typing import Annotated, Any, Literal, NamedTuple

from turbotools.fluids.result import FluidFit
from turbotools.solver.notices import Notice, summary
from turbotools.solver.records import AddedFields
from turbotools.solver.units import Degrees, Length, Power, Pressure, Speed, Temperature, Work
from turbotools.turban.case import Case, Diagram

# After the first come the report's five messages.
Status = Literal[
    "ok",
    "insufficient_energy",
    "insufficient_ideal_energy",
    "negative_tex",
    "insufficient_exit_area",
    "insufficient_inlet_area",
    "failed",
    "refused",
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


class Design(AddedFields, ReportedDesign):
    """One turbine. Its "inlet" is the first rotor's exit; velocities are the last stage's.

    The last three fields stand outside the tuple, and are None in a design built without them.
    """

    an_squared: AnSquared | None = None  # the exit annulus area times the square of the rpm
    tip_speed: Speed | None = None  # of the last rotor
    hub_reaction: float | None = None  # of the last stage, in a free vortex; None without a hub

    def __setstate__(self, state: dict[str, Any]) -> None:
        last_rotor = state.get("_last_rotor")  # as release 1.1.0 pickled the three
        vars(self).update(vars(design_of(self, last_rotor)) if last_rotor else state)


def design_of(reported: ReportedDesign, last_rotor: LastRotor) -> Design:
    """Return the design that has both sets of figures."""
    an_squared, tip_speed, reaction = last_rotor
    hub_reaction = reaction if math.isfinite(reaction) else None
    return Design(*reported, an_squared=an_squared, tip_speed=tip_speed, hub_reaction=hub_reaction)


class Sizing(NamedTuple):
    """The outcome for one number of stages: a design, or the `reason` that there is none."""

    stages: int
    status: Status
    design: Design | None = None
    reason: str = ""


class ReleasedResult(NamedTuple):
    """The fields of `Result` that it has as a tuple."""

    case: Case
    sizings: tuple[Sizing, ...]
    last_power: Power | None
    notices: tuple[Notice, ...]


class Result(AddedFields, ReleasedResult):
    """The outcome of a case. `last_power` is the power that a following case may inherit.

    With a fluid, `case` has the fitted gas.
    """

    fluid: FluidFit | None = None

    def __repr__(self) -> str:
        return summary(self, sizings=len(self.sizings))
