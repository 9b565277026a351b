"""The processor time to schedule a synthetic fleet, against the time to read and plan it.

    python run.py benchmarks.scheduling_speed [machines]

Each machine has 20 parts and three years of work orders. The schedule is all of it: the work list,
the packages, the spares, the next 12 months and the notes.
"""

import sys
import time

import numpy as np

from pmxl.scheduling import schedule
from tests.support.scheduling import FIRST_DAY, fleet, random_parts, work_orders

PARTS, HOURS, PER_DAY = 20, 13_000, 12
QUARTERS = [["date"], *([FIRST_DAY + HOURS // PER_DAY + 91 * n] for n in range(1, 9))]
CASES = {
    "each part's own date": ({}, None),
    "a lead time": ({"lead time": 1000}, None),
    "a service interval": ({"service interval": 500}, None),
    "a horizon": ({"horizon": 6000}, None),
    "a stop cost": ({"stop cost": 800}, None),
    "a stop cost, stops and a lead time": ({"stop cost": 800, "lead time": 1000}, QUARTERS),
    "a stop cost and a horizon": ({"stop cost": 800, "horizon": 2000}, None),
}


def main(machines: int = 1000) -> None:
    parts = random_parts(np.random.default_rng(1), PARTS)
    log = work_orders(parts, machines, HOURS, seed=1, per_day=PER_DAY)
    print(f"{machines:,} machines of {PARTS} parts, in {len(log) - 1:,} rows.\n")
    print("| with | jobs listed | reading | deciding | schedule | / deciding | / both |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for name, (settings, stops) in CASES.items():
        start = time.process_time()
        read = fleet(log, parts, settings, stops)
        reading = time.process_time() - start
        plan = read.plan()
        planned = time.process_time()
        made = schedule(plan)
        jobs, *_ = made.jobs, made.packages, made.spares, made.months, made.notes
        planning, scheduling = planned - start, time.process_time() - planned
        times = " | ".join(f"{each:.2f} s" for each in (reading, planning - reading, scheduling))
        ratios = f"{scheduling / (planning - reading):.2f} | {scheduling / planning:.2f}"
        print(f"| {name} | {len(jobs):,} | {times} | {ratios} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
