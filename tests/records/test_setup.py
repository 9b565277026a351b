"""The setup: saved, edited, outranked, and brought to the next export."""

import ast
import io
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from pmxl.commands import asking
from pmxl.errors import InputError
from pmxl.records import layouts
from pmxl.records.entries import OpenQuestions, Origin
from pmxl.records.headings import LOG
from pmxl.records.layouts.rows import read_records
from pmxl.records.options import Options
from pmxl.records.setup import Setup
from pmxl.records.setup_files import read_setup, setup_text
from pmxl.tables.table import Source, Table
from tests.records.test_checks import CASES, ENDS, day, fleet
from tests.support.logs import Run, read

CODES = {"F": "ZM01", "PM": "ZM02"}
LOG_OF_ORDERS = fleet(
    "asset|part|date|hours|Order type",
    lambda m, at, life, total: (
        "P0" if at == 3 else m,
        "Gearbx" if at == 5 else "Gearbox",
        day(total / 10),
        total,
        CODES[ENDS[at]],
    ),
)


def spans_of(log):
    return [(h.name, h.spans and (*h.spans.hours, *h.spans.failed)) for h in log.histories]


def open_keys(log, **options):
    return [entry.key for entry in read(log, guess=True, **options).guesses]


@pytest.fixture(scope="module")
def first():
    return read(LOG_OF_ORDERS, guess=True)


def test_columns_codes_and_names_are_asked_about_together(first):
    assert {entry.section for entry in first.guesses} == {"questions", "codes", "corrections"}
    assert first.setup.corrections == {"Gearbx": "Gearbox", "P0": "P-0"}


def test_it_goes_to_toml_and_to_cells_and_back(first):
    assert read_setup(setup_text(first.detection).encode()) == first.setup
    assert Setup.from_cells(first.setup.cells()) == first.setup


@pytest.mark.parametrize(
    "name",
    [
        name
        for name in CASES
        if not name.startswith(("lengths of und", "meas", "a date", "a row", "readi"))
    ],
)
def test_a_saved_setup_asks_nothing_and_reads_the_same(name):
    guessed = read(CASES[name][0], guess=True)
    again = read(CASES[name][0], setup=read_setup(setup_text(guessed.detection)))
    assert spans_of(again) == spans_of(guessed)


def test_the_layouts_need_no_detection(first):
    records = read_records(Table(Source("log", LOG_OF_ORDERS), LOG), first.setup, Options())
    assert (set(records.components), len(set(records.places))) == ({"Gearbox"}, 3)
    for path in Path(layouts.__file__).parent.glob("*.py"):
        nodes = ast.walk(ast.parse(path.read_bytes()))
        modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
        assert not [
            name for name in modules if "detect" in name or name.endswith("records.headings")
        ]


def test_only_what_is_new_is_asked_about(first):
    more = [*LOG_OF_ORDERS, ["P1", "Gearbox", day(2000), 20_000, "ZM07"]]
    assert open_keys(more, setup=first.setup) == ["codes: ZM07", "corrections: P1"]


def test_a_column_that_has_gone_is_asked_about(first):
    renamed = [["machine", *LOG_OF_ORDERS[0][1:]], *LOG_OF_ORDERS[1:]]
    [entry] = read(renamed, setup=first.setup, guess=True).guesses
    assert (entry.key, entry.value) == ("columns: equipment", "machine")


def test_an_answer_that_names_no_column_is_asked_again(first):
    log = read(LOG_OF_ORDERS, setup=first.setup, answers={"columns: equipment": "aset"}, guess=True)
    [entry] = log.guesses
    assert (entry.key, entry.value) == ("columns: equipment", "asset")
    assert '"aset"' in entry.evidence


def test_a_column_of_parts_that_a_short_log_left_unread_is_judged_again():
    short = [["component", "hours", "status"], *([f"Part {n}", 100 + n, "F"] for n in range(8))]
    assert len(read([*short, *short[1:]], setup=read(short).setup).histories) == 8


def test_the_setup_of_another_log_is_put_aside(first):
    [history] = read("age|status; 100|F; 200|S", setup=first.setup).histories
    assert history.spans.failures == 1


