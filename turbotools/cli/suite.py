"""The `turbotools` command: work on many decks, and each program under its own name."""

from importlib import import_module

import click

from turbotools.catalog import PROGRAMS
from turbotools.cli.commands.program import program_command
from turbotools.cli.options import HELP_OPTIONS, version_option
from turbotools.cli.paths import ArgumentsAsTyped

# Each is the `command` of the module of its name in this package, imported when it is called.
SUBCOMMANDS = ("run", "check", "diff", "recover", "sweep", "optimize", "match", "map")


class _Suite(ArgumentsAsTyped, click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*SUBCOMMANDS, *PROGRAMS]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in SUBCOMMANDS:
            command: click.Command = import_module(f"turbotools.cli.commands.{cmd_name}").command
            return command
        return program_command(cmd_name) if cmd_name in PROGRAMS else None


@click.group("turbotools", cls=_Suite, context_settings=HELP_OPTIONS)
@version_option
def suite() -> None:
    """Run, check and study the decks of five classic turbine programs.

    \b
    Examples:
      turbotools run decks --out printouts
      turbotools diff archive printouts
      turbotools check cases
    """
