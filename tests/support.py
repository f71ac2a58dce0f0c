"""What the tests share: where things are, and two ways to run a command."""

import csv
import io
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from turbotools.cli.suite import suite

ROOT = Path(__file__).parent.parent
CASES = ROOT / "cases"


def outside(relative):
    """Return a file or folder that may not be part of the project, or skip the test without it."""
    folder = os.environ.get("TURBOTOOLS_EXTERNAL_DATA")
    if not folder:
        pytest.skip(f"{relative} is not part of the project; set TURBOTOOLS_EXTERNAL_DATA")
    path = Path(folder, relative)
    if not path.exists():
        pytest.skip(f"TURBOTOOLS_EXTERNAL_DATA has no {relative}")
    return path


def run(*arguments, stdin=None):
    """Run `turbotools ARGUMENTS` in this process: `run("turban", deck)`, `run("diff", a, b)`.

    The result has `exit_code`, `stdout` and `stderr`.
    """
    words = [str(argument) for argument in arguments]
    return CliRunner().invoke(suite, words, input=stdin, catch_exceptions=False)


def installed(command):
    """Return the path of an installed command."""
    path = shutil.which(command, path=str(Path(sys.executable).parent)) or shutil.which(command)
    assert path, f"{command} is not installed"
    return path


def run_installed(command, *arguments, **options):
    """Run an installed command as a user would, in a process of its own."""
    words = [installed(command), *map(str, arguments)]
    return subprocess.run(words, capture_output=True, encoding="utf-8", timeout=120, **options)


def csv_records(text):
    """Return the rows of CSV text as dicts."""
    return list(csv.DictReader(io.StringIO(text)))


def stripped_lines(text):
    """Return the lines of a printout, less their trailing blanks."""
    return [line.rstrip(" ") for line in text.rstrip("\n").split("\n")]
