"""The roles beside the times and the status: whose row it is, and what else a layout may have."""

import contextlib

from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.clocks import best_dates
from pmxl.records.questions import Question
from pmxl.records.survey import Holds, Look, Survey
from pmxl.tables.headings import unit_name
from pmxl.tables.table import is_missing

AS_A_COUNT = NoteKind(Weight.REMARK, "{heading:quoted} was read as a count of identical spans.")

_MOST_MODES = 20


def take_names(survey: Survey) -> None:
    """Whose row it is."""
    for role in ("component", "equipment", "site", "position", "order"):
        looks = [
            look for look in survey.claiming(role) if survey.was_said(role) or _can_name(look, role)
        ]
        # A column that is filled throughout beats a better heading with gaps.
        if role == "equipment":
            looks.sort(key=lambda look: any(map(is_missing, look.column.distinct)))
        # An order's number only checks the rows, so a doubt about it is not worth a question.
        with contextlib.suppress(Question) if role == "order" else contextlib.nullcontext():
            survey.take(role, looks)
    if "equipment" not in survey.roles and not survey.was_said("equipment"):
        for ideas in ({"id"}, {"location"}, {"location", "id"}):
            looks = [look for look in survey.free() if look.heading.ideas == ideas]
            looks = [k for k in looks if k.names_things and not k.heading.has_unknown_words]
            if survey.take("equipment", looks[:1]):
                break


def take_extras(survey: Survey, times: str) -> None:
    """The columns that a layout may have besides."""
    if times in ("hours", "start", "low"):
        looks = [k for k in survey.claiming("count") if survey.was_said("count") or k.can_count]
        count = survey.take("count", looks)
        if (
            count
            and count.name.lower() not in ("count", "recuento")
            and not survey.was_said("count")
        ):
            survey.table.note(AS_A_COUNT, heading=count.name)
        looks = survey.claiming("entry", Holds.NUMBERS)
        survey.take("entry", [k for k in looks if survey.was_said("entry") or k.is_surely("entry")])
    if times != "date" and (dates := best_dates(survey)):
        survey.roles["date"] = dates[0]
    modes = [k for k in survey.claiming("mode") if survey.was_said("mode") or _can_be_modes(k)]
    survey.take("mode", modes)
    for role in ("count", "entry", "last sound"):
        if role in survey.roles and times in ("meter", "date") and survey.was_said(role):
            raise InputError(
                f"{survey.table.header_place}: work orders have no {role}. Leave that option out."
            )


def _can_name(look: Look, role: str) -> bool:
    if look.holds is Holds.DATES or not (look.is_surely(role) or look.heading.has("id number")):
        return False
    if role == "equipment" and all(map(unit_name, look.column.distinct)):
        return False  # "Unit" that says "h"
    # A name that no two rows share is a serial number, not a kind of part.
    rows = len(look.column.cells)
    return role != "component" or rows < 6 or look.labels < rows


def _can_be_modes(look: Look) -> bool:
    return (
        look.is_surely("mode")
        and look.labels <= _MOST_MODES
        and (
            look.heading.has("failure")
            or any(map(is_missing, look.column.distinct))
            or look.labels > 1
        )
    )
