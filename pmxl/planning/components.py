"""Planning a fleet's components. Like parts are fitted before any is decided, to share evidence."""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from operator import attrgetter
from typing import TypeAlias

from pmxl.advice import Verdict
from pmxl.advice.posterior import TABLES_KEPT, forget_tables, sample_together
from pmxl.advice.sampling import LOGS_AT_ONCE
from pmxl.errors import NoEstimateError, PmxlError
from pmxl.life.spans import Spans
from pmxl.notes import NoteKind, Weight
from pmxl.planning.decision import decide, decide_without_a_fit, describe
from pmxl.planning.estimate import Estimate
from pmxl.planning.estimates import Estimates, renewal_task
from pmxl.planning.plan import ComponentPlan
from pmxl.planning.suggestions import add_suggestions
from pmxl.records.history import History

NOT_PLANNED = NoteKind(Weight.REFUSAL, "Not planned: {reason}")

Prepared: TypeAlias = tuple[ComponentPlan, Spans | None]
"""A plan with its inputs, and the spans to fit, unless it is refused."""
Job: TypeAlias = tuple[ComponentPlan, Estimate | None]


@dataclass(frozen=True)
class Jobs:
    """To go through once. Each is fitted when it is reached, so that deciding can start sooner."""

    coming: Iterator[Job]
    count: int

    def __iter__(self) -> Iterator[Job]:
        return self.coming

    def __len__(self) -> int:
        return self.count


Decide: TypeAlias = Callable[[Job], ComponentPlan]
Runner: TypeAlias = Callable[[Decide, Jobs], Iterable[ComponentPlan]]
"""Like `map`. One may show the progress, or share the work between processors."""

_SLOW_FIGURES = [attrgetter(name) for name in ("assumptions", "posterior.findings", "doubts")]


def in_step(decide: Decide, jobs: Jobs | list[Job]) -> Iterator[ComponentPlan]:
    """Like `map`, but what needs no costs is worked out for many components at a time."""
    coming = iter(jobs)
    while batch := list(islice(coming, LOGS_AT_ONCE)):
        estimates = [estimate for _, estimate in batch if estimate]
        sample_together(estimate.posterior for estimate in estimates)
        # One figure after another keeps its code in the processor's caches, and saves a tenth.
        for figure, estimate in product(_SLOW_FIGURES, estimates):
            with contextlib.suppress(PmxlError):  # deciding meets it again, and tells it
                figure(estimate)
        for job in batch:
            yield decide(job)
            if len(jobs) > TABLES_KEPT:
                forget_tables()


def plan_components(
    families: Sequence[Sequence[History]],
    prepared: Callable[[History], Prepared],
    estimates: Estimates,
    run: Runner = in_step,
) -> list[ComponentPlan]:
    """Each family holds like parts, and most hold only one."""
    jobs = (job for family in families for job in _fitted(list(map(prepared, family)), estimates))
    plans = list(run(_decided, Jobs(jobs, sum(map(len, families)))))
    add_suggestions(plans)
    return plans


def refuse(plan: ComponentPlan, reason: PmxlError) -> None:
    plan.notes.append(NOT_PLANNED(reason=reason))
    if isinstance(reason, NoEstimateError):
        plan.verdict = Verdict.TOO_LITTLE_EVIDENCE


def _fitted(family: list[Prepared], estimates: Estimates) -> list[Job]:
    found = [_estimate(plan, spans, estimates) for plan, spans in family]
    alike = {at: each for at, each in enumerate(found) if each and each.age_kept is None}
    if len(alike) > 1:
        for at, shared in zip(alike, estimates.together([*alike.values()]), strict=True):
            found[at] = shared
    return [(plan, estimate) for (plan, _), estimate in zip(family, found, strict=True)]


def _estimate(plan: ComponentPlan, spans: Spans | None, estimates: Estimates) -> Estimate | None:
    """None if the plan is already decided, or refused."""
    if spans is None or (costs := plan.costs) is None:
        return None
    try:
        if costs.has_costs:
            plan.renewal = renewal_task(costs.settings)(costs.economics, costs.settings)
            _ = plan.renewal.criterion  # a mistake in the costs is told before one in the log
        try:
            return estimates.alone(plan.history, spans, costs.settings)
        except NoEstimateError:
            if not decide_without_a_fit(plan, spans):
                raise
    except PmxlError as reason:
        refuse(plan, reason)
    return None


def _decided(job: Job) -> ComponentPlan:
    plan, estimate = job
    if estimate:
        try:
            if plan.renewal:
                decide(plan, estimate)
            else:
                describe(plan, estimate)
        except PmxlError as reason:
            refuse(plan, reason)
    return plan
