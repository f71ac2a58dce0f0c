"""The two inputs that a match solves for in each program.

The first sets mainly the efficiency, and the second mainly the flow.

| | First | Second |
|---|---|---|
| ainley | YFAC of &TURB | OFAC of &TURB |
| rtod | The mean XKR | 1 - PR10, or EBR3D |
"""

import math
from dataclasses import replace
from typing import NamedTuple

from turbotools import ainley, rtod
from turbotools.ainley.checks import check_openings
from turbotools.ainley.inputs import LOSS_FACTOR
from turbotools.deck.errors import InputError
from turbotools.studies.off_design import (
    OffDesignCase,
)

MOST_STATOR_LOSS = 0.5  # as 1 - PR10 or as EBR3D
MOST_ROTOR_LOSS = 10.0  # the mean XKR

_DIGITS = 6  # significant, of the values that are written
_OPENING_FACTORS = (0.7, 1.4)  # narrow enough that a flow in the wrong unit finds no match
_STEP_TO_VALID = 0.01  # in OFAC


class Unknown(NamedTuple):
    """One input as the fit sees it."""

    name: str
    in_deck: float
    start: float
    bounds: tuple[float, float]
    scale: float  # a change that moves the results by roughly one percent
    usual: tuple[float, float]  # a value outside these points to a mistake in the input


def unknowns_of(case: OffDesignCase) -> tuple[Unknown, Unknown]:
    """Return the two unknowns. The search does not start from the deck's own values."""
    if isinstance(case, ainley.Case):
        losses = LOSS_FACTOR.at_least, LOSS_FACTOR.at_most
        low, high = (_valid_opening_factor(case, limit) for limit in _OPENING_FACTORS)
        start = min(max(1, low), high)
        return (
            Unknown("YFAC", case.loss_factor, 1, losses, 0.1, (0.4, 2)),
            Unknown("OFAC", case.opening_factor, start, (low, high), 0.01, (0.9, 1.1)),
        )
    rotor_bounds, stator_bounds = (0, MOST_ROTOR_LOSS), (0, MOST_STATOR_LOSS)
    rotor = Unknown("XKR", _mean_rotor_loss(case), 0.3, rotor_bounds, 0.1, rotor_bounds)
    if case.stator_loss == "energy":
        loss = case.stator_energy_loss
        return rotor, Unknown("EBR3D", loss, 0.05, stator_bounds, 0.02, stator_bounds)
    loss = 1 - case.stator_pressure_ratio
    return rotor, Unknown("PR10", loss, 0.015, stator_bounds, 0.005, stator_bounds)


def with_unknowns(
    case: OffDesignCase, first: float, second: float, *, rounded: bool
) -> OffDesignCase:
    """Return the case with these values, `rounded` for a card or not."""
    if isinstance(case, rtod.Case):
        return with_losses(case, second, first, rounded=rounded)
    return replace(
        case, loss_factor=_written(first, rounded), opening_factor=_written(second, rounded)
    )


def with_losses(
    case: rtod.Case, stator_loss: float, rotor_loss: float, *, rounded: bool
) -> rtod.Case:
    """Return the case with these losses. The sectors' XKR keep their proportions."""
    mean = _mean_rotor_loss(case)
    shares = (each / mean if mean else 1 for each in case.rotor_loss_coefficients)
    coefficients = tuple(_written(rotor_loss * share, rounded) for share in shares)
    case = replace(case, rotor_loss_coefficients=coefficients)
    if case.stator_loss == "energy":
        return replace(case, stator_energy_loss=_written(stator_loss, rounded))
    return replace(case, stator_pressure_ratio=_written(1 - stator_loss, rounded))


def deck_values(case: OffDesignCase) -> dict[str, tuple[float, ...]]:
    """Return the unknowns as a deck holds them, under their names there."""
    if isinstance(case, ainley.Case):
        return {"YFAC": (case.loss_factor,), "OFAC": (case.opening_factor,)}
    if case.stator_loss == "energy":
        return {"EBR3D": (case.stator_energy_loss,), "XKR": case.rotor_loss_coefficients}
    return {"PR10": (case.stator_pressure_ratio,), "XKR": case.rotor_loss_coefficients}


def without_unknowns(case: OffDesignCase) -> OffDesignCase:
    """Return what must stay the same when a case is matched."""
    if isinstance(case, ainley.Case):
        return replace(case, loss_factor=1, opening_factor=1)
    return replace(case, stator_pressure_ratio=1, stator_energy_loss=0, rotor_loss_coefficients=())


def _mean_rotor_loss(case: rtod.Case) -> float:
    return sum(case.rotor_loss_coefficients) / case.sector_count


def _written(value: float, rounded: bool) -> float:
    return float(f"{value:.{_DIGITS}g}") if rounded else value


def _valid_opening_factor(case: ainley.Case, limit: float) -> float:
    """Step from the deck's OFAC towards a limit, as far as every row stays possible."""
    valid = case.opening_factor
    steps = math.ceil(abs(limit - valid) / _STEP_TO_VALID)
    for step in range(1, steps + 1):
        trial = case.opening_factor + (limit - case.opening_factor) * step / steps
        try:
            check_openings(replace(case, opening_factor=trial))
        except InputError:
            break
        valid = trial
    return valid
