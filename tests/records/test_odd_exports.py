"""The example's export, with an unknown or misleading heading, or with an odd row."""

import csv
from importlib.resources import files

import openpyxl
import pytest

from pmxl.records.codes import Codes
from pmxl.records.files import read_table
from pmxl.records.log import read_log
from pmxl.records.options import Options
from pmxl.tables.table import Source

with (files("pmxl") / "examples" / "trucks.csv").open(encoding="utf-8", newline="") as file:
    HEADER, *ROWS = list(csv.reader(file))[:500]


def read(renamed, without=("Component", "Labour Cost"), cells=None, more=()):
    kept = [at for at, heading in enumerate(HEADER) if heading not in without]
    swaps = renamed | (cells or {})
    rows = [[swaps.get(row[at], row[at]) for at in kept] for row in (HEADER, *ROWS, *more)]
    return read_log(Source("log", rows), Codes(None), Options(guess=True, downtime_cost=100))


@pytest.mark.parametrize(
    ("role", "usual", "heading"),
    [
        ("text", "Description", "Technician Notes"),
        ("text", "Description", "Component Notes"),
        ("text", "Description", "Equipment Issue"),
        ("text", "Description", "Status Notes"),
        ("cost", "Parts Cost", "Price"),
        ("cost", "Parts Cost", "Cost per job"),
        ("cost", "Parts Cost", "AFE Actual"),
        ("downtime", "Downtime Hrs", "DT"),
        ("downtime", "Downtime Hrs", "NPT"),
    ],
)
def test_a_column_is_known_by_what_it_holds(role, usual, heading):
    log = read({usual: heading})
    assert log.setup.columns[role] == heading
    assert log.jobs == read({}).jobs


def test_a_plant_number_names_the_machine_and_codes_may_have_strokes():
    log = read({"Unit": "Plant No", "WO Type": "Xyz"}, cells={"BRK": "B/D", "PCR": "P/M"})
    assert (log.setup.codes["B/D"], log.setup.codes["P/M"]) == ("failure", "preventive")
    assert log.machines.keys() == read({}).machines.keys()


def test_a_column_of_codes_is_not_taken_for_the_parts():
    codes = {"BRK": "Reactive", "EMG": "Reactive", "PCR": "Time-based", "SVC": "Time-based"}
    log = read({"WO Type": "Maint. Strategy"}, cells=codes | {"INS": "Condition-based"})
    assert log.setup.columns["status"] == "Maint. Strategy"
    assert "component" not in log.setup.columns


def undated(reading, cost):
    """A planned change, on the machine of the first row."""
    text = "Planned changeout alternator"
    return ["WO-1", "", ROWS[0][2], "Alternator", "PCR", reading, text, cost, cost, "2"]


def test_an_undated_order_was_done_if_it_has_a_reading_and_a_cost():
    usual = len(read({}).jobs)
    assert len(read({}, more=[undated("6000", "900")]).jobs) == usual + 1
    assert len(read({}, more=[undated("6000", "0.00")]).jobs) == usual


def test_an_undated_reading_with_a_digit_too_many_makes_no_long_life():
    log, usual = read({}, more=[undated("60004", "900")]), read({})
    assert log.last_day == usual.last_day
    assert log.machines[ROWS[0][2]].last_meter == usual.machines[ROWS[0][2]].last_meter
    assert any(str(len(ROWS) + 2) in str(note) for note in log.notes)


def test_job_sheets_numbered_under_a_word_for_a_part_are_no_parts():
    log = read({"WO No": "Parte"}, more=ROWS[:1])
    assert "component" not in log.setup.columns


def with_column(heading, cell_of, without=("Component", "Labour Cost")):
    """`cell_of` takes a row's number and the row."""
    kept = [at for at, name in enumerate(HEADER) if name not in without]
    rows = [[*(row[at] for at in kept), cell_of(n, row)] for n, row in enumerate(ROWS)]
    source = Source("log", [[*(HEADER[at] for at in kept), heading], *rows])
    return read_log(source, Codes(None), Options(guess=True, downtime_cost=100))


@pytest.mark.parametrize(
    ("heading", "cell_of"),
    [
        ("Part Replaced", lambda n, row: "NO" if n % 3 else "YES"),
        ("Action", lambda n, row: "To be repaired" if n % 3 else "To be replaced now"),
        ("Breakdown Cost", lambda n, row: row[8]),
    ],
)
def test_a_column_that_only_looks_useful_changes_nothing(heading, cell_of):
    assert with_column(heading, cell_of).jobs == read({}).jobs


def test_a_cost_column_that_nearly_repeats_another_is_passed_over_with_the_reason():
    def told(differing):
        log = with_column("Repair Cost", lambda n, row: "12.5" if n < differing else row[8])
        assert log.setup.columns["cost"] == "Parts Cost"
        return [str(note) for note in log.notes if "was not added" in str(note)]

    assert told(0) == []
    [note] = told(7)
    assert note.startswith('"Repair Cost" was not added to the cost: it equals "Parts Cost"')
    assert "all but 7 rows" in note


