"""PM_ formulas in real cells."""

import datetime
import math
import zipfile

import pytest
from openpyxl.utils import get_column_letter

from pmxl.cells.values import MESSAGE_PREFIX, grid
from pmxl.functions import REGISTRY
from tests.support.office import has_add_in

BASE = [[100, "F"], [200, "F"], [250, "S"], [300, "F"]]
BASE_RRY = pytest.approx([1.797363, 273.6568, 0], rel=1e-6)
BASE_MLE = pytest.approx([2.819839, 258.0557, 0], rel=1e-6)


def area(top, rows):
    return f"A{top}:{get_column_letter(len(rows[0]))}{top + len(rows) - 1}"


def fit(book, arguments):
    book.clear("X1:Z1")
    book.enter("X1:Z1", f"{{=PM_WEIBULL_FIT({arguments})}}")
    return book.rows("X1:Z1")[0]


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_every_function_gives_in_a_cell_what_it_gives_in_python(book, function):
    expected = grid(function.call(*function.example), "result")
    assert not str(expected[0][0]).startswith(MESSAGE_PREFIX)
    places, top = [], 1
    for argument in function.example:
        rows = [list(row) for row in grid(argument, "example")]
        book.set(f"A{top}", rows)
        places.append(area(top, rows))
        top += len(rows)
    book.enter(area(top, expected), f"{{={function.name}({','.join(places)})}}")
    assert book.rows(area(top, expected)) == [pytest.approx(row) for row in expected]


def test_a_formula_follows_its_inputs(book):
    book.set("A1", [[2, 100, 50]])
    book.enter("D1", "=PM_CDF(A1:B1,C1)")
    book.enter("E1", "=PM_QUANTILE(A1:B1,D1)")
    book.set("C1", 70)
    assert book.rows("D1:E1") == [pytest.approx([1 - math.exp(-0.49), 70])]


def test_a_formula_may_need_others_that_are_not_yet_worked_out(book):
    """Each is then worked out in the middle of the call that reads it."""
    book.set("A21", 0.5)
    for row in range(1, 21):
        book.enter(f"A{row}", f"=PM_CDF({{1,1}},A{row + 1})")
    book.recalculate()
    expected = 0.5
    for _ in range(20):
        expected = 1 - math.exp(-expected)
    assert book.value("A1") == pytest.approx(expected)


def test_arguments_may_be_constants_calculations_and_other_functions(book):
    book.set("A1", BASE)
    assert fit(book, '{100;200;250;300},{"F";"F";"S";"F"}') == BASE_RRY
    assert fit(book, 'A1:A4*1,B1:B4="F"') == BASE_RRY
    book.enter("D1", "=PM_CDF(PM_WEIBULL_FIT(A1:A4,B1:B4),273.6568)")
    assert book.value("D1") == pytest.approx(1 - math.exp(-1), rel=1e-6)


def test_a_skipped_argument_takes_its_default(book):
    book.set("A1", BASE)
    assert fit(book, 'A1:A4,B1:B4,,"MLE"') == BASE_MLE


@pytest.mark.parametrize(
    ("formula", "start"),
    [
        ("=PM_CDF()", "life: this argument is missing"),
        ("=PM_BENARD(3)", "n: this argument is missing"),
        ("=PM_BENARD(,5)", "rank: "),  # Basic gets a 0 in its place
    ],
)
def test_a_forgotten_argument_is_named(book, formula, start):
    book.enter("A1", formula)
    assert book.value("A1").startswith(MESSAGE_PREFIX + start)


def test_too_many_arguments_give_no_number(book):
    book.enter("A1", "=PM_CDF({2,100},1,2)")
    refusal = "Err:504" if has_add_in() else f"{MESSAGE_PREFIX}arguments: expected life, t"
    assert book.value("A1").startswith(refusal)


@pytest.mark.parametrize("ranges", ["A:A,B:B", "A1:A9,B1:B9", "A1:A1000000,B1:B1000000"])
def test_a_header_and_blank_rows_are_skipped(book, ranges):
    book.set("A1", [["hours", "status"], *BASE[:2], [None, None], *BASE[2:]])
    assert fit(book, ranges) == BASE_RRY


def test_whole_columns_on_two_sheets_pair_up(book):
    book.add_sheet("Other")
    book.set("A1", BASE)
    book.set("Other!A1", BASE)
    book.set("Other!F900", "a remark")
    assert fit(book, "A:A,Other!B:B") == BASE_RRY


