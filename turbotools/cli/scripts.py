"""The entry points of the programs' commands. Each loads only its own program."""

from turbotools.cli.commands.program import program_command


def turban() -> None:
    """Run the `turban` command."""
    program_command("turban")()


def td2() -> None:
    """Run the `td2` command."""
    program_command("td2")()


def rtod() -> None:
    """Run the `rtod` command."""
    program_command("rtod")()


def tipfan() -> None:
    """Run the `tipfan` command."""
    program_command("tipfan")()


def ainley() -> None:
    """Run the `ainley` command."""
    program_command("ainley")()
