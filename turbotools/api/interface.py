"""The public functions of a program, written once for all five."""

import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic

from turbotools.api.checks import case_warnings, check_round_trip
from turbotools.api.coerce import plain_case
from turbotools.deck.errors import DeckWarning, InputError, Message
from turbotools.deck.read.cards import Deck, read_limited
from turbotools.deck.write import DeckWriter
from turbotools.printout.page import page_text
from turbotools.program import DEFAULT_TABLE, Case, Program, Result

if TYPE_CHECKING:  # a plain run does not import numpy
    from turbotools.api.arrays import Columns


@dataclass(frozen=True, eq=False, repr=False)
class Interface(Generic[Case, Result]):
    """A program's subpackage keeps one as `INTERFACE`, and exports its methods as functions."""

    program: Program[Case, Result]
    case_type: type[Case]
    writer: DeckWriter[Case]

    def example(self) -> str:
        """Return the text of the sample deck."""
        return self.program.example()

    def read_deck(self, path: str | os.PathLike[str]) -> list[Case]:
        """Return the cases of a deck file. Raises `DeckError`, and warns with `DeckWarning`."""
        with open(path, "rb") as stream:
            data = read_limited(stream)
        messages: list[Message] = []
        cases = list(self._read(data, os.fspath(path), messages))
        _warn(messages)
        return cases

    def parse_deck(self, text: str) -> list[Case]:
        """Return the cases of a deck held in a string, as `read_deck` does for a file."""
        if not isinstance(text, str):
            raise TypeError("parse_deck takes the text of a deck; for a file, use read_deck(path)")
        messages: list[Message] = []
        cases = list(self._parse(text, messages))
        _warn(messages)
        return cases

    def to_deck(self, *cases: Case) -> str:
        """Return the text of a deck that reads back as these cases, or else raise `InputError`."""
        checked = [self.checked(case) for case in cases]
        if not checked:
            raise InputError("a deck needs at least one case")
        text = "".join(f"{card}\n" for card in self.writer.cards(checked))
        check_round_trip(checked, self._parse(text, []))
        return text

    def solve(self, case: Case) -> Result:
        """Check and solve one case. Raises `InputError`, and warns of its input with `DeckWarning`.

        Other trouble is in `result.notices`.
        """
        case = self.checked(case)
        _warn(case_warnings(self.program, self.writer, case))
        return self.program.model(case)

    def solve_all(self, cases: Iterable[Case]) -> list[Result]:
        """Solve cases in order as the command does, each seeing what the one before it left."""
        if isinstance(cases, self.case_type):
            raise TypeError("solve_all takes a list of cases; for one case, use solve(case)")
        results: list[Result] = []
        messages = []
        for case in map(self.checked, cases):
            messages += case_warnings(self.program, self.writer, case)
            results.append(self.program.solve_after(case, results[-1] if results else None))
        _warn(messages)
        return results

    def render(self, *results: Result, carriage_control: bool = False) -> str:
        """Return the printout of one or more results."""
        self._require_results("render", results)
        lines = (line for result in results for line in self.program.lines(result))
        return page_text(lines, carriage_control=carriage_control)

    def columns(self, *results: Result, table: str = DEFAULT_TABLE) -> "Columns":
        """Return the CSV's columns as numpy arrays, by name. An empty cell is NaN or ""."""
        from turbotools.api.arrays import of_results

        self._require_results("columns", results)
        return of_results(self.program.with_table(table), results)

    def sweep(self, case: Case, **arrays: object) -> "Columns":
        """Solve a case with fields broadcast from arrays. Return those fields, then `columns`."""
        from turbotools.api.arrays import ArraySweep

        case = plain_case(case, self.case_type, self.program.groups)
        sweep = ArraySweep(self.program, self.checked, case, arrays)
        _warn(sweep.warnings(self.writer))
        return sweep.columns()

    def checked(self, case: Case) -> Case:
        """Return the case with plain values, or raise `InputError` if no deck could hold it."""
        case = plain_case(case, self.case_type, self.program.groups)
        self.program.check(case)
        return case

    def _require_results(self, function: str, results: Iterable[Any]) -> None:
        if not all(isinstance(getattr(each, "case", None), self.case_type) for each in results):
            name = self.program.name
            raise TypeError(f"{function} takes {name}'s results one by one: {function}(*results)")

    def _parse(self, text: str, messages: list[Message]) -> Iterator[Case]:
        return self._read(text.encode(errors="replace"), "<deck>", messages)

    def _read(self, data: bytes, source: str, messages: list[Message]) -> Iterator[Case]:
        for data_set in self.program.data_sets(Deck(data, source, messages.append)):
            case = self.program.build(data_set)
            messages += self.program.input_warnings(data_set, case)
            yield case

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle by name, so that the functions can be sent to another process."""
        return _interface_of, (self.program.name,)


def _interface_of(name: str) -> Any:
    return import_module(f"turbotools.{name}").INTERFACE


def _warn(messages: Iterable[Message]) -> None:
    """Warn once of each text, from the line that called the public function."""
    for text in dict.fromkeys(map(str, messages)):
        warnings.warn(text, DeckWarning, stacklevel=3)
