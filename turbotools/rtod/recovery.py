"""What `turbotools recover` must know of rtod's printout, besides `echoed.toml`."""

import re

from turbotools.deck.draft import Draft, Recipe, closed_up
from turbotools.rtod.inputs import DATT

_ROW_OF_RESULTS = r"(?:\.\d{4}[^.E]*+){5}"


def _complete(draft: Draft, _before: Draft | None) -> None:
    """Every input that is used is printed, though with only four digits."""
    above = "".join(draft.above[-1:]).strip()
    draft.title = "" if re.search(_ROW_OF_RESULTS, closed_up(above)) else above


RECIPE = Recipe(_complete, _ROW_OF_RESULTS, searched=DATT.by_name.keys() - {"NSTV", "NRBL"})
