"""The case study's own formulas, worked out through the PM_ functions."""

import pytest

from pmxl import functions as pm
from pmxl.workbooks.calculation import Calculation
from tests.support.office import Office
from tests.support.templates import (
    ECONOMICS,
    HOURS,
    STATUS,
    assert_an_edit_needs_no_hard_recalculation,
    built,
    flat,
    padded,
    printed_rows,
)

SHEETS = [
    *("About", "2 Ranks", "3 Benard", "Figs 4-7", "4 Fits", "5 Inputs", "6 Returns"),
    *("Figs 9-11", "7 Simulation", "8 Sensitivity", "Calendar time"),
]


def changed(**changes):
    return Calculation(built("case-study"), changes)


def own_log(hours, status):
    return changed(log_hours=padded(hours), log_status=padded(status))


def value(book, name):
    [[cell]] = book.rows(name)
    return cell


def spreadsheet_errors(book):
    cells = flat(row for sheet in SHEETS for row in book.rows(f"'{sheet}'!A1:Z512"))
    texts = {cell for cell in cells if isinstance(cell, str)}
    return {text for text in texts if text.startswith("#") and not text.startswith("#PM! ")}


@pytest.fixture(scope="module")
def book():
    return changed()


@pytest.fixture(scope="module", params=["best fit", "published"])
def either_life(request):
    return changed(life_source=[[request.param]])


def test_tables_2_and_3_match_every_printed_digit(book):
    ranks = {row[0]: row for row in book.rows("'2 Ranks'!A6:E126")}
    for order, status, hours, increment, rank in printed_rows("table2_ranks"):
        assert ranks[order][1:3] == [status, hours]
        if status == "F":
            assert [round(ranks[order][3], 8), round(ranks[order][4], 6)] == [increment, rank]
    ours = [[t, round(rank, 6), round(f, 9)] for t, rank, f in book.rows("'3 Benard'!B6:D13")]
    assert ours == printed_rows("table3_benard")


def test_table_4_matches_the_paper(book):
    assert flat(book.rows("'4 Fits'!A6:A8")) == ["weibull3", "weibull2", "lognormal"]
    fitted = flat(row[2:] for row in printed_rows("table4_fits"))
    assert flat(book.rows("'4 Fits'!C12:E20")) == pytest.approx(fitted, abs=1e-6)


def test_table_6_matches_the_paper_with_the_same_best_rows(either_life):
    ours, theirs = either_life.rows("'6 Returns'!A7:L26"), printed_rows("table6_returns")
    assert flat(ours) == pytest.approx(flat(theirs), abs=0.05)
    for our, their in zip(zip(*ours, strict=True), zip(*theirs, strict=True), strict=True):
        assert our.index(max(our)) == their.index(max(their))


def test_the_intervals_and_table_8_match_the_paper(either_life):
    names = ["tau_opt", "horizon_steps", "tau_opt_for_horizon"]
    assert [value(either_life, name) for name in names] == pytest.approx(
        [1095.04, 5, 1109.46], abs=0.01
    )
    table = flat(either_life.rows("'8 Sensitivity'!A9:C20"))
    assert table == pytest.approx(flat(printed_rows("table8_sensitivity")), abs=0.01)


def test_every_visible_check_passes_but_for_the_one_misprint(either_life):
    assert (value(either_life, "checks_passed"), value(either_life, "checks_failed")) == (79, 0)
    assert flat(either_life.rows("checks_simulation")).count("misprint") == 1
    assert value(either_life, "problem") == ""
    assert not spreadsheet_errors(either_life)


def test_the_last_sheet_sets_the_criteria_side_by_side(book):
    rows = {row[0]: row[2:] for row in book.rows("criteria_table")}
    interval, per_hour, gain, *_, failures = rows["rate"]
    assert [interval, per_hour, gain, failures] == pytest.approx(
        [642.333, 2.666571, 0.1807, 1.305], rel=1e-3
    )
    assert [rows["horizon"][0], rows["horizon"][3]] == pytest.approx([681, 13001], abs=0.5)
    assert rows["availability"][0] == "run to failure"
    assert [rows["no prevention"][1], rows["no prevention"][3]] == pytest.approx(
        [1.173893, 7527.9], rel=1e-4
    )


def test_a_changed_cost_gives_the_interval_that_table_8_prints():
    book = changed(failure_penalty=[[4320 * 1.1]])
    assert value(book, "tau_opt") == pytest.approx(1004.87, abs=0.01)
    assert value(book, "grid_start") == 1004
    assert set(flat(book.rows("checks_returns"))) == {"FAIL"}
    assert "FAIL" not in flat(book.rows("checks_ranks"))


