"""The columns that a layout may have besides its times: counts, entry ages, dates and modes."""

from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import NOT_DONE
from pmxl.records.detect.dates import best_dates
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.names import labels_within
from pmxl.records.detect.proposal import Proposal
from pmxl.records.layouts.catalog import LAYOUTS, TWO_COLUMNS
from pmxl.records.roles import BETWEEN_HEADINGS
from pmxl.records.setup import COMPARED
from pmxl.tables.table import is_missing

AS_A_COUNT = NoteKind(Weight.REMARK, "{heading:quoted} was read as a count of identical spans.")

MOST_MODES = 20
"""Of one component. A column with more labels is free text."""
_MOST_FACTOR_LABELS = 30


def take_extras(proposal: Proposal) -> Proposal:
    if LAYOUTS[proposal.layout].has_orders:
        proposal = _take_for_orders(proposal)
    elif proposal.layout != TWO_COLUMNS:
        proposal = _take_for_spans(proposal)
    if proposal.layout == TWO_COLUMNS:
        return proposal
    modes = proposal.claiming("mode")
    if not proposal.was_said("mode"):
        modes = [field for field in modes if _can_be_modes(proposal, field)]
    return proposal.with_best("mode", modes)


def take_factors(proposal: Proposal) -> Proposal:
    """What tells how or when a span ended goes with its length, and is no factor."""
    ending = "event state failure censored preventive repair unit time age duration count mode"
    names = [
        field.name
        for field in proposal.unread()
        if not field.heading.has(ending)
        and not field.has_over(_MOST_FACTOR_LABELS)
        and field.names_things
    ]
    return proposal.with_values("columns", {COMPARED: BETWEEN_HEADINGS.join(names)})


def _take_for_spans(proposal: Proposal) -> Proposal:
    if not proposal.was_said("count"):
        proposal = proposal.with_best(
            "count", [f for f in proposal.claiming("count") if f.can_count]
        )
        if (count := proposal.get("count")) and count.name.lower() not in ("count", "recuento"):
            proposal = proposal.with_note(AS_A_COUNT(heading=count.name))
    if not proposal.was_said("entry"):
        fields = [f for f in proposal.claiming("entry", Holds.NUMBERS) if f.is_surely("entry")]
        proposal = proposal.with_best("entry", fields)
    return proposal.with_role("date", *best_dates(proposal)[:1])


def _take_for_orders(proposal: Proposal) -> Proposal:
    for role in ("count", "entry", "last sound"):
        if proposal.has(role) and proposal.was_said(role):
            raise InputError(
                f"{proposal.survey.table.header_place}: work orders have no {role}. Leave that "
                "option out."
            )
    proposal = proposal.with_role("date", *best_dates(proposal)[:1])
    if (date := proposal.get("date")) is None:
        return proposal
    if date.heading.has("actual end") and not date.heading.has("planned"):
        proposal = proposal.with_option("blank date", NOT_DONE)
    if "finish" not in proposal.columns and date.heading.has("start"):
        twin = date.heading.ideas - {"start"} | {"end"}
        ends = [f for f in proposal.free() if f.is_dated and f.heading.ideas == twin]
        proposal = proposal.with_role("finish", *ends[:1])
    return proposal


def _can_be_modes(proposal: Proposal, field: Field) -> bool:
    if proposal.get("mode") is field:
        return True
    within = labels_within(field, proposal.get("component")).values()
    most = max(sum(not is_missing(label) for label in labels) for labels in within)
    says_something = field.heading.has("failure") or field.share_blank or field.labels > 1
    return field.is_surely("mode") and most <= MOST_MODES and bool(says_something)
