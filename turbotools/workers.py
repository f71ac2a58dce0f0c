"""Sharing a list of items among worker processes, with the results in the list's order.

The standard pools lose every task, or hang, when one worker dies. Here each worker has a pipe of
its own and holds one chunk of the items at a time, so it is known what a dead worker was doing.
"""

import heapq
import math
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from time import perf_counter
from typing import Any, Generic, NamedTuple, TypeVar

from turbotools.internal_errors import report_internal_error

Item = TypeVar("Item")
Result = TypeVar("Result")

MAX_WORKERS = 60  # Windows waits on no more pipes than this
MAX_SHARE = 1000  # items
_SHARE_SECONDS = 0.025
_TRIAL_SECONDS = 0.04  # of work in this process, by which the length of the job is judged
_WORTH_A_POOL_SECONDS = 0.4
_MOST_SHARED_TIME = 2 / 3  # of the time alone, for workers that use more CPU time in all
_SILENCE_SECONDS = 1.0  # after which it is checked that the workers are alive
_EXIT_SECONDS = 5  # that a worker may take to end
_MAX_WAITING_BYTES = 16_000_000  # of results that are ready before their turn


class Job(NamedTuple, Generic[Item, Result]):
    """What is to be done. `work` must be picklable, and harmless to repeat.

    `work` turns a slice of the items into one result. If it raises, or its process dies, the
    slice is tried again item by item; `lost` gives the result for one that fails, from the reason.
    """

    items: Sequence[Item]
    work: Callable[[Sequence[Item]], Result]
    lost: Callable[[Item, str], Result]
    slow: bool = False  # the first item may take long, so the workers start without a trial
    extra_seconds: float = 0.0  # that an item takes in a worker, to redo what this process has kept


def results(job: Job[Item, Result], workers: int | None = None) -> Generator[Result, None, None]:
    """Yield the result of each slice of the items, in order. Closing it stops the workers.

    By default there is a worker for each core. A short job is done in this process.
    """
    workers = min(workers or _cores(), MAX_WORKERS)
    count, done, size, spent = len(job.items), 0, 1, 0.0
    while done < count:
        long = spent > _TRIAL_SECONDS and _pays(job, spent / done, count - done, workers)
        if (long or job.slow) and min(workers, count - done) > 1:
            done = yield from _Pool(job, done, size).results(min(workers, count - done))
            workers = 1  # items are left only if no worker could start; do them here
            continue
        chunk, start = range(done, min(done + size, count)), perf_counter()
        found = list(_work_here(job, chunk))
        seconds = perf_counter() - start
        done, size, spent = chunk.stop, _next_size(len(chunk), seconds), spent + seconds
        yield from found


def _pays(job: Job[Item, Result], seconds_each: float, left: int, workers: int) -> bool:
    """Tell whether workers would save more than their start, or much time if they redo work."""
    alone = seconds_each * left
    if not job.extra_seconds:
        return alone > _WORTH_A_POOL_SECONDS
    shared = (seconds_each + job.extra_seconds) * math.ceil(left / workers)
    return shared + _WORTH_A_POOL_SECONDS < _MOST_SHARED_TIME * alone


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def _next_size(size: int, seconds: float) -> int:
    """Return how many items make a chunk of the right length, given how long the last took."""
    return max(1, min(int(size * _SHARE_SECONDS / max(seconds, 1e-6)), 4 * size, MAX_SHARE))


def _work_here(job: Job[Item, Result], chunk: range) -> Iterator[Result]:
    result, reason = _result_or_reason(job.work, job.items[chunk.start : chunk.stop])
    if not reason:
        yield result
    elif len(chunk) == 1:
        yield job.lost(job.items[chunk.start], reason)
    else:
        for index in chunk:
            yield from _work_here(job, range(index, index + 1))


def _result_or_reason(work: Callable[[Any], Any], items: Any) -> tuple[Any, str]:
    """Return the result, or the reason that there is none."""
    try:
        return work(items), ""
    except MemoryError:
        return None, "out of memory"
    except Exception as error:
        return None, report_internal_error(error)


