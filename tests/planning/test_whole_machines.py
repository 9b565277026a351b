"""Synthetic orders that name machines, and no part."""

import json
import random
from pathlib import Path

import pytest

from pmxl.notes import Weight
from pmxl.planning.components import NOT_PLANNED
from pmxl.planning.fleet import Fleet
from pmxl.planning.whole_machines import NO_PARTS, TAKEN_FOR_ONE_PART
from pmxl.records.options import parse_options
from pmxl.tables.table import Source
from tests.planning.test_logged import date
from tests.support.logs import Run, table

STOPS = Path(__file__).parents[1] / "exports" / "stop_minutes.csv"


def orders(shape, text=None, has_costs=True):
    draws, rows = random.Random(2), [["asset", "date", "type", "cost", "description"]]
    for machine in range(8):
        day = 0
        for _ in range(10):
            life = 1 + round(draws.weibullvariate(200, shape))
            day += min(life, 260)
            kind, cost = ("breakdown", 9000) if life < 260 else ("preventive", 500)
            rows.append([f"P-{machine}", date(day), kind, cost, text])
    return [row[: 5 if text else 3 + has_costs] for row in rows]


def plan_of(log, costs=None):
    given = costs and Source("costs", table(costs))
    return Fleet(Source("log", log), given, None, parse_options(guess=True)).plan()


def test_the_statement_takes_the_place_of_needs_costs(capsys):
    shown = " ".join(Run(capsys, STOPS, "--guess").out.split())
    assert "cannot give replacement intervals, because it shows only whole machines" in shown
    assert "add a row of costs that names that part" in shown
    assert not any(words in shown for words in ("needs costs", "run to failure", "wear-out"))
    [part] = json.loads(Run(capsys, STOPS, "--guess", "--json").out)
    assert (part["failures"], part["break_even"]) == (21, None)


@pytest.mark.parametrize(("shape", "wears"), [(3, True), (0.8, False)])
def test_the_logs_own_costs_give_no_advice_and_wear_out_keeps_its_break_even(shape, wears):
    [part] = plan_of(orders(shape)).components
    assert (part.advice, part.verdict, part.due, part.notes[0].kind) == (None, None, [], NO_PARTS)
    assert (part.break_even is not None) is wears


@pytest.mark.parametrize(
    ("name", "has_costs", "warns"), [("Seal", True, False), ("", True, True), ("", False, False)]
)
def test_typed_costs_plan_it_and_an_export_is_warned_of_unless_they_name_the_part(
    name, has_costs, warns
):
    costs = f"component|failure cost|preventive cost; {name}|9000|500"
    plan = plan_of(orders(3, has_costs=has_costs), costs)
    assert plan.components[0].advice.interval < 260
    serious = [note.kind for note in plan.notes if note.weight is Weight.SERIOUS]
    assert serious == ([TAKEN_FOR_ONE_PART] if warns else [])


def test_descriptions_that_all_name_one_part_show_that_it_is_one():
    plan = plan_of(orders(3, "Replaced seal"))
    assert plan.components[0].advice.interval < 260
    assert plan.log.setup.options["one part"] == "yes"


def test_a_list_of_lives_with_none_running_is_planned_for_one_part():
    lives = [[f"P-{n % 3}", 900 + 37 * n, "F"] for n in range(12)]
    costs = "failure cost|preventive cost; 9000|500"
    [part] = plan_of([["asset", "hours", "status"], *lives], costs).components
    assert (part.units, part.costs.assumed) == (1, ["units"])
    assert any("names 3 machines" in str(note) for note in part.notes)


@pytest.mark.parametrize(
    ("log", "words"),
    [
        (orders(3, has_costs=False), "every order was taken to replace the same part"),
        (table("hours|status; 400|F; 700|F"), "so it is one component"),
    ],
)
def test_a_log_that_names_no_part_is_said_to_be_one_part(log, words):
    [part] = plan_of(log, "failure cost|preventive cost; 9000|500").components
    assert words in " ".join(map(str, part.notes))


def test_orders_with_no_costs_at_all_still_show_only_machines():
    [part] = plan_of(orders(3, has_costs=False)).components
    assert part.notes[0].kind == NO_PARTS
    assert "every order was taken" not in " ".join(map(str, part.notes))


def test_orders_that_renew_nothing_are_not_said_to_renew_one_part():
    log = [["asset", "date", "type"], *([f"P-{n}", date(n), "inspection"] for n in range(4))]
    plan = plan_of(log)
    assert [note.kind for note in plan.components[0].notes] == [NOT_PLANNED]


def test_one_order_on_each_machine_still_shows_only_machines():
    log = [["asset", "date", "type"], *([f"P-{n}", date(0), "breakdown"] for n in range(4))]
    assert plan_of(log).components[0].notes[0].kind == NO_PARTS
