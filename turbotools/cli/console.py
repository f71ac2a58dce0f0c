"""How every command treats its streams, signals and errors."""

import errno
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

import click

from turbotools.cli.paths import ArgumentsAsTyped
from turbotools.deck.errors import ChoiceError, InputError, Message
from turbotools.files.text import printable
from turbotools.internal_errors import report_internal_error
from turbotools.runner import BAD_INPUT

ARGUMENTS = "turbotools.arguments"  # the key of a command's arguments, as typed, in `Context.meta`
_INTERRUPTED = 130  # as a shell reports Ctrl-C
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)  # Windows gives the second
_WINDOWS_COLOUR_MODE = 4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING


class Command(ArgumentsAsTyped):
    """A command whose function returns its exit status, and which never shows a traceback."""

    def get_short_help_str(self, limit: int = 45) -> str:
        """Return the whole first paragraph of the help, which click would cut at `limit`."""
        return " ".join((self.help or "").partition("\n\n")[0].split())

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
        except ChoiceError as error:
            raise click.UsageError(str(error), ctx) from None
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


def print_message(message: str | Message) -> None:
    """Write to standard error, after whatever has gone to standard output so far."""
    with suppress(OSError):
        sys.stdout.flush()
    with _unless_reader_has_gone(sys.stderr):
        print("\n".join(map(printable, str(message).split("\n"))), file=sys.stderr)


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


def write_output(text: str) -> None:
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
