"""Which points lie far from all the others.

A wild point drags a least-squares fit towards itself, and hides a second one. So the suspects are
set aside first, on a linear model of the errors, and are judged by the fit to the other points.
Flows are compared with flows. Efficiencies and work, which the losses set, are compared together.
"""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:  # slow to load, and a program's own search needs none
    from numpy.typing import NDArray

# The limits were chosen by trials on measured turbines. docs/explanation/studies.md has the rates.
LEAST_GAP = 3.0  # in percent or points: a test or the method itself can be off by less
_LEAST_DEVIATIONS = 3.0  # standard deviations of the other points' errors
# The method's error changes with speed, so a point at a speed of its own is allowed more: this
# much for a difference as large as the higher of its speed and the nearest other one.
_GAP_PER_SPEED_SHARE = 10.0
_LEAST_OTHERS = 2  # points with the same kind of figure
_SUSPECT_SHARE = 0.7  # of the limit. The linear model is rough, so it suspects more than is wild


class Errors(NamedTuple):
    """The errors of a turbine, with an element for each figure that is compared."""

    values: "NDArray[Any]"  # in percent or points
    slopes: "NDArray[Any]"  # of the values, with a column for each free unknown
    points: "NDArray[Any]"  # the position of the figure's point
    measures: "NDArray[Any]"  # its position in `MEASURES`; the flow is 0
    speeds: "NDArray[Any]"  # of its point


class Miss(NamedTuple):
    """The figure by which a point is wild."""

    measure: int
    error: float
    worst_of_others: float  # in magnitude


def most_wild(count: int) -> int:
    """Return how many of so many points can be wild: a tenth or two, and fewer than half."""
    return min(max(2, count // 10), (count - 1) // 2)


def suspects(errors: Errors) -> set[int]:
    """Return the points that may be wild.

    Points are set aside one by one, each time the one without which the fit is best. The suspects
    are the longest such list in which each is far from the points that remain.
    """
    import numpy as np

    values, slopes, points, *_ = errors
    found: set[int] = set()
    aside: set[int] = set()
    for _ in range(most_wild(len(set(points)))):
        aside.add(_most_at_odds(errors, aside))
        kept = ~np.isin(points, list(aside))
        step = np.linalg.lstsq(slopes[kept], -values[kept], rcond=None)[0]
        far = wild_among(errors._replace(values=values + slopes @ step), aside, _SUSPECT_SHARE)
        if len(far) == len(aside):
            found = set(aside)
    return found


def wild_among(errors: Errors, aside: Collection[int], share: float = 1.0) -> dict[int, Miss]:
    """Return those of the points set aside that are wild, by the errors of a fit without them."""
    import numpy as np

    values, _, points, measures, speeds = errors
    is_aside = np.isin(points, list(aside))
    wild: dict[int, Miss] = {}
    for kind in (measures == 0, measures > 0):
        if len(set(points[kind & ~is_aside])) < _LEAST_OTHERS:
            continue
        others = values[kind & ~is_aside]
        limit = max(LEAST_GAP, _LEAST_DEVIATIONS * others.std(ddof=1))
        other_speeds = speeds[kind & ~is_aside]
        for index in np.flatnonzero(kind & is_aside):
            apart = abs(other_speeds - speeds[index]) / np.maximum(other_speeds, speeds[index])
            gap = max(others.min() - values[index], values[index] - others.max())
            if gap <= share * (limit + _GAP_PER_SPEED_SHARE * apart.min()):
                continue
            point, error = int(points[index]), float(values[index])
            if point not in wild or abs(error) > abs(wild[point].error):
                wild[point] = Miss(int(measures[index]), error, float(abs(others).max()))
    return wild


def _most_at_odds(errors: Errors, aside: Collection[int]) -> int:
    """Return the point whose removal leaves the least sum of squares, after a new linear fit."""
    import numpy as np

    kept = ~np.isin(errors.points, list(aside))
    points, owners = np.unique(errors.points[kept], return_inverse=True)
    rows = np.column_stack([errors.slopes[kept], errors.values[kept]])
    # The normal equations of each point, bordered by its sum of squares; then those of the rest.
    own = np.zeros((len(points), rows.shape[1], rows.shape[1]))
    np.add.at(own, owners, rows[:, :, None] * rows[:, None, :])
    rest = own.sum(axis=0) - own
    explained = rest[:, -1:, :-1] @ np.linalg.pinv(rest[:, :-1, :-1]) @ rest[:, :-1, -1:]
    return int(points[np.argmin(rest[:, -1, -1] - explained[:, 0, 0])])
