"""What following the work list costs, against separate intervals and the best ladder.

    python run.py benchmarks.scheduling [machines]

Synthetic machines run for eight years at 12 h a day, and the list is made again each month from the
true lives. The first two years are not counted, since all parts start new. Separate intervals and
the ladder are priced by their formulas. The ladder is simulated too, to check the simulation.
"""

import math
import sys
from collections.abc import Callable, Iterator

import numpy as np

from pmxl.arrays import Array
from pmxl.policy.packages import best_ladder, block_part, separate_cost
from pmxl.scheduling.backlog import TURNS, CostCurves
from pmxl.scheduling.timing import job_times
from tests.support.scheduling import FOUR_PARTS, Part, backlog, follow, random_parts, stops

MONTH, MONTHS, SETTLING = 365.0, 96, 24
DEAR_PARTS = [Part(3, 3000, 8000, 25_000), Part(2.5, 4000, 2000, 7000), Part(2, 2500, 500, 3000)]

Simulated = tuple[float, float]
"""A mean and its standard error."""


def compare(
    parts: list[Part], stop_cost: float, machines: int, seed: int = 1
) -> tuple[float, float, Simulated, Simulated]:
    """Costs per hour."""
    curves = CostCurves([part.replacement() for part in parts])
    ladder = best_ladder([block_part(part.life, part.economics) for part in parts], stop_cost)
    intervals = np.tile(ladder.intervals, machines)

    def listed(ages: Array, now: float) -> Array:
        return job_times(backlog(curves, ages), stops(machines), np.full(machines, stop_cost))

    def packaged(ages: Array, now: float) -> Array:
        with np.errstate(invalid="ignore"):
            turns: Array = -now % intervals + intervals * np.c_[:TURNS]
        return np.nan_to_num(turns, nan=math.inf)

    def simulated(make_list: Callable[[Array, float], Array], skips_renewed: bool) -> Simulated:
        costs, _ = follow(parts, stop_cost, make_list, machines, MONTHS, MONTH, seed, skips_renewed)
        each = costs[SETTLING:].mean(axis=0) / MONTH
        return each.mean(), each.std() / math.sqrt(machines)

    separate = sum(separate_cost(part.life, part.economics, stop_cost) for part in parts)
    return separate, ladder.total, simulated(packaged, False), simulated(listed, True)


def cases() -> Iterator[tuple[str, list[Part], float]]:
    random = np.random.default_rng(2028)
    for stop_cost in (30, 300, 1500):
        yield "the example of PM_PACKAGES", FOUR_PARTS, stop_cost
    for stop_cost in (50, 500):
        yield "3 parts whose jobs cost more than a stop", DEAR_PARTS, stop_cost
    for count in (2, 5, 10, 20):
        for stop_cost in (200, 2000):
            yield f"{count} random parts", random_parts(random, count), stop_cost


def main(machines: int = 500) -> None:
    print("| machine | stop cost | separate | ladder | simulated | work list | list / better |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for name, parts, stop_cost in cases():
        separate, ladder, checked, listed = compare(parts, stop_cost, machines)
        figures = [f"{separate:.3f}", f"{ladder:.3f}"]
        figures += [f"{mean:.3f} ± {error:.3f}" for mean, error in (checked, listed)]
        figures.append(f"{listed[0] / min(ladder, separate):.3f}")
        print(f"| {name} | {stop_cost:,} | {' | '.join(figures)} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
