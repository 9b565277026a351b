"""Time `pmxl plan` on synthetic fleets, beside surpyval merely fitting a Weibull to each component.

Run `python run.py benchmarks.fleet`, and add `all` for other files and sizes. pmxl's times include
starting and reading the file, and surpyval's do not. Needs Linux or macOS, for the child's time and
memory.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np
import xlsxwriter

from benchmarks import exact
from benchmarks.timing import compile_pmxl, spread
from pmxl.records.codes import Codes
from pmxl.records.log import read_log
from pmxl.records.options import Options
from pmxl.tables.table import Source

Result = TypeVar("Result")

MACHINES = 10
SHAPE = 2.5
ROUNDS = 5
"""A shared machine's speed drifts, so the jobs take turns, and are compared within each round."""


class Case(NamedTuple):
    rows: int
    components: int
    file: str = "log.csv"
    horizon: int | None = None
    report: bool = False


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float
    """Of the largest process."""


FLEET = Case(100_000, 1_000)
CASES = FLEET, FLEET._replace(report=True), FLEET._replace(horizon=8_000)
MORE_CASES = (
    FLEET._replace(file="log.xlsx"),
    Case(10_000, 100),
    Case(1_000_000, 1_000),
    Case(1_000_000, 10_000),
)


def work_orders(rows: int, components: int) -> list[list[object]]:
    """Shuffled orders of parts that are replaced at failure, or at 1.1 times their scale."""
    random = np.random.default_rng(0)
    orders: list[list[object]] = []
    for component in range(components):
        scale = 1_000 + component
        for machine in range(MACHINES):
            lives = 1 + scale * random.weibull(SHAPE, rows // components // MACHINES - 1)
            meters = np.cumsum(np.minimum(lives, 1.1 * scale)).round(1).tolist()
            kinds = np.where(lives < 1.1 * scale, "Breakdown", "Preventive").tolist()
            events = [(0, "Installed"), *zip(meters, kinds, strict=True)]
            events[-1] = (round(meters[-1] - lives[-1].clip(max=scale) / 2, 1), "Reading")
            orders += [[f"M-{machine}", f"Part {component}", *event] for event in events]
    shuffled = [orders[at] for at in random.permutation(len(orders))]
    return [["Asset", "Component", "Meter", "Type"], *shuffled]


def write(path: Path, rows: list[list[object]]) -> None:
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def write_case(folder: Path, case: Case) -> None:
    write(folder / case.file, work_orders(case.rows, case.components))
    header = ["failure cost", "preventive cost", "income per hour", "corrective hours"]
    header += ["preventive hours", "current interval", "round to", "horizon"]
    write(folder / "costs.csv", [[*header], [5700, 1200, 6, 8, 7, 1500, 10, case.horizon]])


def measure(folder: Path, case: Case) -> Cost:
    command = [sys.executable, "-m", "pmxl", "plan", case.file, "--costs", "costs.csv", "--json"]
    command += ["-o", "report.html"] if case.report else []
    with (folder / "plan.json").open("w") as output:
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=output, cwd=folder).pid, 0)
        seconds = time.perf_counter() - start
    assert status == 0
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(seconds, usage.ru_utime + usage.ru_stime, megabytes)


def check(folder: Path, case: Case) -> None:
    """The plan is whole, and each Weibull is the textbook fit to its component's orders."""
    plan = json.loads((folder / "plan.json").read_bytes())
    assert len(plan) == case.components
    assert all(row["low_bound"] and len(row["due"]) == MACHINES for row in plan)
    orders = defaultdict(list)
    for machine, component, meter, kind in work_orders(case.rows, case.components)[1:]:
        orders[component].append((machine, meter, kind))
    weibulls = [row for row in plan if row["fit"].startswith("weibull")]
    assert len(weibulls) > len(plan) / 2
    for row in weibulls:
        _, meters, kinds = map(np.array, zip(*sorted(orders[row["component"]]), strict=True))
        ends_a_span = kinds[1:] != "Installed"
        hours, failed = np.diff(meters)[ends_a_span], kinds[1:][ends_a_span] == "Breakdown"
        np.testing.assert_allclose(row["life"][:2], exact.weibull_mle(hours, failed), rtol=1e-8)


def surpyval_seconds() -> float:
    from surpyval import Weibull

    source = Source("log", work_orders(FLEET.rows, FLEET.components))
    histories = read_log(source, Codes(None), Options(), None).histories
    logs = [(s.hours, (~s.failed).astype(int)) for h in histories if (s := h.spans)]
    Weibull.fit(*logs[0])
    start = time.perf_counter()
    for hours, censored in logs:
        Weibull.fit(hours, censored)
    return time.perf_counter() - start


def apart(job: Callable[..., Result], *arguments: object) -> Result:
    """In a process of its own, since a child's peak memory starts from its parent's."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(job, *arguments).result()


def timed(case: Case) -> Cost:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        apart(write_case, folder, case)
        cost = measure(folder, case)
        apart(check, folder, case)
    return cost


def main(cases: tuple[Case, ...]) -> None:
    compile_pmxl()
    peer_runs, runs = [], defaultdict(list)
    for _ in range(ROUNDS):
        peer_runs.append(apart(surpyval_seconds))
        for case in cases:
            runs[case].append(timed(case))
    plain_runs = [cost.seconds for cost in runs[FLEET]]
    print(f"The median of {ROUNDS} rounds, then the best and the worst.")
    print(f"surpyval fits {FLEET.components:,} components in {spread(peer_runs, 1)} s")
    print("| rows | components | job | seconds | of surpyval | of log.csv | CPU s | MB |")
    for case, costs in runs.items():
        seconds, processor, megabytes = map(np.array, zip(*costs, strict=True))
        job = "by horizon" if case.horizon else "with report" if case.report else case.file
        print(
            f"| {case.rows:,} | {case.components:,} | {job} | {spread(seconds, 1)} | "
            f"{spread(seconds / peer_runs, 2)} | {spread(seconds / plain_runs, 2)} | "
            f"{np.median(processor):.1f} | {megabytes.max():.0f} |"
        )


if __name__ == "__main__":
    main(CASES + MORE_CASES if sys.argv[1:] == ["all"] else CASES)
