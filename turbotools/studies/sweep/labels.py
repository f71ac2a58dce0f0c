"""The words and units by which a plot names a sweep's columns."""

import re
from functools import cache
from typing import Any

from turbotools.deck.input_table import Input
from turbotools.studies.sweep.solve import DeckSweep

# Applied in turn to a name whose underscores have become spaces.
_SPELT_OUT = {
    r" deg$": "",
    r"\b(efficiency|pressure ratios?|ideal work) tt$": r"total-to-total \1",
    r"\b(efficiency|pressure ratios?|ideal work) ts$": r"total-to-static \1",
    r"\brpm\b": "rotative speed",
    r"\bmachs\b": "Mach numbers",
    r"\bmach\b(?! number)": "Mach number",
    r"\bcritical ratio\b": "critical velocity ratio",
    r"^(inlet|exit) radius ratio$": r"\1 hub-to-tip ratio",
    r"^hub radii$": "hub or casing radius",  # one array of the deck holds both
    r"\ban squared\b": "annulus area times speed squared",
    r"\bspeed work\b": "speed-work",
    r"\breynolds\b": "Reynolds",
}


class Labels:
    """Names a column as an axis or a legend does. A varied input keeps its name in brackets."""

    def __init__(self, sweep: DeckSweep) -> None:
        self._sweep = sweep
        self._units = cache(sweep.units)

    def words(self, column: int) -> str:
        """Return what a column holds: "Stator angle (ALPHA)", "Total-to-total efficiency"."""
        name = self._sweep.columns[column]
        if item := self._input(column):
            says_enough = "_" in item.field or (item.field and item.choices)
            words = item.field if says_enough else re.split("[,;:]", item.meaning)[0]
            return f"{_in_words(words)} ({name})"
        return _in_words(name)

    def unit(self, column: int) -> str:
        """Return a column's unit, or several if the cases differ in theirs."""
        item, name = self._input(column), self._sweep.columns[column]
        quantity = item.quantity if item else self._sweep.program.columns.get(name, "")
        return " or ".join(self._units(quantity))

    def of_value(self, column: int, value: Any) -> str:
        """Return a legend's entry: "Stator angle (ALPHA) = 65 deg"."""
        shown = f"{value:.6g}" if isinstance(value, float) else str(value).replace("_", " ")
        item = self._input(column)
        if item and item.choices and isinstance(meaning := item.choices[value], str):
            shown += f", {meaning.replace('_', ' ')}"
        return f"{self.words(column)} = {shown} {self.unit(column)}".rstrip()

    def _input(self, column: int) -> Input | None:
        axes = self._sweep.grid.axes
        return axes[column].first.assignment.item if column < len(axes) else None


def _in_words(name: str) -> str:
    words = name.replace("_", " ")
    for short, full in _SPELT_OUT.items():
        words = re.sub(short, full, words)
    return words[0].upper() + words[1:]
