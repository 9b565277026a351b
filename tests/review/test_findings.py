"""What the review says, by itself and at the end of a plan."""

import csv
import json
import re

import numpy as np
import pytest

from pmxl.reports.findings import Sentences
from tests.support.fleets import HEADER, fleet_orders, order, reviewed, wearing_orders
from tests.support.logs import Run


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    def on(rows, name, *options):
        with (tmp_path / "log.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        (tmp_path / "costs.csv").write_text("failure cost,preventive cost\n9,1\n", encoding="utf-8")
        monkeypatch.chdir(tmp_path)
        ran = Run(capsys, "log.csv", *options, command=name)
        return ran.status, ran.out, ran.err

    return on


def test_the_biggest_money_comes_first_and_each_finding_has_a_next_step():
    rows = fleet_orders(np.random.default_rng(1), [20] + [5] * 19, growth=0.5)
    costed = [[*HEADER, "cost"], *([*row, 9000 if row[2] == "Belt" else 100] for row in rows[1:])]
    findings = Sentences(reviewed(costed)).findings
    assert 3 <= len(findings) <= 5
    assert findings[0].text.startswith("Belt (")
    assert {"Bad actors", "Trend"} <= {finding.topic for finding in findings}
    assert all(finding.next_step for finding in findings)
    stakes = [finding.stake for finding in findings]
    assert stakes == sorted(stakes, reverse=True)


@pytest.mark.parametrize(
    ("rows", "why", "step"),
    [
        (fleet_orders(np.random.default_rng(4), [5] * 20, burst=2), "as it ages", "exact part"),
        ([HEADER, order(0, "A"), order(90, "A"), order(200, "A")], "5 failures", "earlier years"),
    ],
)
def test_where_no_interval_can_be_had_it_says_what_to_record(rows, why, step):
    last = Sentences(reviewed(rows)).findings[-1]
    assert why in last.text
    assert "no reason to stop" in last.text
    assert step in last.next_step


def test_wear_out_is_a_finding_and_leads_to_the_plan():
    [finding] = Sentences(reviewed(wearing_orders(np.random.default_rng(3)))).findings
    assert finding.text == "The log shows that the part wears out."


def test_the_json_has_the_contracts_keys(command):
    rows = fleet_orders(np.random.default_rng(1), [20] + [5] * 19)
    status, printed, _ = command(rows, "review", "--json", "-o", "review.html")
    found = json.loads(printed)
    assert status == 0
    assert found["machines"][0]["name"] == "M00"
    assert [machine["bad_actor"] for machine in found["machines"][:2]] == [True, False]
    for key in ("machines", "components"):
        assert {"name", "failures", "cost", "downtime"} <= set(found[key][0])
    assert sum(machine["failures"] for machine in found["machines"]) == found["fleet"]["failures"]
    assert found["backtest"]["low"] < found["backtest"]["predicted"] < found["backtest"]["high"]
    assert command(rows, "review", "-o", "review.html")[0] == 2  # it is never overwritten


def test_a_plan_with_no_interval_ends_with_the_findings(command):
    rows = fleet_orders(np.random.default_rng(2), [20] + [5] * 19)
    printed = command(rows, "plan", "--costs", "costs.csv")[1]
    assert "M00 fails" in printed.split("What the log does show")[1]
    wearing = wearing_orders(np.random.default_rng(3))
    assert "does show" not in command(wearing, "plan", "--costs", "costs.csv")[1]


def test_a_missed_backtest_stands_beside_the_saving(command):
    rows = wearing_orders(np.random.default_rng(3), machines=40, shrink=0.4)
    printed = command(rows, "plan", "--costs", "costs.csv")[1]
    assert re.search(r"\nSeal .*\d\n \^ .*back-test missed", printed)
    [part] = json.loads(command(rows, "plan", "--costs", "costs.csv", "--json")[1])
    assert part["backtest"]["observed"] > part["backtest"]["high"]
    assert any(note.startswith("Its back-test missed") for note in part["notes"])
