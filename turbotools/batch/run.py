"""Running many decks into a mirrored tree of printouts.

A worker writes a hidden draft, and the parent gives it its name. The parent chooses the drafts'
names, so it can clear them away after Ctrl-C or a dead worker.
"""

import filecmp
import os
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from functools import cache, partial
from typing import Literal, NamedTuple

from turbotools import workers
from turbotools.batch.file_kinds import count_by_ending, open_deck, split_name
from turbotools.batch.find import FoundFile, stem_is_in, stem_of
from turbotools.batch.messages import Messages, message_about, reason
from turbotools.deck.errors import InputError
from turbotools.files.atomic import (
    check_not_open,
    check_not_protected,
    name_new,
    name_replacing,
    open_for_writing,
)
from turbotools.files.tree import Identity, identity, whole_path
from turbotools.runner import BAD_INPUT, RunOptions, listed_note, run_deck

ENDINGS = {"text": ".out", "csv": ".csv", "json": ".json"}


class DeckRun(NamedTuple):
    """What came of one deck. With `BAD_INPUT` nothing was written."""

    deck: str
    output: str
    status: int
    failure: str = ""
    no_solutions: int = 0
    messages: tuple[str, ...] = ()
    note: str = ""
    file_was: Literal["", "up to date", "replaced"] = ""  # of a file that had the output's name


class _Task(NamedTuple):
    deck: str
    output: str
    draft: str
    refusal: str  # why it is not to be run
    exists: bool  # whether a file has the output's name


def run_decks(
    decks: Sequence[FoundFile],
    out: str,
    options: RunOptions,
    *,
    program: str | None = None,
    force: bool = False,
    jobs: int | None = None,
) -> Generator[DeckRun, None, None]:
    """Yield what came of each deck, in order. Closing it leaves only whole printouts."""
    tasks = list(_plan(decks, out, ENDINGS[options.format], force))
    work = partial(_write_drafts, program, options)
    job = workers.Job(tasks, work, _worker_died, slow=any(deck.large for deck in decks))
    written: dict[Identity | None, str] = {}
    done = 0
    try:
        with closing(workers.results(job, jobs)) as chunks:
            for chunk in chunks:
                for run in chunk:
                    run = _keep_draft(tasks[done], run, force, written)
                    done += 1
                    yield run
    finally:
        for task in tasks[done:]:
            _delete_draft(task)


def unused_files(
    files: Sequence[FoundFile], runs: Sequence[DeckRun]
) -> tuple[list[str], dict[str, int]]:
    """Return the printouts that have no deck and are no output, and the other files by ending."""
    printouts = [file for file in files if file.kind == "printout"]
    stems = {stem_of(file).lower() for file in files if file.kind == "deck"} if printouts else set()
    alone = [file.path for file in printouts if not stem_is_in(stems, file)]
    outputs = {whole_path(run.output) for run in runs} if alone else set()
    named = {path: None for path in alone if whole_path(path) not in outputs}
    others = (file.path for file in files if file.kind != "deck" and file.path not in named)
    return list(named), count_by_ending(others)


def _plan(decks: Sequence[FoundFile], out: str, ending: str, force: bool) -> Iterator[_Task]:
    inputs = cache(lambda: {identity(deck.path) for deck in decks} - {None})
    owners: dict[str, str] = {}
    token = os.urandom(8).hex()
    for number, deck in enumerate(decks):
        output = os.path.join(out, split_name(deck.place).stem + ending)
        exists = os.path.lexists(output)
        if deck.trouble:
            refusal = deck.trouble
        elif (owner := owners.setdefault(os.path.normcase(output), deck.path)) != deck.path:
            refusal = _output_is_taken(output, owner)
        elif not exists:
            refusal = ""
        elif identity(output) in inputs():
            refusal = f"{output} is a deck, and is never replaced"
        elif os.path.exists(output) and not os.path.isfile(output):
            refusal = f"{output} is not a regular file"
        else:
            refusal = _why_refused(check_not_open, output) if force else ""
        draft = os.path.join(os.path.dirname(output), f".{token}-{number}.part")
        yield _Task(deck.path, output, draft, refusal, exists)


def _why_refused(check: Callable[[str], None], output: str) -> str:
    try:
        check(output)
    except OSError as error:
        return f"cannot write {output}: {reason(error)}"
    return ""


def _output_is_taken(output: str, owner: str) -> str:
    return f"{output} is already the output of {owner}; rename one of the decks"


def _write_drafts(
    program: str | None, options: RunOptions, tasks: Sequence[_Task]
) -> list[DeckRun]:
    return [_write_draft(program, options, task) for task in tasks]


def _write_draft(name: str | None, options: RunOptions, task: _Task) -> DeckRun:
    if task.refusal:
        return _refused(task, task.refusal)
    messages = Messages(task.deck)
    try:
        program, deck = open_deck(task.deck, name, messages.add)
        os.makedirs(os.path.dirname(task.draft), exist_ok=True)
        with open_for_writing(task.draft, "w", binary=False) as stream:
            outcome = run_deck(program, deck, options, stream.write, messages.add)
        if outcome.error:
            raise outcome.error
        up_to_date = task.exists and _output_equals_draft(task)
    except InputError as error:
        return DeckRun(task.deck, task.output, BAD_INPUT, str(error), messages=messages.kept())
    except OSError as error:
        where = "" if error.filename == task.deck else f"cannot write {task.output}: "
        return _refused(task, where + reason(error))
    failure, note = outcome.first_failure or "", listed_note(program, options.corrected)
    run = DeckRun(
        task.deck, task.output, outcome.status, failure, outcome.no_solutions, messages.kept(), note
    )
    return run._replace(file_was="up to date") if up_to_date else run


def _output_equals_draft(task: _Task) -> bool:
    try:
        return filecmp.cmp(task.draft, task.output, shallow=False)
    except OSError:  # a link to nothing, or a file that may not be read
        return False


def _keep_draft(
    task: _Task, run: DeckRun, force: bool, written: dict[Identity | None, str]
) -> DeckRun:
    """Give a draft its name. Keep a file that is up to date, or that may not be replaced."""
    try:
        if run.status == BAD_INPUT:
            return run
        if force:
            return _replace_output(task, run, written)
        if run.file_was != "up to date":
            name_new(task.draft, task.output)
        return run
    except FileExistsError:
        why = _why_refused(check_not_protected, task.output)
        return _refused(task, why or f"{task.output} exists; add --force to replace it")
    except OSError as error:
        return _refused(task, f"cannot write {task.output}: {reason(error)}")
    finally:
        _delete_draft(task)


def _replace_output(task: _Task, run: DeckRun, written: dict[Identity | None, str]) -> DeckRun:
    """Where letter case is ignored, two decks may have one output. The first deck keeps it."""
    owner = None if os.path.islink(task.output) else written.get(identity(task.output))
    if owner:
        return _refused(task, _output_is_taken(task.output, owner))
    if run.file_was != "up to date":
        if os.path.lexists(task.output):
            run = run._replace(file_was="replaced")
        name_replacing(task.draft, task.output)
    written[identity(task.output)] = task.deck
    return run


def _delete_draft(task: _Task) -> None:
    with suppress(OSError):
        os.unlink(task.draft)


def _refused(task: _Task, why: str) -> DeckRun:
    return DeckRun(task.deck, task.output, BAD_INPUT, message_about(task.deck, why))


def _worker_died(task: _Task, why: str) -> list[DeckRun]:
    return [_refused(task, why)]
