"""`find_optimum`: the search for a case in Python."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any, Generic

from turbotools.api.arrays import Columns, of_results
from turbotools.api.checks import check_round_trip
from turbotools.deck.errors import InputError, Message, Place, distinct
from turbotools.deck.values import DataSet
from turbotools.program import Case
from turbotools.runner import build_case
from turbotools.solver.errors import Impossible
from turbotools.studies.arguments import by_name, checked_case, real, whole
from turbotools.studies.optimize.goal import Constraint, Goal, column_named
from turbotools.studies.optimize.problem import FEWEST_RUNS, MOST_RUNS, Problem
from turbotools.studies.optimize.report import report
from turbotools.studies.optimize.variables import variables_by_name


class NoOptimum(Impossible):
    """No point that was tried meets the constraints. The text shows the nearest."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum(Generic[Case]):
    """The best case that a search found."""

    case: Case
    values: Mapping[str, float]  # of the varied inputs, under the names given; an option's code
    row: Mapping[str, Any] = field(repr=False)  # the cells of the row that is best, by column
    columns: Columns = field(repr=False)  # all the rows of the case
    runs: int
    report: str = field(repr=False)  # what the command prints
    warnings: tuple[Message, ...]


def find_optimum(
    case: Case,
    *,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    choices: Mapping[str, Iterable[Any]] | None = None,
    maximize: str | None = None,
    minimize: str | None = None,
    at_least: Mapping[str, float] | None = None,
    at_most: Mapping[str, float] | None = None,
    equal_to: Mapping[str, float] | None = None,
    runs: int | None = None,
    seed: int = 0,
    progress: Callable[[int, int], object] | None = None,
) -> Optimum[Case]:
    """Find the inputs that make one CSV column greatest or least, for a case of any program.

    `bounds` and `choices` name inputs by their fields or as a deck does. `at_least`, `at_most`
    and `equal_to` limit columns. The best row of the case counts, but never one with a warning or
    a status other than ok. `progress` is called with the runs made, and the most allowed.
    Raises `InputError` for a bad argument, and `NoOptimum` if no point meets the limits.
    """
    interface, case, _ = checked_case(case)  # the search warns of the input as it is varied
    program = interface.program
    corrected = program.corrected is not None and program.corrected(case) == case
    title, headed = getattr(case, "title", ""), getattr(case, "headed", True)
    cards = DataSet(title, interface.writer.groups(case), headed)
    check_round_trip([case], (build_case(program, each, corrected) for each in [cards]))

    warnings: list[Message] = []
    variables = variables_by_name(program, bounds, choices, warnings.append)
    names = {each.label: each.label for each in variables.values()}
    names |= {key: each.label for key, each in variables.items()}
    names |= {column: column for column in program.columns}
    limits = ("at_least", ">=", at_least), ("at_most", "<=", at_most), ("equal_to", "=", equal_to)
    goal = _goal(maximize, minimize, limits, names)
    problem = Problem(program, [cards], list(variables.values()), goal, corrected=corrected)
    runs = problem.usual_runs if runs is None else whole("runs", runs, FEWEST_RUNS, MOST_RUNS)

    made = count(1)
    found = problem.search(
        runs, whole("seed", seed, 0), lambda: progress and progress(next(made), runs)
    )
    text = "\n".join(report(problem, found))
    if not found.allowed:
        raise NoOptimum(f"no feasible point was found\n{text}")
    warnings += problem.warnings([*problem.probes, found.point], "the search's own {}")
    if caution := problem.caution(found.point, found.trial.row):
        warnings.append(Message(Place("find_optimum", 0), caution))
    best = problem.case_at(found.point)
    return Optimum(
        case=best,
        values=dict(zip(variables, found.point, strict=True)),
        row={name: found.trial.row[name] for name in program.columns},
        columns=of_results(program, [program.model(best)]),
        runs=found.runs,
        report=text,
        warnings=tuple(distinct(warnings)),
    )


def _goal(
    maximize: object,
    minimize: object,
    limits: Iterable[tuple[str, Any, object]],
    names: dict[str, str],
) -> Goal:
    """Each of the `limits` is an argument's name, its relation and its value.

    `names` gives the column that each name stands for.
    """
    known = list(names)
    sought = [name for name in (maximize, minimize) if name is not None]
    if len(sought) != 1 or not isinstance(sought[0], str):
        raise InputError("give the name of one column, as maximize or as minimize")
    constraints = [
        Constraint(names[column_named(name, key, known)], relation, real(f"{name}[{key!r}]", limit))
        for name, relation, given in limits
        for key, limit in by_name(name, given).items()
    ]
    column = column_named("maximize" if maximize else "minimize", sought[0], known)
    return Goal(names[column], bool(maximize), constraints)
