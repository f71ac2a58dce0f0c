"""Finding the decks below some paths, every other file that lies there, and the stem of each."""

import math
import os
import re
import stat
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from turbotools.batch import file_kinds
from turbotools.batch.file_kinds import Kind, is_printout_not_deck, kind_of, split_name
from turbotools.batch.messages import RECOVER_HINT, reason
from turbotools.deck.errors import InputError
from turbotools.files.text import printable
from turbotools.files.tree import walk

CORRECTED = ".corrected"  # ends the stem of a printout that was made with --corrected
_LARGE_DECK_BYTES = 20_000


class FoundFile(NamedTuple):
    """A file. With `trouble`, it is a deck or a directory that cannot be read."""

    path: str
    place: str  # its path in a mirrored tree
    kind: Kind = "deck"
    large: bool = False
    trouble: str = ""


def find_files(paths: Sequence[str], leave_out: str | None = None) -> list[FoundFile]:
    """Return each file once, path by path and then by name. Raises `OSError` for a missing path.

    A file that is named on the command line is a deck whatever its ending, unless its text is a
    printout. The directory `leave_out` is not searched.
    """
    are_folders = [stat.S_ISDIR(os.stat(path).st_mode) for path in paths]
    found: dict[str, FoundFile] = {}
    places = mirrored_places(paths, are_folders)
    for path, is_folder, place in zip(paths, are_folders, places, strict=True):
        if is_folder:
            files = sorted(_files_below(path, place, leave_out), key=_by_name)
            for file in _with_backups_marked(files):
                found.setdefault(os.path.normcase(file.place), file)
        elif is_printout_not_deck(path):
            found.setdefault(os.path.normcase(place), FoundFile(path, place, "printout"))
        elif (known := found.get(os.path.normcase(place))) is None or known.kind != "deck":
            found[os.path.normcase(place)] = _deck(path, place)
    return list(found.values())


def files_with_decks(paths: Sequence[str], leave_out: str | None = None) -> list[FoundFile]:
    """Return `find_files`. To find no deck among them is an `InputError`."""
    files = find_files(paths, leave_out)
    if not any(file.kind == "deck" for file in files):
        text = f"no decks (.dat, .inp, .in) below {', '.join(paths)}"
        if printouts := [file.path for file in files if file.kind == "printout"]:
            text += f"; {printouts[0]} is a printout"
        if files:
            counts = file_kinds.count_by_ending(file.path for file in files)
            text += f"; {file_kinds.passed_over_line(counts)}"
        raise InputError(printable(f"{text}; {RECOVER_HINT}" if printouts else text))
    return files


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


def _files_below(root: str, root_place: str, leave_out: str | None) -> Iterator[FoundFile]:
    for path, error in walk(root, leave_out):
        place = os.path.join(root_place, path[len(root) :].lstrip(os.sep))
        if error:
            yield FoundFile(path, place, trouble=reason(error))
        elif (kind := kind_of(path)) == "deck":
            yield _deck(path, place)
        else:
            yield FoundFile(path, place, kind)


def _with_backups_marked(files: Sequence[FoundFile]) -> Iterator[FoundFile]:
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


def _by_name(file: FoundFile) -> list[str]:
    return file.path.split(os.sep)


def _deck(path: str, place: str) -> FoundFile:
    try:
        status = os.stat(path)
    except OSError as error:
        return FoundFile(path, place, trouble=reason(error))
    if not stat.S_ISREG(status.st_mode):  # reading a pipe could wait for ever
        return FoundFile(path, place, trouble="not a regular file")
    return FoundFile(path, place, large=status.st_size > _LARGE_DECK_BYTES)


def stem_of(file: FoundFile) -> str:
    """Return the place without its ending. FOR006.DAT has the stem of its deck, FOR005.DAT."""
    stem = split_name(file.place).stem
    if os.path.basename(stem).lower() in (file_kinds.VAX_DECK, file_kinds.VAX_PRINTOUT):
        return os.path.join(os.path.dirname(stem), file_kinds.VAX_DECK)
    return stem


def stem_is_in(lower_stems: set[str], file: FoundFile) -> bool:
    """Tell whether a file has one of these stems, with or without `.corrected`."""
    stem = stem_of(file).lower()
    return stem in lower_stems or stem.removesuffix(CORRECTED) in lower_stems
