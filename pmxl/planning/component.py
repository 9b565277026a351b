"""The names that `fleet.py` imports until it calls `plan_components`."""

from typing import NamedTuple

from pmxl.advice import Relatives
from pmxl.advice.posterior import posterior_of
from pmxl.life.fitting import Fit
from pmxl.life.spans import Spans
from pmxl.planning import decision
from pmxl.planning.components import NOT_PLANNED, refuse
from pmxl.planning.costs import CostsRow
from pmxl.planning.estimate import Estimate
from pmxl.planning.estimates import renewal_task
from pmxl.planning.plan import ComponentPlan
from pmxl.records.history import History

__all__ = ["NOT_PLANNED", "Case", "decide", "decide_without_a_fit", "fit_case", "refuse"]


class Case(NamedTuple):
    history: History
    costs: CostsRow
    fit: Fit
    estimate: Estimate
    overhauls: bool


def fit_case(history: History, spans: Spans, costs: CostsRow) -> Case:
    kind = renewal_task(costs.settings)
    _ = kind(costs.economics, costs.settings).criterion
    estimate = kind.estimate(history, spans, costs.settings)
    return Case(history, costs, estimate.fit, estimate, not kind.repair_renews)


def decide_without_a_fit(plan: ComponentPlan, spans: Spans, costs: CostsRow) -> bool:
    plan.renewal = renewal_task(costs.settings)(costs.economics, costs.settings)
    return decision.decide_without_a_fit(plan, spans)


def decide(plan: ComponentPlan, case: Case, relatives: Relatives | None) -> None:
    plan.renewal = renewal_task(case.costs.settings)(case.costs.economics, case.costs.settings)
    case.estimate.posterior = posterior_of(case.fit, relatives)
    decision.decide(plan, case.estimate)
