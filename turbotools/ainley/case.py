"""What `ainley` is asked to analyse: one turbine at any number of speeds."""

from dataclasses import dataclass, replace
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

LossModel = Literal["ainley_mathieson", "dunham_came", "kacker_okapuu", "benner"]
# Benner's model is Kacker and Okapuu's with other end-wall losses. Both need the axial chord.
KACKER_OKAPUU_MODELS = ("kacker_okapuu", "benner")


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
    displacement_thickness_ratio: float = 0.01  # of one end wall's inlet layer, over the height
    loss_factor: float = 1.0
    opening_factor: float = 1.0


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
    loss_factor: float = 1.0  # on every row, times the row's own
    opening_factor: float = 1.0  # likewise


def with_opening_factors(row: Row, turbine_factor: float) -> Row:
    """Return the row with its own OFAC and the turbine's applied to its opening and throat."""
    factor, throat = row.opening_factor * turbine_factor, row.measured_throat_area
    return replace(
        row,
        opening=row.opening * factor,
        measured_throat_area=None if throat is None else throat * factor,
        opening_factor=1.0,
    )


def row_name(number: int) -> str:
    """Return what messages call the row of this number, counted from 1: "row 2 (rotor 1)"."""
    return f"row {number} ({'stator' if number % 2 else 'rotor'} {(number + 1) // 2})"
