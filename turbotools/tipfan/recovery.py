"""What `turbotools recover` must know of tipfan's printout, besides `echoed.toml`."""

from turbotools.deck.draft import Draft, Recipe
from turbotools.tipfan.inputs import FLAGS, TWO_STAGE

_HEADING = {item.name for item in (*FLAGS, *TWO_STAGE)}


def _complete(draft: Draft, before: Draft | None) -> None:
    draft.title = "RECOVERED DECK; THE PRINTOUT HAS NO TITLE"
    if before and before["IWRITE"] < 0 and "IWRITE" not in draft:  # the first flags hold on
        draft.headed = False
        draft.entries |= {k: entry for k, entry in before.entries.items() if k.name in _HEADING}
    if "IPLOTT" not in draft:
        draft.guess("IPLOTT", 0, "it is not printed, and changes no result")
    if draft["ITURB"] == 3:
        draft.guess("ZIL", 0, "it is not printed, and only --corrected uses it")


# Five digits are echoed, and a search for more would only fit round-off.
RECIPE = Recipe(_complete, "SFC=|ETATSV=")
