"""What `ainley` is asked to analyse: one turbine at any number of speeds."""

from dataclasses import dataclass, field, replace
from typing import Literal

from turbotools.solver.records import not_given, reads_older_pickles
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

LossModel = Literal[
    "ainley_mathieson", "dunham_came", "kacker_okapuu", "benner", "benner_part_speed"
]
BENNER_MODELS = ("benner", "benner_part_speed")
# Benner's model is Kacker and Okapuu's with other end-wall losses. All need the axial chord.
KACKER_OKAPUU_MODELS = ("kacker_okapuu", *BENNER_MODELS)


@reads_older_pickles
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
    leakage_fraction: float | None = None  # w/W of a complex shroud; None for a simple one
    reset_deg: Degrees = 0.0  # the blades are turned by this much; positive closes the row
    coolant_fraction: float = 0.0  # over the turbine's inlet flow
    coolant_temperature: Temperature | None = None  # None for that of the turbine's inlet
    coolant_pressure: Pressure | None = None  # likewise
    coolant_mach_ratio: float = 0.9  # its streamwise Mach number at the outlet over the gas's
    coolant_behind_throat: float = 0.0  # the share of it that enters there


@dataclass(frozen=True, kw_only=True, slots=True)
class Run:
    """The points wanted at one speed: those of one list or, with none, the whole speed line."""

    rpm: RotativeSpeed
    mass_flows: tuple[MassFlow, ...] = ()
    pressure_ratios_ts: tuple[float, ...] = ()
    pressure_ratios_tt: tuple[float, ...] = ()


@reads_older_pickles
@dataclass(frozen=True, kw_only=True, slots=True)
class Case:
    """One turbine. `rows` holds the stator and the rotor of each stage in turn."""

    units: Literal["SI", "US", "UK"]
    gamma: float = field(default_factory=not_given)
    gas_constant: GasConstant = field(default_factory=not_given)
    inlet_total_pressure: Pressure
    inlet_total_temperature: Temperature = field(default_factory=not_given)
    inlet_angle_deg: Degrees = 0.0
    loss_model: LossModel = "ainley_mathieson"
    reynolds_correction: bool = False
    viscosity: Viscosity | None = None  # None for air, by Sutherland's law
    rows: tuple[Row, ...]
    runs: tuple[Run, ...]
    title: str = ""
    loss_factor: float = 1.0  # on every row, times the row's own
    opening_factor: float = 1.0  # likewise
    # Whether the blades were assumed or matched. A hand-over or a match sets it.
    blade_record: str = field(default="", compare=False)
    fluid: str | None = None  # in place of `gas_constant` and `gamma`, and any missing `viscosity`
    fit_pressure_ratio: float | None = None
    inlet_quality: float | None = None  # in place of `inlet_total_temperature`
    fuel_air_ratio: float = 0.0  # of the fluid "COMBUSTION"


def is_cooled(case: Case) -> bool:
    """Tell whether any row has coolant."""
    return any(row.coolant_fraction for row in case.rows)


def flow_ratio(case: Case, index: int) -> float:
    """Return the flow behind the row of this index, from 0, over the turbine's inlet flow."""
    return 1 + sum(row.coolant_fraction for row in case.rows[: index + 1])


def coolant_supply(case: Case, row: Row) -> tuple[float, float]:
    """Return the total temperature and the pressure of a row's coolant, with their defaults."""
    return (
        row.coolant_temperature or case.inlet_total_temperature,
        row.coolant_pressure or case.inlet_total_pressure,
    )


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
