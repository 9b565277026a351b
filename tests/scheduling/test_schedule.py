"""A plan's schedule, from work orders to the tables and files that a planner sees."""

import csv
import datetime
import io
import math
import re

import numpy as np
import openpyxl
import pytest
from pytest import approx

from pmxl import functions as f
from pmxl.errors import InputError
from pmxl.planning.fleet import Fleet
from pmxl.records.options import Options, parse_options
from pmxl.reports import work_list as views
from pmxl.reports.units import date_of
from pmxl.reports.work_list_files import work_list_csv, work_list_xlsx
from pmxl.scheduling import schedule
from pmxl.scheduling.forecast import month_starts
from pmxl.tables.table import Source
from tests.support.case import totals
from tests.support.logs import table
from tests.support.scheduling import FIRST_DAY, Part, fleet, simulated_demand, work_orders

ORDERS = table("""asset|component|date|meter (h)|type
    P-1|Seal|2025-01-01|0|Installed;    P-1|Seal|2025-03-24|820|Breakdown
    P-1|Seal|2025-07-10|1900|Breakdown; P-1||2025-10-28|3000|Reading
    P-2|Seal|2025-01-01|0|Installed;    P-2|Seal|2025-04-06|950|Breakdown
    P-2|Seal|2025-08-19|2300|Breakdown; P-2||2025-09-08|2500|Reading""")
PARTS = [Part(3, 1500, 100, 1200), Part(2.5, 3000, 300, 3000), Part(1, 4000, 500, 600)]
LOG = work_orders(PARTS, 12, 12_000, seed=4)
TODAY = FIRST_DAY + 1000


def seals(log=ORDERS, stops=None, today=None, **settings):
    settings = {"longest_interval": 800, "fit": "weibull2 MLE"} | settings
    header = ["failure cost", "preventive cost", *(name.replace("_", " ") for name in settings)]
    costs = Source("costs", [header, [500, 400, *settings.values()]])
    stops = stops and Source("stops", table(stops))
    return schedule(
        Fleet(
            Source("log", log), costs, None, parse_options(today=today, guess=True), None, stops
        ).plan()
    )


def scheduled(settings=None, stops=None, **options):
    return schedule(fleet(LOG, PARTS, settings, stops, **options).plan())


def dates(made):
    return [(job.machine, str(date_of(job.day))) for job in made.jobs if job.age is not None]


def notes(made):
    return " ".join(map(str, made.notes))


def test_each_job_by_hand():
    late, early = seals().jobs
    assert (late.machine, late.age, late.meter, late.time_to_go) == ("P-1", 1100, 3000, 0)
    assert (late.reason, late.rank, early.rank) == ("past its cap", 1, None)
    # P-2 was last read 50 days before the log ends, and runs 10 h a day.
    assert (early.age, early.time_to_go, early.meter) == approx((700, 100, 3100))
    assert dates(seals()) == [("P-1", "2025-10-28"), ("P-2", "2025-11-07")]
    assert (str(date_of(early.last_day)), early.last_meter, early.cost) == ("2025-08-19", 2300, 400)
    hours = [820, 1080, 950, 1350, 1100, 200]
    life = f.PM_FIT(hours, [*"FFFFRR"], "weibull2 MLE")
    assert early.risk == approx(f.PM_RISK(life, 700, 300))
    assert early.risk_before == approx(f.PM_RISK(life, 700, 100))


def test_today_carries_ages_and_meters_forward():
    made = seals(today="2025-12-27")
    assert [(job.age, job.meter) for job in made.jobs] == [(1700, 3600), (1300, 3600)]
    assert {day for _, day in dates(made)} == {"2025-12-27"}
    assert "60 days before today" in notes(made)


def test_a_today_before_the_logs_end_is_not_used_in_silence():
    made = seals(today="2025-06-01")
    assert made.jobs == seals().jobs
    assert "runs from 2025-10-28" in notes(made)


def test_typed_hours_per_day_outrank_the_meters_pace():
    assert dates(seals(hours_per_day=5))[1] == ("P-2", "2026-01-06")


def test_overdue_jobs_are_ranked_by_cost_and_nothing_is_in_the_past():
    made = scheduled()
    overdue = sorted((job for job in made.jobs if job.is_overdue), key=lambda job: job.rank)
    costs = [job.cost_of_delay for job in overdue]
    assert len(costs) > 5
    assert costs == sorted(costs, reverse=True)
    assert made.jobs[0] == overdue[0]
    assert min(job.day for job in made.jobs) == TODAY
    machines = [job.machine for job in made.jobs]
    assert machines == sorted(machines, key=machines.index)
    assert sorted(job.component for job in made.jobs) == ["Part 0"] * 12 + ["Part 1"] * 12
    assert (made.packages, made.notes, made.stock("Part 0")) == ([], [], None)


