"""The values that a group holds, and where each came from."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from turbotools.deck.errors import DeckError, InputError, Place
from turbotools.deck.input_table import Group, Input

Record = TypeVar("Record")


class Assignment(NamedTuple):
    """Checked numbers for one input, by offset in storage order. A scalar has offset 0.

    An input that is `text` has its name in the place of a number.
    """

    item: Input
    numbers: dict[int, Any]
    place: Place


def checked_number(item: Input, offset: int, number: float, place: Place) -> float:
    """Return a number in the input's type, or raise the located error that refuses it."""
    fault = item.fault(number)
    if fault:
        raise DeckError(place, f"{item.element(offset)}={number:.10g} {fault}", item.name)
    return int(number) if item.whole else float(number)


class Values:
    """A group's values after some cards. It never changes: `assigned` returns a new one."""

    __slots__ = ("_cleared", "_element_places", "_numbers", "_places", "group", "place")

    def __init__(self, group: Group, place: Place) -> None:
        self.group = group
        self.place = place  # the card that opens the group
        self._numbers: dict[str, Any] = group.defaults
        self._places: dict[str, Place] = {}
        self._element_places: dict[str, dict[int, Place]] = {}  # of the arrays, by offset
        self._cleared: frozenset[str] = frozenset()

    def assigned(self, assignments: Iterable[Assignment], place: Place | None = None) -> "Values":
        """Return the values after these assignments; a later one wins, element by element."""
        new = Values(self.group, place or self.place)
        numbers = new._numbers = self._numbers.copy()
        places = new._places = self._places.copy()
        element_places = new._element_places = self._element_places.copy()
        new._cleared = self._cleared
        for item, given, origin in assignments:
            if not given:
                continue
            name = item.name
            places[name] = origin
            if not item.shape:
                numbers[name] = given[0]
                continue
            if numbers.get(name) is self._numbers.get(name):  # an array is copied only once
                numbers[name] = dict(numbers.get(name, {}))
                element_places[name] = dict(element_places.get(name, {}))
            numbers[name].update(given)
            element_places[name].update(dict.fromkeys(given, origin))
        return new

    def cleared(self, *names: str) -> "Values":
        """Return the values with some of them back at their defaults, or absent if none."""
        new = self.assigned(())
        for name in names:
            new._numbers.pop(name, None)
            new._places.pop(name, None)
            new._element_places.pop(name, None)
            if name in self.group.defaults:
                new._numbers[name] = self.group.defaults[name]
        new._cleared = self._cleared.union(names)
        return new

    def was_cleared(self, name: str) -> bool:
        """Tell whether the input has been `cleared` at some time."""
        return name in self._cleared

    def __contains__(self, name: str) -> bool:
        return name in self._numbers

    def __getitem__(self, name: str) -> Any:
        """Return a scalar's value or default, or None if it has neither."""
        return self._numbers.get(name)

    def given(self, name: str) -> bool:
        """Tell whether a card has set the input."""
        return name in self._places

    def fields(self) -> dict[str, Any]:
        """Return the scalars that have a value, under the names of the fields that they fill."""
        numbers = self._numbers
        return {
            field: choices[numbers[name]] if choices else numbers[name]
            for name, field, choices in self.group.scalar_fields
            if name in numbers
        }

    def elements(self, name: str) -> dict[int, float]:
        """Return the numbers that an input holds, by offset."""
        if self.group.by_name[name].shape:
            return dict(self._numbers.get(name, {}))
        return {0: self._numbers[name]} if name in self._numbers else {}

    def assignments(self, name: str) -> list[Assignment]:
        """Return the assignments to an input, without the elements that a later one replaced."""
        if name not in self._places:
            return []
        item, numbers = self.group.by_name[name], self._numbers[name]
        if not item.shape:
            return [Assignment(item, {0: numbers}, self._places[name])]
        by_place: dict[Place, dict[int, float]] = {}
        for offset, place in self._element_places[name].items():
            by_place.setdefault(place, {})[offset] = numbers[offset]
        return [Assignment(item, given, place) for place, given in by_place.items()]

    def array(self, name: str, count: int | None = None, column: int = 1) -> tuple[Any, ...]:
        """Return `count` elements of an array's column, or all up to the last one given.

        An element that was never set takes the default. If there is none, that is an error.
        """
        item = self.group.by_name[name]
        numbers = self._numbers.get(name, {})
        first = (column - 1) * item.shape[0]
        if count is None:
            rows = (offset - first + 1 for offset in numbers)
            count = max((row for row in rows if 0 < row <= item.shape[0]), default=0)
        if count > item.shape[0]:
            raise self.error(name, f"{name} holds {item.shape[0]} values, but {count} are needed")
        if item.default is None:
            for offset in range(first, first + count):
                if offset not in numbers:
                    cause = f"{item.element(offset)} is missing; {count} values are needed"
                    raise self.error(name, cause, offset)
        default = (int if item.whole else float)(item.default or 0)
        return tuple(numbers.get(offset, default) for offset in range(first, first + count))

    def missing(self, *also: str) -> list[str]:
        """Return the inputs that are needed and have no value: the table's, and `also` these."""
        absent = (name for name in (*self.group.required, *also) if name not in self._numbers)
        return [name for name in absent if not self.supplies(self.group.by_name[name])]

    def supplies(self, item: Input) -> bool:
        """Tell whether the group gives the inputs that take the place of this one."""
        return bool(item.supplied_by) and all(map(self._numbers.get, item.supplied_by))

    def require(self, *also: str) -> None:
        """Raise one error that lists every `missing` input."""
        if missing := self.missing(*also):
            cause = f"{self.group.label} is missing {', '.join(missing)}"
            raise DeckError(self.place, cause, missing[0])

    def place_of(self, name: str) -> Place:
        """Return where an input was last set, or else the group's first card."""
        return self._places.get(name, self.place)

    def error(self, name: str, cause: str, element: int | None = None) -> DeckError:
        """Return an error that points to where an input, or its element at an offset, was set.

        For an element that was never set, it points to the nearest one above it in its column.
        """
        place, places = self.place_of(name), self._element_places.get(name)
        if places and element is not None:
            top = element - element % self.group.by_name[name].shape[0]
            place = next((places[at] for at in range(element, top - 1, -1) if at in places), place)
        if place.source == self.place.source and place.line < self.place.line:
            cause += f" (in the group at line {self.place.line})"
        return DeckError(place, cause, name)

    def checked(self, check: Callable[[Record], None], record: Record) -> Record:
        """Return the record if `check` passes it. Its `InputError` gets the place of the card."""
        try:
            check(record)
        except InputError as error:
            raise self.error(error.name, error.cause, error.element) from None
        return record


