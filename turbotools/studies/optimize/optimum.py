"""`find_optimum` sets a case's problem, as the command does a deck's. `optimum_of` solves it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import TYPE_CHECKING, Any, Generic

from turbotools.api.checks import check_round_trip
from turbotools.deck.errors import InputError, Message, Place, distinct
from turbotools.deck.overrides import overridden
from turbotools.deck.values import DataSet
from turbotools.program import Case
from turbotools.runner import build_case
from turbotools.solver.errors import Impossible
from turbotools.studies.arguments import by_name, checked_case, real, whole
from turbotools.studies.chosen_run import ChosenRun
from turbotools.studies.optimize.goal import Constraint, Goal, column_named
from turbotools.studies.optimize.problem import FEWEST_RUNS, MOST_RUNS, Problem
from turbotools.studies.optimize.report import report
from turbotools.studies.optimize.variables import variables_by_name

if TYPE_CHECKING:
    from turbotools.api.arrays import Columns


class NoOptimum(Impossible):
    """No point that was tried meets the constraints. The `report` shows the nearest."""

    def __init__(self, report: str, warnings: tuple[Message, ...]) -> None:
        super().__init__(report, warnings)
        self.report, self.warnings = report, warnings

    def __str__(self) -> str:
        return f"no feasible point was found\n{self.report}"


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum(Generic[Case]):
    """The best case that a search found.

    `values` holds the varied inputs, `row` the best CSV row, and `columns` all the rows. `runs` is
    the number of runs made, and `report` is the text that the command prints.
    """

    case: Case
    values: Mapping[str, float]  # of the varied inputs, under the names given; an option's code
    row: Mapping[str, Any] = field(repr=False)  # the cells of the row that is best, by column
    columns: "Columns" = field(repr=False)  # all the rows of the case, or of the chosen run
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
    run: int | None = None,
) -> Optimum[Case]:
    """Find the inputs that make one CSV column greatest or least, for a case of any program.

    `bounds` and `choices` name inputs by their fields or as a deck does. `"RPM@2"` is the input of
    one group, `"CLEAR@rotors"` that of all of ainley's rotors, `"XKR(2)"` one element, and
    `"XKR(1:11)"` several elements that take the same value. `at_least`, `at_most` and `equal_to`
    limit columns. All values are in the case's units. The best row of the case counts, but never
    one with a warning or a status other than ok.

    `runs` is the most times that the case is solved, from 20 to 1,000,000. Another `seed`, from 0
    up, gives another search. `progress` is called with the runs made, and the most allowed.
    `run` keeps only that one of an ainley case's `runs`, counted from 1; the case that is returned
    still has them all. A td2 case is searched and returned with `tight_convergence=True`.
    Raises `InputError` for a bad argument, and `NoOptimum` if no point meets the limits.

    >>> from turbotools import studies, turban
    >>> case = turban.parse_deck(turban.example())[0]
    >>> angles = {"ALPHA": [60, 65, 70]}
    >>> studies.find_optimum(case, choices=angles, maximize="efficiency_ts").case.stator_angle_deg
    70.0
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
    varied = list(variables.values())
    chosen = ChosenRun(program, None if run is None else whole("run", run, 1), "run={}")
    problem = Problem(program, [cards], varied, goal, (), corrected, "the search's own {}", chosen)
    runs = problem.usual_runs if runs is None else whole("runs", runs, FEWEST_RUNS, MOST_RUNS)
    seed, made = whole("seed", seed, 0), count(1)
    best = optimum_of(problem, runs, seed, lambda: progress and progress(next(made), runs))
    values = dict(zip(variables, best.values.values(), strict=True))
    if run is not None:
        settings = problem.settings_of_whole_case(tuple(values.values()))
        best = replace(best, case=build_case(program, overridden(cards, settings), corrected))
    return replace(best, values=values, warnings=tuple(distinct([*warnings, *best.warnings])))


def optimum_of(
    problem: Problem,
    runs: int,
    seed: int,
    after_run: Callable[[], object],
    source: str = "find_optimum",
) -> Optimum[Any]:
    """Search in at most so many runs. Warnings call the deck `source`. Raises `NoOptimum`."""
    from turbotools.api.arrays import of_results  # `turbotools --help` needs no numpy

    found = problem.search(runs, seed, after_run)
    text = "\n".join(report(problem, found))
    warnings = problem.warnings([*problem.probes, found.point])
    if not found.allowed:
        raise NoOptimum(text, tuple(warnings))
    best, row = problem.case_at(found.point), found.trial.row
    if row["warning"]:  # that of a fluid
        warnings.append(Message(Place(source, 0), row["warning"]))
    if problem.rules.caution and (caution := problem.rules.caution(best, row)):
        warnings.append(Message(Place(source, 0), caution))
    return Optimum(
        case=best,
        values={each.label: v for each, v in zip(problem.variables, found.point, strict=True)},
        row={name: row[name] for name in problem.program.columns},
        columns=of_results(problem.program, [found.trial.result]),
        runs=found.runs,
        report=text,
        warnings=tuple(warnings),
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
