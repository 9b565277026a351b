"""Long work in a command: showing how far it is, and sharing it between processors."""

import gc
import multiprocessing
import os
import pickle
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from pathlib import Path
from typing import TypeAlias

from rich.console import Console
from rich.progress import track

from pmxl.planning.components import Job, in_step
from pmxl.planning.plan import ComponentPlan
from pmxl.tables.collector import collector_paused

_Work: TypeAlias = Callable[[Job], ComponentPlan]

_JOBS_FOR_A_PROCESS = 100
"""Starting one takes as long as about half of this many components."""
_BYTES_FOR_A_PROCESS = 1_000_000
"""Reading this much of a log takes about as long as starting one."""
_MOST_PROCESSES = 8
_JOBS_IN_A_BATCH = 10
"""Few, since this process waits for the workers' last batches."""
_BATCHES_FOR_A_WORKER = 3
"""One in hand, and enough in reserve to last while this process does a batch itself."""


def busy(doing: str) -> AbstractContextManager[object]:
    """A spinner, on a terminal only."""
    console = Console(stderr=True)
    return console.status(doing) if console.is_terminal else nullcontext()


def start_workers(log: Path) -> None:
    """For a long log, let the other processes load pmxl while this one reads."""
    try:
        size = log.stat().st_size
    except OSError:  # the reading will say what is wrong
        return
    for _ in range(min(_most_workers(), size // _BYTES_FOR_A_PROCESS)):
        _pool().submit(_settle_in)


@contextmanager
def kept_to_the_end() -> Iterator[None]:
    """What is made within lasts as long as the command, so the garbage collector may skip it."""
    with collector_paused():
        yield
        gc.freeze()


def run_all(work: _Work, jobs: Sequence[Job]) -> Iterator[ComponentPlan]:
    """Like `map`, with a progress bar on a terminal, and in several processes where that pays."""
    console = Console(stderr=True)
    workers = min(_most_workers(), len(jobs) // _JOBS_FOR_A_PROCESS - 1)
    yield from track(
        _shared(work, jobs, workers) if workers > 0 else in_step(work, jobs),
        "Planning",
        total=len(jobs),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    )


def _shared(work: _Work, jobs: Sequence[Job], workers: int) -> Iterator[ComponentPlan]:
    """The results in order. This process does each batch that the workers have no room for."""
    pending: deque[Future[list[ComponentPlan]]] = deque()
    try:
        for start in range(0, len(jobs), _JOBS_IN_A_BATCH):
            batch = jobs[start : start + _JOBS_IN_A_BATCH]
            if sum(not each.done() for each in pending) < workers * _BATCHES_FOR_A_WORKER:
                # The pool would pickle it in a thread, while work here changes what jobs share.
                pending.append(_pool().submit(_do_batch, work, pickle.dumps(batch)))
            else:
                pending.append(Future())
                pending[-1].set_result(list(in_step(work, batch)))
            while pending and pending[0].done():
                yield from pending.popleft().result()
        for each in pending:
            yield from each.result()
    finally:
        _pool().shutdown(cancel_futures=True)
        _pool.cache_clear()


def _do_batch(work: _Work, batch: bytes) -> list[ComponentPlan]:
    return list(in_step(work, pickle.loads(batch)))


@cache
def _pool() -> ProcessPoolExecutor:
    """It starts a worker only when it has a job and none is idle."""
    # Each process has a processor to itself, which numpy's own threads would fight over.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    context = multiprocessing.get_context("spawn")
    return ProcessPoolExecutor(_most_workers(), context, initializer=_ignore_interrupts)


def _ignore_interrupts() -> None:
    """Ctrl+C reaches every process. The command answers it, and then ends its workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _settle_in() -> None:
    """To run this, a worker loads this module and so the planning, which it keeps to the end."""
    gc.freeze()


def _most_workers() -> int:
    """Beside this process."""
    return min(_processors(), _MOST_PROCESSES) - 1


def _processors() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1
