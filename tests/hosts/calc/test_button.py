"""The planner's whole path in real LibreOffice: paste, press, read the plan, and press again."""

import csv
import datetime

import pytest
from pytest import approx

from pmxl.functions import PM_PLAN
from pmxl.hosts.calc.bridge.button import INFOBAR
from pmxl.reports.columns import HEADINGS
from pmxl.workbooks.planner.workings import DRAWN
from tests.support.logs import LOGS, Run
from tests.support.planner import FORMATS, by_component, lives
from tests.support.templates import built, close

NAMES = ["Seal", "=SUM(A1)", "007", "'quoted", "1/2", "Válvula"]
LOG = [["component", "hours", "status"], *(row for name in NAMES for row in lives(name, 15))]
COSTS = [
    ["component", "failure cost", "preventive cost", "current interval"],
    *([name, 5000, 800 + 10 * n, 2000] for n, name in enumerate(NAMES)),
]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("planner") / "planner.xlsx"
    path.write_bytes(built("planner"))
    return path


@pytest.fixture
def planner(office, path):
    with office.open(path) as book:
        yield book


def paste(book, **tables):
    for name, rows in tables.items():
        book.clear(f"planner_{name}")
        book.set(f"planner_{name}", rows)


def plan(book):
    rows = book.rows("planner_plan")[1:]
    return {row[0]: dict(zip(HEADINGS, row, strict=True)) for row in rows}


def cell_below_plan(book):
    sheet, _, cells = book.address("planner_plan").partition("!")
    return f"{sheet}!A{int(cells.partition(':')[0][1:]) + len(book.rows('planner_plan'))}"


def has_infobar(book):
    return book.evaluate("result = book.CurrentController.hasInfobar(name)", name=INFOBAR)


def test_paste_press_change_a_cost_and_press_again(planner, tmp_path, capsys):
    example = planner.rows("planner_plan")
    paste(planner, log=LOG, costs=COSTS)
    before = datetime.datetime.now().replace(microsecond=0)
    planner.press_button()
    first = plan(planner)
    assert planner.value("planner_status") == "Plan updated: 6 components."
    expected = PM_PLAN(LOG, COSTS, None, None, example)
    assert planner.rows("planner_plan") == close(expected, rel=1e-4)
    assert sorted(first) == sorted(NAMES)
    assert [row[0] for row in planner.rows("planner_summary")[1:7]] == list(first)
    assert {row[0] for row in planner.rows("planner_spans")[1:]} == set(NAMES)
    assert len(planner.used("Due")) == 3
    assert (planner.value("chosen"), planner.value("verdict")) == (next(iter(first)), DRAWN)
    days = datetime.timedelta(planner.value("planner_calculated"))
    # LibreOffice's clock may be in another time zone than this test's.
    assert abs(datetime.datetime(1899, 12, 30) + days - before) < datetime.timedelta(hours=15)

    planner.set("Costs!B2", 20000)
    planner.set("chosen", "Seal")
    planner.press_button()
    second = plan(planner)
    assert next(iter(second)) == "Seal"
    assert second["Seal"]["interval"] < 0.8 * first["Seal"]["interval"]
    for name in NAMES:
        assert second[name]["previous_interval"] == first[name]["interval"]
        assert name == "Seal" or second[name]["interval"] == first[name]["interval"]
    assert (planner.value("verdict"), planner.errors()) == (DRAWN, {})

    planner.save(tmp_path / "saved.xlsx")
    records = Run(capsys, tmp_path / "saved.xlsx", "--json").plan.values()
    assert [record["component"] for record in records] == list(second)
    for record, row in zip(records, second.values(), strict=True):
        keys = "interval", "tau_rate", "low_bound", "high_bound", "gain", "failures", "suspensions"
        assert [record[key] for key in keys] == approx([row[key] for key in keys])


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
def test_it_still_works_next_quarter_with_its_sheets_renamed(office, planner, tmp_path, suffix):
    planner.evaluate("for sheet in book.Sheets: sheet.Name = 'My ' + sheet.Name")
    paste(planner, log=LOG, costs=COSTS)
    planner.press_button()
    planner.save(tmp_path / f"saved{suffix}")
    with office.open(tmp_path / f"saved{suffix}") as reopened:
        before = plan(planner)
        assert list(plan(reopened)) == list(before)
        reopened.set("chosen", "007")
        assert (reopened.value("verdict"), reopened.errors()) == (DRAWN, {})
        reopened.press_button()
        for name, row in plan(reopened).items():
            assert row["interval"] == before[name]["interval"]
            assert row["previous_interval"] == approx(row["interval"])


def test_dated_orders_with_site_codes_give_the_known_spans(planner):
    with (LOGS / "dated_orders.csv").open(encoding="utf-8-sig") as file:
        header, *orders = csv.reader(file)
    column = [heading.lower() for heading in header].index("date")
    for order in orders:
        order[column] = datetime.datetime.strptime(order[column], "%d/%m/%Y")
    paste(
        planner,
        log=[header, *orders],
        costs=[["failure cost", "preventive cost", "hours per day"], [5, 1, 10]],
        codes=[["code", "meaning"], ["PM01", "failure"], ["PM02", "preventive"]],
    )
    planner.press_button()
    [row] = plan(planner).values()
    assert (row["failures"], row["suspensions"]) == (4, 3)
    days = [span[2] for span in planner.rows("planner_spans")[1:]]
    assert sorted(days) == [71, 78, 81, 87, 99, 105, 109]


