"""RTOD's table `stations`: at each point, stations 0 to 3, then 4 and 5 of each exit sector."""

import math
from collections.abc import Iterator
from typing import Any

from turbotools.fluids.result import ERROR_COLUMN, with_fluid_points
from turbotools.program import Table
from turbotools.rtod.case import Case
from turbotools.rtod.model.notices import warning_of
from turbotools.rtod.result import Result, Solution, Station
from turbotools.solver.gas import temperature_ratio_at_critical_ratio

_IN_EITHER_FRAME = {
    "velocity": "speed",
    "whirl_velocity": "speed",
    "angle_deg": "deg",
    "mach": "",
    "critical_ratio": "",
    "total_pressure": "pressure",
    "total_temperature": "temperature",
}
COLUMNS = {
    "point": "",
    "rpm": "rotative_speed",
    "stator_exit_critical_ratio": "",
    "pressure_ratio_ts": "",
    "station": "",
    "sector": "",
    "status": "",
    "radius": "length",
    "through_velocity": "speed",
    **_IN_EITHER_FRAME,
    "static_pressure": "pressure",
    "static_temperature": "temperature",
    "blade_speed": "speed",
    **{f"relative_{name}": quantity for name, quantity in _IN_EITHER_FRAME.items()},
    "incidence_deg": "deg",
    "flow_fraction": "",
    "warning": "",
    **ERROR_COLUMN,
}

_Cells = dict[str, Any]


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    for number, (point, fluid) in enumerate(with_fluid_points(result.points, result.fluid), 1):
        solution = point.solution
        lead = {
            "point": number,
            "rpm": result.case.rpm,
            "stator_exit_critical_ratio": point.stator_exit_critical_ratio,
            "pressure_ratio_ts": solution.performance.pressure_ratio_ts if solution else None,
            "status": point.status,
            "warning": fluid.after(warning_of(point)),
            "fluid_error_percent": fluid.fluid_error_percent,
        }
        for cells in _stations(result.case, solution) if solution else [{}]:
            yield tuple(map((lead | cells).get, COLUMNS))


def _stations(case: Case, solution: Solution) -> Iterator[_Cells]:
    stator, inlet = solution.stator, solution.rotor_inlet
    yield _absolute(case, 0, case.stator_inlet_radius, stator.station_0)
    yield _absolute(case, 1, case.stator_exit_radius, stator.station_1)
    yield _absolute(case, 2, case.stator_exit_radius, stator.station_2)
    yield {
        **_absolute(case, 3, case.rotor_inlet_radius, inlet.station_3),
        **_relative(case, inlet.blade_speed, inlet.station_3_relative),
        "incidence_deg": inlet.incidence_deg,
    }
    for number, sector in enumerate(solution.sectors, 1):
        share = {"sector": number, "flow_fraction": sector.flow_fraction}
        relative = _relative(case, sector.blade_speed, sector.station_4_relative)
        yield share | _absolute(case, 4, sector.radius, sector.station_4) | relative
        yield share | _absolute(case, 5, sector.radius, sector.station_5)


def _absolute(case: Case, number: int, radius: float, station: Station) -> _Cells:
    return {
        "station": number,
        "radius": radius,
        "through_velocity": station.through_critical_ratio * station.critical_velocity,
        "static_pressure": station.static_pressure,
        "static_temperature": station.static_temperature,
        **_in_frame(case, station),
    }


def _relative(case: Case, blade_speed: float, station: Station) -> _Cells:
    cells = {f"relative_{name}": value for name, value in _in_frame(case, station).items()}
    return {"blade_speed": blade_speed, **cells}


def _in_frame(case: Case, station: Station) -> _Cells:
    # The speed of sound over the critical velocity is sqrt((gamma + 1) / 2 T / T').
    temperature_ratio = station.static_temperature / station.total_temperature
    if case.fluid:  # the station has the fluid's temperatures, and this needs the fitted gas's
        temperature_ratio = temperature_ratio_at_critical_ratio(case.gamma, station.critical_ratio)
    return {
        "velocity": station.critical_ratio * station.critical_velocity,
        "whirl_velocity": station.swirl_critical_ratio * station.critical_velocity,
        "angle_deg": station.angle_deg,
        "mach": station.critical_ratio / math.sqrt((case.gamma + 1) / 2 * temperature_ratio),
        "critical_ratio": station.critical_ratio,
        "total_pressure": station.total_pressure,
        "total_temperature": station.total_temperature,
    }


TABLES = {"stations": Table("A row for each station and exit sector at each point", COLUMNS, rows)}
