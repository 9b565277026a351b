"""The quick look for a bend must never hide one that the full fits would find."""

import numpy as np

import pmxl
from pmxl.life.misfit import _group_edges, _split_likelihood
from pmxl.life.split_ceiling import split_ceilings


def test_the_ceiling_lies_just_above_the_two_full_fits():
    random, gaps = np.random.default_rng(0), []
    for case in range(40):
        lives = 1000 * random.weibull(random.uniform(0.5, 6), 60) * random.choice([0.1, 1], 60)
        stops = random.uniform(300, 3000, 60)
        hours = np.ceil(np.minimum(lives, stops))
        entry = hours * random.uniform(0, 0.9, 60) * (random.random(60) < 0.3 * (case % 2))
        spans = pmxl.Spans(hours, lives < stops, random.integers(1, 4, 60), entry)
        ages = _group_edges(spans)[1:-1]
        ceilings = split_ceilings(spans, ages, pmxl.fit(spans, "weibull2 MLE").life.shape)
        exact = np.array([_split_likelihood(spans, age) for age in ages])
        gaps += (ceilings - exact)[exact > -np.inf].tolist()
    assert min(gaps) > 0.19
    assert np.percentile(gaps, 90) < 0.21
