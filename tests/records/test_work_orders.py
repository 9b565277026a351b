"""Logs with a row for each work order, and the site's codes."""

import csv
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.support.case import assert_message
from tests.support.logs import LOGS, notes, planned, spans

HEADER = "asset|meter|type"
CODES = "code|meaning; PM01|failure; PM02|preventive"


def rows_of(name):
    return list(csv.reader((LOGS / name).read_text(encoding="utf-8").splitlines()))


def test_orders_by_meter():
    log = rows_of("work_orders.csv")
    assert spans(log, "Seal") == ([640, 820, 930, 1090, 1250], [360, 520, 1090])
    assert spans(log, "Bearing") == ([3300], [700])
    seal, bearing = planned(log).values()
    assert (seal["shape_or_mu"], seal["scale_or_sigma"]) == approx((3.786273, 1108.121))
    assert "on P-02, so the first order only starts the clock (row 10)" in seal["notes"]
    assert bearing["interval"] == ""
    assert bearing["notes"].startswith("Not planned: too few failures (1)")


def test_orders_by_date():
    log = rows_of("dated_orders.csv")
    assert_message(planned(log), "row 3", 'unknown codes "PM01" and "PM02"')
    assert spans(log, codes=CODES) == ([71, 78, 87, 105], [81, 99, 109])
    costs = "failure cost|preventive cost|hours per day; 5|1|10"
    assert spans(log, costs=costs, codes=CODES) == ([710, 780, 870, 1050], [810, 990, 1090])
    in_days = spans(log, costs="failure cost|preventive cost; 5|1", codes=CODES)
    assert in_days == ([71, 78, 87, 105], [81, 99, 109])
    hourly = "failure cost|preventive cost|income per hour; 5|1|2"
    assert_message(planned(log, hourly, CODES), "hours per day")


@given(
    st.lists(
        st.lists(st.tuples(st.integers(1, 5000), st.booleans()), max_size=6), min_size=1, max_size=4
    ),
    st.integers(1, 900),
    st.integers(),
)
def test_orders_in_any_sequence_give_back_the_spans_that_made_them(machines, running, seed):
    rows = []
    for machine, lives in enumerate(machines):
        meter = 100 * machine
        rows.append([machine, "Seal", meter, "installed"])
        for hours, failed in lives:
            meter += hours
            rows.append([machine, "Seal", meter, "breakdown" if failed else "preventive"])
        rows.append([machine, None, meter + running, "reading"])
    random.Random(seed).shuffle(rows)
    lives = [life for lives in machines for life in lives] + [(running, False)] * len(machines)
    expected = tuple(sorted(h for h, failed in lives if failed is kind) for kind in (True, False))
    assert spans([["asset", "component", "meter", "type"], *rows], "Seal") == expected


@pytest.mark.parametrize(
    ("rows", "expected", "note"),
    [
        ("A|0|installed; A|500|F", ([500], []), "Running parts were not counted on A"),
        ("A|0|installed; A|500|F; A|400|reading", ([500], []), "no running span (row 4)"),
        ("A|0|installed; A|600|reading; A|900|reading", ([], [900]), "no running span (row 3)"),
        ("A|0|installed; A|500|F; B|900|reading", ([500], []), "no running span (row 4)"),
        ("A|0|installed; A|500|F; A|500|F", ([500], []), "1 repeated order at the same meter"),
        ("A|0|installed; A|500|PM; A|500|F", ([500], []), "(row 3). They count as one job"),
        ("A|0|installed; A|500|installed", ([], [500]), "counted as a suspension (row 3)"),
        ("A|100|F; A|500|F", ([400], []), "only starts the clock (row 2)"),
        ("P-1|0|F; P-1|500|F; P1|900|F", ([500], []), "P-1 and P1 were taken to be different"),
    ],
)
def test_what_is_odd_about_the_orders_is_noted(rows, expected, note):
    assert spans(f"{HEADER}; {rows}") == expected
    assert note in notes(f"{HEADER}; {rows}")


def test_a_failure_and_its_replacement_are_one_job():
    log = f"{HEADER}; A|0|installed; A|500|installed; A|500|F; A|700|running"
    assert spans(log) == ([500], [200])
    assert "Left out" not in notes(log)


def test_sites_and_positions_keep_their_own_clocks():
    log = """site|asset|position|meter|type; N|P1|left|0|installed; N|P1|right|50|installed
        N|P1|left|500|F; N|P1||600|reading; S|P1|left|100|installed; S|P1|left|400|F"""
    assert spans(log) == ([300, 500], [100, 550])


def test_the_hours_and_dates_of_the_job_do_not_displace_the_meter():
    log = """asset|meter|hours|start date|end date|type
        A|100|4|2025-01-01|2025-01-02|F; A|900|6|2025-03-01|2025-03-02|F"""
    assert spans(log) == ([800], [])


@pytest.mark.parametrize(
    ("headings", "cells"), [("start time|end time", "08:00|12:30"), ("hours|crew", "4|B")]
)
def test_nor_do_they_displace_the_date(headings, cells):
    log = f"date|type|{headings}; 2025-01-06|F|{cells}; 2025-03-25|F|{cells}"
    assert spans(log) == ([78], [])


