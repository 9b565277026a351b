"""Text that could be read in two ways is settled by its table, by an option, or not at all."""

import datetime
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.support.case import assert_message
from tests.support.logs import notes, planned, spans


def ages(*cells):
    return [["hours", "status"], *([cell, "F"] for cell in cells)]


def dates(first, *later):
    return [["date", "type"], [first, "installed"], *([cell, "F"] for cell in later)]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["820,5", "1.396"], [820.5, 1396]),
        (["1,100.5"], [1100.5]),
        (["1.100,5"], [1100.5]),
        (["820.5", "1,396"], [820.5, 1396]),
        (["1.396", "1.000.000"], [1396, 1e6]),
        (["1 396,5", "1\u00a0400", "1'500"], [1396.5, 1400, 1500]),
        (["820,5", "930.5"], [820.5, 930.5]),
        (["1.396", "1234.567"], [1.396, 1234.567]),
        (["1.396", "2.5"], [1.396, 2.5]),
        (["1.396e3", "820 h", "\uff1900"], [820, 900, 1396]),
    ],
)
def test_numbers_that_their_table_settles(cells, expected):
    assert spans(ages(*cells)) == (expected, [])


@pytest.mark.parametrize(
    "cells",
    [
        ["1.396", "820"],
        ["1.396", "1,274"],
        ["1.396", "1,274", "820.5"],
        ["1.396", "820,5", "930.5"],
        ["1.396", "820.5", "930"],
    ],
)
def test_numbers_that_nothing_settles(cells):
    assert_message(planned(ages(*cells)), "row 2, hours", "1.396 or 1396", "set decimal to")


def test_the_decimal_option_settles_them():
    assert spans(ages("1.396", "820"), decimal="comma") == ([820, 1396], [])
    assert spans(ages("1.396", "820"), decimal=".") == ([1.396, 820], [])
    assert_message(planned(ages("1.396", "820.5"), decimal="comma"), "contradicts")


def test_start_and_end_settle_the_hours_and_the_reverse():
    header = "start|end|hours|status"
    assert spans(f"{header}; 0|1274|1,274|F; 1274|2670|1.396|F") == ([1274, 1396], [])
    assert spans(f"{header}; 0|3.234|3.234|F; 3.234|4.000|766|R") == ([3234], [766])
    assert_message(planned(f"{header}; 0|1.274|1.274|F"), "ambiguous")


def test_thousands_that_a_spreadsheet_has_already_misread_are_doubted():
    assert "If it means 1396" in notes(ages(820.0, 1.396, 640.0))
    assert "If it means" not in notes(ages(820.0, 12.5, 640.0))


@pytest.mark.parametrize(
    "pair",
    [
        ("06/01/2025", "25/03/2025"),
        ("1/6/2025", "3/25/2025"),
        ("06.01.25", "25.03.25"),
        ("25/01/06", "25/03/25"),
        ("2025-01-06", "2025/03/25"),
        ("2025-01-06T23:00:00Z", "2025-03-26T01:00:00+02:00"),
        ("1/6/2025 1:30 PM", "3/25/2025 13:30"),
        ("6-Jan-2025", "March 25, 2025"),
        ("6 de enero de 2025", "25 mar. 2025"),
        (20250106, "20250325"),
        (45663.0, 45741),
        ("45663", "45741,0"),
        (datetime.date(2025, 1, 6), datetime.datetime(2025, 3, 25)),
        (datetime.date(2025, 1, 6), 45741),
    ],
    ids=str,
)
def test_dates_in_every_usual_form(pair):
    order = {"06.01.25": "DMY", "25/01/06": "YMD"}.get(pair[0])
    assert spans(dates(*pair), date_order=order) == ([78], [])


def test_two_digit_years_are_settled_only_where_the_other_reading_is_absurd():
    assert spans(dates("06/01/25", "25/03/25", "02/07/25")) == ([78, 99], [])
    assert_message(planned(dates("25/01/06", "25/03/25")), "ambiguous", "YMD")


def test_an_ambiguous_date_needs_the_option():
    log = dates("01/01/2025", "03/04/2025")
    assert_message(planned(log), "row 3", "2025-03-04 or 2025-04-03", "set date order to")
    assert spans(log, date_order="DMY") == ([92], [])
    assert spans(log, date_order="mdy") == ([62], [])


@pytest.mark.parametrize(
    "cell", ["31/02/2025", "3/25/2025", "soon", 820, 0, True, "1900-01-01", "9999-12-31", "#N/A"]
)
def test_what_is_no_date_of_this_log_is_refused(cell):
    assert_message(planned(dates("25/01/2025", cell)), "row 3, date")


def test_the_option_cannot_overrule_a_date():
    assert_message(planned(dates("25/01/2025"), date_order="MDY"), "does not fit the date order")


@pytest.mark.parametrize("swapped", [datetime.datetime(2025, 6, 1), 45809.0])
def test_dates_half_converted_by_a_paste_are_swapped_back_on_the_users_word(swapped):
    log = dates(swapped, "25/03/2025")
    assert_message(planned(log), "may have swapped", "set date order to DMY")
    assert_message(planned(log, date_order="MDY"), "may have swapped")
    assert spans(log, date_order="DMY") == ([78], [])


@given(
    st.lists(
        st.dates(datetime.date(1990, 1, 1), datetime.date(2040, 1, 1)),
        min_size=2,
        max_size=5,
        unique=True,
    ),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%Y-%m-%d", "%d-%b-%Y"]),
)
def test_dates_are_read_rightly_or_refused(days, form):
    days.sort()
    assume(all((b - a).days > 3 for a, b in pairwise(days)))  # closer orders may be one repair
    log = dates(*(day.strftime(form) for day in days))
    if isinstance(message := planned(log), str):
        assert_message(message, "ambiguous")
        assert all(day.day <= 12 for day in days)
    else:
        assert sum(spans(log)[0]) == (days[-1] - days[0]).days
