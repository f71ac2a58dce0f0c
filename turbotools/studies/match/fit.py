"""The least-squares fit of a program's two unknowns to known points.

One percent of flow weighs as much as one point of efficiency, and every figure given counts once.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from statistics import fmean
from typing import NamedTuple

from turbotools.deck.errors import NOWHERE, Message
from turbotools.off_design import KnownPoint, NoMatch, Unknown, rounded_for_card
from turbotools.studies.match.points import MEASURES, Prediction, errors_by_measure, predict
from turbotools.studies.off_design import Turbine

MOST_STEPS = 40  # each takes up to three passes over the points
MOST_PASSES = 2 * 3 * MOST_STEPS  # from two starts

_EXACT = 5e-3  # in percent or points: half a unit in a fourth digit
_MOST_MEAN_ERROR = 10  # in percent or points. Beyond it the points are of another turbine or unit
_NO_FIGURE = 100.0  # the error that stands for a figure that the program does not give
_OFFSET = 100.0  # where the search starts; see `_least_squares`
_SLOPE_STEP = 1e-4  # of an unknown's scale; well above the noise of the programs' searches
_TOLERANCE = 1e-5  # of an unknown's scale, and of the sum of squares
_AT_BOUND = 1e-3  # of an unknown's scale


class Fit(NamedTuple):
    """A turbine with its unknowns rounded for a card, and what it gives at each point."""

    turbine: Turbine
    predictions: list[Prediction]
    warnings: list[Message]

    @property
    def measures_used(self) -> list[int]:
        """The positions in `MEASURES` of the figures that any point has."""
        columns = zip(*(each.known.figures for each in self.predictions), strict=True)
        return [index for index, column in enumerate(columns) if set(column) != {None}]


def fit(
    turbine: Turbine,
    points: Sequence[KnownPoint],
    progress: Callable[[int, int], object] | None = None,
) -> Fit:
    """Return the turbine that comes nearest to the points. Raises `NoMatch`.

    If there are no more figures than unknowns, they must be met exactly. With no flow among them,
    or nothing but flows, one unknown keeps the deck's value.
    """
    program, case = turbine.program, turbine.case
    passes = count(1)

    def on_pass() -> None:
        if progress:
            progress(next(passes), MOST_PASSES)

    if len(points) == 1 and (exact := program.match_one(case, points[0])):
        matched = turbine._replace(case=exact)
        return Fit(matched, predict(matched, points), [])
    first, second = program.unknowns(case)
    try:
        return _fit_from(turbine, points, (first, second), on_pass)
    except NoMatch as reason:
        if len(points) > 1:
            raise
        # A point near the end of a speed line may be out of reach at the start. More loss, and a
        # larger opening, take the line further.
        first = first._replace(start=2 * first.start)
        second = second._replace(start=min(second.start + 4 * second.scale, second.bounds[1]))
        try:
            return _fit_from(turbine, points, (first, second), on_pass)
        except NoMatch:
            raise reason from None


def _fit_from(
    turbine: Turbine,
    points: Sequence[KnownPoint],
    unknowns: Sequence[Unknown],
    on_pass: Callable[[], object],
) -> Fit:
    given = [figure is not None for point in points for figure in point.figures]
    flows = sum(point.figures.mass_flow is not None for point in points)
    free = [sum(given) > flows, flows > 0]
    values, settled = _least_squares(turbine, points, unknowns, free, on_pass)
    matched = _with_unknowns(turbine, values, rounded_for_card)
    of_program: list[str] = []
    predictions = predict(matched, points, of_program.append)
    _check(matched, predictions, exact=sum(given) <= sum(free))
    warnings = list(_value_warnings(matched, unknowns, values, free))
    if not settled:
        warnings.append(f"the fit had not settled after {MOST_STEPS} steps")
    messages = [Message(NOWHERE, text) for text in warnings + of_program]
    if missed := [each for each in predictions if each.answer.reason]:
        tally = f"{len(missed)} of {len(points)} points are not reached"
        first = missed[0]
        messages.append(Message(first.known.place, f"{tally}; this one: {first.answer.reason}"))
    return Fit(matched, predictions, messages)


def _with_unknowns(
    turbine: Turbine, values: tuple[float, float], written: Callable[[float], float] = float
) -> Turbine:
    return turbine._replace(case=turbine.program.with_unknowns(turbine.case, *values, written))


def _least_squares(
    turbine: Turbine,
    points: Sequence[KnownPoint],
    unknowns: Sequence[Unknown],
    free: Sequence[bool],
    on_pass: Callable[[], object],
) -> tuple[tuple[float, float], bool]:
    """Return both unknowns, and whether the search settled.

    The search sees each free unknown as 100 + (value - start) / scale. So all are of one size, and
    none comes near 0, where scipy's relative step for the slopes would vanish.
    """
    from scipy.optimize import least_squares  # slow to load, and a program's own search needs none

    varied = [unknown for unknown, is_free in zip(unknowns, free, strict=True) if is_free]

    def values_at(position: Sequence[float]) -> tuple[float, float]:
        moved = {
            u: u.start + (float(x) - _OFFSET) * u.scale
            for u, x in zip(varied, position, strict=True)
        }
        first, second = (moved.get(unknown, unknown.in_deck) for unknown in unknowns)
        return first, second

    def residuals(position: Sequence[float]) -> list[float]:
        on_pass()
        predictions = predict(_with_unknowns(turbine, values_at(position)), points)
        return [
            _NO_FIGURE if error is None else error
            for found in predictions
            for error, wanted in zip(found.errors, found.known.figures, strict=True)
            if wanted is not None
        ]

    bounds = [[_OFFSET + (u.bounds[end] - u.start) / u.scale for u in varied] for end in (0, 1)]
    found = least_squares(
        residuals,
        [_OFFSET] * len(varied),
        bounds=bounds,
        diff_step=_SLOPE_STEP / _OFFSET,
        xtol=_TOLERANCE / _OFFSET,
        ftol=_TOLERANCE,
        max_nfev=MOST_STEPS,
    )
    return values_at(found.x), found.status > 0


def _check(turbine: Turbine, predictions: Sequence[Prediction], exact: bool) -> None:
    """Raise `NoMatch`, with the likeliest cause, unless the fit is near enough."""
    settings = " and ".join(_setting(turbine, name) for name in turbine.deck_values)
    nearest = f"with {settings}, which come nearest"
    means = [fmean(map(abs, each or [0])) for each in errors_by_measure(predictions)]
    if means[0] > _MOST_MEAN_ERROR:
        unit = turbine.units.of("mass_flow")
        question = f"is it the actual flow in {unit}, at the deck's inlet state?"
        raise NoMatch(f"{nearest}, the flow is off by {means[0]:.0f} %; {question}")
    if all(prediction.answer.reason for prediction in predictions):
        raise NoMatch(f"{nearest}, no point is reached: {predictions[0].answer.reason}")
    for measure, mean in zip(MEASURES, means, strict=True):
        if mean > (_EXACT if exact else _MOST_MEAN_ERROR):
            miss = f"{mean:.2g} {measure.error_unit}"
            raise NoMatch(f"{nearest}, the {measure.words.lower()} is off by {miss}")


def _value_warnings(
    turbine: Turbine, unknowns: Sequence[Unknown], values: Sequence[float], free: Sequence[bool]
) -> Iterator[str]:
    lacking = "an efficiency", "a flow"
    for unknown, value, is_free, figure in zip(unknowns, values, free, lacking, strict=True):
        low, high = unknown.usual
        setting = _setting(turbine, unknown.name)
        if not is_free:
            yield f"no point has {figure}, so {unknown.name} keeps the deck's value"
        elif any(abs(value - bound) < _AT_BOUND * unknown.scale for bound in unknown.bounds):
            yield f"{setting} is at the end of its range; check the geometry"
        elif not low <= value <= high:
            usual = f"the usual {low:g} to {high:g}"
            yield f"{setting} is outside {usual}; check the geometry and units"


def _setting(turbine: Turbine, name: str) -> str:
    return f"{name}={round(fmean(turbine.deck_values[name]), 4):g}"
