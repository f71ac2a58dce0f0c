"""What `ainley` is asked to analyse: one turbine at any number of speeds."""

from dataclasses import dataclass
from typing import Literal

from turbotools.solver.units import (
    SI,
    US,
    Area,
    Degrees,
    GasConstant,
    Length,
    MassFlow,
    Pressure,
    RotativeSpeed,
    Temperature,
    Units,
    Viscosity,
)

# The flow function is W sqrt(T) / P, and the flow parameter is the report's Q, W sqrt(T) / (A P).
_REPORT = US.with_units(
    temperature="K",
    gas_constant="ft pdl/(lb K)",
    flow_function="lb K^0.5/(s psia)",
    flow_parameter="lb K^0.5/(s lbf)",
)
UNITS = {
    "SI": SI.with_units(flow_function="kg K^0.5 cm2/(s N)", flow_parameter="kg K^0.5/(s N)"),
    "US": US.with_units(flow_function="lb R^0.5/(s psia)", flow_parameter="lb R^0.5/(s lbf)"),
    "UK": Units("UK", _REPORT.labels),
}

LossModel = Literal["ainley_mathieson", "dunham_came", "kacker_okapuu"]


@dataclass(frozen=True, kw_only=True, slots=True)
class Row:
    """One row of blades. Diameters are at inlet and outlet; the section is at mid-height."""

    hub_diameters: tuple[Length, ...]
    tip_diameters: tuple[Length, ...]
    blade_inlet_angle_deg: Degrees
    chord: Length
    pitch: Length
    opening: Length
    max_thickness: Length
    trailing_edge_thickness: Length
    back_radius: Length = 0.0  # 0 for a straight back
    clearance: Length = 0.0
    seals: int = 0  # 0 for a plain tip
    axial_chord: Length | None = None
    measured_throat_area: Area | None = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Run:
    """The points wanted at one speed: those of one list or, with none, the whole speed line."""

    rpm: RotativeSpeed
    mass_flows: tuple[MassFlow, ...] = ()
    pressure_ratios_ts: tuple[float, ...] = ()
    pressure_ratios_tt: tuple[float, ...] = ()


@dataclass(frozen=True, kw_only=True, slots=True)
class Case:
    """One turbine. `rows` holds the stator and the rotor of each stage in turn."""

    units: Literal["SI", "US", "UK"]
    gamma: float
    gas_constant: GasConstant
    inlet_total_pressure: Pressure
    inlet_total_temperature: Temperature
    inlet_angle_deg: Degrees = 0.0
    loss_model: LossModel = "ainley_mathieson"
    reynolds_correction: bool = False
    viscosity: Viscosity | None = None  # None for air, by Sutherland's law
    rows: tuple[Row, ...]
    runs: tuple[Run, ...]
    title: str = ""


def row_name(number: int) -> str:
    """Return what messages call the row of this number, counted from 1: "row 2 (rotor 1)"."""
    return f"row {number} ({'stator' if number % 2 else 'rotor'} {(number + 1) // 2})"
