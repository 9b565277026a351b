"""The tables of a workbook of format 2, with the columns that its formats and formulas expect."""

from collections.abc import Iterable, Sequence

from pmxl.advice import Verdict
from pmxl.cells.values import Shown, shown_interval
from pmxl.notes import Note, Weight
from pmxl.phrases import counted, listed
from pmxl.planning.plan import ComponentPlan, Plan, Saving
from pmxl.records.options import LABELS
from pmxl.reports.cells import DUE_HEADINGS, due_table, plan_table, previous_intervals
from pmxl.reports.columns import FORMAT_2_COLUMNS, HEADINGS
from pmxl.reports.units import Units
from pmxl.reports.wording import OVER_FAILURE, Wording, advised, three_digits, verdict, with_unit
from pmxl.tables.names import key_of, name_of
from pmxl.workbooks.planner import names
from pmxl.workbooks.planner.details import captions_and_reading
from pmxl.workbooks.planner.history import EarlierPlan
from pmxl.workbooks.planner.places import Sheets
from pmxl.workbooks.planner.remarks import Result
from pmxl.workbooks.planner.steps import Contents, Table, words_of

WHOLE_FLEET, WHOLE_LOG = "whole fleet", "whole log"
SERIOUS = "Serious: "
"""Begins the notes of a row, which Summary shades by it."""

_NEWER = ("guess", "downtime cost", "today")
_NEWER_ROLES = ("text", "cost", "downtime", "state", "finish")
ANSWERABLE = {*LABELS, "codes", "failures"} - {*_NEWER, *(f"{r} column" for r in _NEWER_ROLES)}
"""The questions that it has cells for."""

_CHANGES = (Verdict.SHORTEN, Verdict.LENGTHEN, Verdict.START, Verdict.STOP, Verdict.INSPECT)


_SUMMARY_HEADINGS = (
    *("verdict", "interval now", "advised", "first step", "90% from", "90% to", "chance it pays"),
)
_HEADINGS = {words_of(h) for h in (*_SUMMARY_HEADINGS, *DUE_HEADINGS, *HEADINGS.values())}


def has_heading(words: str) -> bool:
    """Whether a table of format 1 or 2 has a column of this name. Any other is the user's."""
    return words in _HEADINGS or words.startswith(("saving a year", "saving per "))


def last_plan(sheets: Sheets) -> list[EarlierPlan]:
    """The one plan that a workbook of format 1 or 2 holds, as the start of a history."""
    table = sheets.cells(names.PLAN.name)
    spelt = {key_of(name_of(cell)): name_of(cell) for row in table for cell in row[:1]}
    advice = {spelt.get(k, k): Units().age(tau) for k, tau in previous_intervals(table).items()}
    day = sheets.text(names.CALCULATED)[: len("2025-03-31")]
    is_planned = advice and day[:4].isdecimal()  # the template's example has no date
    return [EarlierPlan(day, "the older workbook", advice)] if is_planned else []


def contents_of(plan: Plan) -> Contents:
    words = Wording(plan)
    plans = plan_table(plan, whole_log_notes=False)
    tables: dict[Result, Table] = {
        names.SUMMARY: _summary(plan, words),
        names.DUE: due_table(plan),
        names.PLAN: [row[: len(FORMAT_2_COLUMNS)] for row in plans],
        names.HEADLINE: [[_headline(plan, words)]],
        **captions_and_reading(plan, lists_all=True),
    }
    return {result.name: table for result, table in tables.items()}


def _summary(plan: Plan, words: Wording) -> Table:
    """The total and doubts about the whole log stand above the components, mere remarks below."""
    ages = (with_unit(label, plan.unit) for label in ("interval now", "advised", "first step"))
    saving = with_unit(f"saving {words.period}", plan.currency), "90% from", "90% to"
    header: list[Shown] = ["component", "verdict", *ages, *saving, "chance it pays", "notes"]
    remark = OVER_FAILURE if words.is_over_failure else ""
    total: list[Shown] = [WHOLE_FLEET, "", "", "", "", *_saving(words.total), "", remark]

    def rows(notes: Iterable[Note]) -> Table:
        return [[WHOLE_LOG, *[""] * (len(header) - 2), _told([note])] for note in notes]

    return [
        header,
        *([total] if len(plan.components) > 1 else []),
        *rows(note for note in plan.notes if note.weight < Weight.REMARK),
        *(_summary_row(part, words) for part in plan.components),
        *rows(note for note in plan.notes if note.weight == Weight.REMARK),
    ]


def _summary_row(part: ComponentPlan, words: Wording) -> list[Shown]:
    advice = part.advice
    step = three_digits(advice.first_step) if advice and advice.first_step else None
    ages = [
        "" if age is None else shown_interval(age)
        for age in (part.current_interval, advised(part), step)
    ]
    if part.inspection_interval:
        ages[1] = words.advice(part)
    chance = advice.chance_of_gain if advice else None
    return [
        part.name,
        verdict(part),
        *ages,
        *_saving(words.saving(part)),
        "" if chance is None else chance,
        _told([note for note in part.notes if note.weight < Weight.REMARK]),
    ]


def _saving(saving: Saving | None) -> list[Shown]:
    """The amount and its range. What is kept as it is has no range."""
    if saving is None:
        return ["", "", ""]
    bounds = (None, None) if saving.low == saving.high else (saving.low, saving.high)
    return ["" if x is None else three_digits(x) for x in (saving.amount, *bounds)]


def _told(notes: Sequence[Note]) -> str:
    text = " ".join(map(str, notes))
    return SERIOUS + text if _any_serious(notes[:1]) else text


def _any_serious(notes: Iterable[Note]) -> bool:
    return any(note.weight == Weight.SERIOUS for note in notes)


def _headline(plan: Plan, words: Wording) -> str:
    parts, total = plan.components, words.total
    sentences = []
    if total and total.amount:
        amount = f"{words.money(abs(total.amount))} {words.period}"
        bounds = f" (90% range: {words.range(total)})" if words.range(total) else ""
        outcome = f"save {amount}{bounds}" if total.amount > 0 else f"cost {amount}"
        is_over_failure = all(part.current_interval is None for part in parts)
        against = ", against running to failure" if is_over_failure else ""
        sentences.append(f"The advice is expected to {outcome}{against}.")
    verdicts = [part.verdict if part.advice else None for part in parts]
    tallies = {
        "to change": sum(verdict in _CHANGES for verdict in verdicts),
        "to keep": verdicts.count(Verdict.KEEP),
        "with too little evidence": verdicts.count(Verdict.TOO_LITTLE_EVIDENCE),
        "not planned": verdicts.count(None),
    }
    kinds = ", ".join(f"{count:,} {what}" for what, count in tallies.items() if count)
    sentences.append(f"{counted(len(parts), 'component')}: {kinds}.")
    if overdue := sum(part.parts for part in plan.due if part.left is not None and part.left < 0):
        sentences.append(f"{counted(overdue, 'part')} overdue: see Due.")
    doubted = ["the whole log"] if _any_serious(plan.notes) else []
    if doubted := doubted + [part.name for part in parts if _any_serious(part.notes)]:
        sentences.append(f"Before you act, read the serious notes on {listed(doubted, 3)}.")
    return " ".join(sentences)
