"""The files that a command reads and writes, and the guards against overwriting one."""

import errno
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import combinations
from typing import Any

import click

from turbotools.cli.console import print_message, write_output
from turbotools.deck.read.cards import Deck, read_limited
from turbotools.files.atomic import atomic_file, check_replaceable, same_file, same_name
from turbotools.files.packed import packed_as_named
from turbotools.files.text import printable


def read_deck_file(path: str) -> tuple[bytes, str]:
    """Return a deck's bytes and its name in messages. `-` is standard input."""
    if path == "-":
        return read_limited(sys.stdin.buffer), "<stdin>"
    _refuse_directory(path)
    with open(path, "rb") as stream:
        return read_limited(stream), path


def open_deck(path: str) -> Deck:
    """Read a deck from a file or, for `-`, from standard input."""
    return Deck(*read_deck_file(path), print_message)


def write_new_deck(path: str, data: bytes, force: bool) -> None:
    """Write a deck, packed if its name says so. Only `force` replaces a file."""
    with atomic_file(path, replace=force, binary=True) as stream:
        stream.write(packed_as_named(data, path))


def protect_deck(deck_path: str, *outputs: str | None) -> None:
    """Refuse an output that is the deck under any name, or that `check_outputs` refuses."""
    paths = [path for path in outputs if path not in (None, "-") and path]
    for path in paths:
        if same_file(path, 0 if deck_path == "-" else deck_path):
            raise click.UsageError(f"{printable(path)} is the deck itself; choose another name")
    check_outputs(paths)


def check_outputs(paths: list[str]) -> None:
    """Refuse, before any work, a file that is named twice, write-protected or open elsewhere."""
    if any(same_name(first, second) for first, second in combinations(paths, 2)):
        raise click.UsageError("two outputs have the same file name")
    for path in paths:
        _refuse_directory(path)
        check_replaceable(path)


def check_new_deck(option: str, path: str, deck_path: str, force: bool) -> None:
    """Refuse a name for a new deck that is no file's, is the old deck's, or is taken."""
    if path in ("", "-"):
        raise click.UsageError(f"{option} takes the name of a file")
    protect_deck(deck_path, path)
    if not force and os.path.lexists(path):
        raise click.UsageError(f"{printable(path)} exists; choose another name, or add --force")


@contextmanager
def output_to(path: str | None) -> Iterator[Callable[[str], object]]:
    """Yield the function that writes to standard output, or atomically to a file."""
    if path is None or path == "-":
        yield write_output
    else:
        with atomic_file(path, replace=True) as stream:
            yield stream.write


def write_plot(path: str, draw: Callable[[Any], None]) -> bool:
    """Draw on a new figure and write it, or say why there is nothing to draw."""
    from turbotools.plotting import NothingToPlot, save_plot

    try:
        save_plot(path, draw)
    except NothingToPlot as reason:
        print_message(f"{path}: not written: {reason}")
        return False
    return True


def _refuse_directory(path: str) -> None:
    """Windows would call the attempt to open one "Permission denied"."""
    if os.path.isdir(path):
        raise IsADirectoryError(errno.EISDIR, "Is a directory", path)
