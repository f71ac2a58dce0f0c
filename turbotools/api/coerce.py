"""Turning the values of a case built in Python into plain floats, ints, words and tuples.

The models then never meet a numpy type. A field's annotation says what it is turned into.
"""

import reprlib
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import fields, is_dataclass, replace
from functools import cache, partial
from numbers import Number, Real
from types import NoneType
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

from turbotools.deck.errors import InputError
from turbotools.deck.input_table import Group
from turbotools.solver.records import not_given

Record = TypeVar("Record")
_Convert = Callable[[Any], Any]


class _WrongKind(Exception):
    """A value is not of its field's kind. The text ends a sentence about the field."""

    def __init__(self, fault: str, field: str = "", value: Any = None) -> None:
        super().__init__(fault)
        self.field, self.value = field, value


def plain_case(case: Record, kind: type[Record], groups: Iterable[Group]) -> Record:
    """Return an equal case of plain values. Raises `InputError` for a value of the wrong kind."""
    if not isinstance(case, kind):
        raise InputError(f"expected one {_public_name(kind)}, not {reprlib.repr(case)}")
    try:
        plain: Record = _record(kind, case)
    except _WrongKind as wrong:
        names = (i.name for group in groups for i in group.inputs if i.field == wrong.field)
        name = next(names, "")
        label = f"{wrong.field} ({name})" if name else wrong.field
        raise InputError(f"{label} = {reprlib.repr(wrong.value)} {wrong}", name) from None
    return plain


def _record(kind: type, record: Any) -> Any:
    if not isinstance(record, kind):
        raise _WrongKind(f"must hold {_public_name(kind)} records")
    changes = {}
    for name, convert in _converters(kind).items():
        value = getattr(record, name)
        try:
            plain = convert(value)
        except _WrongKind as wrong:
            raise wrong if wrong.field else _WrongKind(str(wrong), name, value) from None
        if plain is not value:
            changes[name] = plain
    return replace(record, **changes) if changes else record  # type: ignore[type-var]


@cache
def _converters(kind: type) -> dict[str, _Convert]:
    hints = get_type_hints(kind)
    converters = {field.name: _converter(hints[field.name]) for field in fields(kind)}
    for name in (field.name for field in fields(kind) if field.default == ()):
        converters[name] = partial(_empty_if_none, converters[name])
    for name in (field.name for field in fields(kind) if field.default_factory is not_given):
        converters[name] = _converter(hints[name] | None)
    return converters


def _empty_if_none(convert: _Convert, values: Any) -> Any:
    return () if values is None else convert(values)


def _converter(hint: Any) -> _Convert:
    parts = get_args(hint)
    if get_origin(hint) is tuple:
        return partial(_tuple, _converter(parts[0]))
    if get_origin(hint) is Literal:
        return partial(_choice, parts)
    if NoneType in parts:
        convert = _converter(parts[0])
        return lambda value: None if value is None else convert(value)
    if isinstance(hint, type) and is_dataclass(hint):
        return partial(_record, hint)
    return {float: _real, int: _whole, bool: _truth, str: _text}[hint]


def _tuple(convert: _Convert, values: Any) -> tuple[Any, ...]:
    listed = _python_value(values)
    if not isinstance(listed, Iterable) or isinstance(listed, str | bytes | Mapping | Set):
        raise _WrongKind("needs a tuple, or another sequence")
    plain = tuple(map(convert, listed))
    unchanged = type(values) is tuple and all(a is b for a, b in zip(plain, values, strict=True))
    return values if unchanged else plain


def _real(value: Any) -> float:
    if type(value) is float:
        return value
    value = _single(value)
    if not isinstance(value, Real):
        raise _WrongKind("is no number")
    try:
        return float(value)
    except OverflowError:
        raise _WrongKind("is too large") from None


def _whole(value: Any) -> int:
    if type(value) is int:
        return value
    number = _real(value)
    if not number.is_integer():
        raise _WrongKind("must be a whole number")
    return int(number)


def _truth(value: Any) -> bool:
    value = _choice((False, True), value)
    if value not in (False, True):
        raise _WrongKind("must be one of False, True")
    return bool(value)


def _choice(choices: tuple[Any, ...], value: Any) -> Any:
    """Refuse what cannot be compared with the choices, such as `pandas.NA`."""
    value = _single(value)
    if not isinstance(value, str | Number):
        raise _WrongKind(f"must be one of {', '.join(map(repr, choices))}")
    return value


def _text(value: Any) -> str:
    value = _single(value)
    if not isinstance(value, str):
        raise _WrongKind("must be text")
    return value


def _single(value: Any) -> Any:
    value = _python_value(value)
    if value is None:
        raise _WrongKind("needs a value")
    if not isinstance(value, str) and isinstance(value, Iterable):
        raise _WrongKind("holds an array where one value belongs; sweep() takes arrays")
    return value


def _python_value(value: Any) -> Any:
    """Return a numpy scalar as Python's own, and an array or a pandas column as a list."""
    return value.tolist() if hasattr(value, "tolist") else value


def _public_name(kind: type) -> str:
    return f"{kind.__module__.split('.')[1]}.{kind.__name__}"
