"""The setup: open questions first, then the user's rows and every decision on how to read them."""

from collections.abc import Sequence

from pmxl.errors import PmxlError
from pmxl.hosts.page import blocks, preview
from pmxl.hosts.page.blocks import Block, Cell
from pmxl.hosts.page.shared_blocks import STOPS_FILE, source_line, weighed_notes
from pmxl.hosts.page.typed import ANSWER, OPTION, under
from pmxl.hosts.page.workspace import Workspace
from pmxl.phrases import counted
from pmxl.records.entries import Entry, Origin
from pmxl.records.headings import LOG
from pmxl.records.log import Log
from pmxl.records.options import OPTIONS
from pmxl.records.roles import BETWEEN_HEADINGS, NO_COLUMN, REPEATABLE, ROLES
from pmxl.records.setup import SAVED_OPTIONS, SECTIONS, key
from pmxl.reports import reading
from pmxl.tables.names import name_of
from pmxl.tables.table import Table

_TITLE = "Check the setup"
_SAMPLE_ROWS = 3
_FIRST_QUESTIONS = 10
_UNSAID = {"": "as the log shows"}
_OPTION_CHOICES = {
    "decimal": {"point": "point: 1.5", "comma": "comma: 1,5"},
    "date order": {"DMY": "day first", "MDY": "month first", "YMD": "year first"},
    "all failures": {"no": "no", "yes": "yes"},
    "skip unreadable": {"no": "no", "yes": "yes"},
}
_ADDITIONS = {
    "parts": ("Another part", "The phrases that name it"),
    "words": ("Another word", "What it means"),
    "corrections": ("A misspelt name", "Its right spelling"),
}
_FILES = {
    "log": ("Export", "A newer one takes its place, and keeps your answers and costs."),
    "planner": ("Saved planner", "Its setup, costs and remarks, and its log if no export is open."),
    "setup": ("Saved setup", "With it, only what is new in this export is asked about."),
    "costs": ("Costs", "A table with the columns component, failure cost and preventive cost."),
    "codes": ("Codes", "What your site's codes mean: a table with the columns code and meaning."),
    "failures": ("Failures", "A second log of the failures. The export's other rows are planned."),
    "stops": STOPS_FILE,
}


def setup_screen(workspace: Workspace) -> Block:
    try:
        log = workspace.as_read.log
    except PmxlError as problem:
        return _unread_screen(workspace, problem)
    entries = log.detection.entries
    sections = [
        _decisions(workspace, log, name, [entry for entry in entries if entry.section == name])
        for name in SECTIONS
        if name != "options"
    ]
    first_rows = log.table.rows[: preview.FIRST_ROWS]
    return blocks.screen(
        _TITLE,
        source_line(workspace),
        _counts(log),
        _questions(workspace, log),
        blocks.section(
            "Your rows",
            blocks.text(f"Read as {log.layout}. A label marks each column that is used."),
            preview.log_rows(workspace.log, log, first_rows, only_read=False),
            *weighed_notes(log.notes),
        ),
        blocks.button("See the review", "review"),
        blocks.section(
            "Change how it is read",
            *sections,
            _options(workspace, entries),
            blocks.section("Rows left out", _left_out(log), folded=True),
            blocks.section("Files", blocks.files(_FILES), folded=True),
        ),
    )


def _counts(log: Log) -> Block | None:
    rows = reading.row_counts(log)
    parts = [history for history in log.histories if not history.contradiction]
    return blocks.figures(
        ("Rows used", f"{rows['used']:,}", f"{rows['left_out']:,} left out"),
        ("Machines", f"{len(log.machines):,}" if len(log.machines) > 1 else "", ""),
        ("Kinds of part", f"{len(parts):,}", ""),
        ("Open questions", f"{len(log.guesses):,}", ""),
    )


def _questions(workspace: Workspace, log: Log) -> Block | None:
    """An answered question keeps its place, so that nothing moves under the user's hand."""
    asked = workspace.ever_open.setdefault(workspace.work.file_key("log", "planner"), {})
    asked |= {entry.key: entry for entry in log.guesses}
    still_open, answers = {entry.key for entry in log.guesses}, under(ANSWER, workspace.work.typed)
    questions = [
        {
            "kind": "question",
            "field": _field(entry, entry.question) | {"help": entry.evidence},
            "isOpen": entry.key in still_open,
            "rows": _sample(workspace, log, entry),
        }
        for entry in asked.values()
        if entry.key in still_open or entry.key in answers
    ]
    if not questions:
        return blocks.notes(["pmxl has no questions about this file."], "good")
    hint = "pmxl's guess is filled in. A guess that you leave is used, and listed with the results."
    guessed = {ANSWER + entry.key: entry.value for entry in log.guesses}
    confirm = blocks.fill("Confirm all the guesses", guessed) if len(guessed) > 1 else None
    first, later = questions[:_FIRST_QUESTIONS], questions[_FIRST_QUESTIONS:]
    more = blocks.section(counted(len(later), "more question"), *later, folded=True)
    return blocks.section("Questions", blocks.text(hint), *first, more, confirm)


