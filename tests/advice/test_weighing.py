"""The plausible lives, against plain Monte Carlo from the priors with an exact likelihood."""

import numpy as np
import pytest
from pytest import approx
from scipy import special

import pmxl
from pmxl.advice import models, sampling
from pmxl.advice.lives import LIVES, weigh_lives, weigh_together
from pmxl.advice.posterior import posterior_of
from pmxl.advice.priors import LoosePrior
from tests.support.advice import advice_on, even_log, even_sample

DRAWS = 20_000


def from_the_priors(random):
    """For each kind, H(t) of lives that are drawn as docs/fits.md describes them."""

    def draw(prior):
        is_loose = isinstance(prior, LoosePrior)
        score = random.standard_t(4, DRAWS) if is_loose else random.standard_normal(DRAWS)
        return prior.median * prior.factor**score

    def weibull(shape, scale, start=0):
        return lambda t: (np.maximum(t - start, 0) / scale) ** shape

    scale, each = draw(models.LIFETIME), {}
    each[models.WEAR] = weibull(draw(models.WEAR.shape), scale)
    each[models.AGELESS] = weibull(draw(models.AGELESS.shape), draw(models.AGELESS.lifetime))
    steepness, scaling = draw(models.FATIGUE.shape), draw(models.FATIGUE.scaling)
    each[models.FATIGUE] = lambda t: -scaling * special.log_ndtr(-steepness * np.log(t / scale))
    each[models.SAFE] = weibull(draw(models.SAFE.shape), scale, scale * draw(models.SAFE.period))
    wear = weibull(draw(models.RANDOM.shape), scale)
    for kind in (models.RANDOM, models.BATHTUB):
        shocks, share = weibull(draw(kind.random_shape), scale), draw(kind.random_hazard)
        each[kind] = lambda t, shocks=shocks, share=share: wear(t) + share * shocks(t)
    for kind in (models.EARLY, models.WEAK):
        flaw = weibull(draw(kind.weak_shape), scale * draw(kind.weak_lifetime))
        weak = draw(kind.weak_share)
        each[kind] = lambda t, flaw=flaw, weak=weak: wear(t) - weak * np.expm1(-flaw(t))
    return each


def likelihood(hazard, spans):
    hours, entry = spans.hours[:, None], spans.entry[:, None]
    sound = np.where(spans.inspected, spans.last_sound, spans.hours * (1 - 1e-6))[:, None]
    until = hazard(sound)
    ends = np.where(spans.failed[:, None], np.log(-np.expm1(until - hazard(hours))), 0)
    return np.nan_to_num(np.exp(spans.count @ (ends - until + hazard(entry))))


HOURS = [0.05, 0.3, 0.45, 0.55, 0.7, 0.8, 0.9, 1.0]
FAILED = [1, 0, 1, 1, 0, 1, 1, 0]


@pytest.mark.parametrize(
    "spans",
    [
        pmxl.Spans(HOURS[1:], FAILED[1:]),
        pmxl.Spans(HOURS, FAILED, count=[1, 2, 1, 1, 1, 2, 1, 12]),
        pmxl.Spans(HOURS, FAILED, entry=[0, 0.1, 0.4, 0.2, 0.6, 0.5, 0.7, 0]),
        pmxl.Spans(HOURS, FAILED, last_sound=[0, np.nan, 0.2, 0.5, np.nan, 0.4, 0.9, np.nan]),
    ],
    ids=["plain", "counts", "entry ages", "inspections"],
)
@np.errstate(all="ignore")
def test_the_lives_are_those_that_bayes_rule_gives(spans):
    hazards, ages = from_the_priors(np.random.default_rng(1)), np.array([0.2, 0.6, 1, 2])
    weights = {kind: kind.chance * likelihood(hazards[kind], spans) for kind in models.MODELS}
    total = sum(each.sum() for each in weights.values())
    survival = sum(np.exp(-hazards[kind](ages[:, None])) @ weights[kind] for kind in weights)

    lives = weigh_lives(pmxl.fit(spans))
    found = {batch.model: batch.factor.size / LIVES for batch in lives.modes[""].batches}
    for kind, each in weights.items():
        assert found.get(kind, 0) == approx(each.sum() / total, abs=0.025), kind.name
    assert lives.table.average().survival(ages) == approx(survival / total, abs=0.025)


def test_a_logs_lives_do_not_depend_on_the_logs_that_are_sampled_with_it(monkeypatch):
    random = np.random.default_rng(2)
    sizes = [3, 8, 8, 30, 90, 400]
    logs = [pmxl.Spans(random.weibull(random.uniform(0.7, 5), size)) for size in sizes]
    logs += [pmxl.Spans(HOURS, FAILED, last_sound=[0, np.nan, 0.2, 0.5, np.nan, 0.4, 0.9, np.nan])]
    logs += [pmxl.Spans(random.weibull(2, 40), mode=["leak", "crack"] * 20)]
    fits = [pmxl.fit(log) for log in logs]
    monkeypatch.setattr(sampling, "LOGS_AT_ONCE", 6)
    for fit, together in zip(fits, weigh_together([(fit, None) for fit in fits]), strict=True):
        assert np.array_equal(together.table.log_survivals, weigh_lives(fit).table.log_survivals)


