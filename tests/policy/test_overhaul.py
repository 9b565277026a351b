import math

import numpy as np
import pytest
from pytest import approx

from pmxl import (
    Economics,
    InputError,
    Lognormal,
    NoOptimumError,
    Weibull,
    expected_repairs,
    overhaul_interval,
    overhaul_rate,
)
from pmxl.functions import PM_REPAIRS, PM_TAU_OVERHAUL
from pmxl.life.compound import Mixture
from pmxl.policy.criteria import Availability, Horizon, Steps
from pmxl.policy.overhaul_criterion import OverhaulAvailability, OverhaulRate, for_overhauls
from tests.support.case import ECONOMICS, LIFE
from tests.support.repairs import random_life, repairs_on_a_grid, simulated_repairs

WEARS = Weibull(2.5, 1000)
FIVE_AND_ONE, ONE_AND_FIVE = Economics.from_totals(5, 1), Economics.from_totals(1, 5)
COSTS = [["failure cost", 5], ["preventive cost", 1]]


@pytest.mark.parametrize(
    ("kept", "failures", "cheap", "dear", "case", "earned"),
    [
        (0, 1.843908, 478.413, math.inf, 625.447, 2.479797),
        (0.3, 2.532181, 469.676, 3382.03, 602.837, 2.450801),
        (1, 5.656854, 446.658, 1618.644, 563.568, 2.373530),
    ],
)
def test_values_found_by_brute_force(kept, failures, cheap, dear, case, earned):
    assert PM_REPAIRS([[2.5, 1000]], 2000, kept) == approx(failures, rel=1e-6)
    assert PM_TAU_OVERHAUL([[2.5, 1000]], COSTS, kept) == approx(cheap, rel=1e-5)
    assert overhaul_interval(WEARS, ONE_AND_FIVE, kept) == approx(dear, rel=1e-5)
    life, economics = Weibull(*LIFE), Economics(*ECONOMICS)
    assert overhaul_interval(life, economics, kept) == approx(case, rel=1e-5)
    assert overhaul_rate(life, economics, case, kept) == approx(earned, rel=1e-6)


@pytest.mark.parametrize("seed", range(15))
def test_failures_and_return_agree_with_a_simulation(seed):
    random = np.random.default_rng(seed)
    life, kept = random_life(random), random.choice([0, 1, *random.random(4)])
    mean = float(life.mean)
    tau = random.uniform(0.6, 1.6) * mean
    repairs = simulated_repairs(random, life, tau, kept, 20_000)
    error = 4 * repairs.std() / math.sqrt(repairs.size)
    assert expected_repairs(life, tau, kept) == approx(repairs.mean(), abs=error)

    failure, overhaul, income, b, c = random.random(5) * [9, 3, 20 / mean, mean / 9, mean / 9]
    rate = overhaul_rate(life, Economics.from_totals(failure, overhaul, income, b, c), tau, kept)
    ends = [
        (income * tau - failure * n - overhaul) / (tau + b * n + c)
        for n in (repairs.mean() - error, repairs.mean() + error)
    ]
    assert min(ends) < rate < max(ends)


@pytest.mark.parametrize("kept", [0, 0.2, 0.7])
@pytest.mark.parametrize("failure", [5, 30])
def test_the_best_of_several_peaks_is_found(kept, failure):
    life = Mixture(0.3, 6, 600, 6, 3000)
    t, failures = repairs_on_a_grid(life, 4000, kept, 1000)
    best = t[1 + np.argmin((failure * failures[1:] + 1) / t[1:])]
    assert overhaul_interval(life, Economics.from_totals(failure, 1), kept) == approx(best, abs=4)


def test_a_best_interval_just_below_the_mean_life_is_not_taken_for_it():
    life = Mixture(
        0.3151895795068545,
        2.0288573962200505,
        0.23953031078917714,
        5.460829884352081,
        1.0935242784471704,
    )
    t, failures = repairs_on_a_grid(life, 0.8, 0.082, 1000)
    best = t[1 + np.argmin((13.8 * failures[1:] + 1) / t[1:])]
    assert overhaul_interval(life, Economics.from_totals(13.8, 1), 0.082) == approx(best, abs=8e-4)


@pytest.mark.parametrize("kept", [0, 1e-9, 0.4])
@pytest.mark.parametrize("tau", [1e-3, 700, 1e7, 1e11])
def test_with_no_ageing_the_age_kept_changes_nothing(kept, tau):
    assert expected_repairs(Weibull(1, 500), tau, kept) == approx(tau / 500, rel=1e-5)


@pytest.mark.parametrize("life", [Weibull(0.6, 10), Weibull(9, 10), Lognormal(2, 0.5)])
def test_both_ends_are_met_smoothly(life):
    assert expected_repairs(life, 14, 1 - 1e-7) == approx(-life.log_survival(14), rel=2e-5)
    assert expected_repairs(life, 14, 1e-14) == approx(expected_repairs(life, 14, 0), rel=2e-5)


def test_a_very_long_run_follows_the_hazard_at_the_age_kept():
    assert expected_repairs(WEARS, 1e8, 0.3) == approx((0.3 * 1e5) ** 2.5 / 0.3, rel=1e-6)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_the_unit_does_not_matter(unit):
    interval = overhaul_interval(Weibull(2.5, 1000 * unit), FIVE_AND_ONE, 0.3)
    assert interval == approx(469.676 * unit, rel=1e-5)


