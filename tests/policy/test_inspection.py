"""Inspections and proof tests, against reference values, plain sums and simulation."""

import math

import numpy as np
import pytest
from pytest import approx

from pmxl import Economics, Lognormal, Mixture, Modes, Weibull, rate
from pmxl.functions.inspections import PM_INSPECTION_RATE, PM_TAU_INSPECT, PM_TAU_TEST
from pmxl.life.tabulated import Tabulated
from pmxl.policy.hidden_failures import proof_test_interval, unavailability
from pmxl.policy.inspection import Inspections, inspection_interval, inspection_rate
from pmxl.policy.inspection_cycle import inspected_cycle
from tests.support.case import assert_message
from tests.support.inspected_parts import simulated_cycles, simulated_return

COSTS = [["failure cost", 8000], ["preventive cost", 1000]]
PLAIN = Economics.from_totals(8000, 1000)
TIMED = Economics(5, -3000, -100, -40, -900, -20, -500, 60, 8)
LIVES = [
    Weibull(0.6, 2000),
    Weibull(12, 3000),
    Weibull(1.5, 300, 20_000),
    Lognormal(7.5, 1.1),
    Modes(0.7, 9000, 4.3, 3400),
    Mixture(0.3, 3, 400, 5, 4000),
]


@pytest.mark.parametrize(
    ("life", "warning", "cost", "chance", "best", "least", "at_250"),
    [
        ([1, 5000], 400, 30, 0.8, 200, 0.48275, 0.54935),
        ([2.5, 3000], 300, 40, 0, 150, 0.70502, 0.79304),
    ],
)
def test_reference_values(life, warning, cost, chance, best, least, at_250):
    assert PM_TAU_INSPECT([life], COSTS, warning, cost, chance) == best
    rates = PM_INSPECTION_RATE([life], COSTS, warning, cost, [[best, 250]], chance)
    assert rates[0] == approx([-least, -at_250], rel=1e-4)


def test_random_failures_have_a_closed_form():
    """Two inspections in each warning. A defect meets none, one or two, by the part's age."""
    s, q = math.exp(-200 / 5000), 0.2
    failed = (1 - s) + q * s * (1 - s) + q * q * s * s
    saved, since_last = 0.8 * s * s, 5000 - 200 * s / (1 - s)
    cost = 1000 + 7000 * failed + 30 * (s / (1 - s) - saved)
    hours = 5000 - 200 * saved - since_last * (1 - failed)
    assert inspection_rate(Weibull(1, 5000), PLAIN, 400, 30, 200, 0.8) == approx(-cost / hours)


@pytest.mark.parametrize("life", LIVES, ids=str)
@pytest.mark.parametrize(
    ("warning", "interval", "chance"),
    [
        (300, 130, 0.7),
        (250, 900, 1),
        (2500, 7, 0.01),
        (Weibull(1.5, 400), 170, 0.9),
        (Lognormal(6, 1.5), 20, 0.3),
    ],
    ids=str,
)
def test_a_simulation_agrees(life, warning, interval, chance):
    cycles = simulated_cycles(
        np.random.default_rng(1), life, warning, interval, chance, parts=30_000
    )
    simulated, error = simulated_return(TIMED, 15, cycles)
    assert inspection_rate(life, TIMED, warning, 15, interval, chance) == approx(
        simulated, abs=4 * error
    )


@pytest.mark.parametrize("interval", [15, 150])
def test_a_part_that_must_be_replaced_at_some_age(interval):
    life = Weibull(1.5, 5000)
    cycles = simulated_cycles(np.random.default_rng(1), life, 200, interval, 0.5, replaced_at=3000)
    simulated, error = simulated_return(PLAIN, 10, cycles)
    losses = Inspections(PLAIN, 200, 10, 0.5, replaced_at=3000).losses(life, interval, 48)
    assert -losses.cost[0] == approx(simulated, abs=4 * error)


@pytest.mark.parametrize("life", [Weibull(1, 5000), Weibull(0.7, 3000), Lognormal(8, 0.6)], ids=str)
@pytest.mark.parametrize("warning", [70.0, 9000.0])
def test_the_formula_for_late_intervals_agrees_with_their_sum(life, warning):
    summed = inspected_cycle(life, warning, 30, 0.6, exact=20_000)
    assert np.ravel(inspected_cycle(life, warning, 30, 0.6)) == approx(np.ravel(summed), rel=5e-5)


