"""Mixing and coolant ahead of a row, and the loss that cooling adds (eqs. 1 to 3, 8 to 10)."""

import math
from collections.abc import Sequence
from dataclasses import replace

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import Gas, isentropic_pressure_ratio
from turbotools.solver.properties import specific_heat
from turbotools.td2.case import WITH_COOLANT_TEMPERATURE, Case, Row, Spool, Stage
from turbotools.td2.model.constants import G, J
from turbotools.td2.model.radial import mass_average
from turbotools.td2.result import Mixed, RowFlow, SpoolResult, Station

# The coolant algorithm of NASA TM-81453, as OpenMDAO's pyCycle states it.
_MARGIN = 150.0  # deg R, on the gas temperature
_ROTOR_TEMPERATURE_RATIO = 0.92  # relative over absolute total temperature
_FIRST_PATTERN_FACTOR, _LATER_PATTERN_FACTOR = 0.30, 0.13
_AIRFOIL_FLOW = 0.022
_WHOLE_ROW_OVER_AIRFOILS = 4 / 3

# Fitted, with the form of T9, to the two values of K in Table IV. The original rule is unknown.
_FITTED_COOLING_LOSS_SCALE = 1.1675


def coolant_flow(case: Case, spool: Spool, index: int, inlet: Station) -> float:
    """Return the coolant of the spool's row of this index, in lb/s."""
    row = spool.rows[index]
    if case.cooling != "computed_flow":
        return 0.0 if case.cooling == "none" else row.coolant_fraction * case.mass_flow
    gas = mass_average([line.total_temperature for line in inlet.streamlines])
    if index % 2:
        hot, metal = _ROTOR_TEMPERATURE_RATIO * gas + _MARGIN, spool.blade_temperature
    else:
        hot, metal = gas + _MARGIN, spool.vane_temperature
    pattern = _LATER_PATTERN_FACTOR if index else _FIRST_PATTERN_FACTOR
    fraction = needed_coolant(hot, metal, row.coolant_temperature, pattern)
    return spool.coolant_factor * fraction * inlet.mass_flow


def needed_coolant(gas: float, metal: float, coolant: float, pattern_factor: float) -> float:
    """Return coolant over row-inlet flow for FACTOR = 1, from three temperatures (T8)."""
    if gas <= metal:
        return 0.0
    effectiveness = ((gas - metal) / (gas - coolant) + pattern_factor) / (1 + pattern_factor)
    airfoils = _AIRFOIL_FLOW * math.pow(effectiveness / (1 - effectiveness), 1.25)
    return _WHOLE_ROW_OVER_AIRFOILS * airfoils


def diluted(fuel_air_ratio: float, coolant_ratio: float) -> float:
    """Return the fuel-air ratio after this coolant per pound of gas has joined (eq. 3)."""
    return fuel_air_ratio / (1 + coolant_ratio * (1 + fuel_air_ratio))


def mixed_across(values: Sequence[float], coefficients: Sequence[float]) -> list[float]:
    """Pool a share of each streamline's value, which keeps the mass average (T7)."""
    pairs = list(zip(values, coefficients, strict=True))
    if not any(coefficients):
        return list(values)
    pool = mass_average([value * share for value, share in pairs]) / mass_average(coefficients)
    return [value + share * (pool - value) for value, share in pairs]


def entering_flow(
    case: Case, spool: Spool, row: Row, inlet: Station, gas: Gas, coolant: float
) -> tuple[Mixed, ...]:
    """Return the totals that enter a row. Coolant changes neither velocity nor total pressure."""
    pressures = [line.total_pressure for line in inlet.streamlines]
    temperatures = [line.total_temperature for line in inlet.streamlines]
    if case.mixing:
        pressures = mixed_across(pressures, row.mixing_coefficients)
        temperatures = mixed_across(temperatures, row.mixing_coefficients)
    if coolant and case.cooling in WITH_COOLANT_TEMPERATURE:
        temperatures = [_cooled(spool, row, inlet, coolant, hot) for hot in temperatures]
    mixed = []
    for line, pressure, temperature in zip(inlet.streamlines, pressures, temperatures, strict=True):
        relative = temperature + line.relative_total_temperature - line.total_temperature
        ratio = isentropic_pressure_ratio(gas, relative / temperature)
        mixed.append(Mixed(pressure, temperature, pressure * ratio, relative))
    return tuple(mixed)


def with_cooling_loss(spool: Spool, first: SpoolResult) -> Spool:
    """Return a spool with its loss factors raised by eq. 10, given its first solution."""
    stages = []
    for index, stage in enumerate(spool.stages):
        flows = first.rows[2 * index], first.rows[2 * index + 1]
        factors = _loss_factors(stage, *flows, first.stages[index].performance.specific_work)
        stator, rotor = (
            replace(row, losses=tuple(loss * factor for loss in row.losses))
            for row, factor in zip((stage.stator, stage.rotor), factors, strict=True)
        )
        stages.append(replace(stage, stator=stator, rotor=rotor))
    return replace(spool, stages=tuple(stages))


def _cooled(spool: Spool, row: Row, inlet: Station, coolant: float, hot: float) -> float:
    """Return eq. 2. Each cp is taken half way to the mixed temperature of eq. 1."""
    cold, flow = row.coolant_temperature, inlet.mass_flow
    rough = (flow * hot + coolant * cold) / (flow + coolant)
    computed = specific_heat((hot + rough) / 2, inlet.fuel_air_ratio)
    gas_heat = flow * (inlet.specific_heat if spool.specific_heats else computed)
    coolant_heat = coolant * specific_heat((cold + rough) / 2)
    return (gas_heat * hot + coolant_heat * cold) / (gas_heat + coolant_heat)


def _loss_factors(
    stage: Stage, stator: RowFlow, rotor: RowFlow, work: float
) -> tuple[float, float]:
    """Return 1 + y K and 1 + 2 y K (eq. 10), with K by the fitted rule T9.

    The manual's y is over the stage's inlet flow, but Table IV's is over each row's own.
    """
    inlet_flow = stator.exit.mass_flow - stator.coolant_flow
    stator_share = stator.coolant_flow / inlet_flow
    rotor_share = 2 * rotor.coolant_flow / stator.exit.mass_flow
    penalty = (  # eq. 9
        stator.coolant_flow * stage.stator.specific_loss
        + rotor.coolant_flow * stage.rotor.specific_loss
    ) / inlet_flow
    if penalty >= 1:
        raise Impossible("the specific losses DELE leave a stage no efficiency")
    middle = len(stator.mixed) // 2
    first, second = stator.exit.streamlines[middle], rotor.exit.streamlines[middle]
    lost = (
        stator_share * first.loss_coefficient * first.velocity**2
        + rotor_share * second.loss_coefficient * second.relative_velocity**2
    )
    wanted = penalty / (1 - penalty) * 2 * G * J * work
    k = _FITTED_COOLING_LOSS_SCALE * wanted / lost if lost else 0.0
    return 1 + stator_share * k, 1 + rotor_share * k
