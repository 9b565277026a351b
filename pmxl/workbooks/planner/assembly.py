"""A new planner file: around a fleet and its plan, around a log alone, or around the example."""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from pmxl.cells.values import Grid
from pmxl.functions.planning import read_fleet
from pmxl.phrases import counted, listed
from pmxl.planning.fleet import Fleet
from pmxl.planning.plan import Plan
from pmxl.records.headings import LOG
from pmxl.records.options import Options
from pmxl.tables.table import Source
from pmxl.workbooks.book import Book, build
from pmxl.workbooks.planner import example, fingerprints, hidden, names, remarks, results, tables
from pmxl.workbooks.planner.about import draw_about
from pmxl.workbooks.planner.attempt import Attempt, Given
from pmxl.workbooks.planner.component import draw_charts, draw_component
from pmxl.workbooks.planner.contents import Sheetful, contents_of, outcome_of, wanted_sheets
from pmxl.workbooks.planner.costs_sheet import draw_costs
from pmxl.workbooks.planner.costs_table import new_table
from pmxl.workbooks.planner.options import draw_options, find_headings
from pmxl.workbooks.planner.page import table_of
from pmxl.workbooks.planner.saved import SavedPlanner
from pmxl.workbooks.planner.setup_sheet import draw_setup
from pmxl.workbooks.planner.steps import Contents
from pmxl.workbooks.planner.workings import draw_workings

_SYNTHETIC = (
    "Plan of a synthetic fleet. For your own, open your export and press the button there. Or "
    "clear Log and the rows of Costs, paste your log into Log, and press it here."
)
_ALWAYS_IN_VIEW = ("Summary", "Setup", "Costs", "Log")
_SHEET_OF = {result.name: result.title for result in names.RESULTS}
_SHEET_OF |= {names.CHOSEN: "Component", names.STOPS: "Stops"}


@dataclass(frozen=True)
class _Filling:
    given: Given
    tried: Attempt
    now: datetime.datetime | None
    """None in the template, which remembers nothing of its example."""
    log: tables.Pasted
    status: str = ""
    """Left out, it is the attempt's outcome."""
    own_sheets: Mapping[str, Grid] = field(default_factory=dict)


def build_planner(fleet: Fleet, plan: Plan, saved: SavedPlanner | None = None) -> bytes:
    """The .xlsx file that holds the fleet's tables and options, and the plan made from them.

    From `saved`, an earlier planner, it takes the remarks, the history and the user's own sheets.
    """
    log = tables.pasted(fleet.log.table)
    # Guesses that were taken this once are shown on Setup, and the next export's are asked about.
    options = replace(fleet.options, guess=bool(saved and saved.options.guess))
    given = Given(Source("log", log.rows), stops=fleet.stops, options=options)
    given = replace(given, has_asked_downtime_cost=True)
    if saved:
        given = replace(given, history=saved.history, remarks=saved.remarks)
    own_sheets = saved.own_sheets() if saved else {}
    status = f"Plan written: {counted(len(plan.components), 'component')}."
    if own_sheets:
        status += f" Sheets with cells of your own were copied as values: {listed(own_sheets)}."
    tried = Attempt(fleet.log.detection.entries, fleet, plan)
    return _build(_Filling(given, tried, datetime.datetime.now(), log, status, own_sheets))


def build_new_planner(given: Given, tried: Attempt, now: datetime.datetime, failure: str) -> bytes:
    """Around a log as it came, since the answers may yet change how it is read."""
    return _build(_Filling(given, tried, now, tables.as_it_came(given.log, LOG), failure))


def build_planner_template() -> bytes:
    # Its dates stay text. A date format left in the cells would make dates of a user's numbers.
    log = tables.Pasted(example.work_orders())
    fleet = read_fleet(log.rows, example.COSTS, example.CODES, None)
    tried = Attempt(fleet.log.detection.entries, fleet, fleet.plan())
    return _build(_Filling(Given(Source("log", log.rows)), tried, None, log, _SYNTHETIC))


def _build(filling: _Filling) -> bytes:
    given, tried, now = filling.given, filling.tried, filling.now
    made = contents_of(given, tried, now.date() if now else None, "", lists_all=False)
    wanted = list(wanted_sheets(given, tried, made))
    contents = _with_memory(made, given.remarks, wanted)
    status = filling.status + made.warning if filling.status else outcome_of(tried, made)
    fleet = tried.fleet
    typed = fleet.costs.table if fleet else None
    costs = new_table(typed.tidied() if typed else [], tried.logged)
    codes = tables.pasted(fleet.codes.table) if fleet and fleet.codes.table else tables.NO_CODES
    second = fleet.log.failures if fleet else None
    in_view = {*_ALWAYS_IN_VIEW, *(_SHEET_OF[name] for name in wanted)}
    in_view |= {remark.title for remark in given.remarks if remark.part}
    for title, is_used in (
        ("Codes", now and len(codes.rows) > 1),
        ("Failures", second),
        ("Options", _says_something(given.options)),
        ("Remarks", len(contents[names.REMARKS]) > 1),
    ):
        in_view |= {title} if is_used else set()

    def draw(book: Book) -> None:
        # No formula reads the long lists, so a draft has only their headers.
        lists = {name: rows[:1] for name, rows in contents.items()} if book.is_draft else contents
        results.draw_summary(book, lists, now if now and tried.plan else "", status)
        results.draw_work_list(book, lists)
        hidden.draw_due(book, lists)
        results.draw_what_if(book, lists)
        for which in (names.TASKS, names.SPARES, names.REVIEW):
            results.draw_sections(book, which, lists)
        page = draw_component(book, table_of(contents, names.CHOSEN)[0][0])
        draw_setup(book, lists, given.options, tried.needs_downtime_cost)
        draw_costs(book, costs)
        tables.draw_log(book, filling.log)
        tables.draw_stops(
            book, tables.as_it_came(given.stops, LOG) if given.stops else tables.NO_STOPS
        )
        tables.draw_codes(book, codes)
        tables.draw_failures(book, tables.pasted(second) if second else tables.NO_FAILURES)
        draw_options(book, given.options)
        hidden.draw_remarks(book, lists)
        hidden.draw_plan(book, contents)
        hidden.draw_reading(book, lists)
        draw_about(book)
        workings = draw_workings(book)
        draw_charts(page, workings)
        find_headings(workings)
        hidden.draw_charts_data(book, contents)
        hidden.draw_memory(book, lists)
        for sheet in book.xlsx.worksheets():
            if sheet.name not in in_view:
                sheet.hide()
        book.xlsx.get_worksheet_by_name("Summary" if tried.plan else "Setup").activate()
        for name, rows in filling.own_sheets.items():
            tables.draw_own_sheet(book, name, rows)

    return build("pmxl planner", draw)


def _with_memory(made: Sheetful, typed: Iterable[remarks.Remark], shown: list[str]) -> Contents:
    """Every table with the user's remarks in it, and what the first press will need to know."""
    waiting = list(typed)
    contents = dict(made.others)
    for result, table in made.results.items():
        own, waiting = remarks.split(waiting, result)
        contents[result.name], left = remarks.with_remarks(result, table, own)
        waiting += left
    written = {r.name: remarks.fingerprints_of(r, table) for r, table in made.results.items()}
    contents[names.REMARKS] = remarks.to_rows(waiting)
    contents[names.FINGERPRINTS] = fingerprints.to_rows(written)
    contents[names.SHOWN] = [[name] for name in ("shown", *shown)]
    return contents


def _says_something(options: Options) -> bool:
    """Of what the Options sheet holds."""
    return replace(options, downtime_cost=None, today=None).cells() != Options().cells()
