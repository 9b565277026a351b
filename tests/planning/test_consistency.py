"""Whatever the log and the costs, a plan's verdict, interval, saving, notes and due list agree."""

import math

import numpy as np
import pytest
from pytest import approx

from pmxl import Spans, Weibull
from pmxl.advice import decision, first_step
from pmxl.advice.verdict import CONVINCING, NEGLIGIBLE
from pmxl.notes import Weight
from tests.support.plans import fleet_of, plan_of

PARTS = 200


def random_part(random):
    """A log of 2 to 60 spans, some cut off early, and settings that are often blank."""

    def sometimes(chance, value):
        return value if random.random() < chance else None

    def around(middle, factor):
        return float(f"{middle * factor ** random.uniform(-1, 1):.2g}")

    lives = Weibull(around(2, 3), 1000).quantile(random.random(random.choice([2, 5, 12, 60])))
    cut = sometimes(0.6, around(600, 3)) or math.inf
    fit = sometimes(0.3, "weibull2 MLE")
    settings = {
        "failure_cost": around(6000, 5),
        "current_interval": random.choice([None, "run to failure", min(cut, 900), around(700, 3)]),
        "fit": fit,
        "shape": sometimes(0.15, 2.5),
        "round_to": sometimes(0.3, 50),
        "highest_risk": sometimes(0.1, 0.15),
        "longest_interval": sometimes(0.15, around(900, 2)),
        "units": 3,
    }
    if random.random() < 0.25:
        settings |= {"warning_time": around(150, 2), "inspection_cost": around(40, 4)}
    return Spans(lives.clip(1, cut), lives <= cut), settings


@pytest.fixture(scope="module")
def parts():
    random = np.random.default_rng(26)
    drawn = {f"part {number}": random_part(random) for number in range(PARTS)}
    logs, own = ({name: pair[side] for name, pair in drawn.items()} for side in (0, 1))
    plan = fleet_of(logs, running=[30], **own).plan()
    return [part for part in plan.components if part.advice]


def now(part):
    return part.current_interval or math.inf


def kinds(part):
    return {note.kind for note in part.notes}


def breaks_a_cap(part):
    return now(part) > part.renewal.caps.age(part.life)


def test_every_verdict_and_task_is_met(parts):
    assert len({part.verdict for part in parts}) == 7
    assert {part.task.name for part in parts} == {"run to failure", "replace", "inspect"}
    assert any(part.fit is None for part in parts)
    assert any(part.fit and part.fit.is_bound for part in parts)


def test_the_verdict_names_the_change(parts):
    for part in parts:
        interval, old, by_age = part.advice.interval, now(part), part.task.name != "inspect"
        holds = {
            "keep": by_age and part.due_interval == old,
            "shorten": by_age and interval < old < math.inf,
            "lengthen": by_age and old < interval < math.inf,
            "start": by_age and interval < old == math.inf,
            "stop": by_age and old < interval == math.inf,
            "inspect": part.inspection_interval < math.inf if not by_age else False,
            "too little evidence": not breaks_a_cap(part),
        }
        assert holds[part.verdict], part.name
        assert (part.task.name == "run to failure") == (by_age and interval == math.inf), part.name


def test_a_change_that_is_called_for_pays(parts):
    for part in parts:
        if part.verdict not in ("keep", "too little evidence") and not breaks_a_cap(part):
            assert part.saving.amount > NEGLIGIBLE * part.advised.cost_per_hour, part.name
            assert part.fit.is_bound or part.advice.chance_of_gain >= CONVINCING, part.name


def test_the_saving_is_the_difference_between_the_costs(parts):
    for part in (part for part in parts if part.fit):
        saving = part.saving_per_year
        assert saving.amount == approx(
            part.spending_per_year_now - part.spending_per_year, abs=1e-6
        )
        assert saving.low <= saving.amount <= saving.high, part.name
        assert part.advised in part.alternatives, part.name
        assert (saving.amount < 0) <= breaks_a_cap(part), part.name
        if part.verdict == "keep":
            assert saving.amount <= NEGLIGIBLE * part.spending_per_year, part.name


def test_no_failure_is_no_reason_to_shorten(parts):
    for part in parts:
        if not part.history.spans.failures and part.current_interval and not breaks_a_cap(part):
            assert part.due_interval >= part.current_interval, part.name


def test_the_due_list_counts_to_the_age_that_is_advised(parts):
    for part in parts:
        [due], step = part.due, part.advice.first_step
        assert due.interval == part.due_interval <= part.longest, part.name
        assert due.left == (None if due.interval == math.inf else approx(due.interval - 30))
        if step and part.fit and part.verdict != "keep":
            assert due.interval == step < part.advice.interval, part.name


def test_doubt_has_its_note_and_no_note_is_out_of_place(parts):
    doubts = {decision.UNCONVINCING, decision.NO_CASE_YET, decision.ONLY_A_BOUND}
    for part in parts:
        assert all(note.weight != Weight.REFUSAL for note in part.notes), part.name
        if part.verdict == "too little evidence":
            assert part.weak_evidence, part.name
            assert not part.fit or kinds(part) & doubts, part.name
        else:
            assert decision.UNCONVINCING not in kinds(part), part.name
        if part.verdict == "keep":
            assert not part.advice.first_step, part.name
        if part.fit:
            assert (first_step.FIRST_STEP in kinds(part)) == bool(part.advice.first_step), part.name


def test_a_known_shape_with_no_failure_keeps_the_interval():
    running = [900] * 4 + [1400] * 3 + [2100] * 2
    part = plan_of(Spans([]), running, failure_cost=5000, shape=2.5, current_interval=3000)
    assert (part.verdict, part.advice.interval, part.saving.amount) == (
        "too little evidence",
        3000,
        0,
    )
    assert min(due.left for due in part.due) == 900
