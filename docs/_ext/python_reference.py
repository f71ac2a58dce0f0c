"""Every public name, with the fields and units of each record, as MyST."""

import ast
import inspect
import re
import textwrap
from importlib import import_module
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

from turbotools.catalog import PROGRAMS, load
from turbotools.solver.records import field_names
from turbotools.solver.units import quantities

_FIRST_PROGRAM = next(iter(PROGRAMS))


def python_reference():
    """Return a section for each public module. The programs' functions are shown once."""
    shown = f"turbotools.{_FIRST_PROGRAM}"
    sections = [
        "## Functions of every program",
        f"They are shown for {_FIRST_PROGRAM}. The other programs have the same functions.",
        *_functions(shown),
    ]
    for name in PROGRAMS:
        sections += [f"## turbotools.{name}", *_classes(f"turbotools.{name}", load(name))]
    for module in ("turbotools.compare", "turbotools.recovery", "turbotools.studies", "turbotools"):
        sections += [f"## {module}", *_functions(module), *_classes(module, None)]
    return "\n\n".join(sections)


def _public(module, test):
    """Return the names and values that pass a test. A case and a result come first."""
    found = import_module(module)
    names = sorted(found.__all__, key=lambda name: name not in ("Case", "Result"))
    return [(name, getattr(found, name)) for name in names if test(getattr(found, name))]


def _rst(module, text):
    return f"```{{eval-rst}}\n.. currentmodule:: {module}\n\n{text}\n```"


def _functions(module):
    names = dict(_public(module, inspect.isfunction))
    return [_rst(module, f".. autofunction:: {name}") for name in names]


def _classes(module, program):
    blocks = []
    for name, record in _public(module, inspect.isclass):
        kind = "exception" if issubclass(record, Exception) else "class"
        parts = [inspect.cleandoc(record.__doc__), _field_table(record, program), *_members(record)]
        body = textwrap.indent("\n\n".join(parts), "   ")
        blocks.append(_rst(module, f".. py:{kind}:: {name}\n\n{body}"))
    return blocks


def _members(record):
    """Yield the properties and methods that have a docstring."""
    for name, member in vars(record).items():
        if name.startswith("_") or not member.__doc__:
            continue
        text = textwrap.indent(inspect.cleandoc(member.__doc__), "   ")
        if isinstance(member, property):
            yield f".. py:property:: {name}\n\n{text}"
        elif inspect.isfunction(member):
            _, *others = inspect.signature(member).parameters.values()
            plain = inspect.Signature([each.replace(annotation=each.empty) for each in others])
            yield f".. py:method:: {name}{plain}\n\n{text}"


def _field_table(record, program):
    """Return a row for each field. A column that no field needs is left out."""
    names = [name for name in field_names(record) if not name.startswith("_")]
    if not names:
        return ""
    declared = _declarations(record)
    columns = {"Field": [f"`{name}`" for name in names]}
    if program is None:
        columns["Type"] = [declared[name][0].strip("'") for name in names]
    else:
        hints, quantity, systems = get_type_hints(record), quantities(record), program.unit_systems
        columns["Type"] = [_type_name(hints[name]) for name in names]
        heading = f"Unit ({'; '.join(units.name for units in systems)})"
        columns[heading] = [_unit(quantity[name], systems) for name in names]
    inputs = _inputs(record, program)
    columns["In a deck"] = [f"`{inputs[name].name}`" if name in inputs else "" for name in names]
    meanings = {name: _plain(item.meaning) for name, item in inputs.items()}
    notes = ((meanings.get(name), declared[name][1]) for name in names)
    columns["Note"] = ["; ".join(filter(None, parts)) for parts in notes]
    rows = zip(*([title, *cells] for title, cells in columns.items() if any(cells)), strict=True)
    lines = ["   * - " + "\n     - ".join(row) for row in rows]
    return "\n".join([".. list-table::", "   :header-rows: 1", "", *lines])


def _inputs(record, program):
    """Return the inputs by their fields, if the record is a case or a part of one."""
    if program is None or not record.__module__.endswith(".case"):
        return {}
    every = [item for group in program.groups for item in group.inputs]
    fields = [item.field for item in every]
    return {item.field: item for item in every if fields.count(item.field) == 1}


def _declarations(record):
    """Return each field's annotation as it is written, and the comment that ends its line."""
    found = {}
    for base in reversed(record.__mro__):
        if base.__module__.startswith("turbotools"):
            source = textwrap.dedent(inspect.getsource(base))
            for node in ast.parse(source).body[0].body:
                if isinstance(node, ast.AnnAssign):
                    comment = source.split("\n")[node.end_lineno - 1].partition("  # ")[2]
                    found[node.target.id] = ast.unparse(node.annotation), _plain(comment)
    return found


def _plain(text):
    """Keep reStructuredText from reading a formula as markup."""
    return text if "`" in text else re.sub(r"([*|_])", r"\\\1", text)


def _unit(quantity, systems):
    labels = [units.of(quantity) for units in systems]
    return labels[0] if len(set(labels)) == 1 else "; ".join(labels)


def _type_name(hint):
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Literal:
        return ", ".join(f"`{value!r}`" for value in arguments)
    if origin in (Union, UnionType):
        return " or ".join(map(_type_name, arguments))
    if origin:
        parts = (_type_name(each) for each in arguments if each is not ...)
        return f"{origin.__name__} of {', '.join(parts)}"
    if hint is NoneType:
        return "None"
    return f":class:`{hint.__name__}`" if field_names(hint) else hint.__name__
