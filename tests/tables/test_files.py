"""Each file gives the rows of the clean one, or a message that names the cause."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from pmxl.errors import InputError
from pmxl.records.codes import Codes
from pmxl.records.files import read_table
from pmxl.records.log import read_log
from pmxl.records.options import Options
from tests.support.logs import LOGS
from tests.support.office import Office, require_libreoffice

CLEAN = "Pieza,Horas,Motivo\nCaño,820,Avería\nCaño,1090,Avería\nCaño,360,Preventivo\n"
READ = {"Caño": ([820, 1090], [360])}


@pytest.fixture
def read(tmp_path):
    def spans(content, name="log.csv", sheet=None):
        log = tmp_path / name
        log.write_bytes(content.encode() if isinstance(content, str) else content)
        histories = read_log(read_table(log, sheet=sheet), Codes(), Options()).histories
        return {
            h.name: (list(h.spans.hours[h.spans.failed]), list(h.spans.hours[~h.spans.failed]))
            for h in histories
        }

    return spans


def workbook(*sheets, **settings):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd/mm/yyyy"} | settings) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return content.getvalue()


def test_a_spanish_export(read):
    spans = read((LOGS / "registro_es.csv").read_bytes())
    assert spans == {"": ([820.5, 1089.5, 1250, 930.5], [1090, 519.5])}


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
def test_encodings(read, encoding):
    assert read(CLEAN.encode(encoding)) == READ


@pytest.mark.parametrize(
    ("name", "encoding"), [("Уплотнение вала", "cp1251"), ("メカニカルシール交換", "cp932")]
)
def test_code_pages_of_other_scripts(read, name, encoding):
    assert list(read(f"part,hours,status\n{name},820,F\n".encode(encoding))) == [name]


def test_one_windows_letter_in_utf8(read):
    assert read(CLEAN.encode().replace("ñ".encode(), b"\xf1", 1)) == READ


@pytest.mark.parametrize(
    "text",
    [
        *(CLEAN.replace(",", separator) for separator in (";", "\t", "|", ", ")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", ",\n", "\n\n")),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Informe; planta 2; 2025\n\n" + CLEAN,
        CLEAN.replace("1090", '"1,090.0"'),
        CLEAN.replace("Motivo", "Motivo,Texto").replace(
            "820,Avería", '820,Avería,"2"" valve\nleak"'
        ),
        "<html><table><tr><td colspan=3>Informe<tr><td>"
        + CLEAN.replace(",", "</td><td>").replace("\n", "<tr><td>").replace("ñ", "&ntilde;"),
    ],
)
def test_text_under_any_name(read, text):
    assert read(text, "export.XLS") == READ


@pytest.mark.parametrize("separator", ",;\t")
def test_a_first_row_of_data_is_no_header(read, separator):
    text = "820,Failed\n1090,Failed\n360,Suspended\n".replace(",", separator)
    assert read(text) == {"": ([820, 1090], [360])}


def test_a_lone_column_is_not_split_at_its_decimal_commas(read):
    assert read("horas\n820,5\n930,5\n") == {"": ([820.5, 930.5], [])}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("status,hours\nF,820\nF,1,090\n", "row 3: it has 3 cells"),
        ("status,hours\nF,1,820\nF,90\nF,1,090\nF,2,000\n", "row 2: .* for rows 4 and 5"),
        ("status,hours,count\nF,820,\nF,1,090,\n", "row 3: it has 4 cells"),
        ('hours,status,text\n820,F,"leak\n930,F,worn\n640,F,torn\n', "row 2: a quotation mark"),
        ('hours,status\n820,F\n"' + "930,F\n" * 50_000, "row 3: a quotation mark"),
        ("<table><tr><td>hours<tr><td rowspan=2>820", "merged"),
        ('<?xml version="1.0"?><Workbook><Table>', "Save it as .xlsx"),
        (CLEAN.encode("utf-16")[:-1], "cut short"),
        (b"", "empty"),
        (workbook([["hours"]])[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "password"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_a_file_that_cannot_be_trusted_is_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


class TestWorkbooks:
    ROWS = (["hours", "status", "count"], [820, "F"], [360, False])

    def test_the_log_is_found_among_other_sheets(self, read):
        cover = [["Report", "Pumps"], ["Date", "today"]]
        assert read(workbook(cover, [[], ["Title"], *self.ROWS])) == {"": ([820], [360])}

    def test_two_logs_need_the_sheet_option(self, read):
        content = workbook(self.ROWS, self.ROWS[:2])
        with pytest.raises(InputError, match="--sheet"):
            read(content)
        assert read(content, sheet="sheet2") == {"": ([820], [])}
        with pytest.raises(InputError, match='Choose from "Sheet1" and "Sheet2"'):
            read(content, sheet="Log")

    @pytest.mark.parametrize("from_1904", [False, True])
    def test_dates_in_either_system(self, read, from_1904):
        rows = [["date", "type"], [datetime.date(2025, 1, 6), "installed"], ["2025-03-25", "F"]]
        assert read(workbook(rows, date_1904=from_1904)) == {"": ([78], [])}

    @pytest.mark.parametrize("cell", ["#N/A", "=1+1"])
    def test_an_error_or_a_formula_with_no_value_is_no_blank(self, read, cell):
        book, content = openpyxl.Workbook(), io.BytesIO()
        for row in (*self.ROWS, [930, "F", cell]):
            book.active.append(row)
        book.save(content)
        with pytest.raises(InputError, match="row 4, count: the cell holds an error"):
            read(content.getvalue())

    def test_a_name_that_is_merged_down_stands_on_each_row(self, read):
        book, content = openpyxl.Workbook(), io.BytesIO()
        for row in (["part", "hours", "status"], ["Seal", 820, "F"], [None, 360, "R"]):
            book.active.append(row)
        book.active.merge_cells("A2:A3")
        book.save(content)
        assert read(content.getvalue()) == {"Seal": ([820], [360])}

    def test_a_zip_that_is_no_workbook(self, read):
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            archive.writestr("log.csv", CLEAN)
        with pytest.raises(InputError, match="cannot read"):
            read(content.getvalue())


@pytest.fixture(scope="module")
def office():
    require_libreoffice()
    with Office() as office:
        yield office


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_workbooks_saved_by_libreoffice(read, office, tmp_path, suffix):
    saved = tmp_path / f"saved.{suffix}"
    rows = [["part", "date", "type"], [7, 45663, "installed"], [7, 45741, "F"]]
    with office.new() as book:
        book.set("Sheet1!B3", rows)
        book.format("Sheet1!C4:C5", "DD/MM/YYYY")
        book.save(saved)
        assert read(saved.read_bytes()) == {"7": ([78], [])}
        book.enter("Sheet1!B5", "=NA()")
        book.save(saved)
    with pytest.raises(InputError, match="row 5, part: the cell holds an error"):
        read(saved.read_bytes())
