"""Adding fields to a record that has been released."""

from dataclasses import fields as dataclass_fields
from typing import Any, ClassVar, Self, TypeVar

_Class = TypeVar("_Class", bound=type)


class AddedFields:
    """The first base of a record that has more fields than its released tuple.

    Users unpack a released tuple and build it by position, so it must keep its length. A field
    that is added later is declared in a subclass, with a default, and is given by name:

        class Design(AddedFields, ReleasedDesign):
            tip_speed: Speed | None = None

    `_replace`, `_asdict`, `repr`, copying and pickling keep the added fields, and JSON has them
    last. Unpacking, `len`, `_fields` and `==` see the released tuple alone.
    """

    _added_fields: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        cls._added_fields = (*cls._added_fields, *cls.__annotations__)

    def __new__(cls, *values: Any, **named: Any) -> Self:
        added = {name: named.pop(name) for name in cls._added_fields if name in named}
        record = super().__new__(cls, *values, **named)
        vars(record).update(added)
        return record

    def _asdict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in field_names(type(self))}

    def _replace(self, **changes: Any) -> Self:
        fields = self._asdict()
        if unknown := [name for name in changes if name not in fields]:
            super()._replace(**dict.fromkeys(unknown))  # type: ignore[misc]  # raises the usual error
        return type(self)(**fields | changes)

    __replace__ = _replace  # for `copy.replace`

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
        return f"{type(self).__name__}({fields})"


def reads_older_pickles(record: _Class) -> _Class:
    """Let a dataclass with slots open a pickle that lacks its last fields, which have defaults."""

    def set_state(self: Any, values: list[Any]) -> None:
        for index, field in enumerate(dataclass_fields(self)):
            value = values[index] if index < len(values) else field.default
            object.__setattr__(self, field.name, value)

    record.__setstate__ = set_state  # type: ignore[attr-defined]
    return record


def not_given() -> Any:
    """Be the default of a case's field that another may supply. A model never meets the None."""
    return None


def field_names(record: type) -> tuple[str, ...]:
    """Return all the fields of a named tuple or a dataclass, or none for any other class."""
    declared = getattr(record, "_fields", None) or getattr(record, "__dataclass_fields__", ())
    return (*declared, *getattr(record, "_added_fields", ()))
