"""What TURBAN finds."""

from typing import Literal, NamedTuple

from turbotools.solver.notices import Notice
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


class Design(NamedTuple):
    """One turbine. Its "inlet" is the first rotor's exit; velocities are the last stage's."""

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
