"""What a component's two plots show, whatever draws them."""

import math
from typing import NamedTuple

import numpy as np

from pmxl.advice.plots import as_weighed
from pmxl.arrays import Array, Floats
from pmxl.errors import InputError
from pmxl.life.empirical import empirical
from pmxl.life.spans import Spans
from pmxl.planning.plan import ComponentPlan
from pmxl.reports.wording import Wording, advised, with_unit

_POINTS = 80


class ValueCurve(NamedTuple):
    label: str
    intervals: Array
    values: Array
    at_failure: float
    """The value of running to failure."""
    shown: tuple[float, float]
    """The values worth showing. The shortest intervals cost without limit."""


def marked_intervals(part: ComponentPlan, tried: float | None = None) -> dict[str, float]:
    """The advised interval, the current one and one that the user tries, where they are ages."""
    intervals = {"advised": advised(part), "now": part.current_interval, "tried": tried}
    return {label: age for label, age in intervals.items() if age and age < math.inf}


def value_curve(part: ComponentPlan, words: Wording, tried: float | None = None) -> ValueCurve:
    """What the advice was chosen by, for a component that has a fit and advice."""
    fit, chosen, advice = part.fit, part.criterion, part.advice
    if not (fit and chosen and advice):
        raise InputError(f"{part.name}: {part.notes[0]}")
    marked = list(marked_intervals(part, tried).values())
    criterion, life = as_weighed(fit, chosen, advice, part.posterior), advice.life
    end = 2 * max(marked) if marked else float(life.quantile(0.9))
    taus = np.unique([*np.linspace(end / _POINTS, end, _POINTS), *marked, math.inf])
    values, money = criterion.value(life, taus), criterion.per_hour(life, taus)
    label = chosen.aim.capitalize()
    # Where the criterion is money, show money, and as a cost unless there is an income.
    if np.allclose(values[:-1] * money[0], money[:-1] * values[0], atol=0):
        sign, what = (1, "Return") if criterion.economics.R1 > 0 else (-1, "Cost")
        values = sign * money
        label = with_unit(f"{what} {words.per_unit}, one part", words.plan.currency)
    start = min([end / 5, *(0.7 * age for age in marked)])
    span = values[(taus >= start) & np.isfinite(values)]
    margin = 0.1 * (np.ptp(span) or abs(span[0]) or 1)
    shown = span.min() - margin, span.max() + margin
    return ValueCurve(label, taus[:-1], values[:-1], float(values[-1]), shown)


def log_points(spans: Spans, most: int = 150) -> tuple[Array, Array]:
    """Ages and shares failed. A long log is thinned evenly."""
    ages, shares = empirical(spans).points
    if ages.size <= most:
        return ages, shares
    height = weibull_paper(shares)
    shown = np.unique(height.searchsorted(np.linspace(height[0], height[-1], most)))
    return ages[shown], shares[shown]


def weibull_paper(share: Floats) -> Array:
    """The height at which a Weibull is a straight line against the logarithm of age."""
    height: Array = np.log(-np.log1p(-np.clip(share, 1e-12, 1 - 1e-12)))
    return height
