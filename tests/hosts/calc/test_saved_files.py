"""Workbooks that other versions of pmxl and of Calc have saved. Never rebuild those in saved/."""

import math
import re
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from tests.support.office import has_add_in
from tests.support.planner import AGREES

PLANNERS = Path(__file__).parents[2] / "workbooks/planner"
SAVED = sorted(Path(__file__).with_name("saved").glob("pmxl_*"))


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.name)
def test_cells_arrays_and_names_calculate_and_pass_to_excel(office, path, tmp_path):
    with office.open(shutil.copy(path, tmp_path)) as book:
        if has_add_in():
            assert not book.evaluate("result = book.isModified()")
        elif path.name.endswith("26.8.ods"):
            book.press_button()  # an older Calc has no extension that could do this on opening
        book.set("D1", 200)
        book.set("A1", [[200], [400], [500], [600]])
        assert book.rows("E1:G1") == [approx([1.797363, 2 * 273.6568, 0])]
        risks = [[approx(1 - math.exp(-2))], [approx(1 - math.exp(-1))]]
        assert book.rows("E2:E4") == [*risks, ["pm_text(200"]]
        book.save(tmp_path / "for Excel.xlsx")
    saved = openpyxl.load_workbook(tmp_path / "for Excel.xlsx")
    assert saved.active["E1"].value.text == "=PM_WEIBULL_FIT(A1:A4,B1:B4)"
    assert saved.active["E2"].value == "=PM_CDF({1,100},D1)"
    assert saved.defined_names["risk"].value.startswith("PM_CDF(")


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
@pytest.mark.parametrize(("version", "failures"), [(1, "Component!F30"), (2, "Component!J30")])
def test_an_old_planner_s_formulas_over_256_whole_columns_calculate(
    office, tmp_path, version, failures, suffix
):
    path = shutil.copy(PLANNERS / f"format_{version}.xlsx", tmp_path)
    for copy in (tmp_path / f"once{suffix}", tmp_path / "twice.xlsx"):
        with office.open(path) as book:
            book.recalculate()
            assert book.errors() == {}
            assert book.text(failures) == "4"
            book.press_button()
            assert book.value("verdict") == AGREES  # it compares texts of the PM_ tables
            book.save(copy)
        path = copy
    with zipfile.ZipFile(path) as package:
        sheets = b"".join(map(package.read, package.namelist()))
    assert set(re.findall(rb"(?i)[\w.]*(?:SPANS|COMPONENT)\w*\(", sheets)) <= {
        b"PM_SPANS(",
        b"PM_COMPONENT(",
    }


def test_a_function_that_old_planners_use_keeps_its_short_form(office, tmp_path):
    with office.new() as book:
        typed = '=INDEX(PM_ECONOMICS({"failure cost","preventive cost";9,1},"a"),1,1)'
        book.evaluate("book.Sheets[0][0, 0].FormulaLocal = typed", typed=typed)
        expected = book.value("A1")
        book.save(tmp_path / "own.xlsx")
    with office.open(tmp_path / "own.xlsx") as book:
        book.recalculate()
        assert book.value("A1") == expected == "income per hour"
