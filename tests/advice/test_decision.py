"""The interval, the verdict and the gain."""

import math
import pickle
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pmxl
from pmxl.advice.lives import weigh_lives
from pmxl.advice.plots import as_weighed, life_band
from pmxl.life.tabulated import Tabulated
from pmxl.policy.caps import Caps
from pmxl.policy.criteria import Availability, Criterion, Horizon, Rate, Steps
from pmxl.policy.overhaul_criterion import OverhaulRate
from tests.support.advice import COSTS, advice_on, even_log, said
from tests.support.case import random_spans

WEAR = pmxl.Weibull(3, 1000)
SHORT, MEDIUM, LONG = (even_log(WEAR, size) for size in (12, 60, 3000))
TIMED = pmxl.Economics.from_totals(5000, 1000, 4, 40, 8)


@dataclass(frozen=True)
class FewestStops(Criterion, listed=False):
    name, aim = "stops", "the hours between stops, where a failure counts as six"

    def value(self, life, tau):
        return life.uptime(tau) / (1 + 5 * life.cdf(tau))


EVERY_CRITERION = pytest.mark.parametrize(
    "criterion",
    [Rate(TIMED), Availability(TIMED), Steps(TIMED), Steps(TIMED, 2600), FewestStops(TIMED)],
    ids=lambda criterion: criterion.name,
)


def awkward(name):
    log = np.genfromtxt(Path(__file__).with_name(name), None, delimiter=",", names=True)
    count = log["count"] if "count" in log.dtype.names else None
    return pmxl.Spans(log["age"], log["status"] == "F", count)


@EVERY_CRITERION
def test_a_long_weibull_log_gives_the_classical_answer(criterion):
    advice, classical = advice_on(LONG, criterion=criterion), float(criterion.best(WEAR))
    assert advice.interval == approx(classical, rel=0.005)
    assert advice.low_bound < classical < advice.high_bound < 1.1 * advice.low_bound
    near = advice.near_best_low, advice.near_best_high
    assert near == approx(criterion.near_best(WEAR, classical), rel=0.01)


@pytest.mark.parametrize(
    "criterion",
    [
        FewestStops(TIMED),
        Rate(pmxl.Economics.from_totals(5000, 1000, discount_per_hour=1e-3)),
        Rate(pmxl.Economics.from_totals(5000, 1000, degraded_from=400, degraded_cost_per_hour=5)),
    ],
)
def test_no_interval_does_better_on_average(criterion):
    lives, advice = weigh_lives(pmxl.fit(SHORT)).table, advice_on(SHORT, criterion=criterion)
    mine, *others = criterion.value(lives, np.append(advice.interval, range(200, 1500, 10))).mean(0)
    assert mine > max(others) - 1e-5 * abs(mine)


def test_by_horizon_it_earns_what_the_lives_earn_one_by_one():
    criterion, lives = Horizon(TIMED, 3000), weigh_lives(pmxl.fit(SHORT)).table
    advice = advice_on(SHORT, criterion=criterion, current=1200)
    taus = np.array([advice.interval, 1200])
    each = [
        criterion.per_hour(Tabulated(lives.ages, row), taus) for row in lives.log_survivals[::4]
    ]
    assert advice.gain == approx(np.subtract(*np.mean(each, axis=0)), rel=0.15)
    assert advice.bounds_criterion == "rate"


def test_by_steps_a_few_endless_lives_do_not_decide():
    economics = pmxl.Economics.from_totals(20_000, 1000, 5)
    log = even_log(WEAR, 30, cut_at=600)
    assert advice_on(log, criterion=Steps(economics)).interval < 700


@pytest.mark.parametrize("unit", [1 / 24, 1609.344, 1e-100])
def test_neither_the_order_of_the_rows_nor_the_unit_matters(unit):
    random = np.random.default_rng(2)
    log = random_spans(random, WEAR, 80)
    first = advice_on(log, current=900)
    second = advice_on(log.take(random.permutation(80)).scaled(unit), current=900 * unit)
    for name in ("interval", "low_bound", "high_bound"):
        assert getattr(second, name) / unit == approx(getattr(first, name), rel=1e-9)
    assert second.gain_low * unit == approx(first.gain_low, rel=1e-9)


