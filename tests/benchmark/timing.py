"""Timing whole commands, each in a process of its own. Needs a POSIX system."""

import json
import os
import shutil
import subprocess
import sys
from statistics import median
from typing import NamedTuple

# A child's peak memory starts from its parent's, so the parent that measures it must be small.
_LAUNCHER = """
import json, os, resource, sys, time
cap, errors, command = json.loads(sys.argv[1])
if cap:
    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
streams = [(os.POSIX_SPAWN_OPEN, 1, "stdout", os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644)]
streams.append((os.POSIX_SPAWN_OPEN, 2, errors, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644))
start = time.perf_counter()
child = os.posix_spawnp(command[0], command, os.environ, file_actions=streams)
_, status, usage = os.wait4(child, 0)
seconds, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
print(json.dumps([seconds, cpu, usage.ru_maxrss, os.waitstatus_to_exitcode(status)]))
"""
_MAXRSS_PER_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024


class Cost(NamedTuple):
    seconds: float  # by the clock
    cpu_seconds: float  # of all its processes, in the program and in the system
    megabytes: float  # the peak of the largest process


def once(folder, command, status=0, memory_cap=None):
    """Run a command in a folder, with its output going to a file there.

    That file and the directory `out` are new, so that no command pays for removing another's.
    """
    (folder / "stdout").unlink(missing_ok=True)
    shutil.rmtree(folder / "out", ignore_errors=True)
    (folder / "out").mkdir()
    request = json.dumps([memory_cap, "stderr", [str(word) for word in command]])
    environment = {**os.environ, "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    launcher = [sys.executable, "-S", "-c", _LAUNCHER, request]
    report = subprocess.check_output(launcher, cwd=folder, env=environment)
    seconds, cpu_seconds, peak, found = json.loads(report)
    said = (folder / "stderr").read_text(errors="replace")[-2000:]
    if found != status or "internal error" in said:
        raise RuntimeError(f"{command} ended with status {found}:\n{said}")
    return Cost(seconds, cpu_seconds, peak / _MAXRSS_PER_MEGABYTE)


def side_by_side(folder, commands, rounds, **options):
    """Return each command's median cost. They take turns, so that noise falls on all alike."""
    costs = [[once(folder, command, **options) for command in commands] for _ in range(rounds)]
    return [Cost(*map(median, zip(*each, strict=True))) for each in zip(*costs, strict=True)]
