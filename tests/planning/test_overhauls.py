"""Plans whose repairs do not renew, on synthetic work orders whose truth is known."""

import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from pmxl import Weibull
from pmxl.planning.overhauls import read_repair
from pmxl.planning.runs import has_order
from tests.support.logs import planned, read
from tests.support.repairs import work_orders

HEADER = ["equipment", "meter", "status"]


def plan(age_kept, machines=60, hours=8000, **settings):
    orders = work_orders(
        np.random.default_rng(2), [Weibull(2.5, 1000)] * machines, age_kept, 2500, hours
    )
    labels = [name.replace("_", " ") for name in settings]
    costs = [["failure cost", "preventive cost", *labels], [1, 5, *settings.values()]]
    return planned([HEADER, *orders], costs)["all"]


def test_minimal_repair_finds_the_life_and_its_closed_form_interval():
    row = plan(1, repair="minimal")
    shape, scale = row["shape_or_mu"], row["scale_or_sigma"]
    assert [shape, scale] == approx([2.5, 1000], rel=0.05)
    assert row["interval"] == approx(scale * (5 / (shape - 1)) ** (1 / shape), rel=1e-4)


def test_the_age_kept_is_estimated_with_bounds():
    row = plan(0.3, repair="estimate")
    assert row["age_kept"] == approx(0.3, abs=0.08)
    assert "The age kept is estimated at" in row["notes"]


def test_a_short_log_says_that_it_cannot_tell():
    assert "cannot tell how much age" in plan(1, 3, 2400, repair="estimate")["notes"]


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"discount_per_hour": 1e-4}, "interest"),
        ({"degraded_from": 400, "degraded_cost_per_hour": 1}, "degraded state"),
        ({"criterion": "horizon", "horizon": 9000}, "horizon"),
        ({"fit": "weibull2 RRY"}, "MLE"),
    ],
)
def test_what_cannot_go_with_repair_is_refused_by_name(settings, named):
    notes = plan(1, 4, repair="minimal", **settings)["notes"]
    assert notes.startswith("Not planned")
    assert named in notes


def test_a_family_beside_repair_is_not_passed_over_in_silence():
    assert '"gears" was not used' in plan(1, 4, repair="minimal", family="gears")["notes"]


MINIMAL = "failure cost|preventive cost|repair|current interval; 1000|4000|minimal|run to failure"


def test_time_before_the_records_is_age_but_not_time_without_a_failure():
    """Its failures come at a constant rate, and its records open with a reading at 20,000."""
    text = (Path(__file__).parents[1] / "exports" / "late_records.csv").read_text("utf-8")
    row = planned([line.split(",") for line in text.splitlines()], MINIMAL, new_at=0)["Gearbox"]
    assert row["shape_or_mu"] == approx(2.01, abs=0.005)
    assert (row["verdict"], row["interval"]) == ("too little evidence", "run to failure")
    assert row["gain"] == 0
    assert "Wear-out is not shown" in row["notes"]
    assert "begin after the parts were new" in row["notes"]


@pytest.mark.parametrize(
    ("shape", "begins_at", "fewest", "most"), [(1, 20_000, 0, 4), (2.5, 0, 19, 20)]
)
def test_late_records_with_no_opening_reading_seldom_show_wear_out(shape, begins_at, fewest, most):
    random, rows = np.random.default_rng(0), [["component", *HEADER]]
    for number in range(20):
        orders = work_orders(
            random, [Weibull(shape, 30_000 / 25 ** (1 / shape))] * 6, 1, np.inf, 30_000
        )
        rows += [[f"part {number}", *order] for order in orders if order[1] > begins_at]
    verdicts = [row["verdict"] for row in planned(rows, MINIMAL, new_at=0).values()]
    assert fewest <= verdicts.count("start") <= most


def test_the_bounds_on_the_age_kept_come_with_their_intervals():
    row = plan(0.3, repair="estimate")
    found = re.search(r"the interval is ([\d,]+) and ([\d,]+)\)", row["notes"])
    with_less, with_more = (float(each.replace(",", "")) for each in found.groups())
    assert min(with_less, with_more) < row["interval"] < max(with_less, with_more)


GAPS = [900, 300, 500, 200, 260, 120, 150]


@pytest.mark.parametrize(
    ("gaps", "statuses", "is_chained"),
    [
        (GAPS, ["failure"] * 7, True),
        (GAPS, ["failure"] * 6 + ["running"], True),
        (GAPS, ["running"] + ["failure"] * 6, False),
        (sorted(GAPS), ["failure"] * 7, False),
        (sorted(GAPS, reverse=True), ["failure"] * 7, False),
    ],
)
def test_a_list_of_ages_is_one_history_only_if_it_can_be_in_order(gaps, statuses, is_chained):
    rows = [["M1", gap, status] for gap, status in zip(gaps, statuses, strict=True)]
    history = read([["equipment", "age", "status"], *rows]).histories[0]
    assert has_order(history) == is_chained


@pytest.mark.parametrize("word", ["minimal", "estimate", "0.25"])
def test_a_repair_is_shown_as_it_was_typed(word):
    assert str(read_repair(word, "repair")) == word