def test_a_count_is_as_good_as_its_rows():
    grouped = awkward("cut_off.csv")
    rows = np.repeat(np.arange(grouped.hours.size), grouped.count.astype(int))
    spread_out = pmxl.Spans(grouped.hours[rows], grouped.failed[rows])
    assert advice_on(spread_out).interval == approx(advice_on(grouped).interval, rel=1e-9)


@pytest.mark.parametrize("fit", ["auto", "weibull2 MLE"])
@pytest.mark.parametrize(
    ("life", "current", "verdict"),
    [
        (WEAR, 1200, "shorten"),
        (WEAR, 200, "lengthen"),
        (WEAR, 520, "keep"),
        (WEAR, math.inf, "start"),
        (pmxl.Weibull(0.8, 1000), 400, "stop"),
        (pmxl.Weibull(0.8, 1000), math.inf, "keep"),
    ],
)
def test_verdicts_and_gains(fit, life, current, verdict):
    advice = advice_on(even_log(life, 200), fit, current=current)
    assert advice.verdict == verdict
    true_gain = np.subtract(*pmxl.rate(life, COSTS, [advice.interval, current]))
    assert advice.gain_low <= true_gain <= advice.gain_high
    assert advice.gain == approx(true_gain, rel=0.1, abs=0.01)
    assert verdict == "keep" or advice.chance_of_gain > 0.95
    if fit == "auto":
        assert (advice.interval == current) == (verdict == "keep")


def test_prevention_is_not_started_on_little_better_than_a_toss():
    log = even_log(pmxl.Weibull(1.2, 1000), 5)
    advice = advice_on(log, current=math.inf)
    assert (advice.verdict, advice.interval, advice.gain) == ("too little evidence", math.inf, 0)
    guess = float(said(advice).split("Replacing at about ")[1].split()[0].replace(",", ""))
    assert advice.low_bound < guess < 2000
    assert pmxl.interval_bounds(pmxl.fit(log), COSTS).estimate == math.inf


def test_a_doubtful_change_to_an_interval_is_only_a_best_guess():
    advice = advice_on(even_log(pmxl.Weibull(2, 1000), 6), current=700)
    assert advice.verdict == "too little evidence"
    assert advice.interval < 700
    assert 0.4 < advice.chance_of_gain < 2 / 3
    assert "best guess" in said(advice)


def test_a_well_run_fleet_is_not_told_to_stop():
    log = awkward("cut_off.csv")
    assert advice_on(log, "weibull2 MLE", current=500).verdict == "stop"
    advice = advice_on(log, current=500)
    assert 400 < advice.interval < 750
    assert advice.low_bound < 550
    assert advice.gain_low <= 0


def test_a_gain_of_nothing_is_no_interval():
    log = awkward("gain_of_nothing.csv")
    named, advice = advice_on(log, "weibull2 MLE"), advice_on(log)
    assert named.interval == approx(7560, rel=1e-3)
    assert named.verdict == advice.verdict == "keep"
    assert (advice.interval, advice.gain_over_failure, advice.first_step) == (math.inf, 0, None)


def test_advice_past_the_log_comes_with_a_first_step():
    log = even_log(pmxl.Weibull(0.8, 8000), 200, cut_at=500)
    advice = advice_on(log, current=500, round_to=50)
    assert advice.first_step == 600 < advice.interval
    assert "beyond the oldest age in the log (500)" in said(advice)
    assert advice_on(log, current=math.inf).first_step is None


