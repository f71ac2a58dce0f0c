"""The public functions of a program, written once for all five."""

import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic

from turbotools.api.checks import case_warnings, check_round_trip
from turbotools.api.coerce import plain_case
from turbotools.api.functions import as_function, help_words
from turbotools.deck.errors import DeckWarning, InputError, Message
from turbotools.deck.read.cards import Deck, read_limited
from turbotools.deck.write import DeckWriter
from turbotools.fluids.hooks import as_given
from turbotools.printout.page import page_text
from turbotools.program import DEFAULT_TABLE, Case, Program, Result

if TYPE_CHECKING:  # a plain run does not import numpy
    from turbotools.api.arrays import Columns
else:
    Columns = dict[str, Any]

_PUBLIC = (
    *("example", "read_deck", "parse_deck", "to_deck"),
    *("solve", "solve_all", "render", "columns", "sweep"),
)


@dataclass(frozen=True, eq=False, repr=False)
class Interface(Generic[Case, Result]):
    """A program's subpackage keeps one as `INTERFACE`, and exports its methods as functions.

    The docstrings of the public methods are templates, which `help_words` fills.
    """

    program: Program[Case, Result]
    case_type: type[Case]
    writer: DeckWriter[Case]

    def __post_init__(self) -> None:
        """Put the program's own function in the place of each public method."""
        words = help_words(self.program, self.case_type)
        for name in _PUBLIC:
            vars(self)[name] = as_function(getattr(self, name), self.program, self.case_type, words)

    def example(self) -> str:
        """Return the text of the sample deck.

        >>> from turbotools import {name}
        >>> isinstance({name}.parse_deck({name}.example())[0], {name}.Case)
        True
        """
        return self.program.example()

    def read_deck(self, path: str | os.PathLike[str]) -> list[Case]:
        """Return the cases of a deck file. Raises `DeckError`, and warns with `DeckWarning`.

        Values keep the deck's units; see `solve`.

        >>> from turbotools import {name}
        >>> from pathlib import Path
        >>> _ = Path("{name}-example.dat").write_text({name}.example())
        >>> {name}.read_deck("{name}-example.dat") == {name}.parse_deck({name}.example())
        True
        """
        with open(path, "rb") as stream:
            data = read_limited(stream)
        messages: list[Message] = []
        cases = list(self._read(data, os.fspath(path), messages))
        _warn(messages)
        return cases

    def parse_deck(self, text: str) -> list[Case]:
        """Return the cases of a deck held in a string, as `read_deck` does for a file.

        Values keep the deck's units; see `solve`.

        >>> from turbotools import {name}
        >>> case = {name}.parse_deck({name}.example())[0]
        >>> case.{field} > 0
        True
        """
        if not isinstance(text, str):
            raise TypeError("parse_deck takes the text of a deck; for a file, use read_deck(path)")
        messages: list[Message] = []
        cases = list(self._parse(text, messages))
        _warn(messages)
        return cases

    def to_deck(self, *cases: Case) -> str:
        """Return the text of a deck that reads back as these cases, or else raise `InputError`.

        Values are in the case's own units; see `solve`. Some cases cannot be written:

        - No deck can hold a title that has a line end, a tab or trailing blanks, or that reads as
          input.
        - In turban, rtod and ainley, values carry on. So a case cannot leave out an optional value
          that an earlier case has given. Write that case first, or alone.
        - A turban case needs `power` or `pressure_ratio_ts`, unless an earlier one gives the ratio.
        - The tables of one td2 spool must have the same length.
        - A tipfan deck cannot hold `corrected=True`, or a blank title after another title.
          `headed=False` needs fixed columns, so it allows no titles and no number longer than eight
          columns.

        A deck does not keep turban's `new_page`, or the tables and coolant values that a td2 case's
        options do not use. Cases that differ only in those are equal.

        >>> from turbotools import {name}
        >>> case = {name}.parse_deck({name}.example())[0]
        >>> {name}.parse_deck({name}.to_deck(case)) == [case]
        True
        """
        checked = [as_given(self.program.name, self.checked(case)) for case in cases]
        if not checked:
            raise InputError("a deck needs at least one case")
        text = "".join(f"{card}\n" for card in self.writer.cards(checked))
        check_round_trip(checked, self._parse(text, []))
        return text

    def solve(self, case: Case) -> Result:
        """Check and solve one case. Raises `InputError`, and warns of its input with `DeckWarning`.

        Other trouble is in `result.notices`. The result is in the unit system of the case.
        `{name} --help` gives the valid range of each input. The inputs have these units::

            {units}

        >>> from turbotools import {name}
        >>> case = {name}.parse_deck({name}.example())[0]
        >>> result = {name}.solve(case)
        >>> print({name}.columns(result)["status"][0])
        ok
        """
        case = self.checked(case)
        _warn(case_warnings(self.program, self.writer, case))
        return self.program.model(case)

    def solve_all(self, cases: Iterable[Case]) -> list[Result]:
        """Solve cases in order as the command does, each seeing what the one before it left.

        Values are in the case's own units; see `solve`.

        >>> from turbotools import {name}
        >>> cases = {name}.parse_deck({name}.example())
        >>> len({name}.solve_all(cases)) == len(cases)
        True
        """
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
        """Return the printout of one or more results, in the units of their cases.

        `carriage_control` keeps FORTRAN's column 1, in which `1` starts a page.

        >>> from turbotools import {name}
        >>> case = {name}.parse_deck({name}.example())[0]
        >>> {name}.render({name}.solve(case), carriage_control=True)[0]
        '1'
        """
        self._require_results("render", results)
        lines = (line for result in results for line in self.program.lines(result))
        return page_text(lines, carriage_control=carriage_control)

    def columns(self, *results: Result, table: str = DEFAULT_TABLE) -> Columns:
        """Return a CSV table's columns as numpy arrays, by name. An empty cell is NaN or "".

        Each row is in the unit system that its `units` names. `{name} --help` lists the tables.

        >>> from turbotools import {name}
        >>> case = {name}.parse_deck({name}.example())[0]
        >>> list({name}.columns({name}.solve(case), table="summary"))[:3]
        ['case', 'title', 'units']
        """
        from turbotools.api.arrays import of_results

        self._require_results("columns", results)
        return of_results(self.program.with_table(table), results)

    def sweep(self, case: Case, **arrays: object) -> Columns:
        """Solve a case with fields broadcast from arrays. Return those fields, then `columns`.

        The arrays are in the case's own units; see `solve`. A field of the records inside the case
        is set in all of them, and `field@2` in the second alone. For ainley, `field@rotors` and
        `field@stators` name all such rows. For a field that holds a tuple, the array's last axis is
        the tuple. A varied field that has the name of a column is returned as `input_NAME`.

        The points come in numpy's order, and the column `case` numbers them from 1. There may be
        10,000,000; a million rows of turban need about 700 MB. A point that `solve` would refuse
        has one row, with the status `refused` and the reason under `warning`. If every point is
        refused, the first `InputError` is raised.

        >>> from turbotools import {name}
        >>> case = {name}.parse_deck({name}.example())[0]
        >>> values = [case.{field}, 1.01 * case.{field}]
        >>> table = {name}.sweep(case, {field}=values)
        >>> sorted(set(table["case"].tolist()))
        [1, 2]
        """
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
        """Pickle by name, so that it can be sent to another process."""
        return _interface_of, (self.program.name,)


def _interface_of(name: str) -> Any:
    return import_module(f"turbotools.{name}").INTERFACE


def _warn(messages: Iterable[Message]) -> None:
    """Warn once of each text, from the line that called the public function."""
    for text in dict.fromkeys(map(str, messages)):
        warnings.warn(text, DeckWarning, stacklevel=4)
