"""Blanks, dates and durations reach a function whichever way its formula refers to them.

An add-in gets bare values, so in a newer Calc all this rests on `bridge.callers`.
"""

import math

import pytest
import xlsxwriter
from pytest import approx

from pmxl.hosts.calc.bridge import formulas
from tests.support.office import has_add_in

HOURS = [[100], [200], [250], [300]]
IS_A_TIME = "is a date or time"


@pytest.fixture
def book_with_durations(book):
    """A holds durations, and B the same numbers with no format."""
    book.add_sheet("O'Neil's (log); 2")
    book.set("A1", [row * 2 for row in HOURS])
    book.format("A1:A4", "[HH]:MM")
    return book


@pytest.mark.parametrize(
    "argument",
    [
        "{0}1:{0}4",
        "( ${0}$1:${0}$4 )",
        "{0}:{0}",
        "column_{0}",
        "OFFSET({0}1,0,0,4,1)",
        "INDEX({0}1:{0}4,0,1)",
        "{0}1:INDEX({0}1:{0}9,4)",
        "IF(TRUE(),{0}1:{0}4)",
    ],
)
def test_a_duration_is_known_through_any_reference(book_with_durations, argument):
    book = book_with_durations
    for column in "AB":
        book.define(f"column_{column}", f"{column}1:{column}4")
    book.enter("D1", f"=PM_WEIBULL_FIT({argument.format('A')})")
    assert IS_A_TIME in book.value("D1")
    book.enter("D1", f"=PM_WEIBULL_FIT({argument.format('B')})")
    assert isinstance(book.value("D1"), float)


def test_a_duration_is_known_from_another_sheet_and_inside_other_functions(book_with_durations):
    book = book_with_durations
    book.evaluate("book.Sheets[0].Name, book.Sheets[1].Name = \"O'Neil (log); 1\", 'Other'")
    book.enter("Other!A1", "=\"a;(\"&PM_CDF(PM_WEIBULL_FIT('O''Neil (log); 1'!A1:A4),{1,2})")
    assert IS_A_TIME in book.value("Other!A1")


def test_a_duration_is_known_in_a_table_s_column_and_in_a_name_s_formula(office, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "table.xlsx") as workbook:
        sheet, duration = workbook.add_worksheet(), workbook.add_format({"num_format": "[h]:mm"})
        columns = [{"header": "days", "format": duration}, {"header": "hours"}]
        rows = [[hours / 24, hours] for [hours] in HOURS]
        sheet.add_table("A1:B5", {"name": "Log", "columns": columns, "data": rows})
        workbook.define_name("growing", "=OFFSET(Sheet1!$A$2,0,0,COUNT(Sheet1!$A:$A),1)")
        workbook.define_name("fitted", "=PM_LOGNORMAL_FIT(Sheet1!$A$2:$A$5)")
        calls = ["PM_WEIBULL_FIT(Log[days])", "PM_RANKS(growing)", "fitted"]
        sheet.write_column("D1", [f"={call}" for call in [*calls, "PM_WEIBULL_FIT(Log[hours])"]])
    with office.open(tmp_path / "table.xlsx") as book:
        book.recalculate()
        *refusals, [shape] = book.rows("D1:D4")
    assert [IS_A_TIME in str(text) for [text] in refusals] == [True] * 3
    assert isinstance(shape, float)


def test_a_duration_times_24_is_hours(book_with_durations):
    book_with_durations.enter("D1:E1", "{=PM_WEIBULL_FIT(A1:A4*24)}")
    book_with_durations.enter("D2:E2", "{=PM_WEIBULL_FIT(B1:B4)}")
    in_hours, in_days = book_with_durations.rows("D1:E2")
    assert in_hours == approx([in_days[0], 24 * in_days[1]])


def test_a_filled_down_formula_tells_numbers_blanks_and_durations_apart(book):
    book.set("A1", [[100], [None], [3], [None], [200]])
    book.format("A3", "[HH]:MM")
    for row in range(1, 6):
        book.enter(f"B{row}", f"=PM_CDF({{1,100}},A{row})")
    book.recalculate()
    first, blank, duration, other_blank, last = (value for [value] in book.rows("B1:B5"))
    assert [first, last] == approx([1 - math.exp(-1), 1 - math.exp(-2)])
    assert blank == other_blank == ""
    assert IS_A_TIME in duration


def test_a_blank_cell_is_not_a_zero(book):
    book.enter("D1", "=PM_CDF({1,100},C1)")
    assert book.value("D1") == ""
    book.set("C1", 0)
    assert book.value("D1") == 0


def test_equal_numbers_with_and_without_a_time_format_never_pass_for_hours(book_with_durations):
    book = book_with_durations
    book.enter("D1", "=PM_WEIBULL_FIT(A1:A4)")
    book.enter("D2", "=PM_WEIBULL_FIT(B1:B4)")
    book.recalculate()
    assert ("Give both the same format" if has_add_in() else IS_A_TIME) in book.value("D1")


def test_looking_for_the_caller_makes_no_circular_reference(book):
    book.set("A1", [[0], [5]])
    book.format("A2", "[HH]:MM")
    book.enter("B1", "=PM_CDF({1,1},A1)")
    book.enter("B2", "=PM_CDF({1,1},B1+1)")
    book.enter("B3", "=PM_CDF({1,1},B2)")
    book.enter("B4", "=PM_CDF({1,2},A2)")
    book.recalculate()
    assert book.errors() == {}
    assert book.value("B3") == approx(1 - math.exp(math.exp(-1) - 1))


@pytest.mark.parametrize(
    ("formula", "calls"),
    [
        ("=PMXL.FUNCTIONS.PM_A(A1;;{1;2|3;4})", [("PM_A", ("A1", "", "{1;2|3;4}"))]),
        ('{=PM_A(PM_B("x;"")");$\'a;)\'.A1)}', [("PM_B", ('"x;"")"',)), ("PM_A", None)]),
        ("=PM_A(Log[[#Data];[a;b]];(1+2)*3)", [("PM_A", ("Log[[#Data];[a;b]]", "(1+2)*3"))]),
        ('="PM_A(1)"&SUM(1;2)', []),
    ],
)
def test_a_formula_is_split_into_its_calls(formula, calls):
    found = formulas.calls_in(formula)
    assert [name for name, _ in found] == [name for name, _ in calls]
    assert found[:1] == calls[:1]


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("$B$3", ("", 1, 2, 1, 2)),
        ("$'it''s'.AA1:AB9", ("it's", 26, 0, 27, 8)),
        ("Größe.C:D", ("Größe", 2, 0, 3, 2**20 - 1)),
        ("2:3", ("", 0, 1, 2**14 - 1, 2)),
        *((text, None) for text in ("12", "1.5", "AGE", "ZZZ1", "A1:B", "A1*2", "")),
    ],
)
def test_a_reference_is_told_from_a_number_and_a_name(text, cells):
    assert formulas.reference(text) == cells
