"""Nothing that a user types is lost, and what is typed in a row stays with that row."""

import copy
import random

import pytest

from tests.support.planner import filled, lives, records
from tests.support.planner_host import Host

HEADER = ["component", "hours", "status", "equipment"]
COSTS = [["failure cost", "preventive cost", "hours per day"], [5000, 800, 8]]
SUMMARY, DUE, REMARKS = "planner_summary", "planner_due", "planner_remarks"


def log_of(ages, scales=(("Seal", 1000), ("Belt", 3000))):
    """`ages` are those of the running parts, by machine."""
    rows = [[*row, "old"] for name, scale in scales for row in lives(name, 12, scale)]
    rows = [row for row in rows if row[2] == "F"]
    running = [
        [name, age, "running", machine] for name, _ in scales for machine, age in ages.items()
    ]
    return [HEADER, *rows, *running]


FIRST = log_of({"T1": 100, "T2": 400, "T3": 250})
REORDERED = log_of({"T1": 500, "T2": 20, "T3": 250}, (("Seal", 3000), ("Belt", 1000)))


@pytest.fixture(scope="module")
def built():
    return Host.of(filled(FIRST, COSTS))


@pytest.fixture
def host(built):
    return copy.deepcopy(built)


def plan(host, log=REORDERED):
    host.paste("Log", log)
    outcome = host.press()
    assert outcome.startswith("Plan updated"), outcome
    return outcome


def remarks(host, name, *keys):
    rows = records(host.rows(name))
    return {tuple(row[key] for key in keys): row["remark"] for row in rows if row["remark"]}


def test_an_untouched_planner_has_no_remarks_however_often_it_plans(host):
    for log in (FIRST, REORDERED, FIRST):
        assert plan(host, log) == "Plan updated: 2 components."
    assert remarks(host, SUMMARY, "component") == remarks(host, DUE, "component") == {}
    assert len(host.rows(REMARKS)) == 1
    assert "Remarks" not in host.visible


def test_a_remark_follows_its_machine_and_its_part(host):
    places = [
        host.find(SUMMARY, "remark", "Seal"),
        host.find(DUE, "remark", "T2", "Seal"),
        host.find("planner_work_list", "remark", "T2", "Seal"),
    ]
    for place, text in zip(places, ("=ask stores", "007", 12.5), strict=True):
        host.put(*place, text)
    plan(host)
    assert [host.get(*place) for place in places] == [""] * 3
    assert remarks(host, SUMMARY, "component") == {("Seal",): "=ask stores"}
    assert remarks(host, DUE, "equipment", "component") == {("T2", "Seal"): "007"}
    assert remarks(host, "planner_work_list", "machine", "part") == {("T2", "Seal"): 12.5}


def test_a_remark_waits_while_its_row_is_away_and_can_be_deleted(host):
    host.put(*host.find(DUE, "remark", "T2", "Seal"), "sold?")
    assert "See the sheet Remarks for 1 cell" in plan(host, log_of({"T1": 100}))
    assert host.rows(REMARKS)[1:] == [["Due", "T2", "Seal", "remark", "sold?"]]
    assert "Remarks" in host.visible
    assert "Remarks" not in plan(host, log_of({"T1": 150}))
    plan(host)
    assert remarks(host, DUE, "equipment", "component") == {("T2", "Seal"): "sold?"}
    assert len(host.rows(REMARKS)) == 1
    host.put(*host.find(DUE, "remark", "T2", "Seal"), "")
    plan(host)
    assert "sold?" not in str(host.sheets)


def test_what_is_typed_over_a_figure_moves_to_the_remark(host):
    host.put(*host.find(SUMMARY, "advised", "Seal"), 450.0)
    host.put(*host.find(SUMMARY, "remark", "Seal"), "agreed")
    place = host.find(SUMMARY, "verdict", "Belt")
    host.put(*place, 3.0)
    host.formulas[place] = "=1+2"
    plan(host)
    assert remarks(host, SUMMARY, "component") == {
        ("Seal",): "advised (h): 450 | agreed",
        ("Belt",): "verdict: =1+2",
    }
    assert host.table(SUMMARY)["Belt"]["verdict"] == "start"


