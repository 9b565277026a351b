"""What a plan says first: its headline and its summary."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from pmxl.advice import Verdict
from pmxl.notes import Weight
from pmxl.phrases import counted, figure, listed
from pmxl.planning.plan import ComponentPlan, Saving
from pmxl.reports.results import Results, Row
from pmxl.reports.review_views import WHOLE_FLEET
from pmxl.reports.views import Field, Value, View
from pmxl.reports.wording import (
    NEEDS_COSTS,
    NO_UNIT,
    OVER_FAILURE,
    Wording,
    advised,
    is_by_age,
    verdict,
)

_NO_REASON_TO_STOP = (
    "Run to failure means that the log shows no age at which replacing the part pays. Go on "
    "servicing and inspecting it."
)
_STEP_FIRST = (
    "Where a part has an interval to try first, the work list uses it. That saves less than is "
    "shown."
)
_LONGEST_NOTE = 80
_UNCHANGED = (Verdict.KEEP, Verdict.TOO_LITTLE_EVIDENCE)


class SummaryRow(NamedTuple):
    """A component, or the whole fleet."""

    component: str
    verdict: str | None = None
    now: float | None = None
    advised: Value = None
    first_step: float | None = None
    saving: Saving | None = None
    chance: float | None = None
    caution: str | None = None
    failures_now: float | None = None
    failures: float | None = None
    spending_now: float | None = None
    spending: float | None = None
    note: str | None = None
    is_total: bool = False


def summary_view(results: Results, brief: bool = False) -> View[SummaryRow]:
    """A row for each component and, where there are several, a last one for the whole fleet.

    A `brief` one has only the main rows, and counts the rest.
    """
    words, shown = results.words, results.main_rows if brief else results.rows
    rows = [_summary_row(row, words) for row in shown]
    if len(rows) > 1 and words.total:
        rows.append(_total(results))
    remarks = [OVER_FAILURE] if words.is_over_failure else []
    if any(part.fit and part.advice and part.advice.first_step for part in results.plan.components):
        remarks.append(_STEP_FIRST)
    if results.plan.log.has_orders and any(map(_is_left_to_fail, results.plan.components)):
        remarks.append(_NO_REASON_TO_STOP)
    if left_out := len(results.rows) - len(shown):
        remarks.append(
            f"{left_out:,} {'more ' if shown else ''}parts have too few failures at a known age to "
            "be planned. The review counts their failures."
        )
    if words.total and not (words.unit or words.is_yearly):
        remarks.append(NO_UNIT)
    return View("Summary", _summary_fields(words), rows, words, " ".join(remarks))


def headline(results: Results) -> list[str]:
    """The plan in a sentence or three. The first stands alone."""
    words, parts = results.words, results.plan.components
    changed = [part for part in parts if part.advice and part.verdict not in _UNCHANGED]
    if not any(part.advice for part in parts):
        if any(verdict(part) == NEEDS_COSTS for part in parts):
            return ["To advise intervals, pmxl needs the cost of a failure and of a planned job."]
        return ["This log gives no replacement interval. That is no reason to stop any work."]
    if not (words.total and words.total.amount):
        return ["No change is advised."]
    amount, whole = words.total.amount, _total(results)
    within = f" (90% range: {words.range(words.total)})" if words.range(words.total) else ""
    which = f" on {counted(len(changed), 'component')}" if changed and len(parts) > 1 else ""
    outcome = f"{'save' if amount > 0 else 'cost'} about {words.money(abs(amount))} {words.period}"
    sentences = [f"The advice{which} should {outcome}{within if amount > 0 else ''}."]
    if whole.failures_now is not None and whole.failures is not None:
        now, after = figure(whole.failures_now, 2), figure(whole.failures, 2)
        change = f"stay at about {now}" if now == after else f"go from {now} to {after}"
        sentences.append(f"Breakdowns of the planned parts {change} a year.")
    is_serviced = any(part.costs and part.costs.settings.service_interval for part in parts)
    if (results.plan.stops or is_serviced) and results.schedule.waiting.parts:
        sentences.append("That is with each job on its own date. Waiting for the stops saves less.")
    if weak := [row.part.name for row in results.rows if row.caution and _saves(row.part)]:
        sentences.append(f"Read the caution on {listed(weak, 3)} before you act.")
    return sentences


def _is_left_to_fail(part: ComponentPlan) -> bool:
    """Under a horizon, an old part may still be worth replacing."""
    has_horizon = bool(part.costs and part.costs.settings.horizon)
    return advised(part) == math.inf and is_by_age(part) and not has_horizon


def _saves(part: ComponentPlan) -> bool:
    return bool(part.saving and part.saving.amount)


def _summary_row(row: Row, words: Wording) -> SummaryRow:
    part = row.part
    return SummaryRow(
        part.name,
        verdict(part),
        part.current_interval,
        advised(part) if is_by_age(part) and part.interval else words.advice(part) or None,
        part.advice.first_step if part.advice else None,
        words.saving(part),
        part.advice.chance_of_gain if part.advice else None,
        "; ".join(filter(None, (_cap_beside_task(part, words), row.caution))) or None,
        part.failures_per_year_now,
        part.failures_per_year,
        part.spending_per_year_now,
        part.spending_per_year,
        _short_note(row),
    )


def _cap_beside_task(part: ComponentPlan, words: Wording) -> str:
    if is_by_age(part) or not part.advice or part.advice.interval == math.inf:
        return ""
    return f"also replace it at {words.interval(advised(part))}"


def _short_note(row: Row) -> str | None:
    """The first sentence or clause of its weightiest note, or its break-even."""
    part = row.part
    if verdict(part) == NEEDS_COSTS:
        if part.break_even is None:
            return "The log shows no gain from replacing early, whatever the costs."
        times = figure(part.break_even, 2)
        return f"Replacing early pays if a failure costs over {times} times a planned change."
    if not row.notes or row.notes[0].weight > Weight.CAUTION:
        return None
    text = (
        str(row.notes[0])
        .removeprefix("Not planned: ")
        .removeprefix("log: ")
        .split(". ")[0]
        .rstrip(".")
    )
    for later_clause in (r" \(rows? [^)]*\)", ": .*", ", (so|which|since|as) .*"):
        if len(text) > _LONGEST_NOTE:
            text = re.sub(later_clause, "", text)
    return f"{text[0].upper()}{text[1:]}."


def _total(results: Results) -> SummaryRow:
    planned = [part for part in results.plan.components if part.advice]

    def added(value: Callable[[ComponentPlan], float | None]) -> float | None:
        known = [each for part in planned if (each := value(part)) is not None]
        return math.fsum(known) if known else None

    return SummaryRow(
        WHOLE_FLEET,
        saving=results.words.total,
        failures_now=added(lambda part: part.failures_per_year_now),
        failures=added(lambda part: part.failures_per_year),
        spending_now=added(lambda part: part.spending_per_year_now),
        spending=added(lambda part: part.spending_per_year),
        is_total=True,
    )


def _summary_fields(words: Wording) -> list[Field[SummaryRow]]:
    # fmt: off
    return [
        Field("component", "component", "text", "The kind of part.", lambda row: row.component),
        Field("verdict", "verdict", "text", "What to do about its preventive work.",
              lambda row: row.verdict),
        Field("current_interval", "now", "interval", "The age at which it is replaced today.",
              lambda row: row.now),
        Field("interval", "advised", "interval", "The age at which to replace it.",
              lambda row: row.advised),
        Field("first_step", "try first", "age",
              "A careful step towards a longer interval. Try it, and then plan again.",
              lambda row: row.first_step),
        Field("saving", f"saving {words.period}", "money", "On all units, against today.",
              lambda row: row.saving and row.saving.amount),
        Field("range", "90% range", "text", "What the saving may be, given the log's size.",
              lambda row: words.range(row.saving) or None),
        Field("chance_of_gain", "chance it pays", "chance", "That the change saves anything.",
              lambda row: row.chance),
        Field("caution", "caution", "notes", "Why the saving deserves less trust.",
              lambda row: row.caution),
        Field("failures_per_year_now", "breakdowns a year now", "number",
              "To expect on all units, as things are.", lambda row: row.failures_now),
        Field("failures_per_year", "breakdowns a year after", "number",
              "To expect on all units, with the advice.", lambda row: row.failures),
        Field("spending_per_year_now", "spending a year now", "money",
              "On failures and planned jobs, as things are.", lambda row: row.spending_now),
        Field("spending_per_year", "spending a year after", "money",
              "On failures and planned jobs, with the advice.", lambda row: row.spending),
        Field("note", "note", "notes", "The first thing to know.", lambda row: row.note),
    ]
    # fmt: on
