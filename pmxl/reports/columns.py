"""Every figure of a plan, in its order. Workbooks look them up by heading, programs by key."""

from collections.abc import Callable
from typing import Any, TypeAlias

from pmxl.reports.results import Results, Row
from pmxl.reports.views import Field, Value, View

Getter: TypeAlias = Callable[[Row], Value]

LIFE_KEYS = ("distribution", "shape_or_mu", "scale_or_sigma", "location")


def _of(path: str) -> Getter:
    """An attribute of the component's plan. It is None if any step on the way there is."""

    def value(row: Row) -> Any:
        found: Any = row.part
        for name in path.split("."):
            found = None if found is None else getattr(found, name)
        return found

    return value


def _count(name: str) -> Getter:
    of_spans = _of(f"history.spans.{name}")
    return lambda row: None if row.part.history.contradiction else of_spans(row)


def _best_by(criterion: str) -> Getter:
    return lambda row: row.part.single_life_intervals.get(criterion)


def _input(name: str) -> Getter:
    return lambda row: row.part.costs.input(name).value if row.part.costs else None


def _parameter(at: int) -> Getter:
    """None for a life with more than three, whose first alone would pass for another life."""
    return lambda row: row.life[at] if at < len(row.life) <= len(LIFE_KEYS) else None


def _life_in_full(row: Row) -> Value:
    if not row.part.fit or len(row.life) <= len(LIFE_KEYS):
        return None
    parameters = row.part.fit.life.named_parameters
    return ", ".join(f"{name} {value:.7g}" for name, value in parameters.items())


# fmt: off
RELEASED_COLUMNS: tuple[Field[Row], ...] = (
    Field("component", "component", "text",
          "As the log first spells it.",
          lambda row: row.part.name),
    Field("interval", "recommended interval", "interval",
          "The age at which to replace the part: the best by the criterion, within the caps, and "
          "rounded to whichever neighbour earns more.",
          _of("interval")),
    Field("current_interval", "current interval", "interval",
          "As typed in the costs, or else as the log shows it.",
          _of("current_interval")),
    Field("previous_interval", "interval before this run", "interval",
          "What the last plan recommended.",
          _of("previous_interval")),
    Field("gain", "gain per hour", "money",
          "What the recommended interval earns over the current one, on all units.",
          _of("gain.amount")),
    Field("gain_over_failure", "gain per hour over run to failure", "money",
          "What the recommended interval earns over no preventive work, on all units.",
          _of("gain_over_failure.amount")),
    Field("low_bound", "low bound", "interval",
          "The lower 90% bound on the best interval.",
          _of("advice.low_bound")),
    Field("high_bound", "high bound", "interval",
          "The upper 90% bound on the best interval.",
          _of("advice.high_bound")),
    Field("failures", "failures", "count",
          "Spans that ended in a failure.",
          _count("failures")),
    Field("suspensions", "suspensions", "count",
          "Spans that ended otherwise, or still run.",
          _count("suspensions")),
    Field("notes", "notes", "notes",
          "What to know before acting, or why there is no plan.",
          lambda row: " ".join(row.all_notes)),
    Field("criterion", "criterion", "text",
          "Steps, rate, availability or horizon.",
          _of("costs.settings.criterion")),
    Field("bounds_criterion", "bounds by", "text",
          "The criterion of the bounds. A plan by horizon shows those of the rate.",
          _of("advice.bounds_criterion")),
    Field("near_best_low", "within 1% from", "interval",
          "The shortest interval that comes within 1% of the best.",
          _of("advice.near_best_low")),
    Field("near_best_high", "within 1% to", "interval",
          "The longest interval that comes within 1% of the best.",
          _of("advice.near_best_high")),
    Field("tau_steps", "paper's interval", "interval",
          "The best for a fixed number of jobs: those of the horizon, if there is one. It needs "
          "an income per hour.",
          _best_by("steps")),
    Field("tau_rate", "calendar interval", "interval",
          "The best return per calendar hour.",
          _best_by("rate")),
    Field("tau_horizon", "horizon interval", "interval",
          "The best return over the horizon, in a plan by horizon.",
          _best_by("horizon")),
    Field("availability", "availability", "share",
          "At the recommended interval.",
          _of("availability")),
    Field("expected_failures", "expected failures", "number",
          "Within the horizon, on all units. Empty without a horizon.",
          _of("expected_failures")),
    Field("spares", "spares", "count",
          "Parts that cover every job within the horizon, on all units, with 95% confidence.",
          _of("spares")),
    Field("fit", "fit", "text",
          "The distribution and the method. With auto, it is the likelier single life: the "
          "paper's, calendar and horizon intervals are its own, and the advice weighs many.",
          _of("fit.label")),
    Field("distribution", "distribution", "text",
          "With the next three cells, a `life` for any PM_ function.",
          _of("fit.life.name")),
    Field("shape_or_mu", "shape or mu", "number",
          "The Weibull shape, or the lognormal mu.",
          _parameter(1)),
    Field("scale_or_sigma", "scale or sigma", "number",
          "The Weibull scale, or the lognormal sigma.",
          _parameter(2)),
    Field("location", "location", "number",
          "The Weibull location.",
          _parameter(3)),
)
"""Those of a planner in format 1."""

