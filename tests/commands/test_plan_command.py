"""`pmxl plan`, as a user runs it."""

import csv
import functools
import zipfile
from importlib.resources import files

import openpyxl
import pytest
from pytest import approx

from pmxl.records.options import FORMAT_VERSION
from tests.support.logs import LOGS, Run, planned
from tests.support.office import Office, require_libreoffice
from tests.support.published import FOLDER, needs_published_data

ORING_LOG, ORING_COSTS = (files("pmxl") / f"examples/oring_{n}.csv" for n in ("log", "costs"))
ORDERS = LOGS / "work_orders.csv"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "costs.csv").write_text(
        "failure cost,preventive cost,income per hour,fit,hours per day\n5700,1200,6,weibull2 RRY,8"
    )
    (tmp_path / "codes.csv").write_text("code,meaning\nPM01,failure\nPM02,preventive")
    return functools.partial(Run, capsys)


def test_the_oring_example(run, tmp_path):
    row = run(ORING_LOG, "--costs", ORING_COSTS, "--json").plan["O-ring"]
    assert (row["failures"], row["suspensions"]) == (83, 38)
    unread, units = row["notes"]
    assert unread == 'Columns of the log that were not read: "source".'
    assert "so the saving is for one part" in units
    assert row["life"] == approx([1.9468541, 1202.3624, 116.83296], rel=1e-5)
    assert (row["tau_steps"], row["tau_rate"]) == approx((1109.46, 642.33), abs=0.01)
    assert row["interval"] == approx(681, abs=0.5)
    (tmp_path / "endless.csv").write_text(ORING_COSTS.read_text().replace("4560", ""))
    row = run(ORING_LOG, "--costs", "endless.csv", "--json").plan["O-ring"]
    assert row["tau_steps"] == approx(1095.04, abs=0.01)


@needs_published_data
def test_the_published_shock_absorbers(run):
    row = run(FOLDER / "shock_absorber.csv", "--costs", "costs.csv", "--json").plan["all"]
    assert row["life"] == approx([2.72617, 28720.45, 0], rel=1e-6)


def test_one_component_shows_both_intervals_and_the_fit(run):
    shown = run(ORING_LOG, "--costs", ORING_COSTS)
    assert (shown.status, shown.err) == (0, "")
    words = " ".join(shown.out.split())
    for part in ("Paper's interval 1109.4", "Calendar interval 642.33", "shape 1.94685"):
        assert part in words
    assert max(map(len, shown.out.splitlines())) <= 80


