"""PM_PACKAGES, PM_SPARES, PM_TAU_NEXT and PM_BEST_RETURN: reference values, and simulations."""

import math

import numpy as np
import pytest
from pytest import approx

from pmxl import functions as f
from pmxl.cells.economics import read_economics
from pmxl.cells.life import read_life
from pmxl.policy.packages import separate_cost
from pmxl.policy.time_left import TimeLeft
from tests.support.case import ECONOMICS, LIFE, assert_message, totals
from tests.support.scheduling import FOUR_PARTS, simulated_demand

HEADER = ["component", "shape", "scale", "preventive cost", "failure cost"]
PARTS = [HEADER, *([f"Part {n}", *part] for n, part in enumerate(FOUR_PARTS))]
WEIBULL, COSTS = [2.5, 1000], totals(5, 1)
LIVES = [LIFE, [0.7, 900], ["lognormal", 6.8, 0.5], ["modes", 1, 4000, 4, 1200]]
NAMES = ["R1", "R12", "R13", "R2", "R21", "R3", "R31", "B", "C"]


def test_the_reference_ladder():
    header, *rows, total = f.PM_PACKAGES(PARTS, 300, 250)
    assert header == ["component", "interval", "cost per hour"]
    assert [row[1] for row in rows] == [500, 500, 1000, 2000]
    assert total[2] == approx(2.8759, abs=5e-5)
    assert total[2] == approx(300 / 500 + sum(row[2] for row in rows))
    separate = sum(separate_cost(part.life, part.economics, 300) for part in FOUR_PARTS)
    assert separate == approx(3.4124, abs=5e-5)


def test_with_no_base_no_other_base_does_better():
    best = f.PM_PACKAGES(PARTS, 300)[-1][2]
    assert all(best <= f.PM_PACKAGES(PARTS, 300, base)[-1][2] for base in range(200, 400, 7))


def test_a_part_that_does_better_by_failing_stays_out():
    *_, switch, total = f.PM_PACKAGES([*PARTS, ["Switch", 1, 2000, 100, 400]], 300, 250)
    assert switch == ["Switch", "run to failure", approx(0.2)]
    assert total[2] == approx(2.8759 + 0.2, abs=5e-5)
    assert {row[1] for row in f.PM_PACKAGES(PARTS, 1e6)[1:-1]} == {"run to failure"}


def test_a_package_takes_any_life_and_the_papers_economics():
    cells = ["lognormal", 6.8, 0.5]
    table = [["component", "life", "", "", *NAMES], ["Ring", *cells, *ECONOMICS]]
    (_, tau, cost), _ = f.PM_PACKAGES(table, 0, 100)[1:]
    lives = read_life(cells).quantile(np.random.default_rng(1).random((200_000, 6)))
    failures = (lives.cumsum(axis=1) < tau).sum(axis=1).mean()
    failure, job = 4320 + 620 + (95 + 6) * 8, 1 + 620 + (82 + 6) * 7
    assert cost == approx((job + failure * failures) / (tau + 7 + 8 * failures), rel=0.005)


def test_the_reference_stock():
    ages = [0, 100, 250, 400, 500, 550, 580, 590]
    assert f.PM_SPARES(WEIBULL, ages, 600, 900) == [[approx(14.008, abs=5e-4), 16]]


def test_random_failures_need_a_poisson_stock():
    """With a mean of 6, P(N ≤ 9) = 0.916, P(N ≤ 10) = 0.957 and P(N ≤ 12) = 0.991."""
    asked = [1, 1000], [0, 500, 90_000], "run to failure", 2000
    assert f.PM_SPARES(*asked) == [[approx(6, rel=1e-5), 10]]
    assert [f.PM_SPARES(*asked, level)[0][1] for level in (0.9, 0.99)] == [9, 12]


def test_a_part_past_its_interval_is_changed_at_once():
    assert f.PM_SPARES([3, 1e6], [599, 600, 5000, None], 600, 0.5) == [[approx(2), 2]]


@pytest.mark.parametrize("cells", LIVES)
@pytest.mark.parametrize(("parts", "tau"), [(5, 700), (400, 700), (5, math.inf)])
def test_spares_against_simulation(cells, parts, tau):
    random = np.random.default_rng(3)
    ages, runs = random.uniform(0, 900, parts), 60_000 // parts
    jobs = simulated_demand(read_life(cells), ages, tau, 1600, runs, random)
    ((mean, stock),) = f.PM_SPARES(cells, ages.tolist(), min(tau, 1e9), 1600)
    assert mean == approx(jobs.mean(), abs=4 * jobs.std() / math.sqrt(runs))
    margin = 3 * math.sqrt(0.05 / runs)
    assert np.mean(jobs < stock) - margin < 0.95 < np.mean(jobs <= stock) + margin


