"""Which printed values are inputs. Each program declares them in `NAME/echoed.toml`.

The file is read without importing the program. `tests/compare/test_echo_tables.py` proves it whole.

An element is written as in a deck. Its subscripts may be numbers, or these letters:

    i            counts the values that the element has had in the group
    k            the integer that opens the row
    n, 2n-1, 2n  n counts the times that the section has opened in the group
"""

import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Literal, NamedTuple


class Section(NamedTuple):
    """A part of the page. One that names no input ends the echo, until a case or group starts."""

    opens: str  # a phrase of its first line; ^ and $ mark the ends of that line's words
    group: str = ""  # of the deck
    starts: Literal["", "case", "group"] = ""
    # Values that follow a label. A label counts once, or once for each name that it is given.
    names: str = ""  # the inputs that are their own labels
    labels: Mapping[str, str] = {}
    # Lines that open with a label, and have a value for each group that the first line numbers.
    lines: Mapping[str, str] = {}
    # Rows of real numbers. NAME?WORD is there only if the heading has WORD, and - is no input.
    columns: str = ""  # of every row
    rows: Sequence[str] = ()  # of each row in turn
    every: str = ""  # the element of every value
    decimals: Sequence[int] = ()  # of a row's fields, for parting those that touch
    # The first columns of numbered rows. Each is a result, unless the deck has a list of this name:
    # then row k was solved to equal its element k.
    targets: Sequence[str] = ()

    @property
    def ends_echo(self) -> bool:
        by_label = self.names or self.labels or self.lines
        return not (by_label or self.columns or self.rows or self.every or self.targets)


class EchoTable(NamedTuple):
    """The keys of an `echoed.toml`."""

    sections: Sequence[Section] = ()
    # A result stands in the input's place if the group's echo, less its blanks, has this pattern.
    computed_if: Mapping[str, str] = {}
    zero_if_unused: Sequence[str] = ()
    carried_over: Sequence[str] = ()  # a result of the case before may stand in its place


@cache
def echo_table(program: str) -> EchoTable:
    """Return a program's table, which is empty for an unknown program."""
    path = files("turbotools") / program / "echoed.toml"
    keys = tomllib.loads(path.read_text("utf-8")) if program and path.is_file() else {}
    keys["sections"] = tuple(Section(**section) for section in keys.get("sections", ()))
    return EchoTable(**keys)
