"""The reference for every table that pmxl reads or writes."""

from collections.abc import Iterable, Mapping
from typing import Any

from pmxl.records.detect.checks import CHECKS
from pmxl.records.options import OPTIONS
from pmxl.records.roles import ROLES
from pmxl.records.setup import SAVED_OPTIONS, SECTIONS
from pmxl.reference.markdown import page_of, table
from pmxl.reports import work_list
from pmxl.reports.columns import PLAN_COLUMNS
from pmxl.reports.due_list import DUE_FIELDS
from pmxl.reports.review_views import MACHINE_FIELDS
from pmxl.reports.views import Field
from pmxl.workbooks.planner.hints import COSTS_COLUMNS, VERDICTS


def page() -> str:
    return page_of(
        "Columns and options",
        "their declarations",
        "Sheets and formulas show the headings. JSON and `plan_fleet` have the keys.",
        "## Roles",
        "What a column of [the log](logs.md) can be, as in `--column meter=SMU`.",
        _meanings("role", ROLES),
        "## Options",
        "The labels of a formula's `options`. [The commands](commands.md) have the same as flags.",
        _meanings("label", OPTIONS),
        "## Setup",
        "The sections of [the setup](setup.md), and the further options that it may hold.",
        _meanings("section", SECTIONS),
        _meanings("option", SAVED_OPTIONS),
        "## Checks",
        "What pmxl tests a reading against, before it asks or goes on.",
        table(["check", "reason"], ([check.name, check.reason] for check in CHECKS)),
        "## Costs",
        "The columns of [the costs table](plan.md#the-costs-table), in any order.",
        _meanings("heading", COSTS_COLUMNS),
        "## Verdicts",
        _meanings("verdict", VERDICTS),
        *_fields("Plan", PLAN_COLUMNS),
        *_fields("Work list", work_list.JOB_FIELDS),
        *_fields("Packages", work_list.PACKAGE_FIELDS),
        *_fields("Spares", work_list.SPARES_FIELDS),
        *_fields("Months", work_list.MONTH_FIELDS),
        *_fields("Due list", DUE_FIELDS),
        *_fields("Review", MACHINE_FIELDS),
        "The table of parts ends at `repeats`.",
    )


def _meanings(what: str, meanings: Mapping[str, str]) -> str:
    return table([what, "meaning"], ([f"`{name}`", text] for name, text in meanings.items()))


def _fields(title: str, fields: Iterable[Field[Any]]) -> list[str]:
    rows = ([field.heading, f"`{field.key}`", field.meaning] for field in fields)
    return [f"## {title}", table(["heading", "key", "meaning"], rows)]