def _field(entry: Entry, label: str) -> Block:
    if entry.section == "columns" and entry.subject in REPEATABLE and not entry.is_open:
        hint = f"Put{BETWEEN_HEADINGS}between several headings."
        return blocks.field(ANSWER + entry.key, label, entry.value, hint=hint)
    values = dict.fromkeys([*entry.choices, entry.value] if entry.choices else [])
    choices = {value: entry.labels.get(value, value) for value in values}
    return blocks.field(ANSWER + entry.key, label, entry.value, choices=choices)


def _sample(workspace: Workspace, log: Log, entry: Entry) -> Block | None:
    return preview.log_rows(workspace.log, log, entry.rows[:_SAMPLE_ROWS], only_read=True)


def _decisions(workspace: Workspace, log: Log, name: str, entries: Sequence[Entry]) -> Block | None:
    if not entries:
        return None

    def evidence(entry: Entry) -> Cell:
        words = {Origin.TYPED: "As you said.", Origin.SAVED: "As saved."}.get(entry.origin, "")
        words = f"{words} {entry.evidence}".strip()
        if rows := _sample(workspace, log, entry):
            return {"kind": "evidence", "text": words or "Rows that show it", "rows": rows}
        return words

    rows = [[e.subject, _field(e, f"{name}: {e.subject}"), evidence(e)] for e in entries]
    addition = None
    if name in _ADDITIONS:
        subject, value = _ADDITIONS[name]
        addition = {"kind": "addition", "prefix": ANSWER + key(name, "")}
        addition |= {"subject": subject, "value": value}
    return blocks.section(
        blocks.capitalised(name),
        blocks.text(SECTIONS[name]),
        blocks.table(name, ["subject", "read as", "why"], rows),
        _roles(log.table, entries) if name == "columns" else addition,
        folded=True,
    )


def _options(workspace: Workspace, entries: Sequence[Entry]) -> Block | None:
    """All of them, whether or not this log has needed them."""
    known = {entry.subject: entry for entry in entries if entry.section == "options"}
    sheets = {name: name for name in workspace.log.sheets}
    every_choice = _OPTION_CHOICES | {"sheet": sheets}
    hidden = {"layout", "until"} if sheets else {"layout", "until", "sheet"}
    own = [
        blocks.field(
            ANSWER + key("options", label),
            blocks.capitalised(label),
            known[label].value if label in known else "",
            hint=OPTIONS.get(label, meaning),
            choices=_UNSAID | every_choice[label] if label in every_choice else None,
        )
        for label, meaning in SAVED_OPTIONS.items()
        if label not in hidden
    ]
    saved = name_of(workspace.saved_options.until)
    until = blocks.field(f"{OPTION}until", "Until", saved, hint=OPTIONS["until"])
    return blocks.section("Options", blocks.fields(*own, until), folded=True)


def _roles(table: Table, entries: Sequence[Entry]) -> Block | None:
    """Those that the setup says nothing of."""
    choices = _UNSAID | {heading: heading for heading in (*table.headings, NO_COLUMN)}
    listed = {entry.subject for entry in entries if entry.section == "columns"}
    own = [
        blocks.field(
            ANSWER + key("columns", role), blocks.capitalised(role), hint=meaning, choices=choices
        )
        for role, meaning in ROLES.items()
        if role not in listed
    ]
    return blocks.section(
        "Other columns" if listed else "Columns", blocks.fields(*own), folded=True
    )


def _left_out(log: Log) -> Block | None:
    header, *rows = ([str(cell) for cell in row] for row in reading.left_out_table(log))
    first = 0 if log.failures else 1
    return blocks.table("Rows left out", header[first:], [row[first:] for row in rows])


def _unread_screen(workspace: Workspace, problem: PmxlError) -> Block:
    """Whatever could mend the problem stays within reach."""
    answers = under(ANSWER, workspace.work.typed)
    typed = [own for own in answers if not own.startswith(("columns", "options"))]
    undo = [blocks.field(ANSWER + own, own, hint="Clear it to go back.") for own in typed]
    try:
        table = Table(workspace.log, LOG)
        rows = preview.unread_rows(workspace.log, table)
        changes = [_roles(table, ()), _options(workspace, ())]
    except PmxlError:
        rows, changes = None, []
    return blocks.screen(
        _TITLE,
        "This file cannot be read yet.",
        blocks.notes([problem], "serious"),
        blocks.section("Your rows", rows),
        blocks.section("Your answers", blocks.fields(*undo)),
        *changes,
        blocks.section("Files", blocks.files(_FILES)),
    )
