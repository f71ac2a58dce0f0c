"""The block that a printout has about its fluid. Column 1 is carriage control."""

import textwrap
from collections.abc import Iterator
from typing import Any

from turbotools.fluids.cards import COMBUSTION
from turbotools.fluids.result import FluidFit, FluidPoint
from turbotools.printout.fields import a_field, e_field, f_field
from turbotools.solver.units import Units

_NAME_WIDTH, _WIDTH, _NOTE_WIDTH = 26, 16, 120


def block(case: Any, fit: FluidFit, units: Units) -> Iterator[str]:
    """Yield the fluid's inputs as a deck gives them, the fitted gas, and a line for each point."""
    yield f"0REAL FLUID, WITH PROPERTIES FROM {fit.source.upper()}"
    yield f"   FLUID='{fit.name}'{''.join(_given(case, fit))}"
    yield (
        f"   FITTED AT A PRESSURE RATIO OF {fit.fit_pressure_ratio:.5f}:"
        f"  R ={fit.gas_constant:11.4f} {units.of('gas_constant').upper()}"
        f"  GAM ={fit.gamma:8.5f}"
    )
    if fit.viscosity:
        whose = "GIVEN" if fit.viscosity_is_given else "FLUID'S"
        yield f"   {whose} VISCOSITY ={e_field(fit.viscosity, 12, 5)} {units.of('viscosity').upper()}"
    yield from (f"   {line}" for line in textwrap.wrap(fit.note.upper(), _NOTE_WIDTH))
    points = [point for point in fit.points if point.name]
    if points:
        temperature, density = (units.of(name).upper() for name in ("temperature", "density"))
        yield _line("0", "", "T-S PRESSURE", "ESTIMATE E", "TRUE EXIT", "TRUE EXIT", "TRUE EXIT")
        yield _line(" ", "", "RATIO", "OF THE FIT", "STATIC TEMP", "DENSITY", "QUALITY")
        yield _line(" ", "", "", "PERCENT", temperature, density)
        yield from map(_point, points)


def _given(case: Any, fit: FluidFit) -> Iterator[str]:
    if case.fit_pressure_ratio:
        yield f"  PRFIT={case.fit_pressure_ratio:.6f}"
    if case.inlet_quality:
        yield f"  XIN={case.inlet_quality:.6f}"
    if fit.name == COMBUSTION:
        yield f"  FAR={case.fuel_air_ratio:.6f}"


def _point(point: FluidPoint) -> str:
    cells = [_cell(point.pressure_ratio_ts, 4), _cell(point.fluid_error_percent, 2)]
    if point.refused:
        cells.append("REFUSED")
    else:
        cells += [_cell(point.exit_static_temperature, 2), _cell(point.exit_density, 5)]
        cells.append(_cell(point.exit_quality, 4) or "DRY")
    return _line(" ", point.name.upper(), *cells)


def _cell(value: float | None, decimals: int) -> str:
    return "" if value is None else f_field(value, _WIDTH - 1, decimals)


def _line(control: str, name: str, *cells: str) -> str:
    start = f"{control}  {a_field(name, _NAME_WIDTH):{_NAME_WIDTH}}"
    return start + "".join(cell.rjust(_WIDTH) for cell in cells)
