"""`turbotools diff` as a user runs it."""

import ctypes
import os
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from unittest.mock import Mock

import pytest

from tests.compare.printouts import MESSAGE, TURBAN, printout_pair, verdict_lines
from tests.support import installed, run
from turbotools.cli.console import shows_colour

CHANGED = TURBAN.replace("26.75", "25.75", 1).replace("1887.83", "1887.85", 1)
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs a POSIX terminal, pipe or link")


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, "utf-8")


def diff(archived, new, *options):
    write({"a.out": archived, "b.out": new})
    return run("diff", *options, "a.out", "b.out")


def test_the_same_page_exits_0():
    result = diff(TURBAN, TURBAN.replace("26.75", "26.76"))
    assert result.exit_code == 0
    assert re.fullmatch(r"same; \d+ numbers compared\n", result.stdout)


def test_each_difference_is_reported_then_the_count_and_the_worst():
    result = diff(TURBAN, CHANGED + MESSAGE)
    tip = (
        "line 9: EXIT TIP DIAMETER: 26.75 -> 25.75 (-1.00, 3.74%, 100 in the last digit); "
        "the archive may be a scanning error (6/5)"
    )
    assert result.exit_code == 1
    *listed, last = verdict_lines(result.stdout)
    assert last.startswith(f"3 differences; worst: {tip}; ")
    assert listed == [
        tip,
        "line 10: EXIT STATIC TEMP: 1887.83 -> 1887.85 (+0.02, 0.00106%, 2 in the last digit)"
        " [round_off]",
        "after line 99 (new 100): 1 extra line",
        f"  + {MESSAGE}",
    ]


@pytest.mark.parametrize(
    ("new", "options", "statuses"),
    [
        (" A=1.53", ["--last-digit", 3], (1, 0)),
        (" A=1.53", ["--rel", 0.02], (1, 0)),
        (" B=1.50", ["--numbers-only"], (1, 0)),
        (" A= 1.50", ["--exact"], (0, 1)),
        (" A=1.50", ["--rel", -1], (0, 2)),
        (" A=1.50", ["--exact", "--rel", 0.1], (0, 2)),
    ],
)
def test_an_option_changes_the_verdict(new, options, statuses):
    assert (diff(" A=1.50", new).exit_code, diff(" A=1.50", new, *options).exit_code) == statuses


def test_a_late_change_in_a_long_line_is_shown():
    assert 'WORD ONE" -> "...' in diff("WORD " * 40 + "ONE", "WORD " * 40 + "TWO").stdout


def test_either_printout_may_come_from_standard_input():
    write({"a.out": TURBAN})
    assert run("diff", "a.out", "-", stdin=TURBAN).exit_code == 0
    assert run("diff", "-", "a.out", stdin=CHANGED).exit_code == 1


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        (["a.out", "absent.out"], "absent.out: "),
        (["a.out", "binary.out"], "binary.out: this is a binary file"),
        (["a.out", "."], "two files or two directories"),
        (["-", "-"], "only one printout"),
        (["empty", "empty"], "no printouts to compare"),
    ],
)
def test_trouble_exits_2(paths, message):
    write({"a.out": TURBAN, "binary.out": "\0\1\2" * 9 + "A", "empty/a.dat": "deck"})
    result = run("diff", *paths)
    assert result.exit_code == 2
    assert message in result.stderr


def test_control_characters_do_not_reach_the_terminal():
    result = diff(" A\x1b[2J=1.0\n B\x07\n", " A\x1b[2J=2.0\n C\x9b\n\x1b]0;x\n")
    assert result.exit_code == 1
    assert result.stdout.replace("\n", "").isprintable()


def test_trees_are_paired_by_name_or_stem():
    write({"old/a.out": TURBAN, "old/sub/B.LST": TURBAN, "old/a.dat": "deck", "old/.note": "x"})
    write({"new/a.out": TURBAN, "new/sub/b.out": TURBAN})
    result = run("diff", "old", "new")
    assert result.exit_code == 0
    assert result.stdout.count("numbers compared") == 2
    assert result.stdout.endswith("passed over: 1 .dat, 1 hidden\n2 files: 2 same\n")
    write({"new/extra.out": TURBAN})
    assert run("diff", "old", "new").exit_code == 1


def test_a_tree_reports_every_file_despite_an_unreadable_one():
    write({"old/a.out": "\0\1\2" * 9 + "A", "old/b.out": TURBAN, "old/c.out": TURBAN})
    write({"new/a.out": TURBAN, "new/b.out": CHANGED})
    result = run("diff", "old", "new")
    assert result.exit_code == 2
    assert "a.out: this is a binary file" in result.stderr
    assert "only in old: c.out" in result.stdout
    assert verdict_lines(result.stdout)[-1].startswith(
        "3 files: 1 different, 1 on one side only, 1 unreadable; "
        f"worst: {Path('old/b.out')}: line 9: EXIT TIP"
    )


@posix_only
def test_a_link_that_loops_and_a_pipe_do_not_hang_a_tree():
    write({"old/a.out": TURBAN, "old/b.out": TURBAN, "new/a.out": TURBAN})
    os.symlink(".", "old/again")
    os.mkfifo("new/b.out")
    assert run("diff", "old", "new").stdout.endswith("2 files: 1 same, 1 unreadable\n")


@posix_only
@pytest.mark.parametrize("no_color", ["", "1"])
def test_colour_is_for_a_terminal_only(no_color, monkeypatch):
    assert "\x1b" not in diff(TURBAN, CHANGED).stdout
    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = os.openpty()
    command = [installed("turbotools"), "diff", "a.out", "b.out"]
    subprocess.run(command, stdout=terminal, timeout=60)
    os.close(terminal)
    shown = b""
    with open(screen, "rb", buffering=0) as stream, suppress(OSError):
        while chunk := stream.read(4096):
            shown += chunk
    assert b"26.75" in shown
    assert (b"\x1b[31m26.75" in shown) == (not no_color)


@pytest.mark.parametrize("console_agrees", [True, False])
def test_on_windows_colour_is_switched_on_or_left_out(console_agrees, monkeypatch):
    system = Mock(**{"SetConsoleMode.return_value": console_agrees})
    with monkeypatch.context() as patch:
        patch.delenv("TERM", raising=False)
        patch.setattr(ctypes, "windll", Mock(kernel32=system), raising=False)
        patch.setitem(sys.modules, "msvcrt", Mock(get_osfhandle=lambda number: 7))
        patch.setattr(sys, "stdout", Mock(isatty=lambda: True))
        patch.setattr(sys, "platform", "win32")
        shown = shows_colour()
    assert shown == console_agrees
    assert system.SetConsoleMode.call_args.args[1] == 4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING


@pytest.mark.slow
@posix_only
def test_the_status_is_still_1_when_the_reader_has_gone():
    write(dict(zip(("a.out", "b.out"), printout_pair(2000, "all different"), strict=True)))
    command = [installed("turbotools"), "diff", "a.out", "b.out"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 1)
