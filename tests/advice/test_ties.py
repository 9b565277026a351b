"""Ages in whole days tie. The advice must be that on the same ages, unrounded."""

import numpy as np
import pytest
from pytest import approx

from pmxl import Spans, Weibull
from pmxl.policy.criteria import Rate
from tests.support.advice import COSTS, advice_on, even_sample

LIVES = Weibull(0.8, 6), Weibull(1, 3), Weibull(2.5, 3), Weibull(1.5, 3, 4)


@pytest.mark.parametrize("life", LIVES, ids=str)
@pytest.mark.parametrize("hours_a_day", [1, 16.5])
def test_ages_in_whole_days_give_the_true_mean_life_and_nearly_the_best_cost(life, hours_a_day):
    days = np.maximum(np.round(even_sample(life, 80)), 1)
    assert (days == days.min()).sum() >= 3
    advice, rate = advice_on(Spans(hours_a_day * days)), Rate(COSTS)
    assert advice.life.mean / hours_a_day == approx(life.mean, rel=0.1)
    best = rate.value(life, rate.best(life))
    assert rate.value(life, advice.interval / hours_a_day) == approx(best, rel=0.05)


def test_ties_count_the_same_in_rows_and_in_a_column_of_counts():
    ages, counts = [1, 2, 3, 7, 14, 25], [8, 3, 2, 2, 4, 2]
    in_rows, grouped = (
        advice_on(Spans(np.repeat(ages, counts))),
        advice_on(Spans(ages, None, counts)),
    )
    assert in_rows.life.mean == grouped.life.mean
    assert grouped.life.mean == approx(np.average(ages, weights=counts), rel=0.3)


def test_ages_that_were_all_typed_as_1_do_no_harm_among_exact_ones():
    life = Weibull(0.8, 100)
    ages = [*[1] * 8, *even_sample(life, 200)[8:], 50.001, 50.002]
    assert advice_on(Spans(ages)).life.mean == approx(life.mean, rel=0.1)


def test_a_few_exact_ages_among_whole_days_do_not_make_the_life_endless():
    days = [*[1] * 8, 2, 2, 2, 3, 3, 7, 7.001, 14, 16, 16, 18, 23, 25]
    assert advice_on(Spans(days)).life.mean == approx(np.mean(days), rel=0.3)
