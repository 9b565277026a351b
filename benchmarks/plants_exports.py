"""Synthetic raw exports whose true lives, costs and jobs are known."""

import csv
import datetime
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.special import gamma, gammainc

from benchmarks.plants_sites import Site

DOWNTIME_COST = 200
FIRST_DAY = datetime.date(2021, 3, 1)
RENEWALS = ("failure", "planned")


@dataclass(frozen=True)
class TruePart:
    """Times are in the site's unit."""

    names: list[str]
    shape: float
    scale: float
    interval: float
    cost: dict[str, float]
    downtime: dict[str, float]

    def cost_rate(self, interval: float) -> float:
        """The long-run cost of age replacement, for each unit of use."""
        power = (min(interval, 100 * self.scale) / self.scale) ** self.shape
        whole = {job: self.cost[job] + DOWNTIME_COST * self.downtime[job] for job in RENEWALS}
        cycle = self.scale * gamma(1 + 1 / self.shape) * gammainc(1 / self.shape, power)
        survival = math.exp(-power)
        return float((whole["planned"] * survival + whole["failure"] * (1 - survival)) / cycle)


@dataclass(frozen=True)
class Order:
    machine: str
    day: int
    meter: float
    job: str
    part: TruePart | None
    code: str
    text: str
    cost: float
    downtime: float


@dataclass(frozen=True)
class Plant:
    site: Site
    parts: list[TruePart]
    orders: list[Order]
    use_per_year: float
    ages: dict[tuple[str, str], float]
    """By part and machine: the age at the machine's last order, if the log shows the fitting."""


def draw_plant(site: Site, rng: np.random.Generator, machines: int = 0) -> Plant:
    """Four years of orders, which begin in the middle of each machine's life."""
    parts = [_draw_part(names.split(", "), site, rng) for names in site.parts]
    orders, ages, use_per_year = [], {}, 0.0
    for number in range(machines or int(rng.integers(10, 28))):
        machine = site.machine.format(number + 1)
        pace = site.per_day * (rng.uniform(0.7, 1.2) if "meter" in site.headings else 1)
        opening, end = rng.uniform(100, 2000) * pace, 1461 * pace
        jobs: list[tuple[float, str, TruePart | None]] = []
        jobs += [(use, "service", None) for use in np.arange(end, 0, -60 * site.per_day)]
        jobs += [(use, "other", None) for use in rng.uniform(0, end, rng.poisson(5))]
        for part in parts:
            renewals = _renewals(part, end, rng)
            jobs += [(use, job, part) for use, job in renewals]
            if renewals:
                ages[part.names[0], machine] = end - renewals[-1][0]
            for job in ("inspection", "minor"):
                jobs += [(use, job, part) for use in rng.uniform(0, end, rng.poisson(1))]
        orders += [
            _order(site, machine, int(use / pace), opening + use, job, part, rng)
            for use, job, part in jobs
        ]
        use_per_year += 365.25 * pace
    return Plant(site, parts, sorted(orders, key=lambda order: order.day), use_per_year, ages)


def _draw_part(names: list[str], site: Site, rng: np.random.Generator) -> TruePart:
    scale = rng.uniform(220, 600) * site.per_day
    interval = float(f"{rng.uniform(0.6, 1.2) * scale:.2g}") if rng.random() < 0.5 else math.inf
    cost, hours = rng.uniform(300, 3500), rng.uniform(1, 5) if "downtime" in site.headings else 0
    return TruePart(
        names,
        shape=1 if rng.random() < 0.2 else rng.uniform(1.7, 4),
        scale=scale,
        interval=interval,
        cost={"planned": cost, "failure": cost * rng.uniform(2, 6)},
        downtime={"planned": hours, "failure": hours * rng.uniform(2, 6)},
    )


def _renewals(part: TruePart, end: float, rng: np.random.Generator) -> list[tuple[float, str]]:
    use, found = -rng.uniform(3, 5) * part.scale, list[tuple[float, str]]()
    while True:
        life, due = part.scale * rng.weibull(part.shape), part.interval * rng.uniform(0.96, 1.06)
        use += min(life, due)
        if use > end:
            return found
        if use > 0:
            found.append((use, "failure" if life < due else "planned"))


def _order(
    site: Site,
    machine: str,
    day: int,
    meter: float,
    job: str,
    part: TruePart | None,
    rng: np.random.Generator,
) -> Order:
    def one_of(choices: list[str]) -> str:
        return choices[rng.integers(len(choices))]

    text = one_of(site.wording[job].split(" | "))
    if part:
        name = one_of(part.names)
        text = text.format(_mistype(name, rng) if rng.random() < 0.03 else name)
    text = text.upper() if rng.random() < 0.25 else text[0].upper() + text[1:]
    cost, downtime = (part.cost[job], part.downtime[job]) if part and job in RENEWALS else (120, 1)
    spread = rng.lognormal(0, 0.25)
    code = site.codes["planned" if job in ("planned", "inspection", "service") else "failure"]
    return Order(machine, day, meter, job, part, code, text, cost * spread, downtime * spread)


def _mistype(name: str, rng: np.random.Generator) -> str:
    """Drops a letter, doubles it, or swaps it with the next."""
    if len(name) < 6:
        return name
    place = rng.integers(1, len(name) - 1)
    letter, following = name[place], name[place + 1]
    slips = (following, letter + letter + following, following + letter)
    return name[:place] + slips[rng.integers(3)] + name[place + 2 :]


def rows_of(plant: Plant, rng: np.random.Generator) -> list[list[object]]:
    """The heading row and the orders, with blank and wrong meters, and rows that stand twice."""
    rows: list[list[object]] = [list(plant.site.headings.values())]
    for number, order in enumerate(plant.orders, 70_001):
        slip, meter = rng.random(), round(order.meter)
        cells = {
            "order": number,
            "date": FIRST_DAY + datetime.timedelta(order.day),
            "machine": order.machine,
            "meter": None if slip < 0.02 else meter * 10 if slip < 0.023 else meter,
            "type": order.code,
            "text": order.text,
            "cost": round(order.cost, 2),
            "downtime": round(order.downtime, 1),
        }
        rows += [[cells[role] for role in plant.site.headings]] * (2 if slip > 0.995 else 1)
    return rows


def write_csv(rows: list[list[object]], site: Site, path: Path) -> None:
    def written(cell: object) -> object:
        if isinstance(cell, datetime.date):
            return cell.strftime(site.dates)
        is_comma_number = isinstance(cell, float) and site.separator == ";"
        return str(cell).replace(".", ",") if is_comma_number else cell

    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=site.separator).writerows(map(written, row) for row in rows)
