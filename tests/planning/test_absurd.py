"""Each question on an absurd result, on both sides of its threshold."""

import datetime
import re

import pytest
from pytest import approx

from pmxl.functions.planning import read_fleet
from tests.planning.test_logged import date, fleet, notes
from tests.support.logs import table

HEADER = ["asset", "component", "date", "type", "cost", "downtime (h)"]


def orders(lives, planned=(), costs=(4000, 1000), hours=(None, None)):
    """One machine, whose seals fail after so many days. Then come the planned changes."""
    rows, day = [HEADER, ["P-1", "Seal", date(0), "installed", None, None]], 0
    for kind, ages, *bill in zip(
        ("breakdown", "preventive"), (lives, planned), costs, hours, strict=True
    ):
        rows += [["P-1", "Seal", date(day := day + age), kind, *bill] for age in ages]
    return rows


WORN = [90, 110, 100, 120, 80, 105, 95, 100]


@pytest.mark.parametrize(("per_day", "unit"), [("", 1), (12, 12)])
@pytest.mark.parametrize(("days", "is_absurd"), [(60, False), (90, True)])
def test_a_logged_repair_takes_the_use_that_its_downtime_loses(per_day, unit, days, is_absurd):
    """The best interval is about 75 days."""
    costs = f"component|hours per day; |{per_day}" if per_day else None
    told = notes(fleet(orders(WORN, [70], hours=(24 * days, 1)), costs).plan())
    assert (f"than the repair itself ({days * unit:,} " in told) == is_absurd


def test_with_no_dates_a_repair_takes_its_hours():
    log = [["hours (h)", "status", "downtime (h)"], *([age, "failure", 90] for age in WORN)]
    told = notes(fleet(log, "failure cost|preventive cost; 4000|1000").plan())
    assert "than the repair itself (90 h)" in told


@pytest.mark.parametrize(
    ("planned", "failure_cost", "costs", "is_asked"),
    [
        ([30, 60, 85], 900, None, True),
        ([30, 60, 85], 900, "component|failure cost; Seal|900", False),
        ([30, 60, 85], 1001, None, False),
        ([30, 60, 85], 900, "component|longest interval; Seal|100", False),
        ([30, 60, 85], 900, "component|current interval; Seal|run to failure", False),
    ],
)
def test_a_cheap_failure_is_asked_about_only_if_work_would_be_cut(
    planned, failure_cost, costs, is_asked
):
    [part] = fleet(orders(WORN, planned, (failure_cost, 1000)), costs).plan().components
    assert ("cutting the preventive work" in str(part.notes[0])) == is_asked
    assert (part.advice is None) == is_asked


@pytest.mark.parametrize("lives", [[100, 104, 96, 102], [30, 200, 75, 330, 120, 20]])
def test_wear_out_or_five_failures_are_enough_to_start_on(lives):
    [part] = fleet(orders(lives, [50], (90_000, 1000))).plan().components
    assert part.verdict == "start"


@pytest.mark.parametrize("units", [1, 3])
def test_what_is_spent_counts_every_job_on_as_many_units_as_are_planned(units):
    """Four planned jobs and eight repairs in 660 days. Each took 5 h, which is read as a life."""
    log = [["asset", "start", "end", "status"]]
    for turn in range(12):
        start = datetime.datetime(2020, 1, 1) + datetime.timedelta(60 * turn)
        end = start + datetime.timedelta(hours=4 + turn % 5 / 2)
        log.append(["P-1", str(start), str(end), "preventive" if turn < 4 else "failure"])
    costs = f"failure cost|preventive cost|units|current interval; 5000|1000|{units}|run to failure"
    options = [["start column", "start"], ["end column", "end"]]
    [part] = read_fleet(log, table(costs), None, options).plan().components
    spent = re.search(r"come to only ([\d,]+) a year", str(part.notes[0]))[1].replace(",", "")
    assert float(spent) == approx(units * (8 * 5000 + 4 * 1000) * 365.25 / 660, rel=0.01)


def test_a_short_interval_that_is_newer_than_the_log_may_save_more_than_the_log_spent():
    """Changing 30 seals every other day costs 5.5 million a year."""
    costs = "units|hours per day|current interval; 30|10|20"
    [part] = fleet(orders(WORN, [70]), costs).plan().components
    assert part.verdict == "lengthen"
    assert part.saving_per_year.amount == approx(30 * 1000 * 365.25 / 2, rel=0.05)


def test_a_use_per_day_above_the_logs_scales_what_is_spent():
    """The meter ran 10 h a day, so at 20 h a day the jobs would come twice as often."""
    log = [["asset", "component", "date", "hour meter (h)", "type"]]
    for turn in range(11):
        log += [["P-1", "Seal", date(100 * turn), 1000 * turn + turn % 3, "breakdown"]]
    costs = "failure cost|preventive cost|repair|shape|hours per day; 5000|1000|minimal|6|20"
    [part] = read_fleet(log, table(costs), None, [["new at", 0]]).plan().components
    spent = re.search(r"come to only ([\d,]+) a year", str(part.notes[0]))[1].replace(",", "")
    assert float(spent) == approx(2 * 11 * 5000 * 365.25 / 1000, rel=0.01)
