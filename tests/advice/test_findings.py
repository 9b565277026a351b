"""The sentence on what a log supports, and the weighing of labelled modes."""

import re

import numpy as np
import pytest
from pytest import approx

import pmxl
from pmxl.advice.findings import still_in_doubt
from pmxl.life.notes import fit_doubts
from tests.support.advice import COSTS, advice_on, even_log, said

EARLY = pmxl.Mixture(0.1, 1, 40, 4, 1200)


@pytest.mark.parametrize(
    ("life", "size", "sentence"),
    [
        # Wear takes one part in twenty by 372 and by 571.
        (pmxl.Weibull(3, 1000), 100, r"supports wear-out from about 3[678]0\."),
        (pmxl.Lognormal(7, 0.5), 100, r"supports wear-out from about \d+\."),
        (pmxl.Weibull(2, 1000), 4, "suggests, but does not prove, wear-out"),
        (pmxl.Weibull(1, 1000), 100, r"shows no clear wear-out up to its oldest age \(5,300\)\."),
        (EARLY, 200, r"from about 5[5-9]0, and about one part in (9|10|11) fails early\."),
        (pmxl.Modes(1, 3000, 5, 1200), 300, r"and about 30% of the failures come at random\."),
    ],
    ids=str,
)
def test_the_sentence(life, size, sentence):
    assert re.search(sentence, said(advice_on(even_log(life, size))))


def test_a_burst_of_failures_on_the_first_day_is_no_wear_out():
    days = [1] * 8 + [2, 2, 2, 3, 3, 7, 8, 14, 16, 16, 18, 23, 25]
    assert "shows no clear wear-out" in said(advice_on(pmxl.Spans(days)))


def test_wear_behind_early_failures_is_not_also_doubted():
    log = even_log(pmxl.Mixture(0.25, 1, 20, 4, 1200), 100)
    doubts = fit_doubts(fit := pmxl.fit(log))
    assert "Wear-out is not shown" in " ".join(map(str, doubts))
    assert "not shown" not in " ".join(map(str, still_in_doubt(fit, advice_on(log).notes)))
    ageless = even_log(pmxl.Weibull(1, 1000), 100)
    doubts = fit_doubts(fit := pmxl.fit(ageless))
    assert still_in_doubt(fit, advice_on(ageless).notes) == doubts != []


def test_labelled_modes_are_weighed_apart():
    random = np.random.default_rng(4)
    wear, shock = 1200 * random.weibull(5, 600), 2000 * random.weibull(1, 600)
    log = pmxl.Spans(np.minimum(wear, shock), mode=np.where(wear < shock, "wear", "shock"))
    advice, best = advice_on(log), pmxl.rate_interval(pmxl.Modes(5, 1200, 1, 2000), COSTS)
    assert advice.low_bound < best < advice.high_bound
    assert advice.interval == approx(best, rel=0.05)
    assert 'For "shock", the log shows no clear wear-out' in said(advice)
    assert 'For "wear", the log supports wear-out' in said(advice)
    assert advice_on(log.take(random.permutation(600))).interval == approx(advice.interval)


def test_wear_out_that_has_hardly_begun_starts_within_the_log():
    """Wear takes 2.5% of the parts by 400, and a quarter of those by 283."""
    log = even_log(pmxl.Weibull(4, 1000), 4000, cut_at=400)
    assert re.search(r"supports wear-out from about 2[789]0\.", said(advice_on(log)))
