"""The setup of a second log that lists the failures, beside one that lists every replacement."""

from dataclasses import replace

import numpy as np

from pmxl.errors import InputError
from pmxl.records.codes import Codes
from pmxl.records.detect.fields import Field, Survey
from pmxl.records.detect.parts import without_text
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.said import gather
from pmxl.records.detect.search import Search
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import Origin
from pmxl.records.layouts.rows import unreadable
from pmxl.records.options import Options
from pmxl.records.questions import YES, Question, answer
from pmxl.records.records import Records
from pmxl.records.roles import NAMES, NO_COLUMN
from pmxl.records.setup import key
from pmxl.tables.names import key_of
from pmxl.tables.table import Table


def detect_failures(table: Table, log: Records, codes: Codes, options: Options) -> Trial:
    """Its columns are known by their headings, or by holding the log's own names."""
    survey = Survey(table)
    own = replace(
        log.options,
        columns=tuple((r, h) for r, h in options.columns if survey.named(h)),
        all_failures=True,
        new_at=None,
        until=None,
        setup=None,
        answers={},
    )
    said = gather(survey, codes, own)
    for role in (role for role in NAMES if role not in said.setup.columns):
        field = _names_of(role, log, Proposal.of(survey, said.setup).free(), table)
        name = {key("columns", role): field.name if field else NO_COLUMN}
        said = said.with_values(name, Origin.GUESSED)
    search = Search(survey, own.beside_the_setup(), is_checked=False)
    _, trial = search.settle(said)
    # Its guesses have no place in the log's setup, so they are never taken in silence.
    if asked := next((entry.asked for entry in search.entries if entry.asked), None):
        raise asked
    trial = search.trial_of(without_text(trial.proposal), trial)
    if trial.records.faults and not own.skip_unreadable:
        told = unreadable(table.name, trial.records.faults, own.voice)
        if trial.loss:
            raise InputError(told)
        raise Question(told, answer("To go on without them", ("skip unreadable", YES)))
    return trial


def _names_of(role: str, log: Records, fields: list[Field], table: Table) -> Field | None:
    if (own := log.columns.get(role)) is None:
        return None
    names = set(map(key_of, own.distinct))
    signs = {
        field: (
            bool(np.mean([key_of(text) in names for text in field.column.distinct]) > 0.5),
            field.name == own.heading,
            role in field.heading.claims,
        )
        for field in fields
    }
    best = max(signs, key=signs.__getitem__, default=None)
    if best and any(signs[best]):
        return best
    if len(own.labels) > 1:
        raise InputError(
            f"{table.header_place}: no column names the {role}, as the log's does. Add one."
        )
    return None
