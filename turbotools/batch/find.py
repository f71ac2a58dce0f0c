"""Finding the decks below some paths, and every other file that lies there."""

import math
import os
import re
import stat
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from turbotools.batch import file_kinds
from turbotools.batch.file_kinds import Kind, is_printout_not_deck, kind_of, split_name
from turbotools.batch.messages import reason
from turbotools.files.tree import walk

_LARGE_DECK_BYTES = 20_000


class Found(NamedTuple):
    """A file. With `trouble`, it is a deck or a directory that cannot be read."""

    path: str
    place: str  # its path in a mirrored tree
    kind: Kind = "deck"
    large: bool = False
    trouble: str = ""


def find_files(paths: Sequence[str], leave_out: str | None = None) -> list[Found]:
    """Return each file once, path by path and then by name. Raises `OSError` for a missing path.

    A file that is named on the command line is a deck whatever its ending, unless its text is a
    printout. The directory `leave_out` is not searched.
    """
    are_folders = [stat.S_ISDIR(os.stat(path).st_mode) for path in paths]
    found: dict[str, Found] = {}
    places = mirrored_places(paths, are_folders)
    for path, is_folder, place in zip(paths, are_folders, places, strict=True):
        if is_folder:
            files = sorted(_files_below(path, place, leave_out), key=_by_name)
            for file in _with_backups_marked(files):
                found.setdefault(os.path.normcase(file.place), file)
        elif is_printout_not_deck(path):
            found.setdefault(os.path.normcase(place), Found(path, place, "printout"))
        elif (known := found.get(os.path.normcase(place))) is None or known.kind != "deck":
            found[os.path.normcase(place)] = _deck(path, place)
    return list(found.values())


def mirrored_places(paths: Sequence[str], are_folders: Sequence[bool]) -> list[str]:
    """Return each path as seen from the deepest directory that holds them all."""
    whole = [os.path.abspath(path) for path in paths]
    folders = [
        path if is_folder else os.path.dirname(path)
        for path, is_folder in zip(whole, are_folders, strict=True)
    ]
    try:
        top = os.path.commonpath(folders)
    except ValueError:  # they are on different drives, and each drive becomes a directory
        return [re.sub(r"^[\\?.]+|:", "", path) for path in whole]
    places = [os.path.relpath(path, top) for path in whole]  # in any letter case, on Windows
    return ["" if place == os.curdir else place for place in places]


def _files_below(root: str, root_place: str, leave_out: str | None) -> Iterator[Found]:
    for path, error in walk(root, leave_out):
        place = os.path.join(root_place, path[len(root) :].lstrip(os.sep))
        if error:
            yield Found(path, place, trouble=reason(error))
        elif (kind := kind_of(path)) == "deck":
            yield _deck(path, place)
        else:
            yield Found(path, place, kind)


def _with_backups_marked(files: Sequence[Found]) -> Iterator[Found]:
    """Yield the files. Beside A.DAT;2, the decks A.DAT;1 and A.DAT.gz are only backups."""
    ranks = {file: _stem_and_rank(file.path) for file in files if file.kind == "deck"}
    highest = dict(sorted(ranks.values()))  # the last rank of each stem stays
    for file in files:
        if file in ranks and not file.trouble:
            stem, rank = ranks[file]
            yield file._replace(kind="backup") if rank < highest[stem] else file
        else:
            yield file


def _stem_and_rank(path: str) -> tuple[str, tuple[bool, float]]:
    """A deck that is not packed ranks highest, then one with no version, then the last version."""
    name = split_name(path)
    return name.stem.lower(), (not name.packed, math.inf if name.version is None else name.version)


def _by_name(file: Found) -> list[str]:
    return file.path.split(os.sep)


def _deck(path: str, place: str) -> Found:
    try:
        status = os.stat(path)
    except OSError as error:
        return Found(path, place, trouble=reason(error))
    if not stat.S_ISREG(status.st_mode):  # reading a pipe could wait for ever
        return Found(path, place, trouble="not a regular file")
    return Found(path, place, large=status.st_size > _LARGE_DECK_BYTES)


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
