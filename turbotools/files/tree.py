"""Walking a directory tree that may hold links, and telling one file from another."""

import os
from collections import deque
from collections.abc import Iterator

Identity = tuple[int, int] | str


def identity(path: str) -> Identity | None:
    """Return what tells an existing file or directory from all others, under any name."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    # On some network drives every file has the number 0.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def whole_path(path: str) -> str:
    """Return one spelling of a path, however it was typed. Links are not followed."""
    return os.path.normcase(os.path.abspath(path))


def walk(root: str, leave_out: str | None = None) -> Iterator[tuple[str, OSError | None]]:
    """Yield each file, and each directory that cannot be listed with its error.

    Links are followed last, so that a directory is searched once and under its own name.
    A hidden directory is yielded as a file is, and not searched. Nor is the directory `leave_out`.
    """
    seen = {identity(leave_out)} - {identity(root)} if leave_out else set()
    pending = deque([root])
    while pending:
        folder = pending.popleft()
        if (mark := identity(folder) or folder) in seen:
            continue
        seen.add(mark)
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            yield folder, error
            continue
        for entry in entries:
            if entry.name.startswith(".") or not _is_directory(entry):
                yield entry.path, None
            elif not entry.is_symlink():
                pending.appendleft(entry.path)
            elif not _links_to_a_parent(entry.path, root):
                pending.append(entry.path)


def _is_directory(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:  # a link that leads to itself
        return False


def _links_to_a_parent(link: str, root: str) -> bool:
    """Tell whether a link is to a directory that holds the link, or the whole search."""
    target = os.path.join(os.path.realpath(link), "")
    holders = (os.path.dirname(link), root)
    return any(os.path.join(os.path.realpath(path), "").startswith(target) for path in holders)
