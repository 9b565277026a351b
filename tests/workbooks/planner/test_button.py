"""What the button decides in a planner of today's format, and in a workbook that is none."""

import copy
import datetime

import pytest
from pytest import approx

from pmxl.functions import PM_DUE, PM_PLAN
from pmxl.planning.fleet import Fleet
from pmxl.tables.table import Source
from pmxl.workbooks.planner import contents, details
from pmxl.workbooks.planner.attempt import Given, attempt
from pmxl.workbooks.planner.first_press import NO_LOG
from tests.support.logs import table
from tests.support.planner import NEXT_MONTH, TRUCK_PARTS, TRUCKS, filled, lives, records, rows_of
from tests.support.planner_host import Host

LOG = [["component", "hours", "status"], *lives("Seal", 30), *lives("Belt", 24, 300)]
LOG += [["Seal", 2000, "running"], ["Belt", 10, "running"]]
COSTS = table(
    "component|failure cost (EUR)|preventive cost|current interval|hours per day|units;"
    "Seal|5000|800|2000|10|3; Belt|900|100|run to failure|10|1"
)
SETUP, SUMMARY, WHAT_IF = "planner_setup", "planner_summary", "planner_what_if"


@pytest.fixture(scope="module")
def built():
    return Host.of(filled(LOG, COSTS))


@pytest.fixture
def host(built):
    return copy.deepcopy(built)


@pytest.fixture(scope="module")
def after_one_press():
    export = Host({"trucks": rows_of(TRUCKS)})
    assert "This workbook was not changed" in export.press()
    assert [step.verb for step in export.steps] == ["open"]
    return export.opened


@pytest.fixture
def trucks(after_one_press):
    return copy.deepcopy(after_one_press)


def setup_rows(host):
    return {f"{row['section']}: {row['subject']}": row for row in records(host.rows(SETUP))}


def planned(host):
    outcome = host.press()
    assert outcome.startswith("Plan updated"), outcome
    return host.table("planner_plan")


class TestTheFirstPress:
    def test_it_opens_on_setup_with_every_guess_and_a_row_of_costs_for_each_part(self, trucks):
        assert (trucks.active, trucks.visible) == ("Setup", ["Summary", "Setup", "Costs", "Log"])
        assert trucks.rows("planner_log") == rows_of(TRUCKS)
        assert "Type the downtime cost" in trucks.value("planner_setup_caption")
        rows = setup_rows(trucks)
        assert rows["codes: BRK"]["answer"] == "failure"
        assert rows["columns: equipment"]["answer"] == "Unit"
        assert all(row["answer"] and row["why"] for row in rows.values())
        offered = {row[0]: row[4:] for row in trucks.rows("planner_offered")}
        assert {"failure", "preventive"} < set(offered["codes: BRK"])
        costs = {row[0]: row for row in trucks.rows("planner_costs")}
        at = costs["component"].index("current interval")
        assert costs.keys() > TRUCK_PARTS
        assert costs["Turbocharger"][at - 1].startswith("6,000")
        assert costs["Turbocharger"][at] == ""

    def test_where_nothing_needs_asking_it_gives_the_plan(self):
        export = Host({"Cover": [["Plant 4"]], "Data": LOG})
        export.press()
        assert export.opened.active == "Summary"
        assert set(export.opened.table(SUMMARY)) == {"Seal", "Belt"}
        assert "needs the cost" in export.opened.value("planner_headline")

    def test_a_log_that_cannot_be_read_opens_with_the_reason(self):
        export = Host({"Data": [*LOG[:9], ["Seal", "#N/A", "F"]]})
        export.press()
        assert "row 10" in export.opened.everything().lower()
        assert not export.opened.value("planner_status").startswith("Plan")
        export.opened.set("Log!B10", 700)
        assert list(planned(export.opened)) == ["Seal"]

    @pytest.mark.parametrize("rows", [[], [["to do"], ["call stores"], ["order oil"]]])
    def test_with_no_log_it_says_so(self, rows):
        export = Host({"Sheet1": rows})
        assert export.press().startswith(NO_LOG)
        assert export.opened is None

    def test_beside_pm_formulas_only_a_log_in_view_opens_a_planner(self):
        own = Host({"Fits": LOG, "Notes": [["a", 1]] * 5, "Data": LOG})
        for sheet in ("Fits", "Notes", "Data"):
            own.active = sheet
            outcome = own.press(with_pm_formulas=["Fits"])
            assert bool(outcome) == bool(own.opened) == (own.active == "Data")
        case_study = Host({"Log": LOG}, {"tau_opt": "=Log!$A$1"})
        assert case_study.press() == ""

    def test_of_two_logs_it_takes_the_one_in_view(self):
        export = Host({"Seals": LOG[:31], "Belts": [[*row, "x"] for row in (LOG[0], *LOG[31:55])]})
        export.active = "Belts"
        export.press()
        assert list(export.opened.table(SUMMARY)) == ["Belt"]

    def test_the_report_needs_a_planner(self):
        assert "needs a planner" in Host({"Data": LOG}).press("report")


