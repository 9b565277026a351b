"""The PM_ spreadsheet functions: plain Python functions that take cells and return cells."""

# The reference and the Function Wizard list the functions in the order of these imports.
# isort: off
from pmxl.functions.registry import REGISTRY
from pmxl.functions.fits import (
    PM_BENARD,
    PM_COMPARE_FITS,
    PM_EMPIRICAL,
    PM_FIT,
    PM_LOGNORMAL_FIT,
    PM_MODES,
    PM_RANKS,
    PM_WEIBULL_FIT,
)
from pmxl.functions.lives import PM_CDF, PM_QUANTILE, PM_UPTIME
from pmxl.functions.paper import (
    PM_CHAIN_RETURN,
    PM_DV1,
    PM_SENSITIVITY,
    PM_SIMULATE,
    PM_STEPS,
    PM_TAU_OPT,
    PM_V1,
)
from pmxl.functions.calendar import (
    PM_AVAILABILITY,
    PM_HORIZON_RETURN,
    PM_RATE,
    PM_TAU_AVAILABILITY,
    PM_TAU_HORIZON,
    PM_TAU_RATE,
    PM_WORKLOAD,
)
from pmxl.functions.risk import PM_REMAINING, PM_RISK
from pmxl.functions.repairs import PM_REPAIRS, PM_TAU_OVERHAUL
from pmxl.functions.inspections import PM_INSPECTION_RATE, PM_TAU_INSPECT, PM_TAU_TEST
from pmxl.functions.trend import PM_TREND
from pmxl.functions.trust import PM_FIT_NOTES, PM_WEIBULL_BOUNDS
from pmxl.functions.advice import PM_ADVICE, PM_TAU_BOUNDS
from pmxl.functions.planning import PM_DUE, PM_ECONOMICS, PM_PLAN, PM_SPANS
from pmxl.functions.component import PM_COMPONENT
from pmxl.functions.review import PM_REVIEW
from pmxl.functions.scheduling import PM_BEST_RETURN, PM_PACKAGES, PM_SPARES, PM_TAU_NEXT

__all__ = [
    "PM_ADVICE",
    "PM_AVAILABILITY",
    "PM_BENARD",
    "PM_BEST_RETURN",
    "PM_CDF",
    "PM_CHAIN_RETURN",
    "PM_COMPARE_FITS",
    "PM_COMPONENT",
    "PM_DUE",
    "PM_DV1",
    "PM_ECONOMICS",
    "PM_EMPIRICAL",
    "PM_FIT",
    "PM_FIT_NOTES",
    "PM_HORIZON_RETURN",
    "PM_INSPECTION_RATE",
    "PM_LOGNORMAL_FIT",
    "PM_MODES",
    "PM_PACKAGES",
    "PM_PLAN",
    "PM_QUANTILE",
    "PM_RANKS",
    "PM_RATE",
    "PM_REMAINING",
    "PM_REPAIRS",
    "PM_REVIEW",
    "PM_RISK",
    "PM_SENSITIVITY",
    "PM_SIMULATE",
    "PM_SPANS",
    "PM_SPARES",
    "PM_STEPS",
    "PM_TAU_AVAILABILITY",
    "PM_TAU_BOUNDS",
    "PM_TAU_HORIZON",
    "PM_TAU_INSPECT",
    "PM_TAU_NEXT",
    "PM_TAU_OPT",
    "PM_TAU_OVERHAUL",
    "PM_TAU_RATE",
    "PM_TAU_TEST",
    "PM_TREND",
    "PM_UPTIME",
    "PM_V1",
    "PM_WEIBULL_BOUNDS",
    "PM_WEIBULL_FIT",
    "PM_WORKLOAD",
    "REGISTRY",
]
