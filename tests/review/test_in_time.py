"""Trends, repeat work, routine services and the back-test."""

import numpy as np
import pytest
from pytest import approx

from pmxl.records.history import Place
from pmxl.records.jobs import Action, Job
from pmxl.review.after_jobs import repeat_work, since_service
from pmxl.review.counts import Dispersion
from pmxl.review.job_columns import JobColumns
from pmxl.review.watch import Watch
from tests.support.fleets import HEADER, fleet_orders, order, reviewed, wearing_orders


def job(day, component="Seal", action=Action.RENEWAL, is_planned=False):
    return Job(Place(equipment="A"), component, action, is_planned, day, None, None, None, (1,))


def watch(jobs, days):
    return [Watch("A", 0, days, np.sort([each.day for each in jobs if not each.is_planned]))]


def repeats_in(jobs, days):
    return repeat_work(JobColumns(jobs), np.arange(len(jobs)), watch(jobs, days))


@pytest.mark.parametrize(("growth", "direction"), [(0.6, "getting worse"), (0, "")])
def test_the_fleets_trend(growth, direction):
    rows = fleet_orders(np.random.default_rng(3), [5] * 20, growth=growth)
    assert reviewed(rows).trend.direction == direction


def test_a_fleet_that_grows_is_not_getting_worse():
    joining = [order(d, f"M{n}") for n in range(20) for d in range(40 * n, 1100, 30 + n % 3)]
    trend = reviewed([HEADER, *joining]).trend
    assert (trend.direction, trend.ratio) == ("", approx(1, abs=0.1))


def test_one_machine_that_is_getting_worse_is_named():
    rows = fleet_orders(np.random.default_rng(4), [5] * 20)
    rows += [order(1090 * (n / 30) ** 0.25, "Worn", f"Part {n % 9}") for n in range(1, 31)]
    rows += [order(day, "Worn", "Seal", "preventive") for day in range(0, 400, 50)]
    assert [(m.name, m.trend) for m in reviewed(rows).machines if m.trend] == [
        ("Worn", "getting worse")
    ]


def test_repeats_are_failures_soon_after_a_job_on_the_same_part():
    jobs = [job(0, is_planned=True), job(30), job(61), job(70, "Belt")]
    jobs += [job(200, action=Action.INSPECTION, is_planned=True), job(205)]
    assert [each.day for each in repeats_in(jobs, 300).repeats] == [30]


def test_failures_at_random_repeat_as_often_as_chance_says():
    jobs = [job(day) for day in np.random.default_rng(5).uniform(0, 100_000, 1000)]
    work = repeats_in(jobs, 100_000)
    assert work.by_chance == approx(1000 * (1 - np.exp(-0.3)), rel=0.05)
    assert not work.is_beyond_chance
    jobs += [job(each.day + 7) for each in jobs[:200]]
    assert repeats_in(jobs, 100_000).is_beyond_chance


@pytest.mark.parametrize(("power", "rises"), [(1, False), (0.5, True)])
def test_failures_since_a_service(power, rises):
    """With the rate in proportion to the time since, a quarter fall in the first half."""
    services = [job(100.0 * n + 1, "", Action.SERVICE, True) for n in range(401)]
    shares = np.random.default_rng(6).random(400) ** power
    jobs = [*services, *(job(100 * (n + share) + 1) for n, share in enumerate(shares))]
    by_machine = {"A": np.arange(len(jobs))}
    found = since_service(JobColumns(jobs), by_machine, watch(jobs, 40_002), Dispersion(1, 100))
    assert found.early / (found.early + found.late) == approx(0.25 if rises else 0.5, abs=0.06)
    assert (found.is_beyond_chance, found.usual_gap) == (rises, 100)


def test_the_backtest_forecasts_from_the_earlier_records_alone():
    steady = [order(day, name) for name in "ABCD" for day in range(0, 1200, 40)]
    extra = [order(day, name, "Belt") for name in "ABCD" for day in range(910, 1150, 20)]
    calm, rough = (reviewed([HEADER, *rows]).backtest for rows in (steady, steady + extra))
    assert calm.predicted == rough.predicted == approx(30, rel=0.05)
    assert (calm.observed, calm.holds, rough.observed, rough.holds) == (32, True, 80, False)


def test_bursts_widen_the_range():
    fleets = (fleet_orders(np.random.default_rng(7), [5] * 40, burst=b) for b in (1, 3))
    plain, bursty = (reviewed(rows).backtest for rows in fleets)
    assert bursty.high - bursty.low > 1.6 * (plain.high - plain.low)


def test_the_ranges_hold_about_nine_times_in_ten():
    reviews = [reviewed(wearing_orders(np.random.default_rng(n), machines=12)) for n in range(40)]
    assert 31 <= sum(each.backtest.holds for each in reviews) <= 39
    assert 31 <= sum(each.part_backtests["Seal"].holds for each in reviews) <= 39


def test_a_log_too_short_to_test_has_no_backtest():
    found = reviewed([HEADER, *(order(day, "A") for day in range(0, 500, 60))])
    assert (found.backtest, found.part_backtests) == (None, {})


def test_the_hidden_time_ends_where_the_machines_records_do():
    """Here a failure is booked only at the next service, so each machine's last weeks are empty."""
    rows = []
    for number in range(10):
        services = range(9 * number, 1200, 90)
        rows += [order(day, f"M{number}", "Belt", "preventive") for day in services]
        rows += [order(day, f"M{number}") for day in range(5, services[-1], 20)]
    test = reviewed([HEADER, *rows]).backtest
    assert test.observed == approx(10 * (test.end - test.cut) / 20, abs=10)
    assert test.predicted == approx(test.observed, rel=0.05)
