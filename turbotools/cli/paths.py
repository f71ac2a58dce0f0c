"""Paths on the command line: their wildcards, and their completion in a shell.

The shells of Windows leave wildcards to the program. click would expand them in every argument,
so that `-o out[1].txt` replaced out1.txt. Here only an input is expanded, and only if it does not
exist as typed. The rules are the same on every system.
"""

import os
from typing import Any

import click

from turbotools.files.text import printable

_NAMES_SHOWN = 3


class ArgumentsAsTyped(click.Command):
    """A command or group whose arguments click does not expand."""

    def main(self, *args: Any, **options: Any) -> Any:
        return super().main(*args, **{**options, "windows_expand_args": False})


class _Path(click.Path):
    """A path that the shell completes. The command itself says what is wrong with it."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return _with_home(value)


class _Input(click.Path):
    """The path of one input. A pattern must fit exactly one."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if ctx and ctx.resilient_parsing:  # the shell is completing a later word
            return value
        found = _expanded(value, ranges=False)
        if len(found) > 1:
            names = ", ".join(found[:_NAMES_SHOWN]) + (", ..." if found[_NAMES_SHOWN:] else "")
            self.fail(printable(f"{value} fits {len(found)} names ({names}); give one"), param, ctx)
        return super().convert(found[0], param, ctx)


FILE = _Path()
DIRECTORY = _Path(file_okay=False)
INPUT = _Input(readable=False)
INPUT_DIRECTORY = _Input(exists=True, file_okay=False)


def expand_inputs(
    ctx: click.Context, _param: click.Parameter, typed: tuple[str, ...]
) -> tuple[str, ...]:
    """Return all that some paths and patterns name. This is the callback of such an argument."""
    if ctx.resilient_parsing:
        return typed
    return tuple(path for each in typed for path in _expanded(each, ranges=True))


def _expanded(typed: str, *, ranges: bool) -> list[str]:
    """Return the path itself if it exists, and otherwise what its wildcards fit, sorted.

    Brackets are common in file names. They mean a range, as in `case[1-3].dat`, only with `ranges`
    and only if no name holds them.
    """
    if os.path.lexists(typed):
        return [typed]
    import glob

    path = os.path.expandvars(_with_home(typed))
    found = glob.glob(path.replace("[", "[[]"), recursive=True)
    if ranges and not found:
        found = glob.glob(path, recursive=True)
    if not found and {"*", "?"} & set(os.path.splitdrive(path)[1]):  # a drive may be \\?\C:
        raise click.BadParameter(printable(f"no name fits {typed}"))
    return sorted(found) or [typed]


def _with_home(path: str) -> str:
    """Return the path with the home directory for a first part `~`, unless there is such a file."""
    first_part = path.replace(os.sep, "/").partition("/")[0]
    return os.path.expanduser(path) if first_part == "~" and not os.path.lexists("~") else path
