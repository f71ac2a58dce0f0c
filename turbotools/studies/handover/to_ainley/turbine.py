"""Turning the solved spools of a TD2-2 design into a turbine for ainley."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

from turbotools import ainley, td2, turban
from turbotools.ainley.case import UNITS, is_cooled, row_name
from turbotools.ainley.sizing import NoOpenings, with_openings
from turbotools.deck.errors import InputError
from turbotools.fluids.hooks import as_fitted, as_given, link_of
from turbotools.fluids.result import FluidFit
from turbotools.solver.units import US
from turbotools.studies.handover import NoHandover
from turbotools.studies.handover.to_ainley.assumptions import Assumptions
from turbotools.studies.handover.to_ainley.blading import RowDesign, blade_row
from turbotools.studies.handover.to_ainley.coolant import with_coolant, with_cooling_loss
from turbotools.studies.handover.to_td2.annulus import at_mid_height
from turbotools.studies.handover.to_td2.sizing import Td2Design
from turbotools.td2.design import cooling_loss, gas_between, mass_average

UnitSystem = Literal["SI", "US"]

_LEAST_OUTLET_ANGLE_DEG = 10.0


class Source(NamedTuple):
    """What one turbine is made from: solved spools in series that turn at one speed."""

    title: str
    case: td2.Case
    spools: Sequence[td2.SpoolResult]
    units: UnitSystem  # of the new deck
    cooling_loss: float | None  # the total efficiency that DELE costs in TD2-2
    ratio_factor: float = 1.0  # the design pressure ratio over TD2-2's
    fluid: FluidFit | None = None
    work_before: float = 0.0  # Btu/lb, of the spools upstream


class Turbine(NamedTuple):
    """A turbine whose first run is its design point. Flows are in the units of its case."""

    case: ainley.Case
    design_flow: float  # at the inlet
    coolant_flow: float
    cooling_losses: tuple[float, float] | None  # TD2-2's and ainley's, if CVEL is solved for it
    without_vanes: bool  # the design has exit vanes, and ainley has not


def of_td2(result: td2.Result, analysis: td2.Analysis, units: UnitSystem) -> list[Source]:
    """Return a turbine for each spool."""
    case, several = result.case, len(analysis.spools) > 1
    loss = cooling_loss(result, analysis)  # td2 has it only for a single spool
    return [
        Source(
            (f"SPOOL {number}: " if several else "") + case.title.strip(),
            case,
            [spool],
            units,
            loss,
            fluid=result.fluid,
            work_before=sum(
                s.performance.specific_work for s in analysis.spools[: number - 1] if s.performance
            ),
        )
        for number, spool in enumerate(analysis.spools, 1)
    ]


def of_turban(
    case: turban.Case, design: turban.Design, streamlines: Td2Design, units: UnitSystem
) -> Source:
    """Return one turbine, however many spools TD2-2 needed for its stages.

    It keeps TURBAN's pressure ratio, which may be the duty itself. With coolant or another power
    that ratio no longer applies, and it has TD2-2's.
    """
    result, figures = streamlines.result, streamlines.performance
    spools = result.analyses[-1].spools
    cooled = any(row.coolant_flow for spool in spools for row in spool.rows)
    power = design.power * US.per(turban.PROGRAM.units(case), "power")
    same_duty = not cooled and math.isclose(figures.power, power, rel_tol=0.002)
    factor = design.pressure_ratio_ts / figures.pressure_ratio_ts if same_duty else 1.0
    loss = cooling_loss(result, result.analyses[-1])
    return Source(case.title, result.case, spools, units, loss, factor, result.fluid)


def sized_turbine(source: Source, assumed: Assumptions) -> Turbine:
    """Return the turbine that passes the design's inlet flow. Raises `NoHandover`."""
    stations = _working_stations(source.spools)
    inlet, spool, units = stations[0], source.spools[0].spool, UNITS[source.units]
    designs = list(_row_designs(stations, units.per(US, "length")))
    ratio = designs[-1].expansion * source.ratio_factor
    # Each row keeps its share of the whole expansion.
    exponent = math.log(ratio) / math.log(designs[-1].expansion)
    rows = [blade_row(row, index % 2 == 1, assumed) for index, row in enumerate(designs)]
    case = ainley.Case(
        title=source.title,
        units=source.units,
        gamma=gas_between(source.case, inlet.specific_heat, stations[-1].specific_heat).gamma,
        gas_constant=source.case.gas_constant * units.per(US, "gas_constant"),
        inlet_total_pressure=_total_pressure(inlet) * units.per(US, "pressure"),
        inlet_total_temperature=mass_average([line.total_temperature for line in inlet.streamlines])
        * units.per(US, "temperature"),
        inlet_angle_deg=designs[0].inlet_angle_deg,
        loss_model="benner_part_speed",
        viscosity=spool.viscosity * units.per(US, "viscosity") or None,
        rows=tuple(with_coolant(rows, source.spools, source.case.cooling, units)),
        runs=(ainley.Run(rpm=spool.rpm, pressure_ratios_ts=(ratio,)),),
    )
    if source.fluid:
        case = _with_fluid(case, source, source.fluid)
    flow, leaving = (s.mass_flow * units.per(US, "mass_flow") for s in (inlet, stations[-1]))
    sized = partial(with_openings, flow=flow, expansions=[d.expansion**exponent for d in designs])
    try:
        ainley.PROGRAM.check(case)
        if source.cooling_loss is None or not is_cooled(case):
            case, losses = replace(case, rows=sized(as_fitted("ainley", case)).rows), None
        else:
            case, loss = with_cooling_loss(case, source.cooling_loss, sized)
            losses = source.cooling_loss, loss
    except InputError as error:
        raise NoHandover(f"these assumptions give no blade: {error}") from None
    except NoOpenings as reason:
        raise NoHandover(str(reason)) from None
    lines_of_speed = (ainley.Run(rpm=spool.rpm * percent / 100) for percent in assumed.speeds)
    all_rows = sum(len(each.rows) for each in source.spools)
    return Turbine(
        replace(case, runs=(*case.runs, *lines_of_speed)),
        flow,
        leaving - flow,
        losses,
        without_vanes=len(designs) < all_rows,
    )


