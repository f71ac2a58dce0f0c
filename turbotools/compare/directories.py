"""Pairing the printouts of two directory trees."""

import os
from collections import defaultdict
from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

from turbotools.files.tree import walk

PRINTOUT_ENDINGS = (".out", ".lst", ".prt")
DECK_ENDINGS = (".dat", ".inp", ".in")


class FilePair(NamedTuple):
    """Paths below the two roots. A file that one tree lacks is None there."""

    archived: PurePath | None
    new: PurePath | None


def pair_files(archived: str, new: str, on_error: Callable[[OSError], None]) -> list[FilePair]:
    """Return the pairs in order of name. Decks and hidden files are left out.

    A file pairs with the one of its name or, failing that, with a printout of its stem in any
    letter case: CASE1.LST with case1.out.
    """
    olds, news = _files(archived, new, on_error), _files(new, archived, on_error)
    by_stem: dict[str, list[PurePath]] = defaultdict(list)
    for name in sorted(news.values(), key=lambda name: (name.suffix != ".out", name)):
        by_stem[_stem(name)].append(name)
    pairs = []
    for text, name in olds.items():
        namesakes = by_stem.get(_stem(name), [])
        unclaimed = [other for other in namesakes if str(other) not in olds]
        pairs.append(FilePair(name, news.get(text) or next(iter(unclaimed or namesakes), None)))
    paired = {str(pair.new) for pair in pairs}
    pairs += [FilePair(None, name) for text, name in news.items() if text not in paired]
    return sorted(pairs, key=lambda pair: (pair.archived or pair.new or PurePath()).parts)


def _stem(name: PurePath) -> str:
    is_printout = name.suffix.lower() in PRINTOUT_ENDINGS
    return str(name.with_suffix(".out") if is_printout else name).lower()


def _files(root: str, other_root: str, on_error: Callable[[OSError], None]) -> dict[str, PurePath]:
    """Return the files below a root, but not those of the other tree, should it lie within."""
    found = {}
    for path, error in walk(root, leave_out=other_root):
        if error:
            on_error(error)
        elif not path.lower().endswith(DECK_ENDINGS):
            relative = PurePath(os.path.relpath(path, root))
            found[str(relative)] = relative
    return found
