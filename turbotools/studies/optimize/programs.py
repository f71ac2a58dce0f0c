"""What a search needs to know of each program."""

from collections.abc import Callable
from typing import Any, NamedTuple

from turbotools.studies.optimize.goal import Row
from turbotools.td2.case import WITH_COOLING_LOSS


class SearchRules(NamedTuple):
    """The defaults suit a program that is not in the table."""

    runs: int = 300  # for each varied input; about ten seconds' worth on the sample deck
    row_names: tuple[str, ...] = ()  # the columns that tell a case's rows apart
    settings: tuple[str, ...] = ()  # made before the user's own
    together: str = ""  # rows that agree in this column describe one machine
    caution: Callable[[Any, Row], str] | None = None  # a warning about a case's best row, or ""


def _td2_caution(case: Any, row: Row) -> str:
    if case.cooling in WITH_COOLING_LOSS and row["analysis_set"] == 1:
        return 'set 1 has no cooling loss; add --subject-to "analysis_set=2" to count that loss'
    return ""


SEARCH_RULES = {
    "turban": SearchRules(10_000, ("stages",)),
    # The original's stopping rules leave steps larger than the gains that a search looks for.
    "td2": SearchRules(
        300, ("analysis_set", "spool", "stage"), ("ITIGHT=1",), "analysis_set", _td2_caution
    ),
    "rtod": SearchRules(300, ("stator_exit_critical_ratio", "pressure_ratio_ts")),
    "tipfan": SearchRules(800, ("duct_pressure_ratio", "required_thrust", "exit_mach")),
    "ainley": SearchRules(800, ("rpm", "pressure_ratio_ts")),
}
