"""Saying why a part that wears out is still left to fail: a planned change costs too much."""

from pmxl.advice import Verdict
from pmxl.advice.findings import finds_wear_out
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import roughly
from pmxl.planning.inputs import FAILURE_COST, PREVENTIVE_COST
from pmxl.planning.plan import ComponentPlan
from pmxl.policy.criteria import Rate

TOO_DEAR = NoteKind(
    Weight.REMARK,
    "Replacing early does not pay, even with wear-out: a planned change costs {planned:figure} "
    "and a failure only {failure:figure}. It would pay if a planned change cost less than about "
    "{limit:figure}.",
)


def why_it_is_left_to_fail(plan: ComponentPlan) -> list[Note]:
    """Only where the plan is by two whole costs in the long run, as the break-even is."""
    if not (isinstance(plan.criterion, Rate) and plan.costs and plan.break_even and plan.posterior):
        return []
    if plan.verdict == Verdict.TOO_LITTLE_EVIDENCE:  # it may yet pay, as another note says
        return []
    e = plan.criterion.economics
    if e.R1 or e.B or e.C or e.discounts or e.degrades:
        return []
    failure, planned = (plan.costs.input(name).value for name in (FAILURE_COST, PREVENTIVE_COST))
    if not (failure and planned and planned < failure and finds_wear_out(plan.posterior.findings)):
        return []
    limit = roughly(failure / plan.break_even)
    return [TOO_DEAR(planned=planned, failure=failure, limit=limit)] if limit < planned else []
