"""The rows and the turbine, as the flow calculation needs them."""

from typing import NamedTuple

from turbotools.ainley.case import UNITS, Case
from turbotools.ainley.model.figures import Outside
from turbotools.ainley.result import LossFactors, OutletAngles
from turbotools.solver.gas import Gas
from turbotools.solver.properties import air_viscosity

LOW_MACH = 0.5  # up to here the outlet angle is constant


class Scales(NamedTuple):
    """Multiply a deck's value by its scale to have it in metres, kilograms, seconds and kelvin."""

    length: float
    pressure: float
    temperature: float
    mass_flow: float
    gas_constant: float
    viscosity: float
    speed: float
    work: float
    power: float
    torque: float


SCALES = {
    name: Scales(*(units.in_si(quantity) for quantity in Scales._fields))
    for name, units in UNITS.items()
}


class KackerOkapuu(NamedTuple):
    """The constants of a row that only this loss model and Benner's have."""

    hub_tip: float
    hub_mach_ratio: float
    secondary_relief: float  # (bx/h)^2 in Ks; 0 for Benner's secondary loss, which has no Ks
    edge_energy_loss: float
    efficiency_debit: float  # the share of the stage's work that a plain rotor tip loses


class Coolant(NamedTuple):
    """A row's coolant, in SI units."""

    fraction: float  # y, over the turbine's inlet flow
    temperature: float
    pressure: float
    mach_ratio: float  # phi
    behind_throat: float  # b
    rotates: bool  # it is a rotor's


class Blades(NamedTuple):
    """One row. `angles` and `factors` are as reported; the rest is in SI units and radians."""

    angles: OutletAngles
    factors: LossFactors
    outside: Outside  # the charts that its geometry lies beyond
    kacker_okapuu: KackerOkapuu | None
    penetration_depth: float | None  # z over the height; None unless the losses are Benner's
    loss_factor: float  # the row's YFAC times the turbine's
    inlet_angle_deg: float  # beta1
    low_mach_angle: float
    sonic_angle: float
    inlet_area: float
    outlet_area: float
    chord: float
    reference_diameter: float  # of its stage (figure 2)
    part_speed: bool  # the losses are those of ILOSS=5
    coolant: Coolant | None
    flow_ratio: float  # m: the flow behind the row over the turbine's inlet flow

    @property
    def free_span(self) -> float:
        """The share of the span over which the blade section's losses count: Benner's 1 - z."""
        return 1 - (self.penetration_depth or 0.0)

    def outlet_angle(self, mach: float) -> float:
        """Return the gas outlet angle of the unchoked row (section 5.1).

        From Mach 0.5 to 1 the report sketches an S-curve. This quintic follows the sketch as lines
        16 and 43 of figure 16 show it.
        """
        if mach <= LOW_MACH:
            return self.low_mach_angle
        t = 2 * mach - 1 if mach < 1 else 1.0
        weight = t * t * t * (10 + t * (6 * t - 15))
        return self.low_mach_angle + weight * (self.sonic_angle - self.low_mach_angle)


class AxialTurbine(NamedTuple):
    """A case in SI units."""

    case: Case
    scales: Scales
    gas: Gas
    inlet_pressure: float
    inlet_temperature: float
    rows: tuple[Blades, ...]

    def viscosity(self, static_temperature: float) -> float:
        """Return the deck's viscosity, or that of air."""
        given = self.case.viscosity
        return given * self.scales.viscosity if given else air_viscosity(static_temperature)
