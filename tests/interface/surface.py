"""List what users' programs may depend on, one promise to a line.

python -m tests.interface.surface    # adds what is new to promised.txt, and removes nothing
"""

import dataclasses
import inspect
import json
from importlib import import_module
from pathlib import Path

import click

from tests.support import run
from turbotools.catalog import PROGRAMS
from turbotools.cli.suite import suite

PROMISED = Path(__file__).with_name("promised.txt")
MODULES = [
    "turbotools",
    "turbotools.compare",
    "turbotools.studies",
    "turbotools.recovery",
    *(f"turbotools.{name}" for name in PROGRAMS),
]


def promised():
    return set(PROMISED.read_text(encoding="utf-8").splitlines())


def surface():
    return {*_python(), *_flags(), *_outputs()}


def _python():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            path, value = f"{module.__name__}.{name}", getattr(module, name)
            yield f"python {path}"
            if inspect.isclass(value):
                yield from (f"python {path}{member}" for member in _members(value))
            elif callable(value):
                yield from (f"python {path}({text})" for text in _parameters(value))


def _members(kind):
    if issubclass(kind, BaseException):
        return [f" is a {kind.__base__.__name__}"]
    if dataclasses.is_dataclass(kind):
        fields = [(field.name, field.default) for field in dataclasses.fields(kind)]
    else:
        defaults = getattr(kind, "_field_defaults", {})
        names = getattr(kind, "_fields", ())
        fields = [(name, defaults.get(name, dataclasses.MISSING)) for name in names]
        fields += [(name, dataclasses.MISSING) for name in getattr(kind, "_added_fields", ())]
    members = [
        name if default is dataclasses.MISSING else f"{name}={default!r}"
        for name, default in fields
    ]
    members += [
        name
        for name, value in vars(kind).items()
        if isinstance(value, property) or inspect.isfunction(value)
    ]
    return [f".{member}" for member in members if member[0] != "_"]


def _parameters(function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else position
        yield f"{place}: {parameter.replace(annotation=parameter.empty)}"


def _flags():
    context = click.Context(suite)
    for name in suite.list_commands(context):
        for parameter in suite.get_command(context, name).params:
            if isinstance(parameter, click.Option):
                yield from (f"flag {name} {flag}" for flag in parameter.opts)


def _outputs():
    for name in PROGRAMS:
        deck = run(name, "--example").stdout
        heading = run(name, "--format=csv", stdin=deck).stdout.partition("\n")[0]
        yield from (f"csv {name} {column}" for column in heading.split(","))
        document = json.loads(run(name, "--format=json", stdin=deck).stdout)
        # Below a case, the names are the fields of the result's records.
        yield from (f"json {name} {key}" for key in document)
        yield from (f"json {name} cases[].{key}" for key in document["cases"][0])
        for group in import_module(f"turbotools.{name}").PROGRAM.groups:
            yield from (f"deck {name} {group.name} {spelling}" for spelling in group.by_name)


if __name__ == "__main__":
    lines = sorted(surface() | (promised() if PROMISED.exists() else set()))
    PROMISED.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
