"""Comparing two printouts, or two trees of them so that every file is accounted for."""

import os
from collections import defaultdict
from collections.abc import Callable, Sequence
from time import perf_counter
from typing import NamedTuple

from turbotools.batch.audit import PairResult, Settings, compare_pair, sha256, with_digests
from turbotools.batch.file_kinds import count_by_ending, is_hidden, split_name
from turbotools.batch.find import FoundFile, find_files
from turbotools.batch.messages import message_about, reason
from turbotools.batch.printout_files import programs_of, read_regular_file
from turbotools.compare import Difference, PrintoutError
from turbotools.files.atomic import same_file

OnDifference = Callable[[Difference], None] | None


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


def diff_files(
    pair: FilePair, settings: Settings, on_difference: OnDifference, read: Callable[[str], bytes]
) -> PairResult:
    """Return the verdict on two files. One that cannot be read is trouble."""
    start, trouble = perf_counter(), PairResult(pair.new, pair.archived, "trouble")
    try:
        old, new = read(pair.archived), read(pair.new)
        result = compare_pair(pair.new, pair.archived, old, new, pair.new, settings, on_difference)
        result = result._replace(source_sha256=sha256(new) if settings.for_html else "")
    except PrintoutError as error:
        result = trouble._replace(trouble=str(error))
    except OSError as error:
        if error.filename is None:  # it is `on_difference` that failed to write
            raise
        result = trouble._replace(trouble=message_about(error.filename, reason(error)))
    result = result._replace(seconds=perf_counter() - start)
    return with_digests(result) if settings.for_html else result


def diff_trees(
    pairing: TreePairing,
    settings: Settings,
    listing_for: Callable[[FilePair], OnDifference],
    on_result: Callable[[PairResult], None],
) -> tuple[list[PairResult], dict[str, int]]:
    """Return the verdicts and, by ending, the files passed over. Tell of each as it is found."""
    results, passed_over = [], list(pairing.passed_over)

    def add(result: PairResult) -> None:
        results.append(with_digests(result) if settings.for_html else result)
        on_result(result)

    for folder in pairing.unreadable:
        add(PairResult("", folder.path, "trouble", message_about(folder.path, folder.trouble)))
    for pair in pairing.pairs:
        if not (pair.archived and pair.new):
            add(PairResult(pair.new, pair.archived, "one side only"))
            continue
        result = diff_files(pair, settings, listing_for(pair), read_regular_file)
        if result.trouble and result.comparison is not None and not pair.is_printout:
            passed_over += [pair.archived, pair.new]  # the same words, and no numbers
        else:
            add(result)
    return results, count_by_ending(passed_over)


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
    pairs = [
        FilePair(old, now, is_printout=old in printouts or now in printouts)
        for old, now in _matched(olds, news, printouts)
    ]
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
) -> list[tuple[str, str]]:
    def stem(file: FoundFile) -> str:
        name = split_name(file.place).stem + ".out" if file.path in printouts else file.place
        return name.lower()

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
    pairs.sort(key=lambda pair: next(filter(None, pair)).place.split(os.sep))
    return [(old.path if old else "", now.path if now else "") for old, now in pairs]
