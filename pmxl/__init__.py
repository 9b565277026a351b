"""How often should this part be replaced?

>>> import pmxl
>>> spans = pmxl.Spans([100, 200, 250, 300], failed=[True, True, False, True])
>>> life = pmxl.fit(spans, "weibull2 MLE").life
>>> costs = pmxl.Economics.from_totals(failure_cost=5000, preventive_cost=1000)
>>> round(pmxl.rate_interval(life, costs))
128

Lives, costs and intervals may be arrays. An interval of infinity means: run to failure. Problems
raise a `PmxlError`. The spreadsheet functions, which take cells, are in `pmxl.functions`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pmxl.errors import InputError, NoEstimateError, NoOptimumError, PmxlError
from pmxl.life.bounds import weibull_bounds
from pmxl.life.compound import Mixture, Modes
from pmxl.life.distributions import Life, Lognormal, Weibull
from pmxl.life.empirical import empirical
from pmxl.life.fitting import Fit, fit, fit_lognormal, fit_weibull
from pmxl.life.likelihood import log_likelihood
from pmxl.life.notes import fit_notes
from pmxl.life.ranks import rank_failures
from pmxl.life.regression import compare_fits
from pmxl.life.spans import Spans
from pmxl.life.trend import trend
from pmxl.policy.caps import Caps
from pmxl.policy.chain import chain_return
from pmxl.policy.criteria import Availability, Horizon, Rate, Steps
from pmxl.policy.economics import Economics
from pmxl.policy.horizon import horizon_return
from pmxl.policy.horizon_search import horizon_interval
from pmxl.policy.intervals import RUN_TO_FAILURE
from pmxl.policy.rate import availability, availability_interval, rate, rate_interval
from pmxl.policy.risk import remaining, risk
from pmxl.policy.sensitivity import sensitivity
from pmxl.policy.simulation import simulate
from pmxl.policy.steps import steps_in_horizon, steps_interval, steps_return, steps_slope
from pmxl.policy.workload import workload

if TYPE_CHECKING:
    from pmxl.advice import Advice, Verdict, advise
    from pmxl.advice.outlook import interval_bounds
    from pmxl.policy.hidden_failures import proof_test_interval
    from pmxl.policy.inspection import inspection_interval, inspection_rate
    from pmxl.policy.overhaul import expected_repairs
    from pmxl.policy.overhaul_criterion import overhaul_interval, overhaul_rate
    from pmxl.reports.frames import plan_fleet

__all__ = [
    "RUN_TO_FAILURE",
    "Advice",
    "Availability",
    "Caps",
    "Economics",
    "Fit",
    "Horizon",
    "InputError",
    "Life",
    "Lognormal",
    "Mixture",
    "Modes",
    "NoEstimateError",
    "NoOptimumError",
    "PmxlError",
    "Rate",
    "Spans",
    "Steps",
    "Verdict",
    "Weibull",
    "advise",
    "availability",
    "availability_interval",
    "chain_return",
    "compare_fits",
    "empirical",
    "expected_repairs",
    "fit",
    "fit_lognormal",
    "fit_notes",
    "fit_weibull",
    "horizon_interval",
    "horizon_return",
    "inspection_interval",
    "inspection_rate",
    "interval_bounds",
    "log_likelihood",
    "overhaul_interval",
    "overhaul_rate",
    "plan_fleet",
    "proof_test_interval",
    "rank_failures",
    "rate",
    "rate_interval",
    "remaining",
    "risk",
    "sensitivity",
    "simulate",
    "steps_in_horizon",
    "steps_interval",
    "steps_return",
    "steps_slope",
    "trend",
    "weibull_bounds",
    "workload",
]

# These load at their first use, so that a plain formula does not wait for them.
_LATER = {
    "pmxl.advice": ("Advice", "Verdict", "advise"),
    "pmxl.advice.outlook": ("interval_bounds",),
    "pmxl.policy.hidden_failures": ("proof_test_interval",),
    "pmxl.policy.inspection": ("inspection_interval", "inspection_rate"),
    "pmxl.policy.overhaul": ("expected_repairs",),
    "pmxl.policy.overhaul_criterion": ("overhaul_interval", "overhaul_rate"),
    "pmxl.reports.frames": ("plan_fleet",),
}


def __getattr__(name: str) -> object:
    for module, names in _LATER.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 'pmxl' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
