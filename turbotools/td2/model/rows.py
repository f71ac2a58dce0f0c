"""Setting up the turbine inlet and the exit of each blade row as a station to be solved."""

import math
from collections.abc import Sequence

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import Gas, gas_of_specific_heat
from turbotools.solver.interpolation import parabola_slopes, read_parabolic
from turbotools.solver.properties import specific_heat
from turbotools.td2.case import Case, Spool
from turbotools.td2.model import cooling
from turbotools.td2.model.annulus import Annulus
from turbotools.td2.model.constants import BTU_PER_HORSEPOWER_SECOND, G, J, speed_per_inch
from turbotools.td2.model.equilibrium import Equations, Known, RotorEquations, StatorEquations
from turbotools.td2.model.losses import RowLosses
from turbotools.td2.model.station import Problem, solve_station
from turbotools.td2.result import Mixed, RowFlow, Station

Column = Sequence[float]  # a value for each streamline


def gas_between(case: Case, first: float, second: float) -> Gas:
    """Return the gas of the mean of two stations' specific heats."""
    return _gas(case, (first + second) / 2)


def solve_inlet(case: Case, spool: Spool, annulus: Annulus) -> Station:
    """Solve the turbine inlet, which has the equations of a stator without loss."""

    def profile(values: Sequence[float], radii: Column) -> list[float]:
        totals = _read(case.inlet_radii, values, radii)
        if min(totals) <= 0:
            raise Impossible("TOLT or POLT, continued beyond RLT, falls to zero in the annulus")
        return totals

    def known(radii: Column, losses: Column) -> list[Known]:
        angles = _read(case.inlet_radii, case.inlet_angles_deg, radii)
        pressures = profile(case.inlet_total_pressures, radii)
        temperatures = profile(case.inlet_total_temperatures, radii)
        no_gradients = [0.0] * len(radii)
        return _known(annulus, radii, losses, angles, no_gradients, pressures, temperatures)

    (middle,) = profile(case.inlet_total_temperatures, [(annulus.hub + annulus.casing) / 2])
    gas = _gas(case, _specific_heat(spool, 0, middle, case.fuel_air_ratio))
    problem = Problem(
        StatorEquations(gas),
        annulus,
        case.mass_flow,
        case.fuel_air_ratio,
        speed_per_inch(spool.rpm),
        known,
    )
    return solve_station(case, problem)


