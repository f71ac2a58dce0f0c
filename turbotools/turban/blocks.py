"""TURBAN's rows for many points of a sweep at once. Only a sweep imports this, and numpy."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from turbotools.api.coerce import plain_case
from turbotools.deck.errors import InputError
from turbotools.solver.arrays.blocks import Array, Block
from turbotools.solver.arrays.points import groups_of_equals
from turbotools.solver.notices import Notice
from turbotools.turban.case import Case
from turbotools.turban.checks import rules
from turbotools.turban.inputs import INPUT
from turbotools.turban.model.array_trial import DROPPED, NO_ENERGY, OK, STATUSES, ArrayTrial
from turbotools.turban.model.design import describe, last_rotor
from turbotools.turban.model.notices import (
    NO_ENERGY_NOTICE,
    notice_of,
    overflow_notice,
    reason_of,
    warning_conditions,
)
from turbotools.turban.model.solve import stage_counts
from turbotools.turban.result import ReportedDesign

_MOST_POINTS = 10_000  # in a block, so that its arrays stay in the processor's cache
_FEWEST_POINTS = 20  # fewer are solved sooner one by one

_Flagged = list[tuple[Notice, Array]]  # each notice, with a flag for the points that have it
_STATUS_WORDS = np.array(STATUSES, dtype=object)
_REAL_INPUTS = {
    item.field: item for item in INPUT.inputs if item.field and not (item.whole or item.text)
}


def solve_blocks(case: Case, varied: Mapping[str, Array]) -> Iterator[Block]:
    """Yield the points that arrays can solve. Those of one block share all their options."""
    count = max(map(len, varied.values()), default=0)
    reals = {field: values for field, values in varied.items() if field in _REAL_INPUTS}
    if any(values.dtype.kind not in "iuf" for values in reals.values()):
        return
    options = [values for field, values in varied.items() if field not in reals]
    for group in groups_of_equals(options, count):
        for start in range(0, len(group), _MOST_POINTS):
            points = _within_range(reals, group[start : start + _MOST_POINTS])
            if len(points) < _FEWEST_POINTS:
                continue
            first = {field: values.item(points[0]) for field, values in varied.items()}
            if _suits_arrays(shared := replace(case, **first)):
                with np.errstate(all="ignore"):  # a point whose numbers break down is dropped
                    block = _solved(_with_arrays(shared, reals, points), points)
                if len(block.points):
                    yield block


def _within_range(reals: Mapping[str, Array], points: Array) -> Array:
    for field, values in reals.items():
        holds, own = _REAL_INPUTS[field].valid.holds, values[points]
        if len(own) and not (holds(own.min()) and holds(own.max())):
            points = points[[holds(value) for value in own.tolist()]]
    return points


def _suits_arrays(case: Case) -> bool:
    """Tell whether each value by itself is legal, and the case inherits no power.

    A fluid is fitted anew at each point, so its points are solved one by one.
    """
    if case.fluid is not None:
        return False
    try:
        INPUT.check(plain_case(case, Case, [INPUT]))
    except InputError:
        return False
    has_ratio = case.exit_radius_ratio is not None or case.diameters == "mean"
    return has_ratio and (case.power, case.pressure_ratio_ts) != (None, None)


def _with_arrays(case: Case, reals: Mapping[str, Array], points: Array) -> Case:
    """Return the case with an array for every real number, so that no formula raises an error."""
    fields: dict[str, Any] = {
        field: reals[field][points].astype(float) if field in reals else np.array([float(value)])
        for field, value in vars(case).items()
        if field in _REAL_INPUTS and value is not None
    }
    return replace(case, min_stages=int(case.min_stages), max_stages=int(case.max_stages), **fields)


def _solved(case: Case, points: Array) -> Block:
    """Follow `model.solve`. Keep the points that have a design or a message in every row."""
    trial = ArrayTrial(case, len(points))
    rows: list[tuple[Any, ...]] = []
    notices = [(NO_ENERGY_NOTICE, trial.status == NO_ENERGY)]
    for stages in stage_counts(case):
        trial.settle_annulus(stages)
        design = describe(trial)
        figures = (*design[1:], *last_rotor(trial, design))
        trial.drop_where(~reduce(np.logical_and, map(np.isfinite, figures)))
        designed = trial.status == OK
        warning, warnings = _warnings(case, stages, design, designed)
        notices += warnings + _messages(stages, trial.status)
        if designed.all():
            rows.append((stages, "ok", design.diagram, *figures, warning, None))
        else:
            diagram = np.where(designed, np.asarray(design.diagram, dtype=object), "")
            cells = (np.where(designed, figure, np.nan) for figure in figures)
            rows.append((stages, _STATUS_WORDS[trial.status], diagram, *cells, warning, None))
    overflows = trial.overflows()
    notices += [(overflow_notice(stages), overflows == stages) for stages in stage_counts(case)]
    refused = reduce(np.logical_or, (broken for broken, _, _ in rules(case)))
    return _without(refused | (trial.status == DROPPED), Block(points, rows, notices))


def _warnings(
    case: Case, stages: int, design: ReportedDesign, designed: Array
) -> tuple[Any, _Flagged]:
    """Return the `warning` cell, which has the gravest warning of each design, and the notices."""
    cell: Any = ""
    notices, unwarned = [], designed
    for text, applies in warning_conditions(case, design).items():
        if (warned := applies & unwarned).any():
            cell = np.where(warned, np.array(text, dtype=object), cell)
            unwarned = unwarned & ~warned
            notices.append((notice_of(stages, "ok", text), warned))
    return cell, notices


def _messages(stages: int, status: Array) -> _Flagged:
    """Return the notices of the messages that have ended one number of stages."""
    return [
        (notice_of(stages, message, reason_of(message)), status == code)
        for code, message in enumerate(STATUSES)
        if code not in (OK, NO_ENERGY, DROPPED)
    ]


def _without(dropped: Array, block: Block) -> Block:
    kept = np.flatnonzero(~dropped)

    def part(cell: Any) -> Any:
        return np.broadcast_to(cell, dropped.shape)[kept] if np.ndim(cell) else cell

    notices = [(notice, flags[kept]) for notice, flags in block.notices if flags[kept].any()]
    return Block(block.points[kept], [tuple(map(part, row)) for row in block.rows], notices)