def test_what_is_typed_outranks_what_is_saved(first):
    log = read(LOG_OF_ORDERS, "code|meaning; ZM02|failure", setup=first.setup)
    assert log.histories[0].spans.failures == 33
    origins = {entry.key: entry.origin for entry in log.detection.entries}
    assert (origins["codes: ZM01"], origins["codes: ZM02"]) == (Origin.SAVED, Origin.TYPED)
    as_ages = read(LOG_OF_ORDERS, setup=first.setup, columns={"hours": "hours"})
    assert as_ages.layout == "hours and status"


@pytest.mark.parametrize("is_saved", [False, True])
def test_every_choice_of_every_entry_can_be_given_back(first, is_saved):
    for entry in first.guesses:
        for choice in entry.choices[:3]:
            setup = first.setup if is_saved else None
            log = read(LOG_OF_ORDERS, guess=True, setup=setup, answers={entry.key: choice})
            [again] = [each for each in log.detection.entries if each.key == entry.key]
            assert (again.value, again.origin, again.is_open) == (choice, Origin.TYPED, False)
            assert (spans_of(log) == spans_of(first)) == (choice == entry.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[codes]\nX = 'failure'", "no version"),
        ("version = 2", "Upgrade pmxl"),
        ("version = 1\n[codes\n", "cannot be read"),
        ("version = 1\n[cods]\nX = 'failure'", "not a section"),
        ("version = 1\n[columns]\nmetre = 'x'", '"metre" is not known'),
        ("version = 1\n[codes]\nZM01 = 'maybe'", "not a meaning"),
        ("version = 1\n[states]\nOpen = 'maybe'", "done or not done"),
        ("version = 1\n[options]\nlayout = 'round'", "not known"),
        ("version = 1\n[codes]\nA.B = 'failure'", "quotation marks"),
    ],
)
def test_a_bad_setup_says_what_to_mend(text, words):
    with pytest.raises(InputError, match=words):
        read(LOG_OF_ORDERS, guess=True, setup=read_setup(text))


class TestTheCommand:
    @pytest.fixture
    def path(self, tmp_path):
        path = tmp_path / "log.csv"
        path.write_text("\n".join(",".join(map(str, row)) for row in LOG_OF_ORDERS), "utf-8")
        return path

    def test_with_nobody_to_ask_all_are_printed(self, capsys, path):
        run = Run(capsys, path, command="read")
        assert (run.status, run.out) == (2, "")
        assert all(
            w in run.err for w in ("--column meter=hours", "ZM01", "Gearbx", "P0", "--guess")
        )

    def typed(self, monkeypatch, text):
        monkeypatch.setattr(asking, "is_interactive", lambda: True)
        monkeypatch.setattr(sys, "stdin", io.StringIO(text))

    def test_in_a_terminal_enter_takes_the_guess(self, capsys, monkeypatch, path, first):
        self.typed(monkeypatch, "\n" * 5)
        run = Run(capsys, path, "-o", path.with_suffix(".toml"), command="read")
        assert "Question 5 of 5" in run.err
        assert read_setup(path.with_suffix(".toml").read_bytes()) == first.setup

    def test_a_number_or_a_word_gives_another_answer(self, capsys, monkeypatch, path, first):
        self.typed(monkeypatch, "\n99\n2\nfailure\n\n\n")
        run = Run(capsys, path, "-o", path.with_suffix(".toml"), command="read")
        assert "Type a number from 1 to" in run.err
        swapped = replace(first.setup, codes={"ZM01": "preventive", "ZM02": "failure"})
        assert read_setup(path.with_suffix(".toml").read_bytes()) == swapped

    def test_the_end_of_input_is_no_answer(self, capsys, monkeypatch, path):
        self.typed(monkeypatch, "\n")
        assert Run(capsys, path, command="read").status == 2

    @pytest.mark.parametrize("command", ["plan", "read", "review"])
    def test_the_help_shows_no_python(self, capsys, command):
        shown = Run(capsys, "--help", command=command).out
        assert "--guess" in shown
        assert not [mark for mark in ("{", "<bool>", "<list", "<path>", "<str>") if mark in shown]


def test_a_formula_is_told_of_the_first_question_and_the_count():
    with pytest.raises(OpenQuestions, match="1 more question") as asked:
        read("hours|type; 100|ZM01; 200|ZM02; 300|x1; x|ZM01; 400|ZM01", voice="cells")
    assert len(str(asked.value)) < 250
