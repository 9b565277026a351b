"""A plan for other programs: JSON, and the due list as CSV."""

import csv
import io
import json
from collections.abc import Mapping

from pmxl.cells.life import life_cells
from pmxl.cells.values import Shown, shown_interval
from pmxl.life.distributions import Life, Weibull
from pmxl.planning.inputs import Input
from pmxl.planning.plan import Plan
from pmxl.reports.cells import due_table
from pmxl.reports.columns import HEADINGS, LIFE_KEYS, plan_view
from pmxl.reports.due_list import DUE_FIELDS
from pmxl.reports.results import Results, Row, results_of
from pmxl.reports.review_views import backtest_record
from pmxl.reports.units import date_of
from pmxl.reports.views import View

_DUE_KEYS = ("equipment", "parts", "age", "left", "due_meter", "due_date", "risk")
_DUE_FIELDS = [field for field in DUE_FIELDS if field.key in _DUE_KEYS]
_STARTS_A_FORMULA = ("=", "+", "-", "@")


def plan_json(plan: Plan | Results) -> str:
    in_life = (*LIFE_KEYS, "life_in_full")
    view = plan_view(results_of(plan)).only(key for key in HEADINGS if key not in in_life)
    return json.dumps(list(map(_record, view.items, view.records())), indent=2, allow_nan=False)


def due_csv(plan: Plan) -> bytes:
    """With a byte-order mark, without which Excel garbles accents."""
    text = io.StringIO()
    csv.writer(text).writerows([map(_field, row) for row in due_table(plan)])
    return text.getvalue().encode("utf-8-sig")


def _record(row: Row, figures: Mapping[str, object]) -> dict[str, object]:
    plan, part = row.results.plan, row.part
    due = View("", _DUE_FIELDS, part.due, row.results.words).records()
    return {**figures} | {
        "notes": row.all_notes,
        "life": part.fit and _life(part.fit.life),
        "modes": [
            {"mode": m.name, "failures": m.failures, "shape": m.shape, "scale": m.scale}
            for m in (part.fit.modes if part.fit else [])
        ],
        "unit": plan.unit or None,
        "currency": plan.currency or None,
        "last_record": None if plan.log.last_day is None else str(date_of(plan.log.last_day)),
        "look_ahead": part.look_ahead,
        "due": due,
        "assumed": part.costs.assumed if part.costs else [],
        "inputs": [_input(each) for each in (part.costs.inputs if part.costs else ())],
        "backtest": backtest_record(row.backtest),
        "guesses": [entry.as_guessed for entry in plan.log.guesses],
    }


def _input(given: Input) -> dict[str, object]:
    value = None if given.value is None else shown_interval(given.value)
    return {"name": given.name, "value": value, "origin": given.origin, "evidence": given.evidence}


def _life(life: Life) -> list[Shown]:
    """As the fitting functions return it: a plain Weibull goes without its name."""
    return life_cells(life)[isinstance(life, Weibull) :]


def _field(cell: Shown) -> str:
    if not isinstance(cell, str):
        return f"{cell:.10g}"
    # A spreadsheet would run a name such as =A1. The apostrophe is its mark for text.
    return f"'{cell}" if cell.startswith(_STARTS_A_FORMULA) else cell
