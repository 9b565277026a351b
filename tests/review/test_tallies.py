"""Failures, cost and downtime by machine and by part, and who is called a bad actor."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from pmxl.functions import PM_REVIEW
from pmxl.review.counts import Dispersion, chance_of_so_many, count_range, shrunk_rates
from tests.support.fleets import HEADER, fleet_orders, order, reviewed
from tests.support.logs import ORING

COSTED = [
    [*HEADER, "cost", "downtime (h)"],
    order(0, "A", "Seal", "failure", 100, 2),
    order(40, "B", "Belt", "preventive", 50, 1),
    order(100, "A", "Seal", "failure", 300, 4),
    order(200, "B", "Belt", "failure", 1000, 3),
    order(364, "A", "Belt", "failure", 200, None),
]


def by_name(tallies):
    return {each.name: each for each in tallies}


def test_the_tallies_are_those_of_a_count_by_hand():
    found = reviewed(COSTED)
    figures = [(m.name, m.failures, m.cost, m.downtime, m.mttr, m.mtbf) for m in found.machines]
    assert figures == [("B", 1, 1000, 3, 3, 365), ("A", 3, 600, 6, 3, approx(365 / 3))]
    assert [(p.name, p.failures, p.cost) for p in found.components] == [
        ("Belt", 2, 1200),
        ("Seal", 2, 400),
    ]
    assert (found.fleet.mtbf, found.planned_share, found.unit) == (2 * 365 / 4, 1 / 5, "days")


def test_a_downtime_cost_is_added_and_may_change_the_order():
    found = reviewed(COSTED, downtime_cost=1000)
    assert [(m.name, m.cost) for m in found.machines] == [("A", 6600), ("B", 4000)]


def test_a_machine_that_joined_late_is_judged_by_its_own_time():
    old = [order(day, name) for name in "ABCD" for day in range(0, 1000, 50)]
    found = by_name(
        reviewed([HEADER, *old, *(order(d, "New") for d in range(700, 1000, 50))]).machines
    )
    assert found["New"].mtbf == approx(found["A"].mtbf, rel=0.1)


def test_a_machine_that_seldom_fails_was_still_watched_throughout():
    busy = [order(day, "A") for day in range(0, 1001, 50)]
    found = by_name(reviewed([HEADER, *busy, order(480, "B"), order(520, "B")]).machines)
    assert found["B"].watched == 1001


def test_a_mistyped_year_does_not_stretch_the_watch():
    rows = fleet_orders(np.random.default_rng(1), [5] * 20)
    slipped = reviewed([*rows, order(-9000, "M00")])
    assert slipped.period == reviewed(rows).period


def test_a_few_orders_from_before_the_log_was_kept_are_no_trend():
    rows = fleet_orders(np.random.default_rng(1), [15] * 20, years=1)
    found = reviewed([*rows, *(order(-70 * n, f"M{n:02}") for n in range(1, 11))])
    assert (found.strays, found.trend.direction) == (10, "")
    assert found.fleet.mtbf == approx(365.25 / 15, rel=0.15)


def test_a_machine_that_runs_three_times_as_much_is_no_bad_actor():
    def rows(name, pace, gap):
        return [order(d, name, "Seal", "failure", 1000 + pace * d) for d in range(0, 1200, gap)]

    log = [*rows("Busy", 21, 20), *(row for name in "ABCDE" for row in rows(name, 7, 60))]
    assert not reviewed([[*HEADER, "hour meter"], *log]).bad_actors
    assert [m.name for m in reviewed([HEADER, *(row[:4] for row in log)]).bad_actors] == ["Busy"]


@pytest.mark.parametrize("burst", [1, 3])
def test_chance_alone_seldom_makes_a_bad_actor(burst):
    fleets = (fleet_orders(np.random.default_rng(n), [5] * 20, burst=burst) for n in range(20))
    assert sum(bool(reviewed(rows).bad_actors) for rows in fleets) <= 2


def test_a_machine_that_fails_three_times_as_often_is_named():
    fleets = (fleet_orders(np.random.default_rng(n), [15] + [5] * 19) for n in range(20))
    assert sum([m.name for m in reviewed(rows).bad_actors] == ["M00"] for rows in fleets) >= 17


def test_shrunk_rates_are_nearer_the_truth_than_raw_ones():
    random = np.random.default_rng(2)
    true, years = random.gamma(4, 1, 500), random.uniform(0.1, 3, 500)
    counts = random.poisson(true * years)
    best = (4 + counts) / (1 + years)  # the posterior mean, given the true prior
    assert shrunk_rates(counts.astype(float), years, 1.0) == approx(best, rel=0.12)


@pytest.mark.parametrize(
    ("count", "total", "share"), [(30, 300, 0.06), (9, 12, 0.4), (60, 100, 0.5)]
)
def test_the_chance_of_a_count_is_near_the_binomial(count, total, share):
    exact = stats.binom.sf(count - 1, total, share)
    assert chance_of_so_many(count, total, share, Dispersion(1, 1e6)) == approx(exact, rel=0.2)


@pytest.mark.parametrize(("mean", "ratio"), [(20, 1), (150, 1), (60, 4)])
def test_a_range_holds_nine_counts_in_ten(mean, ratio):
    law = stats.poisson(mean) if ratio == 1 else stats.nbinom(mean / (ratio - 1), 1 / ratio)
    low, high = count_range(mean, Dispersion(ratio, 1e6))
    assert law.cdf(high) - law.cdf(low - 1) == approx(0.9, abs=0.025)


def test_a_list_of_lives_gives_its_mtbf():
    header, row = PM_REVIEW(ORING)
    found = dict(zip(header, row, strict=True))
    failures = sum(status == "F" for _, status in ORING[1:])
    assert found["failures"] == failures
    assert found["MTBF"] == approx(sum(hours for hours, _ in ORING[1:]) / failures)


def test_the_formula_gives_either_table_and_the_findings():
    assert [row[:3] for row in PM_REVIEW(COSTED)] == [
        ["machine", "failures", "cost"],
        ["B", 1, 1000],
        ["A", 3, 600],
    ]
    assert PM_REVIEW(COSTED, "Parts", None, [["downtime cost", 1000]])[1][:3] == ["Seal", 2, 6400]
    assert PM_REVIEW(COSTED, "findings")[0] == ["topic", "finding", "next step"]
    assert PM_REVIEW(COSTED, "month").startswith('#PM! by: "month" is not known')
    assert PM_REVIEW(ORING, "machine").startswith("#PM! log: it names no machine")
