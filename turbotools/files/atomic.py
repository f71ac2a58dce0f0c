"""Writing a file so that it appears whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

StrPath = str | os.PathLike[str]


@contextmanager
def atomic_file(path: StrPath, *, replace: bool, binary: bool = False) -> Iterator[IO[Any]]:
    """Yield a file that takes the name `path` only if the block ends without an error.

    Text is UTF-8 with the platform's line ends. Without `replace`, an existing file raises
    `FileExistsError` and is kept. A device or pipe is written directly.
    """
    if replace and os.path.exists(path) and not os.path.isfile(path):
        with open_for_writing(path, "w", binary) as stream:
            yield stream
        return
    target = os.path.realpath(path) if replace else os.fspath(path)
    partial = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.part")
    try:
        with open_for_writing(partial, "x", binary) as stream:
            yield stream
        if replace:
            name_replacing(partial, target)
        else:
            name_new(partial, target)
    except OSError as error:
        if error.filename == partial:
            error.filename, error.filename2 = os.fspath(path), None
        raise
    finally:
        with suppress(OSError):
            os.unlink(partial)


def same_file(first: StrPath | int, second: StrPath | int) -> bool:
    """Tell whether two paths or descriptors are one existing regular file, under any names."""
    try:
        status = os.stat(first)
        return stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.stat(second))
    except OSError:
        return False


def open_for_writing(path: StrPath, mode: str, binary: bool) -> IO[Any]:
    """Open a file with the encoding of all output."""
    if binary:
        return open(path, mode + "b")
    return open(path, mode, encoding="utf-8", errors="replace")


def name_replacing(partial: str, target: str) -> None:
    """Give the file its name, and the permissions of any file that had it."""
    with suppress(FileNotFoundError):
        os.chmod(partial, stat.S_IMODE(os.stat(target).st_mode))
    os.replace(partial, target)


def name_new(partial: str, target: str) -> None:
    """Give the file its name unless that is taken. A hard link tests and names in one step."""
    try:
        os.link(partial, target)
    except OSError:
        if os.path.lexists(target):
            raise FileExistsError(17, "File exists", target) from None
        os.rename(partial, target)  # a file system without hard links
