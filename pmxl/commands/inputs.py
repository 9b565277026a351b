"""The files that a command was given, as tables. A planner supplies whichever were not given."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from pmxl.records.codes import CODES
from pmxl.records.files import name_and_bytes, read_table
from pmxl.records.headings import LOG
from pmxl.records.options import Options
from pmxl.records.sheets import log_source
from pmxl.tables.headings import Vocabulary
from pmxl.tables.table import Source
from pmxl.tables.workbook_files import is_workbook, open_workbook

if TYPE_CHECKING:
    from pmxl.workbooks.planner import SavedPlanner

_PLANNERS_LOG = "planner_log"


@dataclass(frozen=True)
class Inputs:
    log: Source
    options: Options
    planner: "SavedPlanner | None"

    def table(self, path: Path | None, vocabulary: Vocabulary, part: str = "") -> Source | None:
        """From its own file, or else from the planner's `part`, or the one of its own name."""
        if path:
            return read_table(path, vocabulary)
        return getattr(self.planner, part or vocabulary.name) if self.planner else None

    def codes_and_failures(
        self, codes: Path | None, failures: Path | None
    ) -> tuple[Source | None, Source | None]:
        return self.table(codes, CODES), self.table(failures, LOG, "failures")


def read_inputs(path: Path, options: Options, sheet: str | None = None) -> Inputs:
    file = name_and_bytes(path)
    if not is_workbook(file.data):
        return Inputs(read_table(file, LOG, sheet), options, None)
    book = open_workbook(file.data, file.name)
    if _PLANNERS_LOG not in book.names:
        return Inputs(log_source(book, file.name, sheet), options, None)
    from pmxl.workbooks.planner import SavedPlanner
    from pmxl.workbooks.planner.places import Sheets

    planner = SavedPlanner(Sheets(book, file.name))
    log = planner.log if sheet is None else log_source(book, file.name, sheet)
    return Inputs(log, options.over(planner.options), planner)
