"""A known operating point, and the figures in which a program is compared with it."""

from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.units import Units


class NoMatch(Impossible):
    """No values of the unknowns give the points. The text says why."""


class Figures(NamedTuple):
    """What is compared at a point, in the deck's units. None is a figure that is not known."""

    mass_flow: float | None = None
    efficiency_tt: float | None = None
    efficiency_ts: float | None = None
    specific_work: float | None = None


class Measure(NamedTuple):
    """How one of the `Figures` is named, and how its error is counted."""

    words: str
    quantity: str  # of `solver.units`; "" for an efficiency

    def label(self, units: Units) -> str:
        """Return the name with its unit."""
        return f"{self.words}, {units.of(self.quantity)}" if self.quantity else self.words

    @property
    def error_unit(self) -> str:
        """The unit of `error`."""
        return "%" if self.quantity else "points"

    def error(self, found: float, wanted: float) -> float:
        """Return found less wanted: in points for an efficiency, and else in percent."""
        return 100 * (found / wanted - 1 if self.quantity else found - wanted)


MEASURES = (  # in the order of `Figures`
    Measure("Flow", "mass_flow"),
    Measure("Total efficiency", ""),
    Measure("Static efficiency", ""),
    Measure("Work", "work"),
)


class KnownPoint(NamedTuple):
    """A design or test point. Its speed and pressure ratio place it; `figures` are to be met."""

    rpm: float
    ratio: float
    static: bool  # the ratio is total-to-static, and not total-to-total
    figures: Figures
    line: int = 0  # in the file that it came from
