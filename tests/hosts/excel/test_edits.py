"""Ordinary edits in the model of Excel, each followed by the add-in's button."""

import pytest

from tests.support.planner_edits import PLANNERS, assert_as_planned, edits


class Sheets:
    def __init__(self, excel):
        self.excel = excel

    def _do(self, name, code):
        """The model inserts nothing on a sheet that has merged cells."""
        self.excel.execute(
            f'With Worksheets("{name}")\n.Range("A1:AZ200").UnMerge\n{code}\nEnd With'
        )

    def find(self, name, text):
        rows = self.excel.get(f"{name}!A1:BZ20")
        return next((at, row.index(text)) for at, row in enumerate(rows) if text in row)

    def of_name(self, name):
        return self.excel.get(name, "Worksheet.Name"), self.excel.get(name, "Column") - 1

    def put(self, name, row, column, value):
        typed = f'"{value}"' if isinstance(value, str) else value
        self._do(name, f".Cells({row + 1}, {column + 1}).Value = {typed}")

    def insert_column(self, name, at):
        self._do(name, f".Columns({at + 1}).Insert")

    def delete_column(self, name, at):
        self._do(name, f".Columns({at + 1}).Delete")

    def insert_row(self, name, at):
        self._do(name, f".Rows({at + 1}).Insert")

    def delete_row(self, name, at):
        self._do(name, f".Rows({at + 1}).Delete")

    def move_column(self, name, start, end):
        self._do(name, f".Cells(1, {start + 1}).Resize(30).Cut .Cells(1, {end + 1})")

    def sort_descending(self, name, first_row):
        rows = f'.Range("A{first_row + 1}:J30")'
        self._do(name, f"{rows}.Sort Key1:={rows}.Cells(1, 1), Order1:=xlDescending, Header:=xlNo")

    def move_to_front(self, name):
        self._do(name, ".Move Before:=Worksheets(1)")

    def rename(self, name, new):
        """Excel points the names at the renamed sheet, and the model does not."""
        self._do(name, f'.Name = "{new}"')
        cells = self.excel.evaluate('Names("planner_log").RefersTo').partition("!")[2]
        sheet = new.replace("'", "''")
        self.excel.execute(f'Names("planner_log").RefersTo = "=\'{sheet}\'!{cells}"')


@pytest.mark.parametrize("original", PLANNERS, ids=lambda path: path.stem)
def test_no_ordinary_edit_changes_what_is_read(excel, original):
    excel.application.workbooks_.Add(str(original))
    # The model takes seconds over the charts' formulas, which the tests in Calc follow.
    formulas = "Component" if original.stem == "format_1" else "Workings"
    excel.execute(f'Application.DisplayAlerts = False: Worksheets("{formulas}").Delete')
    for edit in edits(Sheets(excel)):
        assert (report := excel.press()).startswith("pmxl: Plan updated: 1 component."), report
        assert_as_planned(excel.get("planner_plan"), edit)
        assert excel.get("planner_costs", "Column") == 1, edit
    assert "my column" in excel.get("planner_plan")[0]
