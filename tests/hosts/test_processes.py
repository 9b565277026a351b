"""A plan that is shared between processes is the plan of one, whatever becomes of the others."""

import multiprocessing
import subprocess
import sys

import numpy as np
import pytest

from pmxl.hosts import processes
from pmxl.planning.fleet import Fleet
from pmxl.records.options import Options
from pmxl.reports.data import plan_json
from pmxl.tables.table import Source

LIVES = 1000 * np.random.default_rng(0).weibull(3, (24, 12))
LOG = [
    ["component", "hours", "status"],
    *([f"Part {at}", hours, "F"] for at, own in enumerate(LIVES.tolist()) for hours in own),
    ["Never failed", 5, "R"],
]


def plan(*run):
    costs = Source("costs", [["failure cost", "preventive cost"], [5, 1]])
    return plan_json(Fleet(Source("log", LOG), costs, None, Options()).plan(None, *run))


@pytest.fixture
def done_here(monkeypatch):
    """The size of each batch that this process decides."""
    monkeypatch.setattr(processes, "_JOBS_FOR_A_PROCESS", 1)
    monkeypatch.setattr(processes, "_processors", lambda: 2)
    sizes, in_step = [], processes.in_step

    def counted(decide, jobs):
        sizes.append(len(jobs))
        return in_step(decide, jobs)

    monkeypatch.setattr(processes, "in_step", counted)
    return sizes


def test_several_processes_give_the_plan_of_one_and_then_end(done_here):
    before = set(multiprocessing.active_children())
    with processes.Workers(log_bytes=0) as workers:
        assert plan(workers.run) == plan()
    assert 0 < sum(done_here) < 25
    assert set(multiprocessing.active_children()) == before


def test_the_batches_of_a_worker_that_is_killed_are_done_here(done_here):
    before = set(multiprocessing.active_children())
    with processes.Workers(log_bytes=10**7) as workers:
        (worker,) = set(multiprocessing.active_children()) - before

        def run(decide, jobs):
            worker.kill()
            return workers.run(decide, jobs)

        assert plan(run) == plan()
    assert sum(done_here) == 25


def test_a_machine_that_allows_no_other_process_plans_in_one(done_here, monkeypatch):
    def refuse(workers):
        raise PermissionError

    monkeypatch.setattr(processes, "_new_pool", refuse)
    with processes.Workers(log_bytes=10**7) as workers:
        assert plan(workers.run) == plan()
    assert sum(done_here) == 25


def test_workers_end_with_a_parent_that_had_no_time_to_end_them():
    """They share its output, which stays open for as long as any of them lives."""
    script = (
        "import os; from pmxl.hosts import processes; pool = processes._new_pool(1); "
        "print(pool.submit(os.getpid).result() != os.getpid(), flush=True); os._exit(0)"
    )
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert ended.stdout.split() == [b"True"]
