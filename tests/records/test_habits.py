"""Synthetic exports from sites that fill in their orders in their own ways."""

import pytest

from pmxl.notes import Weight
from pmxl.records.entries import OpenQuestions
from tests.planning.test_logged import date
from tests.support.logs import read


def failures(log):
    return {each.component: each.spans.failures for each in log.histories if each.spans}


def with_parts(cells, text=()):
    rows = [["M1", date(n * n + 40 * n), "failure", c, 600, *text] for n, c in enumerate(cells)]
    return [["asset", "date", "type", "part", "cost", *(["description"] if text else [])], *rows]


@pytest.mark.parametrize("text", [(), ("Broken, replaced",)])
def test_a_cell_that_lists_parts_is_a_job_on_each(text):
    rows = with_parts(["Banda", "Guias", "Banda, Guias", "guias; Banda, Banda", "Banda"], text)
    with pytest.raises(OpenQuestions, match="several parts"):
        read(rows)
    log = read(rows, guess=True)
    assert failures(log) == {"Banda": 3, "Guias": 2}
    assert [job.cost for job in log.jobs] == [600, 600, 300, 300, 300, 300, 600]
    assert failures(read(rows, setup=log.setup)) == failures(log)


def test_a_name_with_a_comma_is_one_part():
    log = read(with_parts(["Pump", "Pump, oil", "Belt 1,5"] * 2))
    assert failures(log) == {"Pump": 1, "Pump, oil": 1, "Belt 1,5": 1}


@pytest.mark.parametrize(
    ("location", "machines", "warns"),
    [("Roof", {"Roof"}, False), ("Hall", {"Hall"}, True), ("Yard", set(), False)],
)
def test_orders_with_no_asset_go_by_their_location(location, machines, warns):
    places = [("A1", "Hall"), ("A2", "Hall"), ("A3", "Yard"), ("", location), ("", location)] * 4
    rows = [[*at, date(n * n + 9 * n), "failure", "Seal"] for n, at in enumerate(places)]
    log = read([["Asset", "Location", "date", "type", "part"], *rows], guess=True)
    assert (set(log.machines), len(log.jobs)) == ({"A1", "A2", "A3", *machines}, 20)
    assert any(note.weight is Weight.SERIOUS for note in log.notes) is warns


def test_the_usual_code_for_a_failure_is_planned_where_it_stands_on_routine_services():
    services = [["M1", date(30 * n), "PM01", ""] for n in range(20)]
    repairs = [["M1", date(day), "PM02", "Seal"] for day in (17, 95, 310, 352, 533)]
    log = read([["asset", "date", "type", "part"], *services, *repairs], guess=True)
    assert log.setup.codes == {"PM01": "preventive", "PM02": "failure"}
    assert failures(log) == {"Seal": 4}


def test_daily_stoppages_are_no_checklist_and_their_end_is_no_length():
    header = ["Date", "Downtime end time", "Downtime (Minutes)"]
    rows = [[date(n), f"{6 + n % 9}:30:00", 15 + 15 * (n % 4)] for n in range(60)]
    log = read([header, *rows], guess=True)
    assert [job.downtime for job in log.jobs[:2]] == [0.25, 0.5]
