"""Telling decks, printouts and other files apart: by name where that is enough, else by content."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from turbotools.deck.errors import InputError, Warn, ignore
from turbotools.deck.read.cards import Deck, read_limited
from turbotools.files.text import printable
from turbotools.program import AnyProgram
from turbotools.runner import program_for

DECK_ENDINGS = (".dat", ".inp", ".in")
PRINTOUT_ENDINGS = (".out", ".lst", ".prt", ".lis", ".list", ".lpt")
DOCUMENT_ENDINGS = (".txt", ".pdf")

# VAX FORTRAN reads its cards from FOR005.DAT, and prints to FOR006.DAT.
VAX_DECK, VAX_PRINTOUT = "for005", "for006"

# What may follow the ending: .gz, and a VMS version such as ;1 on either side of it.
_TAIL = re.compile(r"(?:;(\d{1,9}))?(\.gz)?(?:;(\d{1,9}))?\Z", re.IGNORECASE)
_OPENS_A_GROUP = re.compile(rb"^[ \t]*[$&] *[A-Za-z]", re.MULTILINE)
_DECK_PROBE_BYTES = 4096

# A document may or may not be a printout: only its text tells. A backup is an older version, or a
# packed copy, that lies beside a deck.
Kind = Literal["deck", "backup", "printout", "document", "other"]


class Name(NamedTuple):
    """A path in parts. `old/CASE1.LIS.gz;2` has the stem `old/CASE1` and the ending `.lis`."""

    stem: str
    ending: str
    packed: bool = False
    version: int | None = None


def split_name(path: str) -> Name:
    """Return the parts of a path. The ending is in lower case."""
    tail = _TAIL.search(path) if ";" in path or path[-3:].lower() == ".gz" else None
    stem, ending = os.path.splitext(path[: tail.start()] if tail else path)
    if not tail:
        return Name(stem, ending.lower())
    version = tail[1] or tail[3]
    return Name(stem, ending.lower(), bool(tail[2]), int(version) if version else None)


def kind_of(path: str) -> Kind:
    """Return what a file is. Only a file with a deck's ending is opened."""
    name = split_name(path)
    if is_hidden(path):
        return "other"
    if name.ending in PRINTOUT_ENDINGS:
        return "printout"
    if name.ending not in DECK_ENDINGS:
        return "document" if name.ending in DOCUMENT_ENDINGS else "other"
    if is_printout_not_deck(path):
        return "printout"
    return "deck" if not name.packed or _is_deck_of_a_program(path) else "document"


def open_deck(path: str, program: str | None, warn: Warn) -> tuple[AnyProgram, Deck]:
    """Read a deck, and return it with the program that is named or else the one that it is for."""
    with open(path, "rb") as stream:
        deck = Deck(read_limited(stream), path, warn)
    return program_for(deck, program), deck


def _is_deck_of_a_program(path: str) -> bool:
    """Tell a packed deck from other packed data, such as a rig's readings in RUN12.DAT.gz."""
    try:
        return os.path.isfile(path) and bool(open_deck(path, None, ignore))
    except (OSError, InputError):
        return False


def is_hidden(path: str) -> bool:
    return os.path.basename(path).startswith(".")


def is_printout_not_deck(path: str) -> bool:
    """Tell whether a file that would be taken for a deck is a printout.

    A file with a NAMELIST group is a deck, whatever was pasted into it. FOR006.DAT is a printout
    unless it holds only a deck: a job may have listed its cards there, or printed nothing.
    """
    try:
        if not os.path.isfile(path):  # reading a pipe could wait for ever
            return False
        with open(path, "rb", buffering=0) as stream:
            has_a_group = _OPENS_A_GROUP.search(stream.read(_DECK_PROBE_BYTES))
    except OSError:
        return False
    if os.path.basename(path).lower().startswith(VAX_PRINTOUT + "."):
        return not has_a_group or _is_recognised(path)
    return not has_a_group and _is_recognised(path)


def _is_recognised(path: str) -> bool:
    # Imported here, so that `run` and its workers start without the whole comparison.
    from turbotools.batch.printout_files import UNREADABLE, printed_by

    return printed_by(path) not in (None, UNREADABLE)


def count_by_ending(paths: Iterable[str]) -> dict[str, int]:
    """Return how many files have each ending, the commonest first."""
    counts = Counter(map(_ending_in_words, paths))
    return dict(sorted(counts.items(), key=lambda each: (-each[1], each[0])))


def counts_in_words(counts: Mapping[str, int]) -> str:
    """Return counts as "3 .txt, 1 hidden"."""
    return ", ".join(f"{count} {what}" for what, count in counts.items())


def passed_over_line(counts: Mapping[str, int]) -> str:
    return printable(f"passed over: {counts_in_words(counts)}")


def _ending_in_words(path: str) -> str:
    if is_hidden(path):
        return "hidden"
    name = split_name(path)
    return name.ending + (".gz" if name.packed else "") or "with no ending"
