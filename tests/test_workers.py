"""The worker pool. The expected values follow from the little jobs defined here."""

import _thread
import gc
import multiprocessing
import os
import signal
import sys
import time
from contextlib import closing
from functools import partial
from itertools import chain
from multiprocessing import connection
from multiprocessing.reduction import ForkingPickler

import pytest

from turbotools import workers
from turbotools.internal_errors import report_internal_error
from turbotools.workers import Job, results


def with_process(items):
    return [(item, os.getpid()) for item in items]


def first_is_slow(items):
    time.sleep(0.3 if 0 in items else 0)
    return with_process(items)


def unhurried(items):
    time.sleep(0.01 * len(items))
    return with_process(items)


def dies_at_150(items):
    if 150 in items:
        os._exit(9)
    return list(items)


def exits_slowly(items):
    """Close the pipe some time before the process ends, as the interpreter does."""
    if 1 in items:
        for pipe in gc.get_objects():
            if isinstance(pipe, connection._ConnectionBase):
                pipe.close()
        time.sleep(0.2)
        os._exit(3)
    return list(items)


def raises_at_150(items):
    return [item if item != 150 else {}["missing"] for item in items]


def bulky(folder, items):
    """Leave a mark for each item. The first waits until the others have stopped coming."""
    marks = -1
    while 0 in items and (marks < 2 or marks != len(os.listdir(folder))):
        marks = len(os.listdir(folder))
        time.sleep(0.3)
    for item in items:
        (folder / str(item)).touch()
    return [(marks, os.urandom(1000)) for _ in items]


def reason_for(_item, reason):
    return [reason]


def done(work, count, processes=2, slow=True):
    return list(chain.from_iterable(results(Job(range(count), work, reason_for, slow), processes)))


@pytest.mark.slow
def test_results_keep_their_order_though_the_first_is_last_to_finish():
    items, processes = zip(*done(first_is_slow, 300), strict=True)
    assert items == tuple(range(300))
    assert os.getpid() not in processes
    assert multiprocessing.active_children() == []


@pytest.mark.parametrize(
    ("count", "processes", "slow"), [(0, 2, True), (1, 2, True), (500, 2, False), (50, 1, True)]
)
def test_a_small_job_starts_no_process(count, processes, slow):
    assert done(with_process, count, processes, slow) == with_process(range(count))


@pytest.mark.slow
def test_a_job_that_proves_long_moves_to_the_workers():
    items, processes = zip(*done(unhurried, 80, slow=False), strict=True)
    assert items == tuple(range(80))
    assert processes[0] == os.getpid() != processes[-1]


@pytest.mark.parametrize(
    ("seconds", "cores", "pays"), [(0.2, 2, False), (0.5, 2, False), (0.3, 8, True), (3, 2, True)]
)
def test_workers_redo_work_only_for_a_large_gain(seconds, cores, pays):
    """Six speed lines are left, and a worker would search for each one's choking flow again."""
    job = Job(range(7), with_process, reason_for, extra_seconds=0.2)
    assert workers._pays(job, seconds, 6, cores) == pays


@pytest.mark.slow
def test_an_exit_code_is_not_called_a_signal():
    assert done(exits_slowly, 2) == [0, "its worker process died (exit code 3)"]


@pytest.mark.slow
def test_a_dead_worker_costs_one_item():
    lost = "its worker process died (exit code 9)"
    assert done(dies_at_150, 400) == [*range(150), lost, *range(151, 400)]


@pytest.mark.parametrize("processes", [1, 2])
def test_an_error_costs_one_item(processes):
    lost = report_internal_error(KeyError("missing"))
    assert done(raises_at_150, 400, processes) == [*range(150), lost, *range(151, 400)]


@pytest.mark.slow
def test_workers_wait_while_too_many_results_are_ahead_of_their_turn(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_MAX_WAITING_BYTES", 10_000)
    found = done(partial(bulky, tmp_path), 300)
    assert len(found) == 300
    assert found[0][0] < 100


@pytest.mark.slow
def test_closing_stops_busy_workers():
    with closing(results(Job(range(10**6), unhurried, reason_for, True), 2)) as shares:
        next(shares)
        assert len(multiprocessing.active_children()) == 2
    assert multiprocessing.active_children() == []


def test_a_worker_that_dies_with_its_pipe_open_does_not_hang_the_job(monkeypatch):
    def pipe_that_stays_open():
        ours, theirs = real_pipe()
        kept.append(ForkingPickler.dumps(theirs))  # a copy of its end, as Windows holds one
        return ours, theirs

    context, kept = multiprocessing.get_context("spawn"), []
    real_pipe = context.Pipe
    monkeypatch.setattr(context, "Pipe", pipe_that_stays_open)
    monkeypatch.setattr(workers, "_serve", sys.exit)
    monkeypatch.setattr(workers, "_SILENCE_SECONDS", 0.05)
    assert done(with_process, 20) == with_process(range(20))
    for copy in kept:
        ForkingPickler.loads(copy).close()


def test_the_work_is_done_here_if_no_process_may_start(monkeypatch):
    def refuse(_process):
        raise BlockingIOError

    monkeypatch.setattr(multiprocessing.get_context("spawn").Process, "start", refuse)
    assert done(with_process, 20) == with_process(range(20))


def test_ctrl_c_that_another_thread_takes_waits_until_a_worker_has_started():
    steps = []

    def start():
        with workers._interrupts_held():
            _thread.interrupt_main()
            time.sleep(0.01)
            steps.append("started")

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            start()
    finally:
        signal.signal(signal.SIGINT, before)
    assert steps == ["started"]
