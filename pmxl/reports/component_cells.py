"""One planned component as a rectangle of cells: its figures, and what its two plots show."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np

from pmxl.advice.plots import Band, life_band
from pmxl.cells.life import life_cells
from pmxl.cells.values import Shown
from pmxl.errors import InputError
from pmxl.planning.plan import ComponentPlan, Plan
from pmxl.reports.cells import economics_block
from pmxl.reports.columns import FORMAT_2_COLUMNS, plan_view
from pmxl.reports.curves import ValueCurve, log_points, marked_intervals, value_curve
from pmxl.reports.details import fit_lines, input_lines
from pmxl.reports.results import Results
from pmxl.reports.wording import Wording

Column: TypeAlias = Sequence[Shown]

ROWS = 120
"""Below the header. The size is fixed, so that an array formula can hold it."""

COLUMNS = (
    *("figure", "value", "input", "amount", "life", "given", "given as", "fitted", "fitted as"),
    *("failure age", "share failed", "age", "share", "low share", "high share"),
    *("interval", "worth"),
)
# Formulas find the figures by their rows, so later columns of the plan are not among them.
_FIGURE_HEADINGS = {
    column.key: column.heading
    for column in FORMAT_2_COLUMNS
    if column.key not in ("previous_interval", "notes")
}
PLAN_FIGURES = tuple(_FIGURE_HEADINGS.values())
FIGURES = (
    *PLAN_FIGURES,
    *("unit", "per unit", "worth is"),
    *("advised", "worth advised", "now", "worth now", "worth at failure"),
)

_NEARLY_NONE = 1e-12
"""Weibull paper has no place for a share of 0 or 1."""


def component_table(plan: Plan) -> list[list[Shown]]:
    """For a plan of one component. Its lists stand side by side, under `COLUMNS`."""
    [part] = plan.components
    if not (part.advice and part.fit and part.costs and part.criterion):
        raise InputError(f"{part.name}: {part.notes[0]}")
    words = Wording(plan)
    marked = marked_intervals(part)
    curve = value_curve(part, words)
    marks, intervals, worths = _curve(curve, marked)
    figures = (
        dict(zip(*plan_view(Results(plan)).only(_FIGURE_HEADINGS).cells(), strict=True)) | marks
    )
    figures |= {"unit": plan.unit, "per unit": words.per_unit}
    columns = [
        FIGURES,
        [figures.get(label, "") for label in FIGURES],
        *_two_columns(economics_block(part.costs)),
        life_cells(part.fit.life),
        *_two_columns((s.label, f"{s.value} {s.remark}".strip()) for s in input_lines(part, words)),
        *_two_columns(_fitted(part, plan.unit)),
        *(points.tolist() for points in log_points(part.fit.spans, ROWS)),
        *_band(life_band(part.fit, part.advice, posterior=part.posterior)),
        intervals,
        worths,
    ]
    padded = (itertools.islice(itertools.chain(c, itertools.repeat("")), ROWS) for c in columns)
    return [[*COLUMNS], *map(list, zip(*padded, strict=True))]


def _two_columns(pairs: Iterable[Sequence[Shown]]) -> list[Column]:
    return list(zip(*pairs, strict=True))


def _fitted(part: ComponentPlan, unit: str) -> Iterable[tuple[str, str]]:
    """A remark that holds a figure, as a mode's scale does, is part of the value."""
    for label, value, remark in fit_lines(part, unit):
        yield label, f"{value}, {remark}" if any(map(str.isdigit, remark)) else value


def _band(band: Band) -> list[Column]:
    ages, *lines = band
    shown = np.unique(np.linspace(0, ages.size - 1, ROWS).round().astype(int))
    shares: Iterable[Column] = (
        [] if line is None else np.clip(line[shown], _NEARLY_NONE, 1 - _NEARLY_NONE).tolist()
        for line in lines
    )
    return [ages[shown].tolist(), *shares]


def _curve(curve: ValueCurve, marked: dict[str, float]) -> tuple[dict[str, Shown], Column, Column]:
    """The marks on the curve, and the part of it that is worth showing."""
    marks: dict[str, Shown] = {"worth is": curve.label}
    if math.isfinite(curve.at_failure):
        marks["worth at failure"] = curve.at_failure
    for label, age in marked.items():
        worth = float(curve.values[curve.intervals.searchsorted(age)])
        marks |= {label: age, f"worth {label}": worth} if math.isfinite(worth) else {}
    shown = (curve.values >= curve.shown[0]) & (curve.values <= curve.shown[1])
    return marks, curve.intervals[shown].tolist(), curve.values[shown].tolist()