@pytest.mark.parametrize(("longest_run", "is_beyond"), [(50_000, False), (1500, True)])
def test_an_overhaul_is_beyond_the_log_only_past_its_longest_run(longest_run, is_beyond):
    criterion = OverhaulRate(pmxl.Economics.from_totals(100, 20_000), longest_run=longest_run)
    advice = advice_on(MEDIUM, "weibull2 MLE", criterion)
    assert MEDIUM.hours.max() < advice.interval < 50_000
    assert ("beyond the oldest age" in said(advice)) == is_beyond
    assert advice.first_step == (1875 if is_beyond else None)


@pytest.mark.parametrize("fit", ["auto", "weibull2 MLE"])
@pytest.mark.parametrize(
    ("caps", "words"), [(Caps(0.05), "highest risk"), (Caps(0.5, 390), "longest interval")]
)
def test_a_cap_holds_after_rounding_and_its_cost_is_told(fit, caps, words):
    free = advice_on(MEDIUM, fit)
    advice = advice_on(MEDIUM, fit, caps=caps, round_to=50, current=free.interval)
    assert advice.interval == 350 < caps.age(advice.life) < 400
    assert advice.verdict == "shorten"
    assert advice.cost_of_caps == approx(-advice.gain) != 0
    saving = 1 - np.divide(*pmxl.rate(WEAR, COSTS, [free.interval, 350]))
    assert float(said(advice).split("would cost ")[1].split("%")[0]) == approx(100 * saving, abs=2)
    assert words in said(advice)


def test_a_cap_that_does_not_bind_changes_nothing():
    advice = advice_on(MEDIUM, caps=Caps(0.5, 800))
    assert (advice.interval, advice.cost_of_caps) == (advice_on(MEDIUM).interval, None)


@EVERY_CRITERION
def test_a_named_fit_is_taken_as_the_truth(criterion):
    life = pmxl.fit(SHORT, "lognormal RRY").life
    advice = advice_on(SHORT, "lognormal RRY", criterion, current=300)
    assert advice.interval == criterion.best(life)
    assert advice.gain == approx(np.subtract(*pmxl.rate(life, TIMED, [advice.interval, 300])))
    assert advice.gain_low <= advice.gain <= advice.gain_high


@pytest.mark.parametrize(("current", "verdict"), [(300, "lengthen"), (900, "too little evidence")])
def test_a_known_shape_with_no_failure_gives_only_a_bound(current, verdict):
    advice = advice_on(pmxl.Spans([500], [False], [20]), shape=3, current=current)
    assert (advice.verdict, advice.high_bound, advice.chance_of_gain) == (verdict, math.inf, None)
    assert "only a low bound" in said(advice)


def test_economics_with_no_best_interval_are_refused():
    with pytest.raises(pmxl.NoOptimumError, match="preventive cost is 0"):
        advice_on(SHORT, criterion=Rate(pmxl.Economics.from_totals(5000, 0)))


def test_a_cap_that_leaves_only_endless_prevention_is_refused():
    log = pmxl.Spans([10, 120, 450, 1000], [True, True, True, False], [1, 1, 1, 2])
    economics = pmxl.Economics.from_totals(56_000, 1000, 7, 60, 12)
    with pytest.raises(pmxl.NoOptimumError, match="tends to 0"):
        advice_on(log, criterion=Rate(economics), caps=Caps(0.05))


def test_the_bounds_hold_a_lower_peak_within_a_cap():
    log = even_log(pmxl.Mixture(0.3, 12, 250, 12, 3000), 150)
    advice = advice_on(log, criterion=Rate(pmxl.Economics.from_totals(20, 1)), caps=Caps(None, 500))
    assert advice.low_bound <= advice.interval < 250 < advice.high_bound == 500


def test_advice_is_light_enough_to_pass_between_processes():
    assert len(pickle.dumps(advice_on(LONG))) < 5000


@pytest.mark.parametrize("name", ["auto", "weibull2 MLE"])
def test_plots_show_what_the_advice_rests_on(name):
    fit = pmxl.fit(SHORT, name)
    advice = pmxl.advise(fit, Rate(COSTS), current=2500)
    ages, middle, low, high = life_band(fit, advice)
    assert ages[-1] > 2500
    assert ((low <= WEAR.cdf(ages)) & (WEAR.cdf(ages) <= high) & (low <= middle)).all()
    curve = as_weighed(fit, Rate(COSTS), advice).per_hour(advice.life, ages)
    assert ages[curve.argmax()] == approx(advice.interval, rel=0.03)


