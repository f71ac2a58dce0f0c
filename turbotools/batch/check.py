"""Running decks and comparing each with the printout on file. Nothing is written."""

import io
import os
from collections.abc import Generator, Sequence
from contextlib import closing
from functools import partial
from time import perf_counter

from turbotools import runner, workers
from turbotools.batch.audit import PairResult, Settings, compare_pair, with_digests
from turbotools.batch.file_kinds import open_deck
from turbotools.batch.messages import Messages, message_about, reason
from turbotools.batch.pair_decks import DeckPair, PrintoutSearch
from turbotools.batch.printout_files import read_regular_file
from turbotools.compare.page.load import MAX_BYTES, PrintoutError, endings
from turbotools.compare.report import NOTHING_COMPARED
from turbotools.deck.errors import DeckError, InputError
from turbotools.files.packed import unpack
from turbotools.files.text import NotText


def check_pairs(
    pairs: Sequence[DeckPair], settings: Settings, search: PrintoutSearch, jobs: int | None = None
) -> Generator[PairResult, None, None]:
    """Yield the verdict on each pair, in order. `search` says how its deck is to be run."""
    slow = any(pair.large and pair.printout for pair in pairs)
    job = workers.Job(pairs, partial(_check_all, settings, search), _worker_died, slow)
    with closing(workers.results(job, jobs)) as chunks:
        for chunk in chunks:
            yield from map(with_digests, chunk) if settings.for_html else chunk


def _check_all(
    settings: Settings, search: PrintoutSearch, pairs: Sequence[DeckPair]
) -> list[PairResult]:
    return [_check(settings, search, pair) for pair in pairs]


def _check(settings: Settings, search: PrintoutSearch, pair: DeckPair) -> PairResult:
    if pair.trouble:
        return _trouble(pair, pair.deck, pair.trouble)
    if not (pair.deck and pair.printout):
        return PairResult(pair.deck, pair.printout, "no printout" if pair.deck else "no deck")
    start, messages = perf_counter(), Messages(pair.deck)
    try:
        result = _compare(settings, search, pair, messages)
    except (InputError, PrintoutError) as error:
        result = PairResult(pair.deck, pair.printout, "trouble", str(error))
        result = result._replace(trouble_names_source=isinstance(error, DeckError))
    except OSError as error:
        result = _trouble(pair, error.filename or pair.deck, reason(error))
    return result._replace(messages=messages.kept(), seconds=perf_counter() - start)


def _compare(
    settings: Settings, search: PrintoutSearch, pair: DeckPair, messages: Messages
) -> PairResult:
    archived = read_regular_file(pair.printout)
    new_name = f"the new printout of {pair.deck}"
    new = io.StringIO(newline=_line_end(archived) if settings.options.exact else "\n")

    def write(text: str) -> None:
        new.write(text)
        if new.tell() > MAX_BYTES:
            raise PrintoutError(f"{new_name}: larger than {MAX_BYTES // 1_000_000} MB")

    program, deck = open_deck(pair.deck, search.program, messages.add)
    options = runner.RunOptions("text", _has_carriage_control(archived), search.corrected)
    outcome = runner.run_deck(program, deck, options, write, messages.add)
    if outcome.error:
        raise outcome.error
    result = compare_pair(pair.deck, pair.printout, archived, new.getvalue(), new_name, settings)
    found = result.comparison
    if found and not found.same and not found.numbers_compared:  # it is not this deck's printout
        cause = message_about(pair.printout, f"{NOTHING_COMPARED}; {found.summary}")
        result = result._replace(outcome="trouble", trouble=cause)
    note = runner.listed_note(program, search.corrected)
    return result._replace(title=outcome.title, note=note)


def _has_carriage_control(archived: bytes) -> bool:
    """Guess the archive's form from its first line. It affects only `--exact` and line numbers."""
    try:
        return unpack(archived, MAX_BYTES).startswith((b"1", b"0"))
    except NotText:  # the comparison says why
        return False


def _line_end(archived: bytes) -> str:
    """Return the line end that `run` writes on this system, or LF if the archive has other ends.

    So a tree that was written on Linux, as `cases/` is, also passes on Windows.
    """
    try:
        return os.linesep if endings(archived) == "CRLF" else "\n"
    except NotText:  # the comparison says why
        return "\n"


def _trouble(pair: DeckPair, path: str, text: str) -> PairResult:
    result = PairResult(pair.deck, pair.printout, "trouble", message_about(path, text))
    return result._replace(trouble_names_source=path == pair.deck)


def _worker_died(pair: DeckPair, why: str) -> list[PairResult]:
    return [_trouble(pair, pair.deck or pair.printout, why)]
