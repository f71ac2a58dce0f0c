"""Running decks and comparing each with the printout on file. Nothing is written."""

import io
import math
import os
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from time import perf_counter

from turbotools import runner, workers
from turbotools.batch.audit import PairResult, Settings, compare_pair, with_digests
from turbotools.batch.echoed_inputs import deck_value, recording, with_inputs
from turbotools.batch.file_kinds import open_deck
from turbotools.batch.messages import Messages, message_about, reason
from turbotools.batch.pair_decks import DeckPair, PrintoutSearch
from turbotools.batch.printout_files import read_regular_file
from turbotools.compare import Comparison
from turbotools.compare.echo.judge import DeckInputs
from turbotools.compare.page.load import MAX_BYTES, PrintoutError, endings
from turbotools.compare.report import NOTHING_COMPARED
from turbotools.compare.tolerance import read_number
from turbotools.deck.draft import is_recovered
from turbotools.deck.errors import DeckError, InputError, Warn
from turbotools.deck.values import DataSet
from turbotools.files.packed import unpack
from turbotools.files.text import NotText, counted
from turbotools.program import AnyProgram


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
    data_sets: list[DataSet] = []

    def compared(
        change: Callable[[AnyProgram], AnyProgram], warn: Warn, settings: Settings
    ) -> PairResult:
        data_sets.clear()
        program, deck = open_deck(pair.deck, search.program, warn)
        new = io.StringIO(newline=_line_end(archived) if settings.options.exact else "\n")
        name = f"the new printout of {pair.deck}"
        options = runner.RunOptions("text", _has_carriage_control(archived), search.corrected)
        reading = recording(change(program), data_sets)
        outcome = runner.run_deck(reading, deck, options, partial(_write, new, name), warn)
        if outcome.error:
            raise outcome.error
        inputs = DeckInputs(partial(deck_value, data_sets), settings.last_digit_given)
        result = compare_pair(
            pair.deck, pair.printout, archived, new.getvalue(), name, settings, deck=inputs
        )
        note = runner.listed_note(program, search.corrected)
        return result._replace(title=outcome.title, note=note, recovered=is_recovered(deck.cards))

    result = compared(lambda program: program, messages.add, settings)
    found = result.comparison
    if found is not None and found.count and not found.numbers_compared:  # not this deck's printout
        cause = message_about(pair.printout, f"{NOTHING_COMPARED}; {found.summary}")
        return result._replace(outcome="trouble", trouble=cause)
    if found is None or not found.changed_inputs:
        return result
    numbers = [(each.echo, _number(each.archived)) for each in found.changed_inputs if each.echo]
    try:
        plain = settings._replace(for_json=False, for_html=False)
        again = compared(partial(with_inputs, numbers=numbers), lambda _: None, plain).comparison
    except InputError:
        again = None
    return result._replace(comparison=replace(found, rerun=_what_is_explained(again)))


def _write(printout: io.StringIO, name: str, text: str) -> None:
    printout.write(text)
    if printout.tell() > MAX_BYTES:
        raise PrintoutError(f"{name}: larger than {MAX_BYTES // 1_000_000} MB")


def _number(printed: str) -> float:
    number = read_number(printed)
    return float(number.value) if number else math.nan


def _what_is_explained(again: Comparison | None) -> str:
    """Say what came of running the deck with the archive's inputs."""
    if again is None:
        return "the deck cannot be run with the archive's inputs"
    if again.same:
        return "a rerun with the archive's inputs explains the rest"
    return f"a rerun with the archive's inputs leaves {counted(again.count, 'difference')}"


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
