"""What a reader should know of the inputs that came from the log, or that disagree with it."""

import math
import statistics
from collections.abc import Iterator, Sequence

from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.costs import CostsRow
from pmxl.planning.inputs import CURRENT_INTERVAL, FAILURE_COST, PREVENTIVE_COST, UNITS, Origin
from pmxl.planning.logged.prices import FEWEST_TO_COMPARE, Prices, slip_among
from pmxl.records.history import History
from pmxl.records.jobs import Job

ASSUMED_COST = NoteKind(
    Weight.CAUTION,
    "Its {name} of {value:figure} is assumed: {evidence}. Give the real one in the costs.",
)
ONE_COST_MISSING = NoteKind(
    Weight.CAUTION,
    "Only the {name} is missing: {evidence}. A cost of 0 counts as none. Give it in the costs.",
)
OTHER_INTERVAL = NoteKind(
    Weight.CAUTION,
    "The costs give a current interval of {typed:age}, which was used, but the log shows "
    "{logged:age}. Check its unit. The saving is measured against it.",
)
NO_USUAL_AGE = NoteKind(
    Weight.CAUTION,
    "The log has {evidence}, so the current interval is not known. The saving is measured against "
    "running to failure, and part of it may be yours already. Give the current interval.",
)
ON_CONDITION = NoteKind(
    Weight.SERIOUS,
    "The log has {evidence}, and fewer failures: the part seems to be changed on its condition. "
    "The saving is measured against running to failure, which you do not do, so it may be no "
    "saving at all. Do not give up inspections for this interval.",
)
FOR_ONE_PART = NoteKind(
    Weight.REMARK,
    "The log names {machines:counted machine} but shows no part still running, so the saving is "
    "for one part. For the whole fleet's, give units in the costs.",
)
ONE_DEAR_JOB = NoteKind(
    Weight.CAUTION,
    "One job's {what} is {amount:figure} ({rows}), which more than doubles the mean. Check it for "
    "a slipped digit.",
)
SLIPPED_AMOUNT = NoteKind(
    Weight.CAUTION,
    "One job's {what} is {amount:figure} ({rows}), over 20 times the usual. It was taken for a "
    "slip, and left out of the {name}. If it is right, type the {name} in the costs.",
)
NO_DEARER = NoteKind(
    Weight.SERIOUS,
    "As recorded, a failure costs little or no more than a planned change ({failure:figure} "
    "against {planned:figure}). Recorded costs leave out lost production. Before you cut any "
    "preventive work, give {remedy}.",
)
NO_DOWNTIME_COST = NoteKind(
    Weight.CAUTION,
    "The costs are those that the log records, which leave out lost production. That makes the "
    "intervals too long. Give {remedy}.",
)
ONLY_DOWNTIME = NoteKind(
    Weight.SERIOUS,
    "The log has no costs, so only the downtime of each job was counted. That leaves out parts "
    "and labour, and makes the intervals too short. Give each part's two costs.",
)
NO_DOWNTIME = NoteKind(
    Weight.CAUTION, "The downtime cost was not used, because the log has no downtime."
)
TYPED_ARE_WHOLE = NoteKind(
    Weight.REMARK, "The downtime cost was not added to typed costs, which are taken to be whole."
)

_DISAGREES = 1.5
_HARDLY_DEARER = 1.2


def on_component(
    history: History, row: CostsRow, jobs: Sequence[Job], prices: Prices, rate: float | None
) -> Iterator[Note]:
    """`jobs` are its renewals, and `rate` is the cost of an hour's downtime."""
    current = row.input(CURRENT_INTERVAL)
    typed, logged = current.value, current.logged
    if typed and logged and _DISAGREES < max(typed / logged, logged / typed) < math.inf:
        yield OTHER_INTERVAL(typed=typed, logged=logged)
    failure, planned = row.input(FAILURE_COST), row.input(PREVENTIVE_COST)
    if not row.has_costs:
        for known, missing in ((failure, planned), (planned, failure)):
            if known.value is not None and missing.value is None and missing.evidence:
                yield ONE_COST_MISSING(name=missing.name, evidence=missing.evidence)
        return
    machines = {each.place.machine for each in history.services if each.place} - {""}
    if row.input(UNITS).origin is Origin.ASSUMED and len(machines) > 1:
        yield FOR_ONE_PART(machines=len(machines))
    if current.value is None and history.planned.sum() > 1:
        is_most = history.spans is not None and history.planned.sum() > history.spans.failures
        yield (ON_CONDITION if is_most else NO_USUAL_AGE)(evidence=current.evidence)
    counts_downtime = rate is not None and prices.has_downtime
    for cost, is_planned in ((failure, False), (planned, True)):
        if cost.origin is Origin.ASSUMED:
            yield ASSUMED_COST(name=cost.name, value=cost.value, evidence=cost.evidence)
        elif cost.origin is Origin.LOG:
            own = [job for job in jobs if job.is_planned is is_planned]
            yield from _odd_amounts(own, cost.name, counts_downtime)
    is_recorded = failure.origin is Origin.LOG and not counts_downtime
    can_be_fitted = history.spans is not None and history.spans.failures > 1
    if (
        is_recorded
        and can_be_fitted
        and (failure.value or 0) < _HARDLY_DEARER * (planned.value or 0)
    ):
        yield NO_DEARER(failure=failure.value, planned=planned.value, remedy=_remedy(prices))


def on_fleet(rows: Sequence[CostsRow], prices: Prices, rate: float | None) -> Iterator[Note]:
    origins = {row.input(FAILURE_COST).origin for row in rows if row.has_costs}
    if rate and not prices.has_downtime:
        yield NO_DOWNTIME()
    elif rate and Origin.TYPED in origins:
        yield TYPED_ARE_WHOLE()
    if Origin.LOG in origins and not prices.has_money:
        yield ONLY_DOWNTIME()
    elif Origin.LOG in origins and (rate is None or not prices.has_downtime):
        yield NO_DOWNTIME_COST(remedy=_remedy(prices))


def _remedy(prices: Prices) -> str:
    if prices.has_downtime:
        return "the downtime cost: what an hour of standstill costs"
    return "each part's whole failure cost in the costs"


def _odd_amounts(jobs: Sequence[Job], name: str, counts_downtime: bool) -> Iterator[Note]:
    costs = {job.rows: job.cost for job in jobs if job.cost is not None and job.cost > 0}
    hours = {job.rows: job.downtime for job in jobs if job.downtime is not None and counts_downtime}
    for what, amounts in (("cost", costs), ("downtime in hours", hours)):
        if len(amounts) < FEWEST_TO_COMPARE:
            continue
        rows = max(amounts, key=amounts.__getitem__)
        *others, largest = sorted(amounts.values())
        if slip_among([*others, largest]):
            yield SLIPPED_AMOUNT(rows, what=what, amount=largest, name=name)
        elif statistics.fmean(amounts.values()) > 2 * statistics.fmean(others) > 0:
            yield ONE_DEAR_JOB(rows, what=what, amount=largest)


def still_true(notes: list[Note], is_measured_from_the_log: bool) -> list[Note]:
    """A saving that is measured from the log has its own note, and is not over failure."""
    if not is_measured_from_the_log:
        return notes
    return [note for note in notes if note.kind not in (NO_USUAL_AGE, ON_CONDITION)]
