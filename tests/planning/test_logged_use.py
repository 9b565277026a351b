"""The current interval, the units and the use per day, from logs that are counted by hand."""

import pytest
from pytest import approx
from scipy import optimize, stats

from tests.planning.test_logged import date, fleet, inputs

EVERY_THOUSAND = [960, 980, 1000, 1000, 1020, 1040]
ODD = [100, 170, 290, 480]


@pytest.mark.parametrize(
    ("planned", "failures", "interval"),
    [
        ([*EVERY_THOUSAND, *ODD], [500], 1000),
        ([980, 1000, 1020, *ODD], [500], None),
        ([*EVERY_THOUSAND, 2000], [500], 1000),
        (EVERY_THOUSAND, [1500, 1600], 1000),
        (EVERY_THOUSAND, [1500, 1600, 1700, 1800, *ODD], None),
        ([*EVERY_THOUSAND, 300], [1050, 1100], 1000),
        ([*EVERY_THOUSAND, 300], [1050, 1070, 1100, 1150], None),
        ([*EVERY_THOUSAND, 300], [850, 870, 900, 950, 970], 1000),
        (EVERY_THOUSAND, [1050, 1070, 1100, 1150], 1000),
        ([1000, 1000], [500], 1000),
        ([1000, 1000], [1150], None),
        ([1000], [500] * 18, None),
        ([1000], [500] * 19, 1000),
    ],
    ids=[
        "most planned changes",
        "under half of them",
        "one that was late",
        "a quarter outlive it",
        "two in five outlive it",
        "a few failures just past it",
        "many failures just past it",
        "many failures just before it",
        "every planned change",
        "two at the greatest age",
        "two below the greatest age",
        "one among 19 lives",
        "one among 20 lives",
    ],
)
def test_an_interval_is_an_age_at_which_changes_gather_and_few_outlive(planned, failures, interval):
    rows = [[age, "preventive"] for age in planned] + [[age, "failure"] for age in failures]
    assert inputs([["hours", "status"], *rows])["all"]["current interval"][0] == interval


@pytest.mark.parametrize(
    ("unit", "lives", "gap", "machine", "per_day"),
    [
        ("h", (900, 400, 800), 100, "P-1", 6),
        ("km", (9000, 4000, 8000), 100, "P-1", 60),
        ("h", (9000, 4000, 8000), 100, "P-1", None),
        ("h", (9, 4, 8), 1, "P-1", None),
        ("h", (900, 400, 800), 100, None, None),
    ],
    ids=["hours", "kilometres", "over 24 h a day", "two days", "no machine"],
)
def test_a_dated_list_of_ages_shows_the_use_per_day(unit, lives, gap, machine, per_day):
    rows = [[f"age ({unit})", "date", "status", "asset"]]
    rows += [[age, date(gap * turn), "failure", machine] for turn, age in enumerate(lives)]
    log = rows if machine else [row[:3] for row in rows]
    assert inputs(log)["all"]["use per day"][0] == per_day


def metered(machine, days, per_day):
    return [[machine, "Seal", date(day), per_day * day, "breakdown"] for day in days]


@pytest.mark.parametrize(
    ("days", "units", "per_day"), [(range(0, 1001, 100), 2, 10), ((0, 600, 1000), 3, 8)]
)
def test_a_silent_machine_has_left_unless_it_was_as_silent_before(days, units, per_day):
    log = [["asset", "component", "date", "hour meter (h)", "type"], *metered("Old", days, 4)]
    for machine in ("P-1", "P-2"):
        log += metered(machine, range(0, 1501, 100), 10)
    found = inputs(log)["Seal"]
    assert (found["units"][0], found["use per day"][0]) == (units, approx(per_day))


@pytest.mark.parametrize("jobs", [2, 4])
def test_machines_with_no_job_count_while_chance_can_explain_them(jobs):
    """Twenty machines have had so many jobs each. Counts of jobs are negative binomial."""

    def none(mean):
        return stats.nbinom.pmf(0, 4, 4 / (4 + mean))

    chance = none(optimize.brentq(lambda mean: mean / (1 - none(mean)) - jobs, 0.1, 9))
    most = max(n for n in range(1, 21) if stats.binom.sf(n - 1, 20 + n, chance) > 0.01)
    for without, units in ((most, 20 + most), (most + 1, 20)):
        rows = [[f"C-{n}", "Belt", date(300), "breakdown"] for n in range(without)]
        rows += [
            [f"P-{n}", "Seal", date(90 * turn + n), "breakdown"]
            for n in range(20)
            for turn in range(jobs)
        ]
        assert inputs([["asset", "component", "date", "type"], *rows])["Seal"]["units"][0] == units


def test_the_units_say_what_they_were_counted_from():
    rows = [["asset", "component", "position", "date", "type"]]
    for machine, side in (("P-1", "left"), ("P-1", "right"), ("P-2", "left"), ("P-2", "right")):
        rows += [[machine, "Seal", side, date(day), "breakdown"] for day in (0, 100)]
    units = fleet(rows).inputs()["Seal"][0]
    assert (units.value, units.evidence) == (4, "4 positions on 2 machines in the log")


def test_a_part_that_under_half_of_the_machines_have_needed_is_only_on_those():
    parts = ["Seal", "Seal", "Belt", "Belt", "Belt"]
    rows = [[f"P-{n}", parts[n], date(day), "breakdown"] for n in range(5) for day in (0, 90)]
    assert inputs([["asset", "component", "date", "type"], *rows])["Seal"]["units"][0] == 2


@pytest.mark.parametrize(
    ("planned", "why"), [([], "shows no planned change"), (ODD, "4 planned changes, at no usual")]
)
def test_an_interval_that_is_not_known_says_why(planned, why):
    log = [["hours", "status"], [900, "failure"], *([age, "preventive"] for age in planned)]
    assert why in fleet(log).inputs()["all"][1].evidence
