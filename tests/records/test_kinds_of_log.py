"""Small invented logs, one for each way in which real ones are awkward."""

import random
import shlex

import pytest

from pmxl.records.questions import Question
from tests.support.logs import Run, read, table

TWO_AND_ONE = ([410, 730], [900])
ORDERS = "A|2024-01-13|{0}; A|2024-02-22|{1}; A|2024-05-02|{1}; A|2024-07-31|{0}"
BY_DATE = ([40, 70], [90])


def spans(log, **options):
    [history] = read(log, **options).histories
    hours = history.spans.hours.repeat(history.spans.count.astype(int))
    failed = history.spans.failed.repeat(history.spans.count.astype(int))
    return sorted(hours[failed]), sorted(hours[~failed])


@pytest.mark.parametrize(
    "log",
    [
        "TimeToFailure|IsCensored; 410|0; 730|0; 900|1",
        "run_hours|preventive; 410|no; 730|no; 900|yes",
        "kilocycles|xyz; 410|F; 730|F; 900|S",
        "time|censor; 410|F; 730|F; 900|C",
        "time|event; 410|1.0; 730|1.0; 900|0.0",
        "Betriebsstunden|Ausfall; 410|ja; 730|ja; 900|nein",
        "State F or S|State End Time|Number in State; F|410|1; F|730|1; S|900|1",
        "Failures|Suspensions; 410|900; 730|",
    ],
)
def test_ages_under_many_headings(log):
    assert spans(log) == TWO_AND_ONE


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("ASSETNUM|ACTFINISH|WORKTYPE", ("PM", "CM")),
        ("Equipamento|Data|Tipo de manutenção", ("Preventiva", "Corretiva")),
        ("EQUNR|AUSVN|MSAUS", ("0", "1")),
    ],
)
def test_the_exports_of_other_programs(header, words):
    assert spans(f"{header}; {ORDERS.format(*words)}") == BY_DATE


@pytest.mark.parametrize(
    ("log", "right"),
    [
        ("time|censor; 410|0; 730|0; 900|1", TWO_AND_ONE),
        ("asset|date; A|2024-01-13; A|2024-02-22; A|2024-05-02", ([40, 70], [])),
        (
            "asset|hours|status; A|400|F; A|900|F; A|1000|S; B|300|F; B|700|F; B|950|S",
            ([300, 400, 400, 500], [100, 250]),
        ),
    ],
)
def test_a_question_holds_an_answer_that_can_be_pasted(capsys, tmp_path, log, right):
    path, costs = tmp_path / "log.csv", tmp_path / "costs.csv"
    path.write_text("\n".join(map(",".join, table(log))), encoding="utf-8")
    costs.write_text("failure cost,preventive cost,hours per day\n5,1,1", encoding="utf-8")
    asked = Run(capsys, path, "--costs", costs)
    assert asked.status == 2
    offers = [text.split(" .")[0] for text in asked.err.split(", add ")[1:] if "FILE" not in text]
    plans = [Run(capsys, path, "--costs", costs, "--json", *shlex.split(o)).plan for o in offers]
    counts = [(plan["all"]["failures"], plan["all"]["suspensions"]) for plan in plans]
    assert tuple(map(len, right)) in counts


def test_a_second_log_names_the_failures():
    replacements = "asset|date; A|2024-01-13; A|2024-02-22; A|2024-05-02; A|2024-07-31"
    failures = "asset|date; A|2024-02-22; A|2024-05-02"
    assert spans(replacements, failures=failures) == BY_DATE


def test_new_at_and_until_add_the_first_span_and_the_last():
    log = "asset|meter|type; A|410|F; A|1140|F"
    assert spans(log, new_at=0, until=2040) == TWO_AND_ONE


def test_every_bad_row_and_unknown_code_is_listed_at_once():
    rows = [[100 + 7 * n % 90, "F"] for n in range(60)]
    rows[3][0], rows[40][0] = "1OO", "-5"
    with pytest.raises(Question, match=r"row 5.*Row 42"):
        read([["hours", "status"], *rows])
    rows[9][1], rows[50][1] = "ZM3", "ZM4"
    with pytest.raises(Question, match='"ZM3" and "ZM4"'):
        read([["hours", "status"], *rows])


def test_an_unknown_column_that_never_passes_the_age_is_asked_about():
    r = random.Random(1)
    ages = [r.randint(100, 900) for _ in range(60)]
    log = [["hours", "status", "T"], *([age, "F", r.randrange(age)] for age in ages)]
    with pytest.raises(Question, match="entry=T"):
        read(log)
    in_days = [["hours", "status", "T"], *([age, "F", age / 1.5] for age in ages)]
    assert spans(in_days) == (sorted(ages), [])


def test_a_stray_column_of_flags_is_not_taken_for_the_status():
    rows = [[100 + n, "PM01", flag] for n, flag in enumerate(["TRUE", "void", *["FALSE"] * 9])]
    with pytest.raises(Question, match='WO_Type: unknown code "PM01"'):
        read([["hours", "WO_Type", "Exclusion"], *rows])


def test_pmxl_read_accounts_for_every_row(capsys, tmp_path):
    path = tmp_path / "log.csv"
    rows = "asset,meter,type,cost\nA,0,installed,1\nA,410,CM,2\nA,500,cancelled,0\nA,1140,PM,3\n"
    path.write_text(rows, encoding="utf-8")
    shown = Run(capsys, path, command="read")
    assert shown.status == 0
    text = " ".join(shown.out.split())
    assert "5 rows: 1 header, 3 used, 1 left out" in text
    for line in (
        "cost cost",
        "A 410 failure 2 3",
        "A 730 preventive 3 5",
        "4 a row with a code",
    ):
        assert line in text


def test_columns_that_join_up_are_offered_as_starts_and_ends():
    joined = "day1|day2|status; 0|210|1; 210|530|1; 530|650|0; 0|340|1; 340|650|0"
    with pytest.raises(Question, match="readings, add --column start=day1 --column end=day2"):
        read(joined)
    assert spans(joined, columns={"start": "day1", "end": "day2"}) == ([210, 320, 340], [120, 310])
    with pytest.raises(Question) as apart:
        read("day1|day2|status; 15|210|1; 200|530|1; 310|650|0; 40|340|1; 90|650|0")
    assert "start=" not in str(apart.value)
