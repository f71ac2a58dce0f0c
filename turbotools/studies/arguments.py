"""Checking what a study is given in Python: a case, numbers, and values of inputs by name."""

import math
import re
import reprlib
from collections.abc import Collection, Iterable, Mapping
from importlib import import_module
from numbers import Real
from typing import Any

from turbotools.api.checks import case_warnings
from turbotools.api.interface import Interface
from turbotools.catalog import PROGRAMS
from turbotools.deck.errors import InputError, Message, suggestion
from turbotools.deck.input_table import Input
from turbotools.deck.write import code_of
from turbotools.program import AnyProgram


def checked_case(
    case: object, names: Collection[str] = PROGRAMS
) -> tuple[Interface[Any, Any], Any, list[Message]]:
    """Check a case of one of these programs. Return its interface, the case and its warnings."""
    for name in names:
        interface = import_module(f"turbotools.{name}").INTERFACE
        if isinstance(case, interface.case_type):
            case = interface.checked(case)
            return interface, case, case_warnings(interface.program, interface.writer, case)
    given = f"{type(case).__module__}.{type(case).__name__}".removeprefix("builtins.")
    raise InputError(f"case must be one Case of {' or '.join(names)}, not a {given}")


def real(name: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    """Return an argument that must be a finite number within limits."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {reprlib.repr(value)}")
    if not low <= float(value) <= high:
        limits = f"at least {low:,}" if high == math.inf else f"from {low:,} to {high:,}"
        raise InputError(f"{name} must be {limits}, not {value}")
    return float(value)


def whole(name: str, value: object, low: int, high: float = math.inf) -> int:
    """Return an argument that must be a whole number within limits."""
    if not (number := real(name, value, low, high)).is_integer():
        raise InputError(f"{name} must be a whole number, not {value}")
    return int(number)


def listed(values: Any) -> list[Any]:
    """Return the values of a sequence or an array, or one value as a list."""
    values = values.tolist() if hasattr(values, "tolist") else values
    several = isinstance(values, Iterable) and not isinstance(values, str | Mapping)
    return list(values) if several else [values]


def by_name(name: str, given: object) -> dict[str, Any]:
    """Return an argument that must be None, or a mapping whose keys are names."""
    given = {} if given is None else given
    if not isinstance(given, Mapping) or not all(isinstance(key, str) for key in given):
        raise InputError(f"{name} must be a dict with names as keys, not {reprlib.repr(given)}")
    return dict(given)


def as_on_card(program: AnyProgram, argument: str, key: str, values: Any) -> tuple[str, list[str]]:
    """Return an input's name and its values as a card spells them.

    The key is a field of the case or a deck's name, and may go on as in `RPM@2` or `FHP(1)`.
    """
    name = re.split("[(@]", key)[0]
    inputs = [item for group in program.groups for item in group.inputs]
    found = {item.name: item for item in inputs if name and item.field == name}
    found = found or {item.name: item for item in inputs if item.name == name.upper()}
    if len(found) > 1:
        raise InputError(f"{argument}: {name} may be {' or '.join(found)}; give one of those")
    if not found:
        hint = suggestion(name, [word for item in inputs for word in (item.name, item.field)])
        raise InputError(f"{argument}: {program.name} has no input {name!r}{hint}")
    (item,) = found.values()
    words = [_word(f"{argument}[{key!r}]", item, value) for value in listed(values)]
    return item.name + key.removeprefix(name), words


def _word(name: str, item: Input, value: object) -> str:
    """An option is given by its code, or by the word or boolean that a case has for it."""
    if item.choices and isinstance(value, str | bool):
        if value not in item.choices.values():
            meanings = ", ".join(map(repr, dict.fromkeys(item.choices.values())))
            raise InputError(f"{name} must be one of {meanings}, not {value!r}", item.name)
        value = code_of(item, value)
    return repr(real(name, value)).upper().removesuffix(".0")
