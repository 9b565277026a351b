"""Like parts borrow their shape, as far as their logs agree."""

import numpy as np
import pytest
from pytest import approx

import pmxl
from pmxl.advice import relatives
from pmxl.advice.models import AGELESS, MODELS
from tests.support.advice import COSTS, advice_on, even_log, said

STEEP = [pmxl.fit(even_log(pmxl.Weibull(6, scale), 40)) for scale in (30, 700, 9000)]


def alone_and_in_family(log, family=STEEP):
    return advice_on(log), advice_on(log, relatives=relatives([pmxl.fit(log), *family])[0])


def test_a_short_log_borrows_the_shape_but_not_the_scale():
    life = pmxl.Weibull(6, 2000)
    alone, helped = alone_and_in_family(even_log(life, 4))
    best = pmxl.rate_interval(life, COSTS)
    assert abs(helped.interval - best) < abs(alone.interval - best) / 2
    assert helped.high_bound / helped.low_bound < alone.high_bound / alone.low_bound
    assert "3 like parts" in said(helped)


@pytest.mark.parametrize("shape", [0.8, 2])
def test_a_log_that_disagrees_borrows_nothing(shape):
    alone, helped = alone_and_in_family(even_log(pmxl.Weibull(shape, 2000), 40))
    assert helped.interval == approx(alone.interval, rel=0.04)


def test_the_order_of_the_family_does_not_matter():
    log = even_log(pmxl.Weibull(5, 2000), 6)
    forward, backward = (alone_and_in_family(log, STEEP[::way])[1] for way in (1, -1))
    assert forward.interval == backward.interval


def test_a_named_fit_lends_but_does_not_borrow():
    named = pmxl.fit(STEEP[0].spans, "weibull2 MLE")
    unfailed = pmxl.fit(pmxl.Spans([500], [False]), shape=3)
    told = relatives([named, STEEP[1], unfailed])
    assert (told[0], told[1].count, told[2]) == (None, 1, None)


def test_a_family_of_named_fits_shares_nothing():
    assert relatives([pmxl.fit(each.spans, "weibull2 MLE") for each in STEEP]) == [None] * 3


def test_a_part_does_not_count_its_own_log_twice():
    log, other = (even_log(pmxl.Weibull(shape, 2000), 5) for shape in (2, 9))
    told = [relatives([pmxl.fit(each), STEEP[0]])[0] for each in (log, other)]
    first, second = (advice_on(log, relatives=each).interval for each in told)
    assert first == approx(second)


def test_one_like_part_cannot_rule_a_shape_out():
    """Both parts follow their family with a chance of 0.5 × 0.9 × 0.9. The rest is free."""
    log_factor = relatives(STEEP[:2])[0].prior_factor("")
    assert np.exp(log_factor(AGELESS, np.log([0.9]))) == approx(1 - 0.5 * 0.9 * 0.9, abs=0.05)


def test_the_prior_that_like_parts_leave_still_adds_up_to_one():
    log_factor, shapes = relatives(STEEP)[0].prior_factor(""), np.linspace(-2, 4, 601)
    densities = [
        model.chance * np.exp(model.shape.log_density(shapes) + log_factor(model, shapes))
        for model in MODELS
    ]
    assert 0.01 * np.sum(densities) == approx(1, rel=0.01)


def test_a_very_long_log_lends_as_a_long_one_does():
    log, life = even_log(pmxl.Weibull(6, 2000), 4), pmxl.Weibull(6, 700)
    long, longer = (
        advice_on(log, relatives=relatives([pmxl.fit(log), pmxl.fit(even_log(life, size))])[0])
        for size in (200, 3000)
    )
    assert longer.interval == approx(long.interval, rel=0.03)
