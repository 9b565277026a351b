"""Each figure of the plan, against the reference values and the single functions."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import pmxl
from pmxl import functions as f
from pmxl.records.options import FORMAT_VERSION
from pmxl.reports.columns import HEADINGS
from tests.support.case import ECONOMICS, HOURS, LIFE, STATUS, assert_message
from tests.support.logs import COSTS, LOGS, ORING, oring, planned, table


def test_by_rate():
    row = oring(current_interval=1095, units=10)
    assert row["criterion"] == row["bounds_criterion"] == "rate"
    assert row["interval"] == row["tau_rate"] == approx(642.333, abs=0.001)
    assert row["tau_steps"] == approx(1095.04, abs=0.01)
    assert (row["near_best_low"], row["near_best_high"]) == approx((566.4, 730.7), abs=0.05)
    assert row["gain"] == approx(10 * (2.666571 - 2.258572), rel=1e-3)
    assert row["gain_over_failure"] == approx(10 * (2.666571 - 1.173893), rel=1e-5)
    assert row["availability"] == approx(f.PM_AVAILABILITY(LIFE, ECONOMICS, 642.333))
    low, _, high = f.PM_TAU_BOUNDS(HOURS, STATUS, ECONOMICS, "rate", 0.9, "weibull3 RRY")[0]
    assert (row["low_bound"], row["high_bound"]) == (low, high)
    assert row["tau_horizon"] == row["expected_failures"] == row["spares"] == ""


def test_a_horizon_is_the_default_criterion_where_one_is_given():
    row = oring(horizon=4560, current_interval=1109)
    assert (row["criterion"], row["bounds_criterion"]) == ("horizon", "rate")
    assert row["interval"] == row["tau_horizon"] == approx(681, abs=0.5)
    assert row["tau_steps"] == approx(1109.46, abs=0.01)
    assert row["gain"] == approx((13_001.0 - 11_295.8) / 4560, rel=1e-3)


def test_failures_and_spares_are_for_all_units():
    row = oring(horizon=4560, criterion="rate", round_to=6, units=20)
    assert row["interval"] == 642
    assert row["expected_failures"] == approx(20 * 1.304, abs=0.02)
    assert 20 * (1.304 + 5.795) < row["spares"] < 20 * 8


def test_by_steps_and_by_availability():
    steps = oring(criterion="Steps", current_interval=700)
    assert steps["interval"] == approx(1095.04, abs=0.01)
    assert steps["gain"] < 0
    assert "current interval earns more" in steps["notes"]
    assert oring(criterion="availability")["interval"] == "run to failure"
    slow_repair = [*ECONOMICS[:7], 48, 7]
    assert oring(slow_repair, criterion="availability")["interval"] == approx(509.505, abs=0.01)


def test_rounding_takes_the_neighbour_that_earns_more():
    # 642 is nearer to 430 than to 860.
    assert f.PM_RATE(LIFE, ECONOMICS, 860) > f.PM_RATE(LIFE, ECONOMICS, 430)
    row = oring(round_to=430)
    assert row["interval"] == 860
    assert "Rounding gives up more than 1%" in row["notes"]
    assert "Rounding" not in oring(round_to=50)["notes"]


def test_free_prevention_is_a_reason_and_keeps_the_fit():
    row = planned(ORING, "failure cost|preventive cost; 5|0")["all"]
    assert (row["interval"], row["failures"]) == ("", 83)
    assert row["notes"].startswith("Not planned")
    assert row["fit"]


def fleet_log(*names):
    return [["component", "hours", "status"], *([n, *row] for n in names for row in ORING[1:])]


def test_the_biggest_gain_comes_first_and_the_unplanned_last():
    costs = "component|failure cost|preventive cost|units; A|5|1|1; B|5|1|9; C|1|5|1"
    plan = planned(fleet_log("X", "A", "C", "B"), costs)
    assert list(plan) == ["B", "A", "C", "X"]
    assert plan["C"]["interval"] == "run to failure"


def test_the_interval_before_this_run():
    old = f.PM_PLAN(
        fleet_log("007", "A"), table("component|failure cost|preventive cost; |5|1; A|1|5")
    )
    new = f.PM_PLAN(fleet_log("007", "a", "New"), COSTS, None, None, old)
    before = {row[0]: row[list(HEADINGS).index("previous_interval")] for row in new[1:]}
    assert before == {"007": old[1][1], "a": "run to failure", "New": ""}


def test_whole_columns_give_the_same_plan():
    wide = [[*row, None, ""] for row in ORING] + [[None] * 4] * 50_000
    assert f.PM_PLAN(wide, COSTS, 0, 0, 0) == f.PM_PLAN(ORING, COSTS)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"format_version": FORMAT_VERSION + 1, "colour": "red"}, ["Upgrade pmxl"]),
        ({"colour": "red"}, ['"colour" is not an option']),
        ({"decimal": "space"}, ["point or comma"]),
        ({"date_order": "backwards"}, ["DMY"]),
    ],
)
def test_options_that_cannot_be_honoured_are_refused(options, words):
    assert_message(planned(ORING, **options), *words)


def test_spans_are_padded_to_their_room_and_never_cut():
    log = table("hours|status|count; 100|F|2; 250|R")
    assert f.PM_SPANS(log, COSTS, "ALL", None, None, 3) == [
        ["hours", "status", "count", "entry"],
        [100, "F", 2, 0],
        [250, "R", 1, 0],
        ["", "", "", ""],
    ]
    assert_message(f.PM_SPANS(log, COSTS, "all", None, None, 1), "room for 1", "2 spans")
    assert_message(f.PM_SPANS(log, COSTS, "Belt"), 'no "Belt"')


class TestDataFrames:
    COSTS = pd.DataFrame([COSTS[1]], columns=COSTS[0])

    def test_the_plan_is_that_of_the_cells(self):
        plan = pmxl.plan_fleet(pd.read_csv(LOGS / "work_orders.csv"), self.COSTS)
        assert list(plan.columns) == list(HEADINGS)
        assert list(plan.component) == ["Seal", "Bearing"]
        assert (plan.shape_or_mu[0], plan.failures[0]) == approx((3.786273, 5))
        assert np.isnan(plan.interval[1])

    def test_timestamps_an_index_and_a_mapping_of_codes(self):
        log = pd.read_csv(LOGS / "dated_orders.csv", parse_dates=["Date"], dayfirst=True)
        costs = pd.DataFrame({"failure cost": [1], "preventive cost": [5], "hours per day": [8]})
        codes = {"PM01": "failure", "PM02": "preventive"}
        plan = pmxl.plan_fleet(log.set_index("Equipment"), costs, codes)
        assert (plan.failures[0], plan.suspensions[0], plan.interval[0]) == (4, 3, math.inf)

    def test_a_missing_value_raises(self):
        log = pd.DataFrame({"hours": [100, np.nan], "failed": [True, False]})
        with pytest.raises(pmxl.InputError, match="row 3, hours"):
            pmxl.plan_fleet(log, self.COSTS)


def test_a_part_that_never_failed_keeps_its_interval_and_has_a_due_list():
    log = [["hours", "status"], *[[3000, "preventive"]] * 100, [2900, "running"]]
    costs = "failure cost|preventive cost|current interval; 4|1|3000"
    row = planned(log, costs)["all"]
    assert (row["verdict"], row["interval"], row["fit"]) == ("too little evidence", 3000, "")
    assert row["first_step"] == 3750
    assert "on the high side" in row["notes"]
    log = [["hours", "status"], *[[3000, "running"]] * 100]  # and so no current interval
    assert planned(log, "failure cost|preventive cost; 4|1")["all"]["notes"].startswith("Not pl")
