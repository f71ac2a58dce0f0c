"""What RTOD is asked to analyse: one turbine at one speed."""

from dataclasses import dataclass, field
from typing import Literal

from turbotools.solver.records import not_given, reads_older_pickles
from turbotools.solver.units import (
    SI,
    US,
    Degrees,
    GasConstant,
    Length,
    Pressure,
    RotativeSpeed,
    Temperature,
    Viscosity,
)

UNITS = {"US": US, "SI": SI}


@reads_older_pickles
@dataclass(frozen=True, kw_only=True, slots=True)
class Case:
    """One title and group. Tuples run from hub to tip; docs/reference/rtod.md has the units."""

    units: Literal["US", "SI"] = "US"
    inlet_total_temperature: Temperature = field(default_factory=not_given)
    inlet_total_pressure: Pressure
    gamma: float = field(default_factory=not_given)
    gas_constant: GasConstant = field(default_factory=not_given)
    viscosity: Viscosity = field(default_factory=not_given)
    output: Literal["short", "medium", "long"] = "short"

    vanes: float
    stator_clearance_fraction: float = 0.0
    inlet_angle_deg: Degrees
    vane_angle_deg: Degrees
    stator_inlet_radius: Length
    stator_exit_radius: Length
    stator_inlet_height: Length
    stator_exit_height: Length
    vane_thickness: Length
    stator_loss: Literal["pressure_ratio", "energy"] = "pressure_ratio"  # which of the next two
    stator_pressure_ratio: float = 0.98
    stator_energy_loss: float = 0.055
    first_critical_ratio: float
    last_critical_ratio: float
    critical_ratio_step: float

    full_blades: float
    splitters: bool = False
    rpm: RotativeSpeed
    sweep_angle_deg: Degrees = 0.0
    rotor_inlet_radius: Length
    rotor_inlet_width: Length
    exit_hub_radius: Length
    exit_tip_radius: Length
    exit_clearance: Length
    sector_count: int
    interpolate_angles: bool = True  # between hub and tip; if False, give each sector's
    blade_angles_deg: tuple[Degrees, ...] = ()
    hub_blade_angle_deg: Degrees | None = None
    tip_blade_angle_deg: Degrees | None = None
    interpolate_thicknesses: bool = True
    blade_thicknesses: tuple[Length, ...] = ()
    hub_blade_thickness: Length | None = None
    tip_blade_thickness: Length | None = None
    rotor_loss_coefficients: tuple[float, ...]
    negative_incidence_exponent: float = 2.5
    positive_incidence_exponent: float = 1.75
    pressure_step_percent: float = 10.0
    title: str = ""
    # Whether the blades were assumed or matched. A hand-over or a match sets it.
    blade_record: str = field(default="", compare=False)
    fluid: str | None = None  # in place of `gas_constant` and `gamma`, and any missing `viscosity`
    fit_pressure_ratio: float | None = None
    inlet_quality: float | None = None  # in place of `inlet_total_temperature`
    fuel_air_ratio: float = 0.0  # of the fluid "COMBUSTION"
