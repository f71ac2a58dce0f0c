"""The options that `diff` and `check` share."""

import dataclasses
import functools
import json
import os
import shlex
import subprocess
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any, NamedTuple

import click
from click.core import ParameterSource

from turbotools.batch.audit import Audit, Settings
from turbotools.batch.reports import html, junit
from turbotools.cli.console import ARGUMENTS, print_result
from turbotools.cli.files import check_outputs, output_to
from turbotools.cli.paths import FILE
from turbotools.compare import Options
from turbotools.files.atomic import same_file
from turbotools.files.text import printable

_OPENING_BYTES = 200


class ReportFile(NamedTuple):
    """A report that was asked for."""

    option: str
    path: str
    opening: bytes  # found near the start of every report of its kind
    text: Callable[[Audit], str]

    @property
    def holds_other_data(self) -> bool:
        """Whether a file is there that is neither empty nor an earlier report of this kind."""
        if not os.path.isfile(self.path):
            return False
        with open(self.path, "rb") as stream:
            start = stream.read(_OPENING_BYTES)
        return bool(start) and self.opening not in start


class Reports(NamedTuple):
    """What is wanted besides the exit status."""

    files: list[ReportFile]
    force: bool
    as_json: bool

    def settings(self, options: Options) -> Settings:
        """Return how to compare, so that these reports can be written."""
        for_html = any(file.option == "--report" for file in self.files)
        source = click.get_current_context().get_parameter_source("last_digit")
        return Settings(options, self.as_json, for_html, source is ParameterSource.COMMANDLINE)

    @contextmanager
    def opened(self, inputs: Iterable[str]) -> Iterator[Callable[[Audit], None]]:
        """Yield the function that writes the files. A bad name is refused before any work."""
        self._protect([path for path in inputs if path])
        with ExitStack() as stack:
            writers = [stack.enter_context(output_to(file.path)) for file in self.files]

            def write_all(audit: Audit) -> None:
                for file, write in zip(self.files, writers, strict=True):
                    write(file.text(audit))

            yield write_all

    def _protect(self, inputs: list[str]) -> None:
        for file in self.files:
            if file.path in ("", "-"):
                raise click.UsageError(f"{file.option} takes the name of a file")
            if any(same_file(file.path, 0 if path == "-" else path) for path in inputs):
                name = printable(file.path)
                raise click.UsageError(f"{name} is being checked; choose another name")
        check_outputs([file.path for file in self.files])
        for file in self.files:
            if not self.force and file.holds_other_data:
                name = printable(file.path)
                raise click.UsageError(f"{name} exists; choose another name, or add --force")


def audit_options(function: Callable[..., int]) -> Callable[..., int]:
    """Give a command the options of a comparison as `options`, and of its reports as `reports`."""

    @click.option(
        "--report",
        type=FILE,
        metavar="FILE.html",
        help="Also write an HTML report, to review and sign.",
    )
    @click.option(
        "--junit", "xml", type=FILE, metavar="FILE", help="Also write the verdicts as JUnit XML."
    )
    @click.option(
        "--force",
        is_flag=True,
        help="Let --report or --junit replace a file that is not an earlier report.",
    )
    @click.option(
        "--format",
        "format_name",
        type=click.Choice(["text", "json"], case_sensitive=False),
        default="text",
        help="Write lines of text (the default), or JSON with every difference.",
    )
    @click.option(
        "--last-digit",
        type=float,
        default=1,
        metavar="N",
        help="Allow N units in the last printed digit. The default is 1; 0 asks for equal values."
        " In check, an echoed input gets this allowance only if the option is typed.",
    )
    @click.option(
        "--rel",
        type=float,
        default=0,
        metavar="X",
        help="Also allow the fraction X of the archived value: 0.001 is 0.1%.",
    )
    @click.option(
        "--exact",
        is_flag=True,
        help="Compare characters, spacing and the kind of line end. The encoding and gzip packing"
        " are still overlooked.",
    )
    @click.option(
        "--numbers-only",
        is_flag=True,
        help="Overlook where lines break and all wording, even a program's messages. The numbers"
        " must come in the same order.",
    )
    @click.option(
        "--lenient",
        is_flag=True,
        help="For a printout from another machine: accept round-off and the known gaps between a"
        " program and its original, rejoin wrapped lines, and set aside job banners and page"
        " headers.",
    )
    @click.option(
        "--scanned",
        is_flag=True,
        help="Do all that --lenient does, for a printout that was read by optical character"
        " recognition (OCR). Misread values still count as differences.",
    )
    @click.option(
        "--excerpt", is_flag=True, help="Allow one printout to hold only a part of the other."
    )
    @click.option(
        "--ignore",
        multiple=True,
        metavar="REGEX",
        help="Set aside the lines of either printout in which this regular expression is found."
        " May be repeated.",
    )
    @click.option(
        "--full",
        is_flag=True,
        help="List every difference, and all that was accepted or set aside.",
    )
    @functools.wraps(function)
    def with_options(
        *, report: str | None, xml: str | None, force: bool, format_name: str, **others: Any
    ) -> int:
        given = {field.name: others.pop(field.name) for field in dataclasses.fields(Options)}
        try:
            options = Options(**given)
        except ValueError as error:
            raise click.UsageError(str(error)) from None
        files = []
        if report is not None:
            files.append(ReportFile("--report", report, html.OPENING, html.page))
        if xml is not None:
            files.append(ReportFile("--junit", xml, junit.OPENING, junit.junit_xml))
        reports = Reports(files, force, as_json=format_name == "json")
        return function(options=options, reports=reports, **others)

    return with_options


def command_line() -> str:
    """Return the running command, as it could be typed again."""
    context = click.get_current_context()
    words = ["turbotools", str(context.command.name), *context.meta[ARGUMENTS]]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def print_json(fields: Mapping[str, object]) -> None:
    print_result(json.dumps(fields, indent=1), flush=True)
