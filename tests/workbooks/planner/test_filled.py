"""The planner around a user's own tables, as `pmxl plan -o` writes it."""

import datetime

import pytest
from pytest import approx

from pmxl.errors import InputError
from pmxl.workbooks.planner import open_planner, sections, tables
from pmxl.workbooks.planner.workings import DRAWN
from tests.support.logs import Run
from tests.support.planner import TRUCKS, by_component, filled, lives, named, rows_of, stored
from tests.support.planner_host import Host, assert_the_button_would_change_nothing

HEADER = ["component", "hours", "status"]
COSTS = [["failure cost", "preventive cost", "hours per day"], [5000, 800, 8]]


@pytest.fixture(scope="module")
def trucks():
    return stored(filled(rows_of(TRUCKS), None, options=[["guess", "yes"], ["downtime cost", 400]]))


def test_the_component_sheet_has_the_figures_of_the_summary_with_their_unit(trucks):
    [[name]] = named(trucks, "chosen")
    summary = by_component(named(trucks, "planner_summary"))[name]
    shown = dict(trucks["Component"].iter_rows(min_row=25, max_col=2, values_only=True))
    assert shown["advised interval (h)"] == summary["advised (h)"]
    for label in ("try first (h)", "saving a year", "chance it pays"):
        assert shown[label] == summary[label]


def test_no_age_is_labelled_twice_on_a_narrow_probability_plot(trucks):
    labels = [cell.value for [cell] in trucks["Workings"]["B28:B33"]]
    assert labels == [2000, 3000, 4000, 5000, 6000, 8000]


def test_the_back_test_expects_whole_failures(trucks):
    rows = (row[1:3] for row in named(trucks, "planner_review") if row[0] == sections.ROW)
    assert dict(rows)["Whole fleet"] % 1 == 0


def test_text_stays_text_on_every_sheet():
    names = ["=SUM(A1)", "007", "1/2", "{=A1}", "+44", "TRUE", "https://example.org"]
    log = [HEADER, *(row for name in names for row in (*lives(name, 8), [name, 9, "running"]))]
    costs = [["component", *COSTS[0]], *([name, *COSTS[1]] for name in names)]
    book = stored(xlsx := filled(log, costs, [["code", "meaning"], ["010", "failure"]]))
    for table in ("plan", "due", "spans", "log", "what_if"):
        assert {row[0] for row in named(book, f"planner_{table}")[1:]} == set(names)
    assert [row[0] for row in named(book, "planner_costs")[3:]] == names
    assert {row[0] for row in named(book, "planner_summary")} > set(names)
    assert named(book, "planner_codes")[1] == ["010", "failure"]
    assert_the_button_would_change_nothing(xlsx)


def test_titles_dates_blank_rows_and_options_are_kept_in_their_places():
    start = datetime.datetime(2025, 1, 2)
    days = (0, 78, 177.25, 248, 353, 440)
    orders = [[start + datetime.timedelta(d), "failure"] for d in days]
    log = [["Stops of line 4", None], ["date", "status"], *orders]
    log.insert(4, [None, None])
    options = [["decimal", "comma"], ["date order", "MDY"], ["until", "2026-05-01"]]
    before = datetime.datetime.now() - datetime.timedelta(seconds=1)
    book = stored(xlsx := filled(log, COSTS, options=options))
    assert named(book, "planner_log") == [[cell or "" for cell in row] for row in log]
    formats = [book["Log"][cell].number_format for cell in ("A3", "A6")]
    assert formats == ["yyyy-mm-dd", "yyyy-mm-dd hh:mm"]
    assert dict(named(book, "planner_options")).items() > dict(options).items()
    assert named(book, "planner_codes") == [["code", "meaning"]]
    assert named(book, "planner_calculated")[0][0] >= before
    assert named(book, "header_row") == [[2]]
    assert_the_button_would_change_nothing(xlsx)


