"""The break-even, against a search over a fine grid of ages."""

import numpy as np
import pytest
from pytest import approx

from pmxl import Weibull
from tests.support.advice import even_log
from tests.support.plans import plan_of


@pytest.mark.parametrize(
    ("fit", "shape", "cut_at"),
    [("weibull2 MLE", 1.5, np.inf), ("weibull2 MLE", 6, np.inf), ("auto", 1.5, 700)],
)
def test_it_is_the_least_ratio_at_which_some_age_saves_one_percent(fit, shape, cut_at):
    part = plan_of(even_log(Weibull(shape, 1000), 400, cut_at), fit=fit)
    lives, ages = part.posterior.lives, np.geomspace(100, 5000, 400)
    failures, planned = (
        np.atleast_2d(share / lives.uptime(ages)).mean(axis=0)
        for share in (lives.cdf(ages), lives.survival(ages))
    )
    avoided = np.mean(1 / lives.mean) / 1.01 - failures
    assert part.break_even == approx(
        (planned / avoided)[avoided > 0].min(), rel=1e-3 if fit == "auto" else 1e-4
    )
