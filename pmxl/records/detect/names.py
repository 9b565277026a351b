"""The columns that say whose row it is, and which row it is."""

import contextlib
from collections import defaultdict
from dataclasses import replace

from pmxl.records.detect.doubts import Doubt
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.texts import describes_work
from pmxl.records.roles import NAMES, TIMES
from pmxl.records.sheets import SHEET
from pmxl.tables.headings import unit_name

_FEW_GAPS = 0.2
"""A machine column with no more blanks than this is not given up for a coarser one that is full."""
_ROWS_FOR_SERIALS = 6
_ROWS_FOR_AN_IDENTIFIER = 10
"""With fewer, a column may have a different label on each row by chance."""
_UNIQUE = 0.95


def take_names(proposal: Proposal) -> Proposal:
    for role in (*NAMES, "order"):
        if role in proposal.columns:
            continue
        fields = [field for field in proposal.claiming(role) if _can_name(field, role)]
        if role == "equipment":
            fields = _fullest_first(fields)
        # An order's number only checks the rows, so a doubt about it is not worth a question.
        with contextlib.suppress(Doubt) if role == "order" else contextlib.nullcontext():
            proposal = proposal.with_best(role, fields)
    if any(field.name == SHEET for field in proposal.free()):
        return proposal  # the sheets are likelier to be the machines than these are
    for ideas in ({"id"}, {"location"}, {"location", "id"}):
        if "equipment" not in proposal.columns:
            fields = [f for f in proposal.free() if f.heading.ideas == ideas and f.names_things]
            fields = [field for field in fields if not field.heading.has_unknown_words]
            proposal = proposal.with_role("equipment", *fields[:1])
    return proposal


def take_identifier(proposal: Proposal) -> Proposal:
    """A column that differs on every row but those that are repeated whole marks duplicates."""
    if "order" in proposal.columns or not (repeated := proposal.survey.table.repeated_rows):
        return proposal
    different = len(proposal.survey.table.rows) - len(repeated)
    # A saved setup has seen these columns, but perhaps before any row was repeated.
    fields = [
        *replace(proposal, settled=frozenset()).free(),
        *proposal.columns.get("equipment", ()),
    ]
    for field in fields:
        says_so = field.heading.has("id order") and not field.heading.has("other")
        is_named = field.holds is Holds.WORDS or field.heading.ideas & {"work", "number"}
        is_coded = is_named and different >= _ROWS_FOR_AN_IDENTIFIER
        is_time = field.is_dated or not field.heading.claims.keys().isdisjoint(TIMES)
        if (says_so or is_coded) and not is_time and field.labels >= _UNIQUE * different > 1:
            return proposal.with_role("order", field, remark="it shows which rows are duplicates")
    return proposal


def labels_within(field: Field, owner: Field | None) -> dict[str, set[str]]:
    """The field's texts for each text of the owner."""
    found = defaultdict(set)
    owners = owner.column.texts if owner else [""] * field.size
    for name, text in set(zip(owners, field.column.texts, strict=True)):
        found[name].add(text)
    return found


def _fullest_first(fields: list[Field]) -> list[Field]:
    """A column that is filled throughout beats a better heading with gaps."""
    finest_full = max((field.labels for field in fields if not field.share_blank), default=0)

    def is_wanting(field: Field) -> bool:
        is_outdone = field.share_blank > 0 and finest_full >= field.labels
        return is_outdone or field.share_blank > _FEW_GAPS

    return sorted(fields, key=is_wanting)


def _can_name(field: Field, role: str) -> bool:
    if field.holds is Holds.DATES or not (field.is_surely(role) or field.heading.has("id number")):
        return False
    if role == "component" and field.holds is Holds.WORDS and field.is_flag:
        return False  # "Part replaced"
    if role == "equipment" and all(map(unit_name, field.column.distinct)):
        return False  # "Unit" that says "h"
    if (field.heading.has("text") or field.heading.has_unknown_words) and describes_work(field):
        return False  # "Component notes"
    # A name that hardly any two rows share is a serial number, not a kind of part.
    is_shared = field.labels <= _UNIQUE * field.size
    return role != "component" or field.size < _ROWS_FOR_SERIALS or is_shared
