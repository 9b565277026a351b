"""Knowing a log that has its failures in one column and its suspensions in another."""

from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import Proposal
from pmxl.records.layouts.catalog import TWO_COLUMNS

_IDEAS = {"status": "failure", "censored": "censored"}
_TIMES = "time unit age calendar"
_BESIDES = {*_TIMES.split(), "number", "count", "several", "high"}


def as_two_columns(proposal: Proposal) -> Proposal | None:
    """None for any other log. Two flags are two statuses, and are left to those rules."""
    failures, suspensions = (_column(proposal, role) for role in _IDEAS)
    if not (failures and suspensions) or (failures.is_flag and suspensions.is_flag):
        return None
    both = failures, suspensions
    rest = [field for field in proposal.free() if field not in both and not field.numbers_the_rows]
    ages = [field for field in proposal.claiming("hours", Holds.NUMBERS) if field not in both]
    if not (proposal.was_said("status") and proposal.was_said("censored")):
        if ages:
            is_sure = not any(field.heading.has(_TIMES) for field in both)
        else:  # with both on every row, they may be when one part would fail, and would be removed
            is_sure = any(field.share_blank for field in both) and all(
                field.holds is Holds.WORDS and not field.is_flag for field in rest
            )
        if not is_sure or any("status" in field.heading.claims for field in rest):
            return None
    what = "number" if ages else "ages"
    return (
        proposal.with_best("hours", ages)
        .with_role("status", failures, remark=f"the {what} of failures")
        .with_role("censored", suspensions, remark=f"the {what} of suspensions")
        .with_option("layout", TWO_COLUMNS)
    )


def _column(proposal: Proposal, role: str) -> Field | None:
    fields = [
        field
        for field in proposal.free()
        if field.heading.ideas - _BESIDES == {_IDEAS[role]} and not field.heading.has_unknown_words
    ]
    fields = proposal.claiming(role) if proposal.was_said(role) else fields
    return fields[0] if len(fields) == 1 and fields[0].holds is Holds.NUMBERS else None
