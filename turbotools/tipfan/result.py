"""What the tip-turbine fan program finds. Equation numbers are those of NASA TN D-6161."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from turbotools.solver.notices import Notice, summary
from turbotools.solver.units import (
    Area,
    Degrees,
    Force,
    Length,
    MassFlow,
    Power,
    Pressure,
    RotativeSpeed,
    SpecificHeat,
    Speed,
    Temperature,
    Work,
)
from turbotools.tipfan.case import Arrangement, Case, FuelConsumption

Radians = Annotated[float, "rad"]
Status = Literal["ok", "exit_mach_not_reached", "efficiency_not_converged", "failed"]
Selection = Literal["listed", "least_flow", "angle_limit", "never_below_limit"]


class Supply(NamedTuple):
    """The duct, burner and scroll: stations 2 to 4. Pressures are total."""

    duct_pressure: Pressure
    duct_temperature: Temperature
    duct_area: Area
    burner_area: Area
    burner_diameter: Length
    burner_exit_pressure: Pressure
    burner_exit_mach: float
    burner_fuel_ratio: float
    fuel_ratio: float  # the supply's and the burner's
    gas_flow: MassFlow
    scroll_area: Area
    scroll_diameter: Length
    turbine_inlet_pressure: Pressure


class Exhaust(NamedTuple):
    """The turbine's exit (S), its duct (D) and its louvers (L), at an assumed efficiency."""

    assumed_efficiency: float
    shaft_power: Annotated[float, "Btu/s"]
    total_pressure: Pressure
    static_pressure: Pressure
    total_temperature: Temperature
    area: Area
    duct_pressure: Pressure
    duct_mach: float
    duct_area: Area
    louver_pressure: Pressure
    louver_mach: float
    louver_static_temperature: Temperature
    louver_velocity: Speed
    thrust: Force


class Station(NamedTuple):
    """The flow at one place: the fan's stations, and each side of a turbine rotor."""

    mach: float
    velocity: Speed
    total_pressure: Pressure
    static_pressure: Pressure
    total_temperature: Temperature
    static_temperature: Temperature


class Fan(NamedTuple):
    """The fan's stream."""

    mass_flow: MassFlow
    thrust: Force
    stations: tuple[Station, ...]  # 11 rotor inlet, 13 stator exit, 14 duct exit, 15 louver exit
    areas: tuple[Area, ...]  # at the same stations


class Wheel(NamedTuple):
    """The size of the fan rotor and of the turbine on its tip."""

    fan_hub_diameter: Length
    fan_tip_diameter: Length
    hub_diameter: Length
    mean_diameter: Length
    tip_diameter: Length
    blade_height: Length
    blade_speed: Speed


class Losses(NamedTuple):
    """The kinetic-energy loss coefficients of a blade row (eqs. C3, C15)."""

    profile: float
    secondary: float
    shock: float


class Nozzle(NamedTuple):
    """The inlet or interstage stator, and the jet that leaves it."""

    jet: Station
    gamma: float
    enthalpy_drop: Work
    efficiency: float
    reynolds_number: float
    losses: Losses


class Triangle(NamedTuple):
    """The velocities on one side of a rotor. Exit swirl is positive against the rotation."""

    axial_velocity: Speed
    swirl: Speed
    relative_swirl: Speed
    relative_velocity: Speed
    angle: Radians
    relative_angle: Radians
    axial_mach: float
    relative_mach: float
    density: Annotated[float, "lb/ft3"]


class Stage(NamedTuple):
    """A nozzle and its impulse rotor. `gamma`, `efficiency` and `losses` are the rotor's."""

    nozzle: Nozzle
    entering: Triangle
    leaving: Triangle
    exit: Station
    gamma: float
    specific_heat: SpecificHeat
    area: Area
    efficiency: float
    losses: Losses
    specific_work: Work


class Outlet(NamedTuple):
    """Station S as the turbine finds it. What its exit stator does not have is None."""

    state: Station
    pressure_loss: float | None = None  # C27, D60
    reference_loss: float | None = None  # C23
    energy_loss: float | None = None  # C25
    diffusion_factor: float | None = None  # D61


class Seal(NamedTuple):
    """The leak from the first nozzle's exit into the fan."""

    inlet_pressure: Pressure
    exit_pressure: Pressure
    pressure_ratio: float
    expansion_function: float
    mass_flow: MassFlow
    fraction: float


class Message(NamedTuple):
    """A loop that ran out, and the numbers that the original printed before going on."""

    status: Status
    values: tuple[float, ...]


class Turbine(NamedTuple):
    """The turbine that fits a wheel."""

    arrangement: Arrangement
    stages: tuple[Stage, ...]
    outlet: Outlet
    exit_area: Area  # E89, without leakage
    seal: Seal
    specific_work: Work  # without leakage
    ideal_work: Work
    ideal_exit_temperature: Temperature
    efficiency_tt: float  # with leakage
    messages: tuple[Message, ...]


class Performance(NamedTuple):
    """The main figures of a design. With a given efficiency, the last three are None."""

    mass_flow: MassFlow
    thrust: Force
    fan_thrust: Force
    turbine_thrust: Force
    fan_flow: MassFlow
    corrected_fan_flow: MassFlow
    bypass_ratio: float
    augmentation_ratio: float
    fuel_flow: MassFlow
    specific_fuel_consumption: FuelConsumption  # per hour, not per second, if `corrected`
    rpm: RotativeSpeed
    power: Power
    efficiency_tt: float
    pressure_ratio_tt: float
    pressure_ratio_ts: float
    fan_tip_diameter: Length
    turbine_tip_diameter: Length
    blade_height: Length
    blade_speed: Speed
    louver_velocity: Speed
    stator_exit_angle_deg: Degrees | None
    rotor_inlet_relative_mach: float | None
    leakage_fraction: float | None


class Design(NamedTuple):
    """The whole machine at one supply flow. `turbine` is None if its efficiency is given."""

    performance: Performance
    supply: Supply
    exhaust: Exhaust
    fan: Fan
    wheel: Wheel
    turbine: Turbine | None
    turns: int  # of the efficiency loop
    messages: tuple[Message, ...]  # from every turn


class Point(NamedTuple):
    """One exit Mach number: a design for each pass, or the `reason` that there is none."""

    exit_mach: float
    status: Status
    printed: bool
    passes: tuple[Design, ...] = ()
    reason: str = ""

    @property
    def design(self) -> Design | None:
        """The design of the last pass."""
        return self.passes[-1] if self.passes else None


class Scan(NamedTuple):
    """The list of exit Mach numbers, run for one value of each of the other three lists."""

    duct_pressure_ratio: float
    trial_flow: MassFlow
    required_thrust: Force
    points: tuple[Point, ...]
    selection: Selection = "listed"
    refinements: tuple[Point, ...] = ()  # the search's trials beside the best of the list
    chosen: Point | None = None  # where the search ended


@dataclass(frozen=True, slots=True)
class Result:
    """The outcome of a case."""

    case: Case
    scans: tuple[Scan, ...]
    notices: tuple[Notice, ...]
    _earlier_turbines: tuple[Turbine, ...]  # whose numbers print where this case computes none
    # What the original's variables still hold when the next case starts.
    _turbines: tuple[Turbine, ...]  # the last of each arrangement, oldest first
    _first_thrust: float
    _search_is_off: bool

    def __repr__(self) -> str:
        points = sum(len(scan.points) for scan in self.scans)
        return summary(self, scans=len(self.scans), points=points)