FORMAT_2_COLUMNS: tuple[Field[Row], ...] = (
    *RELEASED_COLUMNS,
    Field("verdict", "verdict", "text",
          "Keep, shorten, lengthen, start or stop preventive work; inspect; or too little "
          "evidence.",
          _of("verdict.value")),
    Field("gain_low", "gain low", "money",
          "The lower 90% bound on the gain per hour.",
          _of("gain.low")),
    Field("gain_high", "gain high", "money",
          "The upper 90% bound on the gain per hour.",
          _of("gain.high")),
    Field("chance_of_gain", "chance of gain", "share",
          "The chance that the change pays.",
          _of("advice.chance_of_gain")),
    Field("gain_per_year", "gain per year", "money",
          "Over the current interval, or else over running to failure. It needs dates in the log, "
          "or the use per day.",
          _of("saving_per_year.amount")),
    Field("first_step", "first step", "interval",
          "The interval to try first, where the recommended one lies well past the oldest age in "
          "the log.",
          _of("advice.first_step")),
    Field("age_kept", "age kept", "number",
          "The share of its age that a part keeps after a repair, where repairs do not renew.",
          _of("age_kept")),
    Field("life_in_full", "life in full", "text",
          "The parameters of a life that has too many for three cells: modes, or a mixture.",
          _life_in_full),
)

PLAN_COLUMNS: tuple[Field[Row], ...] = (
    *FORMAT_2_COLUMNS,
    Field("units", "units", "count",
          "The parts in service, typed or from the log.",
          _input("units")),
    Field("failure_cost", "failure cost", "money",
          "The cost of a failure that was used, typed or from the log.",
          _input("failure cost")),
    Field("preventive_cost", "preventive cost", "money",
          "The cost of a planned job that was used, typed or from the log.",
          _input("preventive cost")),
    Field("assumed", "assumed", "text",
          "The inputs that were neither typed nor recorded in the log.",
          lambda row: ", ".join(row.part.costs.assumed) if row.part.costs else None),
    Field("break_even", "break-even", "number",
          "Replacing early is advised if a failure costs over this many times a planned job. "
          "Empty if it never would be.",
          _of("break_even")),
    Field("failures_per_year_now", "failures a year now", "number",
          "On all units, with the current interval.",
          _of("failures_per_year_now")),
    Field("failures_per_year", "failures a year", "number",
          "On all units, with the advice.",
          _of("failures_per_year")),
    Field("task", "task", "text",
          "Run to failure, replace, overhaul or inspect.",
          _of("task.name")),
    Field("inspection_interval", "inspection interval", "interval",
          "The time between inspections, where the task is to inspect. It is never a replacement "
          "age.",
          _of("inspection_interval")),
    Field("package_interval", "package interval", "interval",
          "The service package that the part belongs to, where a stop has a cost.",
          lambda row: row.results.schedule.package_interval(row.part.name)),
    Field("stock", "stock", "count",
          "The spares that cover the lead time with a 95% chance, where one is given.",
          lambda row: row.results.schedule.stock(row.part.name)),
    Field("caution", "caution", "text",
          "Why the saving deserves less trust: few failures, an assumed cost, a back-test that "
          "missed, or a warning.",
          lambda row: row.caution or None),
)
# fmt: on

HEADINGS = {column.key: column.heading for column in PLAN_COLUMNS}


def plan_view(results: Results) -> View[Row]:
    return View("Plan", PLAN_COLUMNS, results.rows, results.words)