def test_the_commands_options_and_second_log_serve_next_quarter(capsys, tmp_path):
    meters = (0, 400, 1100, 1500, 2400, 2900, 3350)
    files = {
        "log": "asset,Zk,Qx\n" + "".join(f"P1,{meter},{n}\n" for n, meter in enumerate(meters)),
        "failures": "asset,Zk\nP1,1100\nP1,2400\nP1,2900\n",
        "costs": "failure cost,preventive cost\n5000,800\n",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    log, failures, costs = (tmp_path / f"{name}.csv" for name in files)
    options = "--column", "meter=Zk", "--column", "ignore=Qx", "--until", 3500
    path = tmp_path / "plan.xlsx"
    first = Run(
        capsys, log, "--costs", costs, "--failures", failures, *options, "-o", path, "--json"
    )
    [made], [again] = first.plan.values(), Run(capsys, path, "--json").plan.values()
    assert (made["failures"], made["suspensions"]) == (3, 4)
    assert again == made | {"previous_interval": approx(made["interval"])}
    book = stored(xlsx := path.read_bytes())
    assert named(book, "option_meter_column") == [["Zk"]]
    assert open_planner(xlsx, "plan.xlsx").own_sheets() == {}
    assert_the_button_would_change_nothing(xlsx)


def test_a_log_with_no_header_keeps_its_row_numbers():
    log = [row[1:] for row in lives("Seal", 8)]
    book = stored(xlsx := filled(log, COSTS, options=[["hours column", "column 1"]]))
    assert named(book, "planner_log") == log
    assert_the_button_would_change_nothing(xlsx)


def test_a_long_log_is_written_whole_and_still_charted():
    remarks = list("abcdefghijklmnopq")
    rows = lives("Seal", 550)
    log = [[*HEADER, *(f"remark {r}" for r in remarks)], *([*row, *remarks] for row in rows)]
    book = stored(filled(log, COSTS))
    assert named(book, "planner_log") == log
    assert named(book, "verdict") == [[DRAWN]]


def test_a_plan_with_no_interval_is_stored_with_its_reason():
    book = stored(filled([HEADER, ["Seal", 100, "R"]], COSTS))
    assert "has no advice" in named(book, "verdict")[0][0]
    assert named(book, "plan_notes")[0][0].startswith("Not planned")
    assert "no replacement interval" in named(book, "planner_headline")[0][0]
    assert not [c for s in book for row in s.rows for c in row if str(c.value).startswith("#")]


def test_a_log_longer_than_a_sheet_is_refused(monkeypatch):
    monkeypatch.setattr(tables, "LAST_ROW", 8)
    with pytest.raises(InputError, match="log: 9 rows on one sheet is over the limit"):
        filled([HEADER, *lives("Seal", 8)], COSTS)


def test_the_command_carries_over_all_that_was_given_to_a_planner(capsys, tmp_path):
    first = tmp_path / "first.xlsx"
    Run(capsys, TRUCKS, "--guess", "--downtime-cost", 400, "--today", "2027-01-04", "-o", first)
    host = Host.of(first.read_bytes())
    typed = {
        ("planner_setup", "answer", "codes", "EMG"): "preventive",
        ("planner_costs", "preventive cost", "Water pump"): 2500,
        ("planner_summary", "remark", "Alternator"): "ask the maker",
        ("planner_work_list", "remark", "HT111", "Turbocharger"): "ordered",
        ("planner_what_if", "interval to try", "Turbocharger"): 5000,
    }
    edited = stored(first.read_bytes())
    for place, value in typed.items():
        sheet, row, column = host.find(*place)
        edited[sheet].cell(row + 1, column + 1, value)
        host.put(sheet, row, column, value)
    edited["Stops"].append(["2027-02-01", "HT111"])
    host.sheets["Stops"].append(["2027-02-01", "HT111"])
    edited.create_sheet("Mine")["B2"] = "007"
    edited.save(tmp_path / "edited.xlsx")
    assert Run(capsys, tmp_path / "edited.xlsx", "-o", tmp_path / "new.xlsx").status < 2

    new = Host.of(xlsx := (tmp_path / "new.xlsx").read_bytes())
    assert {place: new.get(*new.find(*place)) for place in typed} == typed
    assert (new.get("Mine", 1, 1), new.value("planner_downtime_cost")) == ("007", 400)
    assert {"Mine", "Stops"} < set(new.visible)
    host.press()
    for name in ("planner_summary", "planner_work_list", "planner_what_if"):
        assert new.rows(name) == list(map(approx, host.rows(name)))
    assert_the_button_would_change_nothing(xlsx)
