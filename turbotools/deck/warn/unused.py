"""Warnings for values that a case is given but does not use.

Each program states, in its `input_warnings.py`, what its options leave unused and how many values
it takes from each array. The same rules serve cards, `--set` and `--vary`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from turbotools.deck.errors import Message, Place
from turbotools.deck.values import Assignment, DataSet, Values


class Unused(NamedTuple):
    """Inputs that are not used, because `option` has this `value`."""

    names: Sequence[str]
    option: str
    value: float
    elements: range | None = None  # the offsets, if only a part of an array is unused
    only_if_set: bool = False  # most decks give it, so only --set and --vary earn a warning
    also: str = ""  # the end of the warning: a second condition, or an exception


class ArraySize(NamedTuple):
    """How much of an array is used, and the inputs that decide it, as in `NSTG=2`."""

    name: str
    rows: int
    rows_from: str
    columns: int = 1
    columns_from: str = ""


Rules = Callable[[DataSet, Values], Iterable[Unused | ArraySize]]  # for one group of a case


def unused_values(rules: Rules, data_set: DataSet) -> list[Message]:
    """Return a located warning for each assignment that no group of the case uses in full.

    A value that only carries on from an earlier case earns none.
    """
    found: dict[tuple[str, Place], str] = {}
    unused_by_group = []
    for values in data_set.groups:
        unused = set()
        for rule in rules(data_set, values):
            names = rule.names if isinstance(rule, Unused) else (rule.name,)
            for name in filter(values.given, names):
                for place, text in _warnings_by_rule(data_set, values.assignments(name), rule):
                    found.setdefault((name, place), text)
                    unused.add((name, place))
        unused_by_group.append(unused)
    if not found:
        return []
    # A value that a later group of the case carries on, and uses, earns no warning.
    return [
        Message(place, text)
        for (name, place), text in found.items()
        if all(
            (name, place) in unused
            or all(given.place != place for given in values.assignments(name))
            for values, unused in zip(data_set.groups, unused_by_group, strict=True)
        )
    ]


def _warnings_by_rule(
    data_set: DataSet, assignments: list[Assignment], rule: Unused | ArraySize
) -> Iterator[tuple[Place, str]]:
    for given in assignments:
        if 0 < given.place.line < data_set.place.line:  # it carries on from an earlier case
            continue
        if isinstance(rule, Unused):
            text = _left_unused(data_set, given, rule)
        else:
            text = _surplus(data_set, given, rule)
        if text:
            yield given.place, text


def _left_unused(data_set: DataSet, given: Assignment, rule: Unused) -> str:
    item, numbers, place = given
    if rule.elements and not all(offset in rule.elements for offset in numbers):
        return ""
    # Zeros on a card only fill a place.
    if not _is_setting(place) and (rule.only_if_set or not any(numbers.values())):
        return ""
    if _is_varied_for(data_set, rule.option, place):
        return ""
    name = item.element(min(numbers)) if rule.elements else item.name
    return f"{name} is not used with {rule.option}={rule.value:g}{rule.also}"


def _surplus(data_set: DataSet, given: Assignment, size: ArraySize) -> str:
    item, numbers, place = given
    height = item.shape[0]
    spare = [at for at in numbers if at % height >= size.rows or at // height >= size.columns]
    if not spare or _only_fills(given, spare):
        return ""
    first = next((offset for offset in spare if numbers[offset]), spare[0])
    if first // height >= size.columns:
        reason, taken = size.columns_from, f"{size.columns} column(s) of {item.name}"
    else:
        reason, taken = size.rows_from, f"{size.rows} value(s) of {item.name}"
        taken += " in each column" if len(item.shape) > 1 else ""
    if _is_varied_for(data_set, reason, place):
        return ""
    text = f"{item.element(first)}={numbers[first]:g} is not used: {reason} takes {taken}"
    may_be_shifted = len(spare) < len(numbers) and len(set(numbers.values())) > 1
    return text + ("; is a value typed twice, or split in two?" if may_be_shifted else "")


def _only_fills(given: Assignment, spare: list[int]) -> bool:
    """Tell whether the spare values only fill the array: `XMIX=272*1.`, or `YOSS=1.,0,0,0`.

    A single spare zero may be the last value of a list that has shifted.
    """
    item, numbers, place = given
    if len(set(numbers.values())) == 1 and len(numbers) >= item.shape[0]:
        return True
    if _is_setting(place) or any(numbers[offset] for offset in spare):
        return False
    return len(spare) > 1 or (len(numbers) > 1 and not any(numbers.values()))


def _is_setting(place: Place) -> bool:
    """Tell whether a value comes from an option of the command, such as `--set`."""
    return place.origin in ("set", "varied")


def _is_varied_for(data_set: DataSet, option: str, place: Place) -> bool:
    """Tell whether a study varies the option, so that other points may use the fixed input."""
    name = option.partition("=")[0].partition("(")[0]
    return data_set.place_of(name).origin == "varied" and place.origin != "varied"