def test_the_cost_to_put_off_is_what_a_simulation_loses():
    """Against changing it now, a part that is left gives hours of use and risks a failure."""
    made = scheduled({"fit": "weibull2 MLE"})
    job = made.jobs[0]
    plan = next(each for each in made.plan.components if each.name == job.component)
    life, part = plan.fit.life, PARTS[int(job.component[-1])]
    level = life.log_survival(job.age) - np.random.default_rng(1).exponential(size=400_000)
    lasts = life.age_at_log_survival(level) - job.age
    per_hour = plan.advised.cost_per_hour / plan.units
    extra = (part.failure - part.preventive) * (lasts < 360) - per_hour * np.minimum(lasts, 360)
    assert job.cost_of_delay == approx(extra.mean(), rel=0.01)


def test_a_machine_that_has_long_been_silent_is_flagged_and_not_scheduled():
    log = [row for row in LOG if row[0] != "M0003" or row[2] < FIRST_DAY + 400]
    log.append(["M0003", None, FIRST_DAY + 400, 4800, "Reading"])
    made = schedule(fleet(log, PARTS).plan())
    assert made.silent == [("M0003", FIRST_DAY + 400, 600)]
    assert len({job.machine for job in made.jobs} - {"M0003"}) == 11 == len(made.jobs) / 2
    assert not scheduled(today=TODAY + 2000).silent


def test_a_stop_cost_makes_fewer_stops_and_a_ladder():
    def stops(made):
        return len({(job.machine, job.day) for job in made.jobs if job.age is not None})

    made = scheduled({"stop cost": 400, "service interval": 250})
    assert stops(made) < stops(scheduled())
    assert {job.meter % 250 for job in made.jobs} == {0}
    assert {row.interval for row in made.packages} <= {250, 500, 1000, 2000}
    assert made.package_interval("Part 0") == made.packages[0].interval
    assert "less than changing each part" in views.packages_view(made).caption


def test_stops_are_for_every_machine_or_for_one():
    made = seals(
        stops="date|unit; 2025-11-01|; 2025-11-05|p-2; 2026-03-01|; 2025-01-01|; 2026-01-01|P9"
    )
    assert dates(made) == [("P-1", "2025-10-28"), ("P-2", "2025-11-05")]
    assert '"P9"' in notes(made)
    assert "Left out 1 stop before today (row 5" in notes(made)


@pytest.mark.parametrize(
    ("stops", "words"),
    [
        ("job|what; 2026-01-01|x", "heading date"),
        ("date; 2026-01-01; soon|", "row 3, date: .* not a date"),
        (
            "date|equipment; 2026-01-01|P-1; |P-2; 2026-01-02|P-1",
            "row 3, date: the stop has no date",
        ),
        ("date; 03/04/2026", "ambiguous.*Write the dates of the stops as"),
    ],
)
def test_a_bad_table_of_stops_says_what_to_mend(stops, words):
    with pytest.raises(InputError, match=words):
        seals(stops=stops)


def test_inspections_are_listed_and_counted():
    made = scheduled({"warning time": 400, "inspection cost": 5, "lead time": 500})
    inspected = {
        c.name: c.inspection_interval for c in made.plan.components if c.inspection_interval
    }
    jobs = [job for job in made.jobs if job.task == "inspect"]
    assert len(jobs) == 12 * len(inspected) > 0
    assert all(job.time_to_go <= inspected[job.component] and job.cost == 5 for job in jobs)
    a_year = sum(12 * 12 * 365 / interval for interval in inspected.values())
    assert sum(month.inspections for month in made.months) == approx(a_year, rel=0.1)


def test_with_a_horizon_each_next_job_is_the_one_for_the_time_left():
    made = scheduled({"horizon": 2000, "fit": "weibull2 MLE"})
    plan = next(each for each in made.plan.components if each.name == "Part 0")
    listed = {job.machine: job for job in made.jobs if job.component == plan.name}
    life, costs = list(plan.fit.life.parameters), totals(1200, 100)
    assert len(listed) == 12
    for part in plan.due:
        best = f.PM_TAU_NEXT(life, costs, 2000, part.age)
        assert part.age + listed[part.equipment].time_to_go == approx(best, rel=0.02)


def test_a_part_with_no_costs_is_listed_at_its_current_interval():
    costs = Source("costs", [["current interval", "stop cost"], [900, 100]])
    made = schedule(Fleet(Source("log", ORDERS), costs, None, Options()).plan())
    assert dates(made) == [("P-1", "2025-10-28"), ("P-2", "2025-11-17")]
    assert {(job.cost, job.cost_of_delay) for job in made.jobs} == {(None, None)}


def test_a_cap_holds_for_a_part_with_no_costs():
    costs = Source("costs", [["current interval", "longest interval"], [900, 800]])
    made = schedule(Fleet(Source("log", ORDERS), costs, None, Options()).plan())
    assert dates(made) == dates(seals())


