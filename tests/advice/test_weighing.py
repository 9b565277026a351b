"""The plausible lives, against plain Monte Carlo from the priors with an exact likelihood."""

import numpy as np
import pytest
from pytest import approx
from scipy import special

import pmxl
from pmxl.advice import models
from pmxl.advice.lives import LIVES, weigh_lives
from pmxl.advice.priors import LoosePrior
from tests.support.advice import even_sample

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