def test_the_bounds_on_both_gains_hold_the_middle_of_the_posterior():
    advice, lives = advice_on(SHORT, current=1200), weigh_lives(pmxl.fit(SHORT)).table
    advised, now, unplanned = pmxl.rate(lives, COSTS, np.array([advice.interval, 1200, math.inf])).T
    assert (advice.gain_low, advice.gain_high) == approx(
        np.quantile(advised - now, [0.05, 0.95]), rel=0.02
    )
    bounds = advice.gain_over_failure_low, advice.gain_over_failure_high
    assert bounds == approx(np.quantile(advised - unplanned, [0.05, 0.95]), rel=0.02)
    assert advice.chance_of_gain == np.mean(advised > now)


@pytest.mark.parametrize("fit", ["auto", "weibull2 MLE"])
def test_an_interval_that_is_kept_lies_in_the_range_within_one_percent(fit):
    advice = advice_on(MEDIUM, fit, current=520)
    assert advice.verdict == "keep"
    assert advice.near_best_low < 520 < advice.near_best_high
    # Only a named fit shows an interval that the due list does not use.
    assert ("would save less than 1%" in said(advice)) == (fit != "auto")


@pytest.mark.parametrize(("current", "is_kept"), [(200, False), (900, True)])
def test_a_bound_that_changes_nothing_has_no_range_around_it(current, is_kept):
    advice = advice_on(pmxl.Spans([500], [False], [20]), shape=3, current=current)
    assert (advice.interval == current) == (advice.near_best_low is None) == is_kept


@pytest.mark.parametrize("money", [1e-3, 1e3])
def test_rounding_is_called_coarse_just_where_it_costs_one_percent(money):
    economics = pmxl.Economics.from_totals(5000 * money, 1000 * money)
    fit, told = pmxl.fit(MEDIUM, "weibull2 MLE"), []
    for step in (400, 480, 540, 600):
        advice = pmxl.advise(fit, Rate(economics), round_to=step)
        rounded, best = -pmxl.rate(fit.life, economics, [step, advice.best])
        told.append("Rounding gives up" in said(advice))
        assert (advice.interval, told[-1]) == (step, rounded > 1.01 * best)
    assert told == [True, False, False, True]


def test_a_cap_says_what_would_be_best_without_it():
    caps, best = Caps(longest=300), advice_on(MEDIUM, "weibull2 MLE").interval
    assert f"Without it, {best:.0f} would" in said(advice_on(MEDIUM, "weibull2 MLE", caps=caps))
    ageless = even_log(pmxl.Weibull(0.8, 1000), 60)
    assert "Without it, running to failure would" in said(advice_on(ageless, caps=caps))


def test_a_first_step_is_never_rounded_back_to_the_oldest_age():
    log = even_log(pmxl.Weibull(0.8, 8000), 200, cut_at=500)
    assert advice_on(log, "weibull2 MLE", current=500, round_to=500).first_step == 1.25 * 500


def test_advice_just_past_the_log_is_said_to_be_so_and_needs_no_first_step():
    advice = advice_on(even_log(WEAR, 400, cut_at=450), "weibull2 MLE")
    assert 450 < advice.interval < 1.25 * 450
    assert advice.first_step is None
    assert "beyond the oldest age in the log (450)" in said(advice)


def test_doubt_does_not_stop_prevention_where_few_parts_run_to_failure_now():
    advice = advice_on(even_log(pmxl.Weibull(1.3, 1000), 10, cut_at=500))
    assert advice.chance_of_gain < 2 / 3
    assert advice.interval == advice.best < math.inf


