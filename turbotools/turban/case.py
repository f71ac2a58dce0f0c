"""What TURBAN is asked to design."""

from dataclasses import dataclass, field
from typing import Literal

from turbotools.solver.records import not_given
from turbotools.solver.units import (
    SI,
    US,
    Degrees,
    GasConstant,
    Length,
    MassFlow,
    Power,
    Pressure,
    RotativeSpeed,
    Temperature,
    Viscosity,
)

UNITS = {
    "SI": SI.with_units(power="kW", work="kJ/kg", rotative_speed="rad/s", an_squared="m2 rpm2"),
    "US": US.with_units(an_squared="in2 rpm2"),
}

Diagram = Literal["symmetrical", "zero_exit_swirl", "impulse", "zero_exit_swirl_or_impulse"]


@dataclass(frozen=True, kw_only=True)
class Case:
    """One data set. Give `power` or `pressure_ratio_ts`; docs/reference/turban.md has the units.

    With neither, the case takes the power that the case before it computed, as a deck may.
    """

    units: Literal["SI", "US"]
    inlet_total_pressure: Pressure
    inlet_total_temperature: Temperature = field(default_factory=not_given)
    mass_flow: MassFlow
    rotative_speed: RotativeSpeed
    power: Power | None = None
    pressure_ratio_ts: float | None = None
    gas_constant: GasConstant = field(default_factory=not_given)
    gamma: float = field(default_factory=not_given)
    viscosity: Viscosity = field(default_factory=not_given)
    diameters: Literal["hub", "mean", "tip"]
    inlet_diameter: Length
    exit_diameter: Length
    stator_angle_deg: Degrees  # only a first trial with `hold_radius_ratio`
    exit_radius_ratio: float | None = None  # only a first trial without `hold_radius_ratio`
    hold_radius_ratio: bool = False
    diagram: Diagram
    exit_vanes: bool = False
    loss_coefficient: float
    axial_velocity_ratio_squared: float
    min_stages: int
    max_stages: int
    title: str = ""
    new_page: bool = field(default=True, compare=False)  # layout only; a first case always has one
    fluid: str | None = None  # in place of `gas_constant` and `gamma`, and any missing `viscosity`
    fit_pressure_ratio: float | None = None
    inlet_quality: float | None = None  # in place of `inlet_total_temperature`
    fuel_air_ratio: float = 0.0  # of the fluid "COMBUSTION"
