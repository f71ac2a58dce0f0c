"""Sharing a list of items among worker processes, with the results in the list's order.

The standard pools lose every task, or hang, when one worker dies. Here each worker has a pipe of
its own and holds one share of the items at a time, so it is known what a dead worker was doing.
"""

import gc
import heapq
import os
import pickle
import signal
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from time import perf_counter
from typing import Any, Generic, NamedTuple, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

MAX_WORKERS = 60  # Windows waits on no more pipes than this
MAX_SHARE = 1000  # items
_SHARE_SECONDS = 0.025
_TRIAL_SECONDS = 0.04  # of work in this process, by which the length of the job is judged
_WORTH_A_POOL_SECONDS = 0.4
_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # a share's objects mostly die with it, unaided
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


def results(job: Job[Item, Result], workers: int | None = None) -> Generator[Result, None, None]:
    """Yield the result of each slice of the items, in order. Closing it stops the workers.

    By default there is a worker for each core. A short job is done in this process.
    """
    workers = min(workers or _cores(), MAX_WORKERS)
    count, done, size, spent = len(job.items), 0, 1, 0.0
    while done < count:
        long = spent > _TRIAL_SECONDS and spent / done * (count - done) > _WORTH_A_POOL_SECONDS
        if (long or job.slow) and min(workers, count - done) > 1:
            done = yield from _Pool(job, done, size).results(min(workers, count - done))
            workers = 1  # anything that is left found no worker that would start
            continue
        share, start = range(done, min(done + size, count)), perf_counter()
        found = list(_work_here(job, share))
        seconds = perf_counter() - start
        done, size, spent = share.stop, _next_size(len(share), seconds), spent + seconds
        yield from found


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def _next_size(size: int, seconds: float) -> int:
    """Return how many items make a share of the right length, given how long the last took."""
    return max(1, min(int(size * _SHARE_SECONDS / max(seconds, 1e-6)), 4 * size, MAX_SHARE))


def _work_here(job: Job[Item, Result], share: range) -> Iterator[Result]:
    result, reason = _tried(job.work, job.items[share.start : share.stop])
    if not reason:
        yield result
    elif len(share) == 1:
        yield job.lost(job.items[share.start], reason)
    else:
        for index in share:
            yield from _work_here(job, range(index, index + 1))


def _tried(work: Callable[[Any], Any], items: Any) -> tuple[Any, str]:
    """Return the result, or the reason that there is none."""
    try:
        return work(items), ""
    except MemoryError:
        return None, "out of memory"
    except Exception as error:
        return None, f"internal error: {error!r}"


class _Pool(Generic[Item, Result]):
    """The workers, each known by its pipe, and the shares that are out or waiting their turn."""

    def __init__(self, job: Job[Item, Result], first: int, size: int) -> None:
        self.job, self.size = job, size
        self.yielded = self.dealt = first
        self.processes: dict[Any, Any] = {}
        self.idle: list[Any] = []
        self.busy: dict[Any, range] = {}  # a worker that is neither idle nor busy is starting
        self.again: list[int] = []  # a heap of the items to try singly
        self.waiting: dict[int, tuple[int, bytes]] = {}  # by first item: the end, and the result
        self.waiting_bytes = 0

    def results(self, workers: int) -> Generator[Result, None, int]:
        """Yield results while there are items and workers, and return how many items are done."""
        from multiprocessing.connection import wait

        try:
            for _ in range(workers):
                self._start()
            while self.processes and self.yielded < len(self.job.items):
                for pipe in wait(list(self.processes)):
                    self._hear(pipe)
                self._deal()
                while self.yielded in self.waiting:
                    self.yielded, data = self.waiting.pop(self.yielded)
                    self.waiting_bytes -= len(data)
                    yield pickle.loads(data)
                self._deal()
        finally:
            with _interrupts_held():
                for pipe in list(self.processes):
                    self._stop(pipe)
        return self.yielded

    def _start(self) -> None:
        """Start a worker, if the system allows one more process."""
        import multiprocessing

        context = multiprocessing.get_context("spawn")
        with suppress(OSError):
            if os.name == "posix":  # left to `start`, this would let Ctrl-C through again
                from multiprocessing import resource_tracker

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

    def _deal(self) -> None:
        count = len(self.job.items)
        while self.idle:
            if self.again:
                first, size = heapq.heappop(self.again), 1
            elif self.dealt < count and self.waiting_bytes < _MAX_WAITING_BYTES:
                # Shares shrink towards the end, so that the workers finish together.
                fair = (count - self.dealt) // (4 * len(self.processes))
                first, size = self.dealt, max(1, min(self.size, fair))
                self.dealt += size
            else:
                return
            pipe = self.idle.pop()
            self.busy[pipe] = range(first, first + size)
            with suppress(OSError):  # a dead worker is found when its pipe is read
                pipe.send(self.job.items[first : first + size])

    def _hear(self, pipe: Any) -> None:
        share = self.busy.pop(pipe, None)
        try:
            data, reason, seconds = pipe.recv()
            if share is None:  # it has just started
                pipe.send(self.job.work)
        except (EOFError, OSError):
            self._bury(pipe, share)
            return
        self.idle.append(pipe)
        if share and reason:
            self._failed(share, reason)
        elif share:
            self.size = _next_size(len(share), seconds)
            self._keep(share, data)

    def _bury(self, pipe: Any, share: range | None) -> None:
        """Replace a dead worker, unless it died in starting: so would the next."""
        code = self._stop(pipe)
        if share:
            how = f"signal {-code}" if code < 0 else f"exit code {code}"
            self._failed(share, f"its worker process died ({how})")
        elif pipe in self.idle:
            self.idle.remove(pipe)
        else:
            return
        self._start()

    def _failed(self, share: range, reason: str) -> None:
        if len(share) == 1:
            self._keep(share, pickle.dumps(self.job.lost(self.job.items[share.start], reason)))
        else:
            for index in share:
                heapq.heappush(self.again, index)

    def _keep(self, share: range, data: bytes) -> None:
        self.waiting[share.start] = share.stop, data
        self.waiting_bytes += len(data)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Put off Ctrl-C. A worker started meanwhile inherits this, and so cannot hear it too early."""
    mask = getattr(signal, "pthread_sigmask", None)
    before = mask(signal.SIG_BLOCK, {signal.SIGINT}) if mask else None
    try:
        yield
    finally:
        if mask:
            mask(signal.SIG_SETMASK, before)


def _serve(pipe: Any) -> None:
    """Be a worker until the pipe closes. Ctrl-C is the parent's business."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with suppress(EOFError, OSError):
        pipe.send((b"", "", 0.0))
        work = pipe.recv()
        for items in iter(pipe.recv, None):
            start = perf_counter()
            result, reason = _tried(work, items)
            pipe.send((pickle.dumps(result), reason, perf_counter() - start))