@pytest.mark.parametrize("column", [3, 11, 14], ids=["inside", "next to it", "further off"])
def test_a_column_of_the_users_follows_the_rows(host, column):
    host.insert_column("Due", column)
    _, row, _ = host.find(DUE, "remark", "T2", "Seal")
    host.put("Due", host.place(DUE).top, column, "fitter")
    host.put("Due", row, column, "night shift")
    plan(host)
    _, new_row, _ = host.find(DUE, "remark", "T2", "Seal")
    assert new_row != row
    assert [host.get("Due", at, column) for at in (row, new_row)] == ["", "night shift"]
    assert host.get(*host.find(DUE, "age", "T2", "Seal")) == 20
    assert host.get("Due", host.place(DUE).top, column) == "fitter"


def test_a_column_that_was_moved_out_of_the_table_is_kept_up_to_date(host):
    _, _, column = host.find(DUE, "age", "age")
    for row in host.place(DUE).rows:
        host.put("Due", row, 13, host.get("Due", row, column))
        host.put("Due", row, column, "")
    plan(host)
    _, row, now = host.find(DUE, "age", "T2", "Seal")
    assert (now, host.get("Due", row, 13), host.get("Due", row, column)) == (13, 20, "")
    assert remarks(host, DUE, "component") == {}


def test_a_calculation_beside_a_table_stays_where_it_is(host):
    cells = {("Due", 3, 11): 2.0, ("Due", 4, 11): 4.0, ("Due", 3, 14): 0.08}
    for place, value in cells.items():
        host.put(*place, value)
    host.formulas = dict.fromkeys([("Due", 3, 11), ("Due", 4, 11)], "=D4*$O$4")
    plan(host)
    assert {place: host.get(*place) for place in cells} == cells
    assert len(host.formulas) == 2


def test_a_table_grows_over_no_formula_and_moves_any_other_cell_to_remarks(host):
    below = "Due", host.place(DUE).rows.stop, 3
    host.put(*below, 750.0)
    host.formulas[below] = "=SUM(D4:D9)"
    longer = log_of({"T1": 1, "T2": 2, "T3": 3, "T4": 4})
    host.paste("Log", longer)
    before = copy.deepcopy(host.sheets)
    assert "Due!D10 is not empty" in host.press()
    assert host.sheets == before
    host.formulas.clear()
    plan(host, longer)
    assert host.rows(REMARKS)[1:] == [["Due", "", "", "cell D10", 750]]


def test_headings_that_were_translated_cost_no_remark_its_row(host):
    host.put(*host.find(DUE, "remark", "T2", "Seal"), "fuga")
    host.set("Due!A3", "pieza")
    host.set("Due!B3", "camión")
    plan(host)
    assert remarks(host, DUE, "equipment", "component") == {("T2", "Seal"): "fuga"}
    assert [row[-1] for row in host.rows(REMARKS)[1:]] == ["pieza", "camión"]


@pytest.mark.parametrize("seed", range(6))
def test_whatever_is_typed_wherever_and_however_it_is_sorted_is_never_lost(host, seed):
    draws, typed = random.Random(seed), []
    host.hidden = {"Memory", "Charts"}
    for turn in range(3):
        for sheet in ("Summary", "Work list", "Due", "What if", "Plan", "Review", "Reading"):
            if draws.random() < 0.3 and sheet not in ("Review", "Reading"):
                host.insert_column(sheet, draws.randrange(1, 8))
            for _ in range(3):
                row, column = draws.randrange(4, 14), draws.randrange(18)
                if "typed" not in str(host.get(sheet, row, column)):
                    typed.append(f"typed{len(typed)}.")
                    host.put(sheet, row, column, typed[-1])
        rows = host.place(DUE).rows
        host.sheets["Due"][rows[1] : rows.stop] = host.sheets["Due"][rows[-1] : rows[0] : -1]
        plan(host, log_of({f"T{n}": draws.randrange(1, 900) for n in range(turn, 2 + 2 * turn)}))
        shown = host.everything()
        assert [text for text in typed if text not in shown] == []
    plan(host, host.sheets["Log"])
    assert list(map(host.everything().count, typed)) == list(map(shown.count, typed))
