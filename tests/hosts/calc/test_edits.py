"""Ordinary edits in real LibreOffice, each followed by the button and by `pmxl plan`."""

import shutil

import pytest

from tests.support.logs import Run
from tests.support.planner import by_component
from tests.support.planner_edits import FAILURES, LONGEST, PLANNERS, assert_as_planned, edits


class Sheets:
    def __init__(self, book):
        self.book = book

    def _do(self, name, code):
        return self.book.evaluate(f"sheet = book.Sheets.getByName(name)\n{code}", name=name)

    def find(self, name, text):
        rows = self.book.used(name)
        return next((at, row.index(text)) for at, row in enumerate(rows) if text in row)

    def of_name(self, name):
        cells = f"cells = book.NamedRanges.getByName({name!r}).ReferredCells\n"
        return self.book.evaluate(
            f"{cells}result = cells.Spreadsheet.Name, cells.RangeAddress.StartColumn"
        )

    def put(self, name, row, column, value):
        self._do(name, f"sheet.getCellByPosition({column}, {row}).setDataArray([[{value!r}]])")

    def insert_column(self, name, at):
        self._do(name, f"sheet.Columns.insertByIndex({at}, 1)")

    def delete_column(self, name, at):
        self._do(name, f"sheet.Columns.removeByIndex({at}, 1)")

    def insert_row(self, name, at):
        self._do(name, f"sheet.Rows.insertByIndex({at}, 1)")

    def delete_row(self, name, at):
        self._do(name, f"sheet.Rows.removeByIndex({at}, 1)")

    def move_column(self, name, start, end):
        target = f"sheet.getCellByPosition({end}, 0).CellAddress"
        self._do(name, f"sheet.moveRange({target}, sheet.Columns[{start}].RangeAddress)")

    def sort_descending(self, name, first_row):
        self._do(
            name,
            "key = uno.createUnoStruct('com.sun.star.table.TableSortField')\n"
            "keys = uno.Any('[]com.sun.star.table.TableSortField', (key,))\n"
            f"rows = sheet.getCellRangeByPosition(0, {first_row}, 9, 99)\n"
            "rows.sort(properties(SortFields=keys, ContainsHeader=False))",
        )

    def move_to_front(self, name):
        self._do(name, "book.Sheets.moveByName(name, 0)")

    def rename(self, name, new):
        self._do(name, f"sheet.Name = {new!r}")


@pytest.mark.parametrize("original", PLANNERS, ids=lambda path: path.stem)
def test_no_ordinary_edit_changes_what_is_read(office, tmp_path, capsys, original):
    with office.open(shutil.copy(original, tmp_path)) as book:
        for edit in edits(Sheets(book)):
            book.save(tmp_path / "edited.xlsx")  # before the button has mended any name
            row = Run(capsys, tmp_path / "edited.xlsx", "--json").plan["007"]
            assert (row["interval"], row["failures"]) == (LONGEST, FAILURES), edit
            book.press_button()
            assert book.value("planner_status").startswith("Plan updated: 1 component."), edit
            assert_as_planned(book.rows("planner_plan"), edit)
            assert book.address("planner_costs").startswith(("Costs!A:", "Costs!A1:")), edit
        assert "my column" in book.rows("planner_plan")[0]


@pytest.mark.parametrize("original", PLANNERS[1:], ids=lambda path: path.stem)
def test_a_log_whose_columns_were_all_deleted_can_be_pasted_again(office, tmp_path, original):
    with office.open(shutil.copy(original, tmp_path)) as book:
        book.evaluate("book.Sheets.getByName('Log').Columns.removeByIndex(0, 300)")
        rows = [[hours, "PM01"] for hours in (410, 520, 700, 940)]
        book.set("Log!A1", [["hours", "Order type"], *rows])
        book.press_button()
        assert book.value("planner_status").startswith("Plan updated: 1 component.")
        assert by_component(book.rows("planner_plan"))["007"]["failures"] == len(rows)
        assert book.address("planner_log").startswith("Log!A")