def test_a_fleet_fits_80_columns_and_loses_no_text(run, tmp_path):
    names = ["[bold]x:smile:", "Mechanical seal, drive end of the main seawater cooling pump", "B"]
    rows = [[name, hours, "F"] for name in names for hours in (41e4, 52e4, 76e4, 94e4)]
    with (tmp_path / "log.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["part", "hours", "status"], *rows[:-3]])
    shown = run("log.csv", "--costs", "costs.csv")
    assert shown.status == 1
    assert max(map(len, shown.out.splitlines())) <= 80
    assert "…" not in shown.out
    for part in (names[0], "seawater", "not planned", "Warnings on B"):
        assert part in shown.out


def test_progress_is_shown_on_a_terminal_and_kept_out_of_the_plan(run, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    shown = run(ORDERS, "--costs", "costs.csv", "--json")
    assert "Planning" in shown.err
    assert list(shown.plan) == ["Seal", "Bearing"]


def test_what_could_not_be_worked_out_is_null(run):
    shown = run(ORDERS, "--costs", "costs.csv", "--json")
    bearing = shown.plan["Bearing"]
    assert shown.status == 1
    assert [bearing[key] for key in ("life", "interval", "tau_steps", "tau_rate")] == [None] * 4


def test_bad_input_is_one_line_that_names_the_file(run):
    dated = LOGS / "dated_orders.csv"
    asked = run(dated, "--costs", "costs.csv")
    assert (asked.status, asked.out) == (2, "")
    assert all(str(word) in asked.err for word in (dated, "rows 3", "PM01", "PM02"))
    run("absent.csv", "--costs", "costs.csv").assert_refused("absent.csv", "cannot be read")
    run(LOGS, "--costs", "costs.csv").assert_refused("cannot be read")
    run(ORDERS, "--costs", "codes.csv").assert_refused("codes.csv", "failure cost")
    run(ORDERS, "--costs", "costs.csv", "--sheet", "Log").assert_refused("no sheets")


class TestThePlannerWorkbook:
    LOG = "Export;;;\n\nEquipo;Pieza;Fecha;Tipo\n" + "".join(
        f"P-1;{name};{date}/2025;{code}\n"
        for name in ("=SUM(A1)", "007")
        for date, code in (("06/01", "PM02"), ("02/03", "PM01"), ("11/06", "PM01"))
    )
    OPTIONS = ("--costs", "costs.csv", "--codes", "codes.csv", "--date-order", "dmy")

    @pytest.fixture
    def first(self, run, tmp_path):
        (tmp_path / "log.csv").write_text(self.LOG)
        return run("log.csv", *self.OPTIONS, "-o", "plan.xlsx", "--json").plan

    @staticmethod
    def figures(plan):
        keys = ("interval", "tau_steps", "tau_rate", "low_bound", "high_bound", "failures", "gain")
        return {name: [row[key] or None for key in keys] for name, row in plan.items()}

    def test_the_command_the_cells_and_the_workbook_agree(self, run, tmp_path, first):
        again = run("plan.xlsx", "--json").plan
        assert set(first) == {"=SUM(A1)", "007"}
        assert self.figures(again) == self.figures(first)
        assert again["007"]["previous_interval"] == approx(first["007"]["interval"])
        book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
        cells = planned(*(list(book[sheet].values) for sheet in ("Log", "Costs", "Codes")))
        assert self.figures(cells) == self.figures(first)
        written = {value for row in book["Plan"].values for value in row}
        # The sheet has a part's own notes. Those on the whole log are on Review.
        own = [text for text in written if isinstance(text, str) and "Running parts" in text]
        assert own
        assert all(line in cells["007"]["notes"] for line in own[0].split(". "))
        named = [c for sheet in book for row in sheet.rows for c in row if c.value in first]
        assert {cell.data_type for cell in named} == {"s"}

    @pytest.mark.parametrize("suffix", ["ods", "xls"])
    def test_it_may_be_saved_in_another_format(self, run, tmp_path, first, suffix):
        require_libreoffice()
        with Office() as office, office.open(tmp_path / "plan.xlsx") as book:
            book.save(tmp_path / f"plan.{suffix}")
        assert self.figures(run(f"plan.{suffix}", "--json").plan) == self.figures(first)

    def test_other_costs_may_be_tried_on_it(self, run, tmp_path, first):
        (tmp_path / "dear.csv").write_text("failure cost,preventive cost,hours per day\n1,5,8")
        plan = run("plan.xlsx", "--costs", "dear.csv", "--json").plan
        assert plan["007"]["interval"] == "run to failure" != first["007"]["interval"]

    def test_a_newer_format_is_refused(self, run, tmp_path, first):
        book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
        ((sheet, area),) = book.defined_names["planner_options"].destinations
        next(v for k, v in book[sheet][area] if k.value == "format version").value = (
            FORMAT_VERSION + 1
        )
        book.save(tmp_path / "newer.xlsx")
        run("newer.xlsx").assert_refused("Upgrade pmxl")

    def test_nothing_is_overwritten_unasked_and_an_input_never(self, run, tmp_path, first):
        before = (tmp_path / "plan.xlsx").read_bytes()
        run("log.csv", *self.OPTIONS, "-o", "plan.xlsx").assert_refused("--force")
        run("plan.xlsx", "-o", "./plan.xlsx", "--force").assert_refused("never changed")
        run("log.csv", *self.OPTIONS, "-o", "plan.pdf").assert_refused(".html", ".xlsx", ".csv")
        run("log.csv", *self.OPTIONS, "-o", "no/plan.xlsx").assert_refused("cannot be written")
        (tmp_path / "~$plan.xlsx").touch()
        run("log.csv", *self.OPTIONS, "-o", "plan.xlsx", "--force").assert_refused("is open")
        assert (tmp_path / "plan.xlsx").read_bytes() == before

    def test_the_self_contained_form(self, run, tmp_path):
        first = run(ORDERS, "--costs", "costs.csv", "-o", "plan.xlsm", "--json").plan
        with zipfile.ZipFile(tmp_path / "plan.xlsm") as archive:
            assert "xl/vbaProject.bin" in archive.namelist()
        assert self.figures(run("plan.xlsm", "--json").plan) == self.figures(first)
