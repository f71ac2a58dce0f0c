"""The shell is told to offer file names wherever a command takes a path."""

import os
import re
import subprocess

import click
import pytest
from click.shell_completion import ShellComplete

from tests.support import installed
from turbotools.cli.suite import suite

_PATH_IN_HELP = re.compile(r"FILE|DIR|\.[a-z]+$")


def offered(*words):
    completer = ShellComplete(suite, {}, "turbotools", "_TURBOTOOLS_COMPLETE")
    return [item.type for item in completer.get_completions(list(words), "")]


@pytest.mark.parametrize("name", suite.list_commands(click.Context(suite)))
def test_every_path_is_completed(name):
    arguments = []
    for parameter in suite.get_command(click.Context(suite), name).params:
        if isinstance(parameter, click.Argument):
            assert offered(name, *arguments) == ["file"], parameter.name
            arguments.append("no*such*file")
        elif _PATH_IN_HELP.search(parameter.metavar or ""):
            kind = "dir" if parameter.metavar == "DIR" else "file"
            assert offered(name, parameter.opts[0]) == [kind], parameter.name
    assert arguments


def test_a_second_path_is_completed_after_a_pattern_that_fits_nothing():
    assert offered("run", "no*such*file") == ["file"]


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="needs bash")
@pytest.mark.parametrize(
    ("line", "answer"),
    [("turban ca", "-o default"), ("turbotools check --archive ca", "-o dirnames")],
)
def test_bash_is_told_to_offer_names(line, answer):
    """`compopt` works only at a prompt, so here it prints what it is asked."""
    name, *rest = line.split()
    command = installed(name)
    script = f"""
        eval "$(_{name.upper()}_COMPLETE=bash_source "$0")"
        compopt() {{ echo "$@"; }}
        COMP_WORDS=({line}) COMP_CWORD={len(rest)}
        _{name}_completion "$0"
    """
    done = subprocess.run(
        ["bash", "-c", script, command], capture_output=True, text=True, timeout=120
    )
    assert done.stdout.strip() == answer, done.stderr
