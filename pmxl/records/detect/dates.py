"""Choosing the date of each order."""

import numpy as np

from pmxl.notes import NoteKind, Weight
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.names import labels_within
from pmxl.records.detect.proposal import Proposal
from pmxl.records.layouts.columns import PLUS, column_at
from pmxl.tables.table import is_missing

JOINED = NoteKind(Weight.REMARK, "{names:quoted listed} were read as the year, month and day.")

_YEARS = (1950, 2099)
_ROWS_FOR_A_FIXED_DATE = 6
_UNLISTED = 10_000


def best_dates(proposal: Proposal) -> list[Field]:
    """Best first: when it happened, before when it was reported, before when it was planned."""
    if "date" in proposal.columns:
        return list(proposal.columns["date"])
    dates = [field for field in proposal.free() if field.is_dated]

    def merit(field: Field) -> tuple[bool, bool, int, bool, int]:
        heading = field.heading
        kinds = ("other last fitted", "planned", "reported")
        tier = next((3 - at for at, ideas in enumerate(kinds) if heading.has(ideas)), 0)
        rank = heading.claims["date"].rank if heading.listed_as == "date" else _UNLISTED
        is_unknown = not heading.ideas and not heading.listed_as
        return is_the_machines_own(proposal, field), field.share_blank > 0.5, tier, is_unknown, rank

    return sorted(dates, key=merit) if dates[1:] else dates


def is_the_machines_own(proposal: Proposal, field: Field) -> bool:
    """A date that is the same on every row of a machine, such as the end of its contract."""
    within = labels_within(field, proposal.get("equipment"))
    has_rows = field.size >= max(_ROWS_FOR_A_FIXED_DATE, 2 * len(within))
    return has_rows and all(len(dates) == 1 for dates in within.values())


def take_date_in_three_columns(proposal: Proposal) -> Proposal:
    """Three columns side by side that make real dates, in a log that has no other date."""
    fields = proposal.free()
    if "date" in proposal.columns or any(field.is_dated for field in fields):
        return proposal
    for at, year in enumerate(fields):
        if not _holds_years(year):
            continue
        before, after = fields[max(at - 2, 0) : at], fields[at + 1 : at + 3]
        for others in (after, before[::-1], before):
            parts = [year, *others]
            if len(parts) == 3 and _make_dates(proposal, parts):
                joined = proposal.survey.named(PLUS.join(part.name for part in parts))
                note = JOINED(names=[part.name for part in parts])
                return proposal.with_role("date", joined).with_note(note) if joined else proposal
    return proposal


def _holds_years(field: Field) -> bool:
    if field.holds is not Holds.NUMBERS or not field.heading.ideas <= {"calendar", "unit"}:
        return False
    return bool(_YEARS[0] <= np.nanmin(field.values) <= np.nanmax(field.values) <= _YEARS[1])


def _make_dates(proposal: Proposal, parts: list[Field]) -> bool:
    if not all(part.heading.ideas <= {"calendar", "unit"} for part in parts):
        return False
    indexes = [part.column.index or 0 for part in parts]
    cells = [c for c in column_at(proposal.survey.table, indexes).cells if not is_missing(c)]
    return 10 * sum(isinstance(cell, str) for cell in cells) < len(cells)
