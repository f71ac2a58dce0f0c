"""The installed commands under Ctrl-C, a killed worker, a full disk, a terminal and `| head`."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from tests.batch.trees import DECK, names_below, plant
from tests.support import installed, run_installed

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses signals and /proc")

ENDLESS = DECK + " $ INPUT NMAX=99 $\n" * 20_000  # minutes of work
RUN = ("run", "decks", "--out=out", "-j2")


@contextmanager
def started(*arguments, **streams):
    """Run `turbotools` as a shell's foreground job, in a process group of its own."""
    with subprocess.Popen(
        [installed("turbotools"), *arguments],
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


def awaited(condition):
    for _ in range(12_000):
        with suppress(OSError):
            if found := condition():
                return found
        time.sleep(0.005)
    raise AssertionError("it never happened")


def children(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


def writing_a_draft(process):
    """Return those of the command's workers that have a draft open."""
    return [
        int(child)
        for child in children(process)
        if any(
            str(file.readlink()).endswith("-0.part") for file in Path(f"/proc/{child}/fd").iterdir()
        )
    ]


@pytest.mark.slow
@pytest.mark.parametrize("moment", [writing_a_draft, lambda process: children(process)[1:]])
def test_ctrl_c_leaves_no_half_printout_and_no_traceback(here, moment):
    plant(here, {"decks/a.dat": ENDLESS, "decks/b.dat": ENDLESS, "out/a.out": "only copy"})
    with started(*RUN, "--force") as process:
        awaited(lambda: moment(process))
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60) == ("", "")  # a live worker would hold the pipes
    assert process.returncode == 130
    assert names_below(here / "out") == ["a.out"]
    assert (here / "out/a.out").read_text() == "only copy"


@pytest.mark.slow
def test_kill_leaves_no_draft_and_no_worker(here):
    plant(here / "decks", {"a.dat": ENDLESS, "b.dat": ENDLESS})
    with started(*RUN) as process:
        awaited(lambda: writing_a_draft(process))
        process.terminate()
        assert process.communicate(timeout=60) == ("", "")
    assert (process.returncode, names_below(here / "out")) == (128 + signal.SIGTERM, [])


@pytest.mark.slow
def test_ctrl_c_leaves_no_half_sweep(here):
    plant(here, {"a.dat": DECK})
    with started("sweep", "a.dat", "--vary=RPM=1E4:14000:9999999", "-o", "a.csv", "-j2") as process:
        awaited(lambda: children(process)[2:])
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60) == ("", "")
    assert (process.returncode, names_below(here)) == (130, ["a.dat"])


@pytest.mark.slow
def test_a_killed_worker_costs_its_deck_only(here):
    plant(here / "decks", {"a.dat": ENDLESS, "b.dat": DECK, "c.dat": DECK})
    with started(*RUN) as process:
        os.kill(*awaited(lambda: writing_a_draft(process)), signal.SIGKILL)
        report, _ = process.communicate(timeout=60)
    assert process.returncode == 2
    assert "decks/a.dat: its worker process died (signal 9)" in report
    assert names_below(here / "out") == ["b.out", "c.out"]


@pytest.mark.slow
def test_a_full_disk_leaves_no_half_printout(here):
    import resource

    plant(here / "decks", {"a.dat": DECK + " $ INPUT NMAX=50 $\n", "b.dat": DECK})
    limit = resource.RLIMIT_FSIZE, (10_000, 10_000)
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1"}
    done = run_installed(
        "turbotools", *RUN, env=environment, preexec_fn=lambda: resource.setrlimit(*limit)
    )
    assert done.returncode == 2
    assert "decks/a.dat: cannot write out/a.out: File too large" in done.stdout
    assert names_below(here / "out") == ["b.out"]


@pytest.mark.slow
def test_the_run_goes_on_when_its_reader_has_gone(here):
    plant(here / "decks", {"a.dat": DECK, "b.dat": "", "c.dat": DECK})
    with started(*RUN) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == ("", 2)
    assert names_below(here / "out") == ["a.out", "c.out"]


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [RUN, ("check", "."), ("sweep", "decks/a.dat", "--vary=E=1")])
def test_a_terminal_shows_a_bar_which_is_gone_at_the_end(here, arguments):
    plant(here / "decks", {"a.dat": DECK, "a.out": ""})
    screen, terminal = os.openpty()
    with started(*arguments, stderr=terminal) as process:
        assert "\r" not in process.communicate(timeout=60)[0]
    os.write(terminal, b"$")
    shown = b""
    while not shown.endswith(b"$"):
        shown += os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)
    assert shown.startswith(b"\r[--------------------]   0% 0/1 ")
    assert shown.endswith(b"    \r$")
