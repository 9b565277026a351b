"""The choice of a task, and the yearly figures that stand beside it."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pmxl
from pmxl import Economics, Weibull
from pmxl.advice import posterior
from pmxl.planning.tasks import Rates, Replace
from pmxl.planning.tasks.task import OPTIONAL_TASKS, OptionalTask
from pmxl.planning.too_dear import TOO_DEAR
from pmxl.policy.inspection import inspection_rate
from tests.support.advice import advice_on, even_log
from tests.support.logs import Run
from tests.support.plans import costs_of, fleet_of, plan_of, said

RANDOM, WEAR = Weibull(1, 5000), Weibull(2.5, 3000)
INSPECTED = {"warning_time": 400, "inspection_cost": 30, "chance_of_finding": 0.8}
HOURS_A_YEAR = 365.25 * 10


@pytest.mark.parametrize("fit", ["auto", "weibull2 MLE"])
@pytest.mark.parametrize("current", [None, 2000, "run to failure"])
def test_a_part_that_fails_at_random_is_inspected(fit, current):
    part = plan_of(even_log(RANDOM, 400), fit=fit, current_interval=current, units=3, **INSPECTED)
    assert (part.task.name, part.verdict, part.inspection_interval) == ("inspect", "inspect", 200)
    assert part.advice.interval == part.due_interval == math.inf
    assert part.spending_per_year == approx(3 * HOURS_A_YEAR * 0.48275, rel=0.02)
    saving = part.saving_per_year
    assert saving.amount == approx(part.spending_per_year_now - part.spending_per_year)
    assert saving.low < saving.amount < saving.high
    assert part.failures_per_year_now == approx(3 * HOURS_A_YEAR / 5000, rel=0.02)
    assert part.failures_per_year < 0.1 * part.failures_per_year_now
    assert "Inspect every 200 h" in said(part)


def test_the_three_tasks_stand_side_by_side():
    part = plan_of(even_log(WEAR, 1000), warning_time=300, inspection_cost=40)
    assert [each.task for each in part.alternatives] == ["run to failure", "replace", "inspect"]
    assert [each.interval for each in part.alternatives] == approx([math.inf, 1178, 150], rel=0.01)
    costs = [each.cost_per_hour for each in part.alternatives]
    assert costs == approx([8000 / WEAR.mean, 1.43468, 0.70502], rel=0.01)


def test_the_cost_of_inspecting_is_the_mean_over_the_posterior():
    part, economics = plan_of(even_log(RANDOM, 6), **INSPECTED), Economics.from_totals(8000, 1000)

    def mean_cost(interval):
        return -np.mean(
            [inspection_rate(life, economics, 400, 30, interval, 0.8) for life in part.lives(50)]
        )

    assert part.advised.cost_per_hour == approx(mean_cost(part.inspection_interval), rel=0.03)
    assert mean_cost(part.inspection_interval) <= min(map(mean_cost, (400 / 3, 200, 400)))


def test_dear_inspections_leave_replacement_as_it_was():
    log = even_log(WEAR, 60)
    part = plan_of(log, warning_time=300, inspection_cost=300)
    assert (part.task.name, part.inspection_interval) == ("replace", None)
    assert part.advice.interval == plan_of(log).advice.interval
    assert part.alternatives[-1].cost_per_hour > part.advised.cost_per_hour


def test_the_caps_and_the_rounding_hold_for_an_inspected_part():
    log = even_log(RANDOM, 200)
    by_rule = plan_of(log, longest_interval=6000, **INSPECTED)
    assert (by_rule.task.name, by_rule.advice.interval, by_rule.due_interval) == (
        "inspect",
        6000,
        6000,
    )
    assert by_rule.advised.cost_per_hour > plan_of(log, **INSPECTED).advised.cost_per_hour

    safe = plan_of(log, highest_risk=0.03, **INSPECTED)
    _, failures, planned, _ = safe.task.rates(RANDOM, safe.inspection_interval)
    assert 0.02 < failures / (failures + planned) < 0.0305
    assert "highest risk" in said(safe)

    coarse = plan_of(log, round_to=250, **INSPECTED)
    assert coarse.inspection_interval == 250
    assert "the best time between inspections is 200 h" in said(coarse)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"warning_time": 400}, "needs an inspection cost"),
        ({"inspection_cost": 30}, "needs a warning time"),
        ({**INSPECTED, "horizon": 9000}, "set the criterion to rate"),
        ({**INSPECTED, "discount_rate": 0.05}, "interest"),
        ({**INSPECTED, "repair": 0}, "leave repair blank"),
        ({**INSPECTED, "inspection_cost": 3000}, "does not pay"),
    ],
)
def test_an_inspection_that_is_left_out_is_told(settings, words):
    part = plan_of(even_log(RANDOM, 40), **settings)
    assert (part.task.name, part.inspection_interval) == ("run to failure", None)
    assert words in said(part)


def test_inspection_is_suggested_only_for_a_costly_part_that_runs_to_failure():
    logs = {"dear": even_log(RANDOM, 80), "cheap": even_log(RANDOM, 80), "worn": even_log(WEAR, 80)}
    plan = fleet_of(logs, cheap={"failure_cost": 80, "preventive_cost": 10}).plan()
    told = [part.name for part in plan.components if "inspection may pay" in said(part)]
    assert told == ["dear"]
    assert not any(part.inspection_interval for part in plan.components)


@pytest.fixture
def greasing():
    """Greasing every t costs 20, and stretches the life by the factor 1 + 300 / (t + 300)."""

    @dataclass(frozen=True)
    class Grease(OptionalTask):
        name = "grease"

        @classmethod
        def offered(cls, economics, settings):
            return cls(economics, settings) if settings.family == "greased" else None

        def rates(self, life, interval):
            failures = 1 / (life.mean * (1 + 300 / (interval + 300)))
            cost = 20 / interval - self.economics.failure_return * failures
            return Rates(cost, failures, 0 * failures, 1 + 0 * failures)

        def best_interval(self, life):
            return min(range(50, 1000, 50), key=lambda interval: self.rates(life, interval).cost)

    yield Grease
    del OPTIONAL_TASKS["grease"]


def test_a_new_task_needs_only_its_own_class(greasing):
    log = even_log(RANDOM, 400)
    part = plan_of(log, family="greased")
    assert (part.task.name, part.verdict, part.advised.interval) == ("grease", "start", 150)
    assert part.advised.cost_per_hour == approx(20 / 150 + 1.6 * 450 / 750, rel=0.02)
    assert part.saving.low < 1.6 - part.advised.cost_per_hour < part.saving.high
    assert plan_of(log).task.name == "run to failure"
    both = plan_of(log, family="greased", **INSPECTED)
    assert [each.task for each in both.alternatives] == ["run to failure", "inspect", "grease"]
    assert both.task.name == "inspect"


@pytest.mark.parametrize(
    "settings", [{}, {"fit": "weibull2 MLE"}, {"horizon": 9000}, {"repair": 0}]
)
def test_what_if_agrees_with_the_plan(settings):
    part = plan_of(even_log(WEAR, 60), current_interval=2500, units=4, **settings)
    assert part.task.name == ("overhaul" if "repair" in settings else "replace")
    assert part.what_if(2500)[1:] == approx(part.now[1:], rel=1e-3)
    assert part.what_if(part.advice.interval)[1:] == approx(part.advised[1:], rel=1e-3)
    saving = part.spending_per_year_now - part.spending_per_year
    assert saving == approx(part.saving_per_year.amount, rel=1e-4)
    assert part.what_if(math.inf).failures_per_year == approx(
        4 * HOURS_A_YEAR / WEAR.mean, rel=0.03
    )


def test_the_rates_of_replacing_add_up_to_its_cost():
    part = plan_of(even_log(WEAR, 60), corrective_hours=90, preventive_hours=10, income_per_hour=2)
    cost, failures, planned, running = Replace.rates(part.renewal, WEAR, 1500)
    assert running == approx(1 - 90 * failures - 10 * planned)
    assert cost == approx(8000 * failures + 1000 * planned + 2 * (1 - running))


@pytest.mark.parametrize("fit", ["auto", "weibull2 MLE", "lognormal MLE"])
@pytest.mark.parametrize(
    "log",
    [
        even_log(WEAR, 100),
        even_log(WEAR, 60, 1500),
        even_log(Weibull(1.3, 900), 7),
        even_log(Weibull(1.25, 900), 20),
    ],
    ids=["wear", "cut off", "short", "slight wear"],
)
def test_replacing_is_advised_just_above_the_break_even_and_not_below(fit, log):
    ratio = plan_of(log, fit=fit).break_even

    def is_advised(ratio):
        advice = advice_on(log, fit, pmxl.Rate(Economics.from_totals(ratio, 1)))
        return advice.interval < math.inf and advice.verdict != "keep"

    if ratio is None:
        assert not any(map(is_advised, (3, 30, 900)))
    else:
        assert (is_advised(0.97 * ratio), is_advised(1.03 * ratio)) == (False, True)


def test_a_part_whose_failures_come_early_has_no_break_even():
    assert plan_of(even_log(Weibull(0.7, 900), 200)).break_even is None


def test_a_part_with_no_costs_is_still_described():
    log = even_log(WEAR, 100)
    part = plan_of(log, failure_cost=None, preventive_cost=None, current_interval=2000)
    assert (part.advice, part.task, part.spending_per_year_now) == (None, None, None)
    assert part.break_even == plan_of(log).break_even
    assert part.failures_per_year_now == approx(
        HOURS_A_YEAR * WEAR.cdf(2000) / WEAR.uptime(2000), rel=0.03
    )
    assert "supports wear-out" in said(part)


def test_a_wearing_part_that_is_left_to_fail_is_told_the_cost_at_which_that_would_change():
    log = even_log(WEAR, 60)
    part = plan_of(log, preventive_cost=7000)
    (limit,) = [note.facts["limit"] for note in part.notes if note.kind is TOO_DEAR]
    assert part.interval == math.inf
    assert plan_of(log, preventive_cost=1.05 * limit).interval == math.inf
    assert plan_of(log, preventive_cost=0.95 * limit).interval < math.inf
    assert "even with wear-out" not in said(plan_of(even_log(pmxl.Weibull(1, 1000), 60)))


def test_prevention_that_may_yet_pay_is_not_also_called_too_dear():
    part = plan_of(pmxl.Spans([1170, 1400, 1500, 4780, 5590]), preventive_cost=2800)
    assert "may pay, but the log does not show that yet" in said(part)
    assert "does not pay" not in said(part)


@pytest.mark.parametrize(("size", "phrase"), [(3, "only 3 failures"), (60, "")])
def test_weak_evidence_is_named(size, phrase):
    assert plan_of(even_log(WEAR, size)).weak_evidence == phrase


def test_other_costs_need_no_new_sampling(monkeypatch):
    logs, dearer = (
        {"a": even_log(WEAR, 30), "b": even_log(WEAR, 12), "c": even_log(RANDOM, 9)},
        20_000,
    )
    like = {"a": {"family": "x"}, "b": {"family": "x"}}
    fresh = fleet_of(logs, {"failure_cost": dearer}, **like)
    expected = [part.advice.interval for part in fresh.plan().components]
    fleet = fleet_of(logs, **like)
    fleet.plan()
    monkeypatch.delattr(posterior, "weigh_lives")
    again = fleet.with_costs(costs_of(logs, {"failure_cost": dearer}, **like), None).plan()
    assert [part.advice.interval for part in again.components] == expected


def test_inspecting_in_place_of_an_early_change_rests_on_unseen_ages():
    part = plan_of(even_log(RANDOM, 200, 1500), current_interval=1500, **INSPECTED)
    assert (part.verdict, part.weak_evidence) == ("inspect", "parts will run longer than ever")
    assert plan_of(even_log(RANDOM, 200), **INSPECTED).weak_evidence == ""


def test_the_manuals_example_prints_what_it_shows(capsys, tmp_path):
    root = Path(__file__).parents[2]
    page = (root / "docs" / "inspections.md").read_text(encoding="utf-8")
    costs, shown = re.findall(r"^```(?:csv|text)\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    (tmp_path / "costs.csv").write_text(costs, encoding="utf-8")
    options = "--guess", "--downtime-cost", 400, "--costs", tmp_path / "costs.csv"
    printed = Run(capsys, root / "pmxl" / "examples" / "trucks.csv", *options).out
    assert " ".join(shown.split()) in " ".join(printed.replace("─", "").split())


@pytest.mark.parametrize("shape", [None, 2.5])
def test_with_no_failure_inspection_is_not_weighed(shape):
    log = pmxl.Spans([3000] * 100, [False] * 100)
    part = plan_of(log, current_interval=3000, shape=shape, **INSPECTED)
    assert part.task.name == "replace"
    assert "was not weighed: the log has too few failures" in said(part)


@pytest.mark.parametrize("money", [1e-3, 1e3])
def test_inspecting_must_save_one_percent_in_any_currency(money):
    log, seen = even_log(WEAR, 60), set()
    for cost in range(212, 240, 3):
        costs = {"failure_cost": 8000 * money, "preventive_cost": 1000 * money}
        part = plan_of(
            log, fit="weibull2 MLE", warning_time=300, inspection_cost=cost * money, **costs
        )
        _, by_age, inspected = (each.cost_per_hour for each in part.alternatives)
        assert (part.task.name == "inspect") == (by_age > 1.01 * inspected)
        seen.add((by_age > inspected, part.task.name))
    assert seen == {(True, "inspect"), (True, "replace"), (False, "replace")}


def test_a_part_that_is_hardly_used_is_not_costly():
    logs = dict.fromkeys(["busy", "idle"], even_log(RANDOM, 80))
    plan = fleet_of(logs, idle={"hours_per_day": 0.1}).plan()
    assert [part.name for part in plan.components if "inspection may pay" in said(part)] == ["busy"]


@pytest.mark.parametrize("current", [math.inf, 3000])
def test_the_range_of_an_inspections_saving_compares_each_life_with_itself(current):
    typed = "run to failure" if current == math.inf else current
    part = plan_of(even_log(RANDOM, 30), current_interval=typed, **INSPECTED)
    economics, every = Economics.from_totals(8000, 1000), part.inspection_interval
    gains = [
        inspection_rate(life, economics, 400, 30, every, 0.8) - pmxl.rate(life, economics, current)
        for life in part.lives(250)
    ]
    assert part.saving == approx([np.mean(gains), *np.quantile(gains, [0.05, 0.95])], rel=0.02)
    assert part.advice.chance_of_gain == np.mean(np.greater(gains, 0))


@pytest.mark.parametrize("verdict", ["keep", "start"])
def test_changes_at_no_usual_age_are_priced_from_the_log(verdict):
    random = np.random.default_rng(1)
    ages = 3000 * (1 - 0.9 * random.random(60))
    failed = np.isin(ages.argsort().argsort(), [25, 35, 45]) if verdict == "keep" else ages > 2200
    part = plan_of(pmxl.Spans(ages, failed), running=[1200] * 20, units=1)
    per_year = HOURS_A_YEAR / (ages.sum() + 20 * 1200)
    assert (part.current_interval, part.verdict) == (None, verdict)
    assert part.failures_per_year_now == approx(per_year * failed.sum())
    assert part.spending_per_year_now == approx(per_year * (60_000 + 7000 * failed.sum()))
    saving = part.saving_per_year.amount
    assert saving == approx(part.spending_per_year_now - part.spending_per_year)
    assert "against running to failure" not in said(part)
    assert (saving == 0) == (part.due[0].left is None) == (verdict == "keep")


def test_an_inspections_saving_over_failure_does_not_depend_on_the_current_interval():
    log = even_log(RANDOM, 30)
    changed, left = (plan_of(log, current_interval=tau, **INSPECTED) for tau in (1000, None))
    assert changed.gain_over_failure == approx(left.saving)


@pytest.mark.parametrize(("risk", "verdict"), [(None, "too little evidence"), (0.97, "inspect")])
def test_a_doubtful_inspection_is_only_a_best_guess_unless_a_cap_is_broken(risk, verdict):
    dear = INSPECTED | {"inspection_cost": 340, "fit": "weibull2 MLE"}
    part = plan_of(even_log(Weibull(0.8, 5000), 5), highest_risk=risk, **dear)
    assert (part.task.name, part.verdict) == ("inspect", verdict)
    assert part.advice.chance_of_gain < 2 / 3
    assert ("best guess" in said(part)) == (risk is None)


def test_an_interval_that_should_stop_still_stands_beside_running_to_failure():
    part = plan_of(even_log(Weibull(0.8, 5000), 60), current_interval=2000)
    assert [each.interval for each in part.alternatives] == [math.inf, 2000]


@pytest.mark.parametrize(("horizon", "by"), [(None, "rate"), (4000, "horizon")])
def test_the_single_lifes_interval_is_that_of_the_fit_that_is_shown(horizon, by):
    part, economics = plan_of(even_log(WEAR, 6), horizon=horizon), Economics.from_totals(8000, 1000)
    criterion = pmxl.Horizon(economics, horizon) if horizon else pmxl.Rate(economics)
    assert part.single_life_intervals[by] == approx(criterion.best(part.fit.life))
    assert part.interval != approx(part.single_life_intervals[by], rel=1e-3)


@pytest.mark.parametrize(
    ("settings", "is_kept"), [({}, True), ({"fit": "weibull2 MLE"}, False), ({"repair": 0}, False)]
)
def test_survivors_alone_keep_an_interval_only_with_no_fit_or_repair_named(settings, is_kept):
    part = plan_of(pmxl.Spans([3000] * 100, [False] * 100), current_interval=3000, **settings)
    assert part.verdict == "too little evidence"
    assert (part.interval == 3000) == ("Not planned" not in said(part)) == is_kept
    assert part.weak_evidence == ("no failure yet" if is_kept else "")


def test_a_mistake_in_the_costs_is_no_lack_of_evidence():
    assert plan_of(even_log(WEAR, 20), preventive_cost=0).verdict is None


def test_with_no_fit_the_due_list_keeps_the_interval_and_the_step_is_only_offered():
    part = plan_of(pmxl.Spans([3000] * 200, [False] * 200), [100], current_interval=3000)
    assert part.advice.first_step > part.due_interval == 3000
    assert part.lives(5) == [part.advice.life]
    assert part.what_if(2000) is None


@pytest.mark.parametrize(
    ("age", "words"), [(None, "Do not replace it by age"), (3000, "at 3,000 h in any case")]
)
def test_the_share_of_failures_that_inspections_catch(age, words):
    part = plan_of(even_log(RANDOM, 40), fit="weibull2 MLE", longest_interval=age, **INSPECTED)
    _, failures, planned, _ = part.task.rates(part.life, part.inspection_interval)
    caught = 1 - failures / (failures + planned) / part.life.cdf(age or math.inf)
    assert f"About {caught.item():.0%} of failures" in said(part)
    assert words in said(part)


def test_a_cap_on_inspections_says_what_would_be_best_and_fine_rounding_says_nothing():
    settings = INSPECTED | {"fit": "weibull2 MLE", "highest_risk": 0.03, "round_to": 1}
    told = said(plan_of(even_log(RANDOM, 40), **settings))
    assert "Without it, 200 h would be best" in told
    assert "Rounding" not in told


@pytest.mark.parametrize(
    "settings", [{"preventive_cost": 7800}, {"warning_time": 400}, {"repair": 0}], ids=str
)
def test_inspection_is_not_suggested_where_it_cannot_pay_or_was_thought_of(settings):
    part = plan_of(even_log(Weibull(0.8, 5000), 40), fit="weibull2 MLE", **settings)
    assert part.task.name == "run to failure"
    assert "inspection may pay" not in said(part)


def test_a_chance_of_finding_alone_asks_for_the_other_inputs():
    assert "needs a warning time" in said(plan_of(even_log(RANDOM, 9), chance_of_finding=0.8))


def test_a_single_failure_is_told_what_a_plan_can_do_about_it():
    assert "give a known shape in the costs" in said(plan_of(pmxl.Spans([500, 400], [True, False])))


def test_a_named_fits_interval_that_is_hardly_better_does_not_move_the_due_list():
    part = plan_of(even_log(WEAR, 60), fit="weibull2 MLE", current_interval=1200)
    assert (part.verdict, part.due_interval) == ("keep", 1200)
    assert part.interval != 1200


def test_inspecting_in_place_of_a_change_is_no_leap_where_the_log_has_whole_lives():
    part = plan_of(even_log(RANDOM, 40), fit="weibull2 MLE", current_interval=1500, **INSPECTED)
    assert (part.verdict, part.weak_evidence) == ("inspect", "")


def test_two_failures_are_not_said_to_be_fewer_than_two():
    told = said(plan_of(pmxl.Spans([400, 500]), fit="weibull3 RRY"))
    assert told.startswith("Not planned")
    assert "A fit needs two" not in told
