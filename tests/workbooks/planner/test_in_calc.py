"""The planner's formulas, lists and formats at work in LibreOffice.

No test recalculates before it edits: a user does not, and Calc then behaves differently.
"""

import numpy as np
import pytest
from pytest import approx

from pmxl.reports.columns import HEADINGS
from pmxl.workbooks.planner.workings import DRAWN, FIRST, LAST
from tests.support.office import Office
from tests.support.planner import EVERY_LIFE, FORMATS, REPAIRED, by_component, filled, lives

LOOKALIKES = ["Seal", "Sea*", "S?*", "~Belt", "7", "007", "=SUM(A1)", 'a "b" <c>']
BY_CRITERION = ["steps", "availability", "horizon"]
LOG = [
    ["component", "hours", "status"],
    *(row for n, name in enumerate([*LOOKALIKES, *BY_CRITERION]) for row in lives(name, 12 + n)),
    *lives("no costs", 6),
    *(
        ["ranked", hours, status]
        for hours, status in zip((400, 100, 200, 300), "FFSF", strict=True)
    ),
]
# fmt: off
COSTS = [
    ["component", "failure cost", "preventive cost", "income per hour", "corrective hours",
     "preventive hours", "criterion", "horizon", "fit", "current interval"],
    *([name, 5000, 800, 6, 48, 7, name, 4560, "weibull3 RRY", 900] for name in BY_CRITERION),
    *([name, 5000, 800 + n, *[None] * 5, "weibull2 MLE", None] for n, name
      in enumerate(LOOKALIKES)),
    ["ranked", 5000, 800, *[None] * 5, "weibull2 RRY", None],
]
# fmt: on


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("planner") / "planner.xlsx"
    path.write_bytes(filled(LOG, COSTS))
    return path


@pytest.fixture(scope="module")
def book(office, path):
    """Shared by the tests that only pick a component."""
    with office.open(path) as book:
        yield book


@pytest.fixture
def fresh(office, path):
    with office.open(path) as book:
        yield book


def pick(book, component):
    """Choose a component, and give its row of the plan."""
    book.set("chosen", component)
    return by_component(book.rows("planner_plan"))[component]


def paste_and_press(book, log, costs):
    for name, rows in (("planner_log", log), ("planner_costs", costs)):
        book.clear(name)
        book.set(name, rows)
    book.press_button()


def column(book, name):
    return [cell for [cell] in book.rows(name) if cell != ""]


def on_paper(book, columns):
    """The ages and shares that two columns of places stand for, where they are in sight."""
    first, last = columns
    places = np.unique(book.rows(f"Workings!{first}{FIRST}:{last}{LAST}"), axis=0)
    across, up = places[(places >= 0).all(axis=1)].T
    left, right, bottom, top = (
        book.value(f"paper_{e}") for e in ("left", "right", "bottom", "top")
    )
    return np.exp(left + across * (right - left)), -np.expm1(-np.exp(bottom + up * (top - bottom)))


def test_a_name_finds_its_own_rows_whatever_it_looks_like(book):
    for n, name in enumerate(LOOKALIKES):
        pick(book, name)
        assert book.value("verdict") == DRAWN
        failures = {hours for own, hours, status in LOG if own == name and status == "F"}
        assert column(book, "part_failure_age") == sorted(failures)
        assert dict(book.rows("economics"))["preventive penalty"] == 800 + n


@pytest.mark.parametrize("criterion", BY_CRITERION)
def test_the_advised_mark_tops_the_curve(book, criterion):
    row = pick(book, criterion)
    assert book.value("verdict") == DRAWN
    assert book.value("tau_opt") == approx(row["paper's interval"])
    (advised, top), (now, _) = book.rows("Workings!K5:L6")
    assert (advised, now) == (approx(row["recommended interval"], rel=0.01), 900)
    assert max(column(book, f"Workings!AF{FIRST}:AF{LAST}")) == approx(top, rel=1e-3)


def test_the_paper_shows_the_steps_of_kaplan_meier_and_the_fitted_line(book):
    pick(book, "ranked")
    ages, shares = on_paper(book, "VW")
    assert ages == approx([100, 300, 400])
    assert shares == approx([1 / 8, (1 / 4 + 5 / 8) / 2, (5 / 8 + 1) / 2])
    ages, shares = on_paper(book, "XY")
    assert shares == approx(-np.expm1(-((ages / 353.3197) ** 1.428888)), rel=1e-5)


@pytest.mark.parametrize(
    ("name", "place", "words"),
    [
        ("no costs", "verdict", "has no advice"),
        ("no costs", "plan_notes", 'no row is for "no costs"'),
        ("unheard of", "verdict", "Pick a component"),
        (None, "verdict", "Pick a component"),
    ],
)
def test_what_cannot_be_drawn_is_said_in_words(book, name, place, words):
    book.set("chosen", name)
    assert words in book.value(place)
    assert not on_paper(book, "VW")[0].size
    assert not column(book, "part_worth")
    assert book.errors() == {}


def test_every_life_is_drawn_and_agrees_with_the_plan(fresh):
    for tables in (EVERY_LIFE, REPAIRED):
        paste_and_press(fresh, *tables)
        for name, row in by_component(fresh.rows("planner_plan")).items():
            if row["recommended interval"]:
                fresh.set("chosen", name)
                assert (fresh.value("verdict"), fresh.errors()) == (DRAWN, {}), name
                assert fresh.value("has_points") == (name != "bound")
                assert ("No part has failed" in fresh.value("plot_caption")) == (name == "bound")
            else:
                assert name == "unfailed"


