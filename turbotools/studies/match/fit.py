"""The fit of a program's two unknowns to known points, with its checks and warnings."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from statistics import fmean
from typing import NamedTuple

from turbotools.deck.errors import NOWHERE, Message
from turbotools.off_design import KnownPoint, NoMatch, rounded_for_card
from turbotools.studies.match.least_squares import MOST_STEPS, Search, Solution
from turbotools.studies.match.points import MEASURES, Prediction, errors_by_measure, predict
from turbotools.studies.match.speeds import speed_warnings
from turbotools.studies.match.wild_points import LEAST_GAP, Miss, suspects, wild_among
from turbotools.studies.off_design import Turbine

MOST_PASSES = 2 * 3 * MOST_STEPS  # from two starts, or with and without wild points

_EXACT = 5e-3  # in percent or points: half a unit in a fourth digit
_MOST_MEAN_ERROR = 10  # in percent or points. Beyond it the points are of another turbine or unit
_MOST_REFITS = 4  # without the points that may be wild
_FEW_POINTS = 4  # so few may hold wrong ones that the others do not outvote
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
    passes = count(1)

    def on_pass() -> None:
        if progress:
            progress(min(next(passes), MOST_PASSES), MOST_PASSES)

    doubts = speed_warnings(points, turbine.program.speeds(turbine.case))
    try:
        found = _fit(Search(turbine, points, turbine.program.unknowns(turbine.case), on_pass))
    except NoMatch as reason:
        raise _with_causes(reason, doubts) from None
    return found._replace(warnings=doubts + found.warnings)


def _fit(search: Search) -> Fit:
    turbine, points, (first, second), _ = search
    if len(points) == 1 and (exact := turbine.program.match_one(turbine.case, points[0])):
        matched = turbine._replace(case=exact)
        return Fit(matched, predict(matched, points), [])
    try:
        return _fit_from_start(search)
    except NoMatch as reason:
        if len(points) > 1:
            raise
        # A point near the end of a speed line may be out of reach at the start. More loss, and a
        # larger opening, take the line further.
        first = first._replace(start=2 * first.start)
        second = second._replace(start=min(second.start + 4 * second.scale, second.bounds[1]))
        try:
            return _fit_from_start(search._replace(unknowns=(first, second)))
        except NoMatch:
            raise reason from None


def _fit_from_start(search: Search) -> Fit:
    points, solution = search.points, search.solve()
    matched = search.turbine_with(solution.values, rounded_for_card)
    of_program: list[str] = []
    predictions = predict(matched, points, of_program.append)
    doubts = _wild_warnings(search, solution) or _disagreement(predictions)
    given = sum(figure is not None for point in points for figure in point.figures)
    try:
        _check(matched, predictions, exact=given <= sum(search.free))
    except NoMatch as reason:
        raise _with_causes(reason, doubts) from None
    warnings = list(_value_warnings(matched, search, solution.values))
    if not solution.settled:
        warnings.append(f"the fit had not settled after {MOST_STEPS} steps")
    messages = doubts + [Message(NOWHERE, text) for text in warnings + of_program]
    if missed := [each for each in predictions if each.answer.reason]:
        tally = f"{len(missed)} of {len(points)} points are not reached"
        first = missed[0]
        messages.append(Message(first.known.place, f"{tally}; this one: {first.answer.reason}"))
    return Fit(matched, predictions, messages)


def _with_causes(reason: NoMatch, doubts: Sequence[Message]) -> NoMatch:
    """Add the doubts about the points, each on its own line, since no warning follows a failure."""
    return NoMatch("\n".join(map(str, (reason, *doubts))))


def _wild_warnings(search: Search, solution: Solution) -> list[Message]:
    """Name each point that is far from all the others, and give the fit without those points."""
    aside = suspects(solution.errors)
    tried: list[set[int]] = []
    wild: dict[int, Miss] = {}
    settings = ""
    while aside and aside not in tried and len(tried) < _MOST_REFITS:
        tried.append(aside)
        others = [point for index, point in enumerate(search.points) if index not in aside]
        values = search._replace(points=others).solve().values
        errors = search.errors_at(values)
        confirmed = wild_among(errors, aside)
        if len(confirmed) == len(aside) > len(wild):
            wild, settings = confirmed, _settings(search.turbine_with(values))
        # The slopes are truer here, and may show a point that a wilder one has hidden.
        again = suspects(errors)
        aside = set(confirmed) if again in tried else again
    without = "it" if len(wild) == 1 else f"the {len(wild)} such points"
    return [
        Message(
            search.points[index].place,
            f"this point is far from all the others, and is still in the fit. Without {without}"
            f" the fit is {settings}, which misses its {_miss(miss.measure, miss.error)}"
            f" and the others by at most {miss.worst_of_others:.2f}; correct it or take it out",
        )
        for index, miss in sorted(wild.items())
    ]


def _disagreement(predictions: Sequence[Prediction]) -> list[Message]:
    """Warn of a few points whose errors are far apart. The worst of them need not be wrong."""
    if len(predictions) > _FEW_POINTS:
        return []
    for index, errors in enumerate(errors_by_measure(predictions)):
        if errors and (spread := max(errors) - min(errors)) > 2 * LEAST_GAP:
            worst = max(predictions, key=lambda each: abs(each.errors[index] or 0))
            text = f"this point and another disagree in {_miss(index, spread)}"
            return [Message(worst.known.place, f"{text}; they are too few to tell which is wrong")]
    return []


def _miss(index: int, error: float) -> str:
    return f"{MEASURES[index].words.lower()} by {abs(error):.1f} {MEASURES[index].error_unit}"


def _check(turbine: Turbine, predictions: Sequence[Prediction], exact: bool) -> None:
    """Raise `NoMatch`, with the likeliest cause, unless the fit is near enough."""
    nearest = f"with {_settings(turbine)}, which come nearest"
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


def _value_warnings(turbine: Turbine, search: Search, values: Sequence[float]) -> Iterator[str]:
    unknowns, free = search.unknowns, search.free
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


def _settings(turbine: Turbine) -> str:
    return " and ".join(_setting(turbine, name) for name in turbine.deck_values)


def _setting(turbine: Turbine, name: str) -> str:
    return f"{name}={round(fmean(turbine.deck_values[name]), 4):g}"
