"""Writing a file so that it appears whole or not at all, and never over a protected one."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

StrPath = str | os.PathLike[str]

_SHARING_VIOLATION = 32  # the number of this error on Windows


@contextmanager
def atomic_file(path: StrPath, *, replace: bool, binary: bool = False) -> Iterator[IO[Any]]:
    """Yield a file that takes the name `path` only if the block ends without an error.

    Text is UTF-8 with the platform's line ends. Without `replace`, an existing file raises
    `FileExistsError` and is kept. With it, a file that `check_replaceable` refuses is kept too.
    A device or pipe is written directly.
    """
    if replace and os.path.exists(path) and not os.path.isfile(path):
        with open_for_writing(path, "w", binary) as stream:
            yield stream
        return
    if replace:
        check_replaceable(path)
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
        if error.filename in (partial, target):
            error.filename, error.filename2 = os.fspath(path), None
        raise
    finally:
        with suppress(OSError):
            os.unlink(partial)


def check_replaceable(path: StrPath) -> None:
    """Raise `PermissionError` if a file is there that is write-protected or open elsewhere."""
    check_not_protected(path)
    check_not_open(path)


def check_not_protected(path: StrPath) -> None:
    """Raise `PermissionError` if a file is there that its owner, or this user, may not write.

    The system would not refuse: renaming asks only the directory, and root may do anything.
    """
    if os.path.isfile(path) and not (
        os.stat(path).st_mode & stat.S_IWUSR and os.access(path, os.W_OK)
    ):
        cause = "the file is write-protected, and is left as it is"
        raise PermissionError(errno.EACCES, cause, os.fspath(path))


def check_not_open(path: StrPath) -> None:
    """Raise `PermissionError` if Windows holds the file for a program that has it open."""
    if not os.path.isfile(path):
        return
    name = os.path.realpath(path)  # in its own letter case
    try:
        os.rename(name, name)  # this changes nothing, and fails as replacing the file would
    except OSError as error:
        if getattr(error, "winerror", None) == _SHARING_VIOLATION:
            cause = "the file is open in another program, such as Excel; close it there"
            raise PermissionError(errno.EACCES, cause, os.fspath(path)) from None


def same_name(first: str, second: str) -> bool:
    """Tell whether two paths lead to one file, which need not exist yet."""
    names = [os.path.normcase(os.path.realpath(path)) for path in (first, second)]
    if sys.platform == "darwin":  # its disks ignore letter case, but `normcase` does not
        names = [name.lower() for name in names]
    return names[0] == names[1] or same_file(first, second)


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
    check_replaceable(target)
    with suppress(FileNotFoundError):
        os.chmod(partial, stat.S_IMODE(os.stat(target).st_mode))
    os.replace(partial, target)


def name_new(partial: str, target: str) -> None:
    """Give the file its name unless that is taken. A hard link tests and names in one step."""
    try:
        os.link(partial, target)
    except OSError:
        if os.path.lexists(target):
            raise FileExistsError(errno.EEXIST, "File exists", target) from None
        os.rename(partial, target)  # a file system without hard links
