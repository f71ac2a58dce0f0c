"""The warnings about input, for a case that was built in Python and has no cards."""

from collections.abc import Container

from turbotools.deck.errors import Place
from turbotools.deck.unused import unused_values
from turbotools.deck.values import Assignment, DataSet, Values
from turbotools.notebook.case_writing import DeckWriter
from turbotools.program import AnyProgram, Case

_VARIED = Place("--vary", 0)  # how `unused_values` knows an input that a study varies


def case_warnings(program: AnyProgram, writer: DeckWriter[Case], case: Case) -> list[str]:
    """Return the doubts about a checked case's values and their units."""
    return program.value_warnings(DataSet("", writer.groups(case)), case)


def unused_field_warnings(
    program: AnyProgram, writer: DeckWriter[Case], case: Case, fields: Container[str]
) -> list[str]:
    """Return a warning for each of these fields that the case's options leave unused."""
    groups = tuple(_as_varied(values, fields) for values in writer.groups(case))
    found = unused_values(program.unused_by, DataSet("", groups))
    source = _VARIED.source
    return [text.replace(source, "sweep", 1) for text in found if text.startswith(source)]


def _as_varied(values: Values, fields: Container[str]) -> Values:
    items = (item for item in values.group.inputs if item.field in fields)
    return values.assigned(Assignment(i, values.elements(i.name), _VARIED) for i in items)
