"""What costs and dates show, where the words alone do not. All logs are synthetic."""

import numpy as np
import pytest

from pmxl.records.descriptions import Orders, propose
from pmxl.records.descriptions.likeness import chance_of_so_few_together
from pmxl.records.descriptions.orders import Usage

MACHINES, DAYS = 20, 1800


def renewals(random, shape=3):
    """The machine and the day of each, for a part that lasts about a year."""
    days = np.cumsum(400 * random.weibull(shape, (MACHINES, 30)), axis=1) - 2000
    return [(f"M{m}", day) for m, own in enumerate(days) for day in own if 0 < day < DAYS]


def orders_of(named, random):
    machines, days = zip(*(job for _, job in named), strict=True)
    texts = [f"Replace {name}" for name, _ in named]
    costs = (1000 * random.uniform(0.7, 1.3, len(texts))).tolist()
    return Orders(texts, costs=costs, machines=machines, days=days)


@pytest.mark.parametrize("names", [("swing motor", "slew motor"), ("battery", "accumulator")])
def test_two_names_for_one_wearing_part_are_joined_but_two_parts_of_one_cost_are_not(names):
    random = np.random.default_rng(1)
    one = [(random.choice(names), job) for job in renewals(random)]
    two = [(name, job) for name in names for job in renewals(random)]
    assert len(propose(orders_of(one, random)).rules.parts) == 1
    assert len(propose(orders_of(two, random)).rules.parts) == 2


@pytest.mark.parametrize("shape", [0.7, 1, 2, 5])
def test_separate_parts_get_a_small_p_value_no_more_often_than_it_says(shape):
    random, chances = np.random.default_rng(2), []
    for _ in range(100):
        named = [(name, job) for name in "ab" for job in renewals(random, shape)]
        usages = (
            Usage(renewals={at: (None, "") for at, (own, _) in enumerate(named) if own == name})
            for name in "ab"
        )
        chances.append(chance_of_so_few_together(*usages, orders_of(named, random)))
    assert np.mean(np.array(chances) < 0.05) <= 0.05


PARTS = {"Pompa": 900, "Silnik": 2500, "Pasek": 500, "Zawor": 1400}
FAILED, PLANNED = ("Wymiana {} po awarii", "A", 12), ("Planowa wymiana {}", "P", 1)
CLEANED, CHECKED = ("Czyszczenie {}", "A", 0), ("Sprawdzono {}", "K", 0)


def minor_jobs(*jobs):
    """Each job is a wording in an unknown language, a code, and a factor on the part's cost."""
    rows = [
        (text.format(part), part, code, 40 + factor * cost)
        for text, code, factor in jobs
        for part, cost in PARTS.items()
    ]
    words = propose(Orders(*zip(*rows * 5, strict=True))).rules.words
    return {wording for wording, meaning in words.items() if meaning == "minor job"}


def test_unknown_words_beside_a_part_column_renew_nothing_if_their_orders_are_cheap():
    assert minor_jobs(FAILED, PLANNED, CLEANED, CHECKED) == {"czyszczenie ...", "sprawdzono ..."}


def test_a_planned_change_is_no_minor_job_however_much_dearer_a_failure_is():
    assert not minor_jobs(FAILED, PLANNED, ("Uszkodzony {} wymieniono", "A", 12))


def test_parts_that_were_logged_in_different_years_are_not_joined():
    random = np.random.default_rng(3)
    named = [("battery", job) for job in renewals(random) if job[1] < DAYS / 2]
    named += [("clutch", job) for job in renewals(random) if job[1] > DAYS / 2]
    assert len(propose(orders_of(named, random)).rules.parts) == 2