def _with_fluid(case: ainley.Case, source: Source, fluid: FluidFit) -> ainley.Case:
    """Return the case with the design's fluid in the place of its gas, fitted at the design ratio.

    A later spool may have a wet inlet, though the turbine's is dry.
    """
    fit, units = link_of("td2").fit(source.case), UNITS[source.units]
    enthalpy = fit.inlet.enthalpy - source.work_before * US.in_si("work")
    inlet = fit.fluid.at_enthalpy(case.inlet_total_pressure * units.in_si("pressure"), enthalpy)
    is_own = not fluid.viscosity_is_given and source.spools[0].spool.viscosity == fluid.viscosity
    named = replace(
        case,
        fluid=source.case.fluid,
        fit_pressure_ratio=case.runs[0].pressure_ratios_ts[0],
        inlet_quality=inlet.quality if source.work_before else source.case.inlet_quality,
        fuel_air_ratio=source.case.fuel_air_ratio,
        viscosity=None if is_own else case.viscosity,
    )
    return as_given("ainley", named)


def _working_stations(spools: Sequence[td2.SpoolResult]) -> list[td2.Station]:
    """Return the inlet and each row's exit, up to the last rotor that does work."""
    shares = [stage.power_fraction for spool in spools for stage in spool.spool.stages]
    count = max(number for number, share in enumerate(shares, 1) if share)
    if not all(shares[:count]):
        raise NoHandover(f"stage {shares.index(0) + 1} does no work, and ainley has no such stage")
    assert spools[0].inlet  # they are solved
    return [spools[0].inlet, *(row.exit for spool in spools for row in spool.rows)][: 2 * count + 1]


def _row_designs(stations: Sequence[td2.Station], per_inch: float) -> Iterator[RowDesign]:
    """TD2-2's angles are positive with the rotation. In ainley every outlet angle is negative."""
    for index in range(len(stations) - 1):
        before, after = stations[index : index + 2]
        if index % 2:
            inlet, outlet = (
                at_mid_height(station, [line.relative_angle_deg for line in station.streamlines])
                for station in (before, after)
            )
        else:
            inlet, outlet = (
                -at_mid_height(station, [line.angle_deg for line in station.streamlines])
                for station in (before, after)
            )
        if outlet > -_LEAST_OUTLET_ANGLE_DEG:
            text = f"turns its flow to {outlet:.3g} deg, and ainley needs a row with a throat"
            raise NoHandover(f"{row_name(index + 1)} {text}")
        hubs, tips = (
            (
                2 * per_inch * before.streamlines[wall].radius,
                2 * per_inch * after.streamlines[wall].radius,
            )
            for wall in (0, -1)
        )
        static = mass_average([line.static_pressure for line in after.streamlines])
        # A small angle with decimals would be warned of as radians when the deck is read.
        inlet = round(inlet, 2) if abs(inlet) > math.pi / 2 else float(round(inlet))
        yield RowDesign(hubs, tips, inlet, outlet, _total_pressure(stations[0]) / static)


def _total_pressure(station: td2.Station) -> float:
    return mass_average([line.total_pressure for line in station.streamlines])
