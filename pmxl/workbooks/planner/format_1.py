"""The plan as a workbook of format 1 expects it: its columns, with their meanings."""

import math

from pmxl.cells.values import Shown
from pmxl.phrases import listed
from pmxl.planning.plan import ComponentPlan, Plan
from pmxl.policy.rate import availability
from pmxl.reports.cells import plan_table
from pmxl.reports.columns import HEADINGS, RELEASED_COLUMNS

ANSWERABLE = ("decimal", "date order", "codes")
"""The questions that it has cells for."""

_UPGRADE = "run: pmxl plan THIS.xlsx -o NEW.xlsx"


def table(plan: Plan) -> list[list[Shown]]:
    """No wider than it was, since a user's own cells may stand to its right."""
    header, *rows = (row[: len(RELEASED_COLUMNS)] for row in plan_table(plan))
    at = header.index(HEADINGS["availability"])
    for part, row in zip(plan.components, rows, strict=True):
        # Its Component sheet checks this figure against the single life that the row shows.
        if part.fit and part.advice and part.costs and not _is_beyond_its_sheet(part):
            economics = part.costs.economics.undiscounted
            share = float(availability(part.fit.life, economics, part.advice.interval))
            row[at] = share if math.isfinite(share) else ""
    return [header, *rows]


def caveat(plan: Plan) -> str:
    names = [part.name for part in plan.components if _is_beyond_its_sheet(part)]
    if not names:
        return ""
    return (
        f" The Component sheet of this older workbook cannot follow {listed(names)}. For one that "
        f"can, {_UPGRADE}"
    )


def cannot_answer(doubt: str) -> str:
    return f"{doubt} This older workbook has no cell for the answer. Save it, and {_UPGRADE}"


def _is_beyond_its_sheet(part: ComponentPlan) -> bool:
    """It refits ages, statuses, counts and entry ages, and reads nine costs."""
    if not (part.fit and part.costs):
        return False
    settings, economics = part.costs.settings, part.costs.economics
    is_plain_life = len(part.fit.life.parameters) <= 3 and not part.fit.spans.has_inspections
    extras = settings.shape, settings.repair, economics.degrades, economics.discounts
    return not is_plain_life or any(extras)
