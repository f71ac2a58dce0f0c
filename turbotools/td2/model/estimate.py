"""What a pass on a design station assumes, how it is corrected, and when the passes stop.

There are two rules. The original's was recovered from the flow errors that Table IV prints. It
stops early, so its results step slightly as an input changes. The tight one (ITIGHT=1) solves the
same equations until the results are smooth.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from turbotools.solver.interpolation import clamped, extrapolate, read_parabolic
from turbotools.td2.result import Streamline

ORIGINAL_TOLERANCE = 1e-4  # of the flow, and of each error of a pass
_LEAST_DROP = 1.0  # deg R; errors in a smaller drop, such as a guide vane's, are taken against this
_LEAST_RELAXATION = 0.1


class Estimate(NamedTuple):
    """What a pass assumes, and then corrects."""

    radii: list[float]
    losses: list[float]
    extra_drop: float  # deg R: a rotor's temperature drop on the mean streamline, less its average


class Outcome(NamedTuple):
    """What a pass finds. The drops are mass averages in deg R, and are 0 except in a rotor."""

    streamlines: Sequence[Streamline]
    losses: list[float]
    wanted_drop: float
    found_drop: float
    temperature: float  # deg R, the total that enters the row on the mean streamline


class Correction(NamedTuple):
    """The next estimate, and the errors of this one as pure numbers."""

    better: Estimate
    errors: list[float]


class Rule(NamedTuple):
    """How the passes start, go on and stop."""

    first_loss: float  # Y of a blade row in the first pass, whatever YOSS is
    keeps_velocity: bool  # if the last pass's still gives the flow within `ORIGINAL_TOLERANCE`
    correction: Callable[[Estimate, Outcome], Correction]
    tolerance: float  # of each error
    undamped_passes: int


def _original_correction(old: Estimate, found: Outcome) -> Correction:
    """Take radii from a parabola, and scale the drop by the wanted over the found work."""
    radii = _dividing_radii(found.streamlines, read_parabolic)
    if any(outer <= inner for inner, outer in pairwise(radii)):  # in a very uneven flow
        radii = _dividing_radii(found.streamlines, extrapolate)
    missing_drop = found.wanted_drop - found.found_drop
    drop, extra_drop = found.wanted_drop + old.extra_drop, old.extra_drop + missing_drop
    if min(drop, found.wanted_drop, found.found_drop) >= _LEAST_DROP:
        extra_drop = drop * found.wanted_drop / found.found_drop - found.wanted_drop
    flows, tubes = [line.mass_flow_function for line in found.streamlines], len(radii) - 1
    errors = [
        *(tube / tubes - flow / flows[-1] for tube, flow in enumerate(flows)),
        *(
            (new - used) / (new or used) if new != used else 0.0
            for used, new in zip(old.losses, found.losses, strict=True)
        ),
        missing_drop / max(abs(found.wanted_drop), _LEAST_DROP),  # a fitted gas may warm
    ]
    return Correction(Estimate(radii, found.losses, extra_drop), errors)


def _tight_correction(old: Estimate, found: Outcome) -> Correction:
    """Take radii from straight lines, and add the drop that is missing."""
    radii = _dividing_radii(found.streamlines, extrapolate)
    missing_drop = found.wanted_drop - found.found_drop
    height = radii[-1] - radii[0]
    errors = [
        *((new - used) / height for used, new in zip(old.radii, radii, strict=True)),
        *(new - used for used, new in zip(old.losses, found.losses, strict=True)),
        missing_drop / found.temperature,
    ]
    return Correction(Estimate(radii, found.losses, old.extra_drop + missing_drop), errors)


# Table IV needs at most 5 passes. The damping from the ninth is ours, for passes that oscillate.
ORIGINAL = Rule(
    first_loss=0.1,
    keeps_velocity=True,
    correction=_original_correction,
    tolerance=ORIGINAL_TOLERANCE,
    undamped_passes=8,
)
TIGHT = Rule(
    first_loss=0.0,
    keeps_velocity=False,
    correction=_tight_correction,
    tolerance=1e-8,
    undamped_passes=0,
)


def _dividing_radii(
    streamlines: Sequence[Streamline],
    read: Callable[[Sequence[float], Sequence[float], float], float],
) -> list[float]:
    """Return the radii that divide the flow equally, read from radius against flow."""
    flows = [line.mass_flow_function for line in streamlines]
    radii, tubes = [line.radius for line in streamlines], len(streamlines) - 1
    inner = [read(flows, radii, flows[-1] * tube / tubes) for tube in range(1, tubes)]
    return [radii[0], *inner, radii[-1]]


def aitken_relaxation(relaxation: float, before: Sequence[float], errors: Sequence[float]) -> float:
    """Return the share of a correction to apply. Below 1, it damps passes that oscillate."""
    changes = [now - then for then, now in zip(before, errors, strict=False)]
    size = sum(change * change for change in changes)
    if not size:
        return relaxation
    along = sum(then * change for then, change in zip(before, changes, strict=True))
    share = -relaxation * along / size
    return clamped(share, _LEAST_RELAXATION, 1.0) if share > 0 else 1.0


def relaxed(old: Estimate, new: Estimate, share: float) -> Estimate:
    """Return the estimate that lies this share of the way from the old to the new."""

    def part_way(a: float, b: float) -> float:
        return a + share * (b - a)

    return Estimate(
        list(map(part_way, old.radii, new.radii)),
        list(map(part_way, old.losses, new.losses)),
        part_way(old.extra_drop, new.extra_drop),
    )
