"""What `ainley` finds. Angles have the signs of R&M 2974, each in the frame of its own row."""

from typing import Annotated, Literal, NamedTuple

from turbotools.ainley.case import Case
from turbotools.fluids.result import FluidFit
from turbotools.solver.notices import Notice, summary
from turbotools.solver.records import AddedFields
from turbotools.solver.units import (
    Area,
    Degrees,
    MassFlow,
    Power,
    Pressure,
    RotativeSpeed,
    Speed,
    Temperature,
    Torque,
    Work,
)

FlowFunction = Annotated[float, "flow_function"]
FlowParameter = Annotated[float, "flow_parameter"]

Status = Literal[
    "ok", "windmilling", "beyond_reach", "above_choking", "too_low", "failed", "refused"
]
Event = Literal["", "choke", "critical", "past_peak", "limit_loading"]


class OutletAngles(NamedTuple):
    """A row's gas outlet angles (section 5.1)."""

    straight_back_deg: Degrees  # figure 5
    zero_clearance_deg: Degrees  # equation 1; the losses use this one
    low_mach_deg: Degrees  # equation 4
    sonic_deg: Degrees  # equation 2
    throat_area: Area  # with the clearance
    annulus_area: Area  # at the outlet


class LossFactors(NamedTuple):
    """What a row's losses are made from (section 5.2). None: the loss model does not use it."""

    nozzle_profile_loss: float  # figure 4a
    impulse_profile_loss: float  # figure 4b
    profile_loss: float  # equation 5, at zero incidence
    stalling_incidence_deg: Degrees  # figure 7
    area_parameter: float | None  # the abscissa of figure 8
    secondary_factor: float  # lambda, or what takes its place; with Benner's losses, Ys itself
    clearance_factor: float  # B k/h, or what takes its place
    trailing_edge_factor: float | None  # figure 9


class ReleasedIncidenceLoss(NamedTuple):
    """The fields of `IncidenceLoss` that it has as a tuple."""

    incidence_ratio: float  # over the stalling incidence
    incidence_deg: Degrees
    inlet_angle_deg: Degrees
    lift_parameter: float  # CL / (s/c)
    angle_parameter: float  # cos^2(alpha2) / cos^3(alpha_m)
    secondary_and_clearance_loss: float
    profile_loss: float
    loss_before_trailing_edge: float
    loss_coefficient: float  # with the trailing edge, and times YFAC


class IncidenceLoss(AddedFields, ReleasedIncidenceLoss):
    """A row's losses at one incidence, at a low Mach number and a Reynolds number of 200,000."""

    entry_loss: float | None = None  # ILOSS=5 alone has it; `loss_coefficient` includes it


class RowCharacteristic(NamedTuple):
    """What holds for a row at every speed, as appendix II sets it out."""

    angles: OutletAngles
    factors: LossFactors
    losses: tuple[IncidenceLoss, ...]


class RowFlow(NamedTuple):
    """The flow through one row, in its own frame."""

    inlet_angle_deg: Degrees
    incidence_deg: Degrees
    inlet_total_pressure: Pressure
    total_temperature: Temperature  # with the row's coolant mixed in
    loss_coefficient: float
    flow_parameter: FlowParameter  # Q, from the inlet pressure and the outlet area
    max_flow_parameter: FlowParameter  # figure 10
    critical_pressure_loss: float  # figure 11, over the inlet pressure
    critical_mach: float
    flow_function_limit: FlowFunction  # the turbine's, at which this row would choke as it stands
    outlet_total_pressure: Pressure
    static_pressure: Pressure
    static_temperature: Temperature
    mach: float
    outlet_angle_deg: Degrees
    velocity: Speed
    axial_velocity: Speed
    reynolds_number: float
    choked: bool


class Stage(NamedTuple):
    """One stage, before equation 20. The exit values are absolute."""

    stator: RowFlow
    rotor: RowFlow
    blade_speed: Speed  # its magnitude, at the reference diameter
    exit_angle_deg: Degrees  # positive against the rotation
    exit_total_pressure: Pressure
    exit_total_temperature: Temperature
    efficiency_tt: float | None  # None unless the pressure falls
    work_coefficient: float  # 2 cp dT / U^2, with the work over the flow that meets the rotor


class ReleasedPerformance(NamedTuple):
    """The fields of `Performance` that it has as a tuple."""

    mass_flow: MassFlow
    pressure_ratio_tt: float
    pressure_ratio_ts: float | None  # None for a total-to-total ratio beyond reach
    efficiency_tt: float | None
    efficiency_ts: float | None
    specific_work: Work
    power: Power
    torque: Torque
    choked_row: int  # the last one that is choked, from 1; 0 if none is
    flow_function: FlowFunction
    temperature_drop_ratio: (
        float  # the work over cp and the inlet temperature; with a fluid, the true fall
    )
    exit_angle_deg: Degrees
    exit_mach: float
    reynolds_number: float  # the mean of the first and last rows


class Performance(AddedFields, ReleasedPerformance):
    """The overall figures. An efficiency is None unless its pressure ratio is above 1.

    Flow and specific work are by the inlet flow. `efficiency_tt` and `efficiency_ts` are
    thermodynamic: their ideal work includes that of the coolant.
    """

    primary_efficiency: float | None = None  # total-to-total, without the coolant's ideal work


class Point(NamedTuple):
    """One operating point, or the `reason` that the one asked for does not exist."""

    status: Status
    performance: Performance | None = None
    stages: tuple[Stage, ...] = ()
    event: Event = ""
    requested_flow: MassFlow | None = None
    requested_ratio: float | None = None
    reason: str = ""


class SpeedLine(NamedTuple):
    """The points of one run, in the order asked for."""

    rpm: RotativeSpeed
    choking_flow: MassFlow | None  # None if the line failed
    points: tuple[Point, ...]


class ReleasedResult(NamedTuple):
    """The fields of `Result` that it has as a tuple."""

    case: Case
    characteristics: tuple[RowCharacteristic, ...]
    speed_lines: tuple[SpeedLine, ...]
    notices: tuple[Notice, ...]


class Result(AddedFields, ReleasedResult):
    """The outcome of a case. With a fluid, `case` has the fitted gas."""

    fluid: FluidFit | None = None

    def __repr__(self) -> str:
        points = sum(len(line.points) for line in self.speed_lines)
        return summary(self, speed_lines=len(self.speed_lines), points=points)
