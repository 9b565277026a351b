"""A planner of any format, opened as the inputs of a plan."""

import functools
from collections.abc import Set
from dataclasses import replace

from pmxl.cells.values import Grid, is_blank
from pmxl.records.options import LABELS, Options, read_options
from pmxl.records.setup import Setup
from pmxl.reports.cells import previous_intervals
from pmxl.tables.names import key_of, name_of
from pmxl.tables.rows import filled_rows
from pmxl.tables.table import Source
from pmxl.tables.workbook_files import XLS_SIGNATURE, ZIP_SIGNATURE, open_workbook
from pmxl.workbooks.planner import answers, fingerprints, format_2, history, names, remarks
from pmxl.workbooks.planner.costs_table import as_typed
from pmxl.workbooks.planner.places import Place, Sheets
from pmxl.workbooks.planner.remarks import Remark, Result
from pmxl.workbooks.planner.standing import Standing, assumed_written

_OUR_NAMES = ("planner_", "chosen", "status_words", "verdicts")
"""Each of a planner's sheets holds a name that begins with one of these."""


def open_planner(data: bytes, name: str) -> "SavedPlanner | None":
    """The planner in a file's bytes, or None if the file is something else."""
    if not data.startswith((ZIP_SIGNATURE, XLS_SIGNATURE)):
        return None
    book = open_workbook(data, name)
    return SavedPlanner(Sheets(book, name)) if names.LOG in book.names else None


