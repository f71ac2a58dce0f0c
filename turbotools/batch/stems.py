"""The stem that a deck shares with its printouts."""

import os
from collections.abc import Sequence

from turbotools.batch import file_kinds
from turbotools.batch.deck_search import Found
from turbotools.batch.file_kinds import split_name

CORRECTED = ".corrected"


def without_a_deck(files: Sequence[Found]) -> list[Found]:
    """Return the printouts that have no deck of their stem beside them. No document is opened."""
    printouts = [file for file in files if file.kind == "printout"]
    stems = {stem_of(file).lower() for file in files if file.kind == "deck"} if printouts else set()
    return [file for file in printouts if not stem_is_in(stems, file)]


def stem_of(file: Found) -> str:
    """Return the place without its ending. FOR006.DAT has the stem of its deck, FOR005.DAT."""
    stem = split_name(file.place).stem
    if os.path.basename(stem).lower() in (file_kinds.VAX_DECK, file_kinds.VAX_PRINTOUT):
        return os.path.join(os.path.dirname(stem), file_kinds.VAX_DECK)
    return stem


def stem_is_in(lower_stems: set[str], file: Found) -> bool:
    """Tell whether a file has one of these stems, with or without `.corrected`."""
    stem = stem_of(file).lower()
    return stem in lower_stems or stem.removesuffix(CORRECTED) in lower_stems
