"""Every example in the manual runs, and prints what the page shows.

A `console` block holds `$ command` lines, each followed by its output, in which `...` stands for
any lines. A `python` block is executed, and a `pycon` block is a doctest. A `text NAME` block is
saved as the file NAME.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from tests.manual.input_tables import page_of, refreshed
from tests.support import CASES, ROOT
from turbotools.catalog import PROGRAMS

PAGES = [ROOT / "README.md", CASES / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_BLOCK = re.compile(r"^```(console|python|pycon|text \S+)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def solid_lines(text):
    return [line.strip("\f").rstrip() for line in text.split("\n") if line.strip()]


def shows(expected, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in expected
    )
    return re.fullmatch(pattern, "".join(line + "\n" for line in printed))


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, expected = re.split(r"(?<!\\)\n", example, maxsplit=1)
        done = subprocess.run(
            ["bash", "-c", command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env={**os.environ, "PATH": path},
            timeout=300,
        )
        assert done.returncode == 0, f"{command}\n{done.stdout}"
        if expected.strip():
            assert shows(solid_lines(expected), solid_lines(done.stdout)), (
                f"{command}\n{done.stdout}"
            )


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="the examples are written for a POSIX shell")
@pytest.mark.parametrize(
    "page", [p for p in PAGES if _BLOCK.search(p.read_text("utf-8"))], ids=lambda page: page.stem
)
def test_examples(page, tmp_path, monkeypatch):
    if page.stem == "real-fluids" and not find_spec("CoolProp"):
        pytest.skip("CoolProp has no wheel for this Python")
    shutil.copytree(CASES, tmp_path / "cases")
    shutil.copytree(ROOT / "docs" / "archive", tmp_path / "docs" / "archive")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    names = {}
    for kind, block in _BLOCK.findall(page.read_text("utf-8")):
        if kind == "console":
            run_console(block)
        elif kind == "python":
            exec(block, names)
        elif kind.startswith("text "):
            Path(kind.removeprefix("text ")).write_text(block, encoding="utf-8")
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs


@pytest.mark.parametrize("name", PROGRAMS)
def test_input_table_is_current(name):
    assert page_of(name).read_text("utf-8") == refreshed(name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def anchors_of(page):
    """Return the anchors that GitHub gives a page's headings."""
    prose = re.sub(r"^```.*?^```$", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)
    headings = re.findall(r"^#+ (.+)", prose, flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_to_a_heading(page):
    links = re.findall(r"\]\(([^)#:]*)#([^)]+)\)", page.read_text("utf-8"))
    lost = [
        f"{target}#{anchor}"
        for target, anchor in links
        if anchor not in anchors_of(page.parent / target if target else page)
    ]
    assert lost == []


def test_the_index_lists_every_page_once():
    index = ROOT / "docs" / "index.md"
    sections = index.read_text("utf-8").partition("\n## ")[2]
    listed = [index.parent / target for target in re.findall(r"\]\(([^)]+)\)", sections)]
    assert sorted([index, *listed]) == PAGES[2:]
