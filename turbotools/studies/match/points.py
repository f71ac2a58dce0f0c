"""What a turbine gives at known points, and how its errors there are counted."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from turbotools.off_design import Figures, KnownPoint, PointAnswer, RatiosAtSpeed
from turbotools.solver.units import Units
from turbotools.studies.off_design import Turbine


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

    def error(self, found: float | None, wanted: float | None) -> float | None:
        """Return found minus wanted: in points for an efficiency, and else in percent."""
        if found is None or wanted is None:
            return None
        return 100 * (found / wanted - 1 if self.quantity else found - wanted)


MEASURES = (  # in the order of `Figures`
    Measure("Flow", "mass_flow"),
    Measure("Total efficiency", ""),
    Measure("Static efficiency", ""),
    Measure("Work", "work"),
)


class Prediction(NamedTuple):
    """The program's answer at one known point, and the figures that are compared with it.

    Out of reach, flow and work are those at the nearer end of the speed line, if it has one, so
    that a search can go on.
    """

    known: KnownPoint
    answer: PointAnswer
    figures: Figures

    @property
    def pressure_ratio_ts(self) -> float | None:
        """The total-to-static ratio, if the point is reached."""
        point = self.answer.point
        return point.pressure_ratio_ts if point and not self.answer.reason else None

    @property
    def errors(self) -> list[float | None]:
        """The error in each of `MEASURES`; None unless both sides have the figure."""
        return list(map(Measure.error, MEASURES, self.figures, self.known.figures))


def errors_by_measure(predictions: Sequence[Prediction]) -> list[list[float]]:
    """Return the errors in each of `MEASURES`, at the points that have one."""
    columns = zip(*(each.errors for each in predictions), strict=True)
    return [[error for error in column if error is not None] for column in columns]


def predict(
    turbine: Turbine, points: Sequence[KnownPoint], warn: Callable[[str], None] | None = None
) -> list[Prediction]:
    """Solve the points, with one line for those that share a speed and a kind of ratio."""
    ratios: dict[tuple[float, bool], list[float]] = {}
    for point in points:
        ratios.setdefault((point.rpm, point.static), []).append(point.ratio)
    lines = [RatiosAtSpeed(rpm, listed, static) for (rpm, static), listed in ratios.items()]
    places = [(rpm, ratio, static) for rpm, listed, static in lines for ratio in listed]
    answers = dict(zip(places, turbine.program.solve(turbine.case, lines, warn), strict=True))
    return [_prediction(turbine, p, answers[p.rpm, p.ratio, p.static]) for p in points]


def _prediction(turbine: Turbine, known: KnownPoint, answer: PointAnswer) -> Prediction:
    point = answer.point
    if point is None:
        return Prediction(known, answer, Figures())
    if answer.reason:
        point = point.held_at(known.ratio, known.static, turbine.fitted_case.gamma)
    return Prediction(known, answer, Figures._make(getattr(point, n) for n in Figures._fields))
