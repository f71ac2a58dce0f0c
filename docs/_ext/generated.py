"""Adds to the pages, as Sphinx reads them, what only the site has. The files do not change.

A line `<!-- generated: NAME -->` gives way to the navigation, or to one of the two references.
"""

import re

from command_reference import command_reference
from python_reference import python_reference

_MARKER = re.compile(r"^<!-- generated: (\w+) -->$", re.MULTILINE)
_RECORD = re.compile(r"~?turbotools\.(\w+)\.(?:case|result)\.(\w+)")


def navigation(index):
    """Return a hidden table of contents for each section of the index that lists pages."""
    trees = []
    for section in re.split(r"^## ", index, flags=re.MULTILINE)[1:]:
        caption = section.partition("\n")[0]
        items = "\n".join(re.findall(r"^- .*(?:\n  .*)*", section, re.MULTILINE))
        if links := re.findall(r"\[([^]]+)\]\(([^)]+)\.md\)", items):
            entries = "\n".join(f"{' '.join(title.split())} <{page}>" for title, page in links)
            trees.append(f"```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}\n```")
    return "\n\n".join(trees)


def _fill(_app, _name, source):
    makers = {
        "navigation": lambda: navigation(source[0]),
        "commands": command_reference,
        "python": python_reference,
    }
    source[0] = _MARKER.sub(lambda marker: makers[marker[1]](), source[0])


def _name_the_program(_app, _kind, _name, _value, _options, arguments, result):
    """Show `td2.Case` in a signature, where Sphinx would show only `Case`."""
    return tuple(text and _RECORD.sub(r"\1.\2", text) for text in (arguments, result))


def _always_outdated(*_):
    """The references follow the code, which Sphinx does not watch."""
    return ["reference/commands", "reference/python"]


def setup(app):
    app.connect("source-read", _fill)
    app.connect("autodoc-process-signature", _name_the_program)
    app.connect("env-get-outdated", _always_outdated)
    return {"parallel_read_safe": True}
