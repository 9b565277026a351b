"""The due list, by hand and against a fleet that is simulated on past the end of its log."""

import csv
import math

import numpy as np
import pytest
from pytest import approx

from pmxl import Weibull
from pmxl import functions as f
from tests.support.advice import even_log
from tests.support.case import assert_message
from tests.support.logs import Run, planned, table
from tests.support.plans import fleet_of, plan_of

ORDERS = table("""asset|component|date|meter|type
    P-1|Seal|2025-01-01|0|Installed;    P-1|Seal|2025-03-24|820|Breakdown
    P-1|Seal|2025-07-10|1900|Breakdown; P-1||2025-10-28|3000|Reading
    P-2|Seal|2025-01-01|0|Installed;    P-2|Seal|2025-04-06|950|Breakdown
    P-2|Seal|2025-08-19|2300|Breakdown; P-2||2025-09-08|2500|Reading""")
COSTS = "failure cost|preventive cost|fit|longest interval|look ahead|hours per day; "
ROW = "5|1|weibull2 MLE|500|100|10"


def due(log, costs):
    header, *rows = f.PM_DUE(log, table(costs))
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_each_running_part_by_hand():
    late, early = due(ORDERS, COSTS + ROW)
    keys = ("equipment", "age", "left", "due meter", "due date")
    assert [late[key] for key in keys] == ["P-1", 1100, -600, 2400, "2025-08-29"]
    assert [early[key] for key in keys] == ["P-2", 200, 300, 2800, "2025-10-08"]
    hours = [820, 1080, 950, 1350, 1100, 200]
    _, shape, scale, _ = f.PM_FIT(hours, [*"FFFFRR"], "weibull2 MLE")[0]
    assert late["risk"] == approx(1 - math.exp((1100 / scale) ** shape - (1200 / scale) ** shape))


def test_without_hours_per_day_a_meter_keeps_its_own_pace():
    assert due(ORDERS, COSTS + ROW.removesuffix("10")) == due(ORDERS, COSTS + ROW)


def test_typed_hours_per_day_outrank_a_meters_own_pace():
    """At 5 h a day, the 300 h that are left take 60 days. The meter ran 10 h a day."""
    assert due(ORDERS, COSTS + ROW.removesuffix("10") + "5")[1]["due date"] == "2025-11-07"


def test_the_risk_looks_30_days_ahead_unless_told_otherwise():
    rows = due(ORDERS, COSTS + "5|1|weibull2 MLE|500||8")
    assert {row["look ahead"] for row in rows} == {240}


def test_a_part_with_a_first_step_to_try_falls_due_at_that_step():
    """The advice is to stop replacing, but no part in the log has lived past 1,000 h."""
    log = [["hours", "status"], *([age, "F"] for age in (30, 150, 400, 700))]
    log += [[1000, "preventive"]] * 30 + [[900, "running"]]
    costs = "failure cost|preventive cost|current interval; 2|1|1000"
    assert planned(log, costs)["all"]["interval"] == "run to failure"
    (row,) = due(log, costs)
    assert (row["interval"], row["left"]) == (1250, 350)


def test_a_part_that_runs_to_failure_has_a_risk_but_is_never_due():
    rows = due(ORDERS, COSTS + "1|5|weibull2 MLE||100|10")
    assert {(row["left"], row["due meter"], row["due date"]) for row in rows} == {("", "", "")}
    assert rows[0]["risk"] > rows[1]["risk"] > 0


def test_a_log_with_no_present_ages_says_what_to_add():
    log = table("hours|status; 820|F; 1080|F; 950|F")
    assert_message(f.PM_DUE(log, table(COSTS + ROW)), "latest reading", "running")


