"""What a fleet with no failure, or one, can still be told."""

import math

import pytest
from pytest import approx

import pmxl
from pmxl import functions as pm
from pmxl.advice import advise_without_a_fit
from pmxl.policy.caps import Caps
from pmxl.policy.criteria import Rate
from tests.support.advice import COSTS, said


def advice_on(survivors, failures=(), **options):
    hours, failed = [3000, *failures], [False, *[True] * len(failures)]
    spans = pmxl.Spans(hours, failed, [survivors, *[1] * len(failures)])
    return advise_without_a_fit(spans, Rate(COSTS), **{"current": 3000} | options)


def test_many_survivors_earn_a_first_step():
    advice = advice_on(200, round_to=500)
    assert (advice.verdict, advice.interval, advice.gain) == ("too little evidence", 3000, 0)
    assert advice.first_step == 3500
    # The binomial bound: at this share, 200 parts all survive one time in ten.
    assert advice.life.cdf(3000) == approx(1 - 0.1 ** (1 / 200))
    assert "at most 1.1% of parts fail by then" in said(advice)


def test_fewer_survivors_or_a_failure_only_keep_the_interval():
    for advice in (advice_on(60), advice_on(120, [2000])):
        assert (advice.interval, advice.first_step) == (3000, None)
        assert said(advice).endswith("Keep it.")


def test_the_step_stays_within_a_cap():
    assert advice_on(200, caps=Caps(longest=3200)).first_step == 3200
    assert advice_on(200, caps=Caps(longest=3000)).first_step is None


@pytest.mark.parametrize(
    ("survivors", "options"),
    [
        (10, {}),
        (200, {"current": None}),
        (200, {"current": math.inf}),
        (200_000, {"current": 4000}),
        (200, {"caps": Caps(highest_risk=0.005)}),
    ],
)
def test_nothing_is_said_where_the_log_cannot_vouch_for_the_interval(survivors, options):
    assert advice_on(survivors, **options) is None


def test_in_a_cell():
    economics = [["failure cost", 5000], ["preventive cost", 1000]]
    advice = dict(pm.PM_ADVICE([3000], ["S"], economics, 3000, None, [200]))
    assert (advice["recommended interval"], advice["first step"]) == (3000, 3750)


def test_only_the_ages_at_which_parts_were_watched_count():
    spans = pmxl.Spans([3000], [False], [400], entry=[2000])
    life = advise_without_a_fit(spans, Rate(COSTS), current=3000).life
    assert (life.survival(3000) / life.survival(2000)) ** 400 == approx(0.1)