@pytest.mark.parametrize("model", models.MODELS, ids=lambda model: model.name)
def test_a_models_causes_add_up_to_its_curve_whose_slope_is_its_hazard(model):
    form = np.random.default_rng(3).normal(0, 0.5, (1 + len(model.search), 20))
    ages = np.array([[0.31], [0.6], [1.0]])

    def causes(t):
        return model.wear(t, form, 0.3) + model.other_cause(t, form)

    cumulative, hazard = model.curve(ages, form, 0.3)
    assert cumulative == approx(causes(ages), rel=1e-12)
    assert hazard == approx((causes(ages * 1.000001) - causes(ages * 0.999999)) / 2e-6, rel=1e-5)


def test_the_chances_of_the_models_add_up():
    assert sum(kind.chance for kind in models.MODELS) == approx(1)


@pytest.mark.parametrize(
    "life",
    [
        pmxl.Weibull(0.4, 1000),
        pmxl.Weibull(60, 1000),
        pmxl.Weibull(1.5, 300, 2000),
        pmxl.Lognormal(7, 1.5),
        pmxl.Modes(0.7, 9000, 5, 1000),
        pmxl.Mixture(0.3, 4, 300, 5, 1500),
    ],
    ids=str,
)
def test_a_long_log_overrules_every_prior(life):
    lives = weigh_lives(pmxl.fit(pmxl.Spans(even_sample(life, 3000))))
    shares = np.array([0.02, 0.1, 0.3, 0.5, 0.9])
    assert lives.table.average().cdf(life.quantile(shares)) == approx(shares, abs=0.012)


@pytest.mark.parametrize("modes", [2, 5])
def test_more_labels_add_nothing_to_the_chance_of_a_cause_that_none_names(modes):
    each_mode = models.chances(modes)
    assert modes * each_mode[models.RANDOM] == approx(models.RANDOM.chance)
    assert each_mode[models.WEAR] == models.WEAR.chance


def inspected_log(life, periods, parts):
    """So many parts are inspected at each period, and fail just as the life says."""
    sound, found = np.hstack([[np.arange(0, 2400, p), np.arange(p, 2400 + p, p)] for p in periods])
    count = np.rint(parts * (life.cdf(found) - life.cdf(sound)))
    return pmxl.Spans(found[count > 0], count=count[count > 0], last_sound=sound[count > 0])


@pytest.mark.parametrize("parts", [1000, 100_000])
def test_a_long_log_of_inspections_at_several_periods_gives_the_life(parts):
    life, ages = pmxl.Weibull(2.5, 1000), np.array([300, 600, 1000, 1500])
    advice = advice_on(inspected_log(life, (200, 300, 600, 1200), parts))
    assert advice.life.cdf(ages) == approx(life.cdf(ages), abs=0.005)


def test_modes_that_are_found_at_inspections_add_up_to_the_life():
    """Two modes of one shape, each with half of the failures."""
    life, ages = pmxl.Weibull(2.5, 1000), np.array([300, 600, 1000, 1500])
    half = inspected_log(life, [100], 2000)
    hours, count, sound = (np.tile(each, 2) for each in (half.hours, half.count, half.last_sound))
    modes = np.repeat(["crack", "leak"], half.hours.size)
    advice = advice_on(pmxl.Spans(hours, count=count, last_sound=sound, mode=modes))
    assert advice.life.cdf(ages) == approx(life.cdf(ages), abs=0.005)


def test_past_ten_thousand_failures_the_bounds_narrow_no_further():
    ages = even_sample(pmxl.Weibull(3, 1000), 500)
    advices = [advice_on(pmxl.Spans(ages, count=[count] * 500)) for count in (20, 2000)]
    assert np.divide(*(each.high_bound - each.low_bound for each in advices)) == approx(1, abs=0.2)


def test_a_few_lives_stand_for_all_from_the_shortest_to_the_longest():
    posterior = posterior_of(pmxl.fit(even_log(pmxl.Weibull(3, 1000), 6)))
    oldest = posterior.fit.spans.hours.max()
    fifths = np.quantile(posterior.lives.uptime(oldest), [0.1, 0.3, 0.5, 0.7, 0.9])
    assert [life.uptime(oldest) for life in posterior.sample(5)] == approx(fifths, rel=0.01)


def test_the_long_run_life_fails_as_often_as_the_lives_do_on_average():
    posterior = posterior_of(pmxl.fit(even_log(pmxl.Weibull(3, 1000), 4)))
    assert 1 / posterior.long_run_life.mean == approx(np.mean(1 / posterior.lives.mean), rel=0.005)


def test_a_count_of_inspected_parts_is_as_good_as_its_rows():
    found = np.array(even_sample(pmxl.Weibull(2.5, 1000), 60)) + 100
    grouped = pmxl.Spans(found, count=[5] * 60, last_sound=0.8 * found)
    spread_out = pmxl.Spans(found.repeat(5), last_sound=0.8 * found.repeat(5))
    assert advice_on(grouped).interval == approx(advice_on(spread_out).interval, rel=1e-3)