def test_the_json_and_the_csv_hold_the_same_list(capsys, tmp_path):
    log = [[cell.replace("P-1", "=1+1") for cell in row] for row in ORDERS]
    for name, rows in (("log", log), ("costs", table(COSTS + ROW))):
        with (tmp_path / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    files = tmp_path / "log.csv", "--costs", tmp_path / "costs.csv", "-o", tmp_path / "due.csv"
    listed = Run(capsys, *files, "--json").plan["Seal"]["due"]
    with (tmp_path / "due.csv").open(encoding="utf-8-sig") as file:
        written = list(csv.DictReader(file))
    assert [part["equipment"] for part in listed] == ["=1+1", "P-2"]
    assert [row["equipment"] for row in written] == ["'=1+1", "P-2"]
    for part, row in zip(listed, written, strict=True):
        assert part["due_date"] == row["due date"]
        assert (part["left"], part["risk"]) == approx((float(row["left"]), float(row["risk"])))


@pytest.mark.parametrize("fit", ["auto", "weibull2 MLE"])
def test_against_what_a_simulated_fleet_goes_on_to_do(fit):
    random, until, ahead = np.random.default_rng(5), 4000, 200
    log, truth = [["asset", "meter", "type"]], {}
    for machine in (f"M{number}" for number in range(1500)):
        meters = np.cumsum(np.append(0, 1000 * random.weibull(2.5, 20)))
        past = meters[meters < until]
        log += [[machine, meter, "Breakdown" if meter else "Installed"] for meter in past.tolist()]
        log.append([machine, until, "Reading"])
        truth[machine] = past[-1], meters[past.size] < until + ahead
    rows = due(log, f"failure cost|preventive cost|look ahead|fit; 5|1|{ahead}|{fit}")
    fitted_at, fails = np.array([truth[row["equipment"]] for row in rows]).T
    age, meter, interval, risk = (
        np.array([row[key] for row in rows]) for key in ("age", "due meter", "interval", "risk")
    )
    assert len(rows) == len(truth)
    assert age == approx(until - fitted_at)
    assert meter == approx(fitted_at + interval)
    assert np.all(np.diff(meter) >= 0)
    for third in np.array_split(np.arange(len(rows)), 3):
        spread = math.sqrt((risk * (1 - risk))[third].sum())
        assert fails[third].sum() == approx(risk[third].sum(), abs=3 * spread)


TWO_PACES = [*ORDERS[:-1], ["P-2", "", "2025-10-28", "2500", "Reading"]]
TWO_PACES += table("""P-3|Seal|2025-01-01|0|Installed; P-3||2025-10-28|300|Reading""")


def test_each_machine_falls_due_at_its_own_pace_and_the_soonest_comes_first():
    """In 300 days P-2 has run 2,500 h, and P-3 only 300 h. They have 300 h and 200 h left."""
    rows = due(TWO_PACES, COSTS + ROW.removesuffix("10"))
    assert [(row["equipment"], row["left"]) for row in rows[1:]] == [("P-2", 300), ("P-3", 200)]
    assert rows[2]["due date"] == "2026-05-16"


def test_where_one_part_has_no_date_all_are_ranked_by_the_time_left():
    undated = table("P-4|Seal||0|Installed; P-4|||450|Reading")
    rows = due([*TWO_PACES, *undated], COSTS + ROW.removesuffix("10"))
    assert [row["left"] for row in rows] == [-600, 50, 200, 300]


def test_with_no_dates_the_least_time_left_comes_first_and_the_risk_looks_a_tenth_of_a_life_ahead():
    """The youngest part has the highest risk."""
    log, settings = even_log(Weibull(0.8, 3200), 30), {"longest_interval": 900}
    part = plan_of(log, [100, 300, 200], fit="weibull2 MLE", hours_per_day=None, **settings)
    assert [each.age for each in part.due] == [300, 200, 100]
    assert part.look_ahead == 200


def test_a_part_that_falls_due_comes_before_a_riskier_one_that_never_does():
    logs = {"random": even_log(Weibull(0.8, 100), 30), "worn": even_log(Weibull(3, 2200), 30)}
    worn, random = fleet_of(logs, running=[50]).plan().due
    assert (worn.component, random.left) == ("worn", None)
    assert worn.risk < random.risk


def test_with_no_costs_a_part_falls_due_at_its_current_interval():
    no_costs = {"failure_cost": None, "preventive_cost": None}
    part = plan_of(even_log(Weibull(3, 2200), 30), [100], current_interval=900, **no_costs)
    assert [each.left for each in part.due] == [800]


def test_in_a_log_of_dates_an_age_is_its_days_of_use():
    log = [[cell for at, cell in enumerate(row) if at != 3] for row in ORDERS]
    late, _ = due(log, COSTS + ROW)
    assert (late["age"], late["due date"]) == (110 * 10, "2025-08-29")
