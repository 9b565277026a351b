"""Each machine's clock: its bad readings, the options that bound it, and its ledger of jobs."""

import datetime
import itertools
import random

import pytest
from pytest import approx

from pmxl.errors import InputError
from pmxl.records.clock.dated import Pace, Reading, check
from pmxl.records.jobs import Action
from pmxl.records.machines import machine_from
from tests.support.logs import read

DAY_ONE = datetime.date(2024, 1, 1)
SERIAL = 45292
"""Of `DAY_ONE`."""


def date(day):
    return str(DAY_ONE + datetime.timedelta(day))


def orders(meters, heading="hour meter (h)"):
    """One pump that fails every 50 days. At 10 h a day, the true readings are 500 apart."""
    rows = [["P-1", "Seal", date(50 * n), meter, "breakdown"] for n, meter in enumerate(meters)]
    return [["asset", "component", "date", heading, "type"], *rows]


def lives(log, component=0):
    spans = log.histories[component].spans
    return spans.hours[spans.failed].tolist()


def said(log):
    notes = [*log.notes, *(note for history in log.histories for note in history.notes)]
    return " ".join(map(str, notes))


TRUE = [1000 + 500 * n for n in range(9)]


def test_a_machine_interpolates_between_its_readings_and_runs_on_at_its_pace():
    machine = machine_from("A", [0, 10, 30], [100, 300, 400], [(0, 100), (10, 300), (30, 400)])
    assert (machine.per_day, machine.longest_gap) == (10, 20)
    assert [machine.meter_at(day) for day in (-1, 5, 20, 32)] == [90, 200, 350, 420]
    assert [machine.day_at(meter) for meter in (90, 200, 350, 420)] == approx([-1, 5, 20, 32])


