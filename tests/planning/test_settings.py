"""What the optional columns of the costs do to a plan."""

import math

import pytest
from pytest import approx

from pmxl import functions as f
from tests.support.case import LIFE, assert_message
from tests.support.logs import ORING, oring, planned


class TestCaps:
    def test_a_risk_that_binds_says_what_it_costs(self):
        row = oring(highest_risk="5%")
        assert row["interval"] == approx(378.325, rel=1e-5)
        assert row["gain_over_failure"] == approx(2.160210 - 1.173893, rel=1e-5)
        assert "highest risk" in row["notes"]

    def test_a_cap_that_does_not_bind_changes_nothing(self):
        assert oring(longest_interval=5000)["interval"] == oring()["interval"]
        assert "longest interval" not in oring(longest_interval=5000)["notes"]

    @pytest.mark.parametrize("criterion", ["rate", "steps", "availability", "horizon"])
    @pytest.mark.parametrize("fit", ["weibull3 RRY", "auto"])
    def test_it_holds_after_rounding(self, criterion, fit):
        row = oring(fit=fit, criterion=criterion, horizon=4560, longest_interval=495, round_to=100)
        assert row["interval"] == 400

    def test_a_risk_holds_after_rounding(self):
        assert f.PM_CDF(LIFE, oring(highest_risk=0.05, round_to=100)["interval"]) < 0.05

    @pytest.mark.parametrize("cell", [5, 0, "120%"])
    def test_a_risk_that_is_no_share_is_refused(self, cell):
        costs = f"failure cost|preventive cost|highest risk; 5|1|{cell}"
        assert_message(planned(ORING, costs), "row 2, highest risk", "5% or 0.05")


def test_a_year_has_its_days_of_use_on_all_units():
    row = oring(current_interval=1095, units=10, hours_per_day=8)
    assert row["verdict"] == "shorten"
    assert row["gain_per_year"] == approx(row["gain"] * 8 * 365.25)
    assert row["gain_low"] < row["gain"] < row["gain_high"]
    assert oring(current_interval=1095)["gain_per_year"] == ""


def test_a_yearly_discount_rate_is_that_per_hour():
    per_hour = math.log(1.08) / (365.25 * 2)
    yearly = oring(discount_rate="8%", hours_per_day=2)["interval"]
    assert yearly == approx(oring(discount_per_hour=per_hour)["interval"])
    assert yearly > oring()["interval"]
    assert oring(discount_per_hour=0.0001)["interval"] == approx(649.621, rel=1e-5)


def test_a_degraded_state_may_put_the_interval_at_its_corner():
    assert oring(degraded_from=400, degraded_cost_per_hour=2)["interval"] == approx(400)


@pytest.mark.parametrize(
    ("costs", "words"),
    [
        ("discount rate; 5|1|8%", ["needs hours per day"]),
        ("highest risk (%); 5|1|0.5", ["0.5% or 50%"]),
        ("degraded from; 5|1|400", ["degraded cost per hour"]),
    ],
)
def test_an_input_that_is_unfinished_or_ambiguous_is_refused(costs, words):
    assert_message(planned(ORING, f"failure cost|preventive cost|{costs}"), *words)


class TestALogInAnotherUnit:
    @staticmethod
    def plan(unit, costs):
        log = [[f"age ({unit})", "status"], *ORING[1:]]
        return planned(log, f"failure cost|preventive cost|{costs}")

    def test_times_in_hours_are_not_taken_for_days(self):
        assert_message(self.plan("days", "current interval (h); 5|1|900"), "counts in days")
        row = self.plan("days", "current interval (days); 5|1|900")["all"]
        assert row["gain_per_year"] == approx(365.25 * row["gain"])

    def test_hours_per_day_say_nothing_of_kilometres(self):
        row = self.plan("km", "hours per day; 5|1|8")["all"]
        assert row["gain_per_year"] == ""
        assert "use per day" in row["notes"]
        row = self.plan("km", "km per day; 5|1|20")["all"]
        assert row["gain_per_year"] == approx(20 * 365.25 * row["gain_over_failure"])


@pytest.mark.parametrize(
    ("unit", "costs", "is_refused"),
    [
        ("km", "current interval; 5|1|900 h", True),
        ("km", "current interval (km); 5|1|900", False),
        ("km", "hours per day (h); 5|1|8", False),
        ("km", "degraded from|degraded cost per hour (€/km); 5|1|400|1", False),
        ("h", "current interval; 5|1|900 h", False),
    ],
)
def test_a_unit_in_the_costs_must_be_that_of_the_log(unit, costs, is_refused):
    assert ("cannot convert" in TestALogInAnotherUnit.plan(unit, costs)) == is_refused


@pytest.mark.parametrize(
    ("unit", "per_day", "is_noted"), [("km", 8, True), ("h", 8, False), ("days", 8, False)]
)
def test_hours_per_day_are_said_to_be_unused_only_beside_a_distance(unit, per_day, is_noted):
    row = TestALogInAnotherUnit.plan(unit, f"hours per day; 5|1|{per_day}")["all"]
    assert ("hours per day was not used" in row["notes"]) == is_noted
    assert "has dates and no meter" not in row["notes"]


@pytest.mark.parametrize(("unit", "a_year"), [("weeks", 365.25 / 7), ("months", 12), ("years", 1)])
def test_a_log_in_calendar_time_needs_no_use_per_day(unit, a_year):
    row = TestALogInAnotherUnit.plan(unit, "current interval; 5|1|run to failure")["all"]
    assert row["gain_per_year"] == approx(a_year * row["gain"])


def test_ages_with_no_unit_are_hours_only_if_hours_per_day_are_given():
    log = [["age", "status"], *ORING[1:]]
    for per_day, words in (("", "to 300. "), ("|hours per day", "to 300 h. ")):
        costs = f"failure cost|preventive cost|longest interval{per_day}; 5|1|300"
        assert words in planned(log, costs + ("|8" if per_day else ""))["all"]["notes"]
