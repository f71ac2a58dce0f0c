"""TURBAN's results as rows: one for each number of stages."""

from collections.abc import Iterator
from typing import Any

from turbotools.solver.units import quantities
from turbotools.turban.result import Design, Result

COLUMNS = {"stages": "", "status": "", **quantities(Design)}

_NO_DESIGN = (None,) * len(quantities(Design))


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    """Yield the cells under `COLUMNS`."""
    for sizing in result.sizings:
        yield (sizing.stages, sizing.status, *(sizing.design or _NO_DESIGN))
