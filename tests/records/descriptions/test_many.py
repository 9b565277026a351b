"""A name that stands for many parts, or for several like ones, on synthetic logs."""

import datetime

import numpy as np
import pytest

from pmxl.records.codes import Codes
from pmxl.records.descriptions import Orders, propose
from pmxl.records.layouts.odd_spans import LIKE_PARTS
from pmxl.records.log import read_log
from pmxl.records.options import Options
from pmxl.tables.table import Source

PLACES = ("steering", "tilt", "travel", "winch", "ripper")


def many_parts(texts, gaps, costs=(), machines=4):
    """The orders are dealt to the machines in turn."""
    names = [f"M{at % machines}" for at in range(len(texts))]
    days = np.reshape(gaps, (-1, machines)).cumsum(axis=0).ravel().tolist()
    return propose(Orders(texts, costs=costs, machines=names, days=days)).rules.many_parts


def at_random(size):
    return np.random.default_rng(1).exponential(100, size)


@pytest.mark.parametrize(("cost", "flagged"), [(300, {"Hose"}), (30, set())])
def test_kinds_with_the_noun_first_count_unless_they_are_cheap_pieces(cost, flagged):
    texts = ["Replace hose"] * 20 + [f"Replace hose {place}" for place in PLACES] * 4
    assert many_parts(texts, at_random(40), [300] * 20 + [cost] * 20) == flagged


def test_pieces_are_no_kinds_where_the_log_puts_the_noun_last():
    pieces = ("seal", "bearing", "motor", "coupling")
    names = ["pump"] * 8 + [*pieces] * 12 + [f"pump {piece}" for piece in pieces] * 2
    texts = [f"Replace {name}" for name in names]
    assert "Pump" not in many_parts(texts, at_random(64), [300] * 64)


@pytest.mark.parametrize(
    ("others", "flagged"),
    [
        (["Replace 2 bucket teeth"] * 4, {"Bucket tooth"}),
        (["Replace LH bucket tooth", "Replace RH bucket tooth"] * 2, {"Bucket tooth"}),
        (["Replace bucket teeth"] * 4, set()),
        (["Replace LH bucket tooth"] * 4, set()),
    ],
)
def test_some_orders_show_that_a_machine_has_several(others, flagged):
    texts = ["Replace bucket tooth"] * 196 + others
    assert many_parts(texts, at_random(200)) == flagged
    assert not many_parts(texts, 100 * np.random.default_rng(1).weibull(3, 200))


def test_a_plural_is_believed_where_renewals_come_in_bursts():
    texts = ["Replace bucket tooth"] * 196 + ["Replace bucket teeth"] * 4
    assert many_parts(texts, 100 * np.random.default_rng(1).weibull(0.5, 200)) == {"Bucket tooth"}


@pytest.mark.parametrize(("machines", "flagged"), [(4, set()), (30, {"Hose"})])
def test_a_few_like_gaps_in_a_short_log_do_not_show_one_part(machines, flagged):
    texts = ["Replace hose"] * 30 + [f"Replace {place} hose" for place in PLACES] * 2
    names = [f"M{at % machines}" for at in range(40)]
    days = [100.0 * (at // machines) + at for at in range(40)]
    assert propose(Orders(texts, machines=names, days=days)).rules.many_parts == flagged


def warnings_of(parts, seed, on_set_dates=False, scale=450):
    """Like bearings with no position, each changed at 300 days."""
    rng, rows = np.random.default_rng(seed), []
    for machine in np.repeat(range(8), parts):
        day = due = -rng.uniform(0, 300)
        while day < 2000:
            due = due + 300 * (day >= due) if on_set_dates else day + 300
            day = min(day + scale * rng.weibull(3), due)
            date = datetime.date(2020, 1, 1) + datetime.timedelta(int(day))
            rows.append([date, f"P{machine}", "Bearing", "PM" if day == due else "Breakdown"])
    source = Source("log", [["Date", "Equipment", "Component", "Type"], *rows])
    (history,) = read_log(source, Codes(None), Options(guess=True)).histories
    return [str(note) for note in history.notes if note.kind is LIKE_PARTS]


@pytest.mark.parametrize("parts", [2, 3])
def test_like_parts_that_are_changed_in_turn_get_a_warning(parts):
    (warning,) = warnings_of(parts, seed=0)
    assert f"have {parts} of this part, each changed after about 300 days" in warning


@pytest.mark.parametrize("on_set_dates", [False, True])
@pytest.mark.parametrize("scale", [200, 300, 450])
def test_one_part_gets_no_such_warning(on_set_dates, scale):
    assert not any(warnings_of(1, seed, on_set_dates, scale) for seed in range(3))
