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
        template = "\n".join(lines).replace("%", "%%")
        found = _FIELD.findall(template)
        self._getters = [(name, attrgetter(name)) for name, *_ in found]
        self._fields = [
            (writers[letter], int(width), int(decimals or 0))
            for _, letter, width, decimals in found
        ]
        self._template = _FIELD.sub("%s", template)
        # Python's own `%#w.df` writes a finite number that fits just as Fw.d does, and much sooner.
        self._direct = _FIELD.sub(
            lambda f: f"%#{f[3]}.{f[4] or 0}f" if writers[f[2]] is f_field else "%s", template
        )
        self._not_direct = [
            (at, *field) for at, field in enumerate(self._fields) if field[0] is not f_field
        ]
        self._length = len(self._template % tuple(" " * width for _, width, _ in self._fields))

    def lines(self, record: object = None, /, **named: object) -> list[str]:
        """Fill each field from the argument of its name, or else from `record`."""
        values = [named[name] if name in named else get(record) for name, get in self._getters]
        cells = values.copy()
        for at, write, width, decimals in self._not_direct:
            cells[at] = write(values[at], width, decimals)
        text = self._direct % tuple(cells)
        if len(text) != self._length or "nan" in text or "inf" in text:
            text = self._template % tuple(
                write(value, width, decimals)
                for value, (write, width, decimals) in zip(values, self._fields, strict=True)
            )
        return text.split("\n")
