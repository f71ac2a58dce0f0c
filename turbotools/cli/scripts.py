"""The entry points of the programs' commands. Each loads only its own program."""

from functools import partial

from turbotools.cli.commands.program import program_command


def _run(name: str) -> None:
    program_command(name)()


turban = partial(_run, "turban")
td2 = partial(_run, "td2")
rtod = partial(_run, "rtod")
tipfan = partial(_run, "tipfan")
ainley = partial(_run, "ainley")
