"""The costs that a plan takes from its log, and what it says of them, on a few orders by hand."""

import pytest
from pytest import approx

from tests.planning.test_logged import date, fleet, inputs, notes, without

LIVES = (170, 200, 185, 215)


def jobs(part, kind, costs, hours=None):
    """A job for each cost, each on a machine of its own that got the part at day 0."""
    rows = []
    for number, cost in enumerate(costs):
        machine, days = f"{kind}-{number}", LIVES[number % 4] if kind == "breakdown" else 150
        downtime = hours[number] if isinstance(hours, list) else hours
        rows.append([machine, part, date(0), "installed", None, None])
        rows.append([machine, part, date(days), kind, cost, downtime])
    return rows


def bills(part, failure, planned, failure_hours=None, planned_hours=None):
    """Four failures and four planned changes. A cost is that of each, or a list."""
    failure, planned = (c if isinstance(c, list) else [c] * 4 for c in (failure, planned))
    return jobs(part, "breakdown", failure, failure_hours) + jobs(
        part, "preventive", planned, planned_hours
    )


def log_of(*parts):
    header = ["asset", "component", "date", "type", "cost", "downtime (h)"]
    return [header, *(row for part in parts for row in part)]


def said(log, costs=None, rate=""):
    return notes(fleet(log, costs, rate).plan())


def two_costs(log, part, costs=None, rate=""):
    found = inputs(log, costs, rate)[part]
    return found["failure cost"], found["preventive cost"]


SEAL = bills("Seal", 4000, 1000, 10, 2)


@pytest.mark.parametrize(
    ("belt", "rate", "failure", "planned"),
    [
        # On seals, a planned change takes a quarter of the money and a fifth of the hours.
        (bills("Belt", [], 300, None, 3), 100, 4 * 300 + 5 * 3 * 100, 300 + 3 * 100),
        (bills("Belt", 0, 300, 6, 3), 100, 4 * 300 + 6 * 100, 300 + 3 * 100),
        (bills("Belt", 800, 200, None, 3), 100, 800 + 5 * 3 * 100, 200 + 3 * 100),
        (bills("Belt", 800, 200), 100, 800 + 10 * 100, 200 + 2 * 100),
        (bills("Belt", [], 300, None, 3), "", 4 * 300, 300),
    ],
    ids=["no failure", "no money", "no hours", "no hours at all", "no downtime cost"],
)
def test_what_a_part_lacks_is_scaled_from_the_others(belt, rate, failure, planned):
    found, (planned_found, _) = two_costs(log_of(SEAL, belt), "Belt", None, rate)
    assert (found, planned_found) == ((approx(failure), "assumed"), approx(planned))


@pytest.mark.parametrize(("rate", "share"), [("", 1000 / 4000), (100, 1200 / 5000)])
def test_a_typed_failure_cost_gives_the_preventive_cost_by_the_sites_share(rate, share):
    log, costs = log_of(SEAL, bills("Belt", 0, 0)), "component|failure cost; Belt|800; Seal|"
    assert two_costs(log, "Belt", costs, rate) == ((800, "typed"), (approx(800 * share), "assumed"))


def test_where_no_planned_job_has_a_cost_only_its_downtime_is_less():
    log = log_of(bills("Seal", 4000, 0, 10, 2))
    assert two_costs(log, "Seal", None, 100)[1] == (4000 + 2 * 100, "assumed")
    assert "recorded cost of a failure" in fleet(log, None, 100).inputs()["Seal"][4].evidence
    assert two_costs(log, "Seal")[1] == (None, "not known")


def test_with_no_money_in_the_log_a_job_costs_its_downtime():
    log = without(log_of(SEAL), "cost")
    assert two_costs(log, "Seal", None, 100) == ((1000, "from the log"), (200, "from the log"))
    assert two_costs(log, "Seal") == ((None, "not known"), (None, "not known"))