class TestAMeterThatRunsBackwards:
    def test_dates_show_it_and_give_an_estimate(self):
        rows = "A|2025-01-01|0|installed; A|2025-02-01|930|F; A|2025-03-01|200|F"
        log = f"asset|date|meter|type; {rows}"
        assert spans(log) == ([28 * 30, 930], [])
        assert "in row 4, 1,770 in place of 200" in notes(log)

    def test_order_numbers_hint_at_it(self):
        said = notes("work order|meter|type; 1|0|installed; 2|900|F; 3|200|F")
        assert "the meter runs backwards (rows 3 and 4)" in said

    def test_dates_that_cannot_be_read_only_lose_the_check(self):
        log = "date|meter|type; 01/02/2025|0|installed; 03/04/2025|900|F"
        assert spans(log) == ([900], [])
        assert 'dates under "date" were not used' in notes(log)


def test_an_order_number_that_is_repeated_is_noted():
    said = notes("work order|meter|type; 7|0|installed; 8|900|F; 8|1705|F")
    assert "repeated at another meter reading (rows 3 and 4)" in said


@pytest.mark.parametrize(
    ("row", "place"), [("|500|F", "asset"), ("A||F", "meter"), ("A|-5|F", "meter")]
)
def test_an_order_needs_its_machine_and_its_reading(row, place):
    assert_message(planned(f"{HEADER}; A|0|installed; {row}"), f"row 3, {place}")


class TestCodes:
    def test_an_ignored_row_is_counted_and_not_read(self):
        log = f"{HEADER}; A|0|installed; A|n/a|PM09; A|500|F"
        codes = "Código|Significado; pm09|ignorar"
        assert spans(log, codes=codes) == ([500], [])
        assert "1 row with a code that is ignored (row 3)" in notes(log, codes=codes)

    def test_a_component_with_only_ignored_rows_is_accounted_for(self):
        log = "part|hours|type; Seal|100|F; Paint|5|X"
        assert "(row 3)" in notes(log, "Seal", codes="code|meaning; X|ignore")

    def test_the_site_overrules_a_known_word(self):
        assert spans("hours|type; 100|R", codes="code|meaning; R|failure") == ([100], [])

    def test_one_is_no_failure_among_other_numbered_codes(self):
        log = "hours|type; 100|1; 200|2"
        assert_message(planned(log, codes="code|meaning; 2|failure"), 'unknown code "1"')
        assert spans("hours|event; 100|1.0; 200|0.0") == ([100], [200])

    @pytest.mark.parametrize("codes", [[["code", "meaning"]], [[None, None], ["", ""]]])
    def test_an_empty_table_maps_nothing(self, codes):
        assert spans("hours|type; 100|F", codes=codes) == ([100], [])

    @pytest.mark.parametrize(
        ("codes", "words"),
        [
            ("code|meaning; X|maybe", ["row 2, meaning", "not a meaning"]),
            ("code|meaning; X|failure; x|preventive", ["row 3", "another meaning"]),
            ("code|meaning; X|failure; |preventive", ["row 3, code", "blank"]),
            ("X|failure", ["no header", "code and meaning"]),
        ],
    )
    def test_a_bad_table_is_refused(self, codes, words):
        assert_message(planned("hours|type; 100|X", codes=codes), "codes", *words)


class TestOrdersThatWereNeverDone:
    LOG = "meter|type|{}; 0|PM|Closed; 900|CM|Closed; 1400|CM|{}; 1900|CM|Closed"

    @pytest.mark.parametrize("heading", ["status", "WO Status"])
    def test_a_cancelled_order_is_left_out(self, heading):
        log = self.LOG.format(heading, "Cancelled")
        assert spans(log) == ([900, 1000], [])
        assert "cancelled (row 4)" in notes(log)

    def test_so_is_an_open_one(self):
        assert spans(self.LOG.format("status", "Open")) == ([900, 1000], [])

    def test_another_state_is_listed_until_it_is_mapped(self):
        log = self.LOG.format("status", "Parked")
        assert 'counted as done where "status" is "Parked"' in notes(log)
        assert spans(log, codes="code|meaning; parked|ignore") == ([900, 1000], [])


@pytest.mark.parametrize(
    "heading", ["Cyl No", "Vessel name", "Engine No.", "Nº Equipo", "Código equipo"]
)
def test_a_labelled_place_keeps_parts_apart(heading):
    rows = "1|0|installed; 2|0|installed; 1|900|F; 2|1100|F"
    assert spans(f"{heading}|meter|type; {rows}")[0] == [900, 1100]


def test_the_hours_of_jobs_are_not_taken_for_ages():
    log = "Date raised|type|Hours; 2025-01-06|CM|4; 2025-03-25|CM|6; 2025-05-20|CM|8"
    assert spans(log) == ([56, 78], [])


def test_a_follow_up_order_is_pointed_out():
    rows = "; ".join(f"A|{meter}|F" for meter in (0, 900, 902, 1900, 2750, 3800))
    assert "the part in row 4 failed 2 after it was fitted" in notes(f"{HEADER}; {rows}")