def test_a_question_leads_to_its_answer_on_setup_and_the_guess_may_stand(planner):
    paste(
        planner,
        log=[["asset", "meter"], *(["A", meter] for meter in (0, 410, 930, 1630))],
        costs=COSTS[:2],
    )
    planner.press_button()
    selected = planner.evaluate("result = book.CurrentSelection.AbsoluteName").replace("$", "")
    assert selected == "Setup.C7"
    assert planner.value("Setup!D7") == "to check"
    assert "made no plan" in planner.value("Due!B1")
    planner.press_button()
    assert plan(planner)["Seal"]["failures"] == 3
    assert "made no plan" not in planner.value("Due!B1")


def test_in_format_2_a_question_leads_to_its_option_and_the_answer_is_used(office):
    with office.open(FORMATS / "format_2.xlsx") as planner:
        log = [["asset", "meter"], *(["A", meter] for meter in (0, 410, 930, 1630))]
        paste(planner, log=log, costs=COSTS[:2])
        planner.set("option_status_column", "auto")
        planner.press_button()
        selected = planner.evaluate("result = book.CurrentSelection.AbsoluteName")
        assert selected.replace("$", "").replace(".", "!") == planner.address("option_all_failures")
        assert planner.value("Options!A3") == planner.value("planner_status")
        assert "The last run failed" in planner.value("Due!B1")
        planner.set("option_all_failures", "yes")
        planner.press_button()
        assert by_component(planner.rows("planner_plan"))["Seal"]["failures"] == 3
        assert planner.value("Options!A3") == planner.value("Due!B1") == ""


def test_a_shorter_plan_leaves_no_old_rows_and_touches_nothing_else(planner):
    below = cell_below_plan(planner)
    planner.set(below, "my remark")
    planner.set("Plan!BK9", "my other remark")
    paste(planner, log=LOG[:16], costs=COSTS[:2])
    planner.press_button()
    assert list(plan(planner)) == ["Seal"]
    old_rows = planner.rows(f"{cell_below_plan(planner)}:AH{below.partition('!A')[2]}")
    assert [cell for row in old_rows for cell in row if cell != ""] == ["my remark"]
    assert planner.value("Plan!BK9") == "my other remark"
    assert not planner.evaluate("result = book.UndoManager.isUndoPossible()")


def on_plan(code):
    return lambda book: book.evaluate(
        f"plan = book.NamedRanges.getByName('planner_plan').ReferredCells\n{code}"
    )


def on_due(code):
    return lambda book: book.evaluate(f"due = book.Sheets.getByName('Due')\n{code}")


# Each comes earlier in a run than the one before, so that one workbook serves for all.
SPOILT = [
    (on_plan("plan.Rows.getByIndex(2).IsVisible = False"), "filtered or hidden"),
    (on_plan("plan.getCellRangeByPosition(2, 1, 3, 1).merge(True)"), "merged"),
    (on_due("due.protect('')"), "Due: the sheet is protected"),
    (lambda book: book.enter(cell_below_plan(book), "=1+1"), "is not empty"),
    (lambda book: book.set("Costs!B2", "dear"), "dear"),
    (on_plan("book.NamedRanges.removeByName('planner_codes')"), "planner_codes"),
    (lambda book: book.set("planner_options", [["format version", 99]]), "format version"),
]


def test_a_run_that_fails_says_why_and_leaves_every_table_as_it_was(planner):
    paste(planner, log=LOG, costs=COSTS)
    kept = [f"planner_{name}" for name in ("summary", "plan", "due", "spans", "calculated")]
    for spoil, cause in SPOILT:
        spoil(planner)
        before = list(map(planner.rows, kept))
        planner.press_button()
        assert planner.value("planner_status").startswith("#PM! ")
        assert cause in planner.value("planner_status")
        assert list(map(planner.rows, kept)) == before


def test_a_sheet_that_was_deleted_is_named_and_the_rest_are_filled(planner):
    planner.evaluate("for name in ('Due', 'Failures'): book.Sheets.removeByName(name)")
    paste(planner, log=LOG[:16], costs=COSTS[:2])
    planner.press_button()
    assert "were deleted: planner_due, planner_due_caption." in planner.value("planner_status")
    assert list(plan(planner)) == ["Seal"]
    assert planner.value("Plan!A2") == ""  # where Calc would have sent Due's caption


def test_the_report_is_saved_beside_the_workbook(planner, path):
    planner.press_button("Save the report")
    [report] = path.parent.glob("*.html")
    assert planner.value("planner_status").endswith(f"The report is saved as {report}.")
    assert "Example injector" in report.read_text(encoding="utf-8")


def test_an_outcome_that_the_user_would_not_see_is_shown_over_the_sheet(planner):
    show = "book.CurrentController.ActiveSheet = book.Sheets.getByName(name)"
    planner.evaluate(show, name="Review")
    planner.press_button()
    assert has_infobar(planner)
    planner.evaluate(show, name="Summary")
    planner.press_button()
    assert not has_infobar(planner)

    planner.evaluate("book.Sheets.getByName('Summary').protect('')")
    paste(planner, log=LOG, costs=COSTS)
    before = planner.used("Summary")
    planner.press_button()
    assert has_infobar(planner)
    assert planner.used("Summary") == before
