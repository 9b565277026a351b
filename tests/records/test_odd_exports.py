"""The example's export, with an unknown or misleading heading, or with an odd row."""

import csv
from importlib.resources import files

import pytest

from pmxl.records.codes import Codes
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