def test_a_whole_column_is_read_to_its_last_row(book):
    book.set("A1", BASE[:3])
    book.set("A200000", BASE[3:])
    assert fit(book, "A:A,B:B") == BASE_RRY


def test_hidden_rows_count(book):
    book.set("A1", BASE)
    book.evaluate("book.Sheets[0].getCellRangeByName('A2:A4').Rows.IsVisible = False")
    assert fit(book, "A:A,B:B") == BASE_RRY


def test_a_range_too_large_to_copy_is_refused(book):
    book.set("U1000000", "stray")
    book.enter("CA1", "=PM_WEIBULL_FIT(A:U)")
    assert "1,000,000 rows of 21 cells are over the limit" in book.value("CA1")


@pytest.mark.parametrize(("formula", "shown"), [("=NA()", "#N/A"), ("=1/0", "#DIV/0!")])
def test_an_error_cell_is_never_a_blank(book, formula, shown):
    book.set("A1", [*BASE, [None, "F"]])
    book.enter("A5", formula)
    refusal = f'#PM! hours, row 5: the cell holds an error ("{shown}'
    if has_add_in():  # Calc does not call an add-in at all
        refusal = "Err:504"
    assert fit(book, "A:A,B:B")[0].startswith(refusal)
    assert fit(book, "A1:A5*1,B1:B5") == [shown] * 3


def test_a_blank_status_is_never_a_suspension(book):
    book.set("A1", [*BASE, [150, None]])
    assert fit(book, "A1:A5,B1:B5")[0].startswith("#PM! status, row 5: a blank")


@pytest.mark.parametrize("year", [1899, 1904])
def test_a_date_arrives_as_that_date_whichever_workbook_is_active(office, book, year):
    book.evaluate("null = book.NullDate; null.Year = year; book.NullDate = null", year=year)
    book.set("A1", [*BASE, [datetime.datetime(2025, 3, 4, 7, 30), "F"]])
    with office.new():
        assert 'row 5: "2025-03-04 07:30:00" is a date' in fit(book, "A:A,B:B")[0]


def test_a_duration_is_not_read_as_days(book):
    book.set("A1", BASE)
    book.format("A2", "[HH]:MM")
    assert 'row 2: "200 days, 0:00:00" is a date or time' in fit(book, "A1:A4,B1:B4")[0]


def test_money_and_percentages_are_plain_numbers(book):
    book.set("A1", BASE)
    book.format("A1", "[$€-C0A] #,##0.00")
    book.format("A2", "0%")
    assert fit(book, "A1:A4,B1:B4") == BASE_RRY


def test_true_is_a_status_but_no_number(book):
    book.set("A1", [[hours, status == "F"] for hours, status in BASE])
    assert fit(book, "A1:A4,B1:B4") == BASE_RRY
    assert "TRUE is not a number" in fit(book, "B1:B4")[0]


def test_an_input_at_the_end_of_a_long_chain_is_worked_out_first(book):
    links = [[f"=A{row + 1}+1"] for row in range(2, 2002)]
    book.evaluate("book.Sheets[0].getCellRangeByName('A2:A2001').setFormulaArray(f)", f=links)
    book.enter("A1", "=PM_CDF({1,2000},A2)")
    book.recalculate()
    assert book.value("A1") == pytest.approx(1 - math.exp(-1))


def test_saving_keeps_plain_names_and_adds_no_macro(book, tmp_path):
    book.enter("A1", "=PM_CDF({2,100},B1)")
    in_ods = "=PMXL.FUNCTIONS.PM_CDF(" if has_add_in() else "=PM_CDF("
    for name, part, call in (
        ("a.xlsx", "xl/worksheets/sheet1.xml", ">PM_CDF("),
        ("a.ods", "content.xml", in_ods),
    ):
        book.save(tmp_path / name)
        with zipfile.ZipFile(tmp_path / name) as package:
            assert call in package.read(part).decode()
            assert not [n for n in package.namelist() if "Basic" in n or "vba" in n]


def test_the_button_recalculates_any_workbook_and_writes_nothing(book):
    book.set("A1", 50)
    book.enter("B1", "=PM_CDF({1,100},A1)")
    book.recalculate()
    book.evaluate("book.enableAutomaticCalculation(False)")
    book.set("A1", 100)
    assert book.value("B1") == pytest.approx(1 - math.exp(-0.5))
    book.press_button()
    assert book.used("Sheet1") == [pytest.approx([100, 1 - math.exp(-1)])]
