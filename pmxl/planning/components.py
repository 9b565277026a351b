"""Planning a fleet's components. All are fitted before any is decided, to share their evidence."""

import contextlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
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
from pmxl.tables.names import key_of

NOT_PLANNED = NoteKind(Weight.REFUSAL, "Not planned: {reason}")

Job: TypeAlias = tuple[ComponentPlan, Estimate | None]
Runner: TypeAlias = Callable[
    [Callable[[Job], ComponentPlan], Sequence[Job]], Iterable[ComponentPlan]
]
"""Like `map`. One may show the progress, or share the work between processors."""

_SLOW_FIGURES = [attrgetter(name) for name in ("assumptions", "posterior.findings", "doubts")]


def in_step(decide: Callable[[Job], ComponentPlan], jobs: Sequence[Job]) -> Iterator[ComponentPlan]:
    """Like `map`, but what needs no costs is worked out for many components at a time."""
    for start in range(0, len(jobs), LOGS_AT_ONCE):
        batch = jobs[start : start + LOGS_AT_ONCE]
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
    parts: Sequence[tuple[ComponentPlan, Spans | None]], estimates: Estimates, run: Runner = in_step
) -> list[ComponentPlan]:
    """Fill in each plan. One with no spans or no `costs` row was refused, and is left as it is."""
    plans = [plan for plan, _ in parts]
    found = [_estimate(plan, spans, estimates) for plan, spans in parts]
    for family in _families(plans, found):
        for at, shared in zip(family, estimates.together([*family.values()]), strict=True):
            found[at] = shared
    plans = list(run(_decided, list(zip(plans, found, strict=True))))
    add_suggestions(plans)
    return plans


def refuse(plan: ComponentPlan, reason: PmxlError) -> None:
    plan.notes.append(NOT_PLANNED(reason=reason))
    if isinstance(reason, NoEstimateError):
        plan.verdict = Verdict.TOO_LITTLE_EVIDENCE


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


def _families(
    plans: list[ComponentPlan], found: list[Estimate | None]
) -> list[dict[int, Estimate]]:
    """Like parts, by their places in the list: those of one family, or one component's groups."""
    families: dict[tuple[bool, str], dict[int, Estimate]] = defaultdict(dict)
    for at, (plan, estimate) in enumerate(zip(plans, found, strict=True)):
        if plan.costs and estimate and estimate.age_kept is None:
            family = plan.costs.settings.family
            families[bool(family), key_of(family or plan.history.component)][at] = estimate
    return [family for family in families.values() if len(family) > 1]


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
