"""The work list as a flat file, one job a row, to import into a maintenance system."""

import csv
import io

from pmxl.reports.units import date_of
from pmxl.reports.views import Value, ValueKind
from pmxl.reports.work_list import work_list_view
from pmxl.scheduling import Schedule

_FORMULA_SIGNS = ("=", "+", "-", "@", "\t", "\r")
_FORMATS = {"date": "yyyy-mm-dd", "money": "#,##0.00", "chance": "0.0%"}
_DATE_WIDTH, _WIDEST = 11, 40


def work_list_csv(schedule: Schedule) -> bytes:
    """With a byte-order mark, without which Excel garbles accents."""
    view, text = work_list_view(schedule), io.StringIO()
    writer = csv.writer(text)
    writer.writerow(field.heading for field in view.fields)
    writer.writerows(
        [_text(field.value(job), field.kind) for field in view.fields] for job in view.items
    )
    return text.getvalue().encode("utf-8-sig")


def work_list_xlsx(schedule: Schedule) -> bytes:
    """One sheet with the header in its first row, and real dates."""
    import xlsxwriter

    view, content = work_list_view(schedule), io.BytesIO()
    settings = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
    with xlsxwriter.Workbook(content, settings) as book:
        sheet = book.add_worksheet(view.title)
        for column, field in enumerate(view.fields):
            values = [_rounded(field.value(job), field.kind) for job in view.items]
            side = {"align": "right" if field.is_figure else "left", "indent": 1}
            style = book.add_format(side | {"num_format": _format(field.kind, view.units.unit)})
            sheet.write_string(0, column, field.heading, book.add_format(side | {"bold": True}))
            sheet.write_column(1, column, values, style)
            widths = [len(value) for value in values if isinstance(value, str)]
            width = max(len(field.heading) + 2, _DATE_WIDTH, *widths)
            sheet.set_column(column, column, min(width + 2, _WIDEST))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(view.items), len(view.fields) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
    return content.getvalue()


WORK_LIST_FILES = {".csv": work_list_csv, ".xlsx": work_list_xlsx}


def _format(kind: ValueKind, unit: str) -> str:
    """An age shows its unit, and stays a number."""
    is_an_age = kind in ("age", "meter", "interval") and unit.isalpha()
    return f'General" {unit}"' if is_an_age else _FORMATS.get(kind, "General")


def _rounded(value: Value, kind: ValueKind) -> Value:
    """To the digits that a work order has use for."""
    if value is None or isinstance(value, str) or kind == "interval":
        return value
    if kind == "date":
        return int(value)
    if kind in ("money", "chance"):
        return round(value, 2 if kind == "money" else 4)
    return round(value) if abs(value) >= 100 else float(f"{value:.3g}")


def _text(value: Value, kind: ValueKind) -> str:
    value = _rounded(value, kind)
    if value is None:
        return ""
    if isinstance(value, str):
        # A spreadsheet would take such text for a formula.
        return f"'{value}" if value.startswith(_FORMULA_SIGNS) else value
    return date_of(value).isoformat() if kind == "date" else f"{value:.12g}"
