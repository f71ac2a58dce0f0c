"""The comparison as a package: its example, its errors, and that it knows no program by name."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import turbotools.compare
from tests.support import ROOT
from turbotools.catalog import PROGRAMS
from turbotools.compare import compare, differences


def test_the_example_of_the_docstring():
    failed, tried = doctest.testmod(turbotools.compare)
    assert tried
    assert not failed


@pytest.mark.parametrize("pair", [(Path("old.out"), "X= 1.0"), ("X= 1.0", Path("new.out"))])
def test_a_path_is_refused_with_the_cure(pair):
    with pytest.raises(TypeError, match=r"read_printout\(path\)"):
        compare(*pair)
    with pytest.raises(TypeError, match=r"read_printout\(path\)"):
        list(differences(*pair))


@pytest.mark.parametrize("package", ["compare", "batch"])
def test_no_program_is_named(package):
    folder = ROOT / "turbotools" / package
    names = re.compile("|".join(PROGRAMS), re.IGNORECASE)
    paths = [*folder.rglob("*.py"), *folder.rglob("*.jinja")]
    assert paths
    assert [path.name for path in paths if names.search(path.read_text("utf-8"))] == []


@pytest.mark.slow
def test_diff_imports_no_program():
    code = "import sys, turbotools.cli.commands.diff; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "turbotools.compare.signatures" in modules
    assert [name for name in PROGRAMS if f"turbotools.{name}" in modules] == []
