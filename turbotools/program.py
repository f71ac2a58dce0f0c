"""What each program supplies to the commands and to the Python interface.

A program's folder takes a deck through `cards` to a `Case`, through `model` to a `Result`, and then
to the output. Its `__init__` joins the parts in a `Program`. Every folder has these files:

    inputs, case, result      the table of inputs; what is asked; what is found
    cards, deck_writer        from cards to cases, and back
    checks, input_warnings    input that is refused; input that is probably not meant
    model/                    the method
    printout, csv_rows, plot  the three forms of output
    printout.toml             what `diff` knows of the printout

A folder may also have `tables`, whose `TABLES` names further CSV tables, and a file for each of its
`other_plots`. One that takes FLUID has `fluid`, whose `LINK` joins it to `turbotools.fluids`.
One that `turbotools recover` serves has `recovery`. Like `plot`, they are imported only when they
are asked for.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from turbotools.deck.errors import InputError, Message, Place
from turbotools.deck.input_table import Group
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import unusual_values
from turbotools.deck.warn.unused import Rules, unused_values
from turbotools.fluids.cards import fluid_warnings, without_replaced
from turbotools.solver.arrays.blocks import BlockSolver
from turbotools.solver.notices import Notice
from turbotools.solver.units import Units

CASE_COLUMNS = ("case", "title", "units")  # in CSV, before the program's own
DEFAULT_TABLE = "summary"  # the name of a program's `columns` and `rows`


class HasNotices(Protocol):
    """What every result has."""

    @property
    def notices(self) -> tuple[Notice, ...]: ...


Case = TypeVar("Case")
Result = TypeVar("Result", bound=HasNotices)
# Of a deck, a group, an input and its new numbers: each field that changes, with its new text.
ChangedFields = Callable[[Deck, Values, str, Mapping[int, float]], Iterable[tuple[Place, str]]]


class Table(NamedTuple):
    """One form of a program's results as CSV."""

    meaning: str  # for `--help`, such as "A row for each blade row at each point"
    columns: Mapping[str, str]  # `status` among them, and the quantity of each
    rows: Callable[[Any], Iterable[Sequence[Any]]]  # of one result; None is an empty cell


class SearchRules(NamedTuple):
    """What `optimize` needs to know of a program."""

    runs: int = 300  # for each varied input; about ten seconds' worth on the sample deck
    row_names: tuple[str, ...] = ()  # the columns that tell a case's rows apart
    settings: tuple[str, ...] = ()  # made before the user's own
    together: str = ""  # rows that agree in this column describe one machine
    caution: Callable[[Any, Mapping[str, Any]], str] | None = None  # of a case's best row, or ""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Program(Generic[Case, Result]):
    """The parts of one program, in the order deck -> data set -> case -> result -> output."""

    name: str
    groups: Sequence[Group]
    unit_systems: Sequence[Units]
    # Takes the cards of one case after another. It checks only what it needs to go on reading,
    # because `--set` may change the values before `build` sees them.
    data_sets: Callable[[Deck], Iterator[DataSet]]
    build: Callable[[DataSet], Case]  # raises DeckError
    check: Callable[[Case], None]  # the same rules for a case built in Python; raises InputError
    warnings_for: Callable[[Case], Iterable[tuple[str, str]]]  # on input, as (name, text)
    unused_by: Rules  # what the options leave unused in one group
    units: Callable[[Case], Units]
    model: Callable[[Case], Result]
    # In place of `model` after the first case, where a case starts from what the last one left.
    model_after: Callable[[Case, Result], Result] | None = None
    corrected: Callable[[Case], Case] | None = None  # what `--corrected` does, if it applies
    as_listed_note: str = ""  # the one line that tells the user of `--corrected`
    lines: Callable[[Result], Iterable[str]]  # the printout, with carriage control
    columns: Mapping[str, str]  # the CSV columns, `status` among them, and the quantity of each
    rows: Callable[[Result], Iterable[Sequence[Any]]]
    # The option that draws each plot besides `--plot`, which is also its file's name, and its help.
    other_plots: Sequence[tuple[str, str]] = ()
    search_rules: SearchRules
    changed_fields: ChangedFields | None = None  # for real numbers in fixed columns
    block_solver: BlockSolver[Case] | None = None  # solves many points of a sweep at once
    run_group: Group | None = None  # each such group of a case is a run; `--run` keeps only one

    def solve_after(self, case: Case, previous: Result | None) -> Result:
        """Solve a case that has been checked, given the result of the case before it."""
        if previous is None or self.model_after is None:
            return self.model(case)
        return self.model_after(case, previous)

    def tables(self) -> dict[str, Table]:
        """Return the CSV tables by name, the default first."""
        from importlib.util import find_spec

        module = f"turbotools.{self.name}.tables"
        others = import_module(module).TABLES if find_spec(module) else {}
        default = Table("The overall results (the default)", self.columns, self.rows)
        return {DEFAULT_TABLE: default, **others}

    def with_table(self, name: str) -> "Program[Case, Result]":
        """Return the program with this table as its `columns` and `rows`. Raises `InputError`."""
        if name == DEFAULT_TABLE:
            return self
        tables = self.tables()
        if (table := tables.get(str(name).lower())) is None:
            raise InputError(f"{self.name} has no table {name!r}; it has {', '.join(tables)}")
        return replace(self, columns=table.columns, rows=table.rows)

    def example(self) -> str:
        """Return the text of the sample deck."""
        path = os.path.join(os.path.dirname(__file__), self.name, "example.dat")
        with open(path, encoding="ascii") as stream:
            return stream.read()

    def input_warnings(self, data_set: DataSet, case: Case) -> list[Message]:
        """Return the located warnings about a case's input."""
        return [*unused_values(self.unused_by, data_set), *self.value_warnings(data_set, case)]

    def value_warnings(self, data_set: DataSet, case: Case) -> list[Message]:
        """Return those of the warnings that are about a value or its unit."""
        own = [Message(data_set.place_of(name), t) for name, t in self.warnings_for(case)]
        unusual = unusual_values(without_replaced(data_set), self.units(case))
        return [*fluid_warnings(data_set), *unusual, *own]


AnyProgram = Program[Any, Any]
