"""The advice of earlier plans, and what has changed since."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pmxl.cells.values import Grid
from pmxl.phrases import counted, listed
from pmxl.planning.plan import ComponentPlan, Plan
from pmxl.reports.units import date_of
from pmxl.reports.wording import Wording, advised
from pmxl.tables.names import key_of, name_of
from pmxl.workbooks.planner.steps import Table

PLANS_KEPT = 8
"""Two years of quarters."""
_CHANGES_NAMED = 4
_HEADER = ("planned on", "log", "component", "advised")


class EarlierPlan(NamedTuple):
    planned_on: str
    log: str
    """Which export it was made from, as in "the log up to 2025-03-31"."""
    advice: Mapping[str, str]
    """By component, as in "3,500 h" or "inspect every 250 h"."""

    def advice_on(self, component: str) -> str:
        if component in self.advice:
            return self.advice[component]
        key = key_of(component)
        return next((told for name, told in self.advice.items() if key_of(name) == key), "")


def record_of(plan: Plan, day: datetime.date) -> EarlierPlan:
    last, words = plan.log.last_day, Wording(plan)
    rows = counted(len(plan.log.table.rows), "row")
    log = f"the log of {rows}" if last is None else f"the log up to {date_of(last)}"
    advice = {part.name: _advice(part, words) for part in plan.components if part.advice}
    return EarlierPlan(day.isoformat(), log, advice)


def with_plan(history: Sequence[EarlierPlan], new: EarlierPlan) -> list[EarlierPlan]:
    """Newest first, with one plan for each export: trying out costs does not fill the history."""
    return [new, *(each for each in history if each.log != new.log)][:PLANS_KEPT]


def what_changed(history: Sequence[EarlierPlan], new: EarlierPlan) -> str:
    """Since the last press of the button, and since the plan from the export before."""
    sentences = []
    if history and history[0].log == new.log and (changes := list(_changes(history[0], new))):
        sentences.append(f"Changed by this run: {_told(changes)}.")
    for before in with_plan(history, new)[1:2]:
        changes = list(_changes(before, new))
        since = f"Since the plan of {before.planned_on}, from {before.log}"
        sentences.append(f"{since}: {_told(changes) or 'no advised interval has changed'}.")
    return " ".join(sentences)


def to_rows(history: Sequence[EarlierPlan]) -> Table:
    table: Table = [[*_HEADER]]
    for plan in history:
        table += [[plan.planned_on, plan.log, *advice] for advice in plan.advice.items()]
    return table


def from_rows(rows: Grid) -> list[EarlierPlan]:
    plans: dict[tuple[str, str], dict[str, str]] = {}
    for row in rows[1:]:
        if len(row) == len(_HEADER):
            day, log, name, advice = map(name_of, row)
            plans.setdefault((day, log), {})[name] = advice
    return [EarlierPlan(day, log, advice) for (day, log), advice in plans.items() if log]


def _advice(part: ComponentPlan, words: Wording) -> str:
    if part.inspection_interval:
        return f"inspect {words.advice(part)}"
    return words.interval(advised(part))


def _changes(before: EarlierPlan, now: EarlierPlan) -> Iterator[str]:
    old = {key_of(name): advice for name, advice in before.advice.items()}
    for name, advice in now.advice.items():
        was = old.pop(key_of(name), None)
        if was is None:
            yield f"{name} is new ({advice})"
        elif was not in (advice, advice.partition(" ")[0]):  # an older format kept no unit
            yield f"{name} from {was} to {advice}"
    if gone := [name for name in before.advice if key_of(name) in old]:
        yield f"no advice any more for {listed(gone, 2)}"


def _told(changes: list[str]) -> str:
    more = len(changes) - _CHANGES_NAMED
    rest = [counted(more, "more change")] if more > 0 else []
    return "; ".join([*changes[:_CHANGES_NAMED], *rest])
