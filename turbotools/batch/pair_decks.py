"""Pairing decks with their printouts, so that every other file is accounted for."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from turbotools.batch.file_kinds import kind_of, open_deck
from turbotools.batch.find import CORRECTED, FoundFile, find_files, stem_is_in, stem_of
from turbotools.batch.printout_files import UNREADABLE, programs_of
from turbotools.deck.errors import InputError, ignore
from turbotools.files.tree import whole_path


class DeckPair(NamedTuple):
    """A deck and one of its printouts. Either may be missing, and is then ""."""

    deck: str
    printout: str
    large: bool = False
    trouble: str = ""  # why the deck, or a directory in its place, cannot be read


class PrintoutSearch(NamedTuple):
    """Which printouts belong to a deck."""

    archive: str | None = None  # the tree that holds them, if they are not beside the decks
    program: str | None = None
    corrected: bool = False


def pair_up(
    files: Sequence[FoundFile], search: PrintoutSearch, jobs: int | None = None
) -> tuple[list[DeckPair], list[str]]:
    """Return the pairs, with the printouts that have no deck last, and the paths passed over."""
    decks = [file for file in files if file.kind == "deck"]
    others = [file for file in files if file.kind != "deck"]
    pairs = []
    if search.archive is None:
        decks = [deck._replace(place=whole_path(deck.path)) for deck in decks]
        stored = _without_repeats([*others, *_files_beside(decks)])
        stored = [file._replace(place=whole_path(file.path)) for file in stored]
        passed_over = []
    else:
        deck_paths = {whole_path(deck.path) for deck in decks}
        stored = [
            file
            for file in _archive_files(search.archive, files)
            if whole_path(file.path) not in deck_paths
        ]
        pairs = [DeckPair(file.path, "", trouble=file.trouble) for file in stored if file.trouble]
        stored = [file for file in stored if not file.trouble]
        archived = {whole_path(file.path) for file in stored}
        passed_over = [file.path for file in others if whole_path(file.path) not in archived]
    printouts = _Printouts(decks, stored, search, jobs)
    for deck in decks:
        paths = [] if deck.trouble else printouts.of_deck(deck)
        pairs += [DeckPair(deck.path, path, deck.large, deck.trouble) for path in paths or [""]]
    paired = {pair.printout for pair in pairs}
    for file in stored:
        if file.path in paired:
            continue
        if printouts.lacks_a_deck(file):
            pairs.append(DeckPair("", file.path))
        else:
            passed_over.append(file.path)
    return pairs, passed_over


class _Printouts:
    """The stored files, by stem."""

    def __init__(
        self,
        decks: Sequence[FoundFile],
        stored: Sequence[FoundFile],
        search: PrintoutSearch,
        jobs: int | None,
    ) -> None:
        self._search = search
        self._deck_stems = {stem_of(deck) for deck in decks}
        self._lower_deck_stems = {stem.lower() for stem in self._deck_stems}
        documents = [file.path for file in stored if file.kind == "document"]
        self._programs = programs_of(documents, jobs)
        self._by_stem: dict[str, list[FoundFile]] = defaultdict(list)
        for file in sorted(stored):
            if file.kind == "printout" or self._programs.get(file.path):
                self._by_stem[stem_of(file).lower()].append(file)

    def of_deck(self, deck: FoundFile) -> list[str]:
        """Return every printout of the deck's stem, in any letter case.

        Where there are decks `a.dat` and `A.dat`, each keeps the printouts of its own spelling.
        """
        stem = stem_of(deck)
        for variant in (CORRECTED, "") if self._search.corrected else ("",):
            alike = self._by_stem.get(stem.lower() + variant, [])
            alike = [file for file in alike if self._may_be_printout_of(deck, file)]
            own = [f for f in alike if stem_of(f) == stem or stem_of(f) not in self._deck_stems]
            if alike:
                return [file.path for file in own or alike]
        return []

    def lacks_a_deck(self, file: FoundFile) -> bool:
        """Tell whether an unpaired file is a printout, except a deck's unused .corrected.out."""
        if file.kind == "printout":
            return not stem_is_in(self._lower_deck_stems, file)
        return self._programs.get(file.path) not in (None, UNREADABLE)

    def _may_be_printout_of(self, deck: FoundFile, file: FoundFile) -> bool:
        """Return False only for another program's printout. A read error is reported later."""
        if file.kind == "printout" or (printed_by := self._programs[file.path]) == UNREADABLE:
            return True
        try:
            program, _ = open_deck(deck.path, self._search.program, ignore)
        except (InputError, OSError):
            return True
        return program.name == printed_by


def _files_beside(decks: Sequence[FoundFile]) -> Iterator[FoundFile]:
    """Yield the printouts and documents of each deck's stem.

    A deck that is named on the command line needs this, as its directory was not searched.
    """
    places = {deck.place for deck in decks}
    stems = {stem_of(deck).lower() for deck in decks}
    for folder in sorted({os.path.dirname(deck.path) for deck in decks if not deck.trouble}):
        for name in sorted(os.listdir(folder or os.curdir)):
            path = os.path.join(folder, name)
            file = FoundFile(path, whole_path(path))
            if file.place not in places and stem_is_in(stems, file):
                kind = kind_of(path)
                if kind == "printout" or (kind == "document" and not os.path.isdir(path)):
                    yield file._replace(kind=kind)


def _archive_files(root: str, files: Sequence[FoundFile]) -> list[FoundFile]:
    """Return the files of the archive, but not those of a tree of decks that lies within it."""
    place_among_decks = {whole_path(file.path): file.place for file in files}
    return [
        file
        for file in find_files([root])
        if place_among_decks.get(whole_path(file.path), file.place).lower() == file.place.lower()
    ]


def _without_repeats(files: Iterable[FoundFile]) -> list[FoundFile]:
    first: dict[str, FoundFile] = {}
    for file in files:
        first.setdefault(whole_path(file.path), file)
    return list(first.values())
