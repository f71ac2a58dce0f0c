"""Write each program's table of inputs into its page of the manual.

python -m tests.manual.input_tables PROGRAM...
"""

import re
import sys

from tests.support import ROOT
from turbotools.catalog import load
from turbotools.deck.help_text import _declaration, _default, _meaning, _unit, _valid


def markdown_tables(groups, systems):
    """Return the inputs as one Markdown table a group."""
    lines = []
    for group in groups:
        unit = f"Unit ({'; '.join(units.name for units in systems)})"
        lines += ["", f"**{group.label[0].upper()}{group.label[1:]}**", ""]
        lines += [f"| Name | Meaning | {unit} | Valid | Default | In Python |", "|---" * 6 + "|"]
        for item in group.inputs:
            cells = (_meaning(item), _unit(item, systems), _valid(item), _default(item, ""))
            field = f"`{item.field}`" if item.field else ""
            lines.append(f"| `{_declaration(item)}` | {' | '.join(cells)} | {field} |")
    return "\n".join(lines[1:])


def with_block(page, name, text):
    """Return a page with `text` between its `<!-- name -->` and `<!-- /name -->` lines."""
    marked = re.compile(rf"(<!-- {name} -->\n).*?(<!-- /{name} -->)", re.DOTALL)
    assert marked.search(page), f"the page has no {name} block"
    return marked.sub(lambda match: f"{match[1]}{text}\n{match[2]}", page)


def page_of(name):
    return ROOT / "docs" / "reference" / f"{name}.md"


def refreshed(name):
    """Return a program's page as it should be."""
    program = load(name)
    table = markdown_tables(program.groups, program.unit_systems)
    return with_block(page_of(name).read_text(encoding="utf-8"), "inputs", table)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        page_of(name).write_text(refreshed(name), encoding="utf-8")
