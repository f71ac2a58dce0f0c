"""Solving a design station: the passes on streamline position, loss and work."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.interpolation import clamped, extrapolate
from turbotools.td2.case import Case
from turbotools.td2.model.annulus import Annulus, equal_area_radii
from turbotools.td2.model.continuity import Search, match_flow
from turbotools.td2.model.equilibrium import Equations, Known, RotorEquations
from turbotools.td2.model.integration import Trial, describe, integrate, integration_points
from turbotools.td2.model.radial import mass_average
from turbotools.td2.result import Pass, Station, Streamline

MAX_PASSES = 25  # the manual's limit
_SETTLED = 1e-8  # the change in any part of an `Estimate` at which the passes end
_ACCEPTED = 1e-4  # a change above this on the last pass is message 4
_FIRST_STEP, _LEAST_STEP = 0.1, 1e-6  # of the search for the velocity, relative
_LEAST_RELAXATION = 0.1


class Problem(NamedTuple):
    """A design station to be solved."""

    equations: Equations  # a rotor's hold the mass-averaged drop in total temperature
    annulus: Annulus
    mass_flow: float
    fuel_air_ratio: float
    omega: float
    known: Callable[[Sequence[float], Sequence[float]], list[Known]]  # from radii and losses
    losses: Callable[[Sequence[Streamline]], list[float]]
    supersonic: bool = False


class Estimate(NamedTuple):
    """What a pass assumes, and then corrects."""

    radii: list[float]
    losses: list[float]
    extra_drop: float  # deg R: a rotor's temperature drop on the mean streamline, less its average


def solve_station(case: Case, problem: Problem) -> Station:
    """Repeat the search for the flow until radii, losses and work settle.

    A pass that cannot match the flow still corrects the estimate, so a row counts as choked only
    with its settled losses.
    """
    count = case.streamline_count
    estimate = Estimate(equal_area_radii(problem.annulus, count), [0.0] * count, 0.0)
    velocity, step, relaxation = 0.0, _FIRST_STEP, 1.0
    error: list[float] = []
    kept: list[Pass] = []
    for number in range(1, MAX_PASSES + 1):
        lines = problem.known(estimate.radii, estimate.losses)
        guess = velocity or _incompressible_velocity(problem, lines[count // 2])
        trial_at = partial(integrate, _equations(problem, estimate), integration_points(lines))
        search = match_flow(trial_at, problem.mass_flow, guess, step, problem.supersonic)
        velocity = search.trial.velocity
        step = clamped(abs(math.log(velocity / guess)) / 2, _LEAST_STEP, _FIRST_STEP)
        streamlines = describe(problem.equations.gas, problem.omega, lines, search.trial)
        if not streamlines:
            raise Impossible("the whirl that is needed would cool the gas to absolute zero")

        better = estimate
        if not search.trial.breakdown:
            better = _corrected(problem, estimate, lines, streamlines)
        before, error = error, _error(estimate, better, lines[count // 2].temperature)
        change = max(map(abs, error))
        last = change <= _SETTLED or number == MAX_PASSES
        if last or case.keep_passes:
            kept += _passes(problem, lines, number, search, case.keep_trials)
        if last:
            break
        relaxation = _aitken(relaxation, before, error)
        estimate = _between(estimate, better, relaxation)
    unsettled = search.status == "ok" and change > _ACCEPTED
    return Station(
        status="positions_not_converged" if unsettled else search.status,
        mass_flow=problem.mass_flow,
        specific_heat=problem.equations.gas.cp,
        fuel_air_ratio=problem.fuel_air_ratio,
        streamlines=kept[-1].streamlines,
        mean_velocity=velocity,
        pass_count=number,
        trial_count=kept[-1].trial,
        passes=tuple(kept[:-1]),
    )


def _incompressible_velocity(problem: Problem, mean: Known) -> float:
    """Return the velocity at the row inlet's total density, which is too low."""
    area = math.pi * (problem.annulus.casing**2 - problem.annulus.hub**2)
    return problem.mass_flow * problem.equations.gas.R * mean.temperature / (mean.pressure * area)


def _equations(problem: Problem, estimate: Estimate) -> Equations:
    equations = problem.equations
    if isinstance(equations, RotorEquations):
        return equations._replace(temperature_drop=equations.temperature_drop + estimate.extra_drop)
    return equations


def _corrected(
    problem: Problem, estimate: Estimate, lines: Sequence[Known], streamlines: Sequence[Streamline]
) -> Estimate:
    """Return the radii that divide this flow equally, its losses, and the drop that is lacking."""
    radii, tubes = estimate.radii, len(lines) - 1
    flows = [line.mass_flow_function for line in streamlines]
    inner = [extrapolate(flows, radii, flows[-1] * tube / tubes) for tube in range(1, tubes)]
    extra_drop = estimate.extra_drop
    if isinstance(problem.equations, RotorEquations):
        entering = mass_average([line.temperature for line in lines])
        leaving = mass_average([line.total_temperature for line in streamlines])
        extra_drop += problem.equations.temperature_drop - (entering - leaving)
    return Estimate([radii[0], *inner, radii[-1]], problem.losses(streamlines), extra_drop)


def _error(old: Estimate, new: Estimate, temperature: float) -> list[float]:
    """Return the corrections as pure numbers: over the annulus height and the temperature."""
    height = old.radii[-1] - old.radii[0]
    return [
        *((b - a) / height for a, b in zip(old.radii, new.radii, strict=True)),
        *(b - a for a, b in zip(old.losses, new.losses, strict=True)),
        (new.extra_drop - old.extra_drop) / temperature,
    ]


def _aitken(relaxation: float, before: Sequence[float], error: Sequence[float]) -> float:
    """Return the share of a correction to apply. Below 1, it damps passes that oscillate."""
    changes = [now - then for then, now in zip(before, error, strict=False)]
    size = sum(change * change for change in changes)
    if not size:
        return relaxation
    along = sum(then * change for then, change in zip(before, changes, strict=True))
    share = -relaxation * along / size
    return clamped(share, _LEAST_RELAXATION, 1.0) if share > 0 else 1.0


def _between(old: Estimate, new: Estimate, share: float) -> Estimate:
    def part_way(a: float, b: float) -> float:
        return a + share * (b - a)

    return Estimate(
        list(map(part_way, old.radii, new.radii)),
        list(map(part_way, old.losses, new.losses)),
        part_way(old.extra_drop, new.extra_drop),
    )


def _passes(
    problem: Problem, lines: Sequence[Known], number: int, search: Search, every_trial: bool
) -> Iterator[Pass]:
    """Yield the trial that a pass ends with, after the others if they are wanted."""
    trials: list[tuple[int, Trial]] = list(enumerate([*search.others, search.trial], 1))
    for count, trial in trials if every_trial else trials[-1:]:
        streamlines = describe(problem.equations.gas, problem.omega, lines, trial)
        yield Pass(number, count, trial.velocity, tuple(streamlines))
