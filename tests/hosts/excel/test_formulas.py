"""From a cell's formula through the built VBA and xlwings to Python and back, in the model."""

import datetime
import math
import sys

import pytest
from pyopenvba.interpreter import VBADate

from pmxl.functions import REGISTRY
from pmxl.hosts.excel import windows

BASE = [[100.0, "F"], [200.0, "F"], [250.0, "S"], [300.0, "F"]]
BASE_FIT = [1.797363, 273.6568, 0]
CDF = "=PM_CDF({2,1000},500)"
CDF_VALUE = 1 - math.exp(-0.25)


def result(excel, formula):
    excel.set("Z1", formula, "Formula2")
    return excel.get("Z1")


def fit(excel, arguments="A1:A5,B1:B5"):
    excel.set("X1:Z1", f"=PM_WEIBULL_FIT({arguments})", "FormulaArray")
    return excel.get("X1:Z1")[0]


@pytest.fixture
def log(excel):
    excel.set("A1:B4", BASE)
    return excel


def test_a_row_result_fills_a_row(log):
    assert fit(log) == pytest.approx(BASE_FIT)


def test_a_column_against_a_row_keeps_its_shape(excel):
    excel.set("A1:A2", [[500.0], [1000.0]])
    excel.set("C1:C2", "=PM_CDF({2,1000},A1:A2)", "FormulaArray")
    excel.set("E1:F1", "=PM_CDF({2,1000},{500,1000})", "FormulaArray")
    expected = pytest.approx([CDF_VALUE, 1 - math.exp(-1)])
    assert [row[0] for row in excel.get("C1:C2")] == expected
    assert excel.get("E1:F1")[0] == expected


def test_a_skipped_argument_takes_its_default(log):
    assert fit(log, 'A1:A4,B1:B4,,"MLE"') == pytest.approx([2.819839, 258.0557, 0])


def test_one_function_feeds_another(log):
    expected = 1 - math.exp(-((200 / BASE_FIT[1]) ** BASE_FIT[0]))
    assert result(log, "=PM_CDF(PM_WEIBULL_FIT(A1:A4,B1:B4),200)") == pytest.approx(expected)


def test_whole_columns_cross_only_as_far_as_they_are_used(excel):
    excel.set("A3:B6", BASE)
    assert fit(excel, "A:A,B:B") == pytest.approx(BASE_FIT)
    assert [len(column) for column in excel.windows.calls[-1][2][:2]] == [6, 6]


def test_whole_rows_cross_only_as_far_as_they_are_used(excel):
    excel.set("A3:D4", [list(row) for row in zip(*BASE, strict=True)])
    assert fit(excel, "3:3,4:4") == pytest.approx(BASE_FIT)
    assert len(excel.windows.calls[-1][2][0][0]) == 26


def test_a_whole_column_beyond_what_is_used_is_blank(log):
    assert fit(log, "A:A,AZ:AZ")[0].startswith("#PM! status")
    assert log.windows.calls[-1][2][1] == ((None,),) * 4


@pytest.mark.parametrize("cells", ["AA:CZ", "AA1:CZ1000000"])
def test_a_range_too_large_to_copy_is_refused(excel, cells):
    excel.set("CZ1000000", "stray")
    shown = fit(excel, cells)[0]
    assert "1000000 rows of 78 cells are over the limit" in shown
    assert shown.endswith("beyond your data.")


def test_a_range_of_several_areas_is_refused_not_cut(log):
    shown = fit(log, "(A1:A2,A4)")[0]
    assert shown.startswith("#PM! PM_WEIBULL_FIT cannot read argument 1.")
    assert "several areas" in shown


@pytest.mark.parametrize("formula", ["=NA()", "=1/0"])
def test_an_error_cell_is_never_a_blank(log, formula):
    log.set("A5", formula, "Formula")
    log.set("B5", "F")
    shown = fit(log)[0]
    assert shown.startswith("#PM! hours")
    assert "5" in shown
    assert "error" in shown


def test_a_date_does_not_pass_for_hours(log):
    log.set("A5:B5", [[VBADate.from_datetime(datetime.date(2025, 3, 4)), "F"]])
    assert "is a date" in fit(log)[0]


