"""The optimum beside the deck's design, with the constraints and bounds that hold it."""

from collections.abc import Iterator

from turbotools.studies.optimize.goal import BREAKS_A_LIMIT, NO_NUMBERS, Constraint
from turbotools.studies.optimize.problem import BestPoint, Problem, Trial
from turbotools.studies.optimize.variables import Variable

_AT_BOUND = 1e-3  # of the range


def report(problem: Problem, found: BestPoint) -> Iterator[str]:
    """Yield the lines of the report."""
    goal, row = problem.goal, found.trial.row
    sought = f"{'greatest' if goal.maximize else 'least'} {goal.column}"
    case, group = f"case {problem.number}", problem.program.run_group
    if group and problem.run.number:
        case += f", {group.label} {problem.run.number}"
    yield f"{problem.program.name}, {case}: {sought}, after {found.runs:,} runs"
    yield ""
    remarks = {each.label: [_about_bounds(each, row[each.label])] for each in problem.variables}
    remarks.setdefault(goal.column, [])
    for constraint in goal.constraints:
        remarks.setdefault(constraint.column, []).append(_about_limit(constraint, found.trial))
    quantities = {each.label: each.first.assignment.item.quantity for each in problem.variables}
    quantities = {**problem.program.columns, **quantities}
    units = problem.program.units(problem.case_at(found.point))
    labels = {name: _label(name, units.of(quantities[name])) for name in remarks}
    width = max(map(len, labels.values()))
    yield f"{'':{width}}{'Deck':>14}{'Optimum' if found.allowed else 'Nearest':>14}"
    inputs = [variable.label for variable in problem.variables]
    for name, words in remarks.items():
        digits = 12 if name in inputs else 6  # an input is shown exactly
        cells = "".join(_cell(each.row.get(name), digits) for each in (found.of_deck, found.trial))
        yield f"{labels[name]:{width}}{cells}   {'; '.join(words)}".rstrip()
    notes = [
        *_about_trial(problem, "The optimum" if found.allowed else "The nearest", found.trial),
        *_about_trial(problem, "The deck's design", found.of_deck),
    ]
    if found.allowed and found.passed_over:
        notes.append(f"Better values were passed over for a warning: {found.passed_over}.")
    yield from ["", *notes] if notes else ()


def _label(name: str, unit: str) -> str:
    return f"{name}, {unit}" if unit else name


def _cell(value: float | None, digits: int) -> str:
    return f" {'-' if value is None else format(value, f'.{digits}g'):>13}"


def _about_bounds(variable: Variable, value: float) -> str:
    bounds = f"{variable.low:.12g} to {variable.high:.12g}"
    if variable.first.assignment.item.choices:  # the codes of an option have no order
        return f"of {', '.join(map(str, variable.choices))}"
    near = 0 if variable.choices else _AT_BOUND * (variable.high - variable.low)
    if value - variable.low <= near:
        return f"{bounds}: lower bound active"
    return f"{bounds}: upper bound active" if variable.high - value <= near else bounds


def _about_limit(constraint: Constraint, trial: Trial) -> str:
    limit = f"{constraint.relation} {constraint.limit:.10g}"
    if trial.rank.grade == NO_NUMBERS:
        return limit
    if constraint.excess(trial.row) > 0:
        return f"{limit}: not met"
    return f"{limit}: active" if constraint.is_active(trial.row) else limit


def _about_trial(problem: Problem, whose: str, trial: Trial) -> Iterator[str]:
    """Yield which of several rows is shown, and why it is not allowed."""
    if trial.row_count > 1:
        cells = ((name, trial.row[name]) for name in problem.rules.row_names)
        named = ", ".join(f"{name}={value:.6g}" for name, value in cells if value is not None)
        yield f"{whose} is row {trial.row_number} of {trial.row_count}: {named}."
    if trial.rank.grade == BREAKS_A_LIMIT:
        broken = (each for each in problem.goal.constraints if each.excess(trial.row) > 0)
        yield f"{whose} does not meet {', '.join(map(str, broken))}."
    elif trial.cause:
        yield f"{whose} is not allowed: {trial.cause}."
