"""Each package's docstring names its files, so that a reader can find the way from it."""

import ast
import re

import pytest

from tests.support import ROOT

SOURCE = ROOT / "turbotools"
# The top package's docstring is for users; docs/architecture.md has its layers.
PACKAGES = sorted(path.parent for path in SOURCE.glob("*/**/__init__.py"))


def docstring(path):
    return ast.get_docstring(ast.parse(path.read_text(encoding="utf-8"))) or ""


@pytest.mark.parametrize("package", PACKAGES, ids=lambda path: path.relative_to(SOURCE).as_posix())
def test_a_package_names_its_files(package):
    text = docstring(package / "__init__.py")
    if "`turbotools.program`" in text:  # which describes the files that every program has
        text += docstring(SOURCE / "program.py")
    names = {path.stem for path in package.glob("[!_]*.py")}
    names |= {each.name for each in PACKAGES if each.parent == package}
    assert names - set(re.findall(r"\w+", text)) == set()
