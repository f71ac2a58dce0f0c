"""Turning a method of an `Interface` into a program's own function, as `help` should show it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields
from inspect import Signature, cleandoc, signature
from typing import Any

from turbotools.program import AnyProgram, Case, Result


def help_words(program: AnyProgram, case_type: type) -> dict[str, str]:
    """Return what stands for `{name}`, `{units}` and `{field}` in the methods' docstrings."""
    own = [field.name for field in fields(case_type)]
    inputs = [group.by_name[name] for group in program.groups for name in group.required]
    numbers = (i.field for i in inputs if i.quantity and i.field in own and not i.shape)
    units = "\n    ".join(_unit_lines(program))
    return {"name": program.name, "units": units, "field": next(numbers, "")}


def as_function(
    method: Callable[..., Any], program: AnyProgram, case_type: type, words: Mapping[str, str]
) -> Callable[..., Any]:
    """Return a function of the program's package that calls the method. It pickles by its name."""

    def function(*arguments: Any, **named: Any) -> Any:
        return method(*arguments, **named)

    result = getattr(program.model, "__annotations__", {}).get("return", Any)
    types = {Case: case_type, Result: result}
    hints = {name: _with_types(hint, types) for name, hint in method.__annotations__.items()}
    function.__name__ = function.__qualname__ = method.__name__
    function.__module__ = f"turbotools.{program.name}"
    function.__doc__ = cleandoc(method.__doc__ or "").format_map(words)
    function.__annotations__ = hints
    vars(function)["__signature__"] = _signature(method, hints)
    return function


def _signature(method: Callable[..., Any], hints: Mapping[str, Any]) -> Signature:
    shared = signature(method)
    parameters = [each.replace(annotation=hints[name]) for name, each in shared.parameters.items()]
    return shared.replace(parameters=parameters, return_annotation=hints["return"])


def _with_types(hint: Any, types: Mapping[Any, Any]) -> Any:
    """Return an annotation such as `list[Case]` with the program's own class in it."""
    if variables := getattr(hint, "__parameters__", ()):
        return hint[tuple(types[variable] for variable in variables)]
    return types.get(hint, hint)


def _unit_lines(program: AnyProgram) -> Iterator[str]:
    """Yield a heading, and a line for each input that has a unit."""
    systems = program.unit_systems
    yield f"{'Field (name in a deck)':44}{'; '.join(units.name for units in systems)}"
    for item in (item for group in program.groups for item in group.inputs if item.quantity):
        name = f"{item.field} ({item.name})".lstrip()
        labels = [units.of(item.quantity) for units in systems]
        yield f"{name:43} {labels[0] if len(set(labels)) == 1 else '; '.join(labels)}"
