"""The tables that `match` prints."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from turbotools.studies.match.fit import Fit
from turbotools.studies.match.points import MEASURES, Prediction, errors_by_measure, predict
from turbotools.studies.off_design import Turbine

_ROUND_OFF = 1e-9  # a smaller share of a figure would differ from machine to machine


def tables(deck: Turbine, found: Fit, *, from_file: bool) -> list[str]:
    """Return the lines of the report, on the points of a file or on a single point."""
    lines = [*_unknowns_table(deck, found.turbine), ""]
    if from_file:
        return [*lines, *_residuals_table(found), "", *_summary_table(deck, found)]
    return [*lines, *_point_table(found)]


def _unknowns_table(deck: Turbine, matched: Turbine) -> Iterator[str]:
    """Yield the deck's values beside the new ones. An array of equal values takes one line."""
    yield f"{'':32}{'Deck':>12}{'Matched':>12}"
    before = deck.deck_values
    for name, numbers in matched.deck_values.items():
        pairs = list(zip(before[name], numbers, strict=True))
        alike = len(set(pairs)) == 1
        for index, (old, new) in enumerate(pairs[:1] if alike else pairs, 1):
            yield f"{name if alike else f'{name}({index})':32}{old:12.6g}{new:12.6g}"


def _point_table(found: Fit) -> Iterator[str]:
    """Yield the figures of one point that has a total-to-static ratio."""
    (prediction,) = found.predictions
    point, units = prediction.known, found.turbine.units
    labels = ["Total-to-static pressure ratio", *(measure.label(units) for measure in MEASURES)]
    wanted_values = point.ratio, *point.figures
    found_values = prediction.pressure_ratio_ts, *prediction.figures
    yield f"{f'At {point.rpm:g} rpm':32}{'Wanted':>12}{'Found':>12}{'Residual':>12}"
    for label, wanted, value in zip(labels, wanted_values, found_values, strict=True):
        if wanted is not None and value is not None:
            residual = value - wanted if abs(value - wanted) > _ROUND_OFF * wanted else 0
            yield f"{label:32}{wanted:12.6g}{value:12.6g}{residual:12.1e}"


def _residuals_table(found: Fit) -> Iterator[str]:
    """Yield a line for each point, with three columns for each figure that any point has."""
    units, used = found.turbine.units, found.measures_used
    yield (" " * 26 + "".join(f"{MEASURES[i].label(units):>27}" for i in used)).rstrip()
    heads = "".join(f"{'Wanted':>10}{'Found':>9}{MEASURES[i].error_unit:>8}" for i in used)
    yield f"{'Line':>5}{'rpm':>10}{'Ratio':>8}   {heads}"
    for prediction in found.predictions:
        point = prediction.known
        kind = "ts" if point.static else "tt"
        place = f"{point.place.line:5}{point.rpm:10.6g}{point.ratio:8.4f} {kind}"
        cells = "".join(_cells(prediction, index) for index in used)
        yield f"{place}{cells}{'  not reached' if prediction.answer.reason else ''}".rstrip()


def _summary_table(deck: Turbine, found: Fit) -> Iterator[str]:
    """Yield the mean magnitude of the errors and the worst, before and after the match."""
    before = errors_by_measure(predict(deck, [each.known for each in found.predictions]))
    after = errors_by_measure(found.predictions)
    yield f"{'Error: mean, worst':32}{'Deck':>16}{'Matched':>16}"
    for measure, old, new in zip(MEASURES, before, after, strict=True):
        if new:
            label = f"{measure.words}, {measure.error_unit}"
            yield f"{label:32}{_mean_and_worst(old):>16}{_mean_and_worst(new):>16}"


def _cells(prediction: Prediction, index: int) -> str:
    wanted, value = prediction.known.figures[index], prediction.figures[index]
    error = prediction.errors[index]
    style = ".5g" if MEASURES[index].quantity else ".4f"
    texts = ["" if each is None else format(each, style) for each in (wanted, value)]
    return f"{texts[0]:>10}{texts[1]:>9}{'' if error is None else _signed(error):>8}"


def _mean_and_worst(errors: Sequence[float]) -> str:
    return f"{fmean(map(abs, errors)):.2f}, {_signed(max(errors, key=abs))}" if errors else "-"


def _signed(error: float) -> str:
    return f"{error:+z.2f}"
