"""Overhauls on random lives: the error against a fine grid and a simulation, and the time taken.

python run.py benchmarks.overhauls
"""

import math
import time

import numpy as np

import pmxl
from pmxl.policy.overhaul import failure_curve
from tests.support.repairs import random_life, repairs_on_a_grid, simulated_repairs

CASES = 200
STEPS = 1000
RUNS = 50_000


def on_grids(life: pmxl.Life, tau: float, kept: float) -> float:
    """M(τ) from three grids by Aitken's extrapolation, as the order depends on the life."""
    a, b, c = (repairs_on_a_grid(life, tau, kept, n * STEPS)[1][-1] for n in (1, 2, 4))
    shrinks = (c - b) / (b - a) if b != a else 0.0
    return float(c + (c - b) * shrinks / (1 - shrinks) if 0 < shrinks < 0.6 else c)


def interval_error(life: pmxl.Life, kept: float, failure: float, tau: float) -> float:
    """The distance to the best interval on a grid, by a quartic through its neighbours."""
    t, failures = repairs_on_a_grid(life, 2 * tau, kept, 4 * STEPS)
    losses = (failure * failures[1:] + 1) / t[1:]
    best = int(np.argmin(losses))
    near = slice(best - 3, best + 4)
    quartic = np.polynomial.Polynomial.fit(t[1:][near], losses[near], 4)
    roots = quartic.deriv().roots()
    return float(abs(roots[np.argmin(abs(roots - t[1 + best]))] / tau - 1))


def main() -> None:
    random = np.random.default_rng(2718)
    errors, scores, places, seconds = [], [], [], []
    for _ in range(CASES):
        life, kept = random_life(random), float(random.choice([0, *random.random(4) ** 2]))
        tau = float(random.uniform(0.6, 2) * life.mean)
        failures = float(pmxl.expected_repairs(life, tau, kept))
        errors.append(abs(failures / on_grids(life, tau, kept) - 1))
        repairs = simulated_repairs(random, life, tau, kept, RUNS)
        scores.append((failures - repairs.mean()) * math.sqrt(RUNS) / max(repairs.std(), 1e-3))

        failure = 10 ** random.uniform(-0.7, 1.5)
        failure_curve.cache_clear()
        start = time.process_time()
        best = float(pmxl.overhaul_interval(life, pmxl.Economics.from_totals(failure, 1), kept))
        seconds.append(time.process_time() - start)
        at_a_corner = math.isclose(best, life.quantile(0.0), rel_tol=0.005)
        if best < 10 * life.mean and not at_a_corner:
            places.append(interval_error(life, kept, failure, best))

    print("| figure | cases | median | 95% | worst |\n| --- | --- | --- | --- | --- |")
    for name, values in (
        ("failures, relative error", errors),
        ("interval, relative error", places),
        ("failures less simulated, in standard errors", np.abs(scores).tolist()),
        ("milliseconds for an interval", [1000 * each for each in seconds]),
    ):
        figures = " | ".join(f"{each:.2g}" for each in np.quantile(values, [0.5, 0.95, 1]))
        print(f"| {name} | {len(values)} | {figures} |")


if __name__ == "__main__":
    main()