@pytest.mark.parametrize("kept", [0, 0.3, 1])
@pytest.mark.parametrize("life", [Weibull(1, 9), Weibull(0.7, 9), Lognormal(3, 1.2)])
def test_without_wear_out_it_runs_to_failure(life, kept):
    assert overhaul_interval(life, FIVE_AND_ONE, kept) == math.inf


def test_the_slightest_wear_out_makes_an_overhaul_pay_in_the_end():
    by_hand = 1000 * (5 / 0.01) ** (1 / 1.01)
    assert overhaul_interval(Weibull(1.01, 1000), ONE_AND_FIVE, 1) == approx(by_hand, rel=1e-5)


def test_a_narrow_lognormal_is_not_run_to_failure_for_the_sake_of_its_tail():
    life, t = Lognormal(7, 0.3), np.linspace(400, 900, 50_001)
    best = t[np.argmin((1 - 5 * life.log_survival(t)) / t)]
    assert overhaul_interval(life, FIVE_AND_ONE, 1) == approx(best, rel=1e-4)


def test_a_safe_period_can_be_the_interval():
    assert overhaul_interval(Weibull(1, 100, 500), FIVE_AND_ONE, 0.3) == approx(500, rel=1e-9)


def test_availability_is_the_rate_of_a_machine_that_earns_one_and_costs_nothing():
    by_hours = for_overhauls(Availability(Economics.from_totals(9, 7, 3, 40, 8)))
    interval = overhaul_interval(WEARS, Economics.from_totals(0, 0, 1, 40, 8), 1)
    assert isinstance(by_hours, OverhaulAvailability)
    assert by_hours.best(WEARS) == approx(interval) == approx(446.658, rel=1e-5)
    share = interval / (interval + 40 * (interval / 1000) ** 2.5 + 8)
    assert by_hours.value(WEARS, interval) == approx(share)
    assert by_hours.availability(WEARS, interval) == approx(share)


def test_a_cap_binds_only_below_the_best():
    by = OverhaulRate(FIVE_AND_ONE, age_kept=0.3)
    assert by.best(WEARS, 300) == 300
    assert by.best(WEARS, 600) == approx(469.676, rel=1e-5)
    assert by.best(Weibull(0.8, 1000), 1e15) == 1e15


def test_many_lives_are_solved_like_each_alone():
    by, shapes = OverhaulRate(FIVE_AND_ONE, age_kept=0.3), np.array([0.9, 2.0, 4.0])
    alone = [Weibull(shape, 1000) for shape in shapes]
    assert by.peaks(Weibull(shapes, 1000)) == approx([by.best(life) for life in alone], rel=5e-3)
    table = by.value(Weibull(shapes, 1000), np.array([[400.0], [900.0]]))
    assert table[1] == approx([by.value(life, 900.0) for life in alone], rel=1e-3)


def test_never_overhauling_is_priced_from_the_longest_run():
    by = OverhaulRate(FIVE_AND_ONE, age_kept=1, longest_run=2000)
    assert overhaul_rate(WEARS, FIVE_AND_ONE, math.inf, 1) == -math.inf
    assert by.per_hour(WEARS, math.inf) == approx(-5 * (2.2**2.5 - 2**2.5) / 200)


def test_what_cannot_be_combined_is_refused_by_name():
    degraded = Economics.from_totals(5, 1, degraded_from=400, degraded_cost_per_hour=2)
    with pytest.raises(InputError, match="degraded"):
        overhaul_interval(WEARS, degraded, 1)
    with pytest.raises(InputError, match="interest"):
        overhaul_interval(WEARS, Economics.from_totals(5, 1, discount_per_hour=1e-4), 1)
    for criterion in (Steps(Economics(*ECONOMICS)), Horizon(FIVE_AND_ONE, 9000)):
        with pytest.raises(InputError, match=f"{criterion.name} cannot be combined with repair"):
            for_overhauls(criterion)


@pytest.mark.parametrize(("failure", "reason"), [(5, "tends to 0"), (0, "equally good")])
def test_a_free_overhaul_has_no_best_interval(failure, reason):
    with pytest.raises(NoOptimumError, match=reason):
        overhaul_interval(WEARS, Economics.from_totals(failure, 0), 0.3)


def test_cells_keep_their_blanks_and_name_a_wrong_one():
    life = [[2.5, 1000]]
    assert PM_REPAIRS(life, [[0, None, 1000]], 1) == [[0, "", 1]]
    assert PM_TAU_OVERHAUL([[1, 9]], COSTS, [[0], [None]]) == [["run to failure"], [""]]
    assert PM_TAU_OVERHAUL(life, COSTS, [[0], [30]]).startswith("#PM! age_kept, row 2: 30 is not")
    assert PM_REPAIRS(life, -1, 0.5).startswith("#PM! tau: -1 is not")
    assert "mean lives" in PM_REPAIRS(life, 1e200, 0.5)


@pytest.mark.parametrize("life", [Weibull(0.01, 100), Weibull(2, 1e-320)])
def test_a_life_beyond_reach_is_refused(life):
    with pytest.raises(InputError, match="too widely spread, or too small"):
        overhaul_interval(life, Economics.from_totals(5, 1), 0.3)
