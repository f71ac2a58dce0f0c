"""The third axis of a map: the turbine at each setting of one input."""

import math
from collections.abc import Sequence

from turbotools.deck.errors import NOWHERE, DeckError, InputError, Message, Warn
from turbotools.deck.overrides import Override, overridden, setting_warnings
from turbotools.deck.values import DataSet, checked_number
from turbotools.studies.arguments import as_on_card, by_name
from turbotools.studies.maps.turbine_map import MappedTurbine, Planes
from turbotools.studies.vary import (
    Steps,
    count_of,
    read_values,
    replaced_settings,
    split_vary,
    with_value,
)

MOST_SETTINGS = 50

_FORM = "START:STOP:COUNT"


def planes_of_text(
    turbine: MappedTurbine, cards: DataSet, text: str, settings: Sequence[Override], warn: Warn
) -> Planes:
    """Return the planes of a `--vary`, on cards that have the settings. Raises `DeckError`."""
    program = turbine.program.interface.program
    words = split_vary(text, _FORM)
    first, values = read_values(words, program.groups, warn)
    if words.is_range:
        values = _steps(first, values[0], values[1], count_of(words.count_text or ""))
    if not 2 <= len(set(values)) == len(values) <= MOST_SETTINGS:
        raise DeckError(words.place, f"give 2 to {MOST_SETTINGS} values, and none of them twice")
    values = tuple(sorted(values))
    messages = setting_warnings(cards, [first])
    messages += replaced_settings([first], settings, "this takes the place of --set {}")
    known = set(program.input_warnings(cards, turbine.case))
    turbines = []
    for value in values:
        changed = overridden(cards, [with_value(first, value)])
        try:
            plane = MappedTurbine(turbine.program_name, program.build(changed))
        except DeckError as error:
            cause = f"with {words.label}={value:.10g}: {error.cause}"
            raise DeckError(words.place, cause, error.name) from None
        if (plane.rpm, plane.case.units) != (turbine.rpm, turbine.case.units):
            raise DeckError(words.place, "every setting must keep the deck's speed and its units")
        messages += [m for m in program.input_warnings(changed, plane.case) if m not in known]
        turbines.append(plane)
    for message in dict.fromkeys(messages):
        warn(message)
    return Planes(turbines, words.label, values, _value_in_deck(cards, first))


def planes_of_argument(turbine: MappedTurbine, vary: object, warn: Warn) -> Planes:
    """Return the planes of `make_map`'s argument, as in {"AL1": [64, 72]}. Raises `InputError`."""
    given = by_name("vary", vary)
    if not given:
        return Planes([turbine])
    if len(given) > 1:
        raise InputError("vary: a map varies one input")
    interface = turbine.program.interface
    ((key, values),) = given.items()
    name, words = as_on_card(interface.program, "vary", key, values)
    record = getattr(turbine.case, "blade_record", "")
    cards = DataSet(turbine.case.title, interface.writer.groups(turbine.case), blade_record=record)

    def from_python(message: Message) -> None:
        warn(Message(NOWHERE, message.text))

    try:
        return planes_of_text(turbine, cards, f"{name}={','.join(words)}", (), from_python)
    except DeckError as error:
        raise InputError(f"vary: {error.cause}", error.name) from None


def _steps(first: Override, start: float, stop: float, count: int) -> tuple[float, ...]:
    item, _, place = first.assignment
    if not (2 <= count <= MOST_SETTINGS and math.isfinite(start - stop)):
        raise DeckError(place, f"COUNT must be a whole number from 2 to {MOST_SETTINGS}")
    steps = Steps(start, stop, count)
    return tuple(checked_number(item, 0, steps[index], place) for index in range(count))


def _value_in_deck(cards: DataSet, first: Override) -> float | None:
    """Return the value that the varied input has in the deck, if it is the same everywhere."""
    item, numbers, _ = first.assignment
    pairs = zip(cards.groups, overridden(cards, [first]).groups, strict=True)
    reached = [old.elements(item.name) for old, new in pairs if new is not old]
    found = {elements.get(offset) for elements in reached for offset in numbers}
    return found.pop() if len(found) == 1 else None
