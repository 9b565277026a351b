"""The page in Chromium against native Python on one core. Build the page first.

python run.py benchmarks.page [EXPORT ...]

A first plan runs from a dropped file to the plan on the screen, once the page is ready. The native
figure is for the same calls, with nothing drawn, in a new process that has made the same rehearsal.
Each round has a new tab and a new process. The times are by the clock, so use a quiet machine.
"""

import base64
import json
import multiprocessing
import os
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.timing import readable
from tests.support.page import BUILT, TRUCKS, ChromiumTab, chromium, copies_of_the_trucks

NEW_COSTS = (20_000, 30_000, 40_000, 50_000, 60_000)
PATIENCE_SECONDS = 900
ROUNDS = 5

_STOPWATCH = """(() => {
    const main = document.querySelector("main");
    let started = 0;
    window.busy = 0;
    for (const event of ["click", "keydown", "drop"])
        addEventListener(event, () => started = performance.now(), true);
    new MutationObserver(() => {
        if (main.ariaBusy !== "false") return;
        window.busy += performance.now() - started;
        started = performance.now();
    }).observe(main, {attributeFilter: ["aria-busy"]});
})()"""
"""It runs in the page, so that the driver's own delays are not counted."""


class Seconds(NamedTuple):
    start: float
    native: float
    first_plan: float
    changed_cost: float
    other_screens: float
    saving: float


def native_plan(path: Path) -> float:
    from pmxl.hosts.page.calls import Page, rehearse

    rehearse()
    page, work = Page(lambda *progress: None), [[["log", 1]], [], "2026-12-01"]
    file = {"bytes": base64.b64encode(path.read_bytes()).decode()}
    calls = [["keep", [1, path.name, file]], ["slots", [[1]]]]
    calls += [["screen", [*work, name, ""]] for name in ("setup", "plan")]
    start = time.perf_counter()
    for call in calls:
        if problem := json.loads(page.serve(json.dumps(call))).get("problem"):
            sys.exit(problem)
    return time.perf_counter() - start


def timed(tab: Any, *steps: Callable[[], object]) -> float:
    tab.run("window.busy = 0")
    for step in steps:
        step()
    if problem := tab.text("[role=alert]"):
        sys.exit(problem)
    return float(tab.run("window.busy")) / 1000


def measure(browser: Any, path: Path, folder: Path) -> Seconds:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        native = pool.apply(native_plan, [path])
    with browser.new_context() as context:
        tab = ChromiumTab(context.new_page(), folder)
        tab.page.set_default_timeout(PATIENCE_SECONDS * 1000)
        tab.visit(BUILT)
        tab.wait_for("//html[@data-ready]")
        start = tab.run("performance.now()") / 1000
        tab.run(_STOPWATCH)
        first = timed(tab, lambda: tab.open(path), lambda: tab.press("Plan"))
        label = f"{tab.table('Summary')[0][0]}, failure cost"
        costs = [timed(tab, partial(tab.enter, label, str(cost))) for cost in NEW_COSTS]
        others = timed(tab, *(partial(tab.press, name) for name in ("Review", "Work list", "Save")))
        saving = timed(tab, lambda: tab.save("Save .xlsx: Planner workbook"))
    return Seconds(start, native, first, statistics.median(costs), others, saving)


def show(path: Path, rounds: list[Seconds]) -> None:
    def ratio(each: list[float]) -> str:
        return f"{statistics.median(each):.3g} (worst {max(each):.3g})"

    usual = Seconds(*map(statistics.median, zip(*rounds, strict=True)))
    to_native = ratio([each.first_plan / each.native for each in rounds])
    to_first = ratio([each.changed_cost / each.first_plan for each in rounds])
    print(
        f"{path.name}, the medians of {ROUNDS} rounds\n"
        f"  start                 {readable(usual.start)}\n"
        f"  native plan           {readable(usual.native)}\n"
        f"  first plan            {readable(usual.first_plan)}: {to_native} times native\n"
        f"  a changed cost        {readable(usual.changed_cost)}: {to_first} of the first plan\n"
        f"  review and work list  {readable(usual.other_screens)}\n"
        f"  saving the planner    {readable(usual.saving)}",
        flush=True,
    )


def main() -> None:
    program = shutil.which("chromium")
    if not (program and BUILT.exists()):
        sys.exit("This needs chromium on PATH, and the page from: python run.py page.build")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with tempfile.TemporaryDirectory() as name, chromium(program) as browser:
        folder = Path(name)
        paths = [Path(each).resolve() for each in sys.argv[1:]]
        for path in paths or [TRUCKS, copies_of_the_trucks(10, folder)]:
            show(path, [measure(browser, path, folder) for _ in range(ROUNDS)])


if __name__ == "__main__":
    main()
