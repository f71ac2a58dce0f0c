"""Checks on a case built in Python that go by way of its deck.

The case is turned into a deck's values, so that it earns the warnings that its cards would. The
text of `to_deck` is read again, and must give the same cases.
"""

import reprlib
from collections.abc import Container, Iterator, Sequence
from dataclasses import fields, is_dataclass
from itertools import chain
from typing import Any

from turbotools.deck.errors import DeckError, InputError, Message, Place
from turbotools.deck.values import Assignment, DataSet, Values
from turbotools.deck.warn.unused import unused_values
from turbotools.deck.write import DeckWriter
from turbotools.program import AnyProgram, Case

_VARIED = Place("sweep", 0, origin="varied")


def case_warnings(program: AnyProgram, writer: DeckWriter[Case], case: Case) -> list[Message]:
    """Return the warnings about a checked case's values and their units."""
    return program.value_warnings(DataSet("", writer.groups(case)), case)


def unused_field_warnings(
    program: AnyProgram, writer: DeckWriter[Case], case: Case, fields: Container[str]
) -> list[Message]:
    """Return a warning for each of these fields that the case's options leave unused."""
    groups = tuple(_as_varied(values, fields) for values in writer.groups(case))
    found = unused_values(program.unused_by, DataSet("", groups))
    return [message for message in found if message.place == _VARIED]


def _as_varied(values: Values, fields: Container[str]) -> Values:
    items = (item for item in values.group.inputs if item.field in fields)
    return values.assigned(Assignment(i, values.elements(i.name), _VARIED) for i in items)


def check_round_trip(cases: Sequence[Any], read_back: Iterator[Any]) -> None:
    """Raise `InputError` unless the cases that are read back are these, and no others."""
    for number, case in enumerate(cases, 1):
        try:
            found = next(read_back, None)
        except DeckError as error:
            raise InputError(f"{_refusal(number, case)}: {error.cause}", error.name) from None
        if found != case:
            raise InputError(f"{_refusal(number, case)}: {_cause(number, case, found)}")
    if next(read_back, None) is not None:
        raise InputError("a deck cannot hold these cases: a title would be read as input")


def _refusal(number: int, case: Any) -> str:
    titled = f" ({reprlib.repr(case.title)})" if case.title else ""
    return f"a deck cannot hold case {number}{titled}"


def _cause(number: int, case: Any, found: Any) -> str:
    if found is None:
        return "its cards would be read as part of the case before"
    of_title = _differences("title", case.title, found.title)
    path, ours, theirs = next(chain(of_title, _differences("case", case, found)))
    cause = f"{path} = {reprlib.repr(ours)} would be read back as {reprlib.repr(theirs)}"
    if number > 1 and ours in (None, (), ""):
        return f"{cause}, which carries on from an earlier case; write this one first, or alone"
    return cause


def _differences(path: str, ours: Any, theirs: Any) -> Iterator[tuple[str, Any, Any]]:
    """Yield the innermost parts in which two values differ, each with its path."""
    if ours == theirs:
        return
    if is_dataclass(ours):
        for name in (field.name for field in fields(ours) if field.compare):
            yield from _differences(f"{path}.{name}", getattr(ours, name), getattr(theirs, name))
    elif isinstance(ours, tuple) and len(ours) == len(theirs):
        for index, pair in enumerate(zip(ours, theirs, strict=True)):
            yield from _differences(f"{path}[{index}]", *pair)
    else:
        yield path, ours, theirs
