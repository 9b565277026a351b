"""Trends, and differences between machines, on synthetic work orders."""

import math

import numpy as np
import pytest
from pytest import approx

from pmxl import Economics, Weibull, rate
from pmxl.functions import PM_TREND
from pmxl.planning.differences import factors_to_compare
from tests.support.case import assert_message
from tests.support.logs import planned, read
from tests.support.repairs import with_last_readings_as, work_orders

WEARS = Weibull(2.5, 1000)
COSTS = "failure cost|preventive cost|fit; 5|1|weibull2 MLE"


def notes(logs, lives, hours, age_kept=0, factor=1):
    """Those of each of so many like components."""
    random, rows = np.random.default_rng(5), [["component", "equipment", "meter", "status"]]
    for number in range(logs):
        orders = work_orders(random, lives, age_kept, math.inf, hours, factor, not age_kept)
        rows += [[f"part {number}", *order] for order in orders]
    return [row["notes"] for row in planned(rows, COSTS).values()]


def test_sound_logs_seldom_raise_an_alarm():
    alarms = [n for n in notes(200, [WEARS] * 5, 5000) if "trend" in n or "Lives differ" in n]
    assert len(alarms) <= 9  # four are expected


@pytest.mark.parametrize(("every", "end"), [(math.inf, "suspended"), (900, None)])
def test_how_the_watch_ends_is_no_trend(every, end):
    """With a last reading that is written as any other suspension, or with no last reading."""
    random, rows = np.random.default_rng(6), [["component", "equipment", "meter", "status"]]
    for number in range(30):
        orders = work_orders(random, [WEARS] * 60, 0, every, 2500, renews=True)
        rows += [[f"part {number}", *order] for order in with_last_readings_as(end, orders)]
    alarms = [row for row in planned(rows, COSTS).values() if "trend" in row["notes"]]
    assert len(alarms) <= 2


def test_the_odd_machine_is_named():
    for note in notes(5, [WEARS, WEARS, Weibull(2.5, 300), WEARS, WEARS], 6000):
        assert 'Lives differ by "equipment". Failures: "M3" had' in note


@pytest.mark.parametrize("fault", [{"factor": 0.85}, {"age_kept": 1}], ids=str)
def test_a_trend_is_called_one_and_points_to_repair(fault):
    for note in notes(5, [WEARS] * 5, 4000, **fault):
        assert "There is a trend" in note
        assert "set repair to estimate" in note


def test_pm_trend_by_hand():
    found = dict(PM_TREND([[50, 80, 90]], 100))
    shape = 3 / math.log(100**3 / (50 * 80 * 90))
    assert found["Laplace U"] == approx((220 / 3 - 50) / (100 / 6))
    assert [found["shape"], found["intensity factor"]] == approx([shape, 3 / 100**shape])


def test_pm_trend_refuses_gaps():
    assert_message(PM_TREND([[104], [131], [97]]), "row 3", "not the gaps")


def test_the_end_of_the_watch_makes_no_trend():
    regular = [[1000, 2010, 2990, 4000, 5010, 6000]]
    assert {dict(PM_TREND(regular, end))["trend"] for end in (0, 6100, 6990)} == {"none shown"}
    faster = [[410, 790, 1100, 1330, 1500, 1620, 1710, 1770]]
    assert dict(PM_TREND(faster, 1800))["trend"] == "failures come faster"


@pytest.mark.parametrize("shape", [0.7, 1, 3, 8])
def test_pm_trend_raises_one_false_alarm_in_twenty(shape):
    histories = np.random.default_rng(3).weibull(shape, (600, 60)).cumsum(axis=1)
    found = [dict(PM_TREND([t[t < 15].tolist()], 15)) for t in histories if t[2] < 15]
    assert 0.02 < np.mean([each["trend"] != "none shown" for each in found]) < 0.075