def test_a_varying_warning_is_the_mean_of_fixed_ones():
    life, warning = Weibull(2, 3000), Weibull(1.5, 400)
    each = [
        inspected_cycle(life, w, 150, 0.9, exact=80)
        for w in warning.quantile((np.arange(600) + 0.5) / 600)
    ]
    assert np.ravel(inspected_cycle(life, warning, 150, 0.9)) == approx(
        np.mean(each, axis=0).ravel(), rel=5e-4
    )


def test_many_lives_at_once_give_what_each_gives():
    shapes, ages, model = (
        np.array([0.8, 3.0]),
        np.geomspace(1, 1e5, 120),
        Inspections(TIMED, 300, 20),
    )
    each = [model.losses(Weibull(shape, 2000), 140).cost[0] for shape in shapes]
    table = Tabulated(ages, Weibull(shapes[:, None], 2000).log_survival(ages))
    assert model.losses(Weibull(shapes, 2000), 140).cost == approx(each)
    assert model.losses(table, 140).cost == approx(each, rel=1e-4)


@pytest.mark.parametrize("life", LIVES, ids=str)
@pytest.mark.parametrize(
    ("warning", "cost", "chance"),
    [(300, 4, 0.5), (900, 700, 0.95), (Weibull(2, 400), 30, 0.9)],
    ids=str,
)
def test_no_interval_does_better(life, warning, cost, chance):
    model = Inspections(TIMED, warning, cost, chance)
    others = [*np.geomspace(10, 30_000, 50), *(300 / np.arange(1, 15)), 900, 450, math.inf]
    least = min(model.losses(life, interval).cost[0] for interval in others)
    assert model.losses(life, model.best(life)).cost[0] <= least * (1 + 1e-4)


def test_an_inspection_that_never_misses_comes_once_in_each_warning():
    assert inspection_interval(Weibull(3, 5000), PLAIN, 400, 30, chance=1) == 400


def test_dear_inspections_mean_run_to_failure():
    assert PM_TAU_INSPECT([[1, 5000]], COSTS, 100, 500) == "run to failure"
    never = PM_INSPECTION_RATE([[1, 5000]], COSTS, 100, 500, "run to failure")
    assert never == approx(rate(Weibull(1, 5000), PLAIN, math.inf))


def test_a_warning_in_cells_may_be_a_life():
    expected = inspection_interval(Weibull(1, 5000), PLAIN, Lognormal(6, 0.5), 30)
    assert PM_TAU_INSPECT([[1, 5000]], COSTS, [["lognormal", 6, 0.5]], 30) == expected
    assert 100 < expected < 400


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_the_unit_does_not_matter(unit):
    assert inspection_interval(Weibull(2.5, 3000 * unit), PLAIN, 300 * unit, 40) == approx(
        150 * unit
    )


@pytest.mark.parametrize(
    ("economics", "warning", "cost", "chance", "words"),
    [
        (COSTS, -5, 30, 0.9, "warning time"),
        (COSTS, "", 30, 0.9, "warning"),
        (COSTS, 400, -30, 0.9, "positive number"),
        (COSTS, 400, 0, 0.9, "cost nothing"),
        (COSTS, 400, 30, 90, "0.9 for 90%"),
        ([*COSTS, ["discount per hour", 1e-5]], 400, 30, 0.9, "interest"),
    ],
)
def test_bad_input_is_refused_with_its_remedy(economics, warning, cost, chance, words):
    assert_message(PM_TAU_INSPECT([[1, 5000]], economics, warning, cost, chance), words)


def test_a_warning_that_is_longer_than_any_life_replaces_at_the_first_inspection():
    life = Weibull(2.5, 3000)
    found = inspection_rate(life, PLAIN, 1e300, 0, [1e-9, 1200], chance=1)
    assert found == approx(rate(life, PLAIN, [1e-9, 1200]), rel=1e-3)


def test_reference_values_of_hidden_failures():
    assert PM_TAU_TEST([[1, 50]], 0.01) == approx(1.00672, abs=5e-6)
    assert unavailability(Weibull(4, 2000), 200) == approx(0.05228, abs=5e-6)
    assert_message(PM_TAU_TEST([[1, 50]], 5), "0.01 for 1%")


@pytest.mark.parametrize("life", LIVES, ids=str)
@pytest.mark.parametrize("share", [0.002, 0.2])
def test_the_test_interval_is_the_longest_within_the_share(life, share):
    def summed(interval):
        return 1 - life.mean / (interval * life.survival(np.arange(0, 3e6, interval)).sum())

    interval = proof_test_interval(life, share)
    assert summed(interval) == approx(share, rel=1e-3)
    assert all(summed(interval * longer) > share for longer in (1.01, 1.2, 2, 5))
