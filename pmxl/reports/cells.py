"""A plan as rectangles of cells, each with its header row."""

import contextlib
import math

from pmxl.cells.ranges import interval
from pmxl.cells.values import Grid, Shown, shown_interval
from pmxl.errors import PmxlError
from pmxl.planning.costs import CostsRow
from pmxl.planning.plan import Plan
from pmxl.planning.settings import SETTINGS
from pmxl.policy.economics import COSTS, OPTIONAL_NAMES, PLAIN_NAMES
from pmxl.reports.columns import HEADINGS, plan_view
from pmxl.reports.due_list import DUE_FIELDS, due_view
from pmxl.reports.results import Results
from pmxl.reports.wording import Wording
from pmxl.tables.names import key_of, name_of

DUE_HEADINGS = tuple(field.heading for field in DUE_FIELDS)
_FIRST_SETTINGS = ("fit", "criterion", "horizon", "current interval", "shape", "repair")


def plan_table(plan: Plan, whole_log_notes: bool = True) -> list[list[Shown]]:
    """Every figure, under `PLAN_COLUMNS`."""
    view = plan_view(Results(plan))
    table = view.cells()
    if not whole_log_notes:
        at = table[0].index(HEADINGS["notes"])
        for cells, row in zip(table[1:], view.items, strict=True):
            cells[at] = " ".join(map(str, row.notes))
    return table


def due_table(plan: Plan) -> list[list[Shown]]:
    return due_view(plan).cells()


def due_caption(plan: Plan) -> str:
    return Wording(plan).due_caption


def economics_block(row: CostsRow, with_settings: bool = False) -> list[list[Shown]]:
    """A labelled block for `economics`, which has the optional inputs only where they are given."""
    if with_settings:
        return [*_nine_inputs(row), *(_setting(row, heading) for heading in _FIRST_SETTINGS[:4])]
    return [*_nine_inputs(row), *(pair for pair in _optional_inputs(row) if pair[1] != "")]


def costs_block(row: CostsRow) -> list[list[Shown]]:
    """Every input and setting, always in the same rows."""
    headings = dict.fromkeys((*_FIRST_SETTINGS, *SETTINGS))
    settings = (_setting(row, heading) for heading in headings)
    return [*_nine_inputs(row), *_optional_inputs(row), *settings]


def previous_intervals(table: Grid) -> dict[str, float]:
    """What an earlier plan recommended. It is only shown, so a cell that was spoilt is skipped."""
    header = [name_of(cell) for cell in table[0]] if table else []
    if not {HEADINGS["component"], HEADINGS["interval"]} <= set(header):
        return {}
    name, recommended = header.index(HEADINGS["component"]), header.index(HEADINGS["interval"])
    intervals = {}
    for row in table[1:]:
        with contextlib.suppress(PmxlError):
            intervals[key_of(name_of(row[name]))] = interval(row[recommended], "previous")
    return intervals


def _cell(value: Shown | None) -> Shown:
    return "" if value is None else shown_interval(value) if isinstance(value, float) else value


def _nine_inputs(row: CostsRow) -> list[list[Shown]]:
    values = {symbol: getattr(row.economics, symbol) for symbol in PLAIN_NAMES}
    return [[PLAIN_NAMES[s], abs(value) if s in COSTS else value] for s, value in values.items()]


def _optional_inputs(row: CostsRow) -> list[list[Shown]]:
    e = row.economics
    given = {"degraded_from": e.degrades, "degraded_cost_per_hour": e.degrades}
    given["discount_per_hour"] = e.discounts
    return [
        [name, getattr(e, field) if given[field] and getattr(e, field) < math.inf else ""]
        for field, name in OPTIONAL_NAMES.items()
    ]


def _setting(row: CostsRow, heading: str) -> list[Shown]:
    value = getattr(row.settings, SETTINGS[heading].field)
    return [heading, _cell(value if value is None or isinstance(value, float) else str(value))]
