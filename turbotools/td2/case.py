"""What TD2-2 is asked to design. Units are US customary; docs/reference/td2.md lists them."""

from dataclasses import dataclass, field, fields, replace
from typing import Annotated, Any, Literal

from turbotools.solver.records import not_given, reads_older_pickles
from turbotools.solver.units import (
    Degrees,
    GasConstant,
    Length,
    MassFlow,
    Power,
    Pressure,
    RotativeSpeed,
    SpecificHeat,
    Speed,
    Temperature,
    Viscosity,
)

Curvature = Annotated[float, "1/in"]
Gradient = Annotated[float, "1/s"]

Losses = Literal["given", "correlation", "factored_correlation"]
# In the order of ICOOL. Each names the last thing that it adds to the one before.
Cooling = Literal["none", "flow", "temperature", "pressure", "loss", "computed_flow"]
StatorExit = Literal["gradient", "subsonic_angle", "supersonic_angle"]
RotorExit = Literal["uniform_work", "gradient"]
ReynoldsRule = Literal["manual", "later"]

WITH_GIVEN_COOLANT_FLOW = ("flow", "temperature", "pressure", "loss")
WITH_COOLANT_TEMPERATURE = ("temperature", "pressure", "loss", "computed_flow")
WITH_COOLANT_PRESSURE = ("pressure", "loss", "computed_flow")
WITH_COOLING_LOSS = ("loss", "computed_flow")

# a1 to a8 of eq. 14, then the highest loss coefficient, as Table IV echoes them.
LOSS_CONSTANTS = (0.057, 0.0, 0.0, 1.0, 1.5, 0.057, 0.0, 0.0, 2.0)


@dataclass(frozen=True, kw_only=True, slots=True)
class Row:
    """A blade row. Each table that the options use has a value for each of `radii`."""

    radii: tuple[Length, ...] = (0.0,)  # a table of one value is a constant
    angles_deg: tuple[Degrees, ...] = ()
    meridional_gradients: tuple[Gradient, ...] = ()
    losses: tuple[float, ...] = ()  # coefficients, or factors on the correlation
    mixing_coefficients: tuple[float, ...] = ()  # one for each streamline
    coolant_fraction: float = 0.0  # of the turbine's inlet flow
    coolant_temperature: Temperature = 0.0
    coolant_pressure: Pressure = 0.0
    specific_loss: float = 0.0


@dataclass(frozen=True, kw_only=True, slots=True)
class Stage:
    """A stator and a rotor, and what is specified behind each."""

    power_fraction: float
    stator: Row
    rotor: Row = Row()
    stator_exit: StatorExit = "subsonic_angle"
    mean_whirl: Speed = 0.0  # behind a stator whose gradient is specified
    rotor_exit: RotorExit = "uniform_work"


@dataclass(frozen=True, kw_only=True, slots=True)
class Slopes:
    """The streamlines' inclination and curvature against radius, at one design station."""

    slope_radii: tuple[Length, ...]
    slopes_deg: tuple[Degrees, ...]
    curvatures: tuple[Curvature, ...]


@dataclass(frozen=True, kw_only=True, slots=True)
class Spool:
    """One &NAM2 group. It has a design station at its inlet and behind each row.

    The annulus has one more station at each end, unless the case has `given_slopes`.
    """

    rpm: RotativeSpeed
    power: Power
    stages: tuple[Stage, ...]
    hub_radii: tuple[Length, ...]
    casing_radii: tuple[Length, ...]
    axial_positions: tuple[Length, ...] = ()
    slopes: tuple[Slopes, ...] = ()
    specific_heats: tuple[SpecificHeat, ...] = ()  # at the design stations; none: Table I
    viscosity: Viscosity = 0.0
    loss_constants: tuple[float, ...] = LOSS_CONSTANTS
    coolant_factor: float = 0.0
    vane_temperature: Temperature = 0.0
    blade_temperature: Temperature = 0.0

    @property
    def rows(self) -> tuple[Row, ...]:
        """The blade rows in the order of the flow."""
        return tuple(row for stage in self.stages for row in (stage.stator, stage.rotor))


