"""Time the reading of a synthetic raw export from .xlsx, beside pandas merely loading it.

Run `python run.py benchmarks.reading [ORDERS ...]`. The default is 100,000 orders. pmxl's time
runs from the file to each part's history: columns, codes, descriptions, meters and spans. Both
are processor times in a fresh process, without imports. Needs Linux or macOS, for the memory.
"""

import argparse
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import xlsxwriter

from benchmarks.fleet import apart
from benchmarks.plants_exports import RENEWALS, draw_plant, rows_of
from benchmarks.plants_sites import SITES
from pmxl.records.codes import Codes
from pmxl.records.files import read_table
from pmxl.records.log import read_log
from pmxl.records.options import Options

SITE = replace(
    SITES["dairy"],
    headings=SITES["dairy"].headings | {"meter": "Hours", "downtime": "Downtime"},
    per_day=16,
)
ORDERS_PER_MACHINE = 65
"""A little under what the site gives, so that there are enough."""
WITH_REFERENCE = 0.5
"""The share of the descriptions that end in a number of their own, so that no other is alike."""


def write_export(path: Path, orders: int) -> int:
    """Gives the number of true renewals in it."""
    rng = np.random.default_rng(0)
    plant = draw_plant(SITE, rng, machines=1 + orders // ORDERS_PER_MACHINE)
    kept = [
        replace(order, text=f"{order.text} (N{number})") if rng.random() < WITH_REFERENCE else order
        for number, order in enumerate(plant.orders[:orders])
    ]
    with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows_of(replace(plant, orders=kept), rng)):
            sheet.write_row(number, 0, row)
    return sum(order.job in RENEWALS for order in kept)


def with_pandas(path: Path) -> int:
    return len(pd.read_excel(path, engine="calamine"))


def with_pmxl(path: Path) -> int:
    """Gives the number of renewals that were read."""
    log = read_log(read_table(path), Codes(None), Options(guess=True))
    return sum(job.action == "renewal" and bool(job.component) for job in log.jobs)


def measure(job: Callable[[Path], int], path: Path) -> tuple[float, float, int]:
    """Seconds, megabytes beyond those of the imports, and what the job gave."""
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    result = job(path)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return time.process_time() - start, grown / (1e6 if sys.platform == "darwin" else 1e3), result


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the reading of a raw export.")
    parser.add_argument("orders", nargs="*", type=int, default=[100_000])
    print("   orders  pandas, s  pmxl, s  ratio  pandas, MB  pmxl, MB")
    for orders in parser.parse_args().orders:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "export.xlsx")
            renewals = apart(write_export, path, orders)
            peer, peer_memory, rows = apart(measure, with_pandas, path)
            own, memory, read = apart(measure, with_pmxl, path)
        assert rows >= orders
        assert abs(read / renewals - 1) < 0.15, f"{read} renewals were read of {renewals}"
        print(
            f"{orders:9,} {peer:10.2f} {own:8.2f} {own / peer:6.1f} "
            f"{peer_memory:11.0f} {memory:9.0f}"
        )


if __name__ == "__main__":
    main()
