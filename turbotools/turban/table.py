"""TURBAN's results as rows: one for each number of stages."""

from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from turbotools.solver.units import quantities
from turbotools.turban.result import Design, Result

COLUMNS = {"stages": "", "status": "", **quantities(Design)}

_cells = itemgetter(*quantities(Design))
_NO_DESIGN = (None,) * len(quantities(Design))


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    """Yield the cells under `COLUMNS`."""
    for sizing in result.sizings:
        cells = _cells(vars(sizing.design)) if sizing.design else _NO_DESIGN
        yield (sizing.stages, sizing.status, *cells)
