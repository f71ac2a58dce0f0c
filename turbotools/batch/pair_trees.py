"""Pairing the files of two directory trees, so that every other file is accounted for."""

import os
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from turbotools.batch.file_kinds import is_hidden, split_name
from turbotools.batch.find import FoundFile, find_files
from turbotools.batch.printout_files import programs_of
from turbotools.files.atomic import same_file


class FilePair(NamedTuple):
    """The paths of two files. A file that one tree lacks is ""."""

    archived: str
    new: str
    is_printout: bool = True  # or else another file that both trees have, such as a table


class TreePairing(NamedTuple):
    """Every file is in a pair, or is passed over."""

    pairs: list[FilePair]
    passed_over: list[str]
    unreadable: list[FoundFile]  # the directories that cannot be listed


def pair_files(archived: str, new: str, reports: Sequence[str] = ()) -> TreePairing:
    """Return the pairs in order of name. The files `reports` are passed over.

    A file pairs with the one of its name or, failing that, with a printout of its stem in any
    letter case: CASE1.LST with case1.out.
    """
    trees = find_files([archived], leave_out=new), find_files([new], leave_out=archived)
    files = [*trees[0], *trees[1]]
    unreadable = [file for file in files if file.trouble and os.path.isdir(file.path)]
    programs = programs_of([file.path for file in files if file.kind == "document"])
    # A document that cannot be read may be a scanned printout, so it counts as one.
    printouts = {file.path for file in files if file.kind == "printout" or programs.get(file.path)}
    olds, news = (
        {
            file.place: file
            for file in tree
            if not (file in unreadable or any(same_file(file.path, path) for path in reports))
        }
        for tree in trees
    )
    olds, news = _files_to_compare(olds, news, printouts), _files_to_compare(news, olds, printouts)
    pairs = []
    for old, now in _matched(olds, news, printouts):
        paths = old.path if old else "", now.path if now else ""
        pairs.append(FilePair(*paths, is_printout=any(path in printouts for path in paths)))
    listed = {path for pair in pairs for path in (pair.archived, pair.new)}
    listed.update(folder.path for folder in unreadable)
    return TreePairing(pairs, [file.path for file in files if file.path not in listed], unreadable)


def _files_to_compare(
    tree: dict[str, FoundFile], other_tree: dict[str, FoundFile], printouts: set[str]
) -> dict[str, FoundFile]:
    """Leave out hidden files, decks, and the notes that only this tree has."""

    def is_compared(file: FoundFile) -> bool:
        same_name = other_tree.get(file.place)
        if file.path in printouts or (same_name and same_name.path in printouts):
            return True
        if file.kind == "document":
            return same_name is not None
        return file.kind not in ("deck", "backup") and not is_hidden(file.path)

    return {place: file for place, file in tree.items() if is_compared(file)}


def _matched(
    olds: dict[str, FoundFile], news: dict[str, FoundFile], printouts: set[str]
) -> list[tuple[FoundFile | None, FoundFile | None]]:
    def stem(file: FoundFile) -> str:
        return (
            split_name(file.place).stem + ".out" if file.path in printouts else file.place
        ).lower()

    by_stem = defaultdict(list)
    for file in sorted(news.values(), key=lambda file: (not file.place.endswith(".out"), file)):
        by_stem[stem(file)].append(file)
    pairs: list[tuple[FoundFile | None, FoundFile | None]] = []
    for place, file in olds.items():
        same_stem = by_stem[stem(file)]
        unclaimed = [other for other in same_stem if other.place not in olds]
        pairs.append((file, news.get(place) or next(iter(unclaimed or same_stem), None)))
    paired = {now for _, now in pairs}
    pairs += [(None, file) for file in news.values() if file not in paired]
    return sorted(pairs, key=lambda pair: next(filter(None, pair)).place.split(os.sep))
