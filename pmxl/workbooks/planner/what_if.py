"""The What if sheet: any interval that a user types, beside today's and the advised one."""

from collections.abc import Iterable

from pmxl.cells.ranges import interval
from pmxl.cells.values import Shown, shown_interval
from pmxl.errors import PmxlError
from pmxl.planning.alternatives import Alternative
from pmxl.planning.plan import ComponentPlan, Plan
from pmxl.reports.units import Units
from pmxl.reports.wording import Wording, advised, three_digits, with_unit
from pmxl.tables.names import key_of
from pmxl.workbooks.planner import names
from pmxl.workbooks.planner.remarks import TO_TRY, Remark
from pmxl.workbooks.planner.steps import Table, words_of

CASES = ("now", "advised", "tried")


def what_if_table(plan: Plan, remarks: Iterable[Remark]) -> Table:
    """The column to type in is left empty here: what was typed follows its row, as remarks do."""
    typed = {
        key_of(remark.part): remark.value
        for remark in remarks
        if remark.title == names.WHAT_IF.title and words_of(remark.heading) == TO_TRY
    }
    words = Wording(plan)
    header: list[Shown] = [
        *("component", with_unit(TO_TRY, plan.unit)),
        *(with_unit(f"interval {case}", plan.unit) for case in CASES),
        *(with_unit(f"{case}: cost {words.period}", plan.currency) for case in CASES),
        *(f"{case}: breakdowns {words.period}" for case in CASES),
        "note",
    ]
    return [
        header,
        *(
            _row(part, typed.get(key_of(part.name)), words)
            for part in plan.components
            if part.advice
        ),
    ]


def _row(part: ComponentPlan, typed: Shown | None, words: Wording) -> list[Shown]:
    tried, note = (None, "") if typed is None else _tried(part, typed, Units(words.plan.unit))
    cases = part.now, part.advised, tried
    ages: list[Shown] = [shown_interval(case.interval) if case else "" for case in cases]
    if part.inspection_interval is not None:
        ages[1] = f"inspect {words.advice(part)}"
    elif (rounded := advised(part)) is not None:
        ages[1] = shown_interval(rounded)
    figures = [_figures(case, words.is_yearly) for case in cases]
    return [part.name, "", *ages, *(cost for cost, _ in figures), *(n for _, n in figures), note]


def _tried(part: ComponentPlan, typed: Shown, units: Units) -> tuple[Alternative | None, str]:
    """What an interval leads to, and what to know before using it."""
    try:
        tau = interval(typed, TO_TRY)
        tried = part.what_if(tau)
    except PmxlError as error:
        return None, str(error)
    if tried is None:
        return None, "The log has too little on this part to say."
    if tau > part.longest:
        return tried, f"This is past the {units.age(part.longest)} that Costs allows."
    oldest = float(part.fit.spans.hours.max()) if part.fit else 0.0
    if oldest < tau:
        return tried, f"No part in the log ran over {units.age(oldest)}, so this is less sure."
    return tried, part.weak_evidence


def _figures(case: Alternative | None, is_yearly: bool) -> tuple[Shown, Shown]:
    if case is None:
        return "", ""
    cost, failures = case.cost_per_hour, case.failures_per_hour
    if is_yearly:
        cost, failures = case.cost_per_year, case.failures_per_year
    return "" if cost is None else three_digits(cost), "" if failures is None else failures
