"""The page's calls on native Python, with no browser."""

import base64
import json
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import pytest
from pytest import approx

from pmxl.hosts.page import workspace
from pmxl.hosts.page.calls import Page
from pmxl.hosts.page.outputs import OUTPUTS
from pmxl.hosts.page.typed import Costs
from pmxl.planning import components, fleet
from pmxl.planning.tasks import Replace
from pmxl.tables.table import Source
from tests.support.logs import ORING

EXAMPLES = files("pmxl") / "examples"
EXPORTS = Path(__file__).parents[2] / "exports"
SCREENS = ("setup", "review", "plan", "work", "save")


class User:
    """Holds the work, as the front end does, and sends it with every call."""

    def __init__(self, **paths):
        self.page, self.slots, self.typed = Page(lambda *progress: None), {}, {}
        self.date = "2026-12-10"
        for slot, path in paths.items():
            self.attach(slot, path.name, path.read_bytes())

    def call(self, name, *arguments):
        return json.loads(self.page.serve(json.dumps([name, arguments])))

    def attach(self, slot, name, data):
        self.slots[slot] = max(self.slots.values(), default=0) + 1
        self.call("keep", self.slots[slot], name, {"bytes": base64.b64encode(data).decode()})

    def ask(self, call, *rest):
        return self.call(call, [*self.slots.items()], [*self.typed.items()], self.date, *rest)

    def screen(self, name, component=""):
        answer = self.ask("screen", name, component)
        assert "result" in answer, answer
        return answer["result"]

    def saved(self, ending):
        answer = self.ask("output", ending)
        assert "result" in answer, answer
        return base64.b64decode(answer["result"]["bytes"])

    def plan(self):
        parts = json.loads(self.saved("plan.json"))
        return {part["component"]: part for part in parts}


def found(kind, tree):
    """Every block of this kind, however deep."""
    if isinstance(tree, dict):
        own = [tree] if tree.get("kind") == kind else []
        return own + found(kind, list(tree.values()))
    return [block for each in tree for block in found(kind, each)] if isinstance(tree, list) else []


def field(screen, label):
    return next(each for each in found("field", screen) if each["label"].startswith(label))


@pytest.fixture
def user():
    return User(log=EXAMPLES / "trucks.csv")


@pytest.mark.parametrize(
    "path",
    [
        *(
            path
            for path in sorted(EXPORTS.iterdir())
            if not path.stem.endswith(("costs", "expected"))
        ),
        EXAMPLES / "oring_log.csv",
        EXAMPLES / "fleet_orders.csv",
    ],
    ids=lambda path: path.name,
)
def test_every_screen_of_every_export_is_drawn_with_no_costs(path):
    user = User(log=path)
    screens = [user.screen(name) for name in SCREENS]
    screens += [user.screen("plan", link["text"]) for link in found("link", screens)]
    assert "cannot be read" not in screens[0]["subtitle"]
    for table in found("table", screens):
        assert {len(row) for row in table["rows"]} == {len(table["columns"])}
    for each in found("field", screens):
        assert not each["choices"] or each["value"] in [c["value"] for c in each["choices"]], each


def test_guesses_are_listed_with_the_results_until_they_are_confirmed(user):
    questions = found("question", user.screen("setup"))
    for name in SCREENS[1:]:
        assert f"rests on {len(questions)} guesses" in json.dumps(user.screen(name))
    guessed = user.plan()
    user.typed |= found("fill", user.screen("setup"))[0]["values"]
    assert [each["isOpen"] for each in found("question", user.screen("setup"))] == [False] * len(
        questions
    )
    assert "not confirmed" not in json.dumps(user.screen("plan"))
    assert [p["interval"] for p in user.plan().values()] == [
        p["interval"] for p in guessed.values()
    ]


def test_an_answer_changes_the_reading(user):
    before = user.plan()["Water pump"]["failures"]
    user.typed[field(user.screen("setup"), 'What does "EMG"')["key"]] = "ignore"
    assert 0 < user.plan()["Water pump"]["failures"] < before


def test_a_changed_cost_fits_nothing_and_decides_only_its_own_part(user, monkeypatch):
    key = field(user.screen("plan"), "Turbocharger, failure cost")["key"]
    decided, decide = [], components.decide
    monkeypatch.setattr(Replace, "estimate", lambda *_: pytest.fail("a part was fitted again"))
    monkeypatch.setattr(components, "decide", lambda p, e: decided.append(p.name) or decide(p, e))
    user.typed[key] = "60 000"
    changed = user.plan()
    assert (decided, changed["Turbocharger"]["failure_cost"]) == (["Turbocharger"], 60_000)

    monkeypatch.undo()
    fresh = User(log=EXAMPLES / "trucks.csv")
    fresh.typed = user.typed
    assert changed == fresh.plan()