@pytest.mark.parametrize(
    ("left", "cost", "age"),
    [
        (660, 1.5425, "run to failure"),
        (1200, 3.3269, approx(420, abs=1)),
        (3000, 9.5014, approx(505, abs=1)),
    ],
)
def test_the_reference_values_for_the_time_left(left, cost, age):
    assert f.PM_BEST_RETURN(WEIBULL, COSTS, left) == approx(-cost, abs=1e-4)
    assert f.PM_TAU_NEXT(WEIBULL, COSTS, left) == age


def test_far_from_the_end_the_next_job_is_the_long_runs():
    best = f.PM_TAU_RATE(LIFE, ECONOMICS)
    assert f.PM_TAU_NEXT(LIFE, ECONOMICS, 1e6) == approx(best, rel=0.002)
    long_run = 1e6 * f.PM_RATE(LIFE, ECONOMICS, best)
    assert f.PM_BEST_RETURN(LIFE, ECONOMICS, 1e6) == approx(long_run, rel=0.001)


def test_an_old_part_goes_now_unless_the_end_is_near():
    assert f.PM_TAU_NEXT(WEIBULL, COSTS, 3000, 900) == 900
    assert f.PM_TAU_NEXT(WEIBULL, COSTS, 3000, 90_000) == 90_000
    assert f.PM_TAU_NEXT(WEIBULL, COSTS, 50, 900) == "run to failure"


@pytest.mark.parametrize("cells", LIVES)
@pytest.mark.parametrize(
    "extra",
    [[], [["discount per hour", 2e-4]], [["degraded from", 400], ["degraded cost per hour", 2]]],
)
def test_the_best_policy_is_no_worse_than_the_best_fixed_interval(cells, extra):
    economics = [*map(list, zip(NAMES, ECONOMICS, strict=True)), *extra]
    tau = f.PM_TAU_HORIZON(cells, economics, 2500)
    fixed = f.PM_HORIZON_RETURN(cells, economics, tau, 2500)
    gain = f.PM_BEST_RETURN(cells, economics, 2500) - fixed
    assert -2 < gain < (2 if tau == "run to failure" else 400)


def test_following_the_policy_earns_what_it_promises():
    """The answers for new parts are tabled by the time left, and then followed."""
    life, e, left, age = read_life(LIFE), read_economics(ECONOMICS), 1800, 300
    times = np.linspace(10, left, 90)
    ages = [TimeLeft(life, e, time, nodes=60).next_job(np.zeros(1)).age[0] for time in times]
    random, runs = np.random.default_rng(2), 200_000
    to_go, earned = np.full(runs, float(left)), np.zeros(runs)
    for turn in range(10):
        start = 0 if turn else age
        planned = np.take(ages, times.searchsorted(to_go - 10).clip(max=89))
        planned = planned if turn else f.PM_TAU_NEXT(LIFE, ECONOMICS, left, age) - age
        level = life.log_survival(start) - random.exponential(size=runs)
        lasts = life.age_at_log_survival(level) - start
        run, fails = np.minimum(lasts, planned), lasts < planned
        job = np.where(fails, e.failure_return, e.preventive_return)
        earned += e.R1 * np.clip(to_go, 0, run) + np.where(run < to_go, job, 0)
        to_go -= run + np.where(fails, e.B, e.C)
    assert to_go.max() <= 0
    promised = f.PM_BEST_RETURN(LIFE, ECONOMICS, left, age)
    assert promised == approx(earned.mean(), abs=3 * earned.std() / math.sqrt(runs))


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (f.PM_PACKAGES, (PARTS[1:], 300), ["parts", "headings"]),
        (f.PM_PACKAGES, ([HEADER], 300), ["no rows"]),
        (f.PM_PACKAGES, ([HEADER, ["A", 2, "x", 1, 5]], 300), ["row 2", "scale"]),
        (f.PM_PACKAGES, ([HEADER, ["A", 2, 9, None, 5]], 300), ["row 2", "preventive cost"]),
        (f.PM_PACKAGES, ([HEADER, *PARTS[1:] * 251], 300), ["1,004 rows", "limit"]),
        (f.PM_PACKAGES, (PARTS, -1), ["stop_cost"]),
        (f.PM_SPARES, (WEIBULL, [5, -1], 600, 900), ["ages, row 2"]),
        (f.PM_SPARES, (WEIBULL, [5], 600, 1e9), ["lead time", "limit", "unit"]),
        (f.PM_SPARES, (WEIBULL, [5], 600, 900, 95), ["confidence", "0.95"]),
        (f.PM_TAU_NEXT, (WEIBULL, COSTS, 0), ["time_left"]),
        (f.PM_BEST_RETURN, (WEIBULL, COSTS, 10, -1), ["age"]),
    ],
)
def test_bad_input_says_where_and_what_to_do(function, arguments, words):
    assert_message(function(*arguments), *words)
