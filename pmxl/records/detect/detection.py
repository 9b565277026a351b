"""From a log to its setup, with every open question and its best guess."""

from dataclasses import replace
from typing import NamedTuple

from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import counted, listed
from pmxl.records.codes import Codes, Meaning
from pmxl.records.detect import parts
from pmxl.records.detect.amounts import downtime_entries
from pmxl.records.detect.blanks import blank_entries, with_routine_codes
from pmxl.records.detect.fields import Survey
from pmxl.records.detect.listing import all_entries
from pmxl.records.detect.part_lists import part_list_entries
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.said import gather
from pmxl.records.detect.search import Search
from pmxl.records.detect.site_codes import code_entries
from pmxl.records.detect.spellings import correction_entries
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import Detection, Entry, Origin
from pmxl.records.headings import LOG
from pmxl.records.layouts.rows import unreadable
from pmxl.records.options import Options
from pmxl.records.questions import YES, Question, answer
from pmxl.records.records import Records
from pmxl.records.setup import Setup, key
from pmxl.tables.table import Source, Table

DROPS_TOO_MUCH = NoteKind(
    Weight.SERIOUS,
    "Leaving out the unreadable rows, as asked, dropped {loss}. Do not rely on these figures: "
    "mend those rows, or check which column has which role.",
)

_SHEET = key("options", "sheet")
_SAMPLE_ROWS = 5
_ADD_RECORDS = ("blank machine", "blank part", "location", "several parts")
"""The options that give more records, whose codes and descriptions count too."""


class Detected(NamedTuple):
    detection: Detection
    records: Records
    """What the setup gives. Detection has had to read them to test it."""
    notes: tuple[Note, ...]
    remarks: dict[str, str]
    """Why a column was or was not read, by its name."""
    context: str


def detect(
    source: Source,
    codes: Codes,
    options: Options,
    unsaid: Meaning | None = None,
    only_component: str = "",
) -> Detected:
    """`unsaid` is the meaning of a row with no status, where another log lists the failures.

    Raises a `Question` only where no guess can be made.
    """
    source, sheet = _choose_sheet(source, options)
    table = Table(source, LOG)
    if not table.rows:
        raise InputError(
            f"{table.name}: there are no rows below the header, or none with a date or a number. "
            "Add the records."
        )
    survey = Survey(table)
    # What the user said now stands in the setup, where an answer can outrank it.
    search = Search(survey, options.beside_the_setup(), unsaid, only_component)
    said, trial = search.settle(gather(survey, codes, options))
    entries = [*sheet, *search.entries, *correction_entries(trial.proposal)]
    trial = with_routine_codes(trial, search)
    entries += [*blank_entries(trial), *part_list_entries(trial.proposal)]
    proposal = _with_entries(trial.proposal, entries)
    if any(proposal.option(label) for label in _ADD_RECORDS):
        trial = search.trial_of_columns(proposal, trial)
    entries += code_entries(trial, options.voice)
    proposal, downtime = downtime_entries(trial.proposal, bool(options.downtime_cost))
    entries += downtime
    proposal = _with_entries(proposal, entries)
    described = None
    if proposal.has("text"):
        trial = replace(trial, proposal=proposal)
        saved = Setup() if said.is_of_another_log else options.setup or Setup()
        proposal, asked, described = parts.describe(trial, saved, options.answers, only_component)
        entries += asked
    trial = search.trial_of(proposal, trial, described)
    if trial.records.faults:
        proposal, skipping = _skipping(trial, options)
        entries += skipping
    setup = proposal.setup()
    detection = Detection(setup, tuple(all_entries(proposal, setup, said, entries)))
    context = next((e.asked.context for e in detection.open if e.asked and e.asked.context), "")
    return Detected(detection, trial.records, proposal.notes, dict(proposal.remarks), context)


def _with_entries(proposal: Proposal, entries: list[Entry]) -> Proposal:
    for entry in entries:
        if entry.section in ("options", "codes", "corrections"):
            proposal = proposal.with_values(entry.section, {entry.subject: entry.value})
    return proposal


def _choose_sheet(source: Source, options: Options) -> tuple[Source, list[Entry]]:
    if not source.sheets:
        return source, []
    names = list(source.sheets)
    typed, saved = options.answers.get(_SHEET), (options.setup or Setup()).options.get("sheet")
    chosen = next((name for name in (typed, saved) if name in source.sheets), None)
    question = Question(
        f"{source.name.partition(', sheet ')[0]}: sheets {listed(map(quoted, names))} could each "
        "be the log.",
        *(answer(f"For {quoted(name)}", ("sheet", name)) for name in names[:_SAMPLE_ROWS]),
    )
    sizes = (f"{quoted(n)} has {counted(len(own.rows), 'row')}" for n, own in source.sheets.items())
    entry = Entry(
        "options",
        "sheet",
        chosen or names[0],
        "Which sheet is the log?",
        tuple(names),
        f"{listed(sizes)}.",
        is_open=chosen is None,
        origin=Origin.TYPED if chosen and chosen == typed else Origin.GUESSED,
        asked=question,
    )
    return source.sheets[entry.value], [entry]


def _skipping(trial: Trial, options: Options) -> tuple[Proposal, list[Entry]]:
    """Leaving out the unreadable rows is offered only where the plan can stand the loss."""
    proposal, records = trial.proposal, trial.records
    told = unreadable(records.table.name, records.faults, options.voice)
    if records.options.skip_unreadable:
        loss = trial.loss
        return proposal.with_note(DROPS_TOO_MUCH(loss=loss)) if loss else proposal, []
    if trial.loss:
        raise InputError(f"{told} They cannot be left out, since that would drop {trial.loss}.")
    if options.answers.get(key("options", "skip unreadable")) == "no":
        raise InputError(told)
    them = "them" if len(records.faults) > 1 else "it"
    first = min(records.faults)
    entry = Entry(
        "options",
        "skip unreadable",
        YES,
        f"{counted(len(records.faults), 'row')} cannot be read. Go on without {them}?",
        (YES, "no"),
        f"Row {first}, {records.faults[first]}",
        tuple(sorted(records.faults)[:_SAMPLE_ROWS]),
        is_open=True,
        asked=Question(told, answer(f"To go on without {them}", ("skip unreadable", YES))),
    )
    return proposal.with_values("options", {entry.subject: YES}), [entry]
