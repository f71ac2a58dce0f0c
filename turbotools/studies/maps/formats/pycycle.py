"""A map as a Python module that pyCycle's `Turbine` takes as its `map_data`."""

import textwrap
from collections.abc import Iterable

from turbotools.studies.maps.between_points import linear_reading
from turbotools.studies.maps.description import description, held_points
from turbotools.studies.maps.turbine_map import SolvedMap

_FLOW = "WpMap is W sqrt(T) / P in lbm/s, deg R and psia"
_BOOKING = "a port in bleed_names with frac_P={share}"
_FIXED_GEOMETRY = (
    "pyCycle wants an axis of variable geometry. This turbine has none, so both planes are alike."
)
_MODULE = '''\
"""A turbine map for pyCycle, written by `turbotools map`. Use it as `Turbine(map_data=MAP)`."""

import numpy as np
from pycycle.maps.map_data import MapData

{comments}
MAP = MapData()
MAP.defaults = {{"alphaMap": {alpha!r}, "NpMap": {speed!r}, "PRmap": {ratio!r}}}

# {about_alpha}
MAP.alphaMap = np.array({alphas})
MAP.NpMap = np.array(
{speeds}
)
MAP.PRmap = np.array(
{ratios}
)
MAP.WpMap = np.array({twice}[[
{flows}
]])
MAP.effMap = np.array({twice}[[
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


def pycycle_map(solved: SolvedMap) -> str:
    """Return the text of the module."""
    varied, planes = solved.varied, solved.planes
    shown = range(len(planes))
    comments = [
        *description(solved, shown, _FLOW, _BOOKING),
        linear_reading(planes),
        *held_points(solved, shown),
    ]
    return _MODULE.format(
        comments="".join(f"# {line}\n" for line in comments),
        about_alpha=f"alphaMap is {varied.label}." if varied.label else _FIXED_GEOMETRY,
        alphas=[float(each) for each in varied.settings] if varied.label else [1.0, 2.0],
        alpha=float(varied.design_setting) if varied.label else 1.0,
        twice="" if varied.label else "2 * ",
        speed=solved.design.speed,
        ratio=solved.design.ratio,
        speeds=_row(solved.grid.speeds),
        ratios=_row(solved.grid.ratios[0]),
        flows=_table(plane.flow_parameters for plane in planes),
        efficiencies=_table(plane.efficiencies for plane in planes),
    )


def _table(planes: Iterable[list[list[float]]]) -> str:
    return "\n], [\n".join("\n".join(map(_row, lines)) for lines in planes)


def _row(values: Iterable[float]) -> str:
    return textwrap.fill(f"{list(values)},", 100, initial_indent="    ", subsequent_indent="     ")