class TestSetup:
    def test_answers_and_corrections_outlast_the_next_export(self, trucks):
        trucks.set("planner_downtime_cost", 400)
        before = planned(trucks)["Turbocharger"]["failures"]
        assert trucks.active == "Summary"
        trucks.put(*trucks.find(SETUP, "answer", "codes", "EMG"), "preventive")
        fewer = planned(trucks)["Turbocharger"]["failures"]
        assert fewer < before
        without = [row for row in rows_of(TRUCKS) if "EMG" not in row]
        for log in (without, rows_of(TRUCKS)):
            trucks.paste("Log", log)
            plan = planned(trucks)
            row = setup_rows(trucks)["codes: EMG"]
            assert (row["answer"], row["state"]) == ("preventive", "yours")
        assert plan["Turbocharger"]["failures"] == fewer

        trucks.put(*trucks.find(SETUP, "answer", "codes", "EMG"), "")
        trucks.press()
        assert setup_rows(trucks)["codes: EMG"]["answer"] == "failure"
        assert planned(trucks)["Turbocharger"]["failures"] == before

    def test_only_what_is_new_is_asked_and_the_last_plan_stays_meanwhile(self, trucks):
        first = planned(trucks)  # the downtime cost may be left blank
        header, *orders = rows_of(NEXT_MONTH)
        for order in orders[:4]:
            order[header.index("WO Type")] = "ZX9"
        trucks.paste("Log", [*rows_of(TRUCKS), *orders])
        assert trucks.press().startswith("No new plan yet")
        assert [k for k, r in setup_rows(trucks).items() if r["state"] == "to check"] == [
            "codes: ZX9"
        ]
        assert trucks.selected[:3] == trucks.find(SETUP, "answer", "ZX9")
        assert trucks.table("planner_plan") == first
        trucks.put(*trucks.selected[:3], "ignore")
        assert planned(trucks) != first

    def test_an_answer_may_be_added_below_the_table(self, host):
        for column, text in enumerate(("corrections", "Belt", "Seal")):
            host.put("Setup", host.place(SETUP).rows.stop + 1, column, text)
        for _ in range(2):
            assert host.press() == "Plan updated: 1 component."
            assert setup_rows(host)["corrections: Belt"]["state"] == "yours"

    def test_an_answer_that_is_no_choice_is_named(self, trucks):
        trucks.put(*trucks.find(SETUP, "answer", "codes", "BRK"), "banana")
        outcome = trucks.press()
        assert "banana" in outcome + str(setup_rows(trucks)["codes: BRK"])
        assert not outcome.startswith("Plan")

    def test_a_column_that_told_nothing_in_a_short_log_is_read_in_a_longer_one(self):
        short = [[f"part {n}", *row[1:]] for n, row in enumerate(LOG[1:30])]
        host = Host.of(filled([LOG[0], *short], [row[1:3] for row in COSTS[:2]]))
        host.paste("Log", LOG)
        assert set(planned(host)) == {"Seal", "Belt"}

    def test_another_log_may_be_pasted_over_the_first(self, trucks):
        planned(trucks)
        trucks.paste("Log", LOG)
        assert set(planned(trucks)) == {"Seal", "Belt"}

    @pytest.mark.parametrize(("days_later", "is_real"), [(20, True), (400, False), (-5, False)])
    def test_the_work_list_runs_from_the_real_date_unless_the_log_is_far_off(
        self, days_later, is_real
    ):
        last = datetime.date(2025, 6, 30)
        log = [["equipment", "date", "status"]]
        log += [["P1", last - datetime.timedelta(n), "failure"] for n in (400, 290, 210, 95, 0)]
        today = last + datetime.timedelta(days_later)
        plan = attempt(Given(Source("log", log)), today).plan
        assert plan.today == (plan.log.last_day + days_later if is_real else None)


