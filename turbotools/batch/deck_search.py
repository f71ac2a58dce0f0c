"""Finding the decks below some paths, and the printouts beside them."""

import os
import stat
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from turbotools.compare.directories import DECK_ENDINGS, PRINTOUT_ENDINGS
from turbotools.files.tree import walk

_LARGE_DECK_BYTES = 20_000


class Found(NamedTuple):
    """A deck. With `trouble`, it is a deck or a directory that cannot be read."""

    path: str
    place: str  # its path in a mirrored tree
    large: bool = False
    trouble: str = ""


def find_decks(paths: Sequence[str]) -> list[Found]:
    """Return each deck once, path by path and then by name. Raises `OSError` for a missing path.

    A file that is named outright is a deck whatever its ending. The mirrored tree starts at the
    deepest directory that holds all the paths.
    """
    folders = [path if stat.S_ISDIR(os.stat(path).st_mode) else None for path in paths]
    top = _common_folder([f or os.path.dirname(p) for f, p in zip(folders, paths, strict=True)])
    found: dict[str, Found] = {}
    for path, folder in zip(paths, folders, strict=True):
        below = (
            sorted(_decks_below(folder), key=lambda each: each[0].split(os.sep)) if folder else None
        )
        for deck, trouble in [(path, "")] if below is None else below:
            place = os.path.abspath(deck).removeprefix(top).lstrip(os.sep)
            if not top:  # the drive becomes a directory
                place = place.replace(":", "")
            found.setdefault(place, _described(deck, place, trouble))
    return list(found.values())


class Printouts:
    """The printouts beside decks. Each directory is listed once."""

    def __init__(self, corrected: bool) -> None:
        self._variants = (".corrected", "") if corrected else ("",)
        self._folders: dict[str, dict[str, list[str]]] = {}

    def beside(self, deck: str) -> list[str]:
        """Return the printouts of the deck's stem or, failing those, of that stem in any case."""
        folder, name = os.path.split(deck)
        if folder not in self._folders:
            self._folders[folder] = _printouts_by_stem(folder)
        for variant in self._variants:
            stem = os.path.splitext(name)[0] + variant
            alike = [
                other for other in self._folders[folder].get(stem.lower(), ()) if other != name
            ]
            exact = [other for other in alike if os.path.splitext(other)[0] == stem]
            if alike:
                return [os.path.join(folder, other) for other in exact or alike]
        return []


def _printouts_by_stem(folder: str) -> dict[str, list[str]]:
    names = defaultdict(list)
    for name in sorted(os.listdir(folder or os.curdir)):
        stem, ending = os.path.splitext(name.lower())
        if ending in PRINTOUT_ENDINGS:
            names[stem].append(name)
    return names


def _common_folder(folders: list[str]) -> str:
    try:
        return os.path.commonpath([os.path.abspath(folder) for folder in folders])
    except ValueError:  # they are on different drives
        return ""


def _decks_below(root: str) -> Iterator[tuple[str, str]]:
    """Yield each deck, and each directory that cannot be listed with the reason."""
    for path, error in walk(root):
        if error:
            yield path, error.strerror or str(error)
        elif path.lower().endswith(DECK_ENDINGS):
            yield path, ""


def _described(path: str, place: str, trouble: str) -> Found:
    try:
        status = os.stat(path)
    except OSError as error:
        return Found(path, place, trouble=trouble or error.strerror or str(error))
    if not stat.S_ISREG(status.st_mode):  # reading a pipe could wait for ever
        return Found(path, place, trouble=trouble or "not a regular file")
    return Found(path, place, status.st_size > _LARGE_DECK_BYTES)