class _Pool(Generic[Item, Result]):
    """The workers, each known by its pipe, and the chunks that are out or waiting their turn."""

    def __init__(self, job: Job[Item, Result], first: int, size: int) -> None:
        self.job, self.size = job, size
        self.yielded = self.given_out = first
        self.processes: dict[Any, Any] = {}
        self.idle: list[Any] = []
        self.busy: dict[Any, range] = {}  # a worker that is neither idle nor busy is starting
        self.again: list[int] = []  # a heap of the items to try singly
        self.waiting: dict[int, tuple[int, bytes]] = {}  # by first item: the end, and the result
        self.waiting_bytes = 0

    def results(self, workers: int) -> Generator[Result, None, int]:
        """Yield results while there are items and workers, and return how many items are done."""
        try:
            for _ in range(workers):
                self._start()
            while self.processes and self.yielded < len(self.job.items):
                self._read_replies()
                self._give_out_shares()
                while self.yielded in self.waiting:
                    self.yielded, data = self.waiting.pop(self.yielded)
                    self.waiting_bytes -= len(data)
                    yield pickle.loads(data)
                self._give_out_shares()
        finally:
            with _interrupts_held():
                for pipe in list(self.processes):
                    self._stop(pipe)
        return self.yielded

    def _start(self) -> None:
        """Start a worker, if the system allows one more process."""
        context = multiprocessing.get_context("spawn")
        with suppress(OSError):
            if os.name == "posix":  # if `start` did this, it would unblock Ctrl-C
                resource_tracker.ensure_running()
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(theirs,), daemon=True)
            with theirs, _interrupts_held():
                process.start()
                self.processes[ours] = process

    def _stop(self, pipe: Any) -> int:
        """End a worker, and return its exit code."""
        process = self.processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()
        return int(process.exitcode)

    def _give_out_shares(self) -> None:
        count = len(self.job.items)
        while self.idle:
            if self.again:
                first, size = heapq.heappop(self.again), 1
            elif self.given_out < count and self.waiting_bytes < _MAX_WAITING_BYTES:
                # Chunks shrink towards the end, so that the workers finish together.
                fair = (count - self.given_out) // (4 * len(self.processes))
                first, size = self.given_out, max(1, min(self.size, fair))
                self.given_out += size
            else:
                return
            pipe = self.idle.pop()
            self.busy[pipe] = range(first, first + size)
            with suppress(OSError):  # a dead worker is found when its pipe is read
                pipe.send(self.job.items[first : first + size])

    def _read_replies(self) -> None:
        """On Windows, a worker that dies before it has taken its pipe leaves that pipe open."""
        ready = wait(list(self.processes), _SILENCE_SECONDS)
        for pipe in ready:
            self._read_reply(pipe)
        for pipe, process in [] if ready else list(self.processes.items()):
            if not process.is_alive():
                self._replace_dead_worker(pipe, self.busy.pop(pipe, None))

    def _read_reply(self, pipe: Any) -> None:
        chunk = self.busy.pop(pipe, None)
        try:
            data, reason, seconds = pipe.recv()
            if chunk is None:  # it has just started
                pipe.send(self.job.work)
        except (EOFError, OSError):
            self._replace_dead_worker(pipe, chunk)
            return
        self.idle.append(pipe)
        if chunk and reason:
            self._failed(chunk, reason)
        elif chunk:
            self.size = _next_size(len(chunk), seconds)
            self._keep(chunk, data)

    def _replace_dead_worker(self, pipe: Any, chunk: range | None) -> None:
        """Start a new worker, unless the dead one failed while starting, as a new one would."""
        # Its pipe closes before it has ended. To kill it then would replace its exit code.
        self.processes[pipe].join(_EXIT_SECONDS)
        code = self._stop(pipe)
        if chunk:
            how = f"signal {-code}" if code < 0 and os.name == "posix" else f"exit code {code}"
            self._failed(chunk, f"its worker process died ({how})")
        elif pipe in self.idle:
            self.idle.remove(pipe)
        else:
            return
        self._start()

    def _failed(self, chunk: range, reason: str) -> None:
        if len(chunk) == 1:
            self._keep(chunk, pickle.dumps(self.job.lost(self.job.items[chunk.start], reason)))
        else:
            for index in chunk:
                heapq.heappush(self.again, index)

    def _keep(self, chunk: range, data: bytes) -> None:
        self.waiting[chunk.start] = chunk.stop, data
        self.waiting_bytes += len(data)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Delay Ctrl-C. A worker started meanwhile inherits the delay, so it is not interrupted.

    The mask holds only for this thread, and one of numpy's may take the signal. So the handler is
    replaced as well.
    """
    arrived: list[int] = []
    handler = signal.getsignal(signal.SIGINT)
    replaces = callable(handler) and threading.current_thread() is threading.main_thread()
    if replaces:
        signal.signal(signal.SIGINT, lambda number, _frame: arrived.append(number))
    mask = getattr(signal, "pthread_sigmask", None)
    before = mask(signal.SIG_BLOCK, {signal.SIGINT}) if mask else None
    try:
        yield
    finally:
        if mask:
            mask(signal.SIG_SETMASK, before)
        if replaces:
            signal.signal(signal.SIGINT, handler)
        if arrived:
            signal.raise_signal(signal.SIGINT)


def _serve(pipe: Any) -> None:
    """Be a worker until the pipe closes. Only the parent process handles Ctrl-C."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        pipe.send((b"", "", 0.0))
        work = pipe.recv()
        for items in iter(pipe.recv, None):
            start = perf_counter()
            result, reason = _result_or_reason(work, items)
            pipe.send((pickle.dumps(result), reason, perf_counter() - start))
