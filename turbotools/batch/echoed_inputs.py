"""A deck's own value for each echoed input, and running a deck with an archive's values."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from turbotools.compare.echo.read import Echo
from turbotools.deck.input_table import Input
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import Assignment, DataSet, checked_number
from turbotools.program import AnyProgram


def deck_value(data_sets: Sequence[DataSet], echo: Echo) -> float | None:
    """Return the number that the cards give for an echo, or None if they give none."""
    found = _place_in(data_sets[echo.case - 1], echo) if echo.case <= len(data_sets) else None
    if found is None:
        return None
    index, item, offset = found
    return data_sets[echo.case - 1].groups[index].elements(item.name).get(offset, item.default)


def recording(program: AnyProgram, data_sets: list[DataSet]) -> AnyProgram:
    """Return the program, made to add the cards of each case that it reads to `data_sets`."""

    def record(_case: int, data_set: DataSet) -> DataSet:
        data_sets.append(data_set)
        return data_set

    return _reading_through(program, record)


def with_inputs(program: AnyProgram, numbers: Iterable[tuple[Echo, float]]) -> AnyProgram:
    """Return the program, made to read these numbers in place of a deck's own."""
    by_case = defaultdict(list)
    for echo, number in numbers:
        by_case[echo.case].append((echo, number))

    def change(case: int, data_set: DataSet) -> DataSet:
        groups = list(data_set.groups)
        for echo, number in by_case[case]:
            if (found := _place_in(data_set, echo)) and found[1].settable:
                index, item, offset = found
                place = groups[index].place_of(item.name)
                given = {offset: checked_number(item, offset, number, place)}
                groups[index] = groups[index].assigned([Assignment(item, given, place)])
        return data_set._replace(groups=tuple(groups))

    return _reading_through(program, change)


def _reading_through(program: AnyProgram, step: Callable[[int, DataSet], DataSet]) -> AnyProgram:
    def data_sets(deck: Deck) -> Iterator[DataSet]:
        return (step(*numbered) for numbered in enumerate(program.data_sets(deck), 1))

    return replace(program, data_sets=data_sets)


def _place_in(data_set: DataSet, echo: Echo) -> tuple[int, Input, int] | None:
    """Return the index of the echo's group, its input, and its offset in storage order."""
    indexes = [k for k, values in enumerate(data_set.groups) if values.group.name == echo.group]
    if not 1 <= echo.group_number <= len(indexes):
        return None
    index = indexes[echo.group_number - 1]
    item = data_set.groups[index].group.by_name[echo.name]
    return index, item, echo.offset_in(item.shape)