def solve_row(case: Case, spool: Spool, index: int, annulus: Annulus, inlet: Station) -> RowFlow:
    """Solve the exit of the spool's row of this index; even ones are stators."""
    stage, row, is_rotor = spool.stages[index // 2], spool.rows[index], index % 2 == 1
    coolant = cooling.coolant_flow(case, spool, index, inlet)
    mixed = cooling.entering_flow(case, spool, row, inlet, _gas(case, inlet.specific_heat), coolant)
    flow = inlet.mass_flow + coolant
    fuel_air_ratio = cooling.diluted(inlet.fuel_air_ratio, coolant / inlet.mass_flow)
    # Table IV takes each station's cp at the static temperature of the station before it.
    upstream = inlet.streamlines[len(mixed) // 2].static_temperature
    gas = _gas(case, _specific_heat(spool, index + 1, upstream, fuel_air_ratio))
    by_gradient = (stage.rotor_exit if is_rotor else stage.stator_exit) == "gradient"
    by_angle = not (is_rotor or by_gradient)

    def known(radii: Column, losses: Column) -> list[Known]:
        angles = _read(row.radii, row.angles_deg if by_angle else [0.0], radii)
        gradients = _read(row.radii, row.meridional_gradients if by_gradient else [0.0], radii)
        pressures = [line.total_pressure for line in mixed]
        temperatures = [line.total_temperature for line in mixed]
        lines = _known(annulus, radii, losses, angles, gradients, pressures, temperatures)
        return _with_rotor_inlet(lines, inlet, mixed) if is_rotor else lines

    omega = speed_per_inch(spool.rpm)
    equations: Equations = StatorEquations(gas, stage.mean_whirl if by_gradient else None)
    if is_rotor:
        row_gas = gas_between(case, inlet.specific_heat, gas.cp)
        work = BTU_PER_HORSEPOWER_SECOND * spool.power * stage.power_fraction / flow
        # A gas that is fitted to a fluid may have a negative cp, and then no such limit.
        if 0 < row_gas.cp * min(line.total_temperature for line in mixed) <= work:
            raise Impossible(f"{work:.5g} Btu/lb is more than the gas holds; check HP and FLWM")
        equations = RotorEquations(gas, row_gas, omega, not by_gradient, work / row_gas.cp)
    losses = RowLosses(case, spool, row, is_rotor, inlet, flow).coefficients
    supersonic = by_angle and stage.stator_exit == "supersonic_angle"
    problem = Problem(equations, annulus, flow, fuel_air_ratio, omega, known, losses, supersonic)
    return RowFlow(coolant, mixed, solve_station(case, problem))


def _gas(case: Case, cp: float) -> Gas:
    return gas_of_specific_heat(cp, case.gas_constant, G, J, fitted=case.fluid is not None)


def _specific_heat(spool: Spool, station: int, temperature: float, fuel_air_ratio: float) -> float:
    if spool.specific_heats:
        return spool.specific_heats[station]
    return specific_heat(temperature, fuel_air_ratio)


def _known(
    annulus: Annulus,
    radii: Column,
    losses: Column,
    angles_deg: Column,
    meridional_gradients: Column,
    pressures: Column,
    temperatures: Column,
) -> list[Known]:
    """Return what is known on each streamline. Gradients are against the exit's radii."""
    table = annulus.slopes
    slopes = _radians(_read(table.slope_radii, table.slopes_deg, radii))
    curvatures = _read(table.slope_radii, table.curvatures, radii)
    angles = _radians(angles_deg)
    d_slopes, d_angles = parabola_slopes(radii, slopes), parabola_slopes(radii, angles)
    d_losses, d_pressures = parabola_slopes(radii, losses), parabola_slopes(radii, pressures)
    d_temperatures = parabola_slopes(radii, temperatures)
    return [
        Known(
            radius=radii[i],
            slope=slopes[i],
            d_slope=d_slopes[i],
            curvature=curvatures[i],
            loss=losses[i],
            d_loss=d_losses[i],
            angle=angles[i],
            d_angle=d_angles[i],
            meridional_gradient=meridional_gradients[i],
            pressure=pressures[i],
            d_pressure=d_pressures[i],
            temperature=temperatures[i],
            d_temperature=d_temperatures[i],
        )
        for i in range(len(radii))
    ]


def _with_rotor_inlet(lines: list[Known], inlet: Station, mixed: Sequence[Mixed]) -> list[Known]:
    """Add what the rotor's equations need to know about the flow that enters the rotor."""
    radii = [line.radius for line in lines]
    whirls = [line.whirl_velocity for line in inlet.streamlines]
    pressures = [line.relative_total_pressure for line in mixed]
    temperatures = [line.relative_total_temperature for line in mixed]
    d_whirls, d_pressures = parabola_slopes(radii, whirls), parabola_slopes(radii, pressures)
    d_temperatures = parabola_slopes(radii, temperatures)
    return [
        line._replace(
            blade_speed=inlet.streamlines[i].blade_speed,
            whirl=whirls[i],
            d_whirl=d_whirls[i],
            relative_pressure=pressures[i],
            d_relative_pressure=d_pressures[i],
            relative_temperature=temperatures[i],
            d_relative_temperature=d_temperatures[i],
        )
        for i, line in enumerate(lines)
    ]


def _read(table_radii: Sequence[float], values: Sequence[float], radii: Column) -> list[float]:
    return [read_parabolic(table_radii, values, radius) for radius in radii]


def _radians(degrees: Column) -> list[float]:
    if max(map(abs, degrees)) >= 90:
        raise Impossible("a table of angles reaches 90 degrees within the annulus")
    return [math.radians(angle) for angle in degrees]
