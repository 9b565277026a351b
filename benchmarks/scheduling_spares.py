"""How often a plan's stock covers the demand in its lead time. It claims 95%.

    python run.py benchmarks.scheduling_spares [logs of each size]

Each synthetic log has a random Weibull life and random costs. The demand is simulated from the true
life, the parts' ages and the advised interval. Beside the plan stands the stock from the one fitted
life, as PM_SPARES gives it.
"""

import math
import sys

import numpy as np

from pmxl.policy.spares import demand
from pmxl.scheduling import schedule
from tests.support.scheduling import Part, fleet, simulated_demand, work_orders

SIZES = {10: 4, 30: 10, 100: 25}
"""Spans in the log, and the machines that they come from."""
RUNS = 2000


def trial(random: np.random.Generator, spans: int, machines: int) -> tuple[float, ...] | None:
    """The chances that the plan's stock and the single life's are enough. None if not planned."""
    part = Part(random.uniform(1, 4), 1000, 100, 100 * random.uniform(1, 10))
    hours = round(float(part.life.mean) * (spans / machines - 0.6))
    lead_time = round(1000 * math.exp(random.uniform(math.log(0.3), math.log(3))))
    log = work_orders([part], machines, hours, random.integers(2**31))
    plan = fleet(log, [part], {"lead time": lead_time}).plan()
    (planned,), stock = plan.components, schedule(plan).stock("Part 0")
    if stock is None or planned.fit is None:
        return None
    ages, tau = np.array([due.age for due in planned.due]), planned.due_interval
    jobs = simulated_demand(part.life, ages, tau, lead_time, RUNS, random)
    single = demand(planned.fit.life, ages, tau, lead_time).stock
    least = np.quantile(jobs, 0.95, method="inverted_cdf")
    return np.mean(jobs <= stock), np.mean(jobs <= single), stock - least, len(log) - machines - 1


def main(logs: int = 200) -> None:
    print("| spans | logs | plan's stock | its worst tenth | one fitted life | extra parts |")
    print("| --- | --- | --- | --- | --- | --- |")
    for spans, machines in SIZES.items():
        random = np.random.default_rng(spans)
        trials = [found for _ in range(logs) if (found := trial(random, spans, machines))]
        plan, single, extra, rows = np.transpose(trials)
        covered = f"{plan.mean():.1%} ± {plan.std() / math.sqrt(plan.size):.1%}"
        worst = np.sort(plan)[: plan.size // 10].mean()
        figures = f"{covered} | {worst:.0%} | {single.mean():.1%} | {extra.mean():.1f}"
        print(f"| {rows.mean():.0f} | {plan.size} | {figures} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
