"""W(H) against exact answers and a plain recursion, and its search against brute force."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import pmxl
from pmxl.policy.horizon import Renewals
from tests.support.case import ECONOMICS, LIFE
from tests.support.recursion import recursion


@pytest.mark.parametrize("lives", [1e-3, 0.4, 7.3, 5000])
@pytest.mark.parametrize("tau", [1e-4, 0.317, 2, np.inf])
def test_an_ageless_part_fails_once_a_life_whatever_the_interval(tau, lives):
    economics = pmxl.Economics.from_totals(1000, 0, income_per_hour=300)
    ours = pmxl.horizon_return(pmxl.Weibull(1, 1), economics, tau, lives)
    assert ours == approx(-700 * lives, abs=1e-4 * 1300 * lives)


@pytest.mark.parametrize("horizon", [0.3, 4.1, 3000.5])
@pytest.mark.parametrize("repair", [0.0123, 2.7])
def test_failures_with_slow_repairs_are_a_sum_of_gamma_probabilities(repair, horizon):
    k = np.arange(1, 5000)
    exact = stats.gamma.cdf(horizon - (k - 1) * repair, k).sum()
    economics = pmxl.Economics.from_totals(1, 0, 0, repair, 0)
    assert -pmxl.horizon_return(pmxl.Weibull(1, 1), economics, np.inf, horizon) == approx(
        exact, rel=3e-5
    )


@pytest.mark.parametrize(
    ("life", "peer"),
    [
        (pmxl.Weibull(*LIFE), stats.weibull_min(LIFE[0], LIFE[2], LIFE[1])),
        (pmxl.Weibull(1, 700), stats.expon(0, 700)),
        (pmxl.Weibull(12, 700), stats.weibull_min(12, 0, 700)),
        (pmxl.Lognormal(6.5, 0.9), stats.lognorm(0.9, 0, np.exp(6.5))),
    ],
)
@pytest.mark.parametrize(
    ("tau", "horizon"), [(645, 4557), (645, 4557.5), (90.5, 700), (2000, 2600)]
)
def test_against_the_plain_recursion(life, peer, tau, horizon):
    economics = pmxl.Economics(*ECONOMICS[:7], 8.5, 7)
    ours = Renewals(life, economics, horizon).outcome(tau)
    expected = recursion(peer, economics, tau, horizon, 0.5)
    assert ours.net_return == approx(expected, abs=2e-5 * ours.turnover)


@pytest.mark.parametrize(
    ("life", "costs", "horizon"),
    [
        (pmxl.Weibull(*LIFE), (5700, 1195, 6, 8, 7), 1300),
        (pmxl.Weibull(6, 1000), (9000, 1000, 0, 0, 0), 7777),
        (pmxl.Weibull(1.3, 1000), (9000, 300, 3, 30.5, 1.25), 5000),
        (pmxl.Weibull(0.8, 300, 400), (5700, 1195, 6, 8, 7), 4000),
        (pmxl.Lognormal(6.9, 0.3), (4000, 1000, 5, 24, 4), 12_000),
    ],
)
def test_the_search_finds_the_best_tooth(life, costs, horizon):
    economics, c = pmxl.Economics.from_totals(*costs), costs[-1]
    jumps = (horizon + c) / np.arange(1, 50) - c
    others = np.concatenate([np.linspace(150, 1300, 150), jumps * (1 + 1e-9)])
    best = pmxl.horizon_return(life, economics, others, horizon).max()
    tau = pmxl.horizon_interval(life, economics, horizon)
    assert pmxl.horizon_return(life, economics, tau, horizon) >= best - 1e-5 * abs(best)


@pytest.mark.parametrize(
    ("life", "costs", "horizon", "hump"),
    [
        (pmxl.Lognormal(7.523, 0.6253), (11_415, 598.7, 15.18, 6, 7.863), 3312, 554),
        (pmxl.Mixture(0.258, 0.7, 434.6, 1.911, 2257), (16_518, 723, 7.9, 11.3, 5.1), 13_260, 1164),
    ],
)
def test_a_jump_hides_no_hump_beside_it(life, costs, horizon, hump):
    renewals = Renewals(life, pmxl.Economics.from_totals(*costs), horizon)
    found = renewals.outcome(pmxl.horizon_interval(life, renewals.cycle.economics, horizon))
    assert found.net_return >= renewals(hump) - 2e-5 * found.turnover


def test_a_best_point_at_a_jump_is_given_from_the_safe_side():
    life, economics = pmxl.Weibull(6, 1000), pmxl.Economics.from_totals(1e6, 1000, 0, 300, 0)
    tau = pmxl.horizon_interval(life, economics, 1400)
    assert 1400 / 6 < tau < 233.4
    safe, unsafe = pmxl.horizon_return(life, economics, [tau, 233.3333], 1400)
    assert safe - unsafe > 800


@pytest.mark.parametrize(
    ("life", "horizon"),
    [(pmxl.Weibull(1, 900), 9000), (pmxl.Weibull(0.6, 900), 9e5), (pmxl.Weibull(*LIFE), 400)],
)
def test_where_prevention_does_not_pay(life, horizon):
    assert pmxl.horizon_interval(life, pmxl.Economics(*ECONOMICS), horizon) == np.inf


def test_a_long_horizon_has_the_interval_of_the_long_run():
    case = pmxl.Weibull(*LIFE), pmxl.Economics(*ECONOMICS)
    assert pmxl.horizon_interval(*case, 1e6) == approx(pmxl.rate_interval(*case), rel=5e-3)


@pytest.mark.parametrize("discount", [0, 3e-4])
@pytest.mark.parametrize("job_hours", [(0, 0), (8, 7), (900, 2), (2, 900), (7000, 20_000)])
def test_an_interval_has_the_same_return_alone_as_among_others(job_hours, discount):
    economics = pmxl.Economics.from_totals(5700, 1200, 6, *job_hours, 400, 0.5, discount)
    renewals = Renewals(pmxl.Weibull(2.5, 1000), economics, 5000)
    taus = np.array([np.inf, 0.01, 5000, 4999, *np.geomspace(3000, 2, 30)])
    assert renewals(taus) == approx([renewals(tau) for tau in taus], rel=1e-9)


def test_a_minute_interval_keeps_its_digits():
    economics = pmxl.Economics.from_totals(5, 1, discount_per_hour=2e-5)
    jobs = economics.present_hours(30_000) / 1e-7
    ours = pmxl.horizon_return(pmxl.Weibull(4, 1000), economics, 1e-7, 30_000)
    assert ours == approx(-jobs, rel=2e-5)


def test_an_interval_too_short_to_count_its_jobs_is_refused():
    with pytest.raises(pmxl.PmxlError, match="cannot be worked out"):
        pmxl.horizon_return(pmxl.Weibull(2, 1), pmxl.Economics.from_totals(5, 1), 5e-324, 3)
