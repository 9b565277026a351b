"""Each check has a synthetic log that trips it, and a like one that must not."""

import datetime
import random

import pytest

from pmxl.records.codes import Codes
from pmxl.records.detect.checks import CHECKS
from pmxl.records.detect.checks.periods import LONG_GAPS
from pmxl.records.entries import QUESTIONS
from pmxl.records.log import read_log
from pmxl.records.options import parse_options
from pmxl.records.questions import Question
from pmxl.tables.table import Source
from tests.support.logs import table

_r = random.Random(7)
LIVES = [round(_r.weibullvariate(900, 2.5)) + 30 for _ in range(60)]
NOISE = [_r.randint(2, 19) for _ in range(60)]
ENDS = ["F" if _r.random() < 0.7 else "PM" for _ in range(60)]


def day(number):
    return str(datetime.date(2020, 1, 1) + datetime.timedelta(int(number)))


def fleet(header, cells, machines=3, rows=12):
    """`cells` takes a machine, a row's number, its life, and the machine's total after it."""
    log = [header.split("|")]
    for machine in range(machines):
        total = 0
        for at in range(machine * rows, (machine + 1) * rows):
            total += LIVES[at]
            log.append(list(cells(f"P-{machine}", at, LIVES[at], total)))
    return log


def dated(heading, value):
    return fleet(
        f"asset|date|status|{heading}",
        lambda m, at, life, total: (m, day(total / 10), ENDS[at], value(m, at, life, total)),
    )


def by_meter(heading, value):
    return fleet(
        f"asset|meter|status|{heading}",
        lambda m, at, life, total: (m, total, ENDS[at], value(m, at, life, total)),
    )


def two_parts(heading, label):
    rows = [
        ["A", step * n + NOISE[n], "F", label(n, name)]
        for name, step in (("Seal", 700), ("Bush", 1130))
        for n in range(1, 25)
    ]
    return [["asset", "meter", "status", heading], *rows]


def flagged(step):
    rows = [["A", day(sum(map(step, range(n + 1)))), int(n % 13 == 12)] for n in range(40)]
    return [["asset", "date", "failure"], *rows]


def sensors(one, other):
    rows = [[LIVES[n], int(n % 15 == 0), 300 + n / 7, 40 + LIVES[-n] / 100] for n in range(60)]
    return [["hours", "failure", one, other], *rows]


def spans(start, end):
    return fleet(
        "asset|start|end|status",
        lambda m, at, life, total: (m, start(life, total), end(life, total), ENDS[at]),
    )


def with_ages(heading, value):
    return [["hours", "status", heading], *([a, ENDS[n], value(n, a)] for n, a in enumerate(LIVES))]