class TestThePlan:
    def test_its_tables_are_those_of_the_formulas(self, host):
        assert host.rows("planner_plan")[1:] == list(map(approx, PM_PLAN(LOG, COSTS)[1:]))
        assert [row[:-1] for row in host.rows("planner_due")] == list(
            map(approx, PM_DUE(LOG, COSTS))
        )
        assert len(host.rows("planner_spans")) == len(LOG)

    def test_the_summary_has_units_three_digits_breakdowns_and_spending(self, host):
        summary, plan = host.table(SUMMARY), host.table("planner_plan")
        assert list(summary) == ["Seal", "Belt", "Whole fleet"]
        for name in plan:
            row = summary[name]
            assert row["advised (h)"] == float(f"{plan[name]['recommended interval']:.3g}")
            assert row["saving a year (€)"] == float(f"{plan[name]['gain per hour'] * 3652.5:.3g}")
            spent = row["spending a year now (€)"] - row["spending a year after (€)"]
            assert spent == approx(row["saving a year (€)"], rel=0.02)
            assert row["breakdowns a year after"] < row["breakdowns a year now"]

    def test_it_plans_once_and_writes_no_table_that_has_not_changed(self, host, monkeypatch):
        planned(host)
        calls, plan = [], Fleet.plan
        monkeypatch.setattr(Fleet, "plan", lambda *a, **k: calls.append(a) or plan(*a, **k))
        assert host.press("report") == "Plan updated: 2 components."
        assert len(calls) == 1
        assert "Seal" in host.report
        assert {step.place.sheet for step in host.steps if step.verb == "write"} == {
            "Memory",
            "Charts",
        }

    def test_a_typed_cost_overrules_the_log_and_no_cell_of_the_users_moves(self, trucks):
        place = trucks.find("planner_costs", "failure cost", "Turbocharger")
        trucks.put(*place, 99_000.0)
        trucks.formulas[place] = "=3*33000"
        plan = planned(trucks)
        assert plan["Turbocharger"]["failure cost"] == 99_000 != plan["Alternator"]["failure cost"]
        assert (trucks.get(*place), trucks.formulas) == (99_000, {place: "=3*33000"})

    def test_costs_that_were_cleared_get_their_table_back(self, host):
        host.paste("Costs", [])
        planned(host)
        assert [row[0] for row in host.rows("planner_costs")[2:]] == ["component", "Seal", "Belt"]

    def test_what_if_agrees_with_today_and_with_the_advice_at_their_intervals(self, host):
        advised = host.table("planner_plan")["Belt"]["recommended interval"]
        host.put(*host.find(WHAT_IF, "interval to try", "Seal"), 2000.0)
        host.put(*host.find(WHAT_IF, "interval to try", "Belt"), advised)
        planned(host)
        for name, case in (("Seal", "now"), ("Belt", "advised")):
            row = host.table(WHAT_IF)[name]
            assert row["interval to try (h)"] == row["interval tried (h)"]
            for figure in ("cost a year (€)", "breakdowns a year"):
                assert row[f"tried: {figure}"] == approx(row[f"{case}: {figure}"], rel=0.005)
        host.put(*host.find(WHAT_IF, "interval to try", "Seal"), "soon")
        planned(host)
        row = host.table(WHAT_IF)["Seal"]
        assert (row["interval to try (h)"], row["tried: cost a year (€)"]) == ("soon", "")
        assert '"soon"' in row["note"]

    def test_it_says_what_changed_and_keeps_one_plan_for_each_export(self, host):
        first = host.table(SUMMARY)["Seal"]["advised (h)"]
        host.put(*host.find("planner_costs", "failure cost", "Seal"), 20_000.0)
        planned(host)
        second = host.table(SUMMARY)["Seal"]["advised (h)"]
        change = f"Changed by this run: Seal from {first:,g} h to {second:,g} h."
        assert host.value("planner_changes") == change
        assert host.table(SUMMARY)["Seal"]["earlier advice"] == ""
        host.paste("Log", [*LOG, *lives("Seal", 9, 500)])
        for _ in range(2):
            planned(host)
            assert f"from the log of 56 rows: Seal from {second:,g} h" in host.value(
                "planner_changes"
            )
            assert host.table(SUMMARY)["Seal"]["earlier advice"] == f"{second:,g} h"

    def test_a_sheet_comes_out_when_it_is_wanted_and_only_once(self, host):
        assert not {"Tasks", "Spares", "Stops"} & set(host.visible)
        _, top, _ = host.find("planner_costs", "component", "component")
        inputs = {
            "warning time": 200.0,
            "inspection cost": 20.0,
            "lead time": 300.0,
            "stop cost": 50.0,
        }
        for column, (heading, value) in enumerate(inputs.items(), start=20):
            host.put("Costs", top, column, heading)
            host.put("Costs", top + 1, column, value)
        planned(host)
        assert {"Tasks", "Spares", "Stops"} < set(host.visible)
        assert {"inspect", "replace"} < {row[2] for row in host.rows("planner_tasks")}
        host.hidden.add("Spares")
        planned(host)
        assert "Spares" not in host.visible

    def test_a_list_that_is_cut_short_says_so_and_is_whole_once_in_view(self, host, monkeypatch):
        monkeypatch.setattr(details, "LISTED_WHILE_HIDDEN", 10)
        planned(host)
        assert len(host.rows("planner_spans")) == 11
        assert "Only the first 10 are listed" in host.value("planner_tally")
        host.hidden.remove("Reading")
        planned(host)
        assert len(host.rows("planner_spans")) == len(LOG)

    def test_the_pick_is_always_charted_and_reset_only_when_it_is_gone(self, host, monkeypatch):
        monkeypatch.setattr(contents, "MOST_CHARTED", 0)
        host.set("chosen", "belt")
        planned(host)
        assert [row[0] for row in host.rows("planner_charts")[1:] if row[0]] == ["Belt"]
        host.paste("Log", LOG[:31])
        planned(host)
        assert host.value("chosen") == "Seal"

    def test_a_fault_of_our_own_is_no_traceback(self, host, monkeypatch):
        monkeypatch.setattr(Fleet, "plan", lambda *_: 1 / 0)
        assert "a fault in pmxl" in host.press()
        assert host.steps == []
