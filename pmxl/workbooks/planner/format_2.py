"""The tables of a workbook of format 2, with the columns that its formats and formulas expect."""

from collections.abc import Iterable, Sequence

from pmxl.advice import Verdict
from pmxl.cells.values import Shown, shown_interval
from pmxl.notes import Note, Weight
from pmxl.phrases import counted, listed
from pmxl.planning.plan import ComponentPlan, Plan, Saving
from pmxl.reports import reading
from pmxl.reports.cells import DUE_HEADINGS, due_table, plan_table, previous_intervals
from pmxl.reports.columns import HEADINGS
from pmxl.reports.wording import OVER_FAILURE, Wording, advised, three_digits, verdict, with_unit
from pmxl.tables.names import key_of, name_of
from pmxl.workbooks.planner import names
from pmxl.workbooks.planner.history import EarlierPlan
from pmxl.workbooks.planner.places import Sheets
from pmxl.workbooks.planner.steps import Contents, Table, words_of

WHOLE_FLEET, WHOLE_LOG = "whole fleet", "whole log"
SERIOUS = "Serious: "
"""Begins the notes of a row, which Summary shades by it."""
MOST_LISTED = 50_000
"""Spans, and rows left out. More would keep the button busy for minutes."""

_CHANGES = (Verdict.SHORTEN, Verdict.LENGTHEN, Verdict.START, Verdict.STOP)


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
    intervals = {spelt.get(k, k): three_digits(tau) for k, tau in previous_intervals(table).items()}
    day = sheets.text(names.CALCULATED)[: len("2025-03-31")]
    is_planned = intervals and day[:4].isdecimal()  # the template's example has no date
    return [EarlierPlan(day, "the older workbook", "", intervals)] if is_planned else []


def contents_of(plan: Plan) -> Contents:
    words = Wording(plan)
    spans, left_out = reading.spans_table(plan.log), reading.left_out_table(plan.log)
    tally = (
        f"{words.read} {reading.tally(plan.log)} The rows left out, and the spans, are to the "
        "right. To have the log read otherwise, see Options."
    )
    if max(len(spans), len(left_out)) > MOST_LISTED + 1:
        tally += f' Only the first {MOST_LISTED:,} are listed: "pmxl read" gives them all.'
    captions = {
        "planner_headline": _headline(plan, words),
        "planner_due_caption": _due_caption(plan, words),
        "planner_plan_caption": _plan_caption(plan, words),
        "planner_tally": tally,
    }
    return {
        "planner_summary": _summary(plan, words),
        "planner_due": due_table(plan),
        "planner_plan": plan_table(plan, whole_log_notes=False),
        "planner_columns": reading.columns_table(plan.log),
        "planner_left_out": left_out[: MOST_LISTED + 1],
        "planner_spans": spans[: MOST_LISTED + 1],
        **{name: [[text]] for name, text in captions.items()},
    }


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
    ages = (part.current_interval, advised(part), step)
    chance = advice.chance_of_gain if advice else None
    return [
        part.name,
        verdict(part),
        *("" if age is None else shown_interval(age) for age in ages),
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
        against = ", against running to failure" * all(p.current_interval is None for p in parts)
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
    doubted = ["the whole log"] * _any_serious(plan.notes)
    if doubted := doubted + [part.name for part in parts if _any_serious(part.notes)]:
        sentences.append(f"Before you act, read the serious notes on {listed(doubted, 3)}.")
    return " ".join(sentences)


def _unit(plan: Plan) -> str:
    return {"h": "hours", "": "the log's unit"}.get(plan.unit, plan.unit)


def _due_caption(plan: Plan, words: Wording) -> str:
    if not plan.due:
        return words.due_caption
    return (
        f"Each running part, most urgent first, with ages in {_unit(plan)}. Red is overdue. Risk "
        f"is the chance of failing within the look ahead. {words.due_caption}"
    )


def _plan_caption(plan: Plan, words: Wording) -> str:
    money = plan.currency or "the costs' currency"
    hour = f' "Per hour" means {words.per_unit}.' if plan.unit not in ("", "h") else ""
    return (
        f"Every figure behind Summary, biggest saving first. Ages are in {_unit(plan)}, and money "
        f"in {money}.{hour} Notes on the whole log are on Summary. About explains each column."
    )
