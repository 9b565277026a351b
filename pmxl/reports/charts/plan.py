"""A plan's charts: the savings, and each component's life and cost curve."""

import math
from typing import TypeAlias

import numpy as np

from pmxl.advice.plots import Band, life_band
from pmxl.life.fitting import Fit
from pmxl.phrases import figure, shortened
from pmxl.planning.plan import ComponentPlan
from pmxl.reports.charts import plot as ink
from pmxl.reports.charts.axes import Axis, linear_axis, log_axis, rows_axis
from pmxl.reports.charts.plot import Chart, Plot
from pmxl.reports.curves import ValueCurve, log_points, marked_intervals, value_curve, weibull_paper
from pmxl.reports.wording import Wording, with_unit

Marks: TypeAlias = dict[str, float]

_MARK_STYLES = {
    "advised": (ink.GREEN, ink.SOLID),
    "now": (ink.INK, ink.DASHED),
    "tried": (ink.RED, ink.DASHED),
}
_MOST_BARS = 12
_SHARES = (0.0001, 0.001, 0.01, 0.05, 0.2, 0.5, 0.9, 0.99)


def savings_chart(words: Wording) -> Chart | None:
    every = ((part, words.saving(part)) for part in words.plan.components)
    savings = [(part, saving) for part, saving in every if saving and saving.amount]
    if not savings:
        return None
    shown = savings[:_MOST_BARS]
    ends = [0.0, *(amount for _, saving in shown for amount in saving if amount is not None)]
    title = with_unit(f"Saving {words.period}", words.plan.currency)
    plot = Plot(
        linear_axis(title, 1.04 * min(ends), 1.04 * max(ends)),
        rows_axis([shortened(part.name, 24) for part, _ in shown]),
        width=560,
        height=64 + 22 * len(shown),
    )
    for row, (_, saving) in enumerate(shown):
        plot.bar(row, saving.amount, ink.GREEN if saving.amount >= 0 else ink.GREY)
        if saving.low is not None and saving.high is not None and saving.low < saving.high:
            plot.line([saving.low, saving.high], [row, row], ink.INK, "90% range")
    which = "each change" if shown == savings else f"the first {len(shown)} changes"
    return plot.chart(f"The saving from {which}.")


def component_charts(
    part: ComponentPlan, words: Wording, tried: float | None = None
) -> list[Chart]:
    """`tried` is an interval of the user's own, to mark beside the current and the advised."""
    if not (part.fit and part.advice and part.criterion):
        return []
    marks = marked_intervals(part, tried)
    curve = value_curve(part, words, tried)
    band = life_band(part.fit, part.advice, posterior=part.posterior)
    return [_probability_plot(part.fit, band, marks, words), _cost_curve(curve, marks, words)]


def _probability_plot(fit: Fit, band: Band, marks: Marks, words: Wording) -> Chart:
    """On Weibull paper, where a plain Weibull is a straight line."""
    seen, shares = log_points(fit.spans)
    ages, middle, low, high = band
    least = min([0.005, *(shares[:1] / 2)])
    ticks = {share: f"{figure(100 * share)}%" for share in _SHARES if share >= least}
    plot = Plot(
        log_axis(with_unit("Age", words.plan.unit), ages[0], ages[-1]),
        Axis("Share failed", least, 0.998, ticks, weibull_paper),
    )
    if low is not None and high is not None:
        plot.band(ages, low, high, ink.PALE_BLUE, "90% band")
    plot.line(ages, middle, ink.BLUE, "life")
    plot.dots(seen, shares, ink.INK, "the log")
    _mark_intervals(plot, marks)
    return plot.chart("The share of parts that fail by each age.")


def _cost_curve(curve: ValueCurve, marks: Marks, words: Wording) -> Chart:
    plot = Plot(
        linear_axis(with_unit("Interval", words.plan.unit), 0, curve.intervals[-1]),
        linear_axis(curve.label, *curve.shown),
    )
    is_known = np.isfinite(curve.values)
    plot.line(curve.intervals[is_known], curve.values[is_known], ink.BLUE)
    if math.isfinite(curve.at_failure):
        plot.horizontal(curve.at_failure, ink.GREY, "run to failure", ink.DOTTED)
    _mark_intervals(plot, marks)
    return plot.chart("What replacing at each interval would come to.")


def _mark_intervals(plot: Plot, marks: Marks) -> None:
    for label, age in marks.items():
        colour, dashes = _MARK_STYLES[label]
        plot.vertical(age, colour, label, dashes)
