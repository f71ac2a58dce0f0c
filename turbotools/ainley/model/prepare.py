"""What is worked out once for each row (section 5)."""

import math

from turbotools.ainley.case import (
    BENNER_MODELS,
    KACKER_OKAPUU_MODELS,
    Case,
    LossModel,
    Row,
    coolant_supply,
    flow_ratio,
)
from turbotools.ainley.model import benner, figures, geometry
from turbotools.ainley.model.blades import SCALES, AxialTurbine, Blades, Coolant
from turbotools.ainley.model.figures import Outside
from turbotools.ainley.model.geometry import INLET, OUTLET, cosine_ratio
from turbotools.ainley.model.later_losses import (
    KACKER_OKAPUU_SECONDARY,
    dunham_came_factors,
    kacker_okapuu_constants,
    low_aspect_ratio_factor,
)
from turbotools.ainley.result import LossFactors
from turbotools.solver.gas import perfect_gas
from turbotools.solver.interpolation import clamped


def turbine_of(case: Case) -> AxialTurbine:
    """Return the turbine of a case that has been checked."""
    scales = SCALES[case.units]
    return AxialTurbine(
        case,
        scales,
        perfect_gas(case.gamma, case.gas_constant * scales.gas_constant),
        case.inlet_total_pressure * scales.pressure,
        case.inlet_total_temperature * scales.temperature,
        tuple(blades_of(case, index) for index in range(len(case.rows))),
    )


def blades_of(case: Case, index: int) -> Blades:
    """Return the row of this index, from 0."""
    row, metres = geometry.as_set(case.rows[index], case.opening_factor), SCALES[case.units].length
    model, rotor = case.loss_model, index % 2 == 1
    stage = case.rows[index - rotor : index - rotor + 2]
    outside: Outside = {}
    angles = geometry.outlet_angles(row, outside)
    outlet_deg = angles.zero_clearance_deg
    # A first row that has no incidence makes no use of its stalling incidence.
    can_stall = index > 0 or case.inlet_angle_deg != row.blade_inlet_angle_deg
    factors = _loss_factors(row, outlet_deg, rotor, model, outside, can_stall)
    constants = None
    if model in KACKER_OKAPUU_MODELS:
        constants = kacker_okapuu_constants(row, outlet_deg, rotor, model, outside)
    return Blades(
        angles=angles,
        factors=factors,
        outside=outside,
        kacker_okapuu=constants,
        penetration_depth=benner.penetration_depth(row, outlet_deg)
        if model in BENNER_MODELS
        else None,
        loss_factor=row.loss_factor * case.loss_factor,
        inlet_angle_deg=row.blade_inlet_angle_deg,
        low_mach_angle=math.radians(angles.low_mach_deg),
        sonic_angle=math.radians(angles.sonic_deg),
        inlet_area=geometry.annulus_area(row, INLET) * metres**2,
        outlet_area=angles.annulus_area * metres**2,
        chord=row.chord * metres,
        reference_diameter=sum(map(geometry.mean_diameter, stage)) / 2 * metres,
        part_speed=model == "benner_part_speed",
        coolant=_coolant(case, row, rotor) if row.coolant_fraction else None,
        flow_ratio=flow_ratio(case, index),
    )


def _coolant(case: Case, row: Row, rotor: bool) -> Coolant:
    scales, (temperature, pressure) = SCALES[case.units], coolant_supply(case, row)
    return Coolant(
        fraction=row.coolant_fraction,
        temperature=temperature * scales.temperature,
        pressure=pressure * scales.pressure,
        mach_ratio=row.coolant_mach_ratio,
        behind_throat=row.coolant_behind_throat,
        rotates=rotor,
    )


def _loss_factors(
    row: Row, outlet_deg: float, rotor: bool, model: LossModel, outside: Outside, can_stall: bool
) -> LossFactors:
    pitch_chord = round(row.pitch / row.chord, 12)  # so that round-off cannot take it off a chart
    inlet_deg = row.blade_inlet_angle_deg
    impulse_share = -inlet_deg / outlet_deg
    nozzle = figures.profile_loss("4a", outlet_deg, pitch_chord, outside)
    impulse = figures.profile_loss("4b", outlet_deg, pitch_chord, outside if inlet_deg else {})
    # Kacker and Okapuu keep the sign, for blades whose inlet angle is negative.
    blend = impulse_share * (abs(impulse_share) if model in KACKER_OKAPUU_MODELS else impulse_share)
    thickness = clamped(row.max_thickness / row.chord, 0.15, 0.25)
    profile = (nozzle + blend * (impulse - nozzle)) * math.pow(thickness / 0.2, impulse_share)
    area_parameter = edge = None
    if model == "ainley_mathieson":
        area_parameter = _area_parameter(row, outlet_deg)
        secondary = figures.secondary_factor(area_parameter, outside)
        clearance = (0.25 if row.seals else 0.5) * row.clearance / geometry.height(row)  # eq. 6
    else:
        secondary, clearance = dunham_came_factors(row, outlet_deg)
    if model == "kacker_okapuu":
        secondary *= KACKER_OKAPUU_SECONDARY * low_aspect_ratio_factor(
            geometry.height(row) / row.chord
        )
    elif model in BENNER_MODELS:
        secondary = benner.secondary_loss(row, outlet_deg)
    if model in KACKER_OKAPUU_MODELS:
        clearance = 0.0 if rotor and not row.seals else clearance  # see `efficiency_debit`
    else:
        edge = figures.trailing_edge_factor(row.trailing_edge_thickness / row.pitch, outside)
    stall = figures.stalling_incidence(
        inlet_deg, outlet_deg, pitch_chord, outside if can_stall else {}
    )
    return LossFactors(
        nozzle, impulse, max(profile, 0.0), stall, area_parameter, secondary, clearance, edge
    )


def _area_parameter(row: Row, outlet_deg: float) -> float:
    """Return (A2/A1)^2 / (1 + ID/OD) of equation 6. A1 is normal to the blade, not to the gas."""
    flare = geometry.annulus_area(row, OUTLET) / geometry.annulus_area(row, INLET)
    return (flare * cosine_ratio(row, outlet_deg)) ** 2 / (1 + geometry.hub_tip_ratio(row))
