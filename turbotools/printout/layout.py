"""Blocks of a page, drawn as text with FORTRAN fields in it."""

import re
from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Any

from turbotools.printout.fields import a_field, e_field, f_field, i_field

Writer = Callable[[Any, int, int], str]

_WRITERS: dict[str, Writer] = {"F": f_field, "E": e_field, "I": i_field, "A": a_field}
_FIELD = re.compile(r"\{([\w.]+):([A-Z])(\d+)(?:\.(\d+))?\}")


class Layout:
    """Lines with fields such as `{exit.pressure:F7.2}`. Column 1 is carriage control.

    The descriptors are F, E, I and A. `styles` adds or replaces letters, for a program whose
    machine wrote numbers in its own way.
    """

    def __init__(self, *lines: str, styles: Mapping[str, Writer] | None = None) -> None:
        writers = {**_WRITERS, **(styles or {})}
        template = "\n".join(lines)
        self._template = _FIELD.sub("%s", template.replace("%", "%%"))
        self._fields = [
            (name, attrgetter(name), writers[letter], int(width), int(decimals or 0))
            for name, letter, width, decimals in _FIELD.findall(template)
        ]

    def lines(self, record: object = None, /, **named: object) -> list[str]:
        """Fill each field from the argument of its name, or else from `record`."""
        fields = [
            write(named[name] if name in named else get(record), width, decimals)
            for name, get, write, width, decimals in self._fields
        ]
        return (self._template % tuple(fields)).split("\n")
