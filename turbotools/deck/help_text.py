"""A program's input table as text for `--help`. The manual's tables use the same words."""

import textwrap
from collections.abc import Sequence

from turbotools.deck.input_table import Group, Input
from turbotools.solver.units import Units

_HELP_WIDTH = 78


def help_text(groups: Sequence[Group], systems: Sequence[Units]) -> str:
    """Return the inputs as an indented list."""
    lines = []
    for group in groups:
        lines += ["", f"Inputs of {group.label} (units: {'; '.join(u.name for u in systems)}):"]
        width = max(len(_declaration(item)) for item in group.inputs)
        for item in group.inputs:
            facts = (_unit(item, systems), _valid(item), _default(item, "default "))
            lines += textwrap.wrap(
                f"{_meaning(item)} [{' | '.join(filter(None, facts))}]",
                _HELP_WIDTH,
                initial_indent=f"  {_declaration(item):{width}}  ",
                subsequent_indent=" " * (width + 4),
            )
        if group.subsets:
            names = " and ".join(f"NAME@{subset.name}" for subset in group.subsets)
            text = f"In --set, NAME@2 is that of the second {group.label}. {names} name all such."
            lines += textwrap.wrap(text, _HELP_WIDTH, initial_indent="  ", subsequent_indent="  ")
    return "\n".join(lines)


def _declaration(item: Input) -> str:
    return item.name + (f"({','.join(map(str, item.shape))})" if item.shape else "")


def _meaning(item: Input) -> str:
    return item.meaning + (f" (also spelt {', '.join(item.aliases)})" if item.aliases else "")


def _unit(item: Input, systems: Sequence[Units]) -> str:
    labels = [units.of(item.quantity) for units in systems]
    return labels[0] if len(set(labels)) == 1 else "; ".join(labels)


def _valid(item: Input) -> str:
    return ", ".join(filter(None, ("whole" if item.integer else "", item.rule)))


def _default(item: Input, prefix: str) -> str:
    if item.supplied_by and item.default is None and not item.optional:
        return f"required without {item.supplied_by[-1]}"
    if item.default is None:
        return "optional" if item.optional else "required"
    return f"{prefix}{item.default:g}"
