"""Reading the printouts that a search has found, and telling which program wrote each."""

import os
from collections.abc import Sequence
from contextlib import closing
from itertools import chain

from turbotools import workers
from turbotools.compare.page.load import PrintoutError, read_printout, stored_lines
from turbotools.compare.signatures import recognise

UNREADABLE = "unreadable"  # in place of a program's name


def printed_by(path: str) -> str | None:
    """Return the program whose printout a file is, None if it is no printout, or `UNREADABLE`."""
    try:
        return recognise(stored_lines(read_regular_file(path), path))
    except (OSError, PrintoutError):
        return UNREADABLE


def programs_of(documents: Sequence[str], jobs: int | None = None) -> dict[str, str | None]:
    """Return `printed_by` of each file. The work is shared out, because a PDF is slow to read."""
    job = workers.Job(documents, _printed_by_each, _worker_died)
    with closing(workers.results(job, jobs)) as chunks:
        return dict(zip(documents, chain.from_iterable(chunks), strict=True))


def read_regular_file(path: str) -> bytes:
    """Return the bytes of a printout that a search found. It must not be a pipe or a directory."""
    if not os.path.isfile(path):
        raise PrintoutError(f"{path}: not a regular file")
    return read_printout(path)


def _printed_by_each(paths: Sequence[str]) -> list[str | None]:
    return [printed_by(path) for path in paths]


def _worker_died(_path: str, _why: str) -> list[str | None]:
    return [UNREADABLE]
