"""Running decks and comparing each with the printout on file. Nothing is written."""

import io
import os
from collections.abc import Generator, Sequence
from contextlib import closing
from functools import partial
from time import perf_counter
from typing import Literal, NamedTuple

from turbotools import compare, runner, workers
from turbotools.batch.deck_search import Found, Printouts
from turbotools.batch.one_deck import Messages, about, open_deck, reason
from turbotools.compare.reading import MAX_BYTES
from turbotools.deck.errors import InputError

Verdict = Literal["same", "different", "trouble", "no printout"]

_REPORTED_LINES = 200


class Pair(NamedTuple):
    """A deck and one of its printouts, or "" if it has none."""

    deck: Found
    printout: str


class Checked(NamedTuple):
    """The verdict on one pair."""

    pair: Pair
    verdict: Verdict
    summary: str = ""  # one line: the worst difference, or the trouble
    details: str = ""
    title: str = ""
    messages: tuple[str, ...] = ()
    note: str = ""
    seconds: float = 0.0


class Settings(NamedTuple):
    """How to run and compare."""

    comparison: compare.Options
    program: str | None = None
    corrected: bool = False


def pair_up(decks: Sequence[Found], corrected: bool) -> list[Pair]:
    """Return each deck with each of its printouts: a fresh .out must not hide an archived .lst."""
    printouts = Printouts(corrected)
    return [
        Pair(deck, printout)
        for deck in decks
        for printout in ([] if deck.trouble else printouts.beside(deck.path)) or [""]
    ]


def check_pairs(
    pairs: Sequence[Pair], settings: Settings, jobs: int | None = None
) -> Generator[Checked, None, None]:
    """Yield the verdict on each pair, in order."""
    slow = any(pair.deck.large and pair.printout for pair in pairs)
    job = workers.Job(pairs, partial(_check_all, settings), _lost, slow)
    with closing(workers.results(job, jobs)) as shares:
        for share in shares:
            yield from share


def _check_all(settings: Settings, pairs: Sequence[Pair]) -> list[Checked]:
    return [_check(settings, pair) for pair in pairs]


def _check(settings: Settings, pair: Pair) -> Checked:
    if pair.deck.trouble:
        return _trouble(pair, about(pair.deck.path, pair.deck.trouble))
    if not pair.printout:
        return Checked(pair, "no printout")
    start, messages = perf_counter(), Messages(pair.deck.path)
    try:
        checked = _compare(settings, pair, messages)
    except (InputError, compare.PrintoutError) as error:
        checked = _trouble(pair, str(error))
    except OSError as error:
        checked = _trouble(pair, about(error.filename or pair.deck.path, reason(error)))
    return checked._replace(messages=messages.kept(), seconds=perf_counter() - start)


def _compare(settings: Settings, pair: Pair, messages: Messages) -> Checked:
    if not os.path.isfile(pair.printout):
        raise compare.PrintoutError(f"{pair.printout}: not a regular file")
    archived = compare.read_printout(pair.printout)
    names = pair.printout, f"the new printout of {pair.deck.path}"
    new = io.StringIO(newline=os.linesep)  # as `run` would store it

    def write(text: str) -> None:
        new.write(text)
        if new.tell() > MAX_BYTES:
            raise compare.PrintoutError(f"{names[1]}: larger than {MAX_BYTES // 1_000_000} MB")

    program, deck = open_deck(pair.deck.path, settings.program, messages)
    options = runner.Options("text", _has_carriage_control(archived), settings.corrected)
    outcome = runner.run_deck(program, deck, options, write, messages.add)
    if outcome.error:
        raise outcome.error
    result = compare.compare(archived, new.getvalue(), settings.comparison, names=names)
    note = runner.listed_note(program, settings.corrected)
    if result.same:
        return Checked(pair, "same", title=outcome.title, note=note)
    *lines, summary = result.report().splitlines()
    cut = ["..."] if len(lines) > _REPORTED_LINES else []
    details = "\n".join([*lines[:_REPORTED_LINES], *cut, summary])
    return Checked(pair, "different", result.summary, details, outcome.title, note=note)


def _has_carriage_control(archived: bytes) -> bool:
    """Guess the archive's form from its first line. Only `--exact` and line numbers hang on it."""
    return archived.startswith((b"1", b"0"))


def _trouble(pair: Pair, text: str) -> Checked:
    return Checked(pair, "trouble", text.partition("\n")[0], text)


def _lost(pair: Pair, why: str) -> list[Checked]:
    return [_trouble(pair, about(pair.deck.path, why))]