def test_where_every_life_is_best_replaced_as_it_degrades_so_are_the_bounds():
    economics = pmxl.Economics.from_totals(5000, 1000, degraded_from=300, degraded_cost_per_hour=50)
    advice = advice_on(MEDIUM, criterion=Rate(economics))
    assert (advice.low_bound, advice.interval, advice.high_bound) == approx((300, 300, 300))
    assert 280 < advice.near_best_low < 300 < advice.near_best_high < 320


def test_the_range_within_one_percent_of_a_sharp_peak():
    life, economics = pmxl.Weibull(8, 1000), pmxl.Economics.from_totals(5000, 1000, 2)
    advice = advice_on(even_log(life, 500), criterion=Rate(economics))
    edges = np.array([advice.near_best_low, advice.near_best_high])
    top = pmxl.rate(life, economics, advice.interval)
    assert pmxl.rate(life, economics, edges) == approx([0.99 * top] * 2, rel=0.004)


@pytest.mark.parametrize("criterion", [Availability(TIMED), Steps(TIMED)], ids=lambda c: c.name)
def test_the_gain_is_in_money_whatever_the_criterion(criterion):
    advice = advice_on(LONG, criterion=criterion, current=200)
    true_gain = np.subtract(*pmxl.rate(WEAR, TIMED, [advice.interval, 200]))
    assert advice.gain == approx(true_gain, rel=0.02)


def test_a_named_fit_is_95_percent_sure_just_where_its_bounds_leave_out_zero():
    fit, signs = pmxl.fit(SHORT, "weibull2 MLE"), set()
    for age in range(250, 900, 25):
        for options in ({"current": age}, {"current": 1000, "caps": Caps(longest=age / 2.5)}):
            advice = pmxl.advise(fit, Rate(COSTS), **options)
            sure = advice.chance_of_gain > 0.95, advice.chance_of_gain < 0.05
            assert sure == (advice.gain_low > 0, advice.gain_high < 0)
            assert (advice.chance_of_gain > 0.5) == (advice.gain > 0)
            signs.add(sure)
    assert len(signs) == 3


def test_the_plot_of_a_part_that_runs_to_failure_ends_soon_after_its_log():
    fit = pmxl.fit(even_log(pmxl.Weibull(0.8, 1000), 20), "weibull2 MLE")
    ages = life_band(fit, pmxl.advise(fit, Rate(COSTS), current=math.inf)).ages
    assert 1 < ages[-1] / fit.spans.hours.max() < 2


def test_an_overhaul_just_past_the_longest_run_is_said_to_be_so():
    economics = pmxl.Economics.from_totals(100, 20_000)
    best = advice_on(MEDIUM, "weibull2 MLE", OverhaulRate(economics, longest_run=50_000)).interval
    advice = advice_on(MEDIUM, "weibull2 MLE", OverhaulRate(economics, longest_run=best / 1.1))
    assert advice.first_step is None
    assert "beyond the oldest age" in said(advice)


def test_by_horizon_a_named_fits_bounds_are_those_by_rate():
    by_horizon, by_rate = (
        advice_on(LONG, "weibull2 MLE", criterion)
        for criterion in (Horizon(TIMED, 900), Rate(TIMED))
    )
    assert not by_rate.low_bound < by_horizon.interval < by_rate.high_bound
    assert (by_horizon.low_bound, by_horizon.high_bound) == (by_rate.low_bound, by_rate.high_bound)


def test_by_steps_a_log_that_is_cut_off_early_gives_nearly_the_classical_answer():
    criterion = Steps(pmxl.Economics.from_totals(5000, 1000, 5))
    advice = advice_on(even_log(WEAR, 30, cut_at=600), criterion=criterion)
    assert advice.interval == approx(criterion.best(WEAR), rel=0.1)


def test_a_keep_that_only_coarse_rounding_causes_says_so():
    log = even_log(pmxl.Weibull(3, 1000), 60)
    assert advice_on(log, current=900).verdict == "shorten"
    coarse = advice_on(log, current=900, round_to=1000)
    assert (coarse.interval, "Rounding gives up" in said(coarse)) == (900, True)
