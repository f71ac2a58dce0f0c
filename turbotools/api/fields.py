"""The fields that `sweep` varies: `clearance` in all records, `clearance@2` in one of them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from itertools import combinations, count
from typing import Any, NamedTuple

from turbotools.deck.errors import InputError, suggestion
from turbotools.deck.input_table import Group
from turbotools.deck.overrides import chosen_groups, unmeant_subset


class Target(NamedTuple):
    """A field, and the records in which it is varied."""

    field: str
    present: Any  # its value in the first of them
    # Of the records inside the case that have the field, from 1. Empty for the case's own field.
    numbers: Sequence[int]


def targets_of(case: Any, names: Iterable[str], groups: Sequence[Group]) -> dict[str, Target]:
    """Return what each name stands for. Raises `InputError`."""
    targets = {name: _target(case, name, groups) for name in names}
    for (first, ours), (second, theirs) in combinations(targets.items(), 2):
        if ours.field == theirs.field and set(ours.numbers) & set(theirs.numbers):
            raise InputError(f"{first} and {second} vary the same value")
    return targets


def with_values(case: Any, targets: Mapping[str, Target], values: Mapping[str, Any]) -> Any:
    """Return the case with a new value for each name."""
    for name, (field, _, numbers) in targets.items():
        if numbers:
            case = _changed_inside(case, field, values[name], numbers, count(1))
    own = {target.field: values[name] for name, target in targets.items() if not target.numbers}
    return replace(case, **own)


def subset_warnings(case: Any, name: str, groups: Sequence[Group]) -> Iterator[str]:
    """Warn if a name without `@` gives a value to records that usually have none, and had none."""
    for group in groups:
        for item in (item for item in group.inputs if item.field == name):
            had = [getattr(record, name) for record in _holders(case, name)]
            gaining = [number for number, value in enumerate(had, 1) if not value]
            yield from unmeant_subset(group, item.name, gaining, spelt=name)


def _target(case: Any, name: str, groups: Sequence[Group]) -> Target:
    field, at, which = name.partition("@")
    for group in groups:
        if at and group.subsets and field in group.by_name:  # as `--vary` spells it
            field = group.by_name[field].field or field
    if not at and field in _public_fields(case):
        return Target(field, getattr(case, field), ())
    holders = _holders(case, field)
    if not holders and field in _public_fields(case):
        raise InputError(f"{name}: the case has only one {field}, so it takes no @")
    if not holders:
        raise InputError(f"the case has no field {field}{_meant(case, field, groups)}")
    numbers: Sequence[int] = range(1, len(holders) + 1)
    if at:
        having = [g for g in groups if any(item.field == field for item in g.inputs)]
        chosen = chosen_groups(field, which, having)
        numbers = [
            n for n in numbers if (n == chosen if isinstance(chosen, int) else chosen.has(n))
        ]
        if not numbers:
            raise InputError(f"{name}: the case has {len(holders)} record(s) that take {field}")
    return Target(field, getattr(holders[numbers[0] - 1], field), numbers)


def _meant(case: Any, name: str, groups: Sequence[Group]) -> str:
    """Return a hint at the field that is meant by a deck's name, or by a misspelt one."""
    known = {field for record in (case, *_inside(case)) for field in _public_fields(record)}
    for item in (group.by_name.get(name.upper()) for group in groups):
        if item and item.field in known:
            return f" (the deck's {item.name} is the field {item.field})"
    return suggestion(name, sorted(known))


def _public_fields(record: Any) -> list[str]:
    return [field.name for field in fields(record) if field.name[0] != "_"]


def _holders(case: Any, field: str) -> list[Any]:
    """Return the records inside the case that have a field."""
    return list(_inside(case, stop_at=field))


def _inside(record: Any, stop_at: str | None = None) -> Iterator[Any]:
    """Yield all the records inside one, or only the outermost that have the field `stop_at`."""
    for value in (getattr(record, name) for name in _public_fields(record)):
        for inner in filter(is_dataclass, value if isinstance(value, tuple) else (value,)):
            found = stop_at in _public_fields(inner)
            if found or stop_at is None:
                yield inner
            if not found:
                yield from _inside(inner, stop_at)


def _changed_inside(
    record: Any, field: str, new: Any, numbers: Sequence[int], counter: Iterator[int]
) -> Any:
    """Return the record with a new value in those of its `_holders` that have these numbers."""

    def changed(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(changed, value))
        if not is_dataclass(value) or isinstance(value, type):
            return value
        if field not in _public_fields(value):
            return _changed_inside(value, field, new, numbers, counter)
        return replace(value, **{field: new}) if next(counter) in numbers else value

    return replace(record, **{n: changed(getattr(record, n)) for n in _public_fields(record)})
