"""A map as a Python module that pyCycle's `Turbine` takes as its `map_data`."""

import textwrap
from collections.abc import Iterable

from turbotools.studies.maps.turbine_map import SolvedMap

_MODULE = '''\
"""A turbine map for pyCycle, written by `turbotools map`. Use it as `Turbine(map_data=MAP)`."""

import numpy as np
from pycycle.maps.map_data import MapData

{comments}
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


def pycycle_map(solved: SolvedMap) -> str:
    """Return the text of the module."""
    return _MODULE.format(
        comments="".join(f"# {line}\n" for line in solved.comments()),
        speed=solved.design.speed,
        ratio=solved.design.ratio,
        speeds=_row(solved.grid.speeds),
        ratios=_row(solved.grid.ratios[0]),
        flows="\n".join(map(_row, solved.flow_parameters)),
        efficiencies="\n".join(map(_row, solved.efficiencies)),
    )


def _row(values: Iterable[float]) -> str:
    return textwrap.fill(f"{list(values)},", 100, initial_indent="    ", subsequent_indent="     ")
