"""What the tip-turbine fan program is asked to design."""

from dataclasses import dataclass
from typing import Annotated, Literal

from turbotools.solver.units import (
    US,
    Degrees,
    Force,
    GasConstant,
    Length,
    MassFlow,
    Pressure,
    Speed,
    Temperature,
    Work,
)

FuelConsumption = Annotated[float, "fuel_consumption"]
LISTED_UNITS = US.with_units(fuel_consumption="lb/(lbf s)")
CORRECTED_UNITS = US.with_units(fuel_consumption="lb/(lbf h)")

Arrangement = Literal["impulse", "statorless", "two_stage", "diffusing"]

FULL_ADMISSION_DEG = 359.99


@dataclass(frozen=True, kw_only=True, slots=True)
class Case:
    """One case, in US units. docs/reference/tipfan.md explains each field.

    The flags are whole numbers, not truth values, because the printout echoes them as punched.
    """

    arrangement: Arrangement
    hold_efficiency: int = 0
    thrust_match: int = 2
    print_all: int = 1
    reference_point: int = 0
    weight_flag: int = 0
    plot_flag: int = 0

    thrusts: tuple[Force, ...] = (0.0,)
    duct_pressure_ratios: tuple[float, ...]
    trial_flows: tuple[MassFlow, ...]
    second_trial_flow: MassFlow = 0.0
    exit_machs: tuple[float, ...]

    ambient_pressure: Pressure
    ambient_temperature: Temperature
    supply_pressure: Pressure
    supply_temperature: Temperature
    supply_fuel_ratio: float = 0.0
    duct_temperature_loss: Temperature = 0.0
    duct_mach: float
    burners: int = 1
    burner_mach: float
    burner_efficiency: float
    burner_pressure_loss: float
    heating_value: Work = 18630.0
    fuel_enthalpy: Work = 0.0
    scroll_arms: int
    scroll_mach: float
    scroll_loss: float = 0.6

    inlet_total_temperature: Temperature
    turbine_efficiency: float = 0.8
    nozzle_efficiency: float = 0.95
    axial_mach_ratio: float = 1.0
    nozzle_profile_loss: float = 0.03
    nozzle_secondary_factor: float = 0.75
    rotor_secondary_factor: float = 0.4
    rotor_shock_factor: float = 0.0225
    seal_exponent: float = 2.3
    carrier_height: Length
    admission_arc_deg: Degrees = 360.0
    solidity: float = 0.0
    aspect_ratio: float = 0.0
    windage_factor: float = 1.4
    work_split_factor: float = 0.9
    second_stage_radius_ratio: float = 1.0
    interstage_profile_loss: float = 0.04
    interstage_leakage: float = 0.0
    interstage_gamma: float = 0.0
    exit_duct_length_ratio: float = 0.0

    fan_pressure_ratio: float
    fan_efficiency: float
    fan_tip_speed: Speed
    fan_inlet_mach: float
    fan_radius_ratio: float
    fan_inlet_loss: float
    fan_mach_factor: float
    fan_duct_pressure_ratio: float
    air_gas_constant: GasConstant = 53.35
    louver_loss: float
    thrust_coefficient: float

    corrected: bool = False  # follow the report's equations where its listing has bugs
    title: str = ""
    headed: bool = True  # False: it has no flag card, and goes on under those of the case before

    @property
    def designs_turbine(self) -> bool:
        """Whether the turbine's efficiency is worked out, not given."""
        return self.hold_efficiency <= 0

    @property
    def partial_admission(self) -> bool:
        """Whether gas is admitted over less than the whole circle."""
        return self.admission_arc_deg < FULL_ADMISSION_DEG

    @property
    def duct_exit_temperature(self) -> float:
        """The temperature ahead of the burner, deg R (eq. B2)."""
        return self.supply_temperature - self.duct_temperature_loss

    @property
    def burner_temperature_rise(self) -> float:
        """T4 less T2, deg R. It is exactly 0 where the two differ only by round-off."""
        return round(self.inlet_total_temperature - self.duct_exit_temperature, 9)
