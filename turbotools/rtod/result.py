"""What RTOD finds. Equation numbers are those of appendix B of NASA TP-2199."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from turbotools.fluids.result import FluidFit
from turbotools.rtod.case import Case
from turbotools.solver.notices import Notice, summary
from turbotools.solver.records import reads_older_pickles
from turbotools.solver.units import (
    Degrees,
    Length,
    MassFlow,
    Power,
    Pressure,
    RotativeSpeed,
    Speed,
    Temperature,
    Torque,
    Work,
)

# After the first come the report's two error messages.
Status = Literal["ok", "station_4_not_converged", "no_flux_peak", "failed", "refused"]
Event = Literal["", "rotor_choke", "rotor_limit_loading", "stator_limit_loading"]


class Station(NamedTuple):
    """The flow at one place, in the absolute or the relative frame."""

    critical_velocity: Speed
    critical_ratio: float
    swirl_critical_ratio: float
    through_critical_ratio: float  # radial up to station 3, axial after it
    total_temperature: Temperature
    static_temperature: Temperature
    total_pressure: Pressure
    static_pressure: Pressure
    angle_deg: Degrees


class Stator(NamedTuple):
    """Stations 0 to 2. Station 1 is that of the primary flow."""

    station_0: Station
    station_1: Station
    station_2: Station
    primary_flow: MassFlow
    clearance_flow: MassFlow
    clearance_angle_deg: Degrees
    energy_loss: float  # B3
    pressure_ratio: float  # station 1 over station 0, total
    peak_critical_ratio: float
    blockage: float


class RotorInlet(NamedTuple):
    """Station 3."""

    station_3: Station
    station_3_relative: Station
    blade_speed: Speed
    optimum_angle_deg: Degrees  # B75
    incidence_deg: Degrees  # B76
    total_pressure_after_incidence: Pressure  # B82, relative


class Sector(NamedTuple):
    """Stations 4 and 5 at the middle of one exit sector."""

    station_4: Station
    station_4_relative: Station
    station_5: Station
    radius: Length
    blockage: float
    blade_speed: Speed
    peak_critical_ratio: float
    choked: bool
    axial_mach: float  # B100
    flow_fraction: float
    aerodynamic_efficiency_ts: float  # B127
    aerodynamic_efficiency_tt: float  # B128


class RotorExit(NamedTuple):
    """Station 5 as a whole."""

    static_temperature: Temperature  # B136
    total_temperature: Temperature  # B137
    hub_pressure: Pressure  # B140
    shroud_pressure: Pressure  # B141
    static_pressure: Pressure  # B142
    total_pressure: Pressure  # B143


class Performance(NamedTuple):
    """The overall figures. The pressure ratios are those of the mass-averaged ideal works."""

    mass_flow: MassFlow  # through the stator
    pressure_ratio_ts: float
    pressure_ratio_tt: float
    efficiency_ts: float
    efficiency_tt: float
    specific_work: Work
    power: Power
    torque: Torque
    equivalent_flow: MassFlow
    equivalent_rpm: RotativeSpeed
    equivalent_work: Work
    equivalent_power: Power
    equivalent_torque: Torque
    equivalent_pressure_ratio_ts: float
    equivalent_pressure_ratio_tt: float
    blade_jet_speed_ratio: float
    work_factor: float
    specific_speed: float
    specific_diameter: float
    euler_work: Work  # before the next two losses
    disk_friction_loss: Work
    clearance_loss: Work
    ideal_work_ts: Work
    ideal_work_tt: Work
    ideal_power: Power
    ideal_torque: Torque
    rotor_flow: MassFlow  # the sum over the sectors
    stator_choked: bool
    rotor_choked: bool  # in every sector


@dataclass(frozen=True, kw_only=True, slots=True)
class Solution:
    """The flow through the whole turbine at one operating point."""

    performance: Performance
    stator: Stator
    rotor_inlet: RotorInlet
    sectors: tuple[Sector, ...]
    rotor_exit: RotorExit


@dataclass(frozen=True, kw_only=True, slots=True)
class Point:
    """One row of the printout: a solution, or the `reason` that there is none."""

    stator_exit_critical_ratio: float
    status: Status = "ok"
    solution: Solution | None = None
    event: Event = ""
    iterations: tuple[int, ...] = ()  # the trials of each search that found the event
    unmatched_flows: tuple[MassFlow, ...] = ()  # rotor and stator, if station 4 did not converge
    reason: str = ""


@reads_older_pickles
@dataclass(frozen=True, kw_only=True, slots=True)
class Result:
    """The outcome of a case: one speed line, in order of rising pressure ratio."""

    case: Case
    points: tuple[Point, ...]
    notices: tuple[Notice, ...]
    fluid: FluidFit | None = None  # with one, `case` has the fitted gas

    def __repr__(self) -> str:
        return summary(self, points=len(self.points))
