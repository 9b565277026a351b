"""Sharing a long plan between processors. The plan is the same, to the last digit."""

import atexit
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from itertools import islice
from typing import Self, TypeAlias, TypeVar

from pmxl.advice.sampling import LOGS_AT_ONCE
from pmxl.planning.components import Decide, Job, Jobs, in_step
from pmxl.planning.plan import ComponentPlan
from pmxl.tables.collector import collector_paused

_Result = TypeVar("_Result")
_Plans: TypeAlias = Future[list[ComponentPlan]]

_JOBS_FOR_A_PROCESS = 100
"""Starting one takes about as long as this many components."""
_BYTES_FOR_A_PROCESS = 1_000_000
"""Reading this much of a log takes about as long as starting one."""
_MOST_PROCESSES = 8
_LARGEST_BATCH, _SMALLEST_BATCH = LOGS_AT_ONCE, 5
"""A large batch is sampled faster. The last ones are small, so that all processes end together."""
_BATCHES_FOR_A_WORKER = 3
"""One in hand, and enough in reserve to last while this process does a batch itself."""


class Workers:
    """Other processes, which start only where they pay, and end with the `with` block."""

    def __init__(self, log_bytes: int) -> None:
        """For a long log, they load pmxl while this process reads it."""
        self._most = min(_processors(), _MOST_PROCESSES) - 1
        self._pool: ProcessPoolExecutor | None = None
        for _ in range(min(self._most, log_bytes // _BYTES_FOR_A_PROCESS)):
            self._submit(gc.freeze)  # what it has loaded lasts to its end

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def run(self, decide: Decide, jobs: Jobs) -> Iterator[ComponentPlan]:
        """Like `map`. This process does each batch that the others have no room for."""
        workers = min(self._most, len(jobs) // _JOBS_FOR_A_PROCESS - 1)
        if workers < 1:
            yield from in_step(decide, jobs)
            return
        pending: deque[tuple[list[Job], _Plans]] = deque()
        for batch in _batches(jobs, workers + 1):
            if sum(not plans.done() for _, plans in pending) < workers * _BATCHES_FOR_A_WORKER:
                # The pool would pickle it in a thread, while work here changes what jobs share.
                pending.append((batch, self._submit(_decide_all, decide, pickle.dumps(batch))))
            else:
                pending.append((batch, Future()))
                pending[-1][1].set_result(list(in_step(decide, batch)))
            while pending and pending[0][1].done():
                yield from _results(decide, *pending.popleft())
        for batch, plans in pending:
            yield from _results(decide, batch, plans)

    def _submit(self, work: Callable[..., _Result], *arguments: object) -> Future[_Result]:
        try:
            self._pool = self._pool or _new_pool(self._most)
            return self._pool.submit(work, *arguments)
        except (BrokenExecutor, OSError, NotImplementedError):
            failed: Future[_Result] = Future()
            failed.set_exception(BrokenExecutor())
            return failed


def _batches(jobs: Jobs, processes: int) -> Iterator[list[Job]]:
    left = len(jobs)
    while left:
        size = max(left // (processes * (_BATCHES_FOR_A_WORKER + 1)), _SMALLEST_BATCH)
        yield (batch := list(islice(jobs, min(size, _LARGEST_BATCH))))
        left -= len(batch)


def _results(decide: Decide, batch: list[Job], plans: _Plans) -> list[ComponentPlan]:
    """If a worker could not start, or was ended, its batch is done here."""
    try:
        return plans.result()
    except BrokenExecutor:
        return list(in_step(decide, batch))


@collector_paused()
def _decide_all(decide: Decide, batch: bytes) -> list[ComponentPlan]:
    return list(in_step(decide, pickle.loads(batch)))


def _new_pool(workers: int) -> ProcessPoolExecutor:
    """It starts a worker only when it has a job and none is idle."""
    # Each process has a processor to itself, which numpy's own threads would fight over.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_a_worker)


def _start_a_worker() -> None:
    # Ctrl+C reaches every process. The first one answers it, and then ends its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    atexit.register(os._exit, 0)  # the parent waits for its end, and it has nothing to tidy


def _end_with_the_parent() -> None:
    """A parent that is killed, as by Calc's time limit, cannot end its workers itself."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _processors() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1
