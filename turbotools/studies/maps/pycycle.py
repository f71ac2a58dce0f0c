"""A map as a Python module that pyCycle's `Turbine` takes as its `map_data`."""

import math
import textwrap
from collections.abc import Iterable, Sequence

from turbotools.solver.interpolation import clamped
from turbotools.solver.units import PASCALS_PER_PSI, RANKINE_PER_KELVIN, US
from turbotools.studies.maps.grid import MapGrid, MappedTurbine, MapPoint

_MODULE = '''\
"""A turbine map for pyCycle, written by `turbotools map`. Use it as `Turbine(map_data=MAP)`."""

import numpy as np
from pycycle.maps.map_data import MapData

# Title: {title!a}
# NpMap is the speed in percent; 100 is {rpm:.7g} rpm at {rankine:.6g} deg R.
# PRmap and effMap are total-to-total. WpMap is W sqrt(T) / P in lbm/s, deg R and psia.
{held}
MAP = MapData()
MAP.defaults = {{"alphaMap": 1.0, "NpMap": {speed!r}, "PRmap": {ratio!r}}}

# pyCycle wants an axis of variable geometry. This turbine has none, so both planes are alike.
MAP.alphaMap = np.array([1.0, 2.0])
MAP.NpMap = np.array(
{speeds}
)
MAP.PRmap = np.array(
{ratios}
)
MAP.WpMap = np.array(2 * [[
{flows}
]])
MAP.effMap = np.array(2 * [[
{efficiencies}
]])

MAP.Npts = MAP.NpMap.size
MAP.units = {{"NpMap": "rpm", "WpMap": "lbm/s"}}


def _entry(name, default):
    values = getattr(MAP, name)
    return {{"name": name, "values": values, "default": default, "units": MAP.units.get(name)}}


MAP.param_data = [_entry(name, default) for name, default in MAP.defaults.items()]
MAP.output_data = [_entry(name, getattr(MAP, name).mean()) for name in ("WpMap", "effMap")]
'''


def pycycle_module(
    turbine: MappedTurbine, grid: MapGrid, points: Sequence[MapPoint], design_ratio: float | None
) -> str:
    """Return the text of the module. Every point must be ok or held.

    pyCycle scales a map at one point of it: here the speed nearest 100 percent, and the
    `design_ratio` or else the middle ratio.
    """
    rankine = turbine.kelvin * RANKINE_PER_KELVIN
    pounds = US.per(turbine.units, "mass_flow")
    to_wp = pounds * math.sqrt(rankine) / (turbine.pascals / PASCALS_PER_PSI)
    figures = [point.figures for point in points if point.figures]
    held = [f"#   {point}\n" for point in points if point.status == "held"]
    heading = "# At these points flow and work are held at those of the highest ratio reached:\n"
    return _MODULE.format(
        title=turbine.case.title.strip()[:80],
        rpm=turbine.rpm,
        rankine=rankine,
        held=heading + "".join(held) if held else "",
        speed=clamped(100.0, grid.speeds[0], grid.speeds[-1]),
        ratio=design_ratio or grid.ratios[len(grid.ratios) // 2],
        speeds=_row(grid.speeds),
        ratios=_row(grid.ratios),
        flows=_rows([each.mass_flow * to_wp for each in figures], len(grid.ratios)),
        efficiencies=_rows([each.efficiency_tt for each in figures], len(grid.ratios)),
    )


def _row(values: Iterable[float | None]) -> str:
    return textwrap.fill(f"{list(values)},", 100, initial_indent="    ", subsequent_indent="     ")


def _rows(values: Sequence[float | None], length: int) -> str:
    return "\n".join(_row(values[at : at + length]) for at in range(0, len(values), length))
