"""What the site adds to the pages. `.ci/run` builds the site itself."""

import sys
from importlib import import_module

import click
import pytest

from tests.support import ROOT
from turbotools.catalog import PROGRAMS
from turbotools.cli.suite import SUBCOMMANDS, suite


@pytest.fixture(autouse=True)
def extensions(monkeypatch):
    monkeypatch.setattr(sys, "path", [str(ROOT / "docs" / "_ext"), *sys.path])


def sections_of(text):
    return dict(section.split("\n", 1) for section in f"\n{text}".split("\n## ")[1:])


def test_the_navigation_has_the_parts_of_the_index():
    index = (ROOT / "docs" / "index.md").read_text("utf-8")
    trees = import_module("generated").navigation(index)
    captions = [line.split()[1] for line in trees.split("\n") if line.startswith(":caption:")]
    assert captions == ["Tutorials", "How-to", "Reference", "Explanation", "Project"]
    assert "Run a first deck <tutorials/first-deck>" in trees


def test_the_command_reference_has_every_option():
    sections = sections_of(import_module("command_reference").command_reference())
    for name in (*PROGRAMS, *SUBCOMMANDS):
        section = sections[name if name in PROGRAMS else f"turbotools {name}"]
        terms = " ".join(line for line in section.split("\n") if line.startswith("`-"))
        params = suite.get_command(click.Context(suite), name).params
        options = [each.opts[-1] for each in params if isinstance(each, click.Option)]
        assert [option for option in options if option not in terms] == []


@pytest.mark.slow
def test_the_python_reference_has_every_public_name_and_the_units():
    sections = sections_of(import_module("python_reference").python_reference())
    shared = sections["Functions of every program"]
    for package in (*PROGRAMS, "compare", "recovery", "studies"):
        text = sections[f"turbotools.{package}"] + (shared if package in PROGRAMS else "")
        names = import_module(f"turbotools.{package}").__all__
        assert [name for name in names if f":: {name}\n" not in text] == []
    turban = " ".join(sections["turbotools.turban"].split())
    assert "`rotative_speed` - float - rad/s; rpm - `RPM`" in turban
    assert "`tip_speed` - float or None - m/s; ft/s" in turban  # a field outside the tuple