def test_a_cost_for_one_group_leaves_the_reading_as_it_was(monkeypatch):
    user = User()
    rows = [f"Seal,{side},{hours},{status}" for side in "AB" for hours, status in ORING[1:40]]
    user.attach("log", "log.csv", "\n".join(["component,area,hours,status", *rows]).encode())
    user.typed["answer/columns: group"] = "area"
    screen = user.screen("plan")
    monkeypatch.setattr(fleet, "read_log", lambda *_: pytest.fail("the log was read again"))
    user.typed[field(screen, "Seal (A), failure cost")["key"]] = "900"
    user.typed[field(screen, "Seal (A), preventive cost")["key"]] = "100"
    assert [part["failure_cost"] for part in user.plan().values()] == [900, None]


def test_clearing_a_cost_goes_back_to_the_log_s(user):
    before, key = user.plan(), field(user.screen("plan"), "Alternator, preventive cost")["key"]
    user.typed[key] = "10"
    assert user.plan() != before
    user.typed[key] = ""
    assert user.plan() == before


def test_trying_the_advised_interval_gives_the_advised_figures(user):
    user.typed["option/downtime cost"] = "500"
    key = field(user.screen("plan", "Turbocharger"), "Interval to try")["key"]
    user.typed[key] = f"{user.plan()['Turbocharger']['interval']:.5f}"
    tables = found("table", user.screen("plan", "Turbocharger"))
    _, advised, tried = next(t["rows"] for t in tables if t["name"] == "Intervals compared")
    assert advised[3:] == tried[3:]


def test_a_log_of_one_part_takes_its_costs_from_the_page():
    user = User(log=EXAMPLES / "oring_log.csv")
    for label, text in (("Failure cost", "5700"), ("Preventive cost", "1195")):
        [name] = user.plan()
        user.typed[field(user.screen("plan", name), label)["key"]] = text
    from_file = User(log=EXAMPLES / "oring_log.csv")
    from_file.attach("costs", "costs.csv", b"failure cost,preventive cost\n5700,1195")
    assert user.plan()[name]["interval"] == approx(from_file.plan()[name]["interval"])


def test_a_wrong_cost_is_never_set_aside_for_the_log_s():
    user = User()
    lines = (EXAMPLES / "trucks.csv").read_bytes().splitlines()
    user.attach(
        "log", "log.csv", b"\n".join([lines[0], *(x for x in lines if b"Alternator," in x)])
    )
    user.typed[field(user.screen("plan"), "Alternator, failure cost")["key"]] = "-5"
    assert "failure cost" in user.ask("screen", "plan", "")["problem"]


@pytest.mark.parametrize(
    ("typed", "rows"),
    [
        ({"cost/failure cost/seal": "7,5"}, [["seal", 7.5, 2], ["", 8, 1]]),
        ({"cost/failure cost/Seal": ""}, [["Seal", None, 2], ["", 8, 1]]),
        ({"cost/units/A/C": "3"}, [["Seal", 9, 2], ["", 8, 1], ["A/C", None, None, 3]]),
        ({"cost/units/Seal (sea)": "3"}, [["Seal", 9, 2], ["", 8, 1], ["Seal (sea)", 9, 2, 3]]),
    ],
)
def test_typing_over_a_costs_table(typed, rows):
    given = [["Costs"], ["Part", "Failure cost (€)", "Preventive cost"], ["Seal", 9, 2], ["", 8, 1]]
    assert Costs.typed_over(Source("costs", given), typed).rows[2:] == rows
    assert given[2] == ["Seal", 9, 2]


@pytest.mark.parametrize(
    ("real", "shown"),
    [("2026-12-10", "2026-12-10"), ("2030-01-01", "2026-11-28"), ("2020-01-01", "2026-11-28")],
)
def test_the_work_list_runs_from_the_real_date_while_the_log_is_recent(user, real, shown):
    user.date = real
    today = field(user.screen("work"), "The list runs from")
    assert today["value"] == shown
    assert {shown, *(each["value"] for each in today["shortcuts"])} == {real, "2026-11-28"}
    user.typed[today["key"]] = "2027-01-05"
    assert b"2027-01-05" in user.saved("work-list.csv")