@pytest.mark.parametrize(("by_outcome", "compared"), [(False, ["supplier"]), (True, [])])
def test_a_column_that_gives_away_how_a_span_ended_is_not_compared(by_outcome, compared):
    rows = [
        [100 + 137 * n**3 % 907, "FR"[n % 2], ("Acme", "Bolt")[(n if by_outcome else n // 2) % 2]]
        for n in range(20)
    ]
    history = read([["hours", "status", "supplier"], *rows]).histories[0]
    assert [each.heading for each in factors_to_compare(history, np.ones(20, bool))] == compared


def in_turn(*machines):
    """Work orders from each machine's spans, in order. A negative span ends in a planned change."""
    rows = [["equipment", "meter", "status"]]
    for number, spans in enumerate(machines):
        meters = np.cumsum(np.abs(spans)).tolist()
        ends = ["failure" if span > 0 else "preventive" for span in spans]
        rows.append([f"M{number}", 0, "installed"])
        rows += [[f"M{number}", *order] for order in zip(meters, ends, strict=True)]
    return rows


def as_a_list(spans):
    return [["equipment", "age", "status"], *(["M1", span, "failure"] for span in spans)]


GROWING = [100 + 50 * turn + 70 * (turn % 2) for turn in range(20)]


def test_lives_that_grow_are_told_only_where_the_order_is_sure():
    assert "later spans last longer" in planned(in_turn(GROWING), COSTS)["all"]["notes"]
    assert "trend" not in planned(as_a_list(GROWING), COSTS)["all"]["notes"]


def test_lives_that_shrink_in_a_list_rest_on_the_order_of_its_rows():
    assert "than earlier ones. If" in planned(in_turn(GROWING[::-1]), COSTS)["all"]["notes"]
    assert "if the rows are in order" in planned(as_a_list(GROWING[::-1]), COSTS)["all"]["notes"]


def test_failures_that_come_soon_after_repairs_are_told():
    spans = [span + turn for turn in range(12) for span in (-1000, -1000, 900, 50, 60)]
    assert "sooner after a repair" in planned(in_turn(spans), COSTS)["all"]["notes"]
    repaired = planned(in_turn(spans), "failure cost|preventive cost|repair; 5|1|0")["all"]
    assert "set repair to estimate" not in repaired["notes"]


@pytest.mark.parametrize(("short", "entry"), [(400, 0), (400, 150), (850, 0)])
def test_what_separate_intervals_would_save_is_that_of_the_true_lives(short, entry):
    lives, rows, hours = {"A": Weibull(4, 1000), "B": Weibull(4, short)}, [], []
    for (name, life), start in zip(lives.items(), (0, entry), strict=True):
        shares = life.cdf(start) + life.survival(start) * (np.arange(50) + 0.5) / 50
        rows += [[age, "F", 3, start, name] for age in life.quantile(shares).tolist()]
        hours.append(np.sum(life.quantile(shares) - start))
    told = planned([["hours", "status", "count", "entry", "maker"], *rows], COSTS)["all"]["notes"]
    ages, economics = np.arange(100, 1000), Economics.from_totals(5, 1)
    costs = np.array([-rate(life, economics, ages) for life in lives.values()])
    saving = 1 - hours @ costs.min(axis=1) / (hours @ costs).min()
    if saving < 0.02:
        assert "separate intervals would save little" in told
    else:
        assert float(told.split("save about ")[1].split("%")[0]) == approx(100 * saving, abs=1)


def test_lives_in_a_random_order_show_a_trend_one_time_in_fifty():
    random, rows = np.random.default_rng(1), [["component", "equipment", "meter", "status"]]
    spans = np.array(GROWING) * np.where(np.arange(20) < 8, -1, 1)
    for number in range(200):
        rows += [[f"part {number}", *row] for row in in_turn(random.permutation(spans))[1:]]
    plan = planned(rows, "component|shape; |2")
    assert sum("There is a trend" in row["notes"] for row in plan.values()) <= 8


def test_more_columns_to_compare_raise_no_more_alarms():
    random, rows = np.random.default_rng(1), [["component", "hours", "status", *"abcdef"]]
    for number in range(40):
        labels = random.choice(["north", "south"], (20, 6)).tolist()
        rows += [[f"part {number}", age, "F", *labels[at]] for at, age in enumerate(GROWING)]
    plan = planned(rows, "component|fit; |weibull2 MLE")
    assert sum("Lives differ" in row["notes"] for row in plan.values()) <= 3


def test_a_column_that_describes_each_job_is_not_compared():
    header, *rows = in_turn(GROWING[:6], GROWING[6:12])
    rows = [[*row, ("leak", "crack")[at % 2]] for at, row in enumerate(rows)]
    history = read([[*header, "finding"], *rows]).histories[0]
    assert [each.heading for each in factors_to_compare(history, np.ones(12, bool))] == [
        "equipment"
    ]
