"""Solving a design station: the passes on streamline position, loss and work."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.interpolation import clamped
from turbotools.td2.case import Case
from turbotools.td2.model.annulus import Annulus, equal_area_radii
from turbotools.td2.model.continuity import Search, kept_velocity, match_flow
from turbotools.td2.model.equilibrium import Equations, Known, RotorEquations
from turbotools.td2.model.estimate import (
    ORIGINAL,
    ORIGINAL_TOLERANCE,
    TIGHT,
    Correction,
    Estimate,
    Outcome,
    aitken_relaxation,
    relaxed,
)
from turbotools.td2.model.integration import Trial, integrate, integration_points, streamlines_of
from turbotools.td2.model.radial import mass_average
from turbotools.td2.result import Pass, Station, Streamline

MAX_PASSES = 25  # the manual's limit
_FIRST_STEP, _LEAST_STEP = 0.1, 1e-6  # of the search for the velocity, relative


class Problem(NamedTuple):
    """A design station to be solved."""

    equations: Equations  # a rotor's hold the mass-averaged drop in total temperature
    annulus: Annulus
    mass_flow: float
    fuel_air_ratio: float
    omega: float
    known: Callable[[Sequence[float], Sequence[float]], list[Known]]  # from radii and losses
    losses: Callable[[Sequence[Streamline]], list[float]] | None = None  # the inlet has none
    supersonic: bool = False


def solve_station(case: Case, problem: Problem) -> Station:
    """Repeat the search for the flow until radii, losses and work settle.

    A pass that cannot match the flow still corrects the estimate, so a row counts as choked only
    with its settled losses.
    """
    rule, count = TIGHT if case.tight_convergence else ORIGINAL, case.streamline_count
    losses = [rule.first_loss if problem.losses else 0.0] * count
    estimate = Estimate(equal_area_radii(problem.annulus, count), losses, 0.0)
    velocity, step, relaxation = 0.0, _FIRST_STEP, 1.0
    errors: list[float] = []
    kept: list[Pass] = []
    for number in range(1, MAX_PASSES + 1):
        lines = problem.known(estimate.radii, estimate.losses)
        guess = velocity or _incompressible_velocity(problem, lines[count // 2])
        trial_at = partial(integrate, _equations(problem, estimate), integration_points(lines))
        unchanged = None
        if rule.keeps_velocity and number > 1:
            unchanged = kept_velocity(trial_at(velocity), problem.mass_flow, ORIGINAL_TOLERANCE)
        search = unchanged or match_flow(
            trial_at, problem.mass_flow, guess, step, problem.supersonic
        )
        velocity = search.trial.velocity
        step = clamped(abs(math.log(velocity / guess)) / 2, _LEAST_STEP, _FIRST_STEP)
        streamlines = streamlines_of(problem.equations.gas, problem.omega, lines, search.trial)
        if not streamlines:
            raise Impossible("the whirl that is needed would cool the gas to absolute zero")

        correction = Correction(estimate, [0.0])  # a breakdown shows nothing to correct by
        if not search.trial.breakdown:
            correction = rule.correction(estimate, _outcome(problem, lines, streamlines))
        worst = max(map(abs, correction.errors))
        last = worst <= rule.tolerance or number == MAX_PASSES
        if last or case.keep_passes:
            kept += _passes(problem, lines, number, search, case.keep_trials)
        if last:
            break
        if number > rule.undamped_passes:
            relaxation = aitken_relaxation(relaxation, errors, correction.errors)
        estimate, errors = relaxed(estimate, correction.better, relaxation), correction.errors
    unsettled = search.status == "ok" and worst > ORIGINAL_TOLERANCE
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


def _outcome(problem: Problem, lines: Sequence[Known], leaving: Sequence[Streamline]) -> Outcome:
    wanted = found = 0.0
    if isinstance(problem.equations, RotorEquations):
        wanted = problem.equations.temperature_drop
        entering = mass_average([line.temperature for line in lines])
        found = entering - mass_average([line.total_temperature for line in leaving])
    losses = problem.losses(leaving) if problem.losses else [0.0] * len(lines)
    return Outcome(leaving, losses, wanted, found, lines[len(lines) // 2].temperature)


def _passes(
    problem: Problem, lines: Sequence[Known], number: int, search: Search, every_trial: bool
) -> Iterator[Pass]:
    """Yield the trial that a pass ends with, after the others if they are wanted."""
    trials: list[tuple[int, Trial]] = list(enumerate([*search.others, search.trial], 1))
    for count, trial in trials if every_trial else trials[-1:]:
        streamlines = streamlines_of(problem.equations.gas, problem.omega, lines, trial)
        yield Pass(number, count, trial.velocity, tuple(streamlines))