def test_the_work_list_shows_every_overdue_job_before_the_others(user):
    rows = found("table", user.screen("work"))[0]["rows"]
    are_overdue = [bool(found("badge", row)) for row in rows]
    assert sum(are_overdue) > 1
    assert are_overdue == sorted(are_overdue, reverse=True)


def test_a_saved_planner_lends_its_answers_and_costs_to_a_newer_export(user):
    user.typed |= found("fill", user.screen("setup"))[0]["values"]
    user.typed |= {"option/downtime cost": "500", "cost/failure cost/Alternator": "9000"}
    later = User()
    later.attach("planner", "trucks-planner (1).xlsx", user.saved("planner.xlsx"))
    assert later.call("slots", [1]) == {"result": [["planner", 1]]}
    assert later.ask("output", "planner.xlsx")["result"]["name"] == "trucks-planner.xlsx"
    assert field(later.screen("plan"), "Alternator, failure cost")["value"] == "9000"

    _, added = (EXAMPLES / "trucks_next_month.csv").read_bytes().split(b"\n", 1)
    later.attach("log", "newer.csv", (EXAMPLES / "trucks.csv").read_bytes() + added)
    assert "with records to 2026-12" in later.screen("setup")["subtitle"]
    assert later.plan()["Alternator"]["failure_cost"] == 9000
    assert field(later.screen("plan"), "Downtime cost")["value"] == "500"


@pytest.mark.parametrize("number", [1, 2])
def test_a_planner_of_an_earlier_format_opens(number):
    user = User(planner=EXPORTS.parent / "workbooks" / "planner" / f"format_{number}.xlsx")
    assert all(user.screen(name)["blocks"] for name in SCREENS)
    assert any(part["interval"] for part in user.plan().values())


def test_a_saved_setup_leaves_nothing_to_ask(user):
    later = User(log=EXAMPLES / "trucks.csv")
    later.attach("setup", "setup.toml", user.saved("setup.toml"))
    assert found("question", later.screen("setup")) == []


def test_a_log_with_no_plan_still_saves_every_file():
    user = User()
    user.attach("log", "log.csv", b"hours,status\n10,running\n20,running\n30,failure\n")
    assert all(user.saved(ending) for ending in OUTPUTS)


@pytest.mark.parametrize(
    ("slot", "data", "told"),
    [
        ("log", b"", "it is empty"),
        ("log", b"PK\x03\x04 cut short", "bad file"),
        ("setup", b"not = a setup", "the setup cannot be read"),
        ("costs", b"one,two\n1,2", "no header was found"),
    ],
)
def test_a_bad_file_is_explained_beside_the_means_to_replace_it(user, slot, data, told):
    user.attach(slot, "bad file", data)
    screen = user.screen("setup")
    assert told in found("notes", screen)[0]["notes"][0]
    assert found("files", screen)
    assert told in user.ask("screen", "plan", "")["problem"]


def test_a_bad_cost_that_was_left_behind_can_still_be_mended(user):
    user.typed["cost/failure cost/Alternator"] = "a lot"
    screen = user.ask("go_to", "work", "")["result"]
    assert "a lot" in found("notes", screen)[0]["notes"][0]
    user.typed[field(screen, "Alternator, failure cost")["key"]] = ""
    assert user.screen("work")["title"] == "Work list"


def test_a_log_past_the_limit_is_refused(user, monkeypatch):
    monkeypatch.setattr(workspace, "MOST_ROWS", 1000)
    assert "1,114 rows is over the limit of 1,000" in user.ask("screen", "plan", "")["problem"]


def test_two_exports_at_once_are_refused(user):
    user.attach("other", "other.csv", b"a,b")
    assert "open one export at a time" in user.call("slots", [1, 2])["problem"]


def test_a_fault_is_a_message_and_no_traceback(user, monkeypatch):
    monkeypatch.setattr(workspace, "review", lambda *_: 1 / 0)
    assert "please report it" in user.ask("screen", "review", "")["problem"]


def test_after_the_rehearsal_a_first_plan_has_nothing_left_to_load():
    script = """
import json, sys
from pmxl.hosts.page.calls import Page, rehearse
rehearse()
loaded, page = set(sys.modules), Page(lambda *progress: None)
page.serve(json.dumps(["keep", [1, "log.csv", {"bytes": page.example()["bytes"]}]]))
answer = page.serve(json.dumps(["screen", [[["log", 1]], [], "2026-12-01", "plan", ""]]))
print(*json.loads(answer), *sorted(set(sys.modules) - loaded))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == ["result"]
