"""What a result says of its fluid."""

from collections.abc import Iterable, Iterator
from itertools import repeat
from typing import Annotated, Any, NamedTuple, TypeVar

from turbotools.solver.records import AddedFields
from turbotools.solver.units import Density, GasConstant, Temperature, Viscosity

Percent = Annotated[float, "percent"]
Point = TypeVar("Point")

ERROR_COLUMN = {"fluid_error_percent": "percent"}  # the last of every CSV table
WHAT_IS_FITTED = (
    "Temperatures are the fluid's own. The gas constant, specific heats and their ratio, Mach"
    " numbers, critical velocities, flow parameters and equivalent figures are the fitted gas's."
)


class FluidPointFields(NamedTuple):
    """The public fields of `FluidPoint`."""

    name: str = ""  # such as "set 2"
    pressure_ratio_ts: float | None = None
    fluid_error_percent: Percent | None = None  # the estimate E
    exit_static_temperature: Temperature | None = None
    exit_density: Density | None = None
    exit_quality: float | None = None  # None unless the exit is wet
    refused: bool = False
    warning: str = ""


class FluidPoint(AddedFields, FluidPointFields):
    """The estimate E and the true exit state of one design or point. None is not known."""

    _as_solved: Any = None

    def as_solved(self, point: Point) -> Point:
        """Return a program's point with the fitted gas's temperatures, which its formulas need."""
        return point if self._as_solved is None else self._as_solved

    def after(self, warning: str) -> str:
        """Return a program's own warning about the point, followed by the fluid's."""
        if not self.warning or self.warning in warning:
            return warning
        return f"{warning}; {self.warning}" if warning else self.warning

    def __repr__(self) -> str:
        return repr(FluidPointFields(*self)).replace("Fields", "", 1)


class FluidFit(NamedTuple):
    """The perfect gas that stood for a fluid, and how well it did at each point, in their order."""

    name: str
    source: str  # of the properties, with its version
    fit_pressure_ratio: float
    gas_constant: GasConstant
    gamma: float
    viscosity: Viscosity | None  # None if the fluid has none, and the case needs none
    viscosity_is_given: bool
    points: tuple[FluidPoint, ...]
    note: str = WHAT_IS_FITTED


_PERFECT = FluidPoint()


def fluid_points(fit: FluidFit | None) -> Iterator[FluidPoint]:
    """Return what is said of the fluid at each point in turn: for a perfect gas, nothing."""
    return iter(fit.points) if fit else repeat(_PERFECT)


def own_warning(result: Any, warning: str) -> str:
    """Return a row's warning without what `FluidPoint.after` has added. It takes any result."""
    fit: FluidFit | None = getattr(result, "fluid", None)
    added = (
        [point.warning for point in fit.points if warning.endswith(point.warning)] if fit else []
    )
    return warning.removesuffix(max(added, key=len)).removesuffix("; ") if added else warning


def with_fluid_points(
    points: Iterable[Point], fit: FluidFit | None
) -> Iterator[tuple[Point, FluidPoint]]:
    """Pair each of a result's points with that of its fluid."""
    return zip(points, fluid_points(fit), strict=False)