def test_a_changed_hour_reaches_the_last_sheet():
    book = changed(log_hours=[[100]])
    life = pm.PM_COMPARE_FITS([100, *HOURS[1:]], STATUS)[1][:4]
    assert book.rows("life") == [pytest.approx(life)]
    assert value(book, "tau_opt") == pytest.approx(pm.PM_TAU_OPT(life, ECONOMICS))
    assert value(book, "tau_rate") == pytest.approx(pm.PM_TAU_RATE(life, ECONOMICS))
    assert abs(value(book, "tau_rate") - 642.33) > 1
    for checks in ("ranks", "benard", "fits", "comparison", "interval", "returns", "sensitivity"):
        assert "FAIL" in flat(book.rows(f"checks_{checks}"))


def test_the_switch_cuts_the_log_off():
    book = changed(log_hours=[[100]], life_source=[["published"]])
    assert book.rows("life") == [["weibull3", 1.9468541, 1202.3624, 116.83296]]


@pytest.mark.parametrize(
    ("hours", "status"),
    [
        pytest.param([100, 200, 250, 300], "FFRF", id="too few for a location"),
        pytest.param([3, 20, 90, 400, 1500, 7000], "F" * 6, id="no wear-out"),
        pytest.param([200 + 3 * n for n in range(500)], "FFFR" * 125, id="full"),
    ],
)
def test_a_log_of_ones_own_fills_every_sheet(hours, status):
    book = own_log(hours, status)
    life = pm.PM_COMPARE_FITS(hours, list(status))[1][:4]
    best = pm.PM_TAU_OPT(life, ECONOMICS, [list(range(5, 16))])[0]
    assert book.rows("best_intervals") == [pytest.approx(best)]
    shown = flat(book.rows("grid_intervals"))
    assert all(shown[0] <= tau <= shown[-1] for tau in best if tau != "run to failure")
    assert value(book, "problem") == ""
    assert not spreadsheet_errors(book)


def test_a_lognormal_life_leaves_the_last_row_of_table_8_empty():
    book = changed(life_source=[["lognormal"]])
    assert flat(book.rows("'8 Sensitivity'!A19:A20")) == ["sigma", ""]
    assert not spreadsheet_errors(book)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"log_status": [["F"], ["X"]]}, "status, row 2"),
        ({"log_hours": padded([]), "log_status": padded([])}, "no spans"),
        ({"'1 Log'!F506": [[900]]}, "rows below"),
        ({"preventive_parts_cost": [[None]]}, "preventive parts cost"),
        ({"life_source": [["mine"]]}, "life source"),
    ],
)
def test_bad_input_gives_a_message_and_no_interval(changes, words):
    book = changed(**changes)
    assert words in value(book, "problem")
    assert value(book, "tau_opt") == value(book, "tau_rate") == value(book, "problem")
    assert not spreadsheet_errors(book)


def test_a_criterion_with_no_answer_says_why_and_spares_the_others():
    book = changed(preventive_hours=[[0]], life_source=[["weibull2"]])
    assert "preventive hours (C) are 0" in value(book, "'Calendar time'!A12")
    assert isinstance(value(book, "tau_horizon"), float)
    assert not spreadsheet_errors(book)


def test_in_calc_no_stored_value_outlives_an_edit(tmp_path):
    path = tmp_path / "case-study.xlsx"
    path.write_bytes(built("case-study"))
    with Office(pmxl=True) as office:
        for place, typed in [("log_hours", 100), ("failure_penalty", 9000), ("simulation_runs", 1)]:
            assert_an_edit_needs_no_hard_recalculation(office, path, place, typed)


def test_without_pmxl_calc_shows_no_pass_and_names_the_button_first(tmp_path):
    path = tmp_path / "case-study.xlsx"
    path.write_bytes(built("case-study"))
    with Office() as office, office.open(path) as book:
        cells = flat(row for sheet in book.sheets() for row in book.used(sheet))
        assert {"#NAME?", "not run"} <= set(cells)
        assert "pass" not in cells
        assert book.value("checks_passed") == 0
        assert "press Recalculate intervals" in book.text("About!A3").partition("doctor")[0]


def test_allowing_for_the_time_left_beats_every_fixed_interval(book):
    rows = book.rows("time_left_table")
    assert [row[0] / value(book, "horizon") for row in rows] == [0.25, 0.5, 1, 2]
    for left, age, best, papers, over_papers, over_fixed in rows:
        assert age < left
        assert over_papers == pytest.approx(best / papers - 1)
        assert over_papers > over_fixed > 0
