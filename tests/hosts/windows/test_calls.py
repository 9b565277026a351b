"""From a cell, through the installed VBA, xlwings' real DLL and its COM server, and back."""

import datetime
import math
from importlib.util import find_spec

import pytest
from openpyxl.utils import get_column_letter
from pyopenvba.interpreter import VBACurrency, VBADate
from pytest import approx

from pmxl.cells.values import MESSAGE_PREFIX, grid
from pmxl.functions import PM_PLAN, REGISTRY
from pmxl.functions.registry import LONGEST_MESSAGE
from pmxl.phrases import shortened
from tests.support.excel_windows import vba_array

BASE = [[100.0, "F"], [200.0, "F"], [250.0, "S"], [300.0, "F"]]
BASE_FIT = approx([1.797363, 273.6568, 0])
NAME = "Уплотнение 軸 🔧"


def fit(excel, arguments="A1:A5,B1:B5"):
    excel.set("X1:Z1", f"=PM_WEIBULL_FIT({arguments})", "FormulaArray")
    return excel.get("X1:Z1")[0]


def as_argument(cells):
    """As Range.Value gives it, but with no model of typing in between."""
    rows = [[float(c) if type(c) is int else c for c in row] for row in grid(cells, "example")]
    return vba_array(rows, 1) if rows[1:] or rows[0][1:] else vba_array(rows).items[0]


def flat(result):
    cells = [cell for column in zip(*grid(result, "result"), strict=True) for cell in column]
    return [shortened(c, LONGEST_MESSAGE) if isinstance(c, str) else approx(c) for c in cells]


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_every_function_gives_what_it_gives_in_python(excel, function):
    expected = function.call(*function.example)
    assert not str(expected).startswith(MESSAGE_PREFIX)
    result = excel.interpreter.run(function.name, list(map(as_argument, function.example)))
    if isinstance(result, str):
        assert result == expected
    else:
        assert list(getattr(result, "items", [result])) == flat(expected)


def test_a_column_and_a_row_keep_their_shapes(excel):
    excel.set("C1:C2", "=PM_CDF({2,1000},{500;1000})", "FormulaArray")
    excel.set("E1:F1", "=PM_CDF({2,1000},{500,1000})", "FormulaArray")
    expected = approx([1 - math.exp(-0.25), 1 - math.exp(-1)])
    assert [row[0] for row in excel.get("C1:C2")] == expected
    assert excel.get("E1:F1")[0] == expected


def test_blank_rows_and_skipped_arguments_are_left_out(excel):
    excel.set("A1:B5", [*BASE[:2], [None, None], *BASE[2:]])
    assert fit(excel) == BASE_FIT
    assert fit(excel, 'A:A,B:B,,"MLE"') == approx([2.819839, 258.0557, 0])


def test_true_and_false_are_statuses(excel):
    excel.set("A1:B4", [[hours, status == "F"] for hours, status in BASE])
    assert fit(excel) == BASE_FIT


def fit_with_an_error(excel, formula):
    excel.set("A1:B4", BASE)
    excel.set("A5:B5", formula, "Formula")
    return fit(excel)[0]


@pytest.mark.parametrize("formula", ["=NA()", "=1/0", '=1+"a"'])
def test_an_error_is_never_a_blank(excel, formula):
    assert fit_with_an_error(excel, formula).startswith("#PM! hours, row 5: the cell holds an err")


def test_a_server_that_takes_an_error_for_a_blank_is_caught(excel, fault):
    udfs = find_spec("pmxl.hosts.excel.udfs").origin
    with fault(udfs, "err_to_str=True", "err_to_str=False"):
        assert isinstance(fit_with_an_error(excel, "=NA()"), float)


def test_a_date_does_not_pass_for_hours(excel):
    excel.set("A1:B5", [*BASE, [VBADate.from_datetime(datetime.date(2025, 3, 4)), "F"]])
    assert 'row 5: "2025-03-04 00:00:00' in fit(excel)[0]


def test_currency_is_a_number(excel):
    excel.set("A1:B4", BASE)
    excel.set("A1:A4", "$#,##0.00", "NumberFormat")
    assert fit(excel) == BASE_FIT
    from_a_macro = excel.interpreter.run("PM_BENARD", [VBACurrency("1.25"), VBACurrency("9.6")])
    assert from_a_macro == approx(0.095)


def test_the_button_plans_dated_orders_with_blanks_currency_and_durations(excel):
    days = [0, 41, 93, 154, 224, 300, 394, 513]
    dates = [datetime.datetime(2024, 1, 1, 6, 30) + datetime.timedelta(days=d) for d in days]
    log = [["component", "date", "status", "remark"], *([NAME, day, "F", None] for day in dates)]
    costs = [["component", "failure cost", "preventive cost", "corrective hours"]]
    costs[0] += ["preventive hours", "hours per day"]
    costs.append([None, 5700.125, 1200.0, 18.0, 2.0, 16.0])
    excel.execute('Workbooks.Add XLPy.UserFile("planner.xlsx")')
    for sheet, rows in (("Log", log), ("Costs", costs)):
        excel.execute(f'Worksheets("{sheet}").UsedRange.Clear')
        cells = [[VBADate.from_datetime(c) if c in dates else c for c in row] for row in rows]
        excel.set(f"{sheet}!A1:{get_column_letter(len(rows[0]))}{len(rows)}", cells)
    excel.set("Costs!B2:C2", "$#,##0.00", "NumberFormat")
    excel.set("Costs!D2", 0.75)
    excel.set("Costs!D2", "h:mm", "NumberFormat")

    assert excel.press().startswith("pmxl: Plan updated: 1 component.")
    plan = dict(zip(*excel.get("planner_plan"), strict=True))
    expected = dict(zip(*PM_PLAN(log, costs, None, excel.get("planner_options")), strict=True))
    assert plan["component"] == NAME
    numbers = {heading: cell for heading, cell in expected.items() if not isinstance(cell, str)}
    assert numbers["failures"] == 7
    assert {heading: plan[heading] for heading in numbers} == approx(numbers)

    excel.set("Log!C4", "=NA()", "Formula")
    assert excel.press().startswith("pmxl: No new plan yet.")
    assert "Row 4, status: the cell holds an error" in str(excel.get("Setup!A1:H14"))
    assert dict(zip(*excel.get("planner_plan"), strict=True)) == plan
