"""When jobs are done: against enumeration, against cases settled by hand, and by simulation."""

import math

import numpy as np
import pytest
from pytest import approx

from pmxl.policy.packages import best_ladder, block_part, separate_cost
from pmxl.scheduling.backlog import CostCurves
from pmxl.scheduling.ending import best_last_stops
from pmxl.scheduling.recurring import Inspection, Overhauling, Replacement
from pmxl.scheduling.timing import job_times
from tests.support.scheduling import FOUR_PARTS, Part, backlog, follow, stops

SEAL = Part(2.5, 1000, 100, 500)
"""Its best interval is 493."""
CHECK = Inspection(SEAL.life, SEAL.economics, 200, 200, False, 10, 0.9)


def times(jobs, ages, stop_cost=0.0, end=math.inf, **given):
    """Each job's turns, on one machine."""
    found = job_times(backlog(jobs, [ages], end), stops(1, **given), np.array([stop_cost]))
    return [[time for time in turns if time < math.inf] for turns in found.T.round(6).tolist()]


def test_the_reference_case_of_five_stops():
    parts = [Part(3, 1500, 200, 900), Part(2.5, 2500, 500, 1500), Part(2, 4000, 700, 2000)]
    best = [p.scale * (p.preventive / p.failure / (p.shape - 1)) ** (1 / p.shape) for p in parts]
    jobs = [Overhauling(p.life, p.economics, tau) for p, tau in zip(parts, best, strict=True)]
    ages, given = [400, 1500, 0], [900, 2000, 2600, 4000, 5100]
    assert times(jobs, ages, 1500, 6000, times=given) == [[900, 2600, 4000]] * 2 + [[2600]]
    found = best_last_stops(backlog(jobs, [ages], 6000), np.array([given], float), np.array([1500]))
    assert found.loss == approx([17_052.8], abs=0.05)


def test_with_nothing_given_each_job_keeps_its_own_time():
    job = SEAL.replacement()
    assert times([job, job], [100, 900]) == [[approx(job.interval - 100)], [0]]


@pytest.mark.parametrize("age", [0, 150, 300, 420, 600])
def test_a_job_goes_to_the_stop_that_costs_least(age):
    """By quadrature: the failures, the job and the hours of use that each choice leads to."""
    job, given = SEAL.replacement(), [60, 270, 420, 640, 900]
    ages = np.linspace(0, 2000, 200_001)
    survival = np.exp(-((ages / 1000) ** 2.5))
    cost, uptime = 500 - 400 * survival, np.cumsum(survival) * ages[1]
    value = np.interp(np.add(given, age), ages, cost - (cost / uptime).min() * uptime)
    assert times([job], [age], times=given)[0][0] == given[value.argmin()]


def test_services_take_each_turn_of_a_job():
    assert times([SEAL.replacement()], [300], service=250, first=150) == [[150, 650, 1150]]


@pytest.mark.parametrize("stop_cost", [0, 50])
def test_a_cap_comes_before_the_stops(stop_cost):
    capped, given = SEAL.replacement(cap=520), {"times": [100, 330, 2000, 4000]}
    assert times([SEAL.replacement()], [200], stop_cost, **given)[0][0] == 330
    assert times([capped], [200], stop_cost, **given)[0][:2] == [100, 330]
    assert times([capped], [450], stop_cost, **given)[0][0] <= 70
    assert times([capped], [600], stop_cost, **given)[0][0] == 0


def test_an_interval_that_money_did_not_set_is_not_passed():
    kept = Replacement(SEAL.life, SEAL.economics, 300)
    assert times([kept], [0], times=[200, 310, 5000])[0][0] == 200
    assert times([kept], [0], 100)[0][0] == approx(300)
    assert times([kept], [290], times=[200, 310])[0][0] == 200


def test_jobs_are_joined_only_where_that_pays():
    job = SEAL.replacement()
    (one, *_), (other, *_) = times([job, job], [300, 150], stop_cost=0.01)
    assert (one, other) == approx((job.interval - 300, job.interval - 150), abs=25)
    (one, *_), (other, *_) = times([job, job], [300, 150], stop_cost=60)
    assert one == other


def test_no_job_is_listed_where_a_stop_costs_more_than_it_can_save():
    assert times([SEAL.replacement()], [400], stop_cost=5000) == [[]]


@pytest.mark.parametrize("stop_cost", [500, 1500])
def test_a_job_that_cannot_pay_for_a_stop_is_done_at_anothers(stop_cost):
    dear = Part(3, 3000, 8000, 25_000).replacement()
    assert times([SEAL.replacement()], [900], stop_cost) == [[]]
    seal, other = times([SEAL.replacement(), dear], [900, 3000], stop_cost)
    assert seal[0] == other[0]


def test_an_inspection_joins_a_stop_and_is_never_late():
    seal, checks = times([SEAL.replacement(), CHECK], [350, 20], stop_cost=40)
    assert seal[0] in checks
    assert np.all(np.diff([-20, *checks]) <= 200 + 1e-6)
    assert times([CHECK], [20], times=[150, 190, 900]) == [[150, 190, 390]]


@pytest.mark.parametrize("stop_cost", [0, 400])
@pytest.mark.parametrize("end", [math.inf, 500])
@pytest.mark.parametrize("given", [{}, {"service": 600, "first": 140}, {"times": [140, 900]}])
def test_an_overdue_inspection_never_waits(stop_cost, end, given):
    _, checks = times([SEAL.replacement(), CHECK], [100, 260], stop_cost, end, **given)
    assert checks[0] == 0


@pytest.mark.parametrize("given", [{}, {"stop_cost": 20}, {"service": 25, "first": 10}])
def test_no_job_is_planned_too_near_the_end_unless_a_cap_demands_it(given):
    assert times([SEAL.replacement()], [400], end=150, **given) == [[]]
    ((turn,),) = times([SEAL.replacement(cap=500)], [400], end=150, **given)
    assert turn <= 100


def test_the_next_job_allows_for_the_time_left():
    part = Part(2.5, 1000, 1, 5)
    assert times([part.replacement()], [0], end=1200) == [[approx(420, abs=2)]]


def simulated(jobs, machines, months, stop_cost=300):
    curves = CostCurves(jobs)

    def make_list(ages, now):
        return job_times(backlog(curves, ages), stops(machines), np.full(machines, stop_cost))

    return follow(FOUR_PARTS, stop_cost, make_list, machines, months, 365, seed=1)


@pytest.mark.parametrize("stop_cost", [300, 1500])
def test_following_the_list_costs_no_more_than_the_best_ladder(stop_cost):
    costs, _ = simulated([part.replacement() for part in FOUR_PARTS], 200, 72, stop_cost)
    each = costs[12:].mean(axis=0) / 365
    error = each.std() / math.sqrt(each.size)
    ladder = best_ladder([block_part(p.life, p.economics) for p in FOUR_PARTS], stop_cost)
    assert each.mean() < ladder.total + 2 * error
    assert each.mean() < 0.9 * sum(
        separate_cost(p.life, p.economics, stop_cost) for p in FOUR_PARTS
    )


def test_no_part_that_follows_the_list_passes_its_cap():
    caps = [410, 480, 1300, 1500]
    _, oldest = simulated(
        [p.replacement(cap) for p, cap in zip(FOUR_PARTS, caps, strict=True)], 40, 30
    )
    assert np.all(oldest <= np.add(caps, 1e-6))
    assert oldest[0] == approx(caps[0])