AGES = dated("hours", lambda m, at, life, total: life)
BY_DATE = dated("crew", lambda m, at, life, total: "B")
CASES = {
    "a sheet for each": (
        "Sheet name|meter|type; Van|10|F; Van|90|F; Bus|20|F; Bus|70|F",
        "Sheet name|meter|type; 2024|10|F; 2024|90|F; 2025|120|F; 2025|170|F",
    ),
    "the part in the costs": (
        "hours|status|Xyz; 100|F|Seal; 200|F|Bush",
        "hours|status|Xyz; 100|F|Seal; 200|F|Seal",
    ),
    "unread states": (
        "meter|type|Stage; 0|PM|Finished; 900|CM|Finished; 1400|CM|Rejected; 1900|CM|Finished",
        "meter|type|Stage; 0|PM|Finished; 900|CM|Finished; 1400|CM|Done; 1900|CM|Finished",
    ),
    "several units": (
        "age|status|Xyz; 100|F|h; 200|F|h; 9000|F|km; 8000|F|km",
        "age|status|Xyz; 100|F|h; 200|F|h; 9000|F|hours; 8000|F|h",
    ),
    "unread counts": (
        "hours|status|Xyz; 100|F|1; 200|F|2; 300|S|40; 400|S|25",
        "hours|status|Xyz; 100|F|1; 200|F|2; 300|S|2; 400|S|1",
    ),
    "starts and ends": (
        "time0|time|status; 0|210|1; 0|530|1; 0|650|0; 0|340|1; 340|650|0; 0|120|1",
        "time0|time|status; 300|210|1; 0|530|1; 700|650|0; 5|340|1; 34|650|0; 0|120|1",
    ),
    "unread entry ages": (
        with_ages("T", lambda n, age: age * NOISE[n] // 20),
        with_ages("T", lambda n, age: age / 1.5),
    ),
    "ages that rise with the date": (
        dated("hours", lambda m, at, life, total: total - 1500 * (at % 12 == 6)),
        AGES,
    ),
    "meters of unnamed machines": (
        [
            ["Xyz", *AGES[0][1:]],
            *dated("hours", lambda m, at, life, total: total + 9000 * int(m[-1]))[1:],
        ],
        [["Xyz", *AGES[0][1:]], *AGES[1:]],
    ),
    "a distance on work orders": (
        "WO No|date|mileage|type; 1|2024-01-05|9000|F; 2|2024-03-15|4000|F",
        "WO No|date|life (km)|type; 1|2024-01-05|9000|F; 2|2024-03-15|4000|F",
    ),
    "ages that never change": (dated("hours", lambda m, at, life, total: 8000), AGES),
    "lengths of jobs": (dated("hours", lambda m, at, life, total: 25 + NOISE[at]), AGES),
    "lengths of undated jobs": (
        [["hours", "type"], *([hours, "Corrective"] for hours in NOISE)],
        [["hours", "type"], *([hours, "Corrective"] for hours in LIVES)],
    ),
    "ages that step up": (
        fleet("asset|hours|status", lambda m, at, life, total: (m, total, "F")),
        fleet("asset|hours|status", lambda m, at, life, total: (m, life, "F")),
    ),
    "totals of unnamed machines": (
        fleet("Xyz|hours|status", lambda m, at, life, total: (m, total, "F")),
        fleet("Xyz|hours|status", lambda m, at, life, total: (m, life, "F")),
    ),
    "measurements with a flag": (sensors("Air temperature", "Torque"), sensors("Lot", "Price")),
    "ages that may be a meter": (AGES, with_ages("crew", lambda n, age: "B")),
    "readings like dates": (
        "start|end|status; 45663|45741|F; 45741|45840|R",
        "start|end|status; 5663|5741|F; 5741|5840|R",
    ),
    "a start that never changes": (
        spans(lambda life, total: day(0), lambda life, total: day(total / 10)),
        spans(lambda life, total: day(total - life), lambda life, total: day(total)),
    ),
    "start and end of the repair": (
        spans(lambda life, total: day(total), lambda life, total: day(total + 1)),
        spans(lambda life, total: day(total - life), lambda life, total: day(total)),
    ),
    "no machine": (
        fleet("Rig|meter|status", lambda m, at, life, total: (m, total, "F")),
        fleet("site|meter|status", lambda m, at, life, total: (m, total, "F")),
    ),
    "finer machines": (
        fleet("engine|Rig|meter|status", lambda m, at, life, total: ("V8", m, total, "F")),
        by_meter("Crew chief", lambda m, at, life, total: "XYZ"[at % 3]),
    ),
    "no component": (
        two_parts("Material", lambda n, name: name),
        two_parts("Material", lambda n, name: ENDS[n + len(name) * (name == "Seal")] + "x"),
    ),
    "a date that never changes": (
        fleet("asset|date|status", lambda m, at, life, total: (m, day(int(m[-1])), "F")),
        BY_DATE,
    ),
    "an unread meter": (
        dated("Clock", lambda m, at, life, total: total + 9000 * int(m[-1])),
        dated("Clock", lambda m, at, life, total: total // 10),
    ),
    "a meter that does not rise": (
        dated("meter", lambda m, at, life, total: life),
        dated("meter", lambda m, at, life, total: total),
    ),
    "ages beside a meter": (
        by_meter("age", lambda m, at, life, total: 3 * life),
        by_meter("age", lambda m, at, life, total: life),
    ),
    "a row for each day": (
        [row[:2] for row in flagged(lambda n: 1)],
        [row[:2] for row in flagged(lambda n: NOISE[n])],
    ),
    "samples with a flag": (flagged(lambda n: 1), flagged(lambda n: 9 * NOISE[n])),
}


def fired(monkeypatch, name, log):
    """Whether the check finds anything, while the log is read with every guess taken."""
    found = []
    [check] = [check for check in CHECKS if check.name == name]

    def watched(trial):
        found.append(check.test(trial))
        return found[-1]

    checks = [check._replace(test=watched) if each is check else each for each in CHECKS]
    monkeypatch.setattr("pmxl.records.detect.checks.CHECKS", checks)
    try:
        outcome(log, only_component="Seal" if "costs" in name else "")
    except Question:
        assert any(found)
    assert found, "the log never reached the check"
    return any(found)


def outcome(log, only_component="", **options):
    source = Source("log", table(log) if isinstance(log, str) else log)
    return read_log(source, Codes(), parse_options(guess=True, **options), None, only_component)


def test_every_check_has_its_logs():
    assert [check.name for check in CHECKS] == list(CASES)


@pytest.mark.parametrize("name", CASES)
def test_a_check_fires_on_its_log_and_not_on_a_sound_one(monkeypatch, name):
    trips, sound = CASES[name]
    assert fired(monkeypatch, name, trips)
    assert not fired(monkeypatch, name, sound)


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("starts and ends", {"start": "time0", "end": "time"}),
        ("ages that rise with the date", {"meter": "hours"}),
        ("ages that never change", {"date": "date", "ignore": "hours"}),
        ("totals of unnamed machines", {"meter": "hours", "equipment": "Xyz"}),
        ("start and end of the repair", {"date": "start", "finish": "end"}),
        ("finer machines", {"equipment": "Rig"}),
        ("no component", {"component": "Material"}),
        ("an unread meter", {"meter": "Clock"}),
    ],
)
def test_the_guess_is_the_true_reading(name, columns):
    log = outcome(CASES[name][0])
    assert columns.items() <= log.setup.columns.items()
    assert name in [guess.subject for guess in log.guesses if guess.section == QUESTIONS]


@pytest.mark.parametrize(
    "name",
    [
        "lengths of undated jobs",
        "measurements with a flag",
        "a date that never changes",
        "a row for each day",
    ],
)
def test_where_no_reading_can_be_right_nothing_is_guessed(name):
    with pytest.raises(Question, match="Lives need"):
        outcome(CASES[name][0])


def test_samples_renew_nothing():
    [history] = outcome(flagged(lambda n: 1)).histories
    assert list(history.spans.hours[history.spans.failed]) == [13, 13]


def test_gaps_far_longer_than_the_spans_are_noted():
    log = outcome(spans(lambda life, total: total - life // 6, lambda life, total: total))
    assert LONG_GAPS in [note.kind for note in log.notes]
