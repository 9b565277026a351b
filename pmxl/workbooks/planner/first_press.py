"""The button in a workbook that is no planner: it opens a new one around the log that is there."""

import datetime
import itertools
from collections.abc import Collection, Sequence

from pmxl.cells.values import MESSAGE_PREFIX
from pmxl.errors import PmxlError
from pmxl.planning.components import Runner, in_step
from pmxl.records.headings import LOG
from pmxl.records.questions import Question
from pmxl.records.sheets import ALL_SHEETS, log_source
from pmxl.tables.rows import filled_rows, find_header
from pmxl.tables.table import Source
from pmxl.tables.workbook_files import Workbook
from pmxl.workbooks.planner.assembly import build_new_planner
from pmxl.workbooks.planner.attempt import Attempt, Given, attempt
from pmxl.workbooks.planner.steps import Step, file_step

NO_LOG = (
    "No maintenance log was found here. Open an export of your work orders, go to its sheet, and "
    "press the button again."
)
_OPENED = "A new planner is open, with a copy of this log. This workbook was not changed."
_IN_OUR_TEMPLATES = "tau_opt"
"""A name of the case study's, whose log is no reason to open a planner."""
_FEWEST_ROWS = 3


def sheets_to_search(
    names: Collection[str], visible: Sequence[str], with_formulas: Collection[str], active: str
) -> Sequence[str]:
    """Beside PM_ formulas, the button is most often pressed only to recalculate them."""
    if _IN_OUR_TEMPLATES in names or active in with_formulas:
        return []
    return [sheet for sheet in visible if sheet == active or not with_formulas]


def open_a_planner(
    book: Workbook,
    active: str | None,
    now: datetime.datetime,
    needs_known_headings: bool,
    run: Runner = in_step,
) -> tuple[str, list[Step]]:
    """A log that cannot be read opens too, with the reason, since its copy can be mended."""
    log = _log_in(book, active)
    is_known = _has_known_headings(log)
    rows = list(itertools.islice(filled_rows(log.rows), _FEWEST_ROWS))
    if len(rows) < _FEWEST_ROWS or (needs_known_headings and not is_known):
        return NO_LOG, []
    given, failure = Given(Source("Log", log.rows, log.notes)), ""
    try:
        tried = attempt(given, now.date(), run)
    except PmxlError as error:
        if not (is_known or isinstance(error, Question)):
            return f"{NO_LOG} ({error})", []
        tried, failure = Attempt(), f"{MESSAGE_PREFIX}{error}"
    xlsx = build_new_planner(given, tried, now, failure)
    return _OPENED, [file_step("open", "Planner.xlsx", xlsx)]


def _log_in(book: Workbook, active: str | None) -> Source:
    """The one that the workbook's file would give. In any doubt, it is the sheet in view."""
    found = log_source(book, "workbook")
    if active is None or next(iter(found.sheets), "") == ALL_SHEETS:
        return found
    in_view = Source(active, book.rows(active))
    if found.sheets:
        return in_view if _has_known_headings(in_view) else found
    return found if find_header(found.rows, LOG) else in_view


def _has_known_headings(log: Source) -> bool:
    header = find_header(log.rows, LOG)
    return header is not None and header.roles > 1
