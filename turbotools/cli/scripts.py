"""The entry points of the programs' commands: `scripts.turban` is the `turban` command."""

import click

from turbotools.catalog import PROGRAMS
from turbotools.cli.program_command import program_command


def __getattr__(name: str) -> click.Command:
    if name not in PROGRAMS:
        raise AttributeError(name)
    return program_command(name)
