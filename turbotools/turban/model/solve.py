"""Sizing a turbine for each number of stages in a case."""

from dataclasses import replace

from turbotools.solver.errors import BREAKDOWNS, cause_of
from turbotools.solver.notices import Notice
from turbotools.turban.case import Case
from turbotools.turban.model.constants import CONSTANTS
from turbotools.turban.model.design import describe, last_rotor, shaft_power
from turbotools.turban.model.flow import gas_of, lacks_energy
from turbotools.turban.model.loops import NoDesign, Trial
from turbotools.turban.model.notices import (
    NO_ENERGY_NOTICE,
    design_warning,
    notice_of,
    overflow_notice,
    reason_of,
)
from turbotools.turban.result import Result, Sizing, Status, design_of


def solve(case: Case) -> Result:
    """Return a design, or the reason for none, for each number of stages."""
    constants, gas = CONSTANTS[case.units], gas_of(case)
    counts = stage_counts(case)
    if case.power is None and case.pressure_ratio_ts is None:
        reason = "no power is given, and the case before computed none"
        return _unsized(case, counts, "failed", Notice("failure", reason))
    if lacks_energy(case, gas, constants):
        return _unsized(case, counts, "insufficient_energy", NO_ENERGY_NOTICE)

    trial = Trial(case, gas, constants)
    power = case.power
    sizings = []
    notices: tuple[Notice, ...] = ()
    for stages in counts:
        sizing = _size(trial, stages)
        sizings.append(sizing)
        if remark := design_warning(case, sizing.design) if sizing.design else sizing.reason:
            notices += (notice_of(stages, sizing.status, remark),)
        if case.power is None and trial.work is not None:
            power = shaft_power(trial, trial.work)
        if sizing.status == "failed":  # the original never got further: start afresh
            trial = Trial(case, gas, constants)
    if trial.overflowed_at:
        notices += (overflow_notice(trial.overflowed_at),)
    return Result(case, tuple(sizings), power, notices)


def with_inherited_power(case: Case, previous: Result) -> Case:
    """Return a case, with the power that the one before computed if it names no duty."""
    if case.power is None and case.pressure_ratio_ts is None:
        return replace(case, power=previous.last_power)
    return case


def stage_counts(case: Case) -> range:
    """Return the numbers of stages to design for. As in the listing, NMIN is always one of them."""
    return range(case.min_stages, max(case.min_stages, case.max_stages) + 1)


def _size(trial: Trial, stages: int) -> Sizing:
    try:
        trial.settle_annulus(stages)
        reported = describe(trial)
        return Sizing(stages, "ok", design_of(reported, last_rotor(trial, reported)))
    except NoDesign as message:
        return Sizing(stages, message.status, reason=reason_of(message.status))
    except BREAKDOWNS as error:
        return Sizing(stages, "failed", reason=cause_of(error))


def _unsized(case: Case, counts: range, status: Status, notice: Notice) -> Result:
    sizings = tuple(Sizing(stages, status, reason=notice.text) for stages in counts)
    return Result(case, sizings, case.power, (notice,))