class SavedPlanner:
    """All that a user has given a planner. Each part is read when it is first asked for."""

    def __init__(self, sheets: Sheets) -> None:
        self.sheets = sheets

    @property
    def format(self) -> int:
        """By its names, since the cell that states it may have been emptied."""
        known = self.sheets.book.names
        return 3 if names.SETUP.name in known else 2 if names.SUMMARY.name in known else 1

    @property
    def log(self) -> Source:
        return self._needed(names.LOG)

    @property
    def costs(self) -> Source | None:
        return as_typed(self._needed(names.COSTS))

    @property
    def codes(self) -> Source:
        return self._needed(names.CODES)

    @property
    def failures(self) -> Source | None:
        return self.sheets.pasted(names.FAILURES)

    @property
    def stops(self) -> Source | None:
        """None while it has only its header."""
        stops = self.sheets.pasted(names.STOPS)
        return stops if stops and len(list(filled_rows(stops.rows))) > 1 else None

    @functools.cached_property
    def options(self) -> Options:
        """With the Setup sheet's answers, and the setup of the last plan."""
        file = self.sheets.file_name
        options = read_options(self._option_rows(), f"{file}, options" if file else "options")
        return replace(options, setup=self._setup(), answers=self.answers.given)

    @functools.cached_property
    def answers(self) -> answers.Answers:
        place = self._place(names.SETUP)
        table = self.sheets.at(place) if place else []
        return answers.read_answers(table, self.sheets.cells(names.OFFERED))

    @property
    def has_asked_downtime_cost(self) -> bool:
        return any(
            answers.ASKED_DOWNTIME_COST in row[:1] for row in self.sheets.cells(names.OFFERED)
        )

    @property
    def shown(self) -> list[str]:
        """A name on each sheet that the button has brought out."""
        return [name_of(name) for name, *_ in self.sheets.cells(names.SHOWN)[1:] if name]

    @property
    def previous(self) -> dict[str, float]:
        """The last plan's intervals, for `Fleet.plan`."""
        return previous_intervals(self.sheets.cells(names.PLAN.name))

    @property
    def history(self) -> list[history.EarlierPlan]:
        """Newest first. An older format has only its last plan."""
        if self.format >= 3:
            return history.from_rows(self.sheets.cells(names.HISTORY))
        return format_2.last_plan(self.sheets)

    @functools.cached_property
    def standing(self) -> dict[Result, Standing]:
        """The tables of results that are still there."""
        places = {result: self._place(result) for result in names.RESULTS}
        return {
            result: Standing(self.sheets, result, place, self._written(result, place))
            for result, place in places.items()
            if place is not None
        }

    @functools.cached_property
    def remarks(self) -> list[Remark]:
        """What was typed in and beside the results, and what waits on the Remarks sheet."""
        typed = [remark for result in self.standing for remark in self.remarks_in(result)]
        if self.format < 3:  # the work list has taken the place of its due list
            due = [remark for remark in typed if remark.title == names.DUE.title]
            typed += [remark._replace(title=names.WORK_LIST.title) for remark in due if remark.part]
        return [*typed, *remarks.from_rows(self.sheets.cells(names.REMARKS))]

    def remarks_in(self, result: Result) -> list[Remark]:
        return [each for each in self.standing[result].remarks if not self._is_an_answer(each)]

    @functools.cached_property
    def fingerprints(self) -> dict[str, Set[int]]:
        return fingerprints.from_rows(self.sheets.cells(names.FINGERPRINTS))

    def own_sheets(self) -> dict[str, Grid]:
        """Those that the user added, and those of results with cells that follow no row."""
        sheets = self.sheets
        ours = {sheets.sheet_of(name) for name in sheets.book.names if name.startswith(_OUR_NAMES)}
        tables: dict[str, list[Place]] = {}
        for result in self.standing.keys() - {*names.CAPTIONS}:
            if place := self._place(result):
                tables.setdefault(place.sheet, []).append(place)
        follows_rows = self.format >= 3
        return {
            sheet: sheets.rows(sheet)
            for sheet in sheets.book.sheet_names
            if sheet not in ours
            or (sheet in tables and _has_strays(sheets.rows(sheet), tables[sheet], follows_rows))
        }

    def _place(self, result: Result) -> Place | None:
        """An answer may be added in a row below Setup's table."""
        place = self.sheets.place(result.name)
        if place is None or result != names.SETUP:
            return place
        filled = filled_rows(self.sheets.rows(place.sheet))
        return place._replace(height=max(place.rows[-1], *filled) + 1 - place.top)

    def _needed(self, name: str) -> Source:
        if (source := self.sheets.pasted(name)) is None:
            raise self.sheets.deleted(name)
        return source

    def _option_rows(self) -> Grid:
        """Labels and values, whatever was inserted between them, and any moved out of the block."""
        sheets, place = self.sheets, self.sheets.place(names.OPTIONS)
        if place is None:
            raise sheets.deleted(names.OPTIONS)
        pairs = [
            [sheets.cell(place.sheet, row, column) for column in (place.left, place.columns[-1])]
            for row in range(len(sheets.rows(place.sheet)))
        ]
        block = pairs[place.top : place.rows.stop]
        if self.format >= 3:
            block.append(["downtime cost", sheets.value(names.DOWNTIME_COST)])
            block.append(["today", sheets.value(names.TODAY)])
        missing = set(LABELS) - {key_of(name_of(label)) for label, _ in block}
        moved = [pair for pair in pairs if key_of(name_of(pair[0])) in missing]
        # Two rows alone could be taken for a block that runs across.
        return [*block, *moved, [None, None], [None, None]]

    def _setup(self) -> Setup | None:
        rows = self.sheets.cells(names.SAVED_SETUP)
        if len(rows) < 2:
            return None
        setup = Setup.from_cells(rows)
        return setup.with_values({key: "" for key in self.answers.cleared if key in setup.values()})

    def _written(self, result: Result, place: Place) -> Set[int]:
        if result.name in self.fingerprints:
            return self.fingerprints[result.name]
        is_known = format_2.has_heading if self.format < 3 and result.keys else lambda _: True
        return assumed_written(self.sheets, result, place, is_known)

    def _is_an_answer(self, remark: Remark) -> bool:
        """Answers are read apart, and so are the rows that a user adds to give one."""
        is_in_its_table = remark.heading in answers.HEADER[:3]
        return remark.title == names.SETUP.title and is_in_its_table and bool(remark.machine)


def _has_strays(rows: Grid, tables: list[Place], follows_rows: bool) -> bool:
    """Whether anything stands below the tables, or beside one whose rows it cannot follow."""
    top = min(table.top for table in tables)
    beside = tables[0].rows if follows_rows and len(tables) == 1 else ()
    return any(
        not (is_blank(cell) or any(row in t.rows and column in t.columns for t in tables))
        for row, cells in enumerate(rows[top:], start=top)
        if row not in beside
        for column, cell in enumerate(cells)
    )
