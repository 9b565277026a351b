"""The page in Chromium against native Python on one core. Build the page first.

python run.py benchmarks.page [EXPORT ...]

A first plan runs from a dropped file to the plan on the screen, once Python has started. The native
figure is for the same calls, in a new process that has imported the same modules. The times are by
the clock, so run it on a quiet machine. The tab's processor time is less upset by other work, but
also counts the threads in which the browser optimises Python's WebAssembly.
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
from typing import Any

from benchmarks.timing import readable
from tests.support.page import BUILT, TRUCKS, ChromiumTab, chromium, copies_of_the_trucks

NEW_COSTS = (20_000, 30_000, 40_000, 50_000, 60_000)
PATIENCE_SECONDS = 900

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


def native_plan(path: Path) -> tuple[float, float]:
    """Seconds by the clock, and of the processor."""
    from pmxl.hosts.page.calls import Page, rehearse

    rehearse()
    page, work = Page(lambda *progress: None), [[["log", 1]], [], "2026-12-01"]
    file = {"bytes": base64.b64encode(path.read_bytes()).decode()}
    calls = [["keep", [1, path.name, file]], ["slots", [[1]]]]
    calls += [["screen", [*work, name, ""]] for name in ("setup", "plan")]
    start, used = time.perf_counter(), time.process_time()
    for call in calls:
        if problem := json.loads(page.serve(json.dumps(call))).get("problem"):
            sys.exit(problem)
    return time.perf_counter() - start, time.process_time() - used


def processor_time(browser: Any) -> float:
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    return float(sum(each["cpuTime"] for each in processes if each["type"] == "renderer"))


def timed(tab: Any, *steps: Callable[[], object]) -> float:
    tab.run("window.busy = 0")
    for step in steps:
        step()
    if problem := tab.text("[role=alert]"):
        sys.exit(problem)
    return float(tab.run("window.busy")) / 1000


def measure(browser: Any, path: Path, folder: Path) -> None:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        native, native_used = pool.apply(native_plan, [path])
    with browser.new_context() as context:
        tab = ChromiumTab(context.new_page(), folder)
        tab.page.set_default_timeout(PATIENCE_SECONDS * 1000)
        tab.visit(BUILT)
        tab.wait_for("//html[@data-ready]")
        start = tab.run("performance.now()") / 1000
        tab.run(_STOPWATCH)
        before = processor_time(browser)
        first = timed(tab, lambda: tab.open(path), lambda: tab.press("Plan"))
        used = processor_time(browser) - before
        label = f"{tab.table('Summary')[0][0]}, failure cost"
        costs = [timed(tab, partial(tab.enter, label, str(cost))) for cost in NEW_COSTS]
        others = timed(tab, *(partial(tab.press, name) for name in ("Review", "Work list", "Save")))
        saving = timed(tab, lambda: tab.save("Save .xlsx: Planner workbook"))
    usual, worst = statistics.median(costs), max(costs)
    print(
        f"{path.name}\n"
        f"  start                 {readable(start)}\n"
        f"  first plan            {readable(first)}: {first / native:.2f} times native's "
        f"{readable(native)} (target: 3 or less)\n"
        f"  its processor time    {readable(used)}: {used / native_used:.2f} times native's "
        f"{readable(native_used)}\n"
        f"  a changed cost        {readable(usual)}: {usual / first:.3f} of the first plan, and at "
        f"worst {worst / first:.3f} (target: under 0.1)\n"
        f"  review and work list  {readable(others)}\n"
        f"  saving the planner    {readable(saving)}",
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
            measure(browser, path, folder)


if __name__ == "__main__":
    main()
