"""What is worked out once for each row (section 5), and the turbine as the flow needs it."""

import math
from typing import NamedTuple

from turbotools.ainley.case import Case, LossModel, Row
from turbotools.ainley.model import figures, geometry
from turbotools.ainley.model.figures import Outside
from turbotools.ainley.model.geometry import INLET, OUTLET
from turbotools.ainley.model.scales import SCALES, Scales
from turbotools.ainley.result import LossFactors, OutletAngles
from turbotools.solver.curves import clamped
from turbotools.solver.gas import Gas, perfect_gas
from turbotools.solver.properties import air_viscosity

LOW_MACH = 0.5  # up to here the outlet angle is constant


class KackerOkapuu(NamedTuple):
    """The constants of a row that only this loss model has."""

    hub_tip: float
    hub_mach_ratio: float
    axial_chord_height: float
    edge_energy_loss: float
    efficiency_debit: float  # the share of the stage's work that a plain rotor tip loses


class Blades(NamedTuple):
    """One row. `angles` and `factors` are as reported; the rest is in SI units and radians."""

    angles: OutletAngles
    factors: LossFactors
    outside: Outside  # the charts that its geometry lies beyond
    kacker_okapuu: KackerOkapuu | None
    inlet_angle_deg: float  # beta1
    low_mach_angle: float
    sonic_angle: float
    inlet_area: float
    outlet_area: float
    chord: float
    reference_diameter: float  # of its stage (figure 2)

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


class Turbine(NamedTuple):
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


def turbine_of(case: Case) -> Turbine:
    """Return the turbine of a case that has been checked."""
    scales = SCALES[case.units]
    return Turbine(
        case,
        scales,
        perfect_gas(case.gamma, case.gas_constant * scales.gas_constant),
        case.inlet_total_pressure * scales.pressure,
        case.inlet_total_temperature * scales.temperature,
        tuple(_blades(case, index, scales.length) for index in range(len(case.rows))),
    )


def _blades(case: Case, index: int, metres: float) -> Blades:
    row, rotor = case.rows[index], index % 2 == 1
    stage = case.rows[index - rotor : index - rotor + 2]
    outside: Outside = {}
    angles = geometry.outlet_angles(row, outside)
    outlet_deg = angles.zero_clearance_deg
    factors = _loss_factors(row, outlet_deg, rotor, case.loss_model, outside)
    if index == 0 and case.inlet_angle_deg == row.blade_inlet_angle_deg:
        # Without incidence the stalling incidence has no effect.
        outside = {name: at for name, at in outside.items() if not name.startswith("figure 7")}
    later = case.loss_model == "kacker_okapuu"
    return Blades(
        angles=angles,
        factors=factors,
        outside=outside,
        kacker_okapuu=_kacker_okapuu(row, outlet_deg, rotor, outside) if later else None,
        inlet_angle_deg=row.blade_inlet_angle_deg,
        low_mach_angle=math.radians(angles.low_mach_deg),
        sonic_angle=math.radians(angles.sonic_deg),
        inlet_area=geometry.annulus_area(row, INLET) * metres**2,
        outlet_area=angles.annulus_area * metres**2,
        chord=row.chord * metres,
        reference_diameter=sum(map(geometry.mean_diameter, stage)) / 2 * metres,
    )


def _loss_factors(
    row: Row, outlet_deg: float, rotor: bool, model: LossModel, outside: Outside
) -> LossFactors:
    pitch_chord = round(row.pitch / row.chord, 12)  # so that round-off cannot take it off a chart
    inlet_deg = row.blade_inlet_angle_deg
    impulse_share = -inlet_deg / outlet_deg
    nozzle = figures.profile_loss("4a", outlet_deg, pitch_chord, outside)
    impulse = figures.profile_loss("4b", outlet_deg, pitch_chord, outside if inlet_deg else {})
    # Kacker and Okapuu keep the sign, for blades whose inlet angle is negative.
    blend = impulse_share * (abs(impulse_share) if model == "kacker_okapuu" else impulse_share)
    thickness = clamped(row.max_thickness / row.chord, 0.15, 0.25)
    profile = (nozzle + blend * (impulse - nozzle)) * math.pow(thickness / 0.2, impulse_share)
    area_parameter = edge = None
    if model == "ainley_mathieson":
        area_parameter = _area_parameter(row, outlet_deg)
        secondary = figures.secondary_factor(area_parameter, outside)
        clearance = (0.25 if row.seals else 0.5) * row.clearance / geometry.height(row)  # eq. 6
    else:
        secondary, clearance = _dunham_came_factors(row, outlet_deg)
    if model == "kacker_okapuu":
        secondary *= 1.2 * _low_aspect_ratio_factor(geometry.height(row) / row.chord)
        clearance = 0.0 if rotor and not row.seals else clearance  # see `efficiency_debit`
    else:
        edge = figures.trailing_edge_factor(row.trailing_edge_thickness / row.pitch, outside)
    stall = figures.stalling_incidence(inlet_deg, outlet_deg, pitch_chord, outside)
    return LossFactors(
        nozzle, impulse, max(profile, 0.0), stall, area_parameter, secondary, clearance, edge
    )


def _cosine_ratio(row: Row, outlet_deg: float) -> float:
    """Return cos(alpha2) / cos(beta1)."""
    return math.cos(math.radians(outlet_deg)) / math.cos(math.radians(row.blade_inlet_angle_deg))


def _area_parameter(row: Row, outlet_deg: float) -> float:
    """Return (A2/A1)^2 / (1 + ID/OD) of equation 6. A1 is normal to the blade, not to the gas."""
    flare = geometry.annulus_area(row, OUTLET) / geometry.annulus_area(row, INLET)
    return (flare * _cosine_ratio(row, outlet_deg)) ** 2 / (1 + geometry.hub_tip_ratio(row))


def _dunham_came_factors(row: Row, outlet_deg: float) -> tuple[float, float]:
    """Return what Dunham and Came (1970) put in place of lambda and of B k/h in equation 6."""
    chord_height = row.chord / geometry.height(row)
    gap = row.clearance / math.pow(max(row.seals, 1), 0.42)
    clearance = (0.37 if row.seals else 0.47) * chord_height * math.pow(gap / row.chord, 0.78)
    return 0.0334 * chord_height * _cosine_ratio(row, outlet_deg), clearance


def _low_aspect_ratio_factor(height_chord: float) -> float:
    """Return Kacker and Okapuu's relief of the secondary loss of short blades."""
    return 1 - 0.25 * math.sqrt(max(2 - height_chord, 0))


def _kacker_okapuu(row: Row, outlet_deg: float, rotor: bool, outside: Outside) -> KackerOkapuu:
    hub_tip, height = geometry.hub_tip_ratio(row), geometry.height(row)
    impulse_share = -row.blade_inlet_angle_deg / outlet_deg
    edge_opening = row.trailing_edge_thickness / row.opening
    tip_mean = 2 / (1 + hub_tip)
    debit = 0.93 * row.clearance / (height * math.cos(math.radians(outlet_deg))) * tip_mean
    return KackerOkapuu(
        hub_tip,
        figures.hub_mach_ratio(hub_tip, rotor, outside),
        (row.axial_chord or 0.0) / height,
        figures.trailing_edge_energy_loss(
            edge_opening, impulse_share * abs(impulse_share), outside
        ),
        debit if rotor and not row.seals else 0.0,
    )
