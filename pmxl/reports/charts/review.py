"""The review's charts: Pareto charts, and the jack-knife plot."""

import math
from collections.abc import Sequence

import numpy as np

from pmxl.phrases import figure, shortened
from pmxl.reports.charts import plot as ink
from pmxl.reports.charts.axes import linear_axis, log_axis, rows_axis
from pmxl.reports.charts.plot import Chart, Plot, text_width
from pmxl.reports.findings import Sentences
from pmxl.reports.wording import with_unit
from pmxl.review.tallies import Measure, Tally, worst_first

_MOST_BARS = 10
_MOST_NAMED = 8
_FEWEST_POINTS = 3
_MEASURES: tuple[Measure, ...] = ("cost", "downtime", "failures")


def review_charts(said: Sentences) -> list[Chart]:
    """Those that the log has figures for, with the machines' and the parts' side by side."""
    review = said.review
    groups = {"machines": review.machines, "parts": review.components}
    charts = [
        _pareto(what, tallies, measure, said)
        for measure in _MEASURES
        for what, tallies in groups.items()
    ]
    charts += [_jack_knife(what, tallies) for what, tallies in groups.items()]
    return [chart for chart in charts if chart]


def _pareto(what: str, tallies: Sequence[Tally], measure: Measure, said: Sentences) -> Chart | None:
    ranked = [each for each in worst_first(tallies, measure) if each.amount(measure) > 0]
    if len(ranked) < 2:
        return None
    shown = ranked[:_MOST_BARS]
    amounts = np.array([each.amount(measure) for each in shown])
    # One order may fail several parts, and another may name none.
    total = max(said.review.fleet.amount(measure), sum(each.amount(measure) for each in ranked))
    title = {
        "cost": with_unit("Cost of failures", said.units.currency),
        "downtime": "Downtime of failures (h)",
        "failures": "Failures",
    }[measure]
    plot = Plot(
        linear_axis(title, 0, amounts[0], whole=measure == "failures", most_steps=3),
        rows_axis([shortened(each.name, 22) for each in shown]),
        height=64 + 18 * len(shown),
        right=42,
    )
    for row, (each, so_far) in enumerate(zip(shown, amounts.cumsum(), strict=True)):
        colour, label = (ink.RED, "bad actor") if each.times_the_rest else (ink.BLUE, "")
        plot.bar(row, amounts[row], colour, label)
        plot.label(amounts[row], row, f"{so_far / total:.0%}", ink.GREY)
    which = what.capitalize()
    if len(shown) < len(ranked):
        which = f"The worst {len(shown)} of {len(tallies):,} {what}"
    return plot.chart(f"{which} by {measure}, with the running share of the total.")


def _jack_knife(what: str, tallies: Sequence[Tally]) -> Chart | None:
    """After Knights (2001): the limits are the mean number of failures, and the mean downtime."""
    timed = [each for each in worst_first(tallies, "downtime") if each.mttr]
    if len(timed) < _FEWEST_POINTS:
        return None
    counts = np.array([each.failures for each in timed], float)
    stops = np.array([each.mttr for each in timed], float)
    plot = Plot(
        log_axis("Failures", counts.min() / 1.4, counts.max() * 1.4),
        log_axis("Mean downtime (h)", stops.min() / 1.4, stops.max() * 1.4),
    )
    often, long = counts.mean(), float(np.average(stops, weights=counts))
    plot.vertical(often, ink.BLUE, "chronic to the right", ink.DASHED)
    plot.horizontal(long, ink.RED, "acute above", ink.DASHED)
    plot.dots(counts, stops, ink.INK, size=6)
    taken: list[tuple[float, float, float]] = []
    for each, x, y in zip(timed[:_MOST_NAMED], counts, stops, strict=False):
        name = shortened(each.name, 18)
        left, top = map(float, plot.pixels(x, y))
        width = text_width(name) + 6
        before = left + width > plot.width
        start = left - width if before else left
        if not any(_overlap(start, start + width, top, other) for other in taken):
            taken.append((start, start + width, top))
            plot.label(x, y, name, before=before)
    return plot.chart(
        f"Jack-knife plot of the {what}. Chronic ones fail often (over {figure(often, 2)} times), "
        f"and acute ones stop work for long (over {figure(long, 2)} h)."
    )


def _overlap(left: float, right: float, top: float, other: tuple[float, float, float]) -> bool:
    return left < other[1] and other[0] < right and math.isclose(top, other[2], abs_tol=12)
