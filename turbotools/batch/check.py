"""Running decks and comparing each with the printout on file. Nothing is written."""

import io
import os
from collections.abc import Generator, Sequence
from contextlib import closing
from functools import partial
from time import perf_counter
from typing import NamedTuple

from turbotools import compare, runner, workers
from turbotools.batch.audit import Checked, judged, with_digests, with_view
from turbotools.batch.messages import Messages, message_about, open_deck, reason
from turbotools.batch.pair_decks import Pair
from turbotools.batch.printout_files import read_regular_file
from turbotools.compare.page.load import MAX_BYTES, endings
from turbotools.compare.report import NOTHING_COMPARED
from turbotools.deck.errors import InputError
from turbotools.files.packed import unpack
from turbotools.files.text import NotText


class Settings(NamedTuple):
    """How to run and compare."""

    comparison: compare.Options
    program: str | None = None
    corrected: bool = False
    for_html: bool = False  # whether the digests and the views are wanted


def check_pairs(
    pairs: Sequence[Pair], settings: Settings, jobs: int | None = None
) -> Generator[Checked, None, None]:
    """Yield the verdict on each pair, in order."""
    slow = any(pair.large and pair.printout for pair in pairs)
    job = workers.Job(pairs, partial(_check_all, settings), _worker_died, slow)
    with closing(workers.results(job, jobs)) as shares:
        for share in shares:
            yield from map(with_digests, share) if settings.for_html else share


def _check_all(settings: Settings, pairs: Sequence[Pair]) -> list[Checked]:
    return [_check(settings, pair) for pair in pairs]


def _check(settings: Settings, pair: Pair) -> Checked:
    if pair.trouble:
        return _trouble(pair, message_about(pair.deck, pair.trouble))
    if not (pair.deck and pair.printout):
        return Checked(pair.deck, pair.printout, "no printout" if pair.deck else "no deck")
    start, messages = perf_counter(), Messages(pair.deck)
    try:
        checked = _compare(settings, pair, messages)
    except (InputError, compare.PrintoutError) as error:
        checked = _trouble(pair, str(error))
    except OSError as error:
        checked = _trouble(pair, message_about(error.filename or pair.deck, reason(error)))
    return checked._replace(messages=messages.kept(), seconds=perf_counter() - start)


def _compare(settings: Settings, pair: Pair, messages: Messages) -> Checked:
    archived = read_regular_file(pair.printout)
    names = pair.printout, f"the new printout of {pair.deck}"
    new = io.StringIO(newline=_line_end(archived) if settings.comparison.exact else "\n")

    def write(text: str) -> None:
        new.write(text)
        if new.tell() > MAX_BYTES:
            raise compare.PrintoutError(f"{names[1]}: larger than {MAX_BYTES // 1_000_000} MB")

    program, deck = open_deck(pair.deck, settings.program, messages)
    options = runner.RunOptions("text", _has_carriage_control(archived), settings.corrected)
    outcome = runner.run_deck(program, deck, options, write, messages.add)
    if outcome.error:
        raise outcome.error
    result = compare.compare(archived, new.getvalue(), settings.comparison, names=names)
    checked = judged(pair.deck, pair.printout, result, settings.comparison)
    if settings.for_html:
        checked = with_view(checked, archived, new.getvalue(), settings.comparison)
    if checked.verdict == "different" and not result.numbers_compared:  # it is not this printout
        cause = message_about(pair.printout, f"{NOTHING_COMPARED}; {result.summary}")
        checked = checked._replace(verdict="trouble", trouble=cause)
    note = runner.listed_note(program, settings.corrected)
    return checked._replace(title=outcome.title, note=note)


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


def _trouble(pair: Pair, text: str) -> Checked:
    return Checked(pair.deck, pair.printout, "trouble", text)


def _worker_died(pair: Pair, why: str) -> list[Checked]:
    return [_trouble(pair, message_about(pair.deck or pair.printout, why))]
