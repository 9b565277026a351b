"""What a user of LibreOffice Calc waits for: recalculations, large ranges and the button.

python run.py benchmarks.recalculation
"""

import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.timing import best_time, compile_pmxl, readable, spread
from pmxl.cells.values import MESSAGE_PREFIX
from pmxl.workbooks.templates import TEMPLATES, build_template
from tests.support.office import SYSTEM_PATH, Book, Office

ROWS, COMPONENTS, FORMULAS = 100_000, 1_000, 200
ROUNDS = 5
"""The button and the command take turns, and are compared within each round."""


def report(job: str, seconds: float) -> None:
    print(f"| {job} | {readable(seconds)} |", flush=True)


def once(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def hard_recalculation(book: Book, answer: str) -> float:
    """A quick failure must not pass for a quick result."""
    seconds = best_time(book.recalculate, budget=3)
    if book.errors() or not isinstance(book.value(answer), float):
        sys.exit(f"The workbook does not calculate: {book.errors() or book.value(answer)}")
    return seconds


def synthetic_log() -> list[list[object]]:
    draws = random.Random(0)
    return [
        [f"part {row % COMPONENTS}", draws.weibullvariate(1000, 2.5), draws.choice("FFFR")]
        for row in range(ROWS)
    ]


def formulas(office: Office) -> None:
    with office.new() as book:
        book.set("A1", [[2, 1000, 500]])
        report("The first formula, which starts the worker", once(lambda: first_formula(book)))
        for row in range(2, FORMULAS + 1):
            book.enter(f"D{row}", "=PM_CDF(A1:B1,C1)")
        report("Each further formula", hard_recalculation(book, "D1") / FORMULAS)
    with office.new() as book:
        book.set("A1", synthetic_log())
        book.enter("E1", "=PM_WEIBULL_FIT(B:B,C:C)")
        report(f"A fit of whole columns, {ROWS:,} rows in use", hard_recalculation(book, "E1"))


def first_formula(book: Book) -> None:
    book.enter("D1", "=PM_CDF(A1:B1,C1)")
    book.value("D1")


def button(office: Office, planner: Path) -> None:
    with office.open(planner) as book:
        report("The button, example fleet", best_time(book.press_button))
    large = planner.with_stem("large")
    with office.open(planner) as book:
        book.clear("planner_log")
        book.clear("planner_costs")
        book.set("planner_log", [["component", "hours", "status"], *synthetic_log()])
        book.set("planner_costs", [["failure cost", "preventive cost"], [5000, 800]])
        book.save(large)
    turns = [(first_press(office, large), command(large)) for _ in range(ROUNDS)]
    seconds, command_seconds = map(statistics.median, zip(*turns, strict=True))
    report(f"The button, {ROWS:,} rows of {COMPONENTS:,} components", seconds)
    report("`pmxl plan` on the same workbook", command_seconds)
    ratios = [pressed / typed for pressed, typed in turns]
    print(f"| The button, as a multiple of the command | {spread(ratios, 2)} |")


def first_press(office: Office, workbook: Path) -> float:
    """A second would be quicker, since it leaves the cells alone that do not change."""
    with office.open(workbook) as book:
        seconds = once(book.press_button)
        if (status := book.value("planner_status")).startswith(MESSAGE_PREFIX):
            sys.exit(status)
    return seconds


def command(workbook: Path) -> float:
    arguments = [sys.executable, "-m", "pmxl", "plan", str(workbook)]
    return once(lambda: subprocess.run(arguments, check=True, capture_output=True))


def main() -> None:
    compile_pmxl()
    print("| job | time |\n| --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        paths = {name: Path(scratch, f"{name}.xlsx") for name in TEMPLATES}
        for name, path in paths.items():
            path.write_bytes(build_template(name))
        with Office(pmxl=True) as office:
            formulas(office)
            for name, path in paths.items():
                with office.open(path) as book:
                    report(f"Hard recalculation, {name}", hard_recalculation(book, "tau_opt"))
            button(office, paths["planner"])
        active = {"PATH": f"{Path(sys.executable).parent}:{SYSTEM_PATH}"}
        with Office(pmxl=True, environment=active) as office:
            seconds = hard_recalculation(office.open(paths["case-study"]), "tau_opt")
            report("Hard recalculation, case-study, with another Python first on PATH", seconds)


if __name__ == "__main__":
    main()
