"""Design studies. Each takes cases and returns a record; none prints or writes a file.

A duty -> `find_optimum` -> `to_td2` -> `to_ainley` -> `match_points` -> `make_map`.

    optimize/, handover/, match/, maps/  those studies
    sweep/                               the command; in Python each program has its own `sweep`
    arguments                            checks what a study is given in Python
    chosen_case                          reads one case of a deck, with each `--set`
    chosen_run                           keeps one run of a case
    off_design                           the turbine that a map or a match works on
    fluid_lines                          its speed lines, if it has a FLUID
    blade_record                         whether a case's blades were assumed or matched
    vary                                 reads `--vary`, and warns of what it replaces
    new_deck                             writes new values into a deck, and reads it back

A study is imported when one of its names is first used, so that a command loads only its own.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from turbotools.deck.errors import Message

_NAMES_BY_MODULE = {
    "studies.handover": ("NoHandover",),
    "studies.handover.chain": ("Handover", "to_ainley", "to_td2"),
    "studies.maps.build": ("NoMap", "TurbineMap", "make_map"),
    "studies.match.matching": ("Match", "match_points"),
    "off_design": ("NoMatch",),
    "studies.optimize.optimum": ("NoOptimum", "Optimum", "find_optimum"),
}

__all__ = [
    "Handover",
    "Match",
    "Message",
    "NoHandover",
    "NoMap",
    "NoMatch",
    "NoOptimum",
    "Optimum",
    "TurbineMap",
    "find_optimum",
    "make_map",
    "match_points",
    "to_ainley",
    "to_td2",
]

if TYPE_CHECKING:
    from turbotools.off_design import NoMatch
    from turbotools.studies.handover import NoHandover
    from turbotools.studies.handover.chain import Handover, to_ainley, to_td2
    from turbotools.studies.maps.build import NoMap, TurbineMap, make_map
    from turbotools.studies.match.matching import Match, match_points
    from turbotools.studies.optimize.optimum import NoOptimum, Optimum, find_optimum
else:

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(import_module(f"turbotools.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
