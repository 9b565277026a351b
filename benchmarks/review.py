"""How often the review cries wolf on synthetic fleets, and how often its back-test's range holds.

python run.py benchmarks.review [fleets of each kind]
"""

import sys
from collections.abc import Callable

import numpy as np

from pmxl.review import Review
from tests.support.fleets import fleet_orders, reviewed, wearing_orders

Maker = Callable[[np.random.Generator], list[list[object]]]

SOUND: dict[str, Maker] = {
    "20 machines, 5 failures a year": lambda r: fleet_orders(r, [5] * 20),
    "the same in bursts of 3": lambda r: fleet_orders(r, [5] * 20, burst=3),
    "a third join late": lambda r: fleet_orders(r, [5] * 20, late=1 / 3),
    "rates within 20% of each other": lambda r: fleet_orders(r, r.uniform(4, 6, 20)),
    "100 machines, 1 failure a year": lambda r: fleet_orders(r, [1] * 100),
    "the same in bursts of 2": lambda r: fleet_orders(r, [1] * 100, burst=2),
    "4 machines, 30 a year, one year": lambda r: fleet_orders(r, [30] * 4, years=1),
    "seals that wear out": wearing_orders,
    "the same, changed at 250 days": lambda r: wearing_orders(r, interval=250),
}
FAULTY: dict[str, Maker] = {
    "one of 20 fails 15 times a year": lambda r: fleet_orders(r, [15] + [5] * 19),
    "the same in bursts of 3": lambda r: fleet_orders(r, [15] + [5] * 19, burst=3),
    "the rate doubles over the log": lambda r: fleet_orders(r, [5] * 20, growth=1 / 3),
    "new seals last 0.6 as long": lambda r: wearing_orders(r, shrink=0.6),
}


def shares(reviews: list[Review]) -> list[float]:
    parts = [test.holds for each in reviews for test in each.part_backtests.values()]
    outcomes = (
        [bool(each.bad_actors) for each in reviews],
        [any(m.name == "M00" for m in each.bad_actors) for each in reviews],
        [bool(each.trend and each.trend.direction) for each in reviews],
        [any(machine.trend for machine in each.machines) for each in reviews],
        [each.backtest.holds for each in reviews if each.backtest],
        parts,
    )
    return [100 * float(np.mean(each)) if each else np.nan for each in outcomes]


def main(fleets: int = 300) -> None:
    headings = "a bad actor", "the first", "fleet trend", "one's trend", "range holds", "a part's"
    print(f"{'% of reviews':34}" + "".join(f"{heading:>13}" for heading in headings))
    for number, (name, make) in enumerate([*SOUND.items(), *FAULTY.items()]):
        made = (make(np.random.default_rng([number, seed])) for seed in range(fleets))
        print(f"{name:34}" + "".join(f"{s:13.1f}" for s in shares(list(map(reviewed, made)))))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
