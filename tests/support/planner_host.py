"""A spreadsheet in memory, which presses the planner's button and follows its steps as a host does.

It has no formats and works out no formula, so a test of what Python decides takes no seconds.
"""

import datetime
from pathlib import Path

from pytest import approx
from xlsxwriter.utility import xl_cell_to_rowcol, xl_range_abs

from pmxl.tables.workbook_files import Workbook, open_workbook
from pmxl.workbooks.planner import button
from pmxl.workbooks.planner.places import Sheets
from pmxl.workbooks.planner.workings import DRAWN
from tests.support.planner import by_component, stored


class Host:
    def __init__(self, sheets, names=None, hidden=()):
        self.sheets = {name: [list(row) for row in rows] for name, rows in sheets.items()}
        self.names, self.hidden, self.formulas = dict(names or {}), set(hidden), {}
        self.active = next(iter(self.sheets))
        self.selected = self.opened = self.report = None
        self.steps = []

    @classmethod
    def of(cls, xlsx):
        book, looks = open_workbook(xlsx, "planner"), stored(xlsx, read_only=True)
        hidden = [sheet.title for sheet in looks if sheet.sheet_state != "visible"]
        host = cls({name: book.rows(name) for name in book.sheet_names}, book.names, hidden)
        host.active = looks.active.title
        return host

    @property
    def visible(self):
        return [name for name in self.sheets if name not in self.hidden]

    def press(self, action="plan", with_pm_formulas=()):
        """Gives the outcome."""
        sheets = [[n, n not in self.hidden, n in with_pm_formulas] for n in self.sheets]
        outline = [action, [*map(list, self.names.items())], sheets, self.active]
        if isinstance(wanted := button.wants(*outline), str):
            return wanted
        tables = [each for sheet, row in wanted for each in self._handed_over(sheet, row)]
        reply = button.press(*outline, *tables)
        self.steps = reply["steps"]
        for step in self.steps:
            self._follow(*step)
        return reply["outcome"]

    def place(self, name):
        return self._sheets().place(name)

    def rows(self, name):
        return [[_or_blank(cell) for cell in row] for row in self._sheets().cells(name)]

    def value(self, name):
        return _or_blank(self._sheets().value(name))

    def table(self, name):
        return by_component(self.rows(name))

    def find(self, name, heading, *names):
        """The sheet, row and column of a cell, in the first row of a table that has `names`."""
        place, rows = self.place(name), self.rows(name)
        row = next(at for at, cells in enumerate(rows) if set(names) <= set(cells))
        header = next(cells for cells in rows if any(str(c).startswith(heading) for c in cells))
        column = next(at for at, cell in enumerate(header) if str(cell).startswith(heading))
        return place.sheet, place.top + row, place.left + column

    def get(self, sheet, row, column):
        return _or_blank(self._sheets().cell(sheet, row, column))

    def put(self, sheet, row, column, value):
        rows = self.sheets[sheet]
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [None] * (column + 1 - len(rows[row]))
        rows[row][column] = None if value == "" else value

    def set(self, place, value):
        """A workbook name's first cell, or one such as Summary!A1."""
        sheet, _, cell = place.rpartition("!")
        self.put(*((sheet, *xl_cell_to_rowcol(cell)) if sheet else self.place(place)[:3]), value)

    def paste(self, sheet, rows):
        self.sheets[sheet] = [list(row) for row in rows]

    def insert_column(self, sheet, column):
        for row in self.sheets[sheet]:
            row.insert(column, None)
        for name in self.names:
            if (place := self.place(name)) and place.sheet == sheet and column in place.columns[1:]:
                self._name(name, place._replace(width=place.width + 1))

    def everything(self):
        """The text of every cell that a user can see."""
        return " ".join(str(c) for name in self.visible for row in self.sheets[name] for c in row)

    def _sheets(self):
        return Sheets(Workbook(list(self.sheets), self.sheets.get, self.names))

    def _handed_over(self, sheet, first_row):
        width = max(map(len, self.sheets[sheet]), default=1)
        rows = [[*row, *[None] * (width - len(row))] for row in self.sheets[sheet]]
        typed = [list(row) for row in rows]
        own = {place[1:]: text for place, text in self.formulas.items() if place[0] == sheet}
        for (row, column), text in own.items():
            typed[row][column] = text
        return rows, typed[first_row - 1 :] if own and first_row else None

    def _follow(self, verb, place, text, rows):
        if verb == "write":
            assert [len(row) for row in rows] == [place.width] * place.height
            for row, cells in zip(place.rows, rows, strict=True):
                for column, cell in zip(place.columns, cells, strict=True):
                    assert isinstance(cell, str | float | int)
                    self.put(place.sheet, row, column, cell)
                    self.formulas.pop((place.sheet, row, column), None)
        elif verb == "stamp":
            self.put(*place[:3], datetime.datetime.now())
        elif verb == "name":
            self._name(text, place)
        elif verb in ("show", "select"):
            self.hidden.discard(place.sheet)
            if verb == "select":
                self.active, self.selected = place.sheet, place
        else:
            content = Path(text).read_bytes()
            Path(text).unlink()
            if verb == "open":
                self.opened = Host.of(content)
            else:
                self.report = content.decode()

    def _name(self, name, place):
        cells = xl_range_abs(place.top, place.left, place.rows[-1], place.columns[-1])
        self.names[name] = f"='{place.sheet}'!{cells}"


def assert_the_button_would_change_nothing(xlsx):
    """In any table of a planner's file, but for the intervals that it shows as the last run's."""
    before, host = Host.of(xlsx), Host.of(xlsx)
    assert (outcome := host.press()).startswith("Plan updated"), outcome
    for name in ("summary", "work_list", "due", "what_if", "spans", "charts", "remarks", "costs"):
        old, new = ([r for r in each.rows(f"planner_{name}") if any(r)] for each in (before, host))
        assert new == list(map(approx, old)), name
    assert before.value("verdict") == DRAWN


def _or_blank(cell):
    return "" if cell is None else cell
