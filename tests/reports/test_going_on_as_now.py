"""A part that is changed when it is found worn has no interval, and none may be shown for it."""

import json

import numpy as np

from pmxl.functions.planning import read_fleet
from pmxl.reports.data import plan_json
from pmxl.reports.plan_views import summary_view
from pmxl.reports.results import Results
from tests.support.fleets import HEADER, order
from tests.support.logs import table


def test_no_age_is_advised_where_the_practice_is_not_shown_dearer():
    random, rows = np.random.default_rng(1), []
    for machine in range(15):
        for day in np.cumsum(400 * random.weibull(3, 6)):
            status = "failure" if random.random() < 0.1 else "preventive"
            rows.append(order(day, f"P{machine}", "Pads", status))
    costs = table("failure cost|preventive cost; 5000|800")
    plan = read_fleet([HEADER, *rows], costs, None, None).plan()
    [row] = json.loads(plan_json(plan))
    assert row["verdict"] in ("keep", "too little evidence")
    assert (row["interval"], row["current_interval"], row["gain_per_year"]) == (None, None, 0)
    assert all(part["left"] is None for part in row["due"])
    assert summary_view(Results(plan)).items[0].advised == "as now"
