"""The `--help` of every command, as Markdown."""

import re
import textwrap

import click

from turbotools.catalog import PROGRAMS
from turbotools.cli.suite import SUBCOMMANDS, suite


def _escaped(text):
    """Return plain text as Markdown, with options and what stands in backticks as code."""
    parts = re.split(r"(`[^`]+`|(?<![\w-])--?[a-z][a-z0-9-]*)", " ".join(text.split()))
    parts[::2] = [re.sub(r"([\\*_<>\[\]&|])", r"\\\1", part) for part in parts[::2]]
    parts[1::2] = [f"`{part.strip('`')}`" for part in parts[1::2]]
    return "".join(parts)


class _Markdown(click.HelpFormatter):
    """Collects the blocks of a help text. The inputs are left out: a program's page has them."""

    def __init__(self):
        super().__init__()
        self.blocks = []

    def write_usage(self, prog, args="", prefix=None):
        self.blocks.append(f"```text\n{prog} {args}\n```")

    def write_heading(self, heading):
        self.blocks.append(f"**{_escaped(heading)}**")

    def write_text(self, text):
        for paragraph in text.split("\n\n"):
            if paragraph.startswith("\b"):  # click's mark for lines that are not to be rewrapped
                _, heading, *lines = paragraph.split("\n")
                commands = textwrap.dedent("\n".join(lines))
                self.blocks += [_escaped(heading), f"```sh\n{commands}\n```"]
            else:
                self.blocks.append(_escaped(paragraph))

    def write_dl(self, rows, col_max=30, col_spacing=2):
        self.blocks += [f"`{term}`\n: {_escaped(meaning)}" for term, meaning in rows]


def _section(name, command):
    formatter = _Markdown()
    command.format_help(
        click.Context(command, info_name=name, **command.context_settings), formatter
    )
    if name in PROGRAMS:
        formatter.blocks.append(f"The inputs are on the page [{name}]({name}.md).")
    return "\n\n".join([f"## {name}", *formatter.blocks])


def command_reference():
    """Return a section for each command."""
    context = click.Context(suite)
    commands = {name: suite.get_command(context, name) for name in PROGRAMS}
    commands["turbotools"] = suite
    commands |= {f"turbotools {name}": suite.get_command(context, name) for name in SUBCOMMANDS}
    return "\n\n".join(_section(name, command) for name, command in commands.items())