@pytest.mark.parametrize(
    ("heading", "cell_of"),
    [
        ("Failure Time", lambda n, row: f"{7 + n % 12}:30"),
        ("Actual Labor", lambda n, row: row[7]),
    ],
)
def test_neither_money_nor_a_time_of_day_is_guessed_to_be_downtime(heading, cell_of):
    log = with_column(heading, cell_of, without=("Labour Cost", "Downtime Hrs"))
    assert "downtime" not in log.setup.columns


def test_a_planners_flag_does_not_outrank_the_type_of_work():
    types = {"BRK": "Corrective", "PCR": "Preventive", "SVC": "Preventive", "EMG": "Xyz"}
    rows = [[*r[:4], types.get(r[4], "Xyz"), *r[5:], n % 2 == 0] for n, r in enumerate(ROWS)]
    source = Source("log", [[*HEADER, "Has Been Planned"], *rows])
    log = read_log(source, Codes(None), Options(guess=True))
    assert log.setup.columns["status"] == "WO Type"
    assert any("Has Been Planned" in entry.question for entry in log.guesses)


@pytest.mark.parametrize(
    ("heading", "status"), [("Breakdown", "Breakdown"), ("Has Been Planned", "WO Type")]
)
def test_a_flag_for_breakdowns_outranks_a_sites_codes_and_a_planners_flag_does_not(heading, status):
    rows = [[*row, row[4] in ("BRK", "EMG")] for row in ROWS]
    log = read_log(Source("log", [[*HEADER, heading], *rows]), Codes(None), Options(guess=True))
    assert log.setup.columns["status"] == status


def test_a_type_that_is_nearly_always_blank_is_no_reason_to_refuse_the_log():
    def cell_of(n, row):
        return {0: "Corrective", 1: "Preventive"}.get(n % 40, "")

    log = with_column("Work Type", cell_of, without=("WO Type",))
    assert "status" not in log.setup.columns
    assert len(log.histories) == len(read({}, without=()).histories)


@pytest.mark.parametrize("state", ["Not Performed - To Be Closed", "Duplicate Task", "CANCL"])
def test_orders_that_were_closed_undone_are_left_out(state):
    log = with_column("Completion Status", lambda n, row: "Complete" if n % 10 else state)
    assert log.setup.states[state] == "not done"


def test_descriptions_overrule_the_letters_of_two_swapped_codes():
    rows = [
        [*row[:4], "Z2" if row[4] in ("BRK", "EMG") else "Z1", row[5], text, *row[7:]]
        for n, row in enumerate(ROWS)
        for text in [row[6] if n % 2 else "See the sheet"]
    ]
    log = read_log(Source("log", [HEADER, *rows]), Codes(None), Options(guess=True))
    assert (log.setup.codes["Z1"], log.setup.codes["Z2"]) == ("preventive", "failure")


def test_the_evidence_on_swapped_codes_gives_the_share_of_their_descriptions():
    usual = ["Alternator failed, replaced"] * 5, ["Planned changeout alternator"] * 5
    texts = {
        "Z2": [*usual[0], *usual[1][:2], *["See the sheet"] * 3],
        "Z1": [*usual[1][:4], "Inspect alternator, OK", usual[0][0], *["See the sheet"] * 4],
    }
    rows = [
        [*row[:4], code, row[5], texts[code][n // 2 % 10], *row[7:]]
        for n, row in enumerate(ROWS[:200])
        for code in ["Z1" if n % 2 else "Z2"]
    ]
    log = read_log(Source("log", [HEADER, *rows]), Codes(None), Options(guess=True))
    evidence = {entry.subject: entry.evidence for entry in log.guesses}
    assert "50% of its descriptions suggest preventive" in evidence["Z1"]
    assert "50% of its descriptions suggest failure" in evidence["Z2"]


def test_the_stamp_on_a_remark_names_no_part():
    def cell_of(n, row):
        return f"(TC 07/18/2023 02:00:37 PM, Fitter, Chief) Replaced {('fan', 'belt')[n % 2]}"

    log = with_column("Comments", cell_of, without=("Component", "Description"))
    assert {history.name for history in log.histories} == {"Belt", "Fan"}


def test_a_long_list_of_assets_is_not_taken_for_the_log(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Assets"
    book.active.append(["Asset", "Status", "Bought"])
    for n in range(300):
        book.active.append([f"P-{n}", "OK", None if n % 50 else "2020-01-15"])
    orders = book.create_sheet("Orders")
    orders.append(["Asset", "Status", "Xyz"])
    for n in range(40):
        orders.append([f"P-{n % 4}", "Failed", f"2024-{1 + n % 12:02}-{1 + n % 28:02}"])
    book.save(path := tmp_path / "export.xlsx")
    assert list(read_table(path).sheets) == ["Orders", "Assets"]


def test_the_remedy_for_a_nearly_repeated_cost_keeps_the_other_costs():
    parts = HEADER.index("Parts Cost")
    rows = [[*row, row[parts] if n % 40 else "55"] for n, row in enumerate(ROWS)]
    source = Source("log", [[*HEADER, "Contractor Cost"], *rows])
    notes = map(str, read_log(source, Codes(None), Options(guess=True), None).notes)
    [note] = [note for note in notes if "was not added" in note]
    assert note.endswith('columns: "Labour Cost", "Parts Cost" and "Contractor Cost".')
