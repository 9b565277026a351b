"""How often a plan's checks cry wolf on sound synthetic logs, and how often they find a fault.

python run.py benchmarks.assumptions [logs of each kind]
"""

import math
import sys
import time
from collections.abc import Callable, Iterator

import numpy as np

from pmxl import Economics, Life, Lognormal, NoEstimateError, Weibull
from pmxl.life.compound import Mixture
from pmxl.life.fitting import fit
from pmxl.planning.assumptions import check_assumptions
from pmxl.policy.criteria import Rate
from tests.support.logs import read
from tests.support.repairs import with_last_readings_as, work_orders

Rows = list[tuple[str, float, str]]
Maker = Callable[[np.random.Generator], Rows]

WEARS = Weibull(2.5, 1000)
WEAK = Mixture(0.15, 1, 60, 4, 1000)
CRITERION = Rate(Economics.from_totals(5, 1))


def renewed(lives: list[Life], hours: float, every: float = math.inf, factor: float = 1) -> Maker:
    return lambda random: work_orders(random, lives, 0, every, hours, factor, renews=True)


def repaired(machines: int, hours: float, age_kept: float, every: float = math.inf) -> Maker:
    return lambda random: work_orders(random, [WEARS] * machines, age_kept, every, hours)


def unevenly_kept(random: np.random.Generator) -> Rows:
    """Like machines, each with an interval and a length of history of its own."""
    kept = zip("ABCDEF", np.geomspace(400, 2000, 6), random.uniform(2e3, 12e3, 6), strict=True)
    return [
        (name, meter, status)
        for name, every, hours in kept
        for _, meter, status in renewed([WEARS], hours, every)(random)
    ]


def ending_as(status: str | None, make: Maker) -> Maker:
    return lambda random: with_last_readings_as(status, make(random))


def scaled(*scales: float) -> list[Life]:
    return [Weibull(2.5, scale) for scale in scales]


SOUND = {
    "1 machine": renewed([WEARS], 20_000),
    "2 machines": renewed([WEARS] * 2, 6_000),
    "6 machines": renewed([WEARS] * 6, 6_000),
    "40 machines, short histories": renewed([WEARS] * 40, 2_000),
    "6 machines, changed at 600": renewed([WEARS] * 6, 8_000, 600),
    "6 machines, each with its own interval": unevenly_kept,
    "6 machines, random failures": renewed([Weibull(1, 1000)] * 6, 6_000),
    "6 machines, lognormal": renewed([Lognormal(6.5, 0.9)] * 6, 6_000, 1_500),
    "6 machines, a weak share": renewed([WEAK] * 6, 6_000, 900),
    "40 machines, last readings as suspensions": ending_as("S", renewed([WEARS] * 40, 2_000)),
    "40 machines, no last readings": ending_as(None, renewed([WEARS] * 40, 3_000, 900)),
}
FAULTY = {
    "6 machines, scales 400 to 2,800": renewed(scaled(*np.geomspace(400, 2800, 6)), 6_000),
    "1 machine of 6 with half the life": renewed(scaled(500, *[1000] * 5), 6_000),
    "1 machine of 40 with a third of the life": renewed(scaled(333, *[1000] * 39), 3_000),
    "1 machine, each life 10% shorter": renewed([WEARS], 8_000, factor=0.9),
    "3 machines, each life 10% shorter": renewed([WEARS] * 3, 6_000, factor=0.9),
    "1 machine, minimal repairs": repaired(1, 3_500, 1),
    "4 machines, minimal repairs": repaired(4, 2_500, 1),
    "4 machines, minimal, overhauled at 1,500": repaired(4, 6_000, 1, 1_500),
    "6 machines, age kept 0.3": repaired(6, 4_000, 0.3),
}


def checked(logs: list[Rows]) -> Iterator[tuple[int, bool, bool, float]]:
    """For each log: its failures, whether it got each kind of note, and the seconds taken."""
    rows = [[f"part {number}", *row] for number, log in enumerate(logs) for row in log]
    for history in read([["component", "equipment", "meter", "status"], *rows]).histories:
        try:
            fitted = fit(history.spans, "weibull2 MLE")
        except NoEstimateError:
            continue
        start = time.process_time()
        notes = check_assumptions(history, fitted).notes(CRITERION, math.inf)
        seconds, words = time.process_time() - start, " ".join(map(str, notes))
        yield fitted.spans.failures, "trend" in words, "differ" in words, seconds


def main(logs: int) -> None:
    random = np.random.default_rng(1618)
    for title, kinds in (("sound logs", SOUND), ("faulty logs", FAULTY)):
        print(f"\n| {title} | failures | trend | differ | either | ms |\n|" + " --- |" * 6)
        for name, make in kinds.items():
            found = np.array(list(checked([make(random) for _ in range(logs)])))
            failures, trend, differ, seconds = found.mean(axis=0)
            either = found[:, 1:3].any(axis=1).mean()
            shares = " | ".join(f"{share:.1%}" for share in (trend, differ, either))
            print(f"| {name} | {failures:.0f} | {shares} | {1000 * seconds:.2f} |", flush=True)

    print("\n| like machines | failures | ms |\n| --- | --- | --- |")
    for machines in (100, 1_000, 10_000):
        [(failures, _, _, seconds)] = checked([renewed([WEARS] * machines, 3_000)(random)])
        print(f"| {machines:,} | {failures:,} | {1000 * seconds:.1f} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 2_000)
