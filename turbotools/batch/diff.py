"""Comparing two printouts, or the paired files of two trees."""

from collections.abc import Callable
from time import perf_counter

from turbotools.batch.audit import PairResult, Settings, compare_pair, sha256, with_digests
from turbotools.batch.file_kinds import count_by_ending
from turbotools.batch.messages import message_about, reason
from turbotools.batch.pair_trees import FilePair, TreePairing
from turbotools.batch.printout_files import read_regular_file
from turbotools.compare import Difference, PrintoutError

OnDifference = Callable[[Difference], None] | None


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
        if result.trouble and result.comparison and not pair.is_printout:
            passed_over += [pair.archived, pair.new]  # the same words, and no numbers
        else:
            add(result)
    return results, count_by_ending(passed_over)