def test_the_months_and_the_stock_against_simulation():
    made = scheduled({"fit": "weibull2 MLE", "lead time": 1500})
    random, ends = np.random.default_rng(6), [12 * day for day in month_starts(TODAY)]
    by_end = np.zeros(3)
    for row in made.spares:
        plan = next(each for each in made.plan.components if each.name == row.component)
        state = plan.fit.life, [part.age for part in plan.due], plan.due_interval
        jobs = simulated_demand(*state, 1500, 5000, random)
        assert row.jobs_in_lead_time == approx(jobs.mean(), rel=0.01)
        assert np.mean(jobs < row.stock) - 0.01 < 0.95 < np.mean(jobs <= row.stock) + 0.01
        by_end += [simulated_demand(*state, ends[n], 2000, random).mean() for n in (1, 6, 12)]
    so_far = np.cumsum([month.planned_jobs + month.failures for month in made.months])
    assert so_far[[0, 5, 11]] == approx(by_end, rel=0.02)
    assert so_far[-1] == approx(sum(row.jobs_in_a_year for row in made.spares))
    failures = sum(each.failures_per_year for each in made.plan.components)
    assert sum(month.failures for month in made.months) == approx(failures, rel=0.1)


def test_a_stock_from_few_failures_allows_for_the_doubt():
    settings = {"longest_interval": None, "lead_time": 6000, "units": 40}
    assert seals(fit="auto", **settings).stock("Seal") > seals(**settings).stock("Seal")


def test_a_lead_time_past_the_limit_gives_a_note_and_no_stock():
    made = seals(lead_time=1e7)
    assert made.stock("Seal") is None
    assert "over the limit of 200" in notes(made)


def test_months_keep_todays_day_where_they_can():
    starts = [date_of(45_688 + day) for day in month_starts(45_688)]
    assert list(map(str, starts[:3])) == ["2025-01-31", "2025-02-28", "2025-03-31"]
    assert str(starts[12]) == "2026-01-31"


def test_a_log_of_dates_is_scheduled_in_days():
    made = seals([row[:3] + row[4:] for row in ORDERS], longest_interval=80)
    assert (made.plan.unit, dates(made)) == ("days", dates(seals()))
    assert [(job.age, job.meter) for job in made.jobs] == [(110, None), (70, None)]


def test_services_are_counted_from_the_last_one_in_the_log():
    log = [*ORDERS, ["P-2", "", "2025-09-01", "2430", "Service"]]
    job = next(job for job in seals(log, service_interval=200).jobs if job.machine == "P-2")
    assert job.meter == approx(3030)


def test_a_list_of_ages_with_no_dates_is_listed_by_the_time_to_go():
    made = seals(table("hours|status; 820|F; 950|F; 1080|F; 300|running; 900|running"))
    assert [(job.time_to_go, job.day) for job in made.jobs] == [(0, None), (500, None)]
    assert made.months == []
    assert "each part's last record" in views.work_list_view(made).caption


def test_the_files_hold_one_job_a_row_and_keep_text_as_text():
    made = seals([[cell.replace("P-1", "=1+1") for cell in row] for row in ORDERS])
    rows = list(csv.DictReader(io.StringIO(work_list_csv(made).decode("utf-8-sig"))))
    assert [(row["machine"], row["date"], row["at meter"]) for row in rows] == [
        ("'=1+1", "2025-10-28", "3000"),
        ("P-2", "2025-11-07", "3100"),
    ]
    header, first, _ = openpyxl.load_workbook(io.BytesIO(work_list_xlsx(made))).active
    assert [cell.value for cell in header] == list(rows[0])
    assert (first[0].value, first[0].data_type) == ("=1+1", "s")
    assert first[2].value == datetime.datetime(2025, 10, 28)


@pytest.mark.parametrize(
    "settings",
    [
        {"stop cost": 300, "horizon": 2500, "highest risk": 0.1},
        {"repair": "minimal", "stop cost": 300, "lead time": 500, "longest interval": 2500},
        {"repair": 0.5, "service interval": 500},
        {"repair": 0, "horizon": 3000, "criterion": "rate"},
        {"discount rate": 0.1, "stop cost": 50, "round to": 250, "lead time": 900},
        {"warning time": 300, "inspection cost": 5, "longest interval": 2000, "stop cost": 80},
    ],
)
def test_any_settings_give_a_list_that_can_be_issued(settings):
    made = scheduled(settings, [["date"], *([TODAY + 45 * n] for n in range(1, 6))])
    caps = {each.name: each.longest for each in made.plan.components}
    assert made.jobs
    for job in made.jobs:
        assert job.day >= TODAY
        assert job.meter == approx(12_000 + job.time_to_go)
        if job.age is not None and job.task != "inspect" and job.time_to_go:
            assert job.age + job.time_to_go <= caps[job.component] * (1 + 1e-6)
    for view in (views.work_list_view, views.packages_view, views.spares_view, views.months_view):
        assert not re.search(r"\bnan\b", f"{view(made).texts()} {view(made).caption} {notes(made)}")
    assert all(math.isfinite(figure) for month in made.months for figure in month)
