"""A part that is changed at no usual age is measured against what its log has cost."""

import numpy as np
import pytest
from pytest import approx

from pmxl import Spans
from tests.support.logs import planned
from tests.support.plans import plan_of, said

AGES = np.linspace(300, 3000, 40)
WORN = Spans(AGES, AGES > 2200)
FAILURES = WORN.failures


def plan(**settings):
    return plan_of(WORN, fit="weibull2 MLE", **settings)


def test_the_logs_hours_count_its_repairs_and_only_the_ages_that_were_watched():
    rows = [[age, "failure" if age > 2200 else "preventive", 100] for age in AGES.tolist()]
    costs = "failure cost|preventive cost|corrective hours|preventive hours|hours per day|units; "
    row = planned([["hours", "status", "entry"], *rows], costs + "8000|1000|90|20|10|1")["all"]
    hours = (AGES - 100).sum() + 90 * FAILURES + 20 * (40 - FAILURES)
    assert row["failures_per_year_now"] == approx(3652.5 * FAILURES / hours)


def test_the_saving_has_the_margins_of_the_gain_over_failure():
    part = plan()
    saving, gain = part.saving, part.gain_over_failure
    assert part.verdict == "start"
    assert saving.amount < gain.amount
    assert np.subtract(saving, saving.amount) == approx(np.subtract(gain, gain.amount))


@pytest.mark.parametrize(
    "settings",
    [
        {"current_interval": "run to failure"},
        {"longest_interval": 9000},
        {"discount_rate": 0.05},
        {"horizon": 20_000},
        {"warning_time": 400, "inspection_cost": 10},
    ],
    ids=lambda settings: next(iter(settings)),
)
def test_the_log_is_no_measure_beside_an_interval_a_cap_or_another_aim(settings):
    part = plan(**settings)
    assert part.saving == approx(part.gain_over_failure)
    assert "the saving is over what they" not in said(part)


@pytest.mark.parametrize("money", [1e-3, 1e3])
def test_a_fixed_age_must_save_one_percent_of_what_the_log_cost(money):
    log, seen = Spans(AGES, np.isin(np.arange(40), [20, 28, 36])), []
    costs = {"failure_cost": 8000 * money, "preventive_cost": 1000 * money}
    for running in (24, 25, 26):
        part = plan_of(log, [1200] * running, fit="weibull2 MLE", units=1, **costs)
        logged = money * (3 * 8000 + 37 * 1000) / (AGES.sum() + 1200 * running)
        lead = logged / part.what_if(part.advice.interval).cost_per_hour
        assert (part.verdict == "keep") == ("cost no more than" in said(part)) == (lead < 1.01)
        assert part.interval is None
        seen.append((lead > 1, part.verdict))
    assert seen == [(True, "too little evidence"), (True, "keep"), (False, "keep")]
