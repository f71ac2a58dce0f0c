"""The options and the manners that all the commands share."""

import errno
import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import combinations
from typing import Any, TextIO

import click

from turbotools import __version__
from turbotools.cli.paths import FILE, INPUT, ArgumentsAsTyped
from turbotools.deck.cards import Deck, read_limited
from turbotools.deck.errors import InputError
from turbotools.export import FORMATS
from turbotools.files.atomic import atomic_file, check_replaceable, same_file, same_name
from turbotools.files.packed import packed_as_named
from turbotools.files.text import printable
from turbotools.internal_errors import report_internal_error
from turbotools.runner import BAD_INPUT

ARGUMENTS = "turbotools.arguments"  # the key of a command's arguments, as typed, in `Context.meta`
_INTERRUPTED = 130  # as a shell reports Ctrl-C
_PLOT_ENDINGS = (".png", ".svg", ".pdf")
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)  # Windows gives the second
_WINDOWS_COLOUR_MODE = 4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING


def _plot_file(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None and os.path.splitext(path)[1].lower() not in _PLOT_ENDINGS:
        raise click.BadParameter("the name must end in .png, .svg or .pdf")
    return path


HELP_OPTIONS = {"help_option_names": ["-h", "--help"]}
version_option = click.version_option(__version__, message="%(prog)s (turbotools) %(version)s")
deck_argument = click.argument("deck", type=INPUT)
output_option = click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Write to FILE in place of standard output."
)
format_option = click.option(
    "--format",
    "format_name",
    type=click.Choice(FORMATS, case_sensitive=False),
    default="text",
    help="The report's printout (the default), or the results at full precision.",
)
carriage_control_option = click.option(
    "--carriage-control", is_flag=True, help="Keep FORTRAN carriage control in column 1."
)
corrected_option = click.option(
    "--corrected",
    is_flag=True,
    help="Follow the report's equations where its listing has bugs (tipfan).",
)
set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    help="Override an input in every case, as a card would. May be repeated.",
)
plot_option = click.option(
    "--plot",
    type=FILE,
    metavar="FILE",
    callback=_plot_file,
    help="Also draw the results: PNG, SVG or PDF.",
)


class Command(ArgumentsAsTyped):
    """A command whose function returns its exit status, and which never shows a traceback."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # Windows would write to a file or a pipe in its code page, which lacks most letters.
        for stream, errors in ((sys.stdout, "replace"), (sys.stderr, "backslashreplace")):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors=errors)
        ctx.meta[ARGUMENTS] = list(args)
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with _orderly_termination():
                status = super().invoke(ctx)
                with _unless_reader_has_gone(sys.stdout):
                    sys.stdout.flush()
        except (click.ClickException, click.exceptions.Exit):
            raise
        except KeyboardInterrupt:
            status = _INTERRUPTED
        except BrokenPipeError:
            status = 0
            _drop_unwritten_output()
        except Exception as error:
            status = BAD_INPUT
            print_message(_explanation(error, ctx.command_path))
            _drop_unwritten_output()
        ctx.exit(status or 0)


def print_result(line: str, *, flush: bool = False) -> None:
    """Write a line of a report. The work goes on even if the reader has gone (`| head`)."""
    with _unless_reader_has_gone(sys.stdout):
        print(line, flush=flush)


def print_message(message: str) -> None:
    """Write to standard error, after whatever has gone to standard output so far."""
    with suppress(OSError):
        sys.stdout.flush()
    with _unless_reader_has_gone(sys.stderr):
        print("\n".join(map(printable, message.split("\n"))), file=sys.stderr)


def shows_colour() -> bool:
    """Tell whether standard output is a terminal that shows colour. `NO_COLOR` turns it off."""
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":  # a console prints the codes as text until it is told otherwise
        import ctypes
        import msvcrt

        console = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdout.fileno()))
        mode, system = ctypes.c_ulong(), ctypes.windll.kernel32
        return bool(
            system.GetConsoleMode(console, ctypes.byref(mode))
            and system.SetConsoleMode(console, mode.value | _WINDOWS_COLOUR_MODE)
        )
    return True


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


def no_such_case(number: int, count: int) -> click.UsageError:
    """Return the error for a `--case` beyond the deck's last."""
    return click.UsageError(f"there is no case {number}; the deck has {count}")


def chosen_case(number: int | None, count: int) -> int:
    """Return the number of the one case to work on. A deck of several needs `--case`."""
    if number is None and count > 1:
        raise click.UsageError(f"the deck has {count} cases; choose one with --case")
    if number and number > count:
        raise no_such_case(number, count)
    return number or 1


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
        yield _write_output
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


def _write_output(text: str) -> None:
    """Write to standard output. If the reader has gone, `BrokenPipeError` ends the command."""
    try:
        sys.stdout.write(text)
    except OSError as error:
        if error.errno in _CLOSED_PIPE:
            raise BrokenPipeError from None
        raise


@contextmanager
def _unless_reader_has_gone(stream: TextIO) -> Iterator[None]:
    """If the block finds the stream's pipe closed, drop all further output to it, and go on."""
    try:
        yield
    except OSError as error:
        if error.errno not in _CLOSED_PIPE:
            raise
        _silence(stream)


@contextmanager
def _orderly_termination() -> Iterator[None]:
    """Let `kill` unwind the command as Ctrl-C does, so that no draft or worker is left behind."""
    before = None
    with suppress(ValueError):  # only the main thread may handle signals
        before = signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    try:
        yield
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


def _explanation(error: Exception, command: str) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename or command}: {error.strerror or error}"
    return f"{command}: {report_internal_error(error)}"


def _drop_unwritten_output() -> None:
    """Keep the interpreter from complaining, as it exits, of output that can go nowhere."""
    try:
        sys.stdout.flush()
    except OSError:
        _silence(sys.stdout)


def _silence(stream: TextIO) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
