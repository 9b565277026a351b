"""The setup: open questions first, then the user's rows and every decision on how to read them."""

from collections.abc import Sequence

from pmxl.errors import PmxlError
from pmxl.hosts.page import blocks, preview
from pmxl.hosts.page.blocks import Block, Cell
from pmxl.hosts.page.shared_blocks import STOPS_FILE, source_line, weighed_notes
from pmxl.hosts.page.typed import ANSWER, OPTION, under
from pmxl.hosts.page.workspace import READING_OPTIONS, Workspace
from pmxl.records.entries import Entry, Origin
from pmxl.records.headings import LOG
from pmxl.records.log import Log
from pmxl.records.options import OPTIONS
from pmxl.records.roles import ROLES
from pmxl.records.setup import SECTIONS, key
from pmxl.reports import reading
from pmxl.tables.names import name_of
from pmxl.tables.table import Table
from pmxl.tables.workbook_files import XLS_SIGNATURE, ZIP_SIGNATURE, open_workbook

_TITLE = "Check the setup"
_SAMPLE_ROWS = 3
_AUTO, _SWITCH = {"auto": "as the log shows"}, {"no": "no", "yes": "yes"}
_OPTION_CHOICES = {
    "decimal": _AUTO | {"point": "point: 1.5", "comma": "comma: 1,5"},
    "date order": _AUTO | {"DMY": "day first", "MDY": "month first", "YMD": "year first"},
    "all failures": _SWITCH,
    "skip unreadable": _SWITCH,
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
            _options(workspace, log),
            blocks.section("Rows left out", _left_out(log), folded=True),
            _files(workspace),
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
    return blocks.section("Questions", blocks.text(hint), *questions, confirm)


def _field(entry: Entry, label: str) -> Block:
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
        addition,
        folded=True,
    )


def _options(workspace: Workspace, log: Log | None) -> Block | None:
    saved = {str(label): name_of(value) for label, value in workspace.saved_options.cells()}
    own = [
        blocks.field(
            OPTION + label,
            blocks.capitalised(label),
            saved[label],
            hint=OPTIONS[label],
            choices=_OPTION_CHOICES.get(label),
        )
        for label in READING_OPTIONS
    ]
    return blocks.section("Options", blocks.fields(_sheet(workspace), *own), folded=bool(log))


def _sheet(workspace: Workspace) -> Block | None:
    file = workspace.work.files.get("log")
    if not (file and file.data.startswith((ZIP_SIGNATURE, XLS_SIGNATURE))):
        return None
    try:
        names = open_workbook(file.data, file.name).sheet_names
    except PmxlError:
        return None
    choices = {"": "found by its headings"} | {name: name for name in names}
    return blocks.field(f"{OPTION}sheet", "Sheet", choices=choices) if len(names) > 1 else None


def _left_out(log: Log) -> Block | None:
    header, *rows = ([str(cell) for cell in row] for row in reading.left_out_table(log))
    first = 0 if log.failures else 1
    return blocks.table("Rows left out", header[first:], [row[first:] for row in rows])


def _files(workspace: Workspace, *, folded: bool = True) -> Block | None:
    return blocks.section("Files", blocks.files(_FILES), folded=folded)


def _unread_screen(workspace: Workspace, problem: PmxlError) -> Block:
    """Whatever could mend the problem stays within reach."""
    answers = under(ANSWER, workspace.work.typed)
    try:
        table = Table(workspace.log, LOG)
    except PmxlError:
        table = None
    roles = [
        blocks.field(
            ANSWER + key("columns", role),
            blocks.capitalised(role),
            hint=meaning,
            choices={"": "as the log shows", "none": "none"} | {h: h for h in table.headings},
        )
        for role, meaning in ROLES.items()
        if table
    ]
    others = [blocks.field(ANSWER + own, own) for own in answers if not own.startswith("columns")]
    return blocks.screen(
        _TITLE,
        "This file cannot be read yet.",
        blocks.notes([problem], "serious"),
        blocks.section("Your rows", preview.unread_rows(workspace.log, table) if table else None),
        blocks.section("Your answers", blocks.fields(*others)),
        blocks.section("Columns", blocks.fields(*roles), folded=True),
        _options(workspace, None) if table or _sheet(workspace) else None,
        _files(workspace, folded=False),
    )
