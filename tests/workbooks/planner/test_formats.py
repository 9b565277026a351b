"""Every release must open a planner that was filled in under an earlier format.

Never rebuild these files: they stand for those that users already have. Their invented log has
site codes and dates as text, and their costs are text with decimal commas.
"""

import hashlib
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from pmxl.records.options import FORMAT_VERSION
from pmxl.workbooks.planner.older_buttons import run_planner
from pmxl.workbooks.planner.workings import DRAWN
from tests.support.logs import Run, table
from tests.support.planner import AGREES, EVERY_LIFE, by_component, named, records, stored
from tests.support.planner_host import Host

FOLDER = Path(__file__).parent
RELEASED = {
    "format_1.xlsx": "293b6d5df028394a",
    "format_1.xlsm": "18b8fd263af60d47",
    "format_2.xlsx": "2f1b5d7416f12245",
    "format_2.xlsm": "c061157e4008795e",
    "format_3.xlsx": "ec93bcb9c25d2240",
}

# Fitted with scipy.stats.weibull_min to failures at 78, 71, 105 and 87 days and suspensions at 99,
# 81 and 109, of 7.5 hours each. The interval minimises the textbook cost per hour, by quadrature.
LIFE = approx([6.003552, 779.1244, 0], rel=1e-4)
BEST_INTERVAL = approx(478.3968, rel=1e-4)


@pytest.mark.parametrize("name", RELEASED)
def test_the_file_is_as_it_was_released_and_plans_from_the_command_line(capsys, name):
    content = (FOLDER / name).read_bytes()
    book = stored(content)
    assert named(book, "planner_options")[0] == ["format version", int(name[7])]
    assert hashlib.sha256(content).hexdigest().startswith(RELEASED[name])
    row = Run(capsys, FOLDER / name, "--json").plan["007"]
    assert (row["failures"], row["suspensions"]) == (4, 3)
    assert row["life"] == LIFE
    assert row["tau_rate"] == BEST_INTERVAL
    assert row["previous_interval"] == named(book, "planner_plan")[1][1]


@pytest.mark.parametrize("name", RELEASED)
def test_its_button_and_its_formulas_work(office, name):
    with office.open(FOLDER / name) as book:
        header = book.rows("planner_plan")[0]
        book.press_button()
        assert book.value("planner_status") == "Plan updated: 1 component."
        assert book.rows("planner_plan")[0] == header
        assert by_component(book.rows("planner_plan"))["007"]["calendar interval"] == BEST_INTERVAL
        if name.endswith(".xlsx"):  # in Calc, an .xlsm's own VBA takes the functions' place
            assert [cell for [cell] in book.rows("life")[1:4]] == LIFE
            is_live = name < "format_3"
            assert (book.value("verdict"), book.errors()) == (AGREES if is_live else DRAWN, {})


def test_format_3_keeps_its_remark_and_its_history_and_finds_nothing_else_typed():
    host = Host.of((FOLDER / "format_3.xlsx").read_bytes())
    assert host.press().startswith("Plan updated: 1 component.")
    row = host.table("planner_summary")["007"]
    assert (row["remark"], row["earlier advice"]) == ("ask the maker", "475")
    assert len(host.rows("planner_remarks")) == 1


def test_format_1_is_told_what_its_component_sheet_cannot_follow():
    log, costs = EVERY_LIFE
    rows = [row for row in log if row[0] in ("component", "plain", "modes", "known shape")]
    run = run_planner(rows, costs, None, [["format version", 1]])
    assert "cannot follow known shape and modes." in run.outcome.replace(
        "modes and known shape", "known shape and modes"
    )


def test_format_1_is_not_sent_to_an_option_that_it_lacks():
    log = table("asset|meter; A|100; A|250; A|300")
    run = run_planner(log, EVERY_LIFE[1][:2], None, [["format version", 1]])
    assert run.outcome.endswith("pmxl plan THIS.xlsx -o NEW.xlsx")
    assert (run.tables, run.go_to) == ({}, "")


def test_an_upgrade_loses_nothing(capsys, tmp_path):
    own = openpyxl.load_workbook(FOLDER / "format_1.xlsx")
    remarks = [["Ask stores", ""], ["007", 12.5]]
    for name in ("Mine", "Summary"):
        sheet = own.create_sheet(name)
        for row in remarks:
            sheet.append(row)
    own["Plan"]["AB8"] = "agreed with the foreman"
    own.save(tmp_path / "old.xlsx")
    before = Run(capsys, tmp_path / "old.xlsx", "-o", tmp_path / "new.xlsx", "--json").plan["007"]
    old, new = (stored((tmp_path / f"{name}.xlsx").read_bytes()) for name in ("old", "new"))

    options = dict(named(old, "planner_options")) | {"format version": FORMAT_VERSION}
    assert dict(named(new, "planner_options")).items() > options.items()
    for name in ("log", "codes"):
        was, now = (named(book, f"planner_{name}") for book in (old, new))
        assert now[0] == was[0]
        assert [[c == "" for c in row] for row in now] == [[c == "" for c in row] for row in was]
    [was], [now] = records(named(old, "planner_costs")), records(named(new, "planner_costs")[2:])
    assert all(now[heading] != "" for heading in was)
    assert (now["failure cost"], now["hours per day"]) == (5700, 7.5)
    assert "475" in by_component(named(new, "planner_summary"))["007"]["earlier advice"]
    assert by_component(named(new, "planner_plan"))["007"]["interval before this run"] == 475
    after = Run(capsys, tmp_path / "new.xlsx", "--json").plan["007"]
    assert after == before | {"previous_interval": before["interval"]}
    for name in ("Mine", "Summary (2)"):
        assert [[cell or "" for cell in row] for row in new[name].values] == remarks
    assert [new["Plan (2)"][cell].value for cell in ("A8", "AB8")] == [
        "007",
        old["Plan"]["AB8"].value,
    ]
    assert "copied as values" in named(new, "planner_status")[0][0]
    assert by_component(named(new, "planner_plan"))["007"]["remark"] == old["Plan"]["AB8"].value


def test_a_note_beside_the_old_due_list_goes_to_its_machine_and_part(capsys, tmp_path):
    own = openpyxl.load_workbook(FOLDER / "format_2.xlsx")
    own["Due"]["K5"], own["Summary"]["K7"] = "leaks", "ask the maker"
    own.save(tmp_path / "old.xlsx")
    assert Run(capsys, tmp_path / "old.xlsx", "-o", tmp_path / "new.xlsx").status == 0
    assert Run(capsys, tmp_path / "new.xlsx", "-o", tmp_path / "newer.xlsx").status == 0
    for name in ("new", "newer"):
        book = stored((tmp_path / f"{name}.xlsx").read_bytes())
        for table_name, machine in (("planner_due", "equipment"), ("planner_work_list", "machine")):
            noted = [row for row in records(named(book, table_name)) if row["remark"]]
            assert [(r[machine], r["remark"]) for r in noted] == [(own["Due"]["B5"].value, "leaks")]
        assert by_component(named(book, "planner_summary"))["007"]["remark"] == "ask the maker"