def holders_of(groups: Sequence[Values], name: str, *, numbered: bool) -> list[int]:
    """Return the indices of the groups that `NAME` stands for, or that `NAME@n` counts.

    If two kinds of group have the name, as ainley's &TURB and &ROW have YFAC, then `NAME` is that
    of the first kind, and `NAME@n` counts the last kind.
    """
    found = [index for index, values in enumerate(groups) if name in values.group.by_name]
    if len(found) < 2:
        return found
    kind = groups[found[-1 if numbered else 0]].group
    return [index for index in found if groups[index].group is kind]


class DataSet(NamedTuple):
    """The cards of one case, read but not yet checked against each other."""

    title: str
    groups: tuple[Values, ...]
    headed: bool = True  # False if it goes on under the heading of the case before
    blade_record: str = ""  # see `blade_card`

    @property
    def place(self) -> Place:
        """The card that opens the first group."""
        return self.groups[0].place

    def place_of(self, name: str) -> Place:
        """Return where an input was first set or, for `NAME@2`, set in its second group."""
        name, _, number = name.partition("@")
        if number:
            index = holders_of(self.groups, name, numbered=True)[int(number) - 1]
            return self.groups[index].place_of(name)
        return next((v.place_of(name) for v in self.groups if v.given(name)), self.place)