def test_without_its_guards_the_vba_would_let_a_date_pass(start_excel):
    excel = start_excel(fault=("MakeExact values, block\r", "values = block.Value2\r"))
    excel.set("A1:B5", [*BASE, [VBADate.from_datetime(datetime.date(2025, 3, 4)), "F"]])
    assert isinstance(fit(excel)[0], float)


@pytest.mark.parametrize(
    ("fault", "arrives"), [(None, 0.00032), (("Case vbCurrency", "Case -1"), 0.0003)]
)
def test_currency_keeps_all_its_decimals(start_excel, fault, arrives):
    excel = start_excel(fault)
    excel.set("A1:A2", [[2.0], [0.00032]])
    excel.set("A1:A2", "$#,##0.00", "NumberFormat")
    result(excel, "=PM_CDF(A1:A2,A2)")
    in_a_range, alone = excel.windows.calls[-1][2]
    assert float(in_a_range[1][0]) == float(alone) == arrives


def test_a_second_line_in_the_config_replaces_the_arguments(excel):
    with windows.user_file("pmxl.conf").open("ab") as config:
        config.write(b'-c "serve()" $(CLSID)\r\n')
    result(excel, CDF)
    assert excel.windows.commands == [f'"{sys.executable}" -c "serve()" $(CLSID)']


def test_a_duration_arrives_as_it_shows_and_never_as_days(start_excel):
    excel = start_excel()
    excel.set("A1:A2", [[820.5 / 24], [(100 + 5 / 3600) / 24]])
    excel.set("A1:A2", "[h]:mm", "NumberFormat")
    assert result(excel, "=PM_CDF(A1:A2,A2)").startswith("#PM! ")
    in_a_range, alone = excel.windows.calls[-1][2]
    assert [in_a_range[0][0], in_a_range[1][0], alone] == ["820:30:00", "100:00:05", "100:00:05"]


@pytest.mark.parametrize(("constants", "bits"), [({}, 64), ({"Win64": False}, 32)])
def test_each_bitness_loads_its_dll_by_full_path(start_excel, computer, constants, bits):
    excel = start_excel(**constants)
    assert result(excel, CDF) == pytest.approx(CDF_VALUE)
    [dll] = excel.windows.loaded
    assert dll.parent == computer.home / ".pmxl"
    assert dll.read_bytes() == b"DLL %d" % bits


def test_a_mac_is_told_that_it_needs_windows(start_excel):
    assert "need Excel for Windows" in result(start_excel(Mac=True), CDF)


@pytest.mark.parametrize("name", ["pmxl.conf", "pmxl-xlwings64.dll"])
def test_a_missing_file_sends_the_user_to_the_doctor(excel, name):
    windows.user_file(name).unlink()
    shown = result(excel, CDF)
    assert shown.startswith("#PM! Python could not be started")
    assert "pmxl doctor" in shown
    assert excel.windows.commands == []


def test_a_python_that_does_not_start_is_tried_once_and_opens_no_dialog(excel):
    excel.freeze_clock(datetime.datetime(2026, 1, 1, 8, 0, 0))
    excel.windows.start_failure = "Python process exited " + "early " * 60 + "\nCommand: python"
    excel.set("A1:A20", CDF, "Formula")
    [shown] = {row[0] for row in excel.get("A1:A20")}
    assert "pmxl doctor" in shown
    assert "Python process exited" in shown
    assert len(shown) < 255
    assert len(excel.windows.commands) == 1
    assert excel.dialogs == []

    excel.windows.start_failure = ""
    excel.freeze_clock(datetime.datetime(2026, 1, 1, 8, 0, 31))
    assert result(excel, CDF) == pytest.approx(CDF_VALUE)


def test_a_function_that_this_pmxl_lacks_shows_no_traceback(start_excel):
    shown = result(start_excel(fault=('CallPython("PM_CDF"', 'CallPython("PM_NEWER"')), CDF)
    assert "pmxl doctor" in shown
    assert "PM_NEWER" in shown
    assert "File" not in shown


def test_every_stub_hands_its_arguments_on_in_order(excel):
    for name, function in REGISTRY.items():
        words = tuple(argument.name for argument in function.arguments)
        excel.run(name, *words)
        assert excel.windows.calls[-1] == ["pmxl.hosts.excel.udfs", name, words]