@pytest.mark.parametrize("heading", ["hour meter (h)", "odometer (km)"])
@pytest.mark.parametrize("at", [1, 4, 8])
@pytest.mark.parametrize("slip", ["blank", "zero", "digit added", "digit lost", "stale"])
def test_one_slip_anywhere_is_named_and_changes_no_life(heading, at, slip):
    meters = list(TRUE)
    wrong = {"blank": "", "zero": 0, "digit added": 10 * TRUE[at], "digit lost": TRUE[at] // 10}
    meters[at] = wrong.get(slip, TRUE[at - 1])
    log = read(orders(meters, heading))
    assert lives(log) == [500] * 8
    assert f"(row {at + 2})" in " ".join(map(str, log.notes))


def test_the_believed_readings_are_as_many_as_any_sequence_allows():
    draws = random.Random(3)
    for _ in range(60):
        meters = [100.0 * (n + 1) for n in range(8)]
        for at in draws.sample(range(8), 2):
            meters[at] = draws.uniform(1, 2000)
        readings = [Reading(10.0 * n, meter, n) for n, meter in enumerate(meters)]
        most = max(
            size
            for size in range(5, 9)
            for some in itertools.combinations(readings, size)
            if all(
                0 <= b.meter - a.meter <= 24 * (b.day - a.day + 3)
                for a, b in itertools.pairwise(some)
            )
        )
        assert len(check(readings, Pace(10, 24), [False] * 8).believed) == most


def test_a_system_that_writes_every_other_blank_as_zero_loses_no_life():
    meters = [0 if n % 2 else 1000 + 500 * n for n in range(13)]
    log = read(orders(meters, "odometer (km)"), columns={"meter": "odometer (km)"})
    assert (log.histories[0].contradiction, lives(log)) == (None, [500] * 12)


def test_an_idle_machine_is_not_taken_for_a_stale_meter():
    rows = orders([1000, 1500, 2000, 2000, 2500, 3000])
    rows[4][1], rows[4][4] = "", "reading"
    log = read(rows)
    assert lives(log) == [500] * 4
    assert "repeats" not in said(log)


def test_a_new_meter_carries_on_from_the_old_one():
    log = read(orders([21000, 21500, 22000, 22500, 200, 700, 1200, 1700]))
    assert lives(log) == [500] * 7
    assert "jumps at row 6" in said(log)
    assert log.machines["P-1"].last_meter == 1700


def test_a_mistyped_year_does_not_displace_a_good_reading():
    rows = orders(TRUE)
    rows[3][2] = date(100 + 365)
    log = read(rows)
    assert lives(log) == [500] * 8
    assert log.machines["P-1"].last_day == SERIAL + 400
    assert "date does not fit the rest of the log on 1 row (row 4)" in said(log)


def test_a_date_decades_away_adds_no_life_to_a_log_of_dates():
    rows = [["P-1", date(50 * n), "breakdown"] for n in range(24)]
    rows[10][1] = "2052-05-15"
    log = read([["asset", "date", "type"], *rows])
    assert lives(log) == [50] * 21
    assert "(row 12)" in said(log)


@pytest.mark.parametrize("way", [1, -1])
def test_with_no_dates_the_lives_beside_a_zero_are_left_out(way):
    rows = [["A", meter, "breakdown"] for meter in (100, 600, 1300, 0, 2900, 3700)][::way]
    log = read([["asset", "meter", "type"], *rows], columns={"meter": "meter"})
    assert lives(log) == [500, 700, 800]
    assert "nothing to estimate it from" in said(log)


def test_two_engines_of_one_boat_keep_their_own_meters():
    rows = [
        ["Boat", side, date(50 * n + lag), start + 500 * n, "breakdown"]
        for n in range(8)
        for side, start, lag in (("port", 1000, 0), ("starboard", 30000, 20))
    ]
    header = ["asset", "position", "date", "hour meter (h)", "type"]
    log = read([header, *rows], columns={"meter": "hour meter (h)"})
    assert lives(log) == [500] * 14
    assert [part.age for part in log.histories[0].running] == [0, 0]


def test_a_meter_that_mostly_cannot_be_right_gives_no_lives():
    draws = random.Random(1)
    rows = orders([draws.randrange(100, 90000) for _ in range(30)])
    log = read(rows, columns={"meter": "hour meter (h)"})
    assert "running total" in str(log.histories[0].contradiction)


FLEET = [
    ["asset", "component", "date", "hour meter (h)", "type"],
    *(["A", "Seal", date(50 * n), 1000 + 500 * n, "breakdown"] for n in range(3)),
    ["A", "Belt", date(130), 2300, "breakdown"],
    *(["B", "Seal", date(50 * n), 40000 + 1000 * n, "breakdown"] for n in range(3)),
]


def test_a_running_part_ends_at_its_own_machines_last_record():
    running = read(FLEET).histories[0].running
    assert [(p.age, p.meter, p.day - SERIAL, p.per_day) for p in running] == [
        (300, 2300, 130, 10),
        (0, 42000, 100, 20),
    ]


@pytest.mark.parametrize(
    ("last", "seal_age"), [("Belt|5000|breakdown", 5000), ("Belt|5000|reading", 900)]
)
def test_with_no_dates_only_closing_readings_keep_parts_apart(last, seal_age):
    rows = f"Seal|0|installed; Belt|0|installed; Seal|900|reading; {last}"
    assert read(f"component|meter|type; {rows}").histories[0].running[0].age == seal_age


def test_until_takes_a_date_on_a_log_of_meters():
    running = read(FLEET, until=date(150)).histories[0].running
    assert [(p.age, p.meter) for p in running] == [(500, 2500), (1000, 43000)]


def test_one_reading_for_machines_that_are_far_apart_is_refused():
    with pytest.raises(InputError, match=r"A is at 2,300 and B at 42,000\. Give a date"):
        read(FLEET, until=43000)


class TestOneRepairOnSeveralRows:
    HEADER = ("work order", "asset", "component", "date", "type", "Cost")

    def log(self, second_order, second_day, first="breakdown", second="breakdown"):
        rows = [
            [11, "A", "Seal", date(0), "breakdown", 100],
            [12, "A", "Seal", date(300), first, 200],
            [second_order, "A", "Seal", date(second_day), second, 50],
            [14, "A", "Seal", date(700), "breakdown", 400],
        ]
        return read([self.HEADER, *rows])

    @pytest.mark.parametrize(("order", "day"), [(13, 300), (13, 301), (12, 310)])
    def test_it_is_one_job_with_its_costs_summed(self, order, day):
        log = self.log(order, day)
        assert lives(log) == [300, 700 - day]
        assert [(job.rows, job.cost) for job in log.jobs] == [
            ((2,), 100),
            ((3, 4), 250),
            ((5,), 400),
        ]
        assert {job.action for job in log.jobs} == {Action.RENEWAL}
        assert "(row 4)" in said(log)

    def test_a_new_order_ten_days_on_is_a_new_failure(self):
        assert lives(self.log(13, 310)) == [300, 10, 390]

    def test_a_failure_just_after_a_planned_change_is_the_new_parts(self):
        assert lives(self.log(13, 301, first="preventive")) == [1, 399]

    def test_a_part_that_fails_every_few_days_keeps_its_failures(self):
        rows = [["A", date(day), "breakdown"] for day in (0, 1, 4, 6, 7, 12)]
        assert lives(read([["asset", "date", "type"], *rows])) == [1, 3, 2, 1, 5]
