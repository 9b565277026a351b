"""The figures behind one component's advice, as lines for the terminal and the report."""

import math
from typing import NamedTuple

from pmxl.cells.values import RUN_TO_FAILURE
from pmxl.phrases import figure
from pmxl.planning.inputs import Input, Origin
from pmxl.planning.plan import ComponentPlan
from pmxl.reports.columns import plan_view
from pmxl.reports.input_views import shown_input
from pmxl.reports.results import Results, Row
from pmxl.reports.units import chance
from pmxl.reports.views import Field, View
from pmxl.reports.wording import Wording, advised, is_by_age


class Line(NamedTuple):
    label: str
    value: str
    remark: str = ""


def advice_lines(part: ComponentPlan, words: Wording) -> list[Line]:
    advice, criterion = part.advice, part.criterion
    if not (advice and criterion):
        return []
    by_another = advice.bounds_criterion not in (None, criterion.name)
    share = part.availability or 1
    best_for = f"best for {criterion.aim}" if part.fit else "as now"
    recommended = Line("Recommended interval", words.interval(advised(part)), best_for)
    if part.task and not is_by_age(part):
        recommended = Line("Recommended task", f"{part.task.name} {words.advice(part)}", best_for)
    return _filled(
        recommended,
        Line("First step", words.age(advice.first_step), "try this, and plan again"),
        Line("Within 1% of the best", words.ages(advice.near_best_low, advice.near_best_high)),
        Line(
            "90% bounds",
            words.ages(advice.low_bound, advice.high_bound),
            "on the long run's best interval" if by_another else "on the best interval",
        ),
        Line(
            "Break-even",
            _number(part.break_even, 2),
            "replacing early pays if a failure costs more than this many planned changes",
        ),
        Line("Chance that it pays", chance(advice.chance_of_gain)),
        Line("Interval before this run", words.age(part.previous_interval)),
        Line("Availability", f"{share:.2%}" if share < 1 else ""),
        Line("Expected failures", _number(part.expected_failures, 3), "within the horizon"),
        Line("Spares", _number(part.spares, 15), "enough for the horizon, with a 95% chance"),
    )


def fit_lines(part: ComponentPlan, unit: str) -> list[Line]:
    """With all the digits that a check by hand needs."""
    spans, fit, taus = part.history.spans, part.fit, part.single_life_intervals
    if not spans or part.history.contradiction:
        return []
    lines = [Line("Failures", f"{spans.failures:,}"), Line("Suspensions", f"{spans.suspensions:,}")]
    if fit is None:
        return lines
    remark = "a Weibull for each mode" if fit.modes else "the likelier single life"
    lines.append(Line("Fit", fit.label, remark if fit.is_automatic else ""))
    if fit.modes:
        lines += [
            Line(f"  {mode.name}", f"shape {mode.shape:.5g}", f"scale {mode.scale:.7g}")
            for mode in fit.modes
        ]
    else:
        parameters = fit.life.named_parameters.items()
        lines += [Line(f"  {name}", f"{value:.7g}") for name, value in parameters if value]
    exact = {name: _exact(tau, unit) for name, tau in taus.items()}
    return _filled(
        *lines,
        Line("Age kept by a repair", _number(part.age_kept, 3)),
        Line(
            "Paper's interval",
            exact.get("steps", ""),
            "by this fit alone, for a fixed number of jobs",
        ),
        Line("Calendar interval", exact.get("rate", ""), "by this fit alone, in the long run"),
        Line("Horizon interval", exact.get("horizon", ""), "by this fit alone, until the horizon"),
    )


def input_lines(part: ComponentPlan, words: Wording) -> list[Line]:
    """What the advice takes as given."""
    if not part.costs:
        return []
    given = [
        Line(each.name.capitalize(), shown_input(each, words), _source(each))
        for each in part.costs.inputs
    ]
    if not part.costs.has_costs:
        return _filled(*given)
    e, settings = part.costs.economics, part.costs.settings
    degraded = f"{words.money(float(e.degraded_cost_per_hour), 7)} {words.per_unit}"
    degraded_from = words.interval(float(e.degraded_from)) if e.degrades else ""
    interest = _percent(settings.discount_rate) or f"{e.discount_per_hour:.3g} {words.per_unit}"
    return _filled(
        *given,
        Line("Time for a failure", words.interval(float(e.B)) if e.B else ""),
        Line("Time for a planned job", words.interval(float(e.C)) if e.C else ""),
        Line(f"Income {words.per_unit}", words.money(float(e.R1), 7) if e.R1 else ""),
        Line("Degraded from", degraded_from, f"at {degraded}"),
        Line("Interest", interest if e.discounts else ""),
        Line("Horizon", words.interval(settings.horizon)),
        Line("Highest risk", _percent(settings.highest_risk)),
        Line("Longest interval", words.interval(settings.longest_interval)),
        Line("Family", settings.family or ""),
        Line("Stop cost", words.money(settings.stop_cost, 7)),
        Line("Warning time", words.interval(settings.warning_time)),
        Line("Inspection cost", words.money(settings.inspection_cost, 7)),
    )


def _source(given: Input) -> str:
    if given.origin is Origin.TYPED or not given.evidence:
        return given.origin
    return f"{given.origin}: {given.evidence}"


def evidence_view(results: Results) -> View[Row]:
    """What each component's advice rests on."""
    words, counts = results.words, plan_view(results).only(["component", "failures", "suspensions"])

    def bounds(row: Row) -> str | None:
        advice = row.part.advice
        return words.ages(advice.low_bound, advice.high_bound) if advice else None

    caption = "Only failures at a known age count here." if results.plan.log.has_orders else ""
    fields = [
        *counts.fields,
        Field("bounds", "90% bounds on the best interval", "text", "", bounds),
        Field[Row](
            "chance",
            "chance it pays",
            "chance",
            "",
            lambda row: row.part.advice.chance_of_gain if row.part.advice else None,
        ),
    ]
    return View("Evidence", fields, results.main_rows, words, caption)


def _percent(share: float | None) -> str:
    return f"{figure(100 * share, 7)}%" if share else ""


def _filled(*lines: Line) -> list[Line]:
    return [line for line in lines if line.value]


def _number(value: float | None, digits: int) -> str:
    return "" if value is None else figure(value, digits)


def _exact(tau: float, unit: str) -> str:
    return RUN_TO_FAILURE if tau == math.inf else f"{tau:.6g} {unit}".rstrip()
