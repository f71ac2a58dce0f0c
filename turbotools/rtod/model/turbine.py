"""A case's geometry, in the form and the units that the equations use."""

import math
from typing import NamedTuple

from turbotools.rtod.case import Case
from turbotools.rtod.model.constants import CONSTANTS, Constants
from turbotools.solver.gas import Gas, perfect_gas
from turbotools.solver.triangles import blade_speed


class BladeRow(NamedTuple):
    """The rotor's trailing edge at the middle of one sector, in the deck's units."""

    radius: float
    angle_deg: float
    thickness: float
    loss: float  # K
    blockage: float  # BL4


class Annulus(NamedTuple):
    """One exit sector, in m or ft."""

    radius: float
    blade_speed: float
    open_area: float  # A5 (1 - BL4)
    blockage: float
    sin_angle: float
    cos_angle: float
    loss: float


class RadialTurbine(NamedTuple):
    """A case with its lengths in m or ft and its pressure in N/m^2 or lbf/ft^2."""

    case: Case
    constants: Constants
    gas: Gas
    inlet_temperature: float
    inlet_pressure: float
    area_0: float
    area_1: float
    area_2: float
    area_3: float
    radius_3: float
    blade_speed_3: float
    sector_height: float
    annuli: tuple[Annulus, ...]


def turbine_of(case: Case) -> RadialTurbine:
    """Return the turbine of a case. The rotor inlet has no blockage, and CL4 changes no area."""
    constants = CONSTANTS[case.units]
    unit = constants.length

    def ring(radius: float, height: float) -> float:
        return 2 * math.pi * radius * height / unit**2

    height = (case.exit_tip_radius - case.exit_hub_radius) / case.sector_count
    annuli = tuple(
        Annulus(
            radius=row.radius / unit,
            blade_speed=blade_speed(case.rpm, 2 * row.radius / unit),
            open_area=ring(row.radius, height) * (1 - row.blockage),
            blockage=row.blockage,
            sin_angle=math.sin(math.radians(row.angle_deg)),
            cos_angle=math.cos(math.radians(row.angle_deg)),
            loss=row.loss,
        )
        for row in blade_rows(case)
    )
    area_2 = ring(case.stator_exit_radius, case.stator_exit_height)
    return RadialTurbine(
        case=case,
        constants=constants,
        gas=perfect_gas(case.gamma, case.gas_constant, constants.g, constants.J),
        inlet_temperature=case.inlet_total_temperature,
        inlet_pressure=case.inlet_total_pressure * constants.pressure,
        area_0=ring(case.stator_inlet_radius, case.stator_inlet_height),
        area_1=area_2 * (1 - stator_blockage(case)),
        area_2=area_2,
        area_3=ring(case.rotor_inlet_radius, case.rotor_inlet_width),
        radius_3=case.rotor_inlet_radius / unit,
        blade_speed_3=blade_speed(case.rpm, 2 * case.rotor_inlet_radius / unit),
        sector_height=height / unit,
        annuli=annuli,
    )


def stator_blockage(case: Case) -> float:
    """Return BL1."""
    return _blockage(case.vanes, case.vane_thickness, case.stator_exit_radius, case.vane_angle_deg)


def blade_rows(case: Case) -> list[BladeRow]:
    """Return the trailing edge of each sector, hub first. Splitters end before it."""
    count = case.sector_count
    angles, thicknesses = case.blade_angles_deg, case.blade_thicknesses
    if case.interpolate_angles:
        angles = _at_middles(case.hub_blade_angle_deg, case.tip_blade_angle_deg, count)
    if case.interpolate_thicknesses:
        thicknesses = _at_middles(case.hub_blade_thickness, case.tip_blade_thickness, count)
    radii = _at_middles(case.exit_hub_radius, case.exit_tip_radius, count)
    return [
        BladeRow(r, angle, thickness, loss, _blockage(case.full_blades, thickness, r, angle))
        for r, angle, thickness, loss in zip(
            radii, angles, thicknesses, case.rotor_loss_coefficients, strict=True
        )
    ]


def _at_middles(hub: float | None, tip: float | None, count: int) -> tuple[float, ...]:
    assert hub is not None
    assert tip is not None
    return tuple(hub + (tip - hub) * (k + 0.5) / count for k in range(count))


def _blockage(blades: float, thickness: float, radius: float, angle_deg: float) -> float:
    """Return the share of the circumference that the trailing edges take."""
    room = 2 * math.pi * radius * math.cos(math.radians(angle_deg))
    return blades * thickness / room if room else math.inf
