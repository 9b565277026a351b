"""Plans whose repairs do not renew, on synthetic work orders whose truth is known."""

import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from pmxl import Weibull
from pmxl.functions.planning import read_fleet
from pmxl.planning.overhauls import read_repair
from pmxl.planning.runs import has_order, runs_of
from tests.planning.test_logged import date
from tests.support.logs import planned, read, table
from tests.support.plans import said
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
        (GAPS, ["failure"] * 3 + ["running"] + ["failure"] * 3, False),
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


RUNS = """equipment|meter|status
    M1|0|installed;   M1|700|failure;  M1|1000|failure;    M1|1200|failure; M1|1300|preventive
    M1|2100|failure;  M1|2400|failure; M1|2450|running
    M2|5000|failure;  M2|5400|failure; M2|5600|preventive; M2|6500|failure; M2|6600|running
    M3|9000|failure;  M3|9300|failure; M3|9350|running"""
HALF = """failure cost|preventive cost|repair|shape|look ahead|hours per day|current interval
    1|2|50%|3|100|10|1300"""


def part_of(log, costs):
    [part] = read_fleet(log, table(costs), None, None).plan().components
    return part


@pytest.mark.parametrize("is_dated", [False, True])
def test_ages_run_from_the_last_overhaul_that_the_log_shows(is_dated):
    log = table(RUNS)
    if is_dated:  # at 10 h a day
        log = [
            ["equipment", "date", "status"],
            *([m, date(int(h) // 10), s] for m, h, s in log[1:]),
        ]
    part = part_of(log, HALF)
    # Each span that is fitted: the time from the overhaul to its start, and its length.
    before, hours = np.transpose(
        [(0, 700), (700, 300), (1000, 200), (1200, 100), (0, 800), (800, 300), (1100, 50), (0, 900)]
    )
    before, hours = np.append(before, 900), np.append(hours, 100)
    scale = (np.sum((before / 2 + hours) ** 3 - (before / 2) ** 3) / 6) ** (1 / 3)
    assert part.fit.life.scale == approx(scale)
    due = {each.equipment: each for each in part.due}
    assert {name: each.age for name, each in due.items()} == {"M1": 1150, "M2": 1000, "M3": 350}
    assert due["M1"].risk == approx(1 - np.exp((600 / scale) ** 3 - (700 / scale) ** 3))
    told = said(part)
    assert "Left out 4 spans after a repair" in told
    assert "(rows 11, 12, 16 and 17)" in told
    assert "The last overhaul of M3 is not in the log" in told
    assert "longest run (1,300" in told


NOTES = {
    "left out": "Left out",
    "older": "is not in the log",
    "as given": "fitted as they stand",
    "in order of rows": "in the order of their rows",
    "one Weibull": "likeliest Weibull life",
    "horizon": "The horizon was not used",
    "ever faster": "would come ever faster",
}
ORDERS = table(RUNS)[:9]
LISTED = [["equipment", "age", "status"], *(["M1", gap, "failure"] for gap in GAPS)]
UNPLACED = [row[1:] for row in LISTED]


@pytest.mark.parametrize(
    ("log", "settings", "expected"),
    [
        (ORDERS, "repair; minimal", {"one Weibull", "ever faster"}),
        (ORDERS, "repair|fit; minimal|weibull2 MLE", {"ever faster"}),
        (ORDERS, "repair|shape|horizon|criterion; 1|3|9000|rate", {"horizon", "ever faster"}),
        (LISTED, "repair|shape; minimal|3", {"in order of rows", "ever faster"}),
        (UNPLACED, "repair|shape; minimal|3", {"as given", "ever faster"}),
        (UNPLACED, "repair|fit; 0|weibull2 RRY", set()),
        (table(RUNS), "repair|shape; 0|3", {"older"}),
    ],
)
def test_each_note_on_overhauls_comes_only_where_it_is_true(log, settings, expected):
    part = part_of(log, "failure cost|preventive cost|" + settings.replace("; ", "; 1|2|"))
    assert {name for name, words in NOTES.items() if words in said(part)} == expected
    assert part.advice
    assert part.spares is None


@pytest.mark.parametrize(("heading", "cell"), [("count", 2), ("entry", 50)])
def test_a_list_with_counts_or_entry_ages_is_no_one_history(heading, cell):
    log = [[*LISTED[0], heading], *([*row, cell] for row in LISTED[1:])]
    assert not has_order(read(log).histories[0])


def test_the_age_kept_cannot_be_estimated_without_the_order_of_the_repairs():
    part = part_of(UNPLACED, "failure cost|preventive cost|repair; 1|2|estimate")
    assert "needs to know which repair each span follows" in said(part)


@pytest.mark.parametrize(("age_kept", "may_renew"), [(0, True), (0.5, False)])
def test_a_log_whose_repairs_may_renew_says_so(age_kept, may_renew):
    told = plan(age_kept, 8, repair="estimate")["notes"]
    assert ("does not rule out that a repair renews" in told) == may_renew


def test_the_rates_of_overhauls_add_up_to_their_cost():
    part = part_of(ORDERS, "failure cost|preventive cost|repair; 1|2|minimal")
    cost, failures, overhauls, _ = part.renewal.rates(Weibull(2, 1000), 1500)
    assert (failures, overhauls) == approx((1.5**2 / 1500, 1 / 1500))
    assert cost == approx(failures + 2 * overhauls)


def from_new(meters, first_row=()):
    rows = [HEADER, *first_row, *(["M1", meter, "failure"] for meter in meters)]
    return [*rows, ["M1", meters[-1] + 10, "running"]]


def power_law(shape, first, last, count):
    """The meters at failures that come just as a power law says."""
    return (
        (np.linspace(*np.power([first, last], float(shape)), count) ** (1 / shape)).round().tolist()
    )


@pytest.mark.parametrize(
    ("meters", "words"),
    [
        (power_law(3, 2500, 10_000, 60), "taken to hold every repair"),
        (power_law(5, 1000, 10_000, 60), "taken to hold every repair"),
        (power_law(1, 100, 10_000, 60), "taken to hold every repair"),
        (power_law(1.1, 5000, 10_000, 60), "main sign of wear-out"),
        (power_law(2, 5000, 10_000, 900), "main sign of wear-out"),
    ],
    ids=["wear", "one early failure", "no wear", "late, with no wear", "late, with less wear"],
)
def test_records_are_taken_to_begin_late_only_if_the_wear_out_rests_on_their_start(meters, words):
    assert words in planned(from_new(meters), MINIMAL, new_at=0)["all"]["notes"]


def test_an_opening_reading_is_the_age_at_which_the_watch_begins():
    meters = power_law(3, 5200, 10_000, 20)
    log = from_new(meters, [["M1", 5000, "reading"]])
    costs = "failure cost|preventive cost|repair|shape; 1|4|minimal|3"
    row = planned(log, costs, new_at=1000)["all"]
    assert row["scale_or_sigma"] == approx(((9010**3 - 4000**3) / 20) ** (1 / 3))
    assert "they open with a later reading" in row["notes"]


def test_a_log_that_opens_with_an_overhaul_counts_the_age_from_it():
    log = table("equipment|meter|status; M1|100|preventive; M1|800|failure; M1|1100|failure")
    part = part_of(log, "failure cost|preventive cost|repair|shape; 1|2|minimal|3")
    assert part.fit.spans.hours.tolist() == [700, 1000]


def test_a_new_part_that_is_installed_after_a_failure_has_no_age():
    log = table("""equipment|meter|status
        M1|0|installed; M1|700|failure; M1|700|installed; M1|1500|failure; M1|1800|failure""")
    part = part_of(log, "failure cost|preventive cost|repair|shape; 1|2|minimal|3")
    assert part.fit.spans.hours.tolist() == [700, 800, 1100]


@pytest.mark.parametrize(("gap", "age"), [(0, 1500), (20, 1500), (4000, 700)])
def test_no_age_is_carried_across_a_gap_in_the_records(gap, age):
    spans = [(0, 500, "F"), (500, 800, "F"), (800 + gap, 1200 + gap, "F")]
    spans.append((1200 + gap, 1500 + gap, "running"))
    log = read([["equipment", "start", "end", "status"], *(["M1", *span] for span in spans)])
    runs = runs_of(log.histories[0])
    assert runs.before[-1] + runs.hours[-1] == age
    assert runs.is_known.tolist() == [True, True, age == 1500, age == 1500]
