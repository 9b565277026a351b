"""Parts that are older than the plan supposes: they wait for a stop, or outlive the log."""

import math

import numpy as np
import pytest
from pytest import approx

from pmxl import functions as f
from pmxl.planning.fleet import Fleet
from pmxl.policy.risk import risk
from pmxl.records.options import Options
from pmxl.reports import work_list as views
from pmxl.reports.work_list_files import work_list_csv
from pmxl.scheduling import schedule
from pmxl.scheduling.recurring import Overhauling
from pmxl.tables.table import Source
from tests.support.case import totals
from tests.support.logs import table
from tests.support.scheduling import FIRST_DAY, Part, fleet, work_orders

BELT, SENSOR = Part(3, 1500, 400, 1200), Part(0.7, 4000, 100, 1200)
LOG = work_orders([BELT, SENSOR], 12, 12_000, seed=4)
TODAY = FIRST_DAY + 1000
ONE_LIFE = {"fit": "weibull2 MLE"}


def scheduled(settings, stops=None):
    made = schedule(fleet(LOG, [BELT, SENSOR], settings, stops).plan())
    return made, next(each for each in made.plan.components if each.name == "Part 0")


def notes(made):
    return " ".join(map(str, made.notes))


def cost_until(end, life, age, interval, waits, runs=4000):
    """The mean cost of one belt. One that `waits` has no planned job before the `end`."""
    random = np.random.default_rng(1)
    cost, fitted, lived = np.zeros(runs), np.full(runs, -age), age
    while (fitted < 20 * interval).any():
        lasts = life.age_at_log_survival(life.log_survival(lived) - random.exponential(size=runs))
        job = np.maximum(fitted + interval, end if waits else 0.0)
        fails, fitted, lived = fitted + lasts < job, np.minimum(fitted + lasts, job), 0.0
        # Jobs fade out of the count, so that it does not matter where the last one falls.
        weight = np.clip(2 - fitted / (10 * interval), 0, 1)
        cost += weight * np.where(fails, BELT.failure, BELT.preventive)
    return cost.mean()


def test_what_waiting_for_a_shutdown_costs_is_what_a_simulation_loses():
    made, belt = scheduled(ONE_LIFE, [["date"], [TODAY + 240]])
    life, ages, wait = belt.fit.life, [part.age for part in belt.due], 240 * 12
    costs = [
        sum(cost_until(wait, life, age, belt.due_interval, waits) for age in ages)
        for waits in (False, True)
    ]
    assert made.waiting.cost == approx(costs[1] - costs[0], rel=0.05)
    assert made.waiting.fail_first == approx(risk(life, ages, wait).sum())
    assert made.waiting.fail_anyway < 3
    assert "12 parts waiting" in notes(made)
    assert "about 12 to fail first" in notes(made)
    assert "saving assumes that each job is done on its own date" in notes(made)


@pytest.mark.parametrize("more", [{}, {"stop cost": 50}])
def test_a_job_that_waits_for_a_service_shows_its_risk_until_then(more):
    made, belt = scheduled(ONE_LIFE | {"service interval": 700} | more)
    jobs = [job for job in made.jobs if job.component == belt.name and job.age is not None]
    assert any(job.waits for job in jobs)
    assert made.waiting.cost > 0
    for job in jobs:
        assert job.waits == (job.reason in ("put off", "overdue but waits"))
        assert job.risk == approx(
            risk(belt.fit.life, job.age, job.time_to_go if job.waits else 360)
        )
    assert "the risk is until it is done" in views.work_list_view(made).caption


def test_an_overhaul_that_waits_costs_its_extra_repairs():
    """With minimal repair, (t / scale) ^ shape failures are expected by the time t."""
    job = Overhauling(BELT.life, BELT.economics, 750)
    ages, delays = np.array([750.0, 900.0]), np.array([750.0, 2100.0])
    repairs, per_hour = np.array([1 - 0.5**3, 2**3 - 0.6**3]), (1200 * 0.5**3 + 400) / 750
    assert job.cost_of_waiting(ages, delays) == approx(1200 * repairs - per_hour * delays)


def test_an_old_part_gets_a_job_where_a_new_one_would_run_to_the_horizon():
    made, belt = scheduled(ONE_LIFE | {"horizon": 900})
    assert belt.due_interval == math.inf
    life, costs = list(belt.fit.life.parameters), totals(BELT.failure, BELT.preventive)
    best = {part.equipment: f.PM_TAU_NEXT(life, costs, 900, part.age) for part in belt.due}
    wanted = {name: age for name, age in best.items() if isinstance(age, float) and age < math.inf}
    assert 0 < len(wanted) < 12
    assert {job.component for job in made.jobs} == {belt.name}
    assert {job.machine: job.age + job.time_to_go for job in made.jobs} == approx(wanted, rel=0.02)
    assert "run to failure for Part 0, which is for a new part" in notes(made)
    assert b"inf" not in work_list_csv(made)


def test_risk_and_rank_do_not_fall_as_parts_are_carried_past_the_log():
    log = work_orders([BELT], 8, 6000, seed=2, interval=1200)
    lists = [
        schedule(fleet(log, [BELT], today=FIRST_DAY + 500 + days).plan())
        for days in (100, 150, 300, 1000, 5000)
    ]
    life, risks = lists[0].plan.components[0].life, []
    assert risk(life, 60_000, 360) < risk(life, 2400, 360), "the life must show the fault"
    for made in lists:
        risks.append([job.risk for job in sorted(made.jobs, key=lambda job: job.machine)])
        ages = [job.age for job in sorted(made.jobs, key=lambda job: job.rank)]
        assert ages == sorted(ages, reverse=True)
    assert np.diff(risks, axis=0).min() > -1e-4
    ending = fleet(log, [BELT], {"horizon": 900}, today=FIRST_DAY + 5500).plan()
    assert [job.time_to_go for job in schedule(ending).jobs] == [0] * 8


def test_no_message_calls_a_component_all():
    log = Source("log", table("hours|status; 820|F; 950|F; 1080|F; 900|F; 1010|F"))
    costs = Source("costs", [["failure cost", "preventive cost", "lead time"], [900, 100, 1e7]])
    said = notes(schedule(Fleet(log, costs, None, Options()).plan()))
    assert "no jobs for this component" in said
    assert "stock of this component" in said


@pytest.mark.parametrize("cap", [("longest interval", 800), ("highest risk", 0.05)])
@pytest.mark.parametrize("current", [None, 2000])
def test_the_due_list_and_the_work_list_agree_on_the_cap_of_a_part_with_no_costs(cap, current):
    costs = Source(
        "costs", [["component", "current interval", cap[0]], ["Part 0", current, cap[1]]]
    )
    made = schedule(Fleet(Source("log", LOG), costs, None, Options()).plan())
    due = {part.interval for part in made.plan.due if part.component == "Part 0"}
    assert due == {job.interval for job in made.jobs if job.component == "Part 0"}
    assert max(due) <= 800
