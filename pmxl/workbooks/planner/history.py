"""The advice of earlier plans, and what has changed since."""

import contextlib
import datetime
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pmxl.cells.ranges import interval
from pmxl.cells.values import Grid, shown_interval
from pmxl.errors import PmxlError
from pmxl.phrases import counted, listed
from pmxl.planning.plan import Plan
from pmxl.reports.units import Units, date_of
from pmxl.reports.wording import advised
from pmxl.tables.names import key_of, name_of
from pmxl.workbooks.planner.steps import Table

PLANS_KEPT = 8
"""Two years of quarters."""
_CHANGES_NAMED = 4
_HEADER = ("planned on", "log", "unit", "component", "advised")


class EarlierPlan(NamedTuple):
    planned_on: str
    log: str
    """Which export it was made from, as in "the log up to 2025-03-31"."""
    unit: str
    intervals: Mapping[str, float]
    """By component."""

    def interval(self, component: str) -> float | None:
        if component in self.intervals:
            return self.intervals[component]
        key = key_of(component)
        return next((tau for name, tau in self.intervals.items() if key_of(name) == key), None)


def record_of(plan: Plan, day: datetime.date) -> EarlierPlan:
    last = plan.log.last_day
    rows = counted(len(plan.log.table.rows), "row")
    log = f"the log of {rows}" if last is None else f"the log up to {date_of(last)}"
    intervals = {p.name: tau for p in plan.components if (tau := advised(p)) is not None}
    return EarlierPlan(day.isoformat(), log, plan.unit, intervals)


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
    return [
        [*_HEADER],
        *(
            [plan.planned_on, plan.log, plan.unit, name, shown_interval(tau)]
            for plan in history
            for name, tau in plan.intervals.items()
        ),
    ]


def from_rows(rows: Grid) -> list[EarlierPlan]:
    """It is only shown, so a row that was spoilt is skipped."""
    plans: dict[tuple[str, str, str], dict[str, float]] = {}
    for row in rows[1:]:
        with contextlib.suppress(PmxlError, ValueError):
            day, log, unit, name = map(name_of, row[:-1])
            plans.setdefault((day, log, unit), {})[name] = interval(row[-1], "history")
    return [EarlierPlan(*which, intervals) for which, intervals in plans.items()]


def _changes(before: EarlierPlan, now: EarlierPlan) -> Iterator[str]:
    old = {key_of(name): tau for name, tau in before.intervals.items()}
    for name, tau in now.intervals.items():
        was = old.pop(key_of(name), None)
        shown = Units(now.unit).interval(tau)
        if was is None:
            yield f"{name} is new ({shown})"
        elif was != tau or before.unit not in (now.unit, ""):
            yield f"{name} from {Units(before.unit).interval(was)} to {shown}"
    if gone := [name for name in before.intervals if key_of(name) in old]:
        yield f"no advice any more for {listed(gone, 2)}"


def _told(changes: list[str]) -> str:
    more = len(changes) - _CHANGES_NAMED
    rest = [counted(more, "more change")] if more > 0 else []
    return "; ".join([*changes[:_CHANGES_NAMED], *rest])