@reads_older_pickles
@dataclass(frozen=True, kw_only=True, slots=True)
class Case:
    """One turbine. A single spool may have `later_sets`: variants, each solved from the inlet."""

    gas_constant: GasConstant = field(default_factory=not_given)
    mass_flow: MassFlow
    fuel_air_ratio: float = 0.0
    inlet_radii: tuple[Length, ...] = (0.0,)
    inlet_total_temperatures: tuple[Temperature, ...] = field(default_factory=tuple)
    inlet_total_pressures: tuple[Pressure, ...]
    inlet_angles_deg: tuple[Degrees, ...] = (0.0,)
    streamline_count: int
    spools: tuple[Spool, ...]
    later_sets: tuple[Spool, ...] = ()
    loss_model: Losses = "correlation"
    cooling: Cooling = "none"
    mixing: bool = False
    given_slopes: bool = False
    keep_passes: bool = False
    keep_trials: bool = False
    title: str = ""
    reynolds_rule: ReynoldsRule = "manual"
    tight_convergence: bool = False  # otherwise the passes stop where the original's did
    _unset: tuple[str, ...] = ()  # array elements that a deck needed and left at zero
    fluid: str | None = None  # in place of `gas_constant` and the spools' `specific_heats`
    fit_pressure_ratio: float | None = None
    inlet_quality: float | None = None  # in place of `inlet_total_temperatures`

    def __eq__(self, other: object) -> bool:
        """Cases are equal if they agree in all that their options use: a deck holds no more."""
        if not isinstance(other, Case):
            return NotImplemented
        return _used_values(self) == _used_values(other)

    def __hash__(self) -> int:
        return hash(_used_values(self))


def _used_values(case: Case) -> tuple[Any, ...]:
    """Return what two equal cases have in common."""
    used = without_unused(case)
    return tuple(getattr(used, each.name) for each in fields(used) if each.compare)


def without_unused(case: Case) -> Case:
    """Return the case with each table and coolant value that is not used taken out."""
    return replace(
        case,
        spools=tuple(_used_spool(case, spool) for spool in case.spools),
        later_sets=tuple(_used_spool(case, spool) for spool in case.later_sets),
        _unset=(),
    )


def _used_spool(case: Case, spool: Spool) -> Spool:
    return replace(
        spool,
        stages=tuple(_used_stage(case, stage) for stage in spool.stages),
        axial_positions=() if case.given_slopes else spool.axial_positions,
        slopes=spool.slopes if case.given_slopes else (),
    )


def _used_stage(case: Case, stage: Stage) -> Stage:
    by_angle = stage.stator_exit != "gradient"
    return replace(
        stage,
        stator=_used_row(case, stage.stator, by_angle=by_angle, by_gradient=not by_angle),
        rotor=_used_row(
            case, stage.rotor, by_angle=False, by_gradient=stage.rotor_exit == "gradient"
        ),
        mean_whirl=0.0 if by_angle else stage.mean_whirl,
    )


def _used_row(case: Case, row: Row, *, by_angle: bool, by_gradient: bool) -> Row:
    has_losses, cooling = case.loss_model != "correlation", case.cooling
    return replace(
        row,
        radii=row.radii if by_angle or by_gradient or has_losses else (),
        angles_deg=row.angles_deg if by_angle else (),
        meridional_gradients=row.meridional_gradients if by_gradient else (),
        losses=row.losses if has_losses else (),
        mixing_coefficients=row.mixing_coefficients if case.mixing else (),
        coolant_fraction=row.coolant_fraction if cooling in WITH_GIVEN_COOLANT_FLOW else 0.0,
        coolant_temperature=row.coolant_temperature if cooling in WITH_COOLANT_TEMPERATURE else 0.0,
        coolant_pressure=row.coolant_pressure if cooling in WITH_COOLANT_PRESSURE else 0.0,
        specific_loss=row.specific_loss if cooling in WITH_COOLING_LOSS else 0.0,
    )