@pytest.mark.parametrize(
    ("place", "values", "words"),
    [
        ("Costs!B2", 9000, "changed since the plan"),
        ("option_status_column", "Zustand", '"Zustand"'),
        ("Costs!B2", "dear", '"dear" is not a number'),
    ],
    ids=["cost", "option", "bad cost"],
)
def test_in_format_2_the_first_edit_after_opening_reaches_every_cell(office, place, values, words):
    with office.open(FORMATS / "format_2.xlsx") as old:
        old.set(place, values)
        shown = old.used("Component"), old.used("Workings")
        assert words in old.value("verdict")
        assert old.errors() == {}
        assert not [cell for row in shown[0] for cell in row if str(cell).startswith("#")]
        old.recalculate()
        assert (old.used("Component"), old.used("Workings")) == shown


@pytest.mark.parametrize("stores_values", [True, False])
def test_every_component_is_drawn_without_pmxl(monkeypatch, tmp_path, stores_values):
    monkeypatch.setattr("pmxl.workbooks.book.is_available", lambda: stores_values)
    (tmp_path / "plan.xlsx").write_bytes(filled(LOG[:40], COSTS))
    with Office() as plain, plain.open(tmp_path / "plan.xlsx") as book:
        assert (book.value("verdict"), book.errors()) == (DRAWN, {})
        assert book.value("'Work list'!B1").startswith("Issue")
        for name in LOOKALIKES[:3]:
            pick(book, name)
            failures = {hours for own, hours, status in LOG[:40] if own == name and status == "F"}
            assert column(book, "part_failure_age") == sorted(failures)
        shown = book.used("Component"), book.used("Workings")
        book.recalculate()
        assert (book.used("Component"), book.used("Workings")) == shown


def test_the_lists_follow_the_headings_of_any_layout(fresh):
    def offered(place, nth=1):
        """No API lists a drop-down, so its source is entered as a formula, moved to the column."""
        fresh.evaluate(
            "cell = remote.cells(remote.books.index(book), place)\n"
            "cell.NumberFormat = 0\n"
            "column = cell.Columns.ElementNames[0]\n"
            "source = cell.Validation.Formula1.replace('A$1', column + '$1')\n"
            "row = str(cell.CellAddress.Row + 1)\n"
            "source = source.replace('$A7', '$A' + row).replace('$B7', '$B' + row)\n"
            "cell.Formula = f'=INDEX({source};{nth})'",
            place=place,
            nth=nth,
        )
        value = fresh.value(place)
        fresh.clear(place)
        return value

    fresh.clear("planner_log")
    fresh.set("Log!A1", [["Motivo", "Inicio", "Fin", "PART"]])
    top = fresh.rows("planner_plan")[1][0]
    assert [offered(f"Log!{letter}20") for letter in "ABD"] == ["failure", 0, top]
    assert offered("chosen") == top
    assert offered("option_status_column", 4) == "PART"

    fresh.set("Log!A1", [["Title", None, None, None], [None] * 4, ["Tag", "Run", "Why", "Who"]])
    assert offered("option_hours_column", 2) == "Run"
    spare = chr(ord("A") + len(fresh.used("Costs")[2]))
    fresh.set(f"Costs!{spare}3", "repair")
    assert offered(f"Costs!{spare}4", 2) == "minimal"
    _, subject, answer, *_ = next(r for r in fresh.rows("planner_setup") if r[1] == "status")
    row = 6 + [each[1] for each in fresh.rows("planner_setup")].index(subject)
    choices = next(r[4:] for r in fresh.rows("planner_offered") if r[0] == "columns: status")
    assert offered(f"Setup!C{row}", choices.index(answer) + 1) == answer == "status"


def test_a_longer_plan_finds_its_formats_ready(fresh):
    log = [LOG[0], *(row for n in range(16) for row in lives(f"new {n}", 6, 5000))]
    costs = [["failure cost", "preventive cost", "fit"], [5, 1, "weibull2 MLE"]]
    paste_and_press(fresh, log, costs)
    *_, row = by_component(fresh.rows("planner_plan")).values()

    def shown(key):
        return fresh.text(f"Plan!{chr(ord('A') + list(HEADINGS).index(key))}19")

    assert shown("interval") == f"{row['recommended interval']:,.0f}"
    assert shown("availability") == f"{row['availability']:.2%}"
    assert fresh.value("verdict") == DRAWN


def test_long_notes_have_room_on_opening_and_their_rows_can_still_change(book):
    name = "planner_plan"
    lengths = [len(row["notes"]) for row in by_component(book.rows(name)).values()]
    assert max(lengths) > 100
    rows = book.evaluate(
        "rows = book.NamedRanges.getByName(name).ReferredCells.Rows\n"
        "result = [(row.Height, row.OptimalHeight) for row in list(rows)[1:]]",
        name=name,
    )
    for length, (height, free) in zip(lengths, rows, strict=False):
        # A line of notes holds about 90 letters and is 3.95 mm tall in Calc 26.8, and more in
        # 7.4. Calc counts in 0.01 mm.
        assert height >= 395 * np.ceil(length / 90)
        assert free
