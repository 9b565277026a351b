"""Score what pmxl makes of synthetic raw exports, with `--guess` and no other help.

Run `python run.py benchmarks.plants [PLANTS [SITE ...]]`, for that many plants of each site. With
`--words`, only the reading of the descriptions is scored, which takes seconds. Figures are in %.

| figure | meaning |
| --- | --- |
| read | True renewals that are read as renewals of the right part |
| false | Orders read as a renewal of a true part that were none, for each true renewal |
| found | True parts that get an interval, or "run to failure" |
| stray | Rows that advise work on something that is no part, for each true part |
| ages | Running parts whose age in the due list is within 3% of the life's scale |
| saved | What following the plan truly saves, of the most that could be saved |
| promised | The saving that the plan promises, on the same scale |
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.plants_exports import DOWNTIME_COST, RENEWALS, Plant, draw_plant, rows_of, write_csv
from benchmarks.plants_sites import SITES
from pmxl.records.descriptions import Orders, propose
from pmxl.records.jobs import Action

SHARES = {
    "read": "renewals",
    "false": "renewals",
    "found": "parts",
    "stray": "parts",
    "ages": "running",
    "saved": "possible",
    "promised": "possible",
}
"""Each figure, and the total that it is a share of."""


def score_words(plant: Plant) -> tuple[dict[str, float], dict[str, str]]:
    """The counts, and for each true part the name that most of its renewals got."""
    orders = plant.orders
    proposal = propose(
        Orders(
            texts=[order.text for order in orders],
            types=[order.code for order in orders],
            costs=[order.cost for order in orders],
            machines=[order.machine for order in orders],
            days=[order.day for order in orders],
        )
    )
    read = [jobs[0].part if jobs[0].action is Action.RENEWAL else "" for jobs in proposal.jobs]
    true = [order.part.names[0] if order.part and order.job in RENEWALS else "" for order in orders]
    pairs = Counter(zip(true, read, strict=True))
    names: dict[str, str] = {}
    for (part, name), _ in pairs.most_common():
        if part and name and part not in names and name not in names.values():
            names[part] = name
    right = sum(pairs[pair] for pair in names.items())
    false = sum(name in names.values() for name in read) - right
    return {"read": right, "false": false, "renewals": sum(map(bool, true))}, names


def planned(plant: Plant, rng: np.random.Generator) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "export.csv")
        write_csv(rows_of(plant, rng), plant.site, path)
        command = [sys.executable, "-m", "pmxl", "plan", str(path), "--guess", "--json"]
        if "downtime" in plant.site.headings:
            command += ["--downtime-cost", str(DOWNTIME_COST)]
        run = subprocess.run(command, check=False, capture_output=True, stdin=subprocess.DEVNULL)
    rows: list[dict[str, Any]] = json.loads(run.stdout or "[]")
    return rows


def score_plan(plant: Plant, plan: list[dict[str, Any]], names: dict[str, str]) -> dict[str, float]:
    """A part that is not planned stays as it is."""
    rows = {row["component"]: row for row in plan}
    totals: dict[str, float] = defaultdict(float, parts=len(plant.parts), running=len(plant.ages))
    totals["promised"] = sum(row.get("gain_per_year") or 0 for row in plan)
    for part in plant.parts:
        row = rows.pop(names.get(part.names[0]), {})
        advised = row.get("first_step") or row.get("interval") or part.interval
        now = part.cost_rate(part.interval)
        then = part.cost_rate(math.inf if advised == "run to failure" else advised)
        best = min(now, *map(part.cost_rate, np.geomspace(0.05, 100, 400) * part.scale))
        totals["possible"] += (now - best) * plant.use_per_year
        totals["saved"] += (now - then) * plant.use_per_year
        totals["found"] += row.get("interval") is not None
        for due in row.get("due") or []:
            age = plant.ages.get((part.names[0], due["equipment"]), math.inf)
            totals["ages"] += abs(due["age"] - age) < 0.03 * part.scale
    totals["stray"] = sum(row.get("verdict") in ("start", "shorten") for row in rows.values())
    return totals


def main() -> None:
    parser = argparse.ArgumentParser(description="Score plans made from synthetic raw exports.")
    parser.add_argument("plants", nargs="?", type=int, default=2)
    parser.add_argument("sites", nargs="*", default=list(SITES))
    parser.add_argument("--words", action="store_true")
    arguments = parser.parse_args()
    figures = list(SHARES)[:2] if arguments.words else list(SHARES)
    totals: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    print(f"{'site':10}" + "".join(f"{figure:>10}" for figure in figures))
    for site in [*arguments.sites, "all"]:
        for number in range(arguments.plants if site in SITES else 0):
            rng = np.random.default_rng([list(SITES).index(site), number])
            plant = draw_plant(SITES[site], rng)
            counts, names = score_words(plant)
            if not arguments.words:
                counts |= score_plan(plant, planned(plant, rng), names)
            for name, count in counts.items():
                totals[site][name] += count
                totals["all"][name] += count
        shares = [100 * totals[site][figure] / totals[site][SHARES[figure]] for figure in figures]
        print(f"{site:10}" + "".join(f"{share:10.1f}" for share in shares), flush=True)


if __name__ == "__main__":
    main()
