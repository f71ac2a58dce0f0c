"""What TD2-2 finds. Equation numbers are those of NASA CR-189118."""

from typing import Literal, NamedTuple

from turbotools.fluids.result import FluidFit
from turbotools.solver.notices import Notice, summary
from turbotools.solver.records import AddedFields
from turbotools.solver.units import (
    Degrees,
    Length,
    MassFlow,
    Power,
    Pressure,
    SpecificHeat,
    Speed,
    Temperature,
    Torque,
    Work,
)
from turbotools.td2.case import Case, Curvature, Spool

# After "ok" come the manual's messages 1 to 4.
Status = Literal["ok", "choked", "velocity_not_converged", "singular", "positions_not_converged"]
ABANDONED = ("choked", "velocity_not_converged", "singular")


class Streamline(NamedTuple):
    """The flow on one streamline at a design station. Flow angles are from the axial velocity."""

    number: int  # 1 is the hub
    radius: Length
    mass_flow_function: MassFlow  # the flow between the hub and this streamline
    meridional_velocity: Speed
    axial_velocity: Speed
    whirl_velocity: Speed
    velocity: Speed
    mach: float
    total_pressure: Pressure
    total_temperature: Temperature
    angle_deg: Degrees
    static_pressure: Pressure
    static_temperature: Temperature
    slope_deg: Degrees
    curvature: Curvature
    blade_speed: Speed
    relative_velocity: Speed
    relative_mach: float
    relative_total_pressure: Pressure
    relative_total_temperature: Temperature
    relative_angle_deg: Degrees
    loss_coefficient: float  # of the row before the station (eq. 11)


class Pass(NamedTuple):
    """One trial of the mean meridional velocity, within one pass on the streamlines' positions."""

    number: int  # the manual's ILOOP
    trial: int  # its ILLOOP
    mean_velocity: Speed
    streamlines: tuple[Streamline, ...]  # those that the integration reached


class Station(NamedTuple):
    """A design station. If it was abandoned, `streamlines` are those of its last trial."""

    status: Status
    mass_flow: MassFlow  # that it has to pass
    specific_heat: SpecificHeat
    fuel_air_ratio: float
    streamlines: tuple[Streamline, ...]
    mean_velocity: Speed
    pass_count: int
    trial_count: int  # in the last pass
    passes: tuple[Pass, ...]  # what led to it, if the case keeps passes or trials


class Mixed(NamedTuple):
    """A streamline as it enters a row, after mixing and cooling."""

    total_pressure: Pressure
    total_temperature: Temperature
    relative_total_pressure: Pressure
    relative_total_temperature: Temperature


class RowFlow(NamedTuple):
    """The flow through a blade row."""

    coolant_flow: MassFlow
    mixed: tuple[Mixed, ...]
    exit: Station


class PrintedPerformance(NamedTuple):
    """A line of Table IV's stage performance. A "reaction" is the inlet over the exit velocity."""

    stator_reaction: float
    rotor_reaction: float
    stator_loss_coefficient: float
    rotor_loss_coefficient: float
    stator_efficiency: float
    rotor_efficiency: float
    rotor_isentropic_efficiency: float
    stage_isentropic_efficiency: float
    specific_work: Work


class StreamlinePerformance(AddedFields, PrintedPerformance):
    """What a stage does on one streamline.

    `degree_of_reaction` stands outside the tuple. It is None in a stage that does no work.
    """

    degree_of_reaction: float | None = None


class Performance(NamedTuple):
    """The mass-averaged figures of a stage, a spool or the turbine."""

    specific_work: Work
    power: Power
    pressure_ratio_tt: float
    pressure_ratio_ts: float
    efficiency_tt: float  # eq. 5
    efficiency_ts: float
    primary_efficiency: float  # eq. 7
    rotor_primary_efficiency: float  # eq. 6
    work_factor: float
    meanline_work_factor: float
    blade_jet_speed_ratio: float


class StageResult(NamedTuple):
    """What a stage does. The flow and the totals are those at its exit."""

    mass_flow: MassFlow
    torque: Torque
    exit_total_temperature: Temperature
    exit_total_pressure: Pressure
    stator_efficiency: float
    rotor_efficiency: float
    performance: Performance
    streamlines: tuple[StreamlinePerformance, ...]


class SpoolResult(NamedTuple):
    """A spool as far as it was solved. `spool` is its input, with any cooling-loss factors."""

    spool: Spool
    inlet: Station | None = None
    rows: tuple[RowFlow, ...] = ()
    stages: tuple[StageResult, ...] = ()
    performance: Performance | None = None
    failure: str = ""  # why it stops, where the manual has no message


class Analysis(NamedTuple):
    """The turbine under one set of analysis variables."""

    spools: tuple[SpoolResult, ...]
    performance: Performance | None


class ReleasedResult(NamedTuple):
    """The fields of `Result` that it has as a tuple."""

    case: Case
    analyses: tuple[Analysis, ...]
    notices: tuple[Notice, ...]


class Result(AddedFields, ReleasedResult):
    """The outcome of a case: an analysis for each set. With a fluid, `case` has the fitted gas."""

    fluid: FluidFit | None = None

    def __repr__(self) -> str:
        return summary(self, analyses=len(self.analyses))


def stations_of(spool: SpoolResult) -> list[Station]:
    """Return the design stations that were reached: the inlet, then the exit of each row."""
    return [spool.inlet, *(row.exit for row in spool.rows)] if spool.inlet else []