def test_a_cost_of_zero_was_never_booked_but_a_downtime_of_zero_counts():
    log = log_of(bills("Seal", [3000, 0, 5000, None], 1000, [8, 0, 4, None], 2))
    assert two_costs(log, "Seal", None, 100)[0] == (4000 + 4 * 100, "from the log")
    evidence = fleet(log, None, 100).inputs()["Seal"][3].evidence
    assert evidence == "the mean of 2 failures: 4,000 recorded, and 4 h of downtime"


def test_a_typed_preventive_cost_leaves_the_failure_cost_to_the_log():
    found = two_costs(log_of(SEAL), "Seal", "component|preventive cost; Seal|700")
    assert found == ((4000, "from the log"), (700, "typed"))


@pytest.mark.parametrize(
    ("costs", "mean", "is_slip", "is_dear"),
    [
        ([100, 100, 100, 400], 175, False, False),
        ([100, 100, 100, 1900], 550, False, True),
        ([100, 100, 100, 2100], 100, True, False),
        ([100, 100, 500, 2100], 700, False, True),
        ([100, 100, 2200], 800, False, False),
    ],
)
def test_a_slip_is_twenty_times_the_usual_and_five_times_the_next(costs, mean, is_slip, is_dear):
    log = log_of(bills("Seal", 4000, costs))
    assert two_costs(log, "Seal")[1][0] == approx(mean)
    told = said(log, "component|fit; |weibull2 MLE")
    assert ("left out of the preventive cost" in told) == is_slip
    assert ("more than doubles the mean" in told) == is_dear


def test_an_odd_downtime_is_not_named_unless_downtime_is_priced():
    assert "downtime in hours" not in said(log_of(bills("Seal", 4000, 1000, [9, 9, 9, 900], 2)))


@pytest.mark.parametrize(
    ("failure", "costs", "rate", "is_warned"),
    [
        (1150, None, "", True),
        (1250, None, "", False),
        ([1150], None, "", False),
        (1150, None, 1, False),
        (1150, "component|failure cost; Seal|1150", "", False),
    ],
)
def test_a_failure_that_is_recorded_as_hardly_dearer_is_warned_of(failure, costs, rate, is_warned):
    told = said(log_of(bills("Seal", failure, 1000, 10, 2)), costs, rate)
    assert ("(1,150 against 1,000)" in told) == ("little or no more" in told) == is_warned


ON_COSTS = (
    "Give the downtime cost",
    "Give each part's whole failure cost",
    "downtime cost was not used",
    "not added to typed costs",
    "only the downtime of each job",
    "is missing",
)
TYPED = "component|failure cost|preventive cost; Seal|5000|1000"


@pytest.mark.parametrize(
    ("dropped", "costs", "rate", "expected"),
    [
        ("", None, "", ON_COSTS[:1]),
        ("", None, 100, ()),
        ("", TYPED, "", ()),
        ("", TYPED, 100, ON_COSTS[3:4]),
        ("downtime (h)", None, "", ON_COSTS[1:2]),
        ("downtime (h)", None, 100, ON_COSTS[1:3]),
        ("cost", None, "", ()),
        ("cost", None, 100, ON_COSTS[4:5]),
    ],
)
def test_each_note_on_the_costs_comes_only_where_it_is_true(dropped, costs, rate, expected):
    told = said(without(log_of(SEAL), dropped), costs, rate)
    assert tuple(words for words in ON_COSTS if words in told) == expected


@pytest.mark.parametrize(
    ("costs", "currency", "is_warned"),
    [
        ("failure cost (USD)|units; 5000|1", "USD", True),
        ("failure cost (€)|units; 5000|1", "€", False),
        ("failure cost|units; 5000|1", "€", False),
        ("failure cost (USD)|preventive cost; 5000|1000", "USD", False),
    ],
)
def test_two_currencies_are_warned_of_where_they_are_mixed(costs, currency, is_warned):
    log = log_of(SEAL)
    log[0][4] = "cost (€)"
    plan = fleet(log, costs).plan()
    assert (plan.currency, "and not converted" in notes(plan)) == (currency, is_warned)
