"""What each program supplies to the commands, and the Python interface that it gets in return."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from turbotools.deck.cards import Deck, read_limited
from turbotools.deck.errors import DeckWarning
from turbotools.deck.input_table import Group
from turbotools.deck.plausibility import unusual_values
from turbotools.deck.unused import Rules, unused_values
from turbotools.deck.values import DataSet
from turbotools.printout.page import page_text
from turbotools.solver.blocks import BlockSolver
from turbotools.solver.notices import Notice
from turbotools.solver.units import Units


class HasNotices(Protocol):
    """What every result has."""

    @property
    def notices(self) -> tuple[Notice, ...]: ...


Case = TypeVar("Case")
Result = TypeVar("Result", bound=HasNotices)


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
    block_solver: BlockSolver[Case] | None = None  # solves many points of a sweep at once

    def solve_after(self, case: Case, previous: Result | None) -> Result:
        """Solve a case that has been checked, given the result of the case before it."""
        if previous is None or self.model_after is None:
            return self.model(case)
        return self.model_after(case, previous)

    def example(self) -> str:
        """Return the text of the sample deck."""
        path = os.path.join(os.path.dirname(__file__), self.name, "example.dat")
        with open(path, encoding="ascii") as stream:
            return stream.read()

    def read_deck(self, path: str | os.PathLike[str]) -> list[Case]:
        """Return the cases of a deck file. Raises `DeckError`, and warns with `DeckWarning`."""
        with open(path, "rb") as stream:
            return self._cases(read_limited(stream), os.fspath(path))

    def parse_deck(self, text: str) -> list[Case]:
        """Return the cases of a deck held in a string, as `read_deck` does for a file."""
        return self._cases(text.encode(errors="replace"), "<deck>")

    def solve(self, case: Case) -> Result:
        """Check and solve one case. Raises `InputError`; other trouble is in `result.notices`."""
        self.check(case)
        return self.model(case)

    def solve_all(self, cases: Iterable[Case]) -> list[Result]:
        """Solve cases in order as the command does, each seeing what the one before it left."""
        results: list[Result] = []
        for case in cases:
            self.check(case)
            results.append(self.solve_after(case, results[-1] if results else None))
        return results

    def render(self, *results: Result, carriage_control: bool = False) -> str:
        """Return the printout of one or more results."""
        lines = (line for result in results for line in self.lines(result))
        return page_text(lines, carriage_control=carriage_control)

    def input_warnings(self, data_set: DataSet, case: Case) -> list[str]:
        """Return the located warnings about a case's input."""
        doubts = [
            data_set.place_of(name).located(f"warning: {t}") for name, t in self.warnings_for(case)
        ]
        return [
            *unusual_values(data_set, self.units(case)),
            *unused_values(self.unused_by, data_set),
            *doubts,
        ]

    def _cases(self, data: bytes, source: str) -> list[Case]:
        messages: list[str] = []
        cases = []
        for data_set in self.data_sets(Deck(data, source, messages.append)):
            cases.append(self.build(data_set))
            messages += self.input_warnings(data_set, cases[-1])
        for text in dict.fromkeys(messages):
            warnings.warn(text, DeckWarning, stacklevel=3)
        return cases


AnyProgram = Program[Any, Any]
