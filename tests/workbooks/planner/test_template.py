"""The planner as `pmxl new planner` writes it."""

import io
import re
import warnings
import zipfile
from pathlib import Path

import pytest
from pytest import approx

from pmxl.functions import PM_QUANTILE
from pmxl.planning.costs_columns import COSTS_TABLE
from pmxl.planning.settings import SETTINGS
from pmxl.policy.economics import OPTIONAL_NAMES, PLAIN_NAMES
from pmxl.records.headings import LOG
from pmxl.records.options import FORMAT_VERSION, read_options
from pmxl.workbooks.planner import example, names
from pmxl.workbooks.planner.names import option_name
from pmxl.workbooks.planner.workings import DRAWN
from pmxl.workbooks.templates import build_template
from tests.support.logs import planned, table
from tests.support.planner import by_component, named, stored
from tests.support.planner_host import assert_the_button_would_change_nothing
from tests.support.templates import built, loaded

MANUAL = Path(__file__).parents[3] / "docs" / "planner.md"


@pytest.fixture(scope="module")
def book():
    with warnings.catch_warnings():
        # XlsxWriter only warns when it leaves out a hint or a list that is too long for Excel.
        warnings.simplefilter("error", UserWarning)
        return stored(build_template("planner"))


def rule_at(sheet, cell):
    [rule] = [rule for rule in sheet.data_validations.dataValidation if cell in rule.sqref]
    return rule


def test_it_opens_on_the_summary_and_carries_its_format_version(book):
    assert book.active.title == book.sheetnames[0] == "Summary"
    assert dict(named(book, "planner_options"))["format version"] == FORMAT_VERSION
    assert "synthetic" in named(book, "planner_status")[0][0]


def test_its_tables_are_what_the_button_would_write(book):
    assert len(named(book, "planner_plan")) == len(example.PARTS) + 1
    assert all(row[7] for row in named(book, "planner_due")[1:10])
    assert_the_button_would_change_nothing(built("planner"))


def test_only_the_sheets_that_are_needed_are_in_view_and_none_remembers_the_example(book):
    shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert shown == [
        "Summary",
        "Work list",
        "What if",
        "Review",
        "Component",
        "Setup",
        "Costs",
        "Log",
    ]
    assert len(named(book, "planner_history")) == len(named(book, "planner_saved_setup")) == 1


def test_no_formula_needs_pmxl_or_has_a_text_that_is_too_long_for_excel():
    cells = (cell for sheet in loaded("planner") for row in sheet.rows for cell in row)
    formulas = {c: getattr(c.value, "text", c.value) for c in cells if c.data_type == "f"}
    assert not [text for text in formulas.values() if "PM_" in text]
    texts = (
        text for formula in formulas.values() for text in re.findall(r'"(?:[^"]|"")*"', formula)
    )
    assert max(map(len, texts)) <= 255


@pytest.mark.parametrize(
    ("amount", "shown"), [(0.00192, "0.00000"), (0.085, "0.0000"), (9.997, "0.0"), (250, "#,##0")]
)
def test_an_amount_of_any_size_shows_three_digits(book, amount, shown):
    rules = sorted(book["Plan"].conditional_formatting["E4:E1048576"], key=lambda r: r.priority)
    tiers = ((re.search(r">=([^)]+)", rule.formula[0]), rule.dxf) for rule in rules)
    first = next(look for least, look in tiers if least and amount >= float(least[1]))
    assert first.numFmt.formatCode == shown


def test_nothing_that_would_outlast_the_example_depends_on_it(book):
    """Calc keeps a chart's stored titles, and clearing a sheet leaves its date formats."""
    assert not any(cell.is_date for row in book["Log"].rows for cell in row)
    with zipfile.ZipFile(io.BytesIO(built("planner"))) as package:
        charts = [package.read(f"xl/charts/chart{n}.xml") for n in (1, 2)]
    assert not any(b"<c:title><c:tx><c:strRef>" in chart for chart in charts)


def test_the_component_sheet_is_stored_with_the_first_component(book):
    name, row = next(iter(by_component(named(book, "planner_plan")).items()))
    assert named(book, "chosen") == [[name]]
    assert named(book, "verdict") == [[DRAWN]]
    assert named(book, "tau_opt") == [[approx(row["paper's interval"])]]
    assert [label for label, _ in named(book, "economics") if label] == list(PLAIN_NAMES.values())


def test_the_plan_finds_the_lives_that_the_fleet_was_drawn_from(book):
    plan = by_component(named(book, "planner_plan"))
    for part in example.PARTS[:-1]:
        row = plan[part.name]
        life = [row[key] for key in ("distribution", "shape or mu", "scale or sigma", "location")]
        assert PM_QUANTILE(life, 0.5) == approx(part.life.quantile(0.5), rel=0.15)
        assert row["recommended interval"] < part.interval
    assert plan["Example speed sensor"]["recommended interval"] == "run to failure"


def test_examples_that_are_left_behind_give_no_meaning_to_a_users_data():
    log = table("component|hours|status; Injector|100|PM01; Injector|200|F; Injector|300|F")
    assert '"PM01"' in planned(log, example.COSTS, example.CODES)
    log[1][2] = "F"
    assert 'no row is for "Injector"' in str(planned(log, example.COSTS, example.CODES))


@pytest.mark.parametrize("name", ["Log", "Codes", "Failures", "Stops"])
def test_a_table_has_hints_and_refuses_nothing(book, name):
    sheet = book[name]
    assert all(rule_at(sheet, heading.coordinate).prompt for heading in sheet[1])
    assert not any(rule.showErrorMessage for rule in sheet.data_validations.dataValidation)
    assert not sheet.protection.sheet
    assert not sheet.merged_cells.ranges


def test_every_offered_word_is_one_that_the_plan_reads(book):
    def offered(sheet, cell):
        return rule_at(book[sheet], cell).formula1.strip('"').split(",")

    assert all(LOG.role(heading) == heading for heading in offered("Log", "A1"))
    headings = {heading for [heading] in named(book, "costs_headings")}
    assert all(COSTS_TABLE.role(heading) == heading for heading in headings)
    assert headings >= {*SETTINGS, *PLAIN_NAMES.values(), *OPTIONAL_NAMES.values()}

    log = [["hours", "status"], *([hours, "F"] for hours in (610, 820, 930, 1090, 1250, 1500))]
    for setting in ("criterion", "fit", "repair"):
        for [word] in named(book, f"{setting}_words"):
            assert SETTINGS[setting].read_word(word, "costs") or word == "renews"
    for label in ("decimal", "date order", "all failures", "skip unreadable", "guess"):
        [(sheet, cell)] = book.defined_names[option_name(label)].destinations
        words = offered(sheet, cell.replace("$", ""))
        assert len({repr(read_options([[label, word]])) for word in words}) == len(words) > 1
    codes = [[f"X{n}", word] for n, [word] in enumerate(named(book, "status_words"))]
    assert planned(log, codes=[["code", "meaning"], *codes])["all"]["failures"] == 6


def test_the_manual_names_every_sheet_and_the_names_for_formulas(book):
    manual = MANUAL.read_text(encoding="utf-8")
    documented = set(re.findall(r"`([^`]+)`", manual))
    assert documented >= {*names.PASTED, names.SUMMARY.name, names.WORK_LIST.name, names.PLAN.name}
    listed = " ".join(re.findall(r"(?m)^\| ([^|]+)", manual))
    assert [sheet for sheet in book.sheetnames if sheet not in listed] == []
