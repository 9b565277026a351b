"""What concerns several components at once: like parts, groups, totals and a fleet's size."""

import csv

import numpy as np
import pytest
from pytest import approx

from pmxl import InputError, Weibull, limits
from pmxl.planning.fleet import Fleet
from pmxl.planning.plan import Saving, total
from pmxl.records.options import Options
from pmxl.tables.table import Source
from tests.support.advice import even_log
from tests.support.caps import needs_caps, run_capped
from tests.support.logs import planned
from tests.support.plans import costs_of, fleet_of

FEW = [["Few", hours, "F"] for hours in (520, 1400, 900)]
MANY = [["Many", hours, "F"] for hours in (1000 * np.random.default_rng(1).weibull(4, 60)).tolist()]
LOG = [["component", "hours", "status"], *FEW, *MANY]
TWO_COSTS = "failure cost|preventive cost; 5|1"


def width(row):
    return (
        float("inf") if isinstance(row["high_bound"], str) else row["high_bound"] / row["low_bound"]
    )


def test_a_family_narrows_the_bounds_of_its_member_with_few_failures():
    alone = planned(LOG, TWO_COSTS)
    together = planned(LOG, "failure cost|preventive cost|family; 5|1|seals")
    assert width(together["Few"]) < width(alone["Few"])
    assert together["Many"]["interval"] == approx(alone["Many"]["interval"], rel=0.05)


def test_other_families_tell_a_component_nothing():
    costs = "component|failure cost|preventive cost|family; Few|5|1|seals; Many|5|1|belts"
    assert planned(LOG, costs) == planned(LOG, TWO_COSTS)


def test_groups_share_evidence_as_a_family_does():
    log = [["site", *LOG[0][1:]], *LOG[1:]]
    groups = planned(log, TWO_COSTS, group_column="site")
    family = planned(LOG, "failure cost|preventive cost|family; 5|1|seals")
    assert [row["interval"] for row in groups.values()] == [r["interval"] for r in family.values()]


def test_the_fleets_range_is_that_of_a_simulated_sum():
    means, spreads = np.array([10, 4, 1]), np.array([3, 2, 0.5])
    draws = np.random.default_rng(2).normal(means, spreads, (40_000, 3))
    savings = [Saving(each.mean(), *np.quantile(each, [0.05, 0.95])) for each in draws.T]
    assert total(savings)[1:] == approx(np.quantile(draws.sum(axis=1), [0.05, 0.95]), abs=0.1)


def written(folder, log):
    with (folder / "log.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(log)
    (folder / "costs.csv").write_text("failure cost,preventive cost\n5,1", encoding="utf-8")
    return folder / "log.csv", "--costs", folder / "costs.csv"


@needs_caps
def test_too_many_running_parts_are_refused_within_the_caps(tmp_path):
    running = (["Many", age + 1, "running"] for age in range(limits.RUNNING_PARTS + 1))
    ended = run_capped("-m", "pmxl", "plan", *written(tmp_path, [*LOG, *running]))
    assert ended.returncode == 2
    assert "200,001 running parts is over the limit" in ended.stderr


@needs_caps
def test_too_many_groups_are_refused_within_the_caps(tmp_path):
    rows = ([100, "F", f"S{site}"] for site in range(limits.GROUPS + 1))
    files = written(tmp_path, [["hours", "status", "site"], *rows])
    ended = run_capped("-m", "pmxl", "plan", *files, "--column", "group=site")
    assert ended.returncode == 2
    assert "10,001" in ended.stderr
    assert "over the limit" in ended.stderr


def test_one_component_alone_is_planned_as_it_is_in_the_fleet():
    logs = {"few": even_log(Weibull(3, 900), 4), "many": even_log(Weibull(5, 200), 30)}
    fleet = fleet_of(logs, {"family": "seals"})
    [alone], among = fleet.plan_one("few").components, fleet.plan().components[1]
    assert (alone.name, alone.interval) == (among.name, among.interval)


def test_the_order_is_by_the_saving_of_a_year_and_not_of_an_hour():
    logs = dict.fromkeys(["a dear but idle one", "busy"], even_log(Weibull(3, 900), 20))
    own = {"a dear but idle one": {"units": 2, "hours_per_day": 1}}
    busy, idle = fleet_of(logs, **own).plan().components
    assert busy.name == "busy"
    assert busy.saving.amount < idle.saving.amount


def test_a_saving_is_yearly_for_all_only_if_each_has_its_use_per_day():
    logs = dict.fromkeys(["a", "b"], even_log(Weibull(3, 900), 20))
    plan = fleet_of(logs, b={"units": 2, "hours_per_day": None}).plan()
    assert [part.name for part in plan.components] == ["b", "a"]


def test_other_hours_per_day_rescale_a_log_of_dates():
    days = ("2024-01-01", "2024-03-01", "2024-06-01", "2024-08-15")
    log = [["asset", "component", "date", "status"], *(["P", "Seal", day, "F"] for day in days)]
    fleet = Fleet(Source("log", log), costs_of(["Seal"]), None, Options())
    at_ten = fleet.plan().components[0].interval
    halved = fleet.with_costs(costs_of(["Seal"], {"hours_per_day": 5}), None)
    assert halved.plan().components[0].interval == approx(at_ten / 2)


def test_other_costs_that_name_one_part_have_the_log_read_again():
    log = [["hours", "status", "kit"], [400, "F", "Seal"], [700, "F", "Belt"]]
    fleet = Fleet(Source("log", log), None, None, Options())
    with pytest.raises(InputError, match='"kit"'):
        fleet.with_costs(costs_of(["Seal"]), None)


def test_a_total_has_no_range_if_one_saving_has_none():
    assert total([Saving(5, 4, 6), Saving(2, 1, None)]) == (7, None, None)


def test_a_member_that_cannot_be_fitted_leaves_its_family_as_it_was():
    costs = "failure cost|preventive cost|family; 5|1|seals"
    with_it = planned([*LOG, ["Unfailed", 5, "R"]], costs)
    assert with_it["Few"]["interval"] == planned(LOG, costs)["Few"]["interval"]
