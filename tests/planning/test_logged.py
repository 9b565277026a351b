"""The inputs that a plan takes from its log, against fleets whose truth is known."""

import datetime
import math
import random
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import pmxl
from pmxl.functions import PM_DUE, PM_PLAN
from pmxl.functions.planning import read_fleet
from pmxl.notes import Weight
from pmxl.tables.table import Source
from tests.support.case import assert_message
from tests.support.logs import table

EXAMPLES = Path(pmxl.__file__).parent / "examples"
HEADER = ["asset", "component", "date", "hour meter (h)", "type", "Cost", "Downtime (h)"]
BILLS = {
    ("Seal", "breakdown"): (4000, 10),
    ("Seal", "preventive"): (1000, 2),
    ("Belt", "breakdown"): (800, 5),
}


def date(day):
    return str(datetime.date(2020, 1, 1) + datetime.timedelta(day))


def history(machine, part, interval, pace, draws, days=1500):
    """Synthetic orders. Planned changes come up to 5% early or late."""
    hours = 0
    while True:
        life, due = draws.weibullvariate(2500, 3), interval * draws.uniform(0.95, 1.05)
        if (hours := hours + round(min(life, due))) > days * pace:
            return
        kind = "breakdown" if life < due else "preventive"
        yield [machine, part, date(hours // pace), hours, kind, *BILLS[part, kind]]


def site(seed=1, machines=6):
    """Seals are changed at 2,000 h, and belts run to failure. Machines run 8 or 12 h a day."""
    draws, rows = random.Random(seed), []
    for n in range(machines):
        for part, interval in (("Seal", 2000), ("Belt", math.inf)):
            rows += history(f"P-{n + 1}", part, interval, 8 + 4 * (n % 2), draws)
    return [HEADER, *rows]


def without(log, *headings):
    kept = [at for at, heading in enumerate(log[0]) if heading not in headings]
    return [[row[at] for at in kept] for row in log]


def fleet(log, costs=None, downtime_cost=""):
    return read_fleet(log, costs and table(costs), None, [["downtime cost", downtime_cost]])


def inputs(log, costs=None, downtime_cost=""):
    """The value and the origin of each input, by component and name."""
    found = fleet(log, costs, downtime_cost).inputs()
    return {part: {i.name: (i.value, i.origin) for i in own} for part, own in found.items()}


def notes(plan):
    return " ".join(map(str, [*plan.notes, *(n for part in plan.components for n in part.notes)]))


def test_the_log_gives_every_input():
    assert inputs(site(), downtime_cost=100)["Seal"] == {
        "units": (6, "from the log"),
        "current interval": (2000, "from the log"),
        "use per day": (approx(10, rel=0.002), "from the log"),
        "failure cost": (4000 + 10 * 100, "from the log"),
        "preventive cost": (1000 + 2 * 100, "from the log"),
    }


def test_a_part_with_no_planned_job_borrows_from_the_others():
    [belt] = [p for p in fleet(site(), None, 100).plan().components if p.name == "Belt"]
    assert belt.current_interval == math.inf
    assert belt.costs.input("preventive cost").value == approx(800 / 4 + 5 / 5 * 100)
    assert belt.costs.assumed == ["preventive cost"]
    assert "preventive cost of 300 is assumed" in " ".join(map(str, belt.notes))


def test_what_is_typed_wins_and_the_log_fills_the_rest():
    costs = "component|failure cost|units|current interval; Seal|9000|20|500; Belt||3|"
    found = inputs(site(), costs)
    assert found["Seal"]["failure cost"] == (9000, "typed")
    assert found["Seal"]["preventive cost"] == (1000, "from the log")
    assert (found["Seal"]["units"], found["Belt"]["units"]) == ((20, "typed"), (3, "typed"))
    assert "500 h, which was used, but the log shows 2,000 h" in notes(fleet(site(), costs).plan())


@pytest.mark.parametrize("seed", range(5))
def test_planned_changes_at_odd_ages_show_no_interval(seed):
    draws, log = random.Random(seed), [row for row in site(seed) if row[1] != "Seal"]
    for row in log[1:]:
        row[4] = draws.choice(["breakdown", "preventive"])
    assert inputs(log)["Belt"]["current interval"] == (None, "not known")


def test_a_log_of_breakdowns_alone_cannot_tell_the_current_interval():
    log = [row for row in site() if row[4] != "preventive"]
    assert inputs(log)["Seal"]["current interval"] == (None, "not known")


def test_machines_without_the_part_and_machines_that_have_left_are_not_counted():
    draws, log = random.Random(2), site()
    for n in range(4):
        log += history(f"C-{n}", "Belt", math.inf, 10, draws)
    log += history("Sold", "Seal", 2000, 10, draws, days=450)
    found = inputs(log)
    assert (found["Seal"]["units"][0], found["Belt"]["units"][0]) == (6, 10)


def test_a_machine_that_has_not_yet_needed_a_rare_part_is_counted():
    log = site()
    log += [[*row[:1], "Shaft", *row[2:]] for row in {r[0]: r for r in log[1:]}.values()][:4]
    assert inputs(log)["Shaft"]["units"][0] == 6


def test_dates_alone_are_planned_in_days_and_agree_with_hours():
    log = without(site(), "hour meter (h)")
    days, hours = fleet(log).plan(), fleet(log, "component|hours per day; |10").plan()
    assert (days.unit, hours.unit) == ("days", "h")
    for in_days, in_hours in zip(days.components, hours.components, strict=True):
        assert in_hours.advice.interval == approx(10 * in_days.advice.interval, rel=1e-3)
        assert in_hours.saving_per_year.amount == approx(in_days.saving_per_year.amount, rel=1e-3)


def test_with_no_costs_a_part_is_still_fitted():
    plan = fleet(without(site(), "Cost", "Downtime (h)")).plan()
    for part in plan.components:
        assert (part.advice, part.costs.has_costs) == (None, False)
        assert part.break_even > 1
        assert all(note.weight is not Weight.REFUSAL for note in part.notes)


def test_other_costs_keep_the_fits_and_give_the_plan_of_a_fresh_reading():
    first, costs = fleet(site()), "component|failure cost; Belt|5000"
    fits = {part.name: part.fit for part in first.plan().components}
    again = first.with_costs(Source("costs", table(costs)), 50).plan().components
    fresh = fleet(site(), costs, 50).plan().components
    assert [p.advice.interval for p in again] == [p.advice.interval for p in fresh]
    assert all(part.fit is fits[part.name] for part in again)
    assert first.inputs()["Belt"][3].value == 800


@pytest.mark.parametrize(
    ("dropped", "rate", "words"),
    [
        ((), "", "leave out lost production"),
        (("Cost",), 100, "only the downtime of each job was counted"),
        (("Downtime (h)",), 100, "downtime cost was not used"),
    ],
)
def test_what_the_costs_leave_out_is_said(dropped, rate, words):
    assert words in notes(fleet(without(site(), *dropped), None, rate).plan())


@pytest.mark.parametrize("column", [5, 6])
def test_one_slipped_cost_or_downtime_is_named_and_left_out(column):
    log = site()
    at = next(at for at, row in enumerate(log) if row[1] == "Seal" and row[4] == "breakdown")
    log[at][column] = 400000
    assert inputs(log, None, 100)["Seal"]["failure cost"] == (5000, "from the log")
    assert f"is 400,000 (row {at + 1})" in notes(fleet(log, None, 100).plan())


def test_a_misspelt_name_in_the_costs_is_a_serious_warning():
    [first, *_] = fleet(site(), "component|failure cost; Seals|9000; Belt|900").plan().notes
    assert (first.weight, first.facts["logged"]) == (Weight.SERIOUS, "Seal")


@pytest.mark.parametrize("dropped", [(), ("hour meter (h)",)])
def test_a_missing_year_adds_no_long_life(dropped):
    log = without([row for row in site() if not row[2].startswith("2022")], *dropped)
    found = fleet(log)
    longest = 2100 / 8 + 1 if dropped else 2100  # seals are changed by then
    assert found.spans("Seal").hours.max() <= longest
    assert "taken to be missing" in notes(found.plan())


@pytest.mark.parametrize(
    ("option", "value", "words"),
    [("until", date(2200), "option today"), ("new at", 0, "begin long after")],
)
def test_an_option_that_adds_years_with_no_failure_is_a_serious_warning(option, value, words):
    log = [HEADER, *([*row[:3], row[3] + 20000, *row[4:]] for row in site()[1:])]
    serious = read_fleet(log, None, None, [[option, value]]).plan().notes[0]
    assert serious.weight is Weight.SERIOUS
    assert words in str(serious)


@pytest.mark.parametrize(("jobs", "units"), [(2, 30), (9, 20)])
def test_ten_machines_with_no_job_count_only_if_the_part_is_rarely_changed(jobs, units):
    rows = [[f"P-{m}", "Belt", date(900), "breakdown"] for m in range(30)]
    for machine in range(20):
        rows += [[f"P-{machine}", "Seal", date(90 * n + machine), "breakdown"] for n in range(jobs)]
    assert inputs([["asset", "component", "date", "type"], *rows])["Seal"]["units"][0] == units


class TestAnAbsurdResult:
    def test_an_interval_shorter_than_the_repair_is_a_question(self):
        log = table("hours|status; 30|F; 34|F; 38|F; 41|F; 45|F; 36|F")
        costs = "failure cost|preventive cost|corrective hours|preventive hours; 5000|1000|{}|1"
        [sound] = fleet(log, costs.format(8)).plan().components
        [absurd] = fleet(log, costs.format(80)).plan().components
        assert sound.advice.interval < 40
        assert absurd.advice is None
        assert "shorter than the repair itself (80 h)" in str(absurd.notes[0])

    def test_recorded_costs_alone_never_stop_the_work_on_a_part_that_wears(self):
        log = [HEADER, *([*row[:5], 1000, row[6]] for row in site()[1:])]
        seal = {part.name: part for part in fleet(log).plan().components}["Seal"]
        assert seal.advice is None
        assert "What does a failure cost with its lost production?" in str(seal.notes[0])
        assert all(part.advice for part in fleet(log, None, 500).plan().components)

    def test_a_saving_far_above_what_is_spent_is_a_question(self):
        draws, rows = random.Random(4), []
        for month in range(0, 720, 60):  # the start and end of each repair, read as a life
            start = datetime.datetime(2020, 1, 1) + datetime.timedelta(month)
            end = start + datetime.timedelta(hours=draws.uniform(4, 6))
            rows.append(["A", f"{start:%Y-%m-%d %H:%M}", f"{end:%Y-%m-%d %H:%M}", "F"])
        log = [["asset", "start", "end", "status"], *rows]
        options = [["start column", "start"], ["end column", "end"], ["until", ""]]
        costs = table("failure cost|preventive cost; 5000|1000")
        [part] = read_fleet(log, costs, None, options).plan().components
        assert part.advice is None
        assert "come to only 33,200 a year" in str(part.notes[0])


def test_the_formulas_and_python_need_no_costs():
    log, options = site(machines=3), [["downtime cost", 100], ["today", date(1500)]]
    header, *rows = PM_PLAN(log, None, None, options)
    frame = pd.DataFrame(log[1:], columns=HEADER)
    plan = pmxl.plan_fleet(frame, downtime_cost=100)
    assert [row[header.index("recommended interval")] for row in rows] == list(plan.interval)
    jobs = pmxl.plan_fleet(frame, downtime_cost=100, today=date(1500), work_list=True)
    assert len(PM_DUE(log, None, None, options, work_list=True)) - 1 == len(jobs) > 0
    assert_message(PM_DUE(log, stops=[["date"], [date(1600)]]), "only by the work list")


class TestARawExport:
    """The synthetic trucks. Their true intervals and lives are those that made the file."""

    @pytest.fixture(scope="class")
    @classmethod
    def plan(cls):
        frame = pd.read_csv(EXAMPLES / "trucks.csv", dtype=str, encoding="utf-8")
        return pmxl.plan_fleet(frame, guess=True, downtime_cost=400).set_index("component")

    def test_it_gives_five_parts_on_thirty_trucks_with_their_intervals(self, plan):
        assert plan.current_interval.to_dict() == {
            "Turbocharger": 6000,
            "Injector set": 5000,
            "Alternator": 4000,
            "Water pump": math.inf,
            "Starter motor": math.inf,
        }
        assert set(plan.units) == {30}
        assert plan.gain_per_year.sum() > 0

    def test_its_slips_are_named(self, plan):
        assert "in row 534, 15,984 in place of 159,914" in plan.notes["Turbocharger"]
        assert "blank on 1 row (row 420)" in plan.notes["Turbocharger"]


def described(texts):
    """Six machines, each with an order every 40 days. `texts` are used in turn."""
    rows = [
        [f"P-{machine}", date(40 * turn + machine), "breakdown", texts[turn % len(texts)]]
        for machine in range(6)
        for turn in range(12)
    ]
    log = [["asset", "date", "type", "description"], *rows]
    return read_fleet(log, None, None, [["guess", "yes"]])


def test_orders_that_renew_nothing_never_reset_an_age():
    found = described(["Replaced broken seal", "Cleaned seal", "Checked seal"])
    spans = found.spans("Seal")
    assert spans.hours[spans.failed].tolist() == [120] * 18
    assert spans.hours[~spans.failed].tolist() == [80] * 6
    assert len(found.log.jobs) == 72


def test_a_log_of_whole_machines_says_why_it_has_no_interval():
    [part] = (
        described(["Machine stopped, restarted", "Will not start", "Repaired"]).plan().components
    )
    assert (part.advice, part.verdict) == (None, None)
    assert "cannot give replacement intervals" in str(part.notes[0])
    assert "run to failure" not in " ".join(map(str, part.notes))


@pytest.mark.parametrize(
    ("sides", "places"), [(["LH", "RH", "LH", ""], 12), (["LH", "RH", "", "", ""], 6)]
)
def test_orders_with_no_side_make_no_further_part(sides, places):
    texts = [f"Replaced broken {side} slew motor" for side in sides]
    [history] = described([*texts, "Checked slew motor"]).log.histories
    assert len(history.running) == places
    assert "side or position" in " ".join(map(str, history.notes))


def test_a_changed_interval_is_taken_from_the_latest_changes():
    days = [*range(0, 1500, 150), *range(1500, 2200, 300)]
    rows = [[f"P-{m}", "Seal", date(day + m), "preventive"] for m in range(6) for day in days]
    rows.append(["P-1", "Seal", date(40), "breakdown"])
    found = inputs([["asset", "component", "date", "type"], *rows])
    assert found["Seal"]["current interval"] == (300, "from the log")


def test_a_credit_is_no_failure():
    log = site()
    failures = fleet(log).spans("Belt").failures
    machine, part, day, meter, kind, cost, _ = next(row for row in log if row[1] == "Belt")
    later = str(datetime.date.fromisoformat(day) + datetime.timedelta(35))
    log.append([machine, part, later, meter + 280, kind, -cost, 0])
    assert fleet(log).spans("Belt").failures == failures


def test_an_orders_totals_on_each_of_its_lines_count_once():
    lines = [[*row, 9000 + n, who] for n, row in enumerate(site()[1:]) for who in ("A", "B")]
    log = [[*HEADER, "work order", "technician"], *lines]
    found = read_fleet(log, None, None, [["guess", "yes"]]).inputs()
    assert found["Seal"][3].value == 4000


def test_the_cost_that_the_log_lacks_is_named():
    log = [[*row[:5], 0, 0] if row[4] == "preventive" else row for row in site()]
    notes = [
        note for part in read_fleet(log, None, None, None).plan().components for note in part.notes
    ]
    assert any("Only the preventive cost is missing" in str(note) for note in notes)


@pytest.mark.parametrize(
    ("costs", "is_withheld"), [(None, True), ("failure cost|preventive cost; 9000|300", False)]
)
def test_at_the_logs_costs_a_few_failures_with_no_wear_out_start_nothing(costs, is_withheld):
    rows = [["asset", "component", "date", "type", "cost"]]
    for machine, life in enumerate((100, 600, 900, 700, 800)):
        kind, cost = ("breakdown", 9000) if machine < 3 else ("preventive", 300)
        rows += [[f"P-{machine}", "Belt", date(day), kind, cost] for day in (0, life)]
    [part] = read_fleet(rows, costs and table(costs), None, None).plan().components
    assert ("too little to start" in str(part.notes[0])) is is_withheld
    assert (part.advice is None) is is_withheld


@pytest.mark.parametrize(("typed", "is_noted"), [(1300, 1), (1400, 0), (2900, 0), (3100, 1)])
def test_a_typed_interval_is_doubted_if_it_is_off_by_half_as_much_again(typed, is_noted):
    log = [["hours", "status"], *[[2000, "preventive"]] * 5, [900, "failure"], [1500, "failure"]]
    told = notes(fleet(log, f"failure cost|preventive cost|current interval; 5|1|{typed}").plan())
    assert told.count("but the log shows 2,000") == is_noted


@pytest.mark.parametrize(
    ("planned", "words"), [(1, []), (3, ["yours already"]), (5, ["changed on its condition"])]
)
def test_planned_changes_at_no_usual_age_put_the_saving_in_doubt(planned, words):
    log = [["hours", "status"], *([age, "failure"] for age in (900, 1000, 1100, 1250))]
    log += [[age, "preventive"] for age in (100, 200, 400, 650, 1000)[:planned]]
    told = notes(fleet(log, "failure cost|preventive cost; 5|1").plan())
    assert [w for w in ("yours already", "changed on its condition") if w in told] == words


def test_a_log_that_gives_every_input_raises_no_doubt_of_them():
    told = notes(fleet(site(machines=3), None, 100).plan())
    assert not any(words in told for words in ("for one part", "no usual age", "every age"))
    assert "in days, those in the costs too" in notes(
        fleet(without(site(machines=3), "hour meter (h)")).plan()
    )


def test_the_interval_in_a_log_of_dates_is_turned_into_hours_but_a_meters_is_not():
    days = [["P-1", "Seal", date(day), "preventive"] for day in range(0, 1000, 200)]
    costs = "component|hours per day; |8"
    found = inputs([["asset", "component", "date", "type"], *days], costs)
    assert found["Seal"]["current interval"][0] == 200 * 8
    assert inputs(site(), costs)["Seal"]["current interval"][0] == 2000
