"""The costs table, seen through PM_ECONOMICS and the plan."""

import pytest

from pmxl.cells.economics import read_economics
from pmxl.functions import PM_ECONOMICS
from pmxl.policy.economics import Economics
from tests.support.case import ECONOMICS, assert_message
from tests.support.logs import notes, planned, table

LOG = "part|hours|status; " + "; ".join(f"{p}|{h}|F" for p in ("Seal", "Belt") for h in (400, 700))
TOTALS = "component|failure cost|preventive cost"


def economics(costs, component="Seal"):
    return read_economics(PM_ECONOMICS(table(costs), component))


def test_symbols_keep_their_signs():
    costs = "R1|R12|R13|R2|R21|R3|R31|B|C; 6|-4320|-1|-95|-620|-82|-620|8|7"
    assert economics(costs) == Economics(*ECONOMICS)


@pytest.mark.parametrize(
    "costs",
    [
        f"{TOTALS}; seal |5700|1200.5",
        f"{TOTALS}; -|€|(€); Seal|5700|1200.5",
        "Costes 2025; ; Componente|Coste de fallo|Coste preventivo; Seal|5.700|1.200,5; Total|1|1",
        "part|failure cost (€)|preventive cost [EUR]|comment; Seal|5,700 €|€1,200.50|rough",
    ],
)
def test_totals_as_people_write_them(costs):
    assert economics(costs) == Economics.from_totals(5700, 1200.5)


def test_the_row_with_no_name_gives_what_a_component_lacks():
    costs = f"{TOTALS}|horizon|current interval; |5|1|2000; Seal|9|||run to failure"
    assert economics(costs) == Economics.from_totals(9, 1)
    assert economics(costs, "Belt") == Economics.from_totals(5, 1)
    assert PM_ECONOMICS(table(costs), "Seal", None, True)[9:] == [
        ["fit", "auto"],
        ["criterion", "horizon"],
        ["horizon", 2000],
        ["current interval", "run to failure"],
    ]
    assert "row with no name: preventive cost and horizon" in notes(LOG, "Seal", costs=costs)
    assert "no costs of its own" in notes(LOG, "Belt", costs=costs)


def test_totals_and_parts_may_share_a_table_but_not_a_row():
    costs = f"{TOTALS}|R1|R12|R13|R2|R21|R3|R31|B|C; |5|1; Seal|||6|-4320|-1|-95|-620|-82|-620|8|7"
    assert economics(costs) == Economics(*ECONOMICS)
    assert economics(costs, "Belt") == Economics.from_totals(5, 1)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("Belt|5|", "costs, row 3: missing preventive cost"),
        ("Belt|-5|1", "wrong sign"),
        ("Belt|5|1|horizon", "no horizon is given"),
        ("Belts|5|1", 'no row is for "Belt"'),
    ],
)
def test_a_row_that_makes_no_sense_stops_only_its_component(row, reason):
    plan = planned(LOG, f"{TOTALS}|criterion; Seal|5|1; {row}")
    assert plan["Seal"]["interval"] > 0
    assert plan["Belt"]["interval"] == ""
    assert reason in plan["Belt"]["notes"]


@pytest.mark.parametrize(
    ("costs", "words"),
    [
        ("component|failure cost; Seal|5; Belt|5", ["row 2", "missing preventive cost"]),
        (f"{TOTALS}; Seal|5|1; Belt|lots|1", ["row 3, failure cost", "not a number"]),
        (f"{TOTALS}; Seal|5.700|1", ["row 2, failure cost", "ambiguous"]),
        (f"{TOTALS}; Seal|5|1; seal|6|1", ["rows 2 and 3"]),
        (f"{TOTALS}; Seal|$5|€1", ["one currency"]),
        (f"{TOTALS}|horizn; Seal|5|1|900", ["If it means horizon"]),
        (f"{TOTALS}|horizon (years); Seal|5|1|2", ["cannot convert", "years"]),
        ("failure cost (k€)|preventive cost; 5|1000", ["cannot convert"]),
        (f"{TOTALS}|horizon; Seal|5|1|#N/A", ["row 2, horizon", "error"]),
        (f"{TOTALS}|horizon; Seal|5|1|0", ["row 2, horizon", "above 0"]),
        (f"{TOTALS}|units; Seal|5|1|2.5", ["whole number"]),
        (f"{TOTALS}|hours per day; Seal|5|1|25", ["up to 24"]),
        (f"{TOTALS}|criterion; Seal|5|1|best", ["row 2, criterion", "rate"]),
        (f"{TOTALS}; Seal|5700 USD|1195 EUR", ["USD and €"]),
        (f"{TOTALS}; Seal|$5700|1195 EUR", ["one currency"]),
        ("failure cost (USD)|preventive cost (CAD); 5|1", ["one currency"]),
        (f"{TOTALS}|fit; Seal|5|1|gamma", ["row 2, fit", "weibull3 RRY"]),
    ],
)
def test_a_table_that_cannot_be_used_is_refused(costs, words):
    assert_message(planned(LOG, costs), "costs", *words)


def test_what_was_not_used_is_noted():
    said = notes(LOG, "Seal", costs=f"{TOTALS}|downtime; |5|1; Seals|9|1|8")
    assert 'The costs name "Seals", but the log does not' in said
    assert 'not used: "downtime"' in said


class TestALogWithNoComponentColumn:
    LOG = "hours|status|kit; 400|F|Seal; 700|F|{}"

    def test_it_takes_the_name_of_the_one_row(self):
        assert list(planned(self.LOG.format("Seal"), f"{TOTALS}; Seal|5|1")) == ["Seal"]

    def test_several_rows_are_refused(self):
        costs = f"{TOTALS}; Seal|5|1; Belt|5|1"
        assert_message(planned(self.LOG.format("Seal"), costs), "no column names the component")

    def test_components_under_an_unknown_heading_are_not_pooled(self):
        assert_message(planned(self.LOG.format("Belt"), f"{TOTALS}; Seal|5|1"), '"kit"')


@pytest.mark.parametrize(
    ("row", "reason"), [("1|5|", "costs no less than a failure"), ("5|1|5", "a horizon of 5.")]
)
def test_run_to_failure_names_an_input_that_may_be_a_slip(row, reason):
    log = "hours|status; 700|F; 900|F; 1000|F; 1200|F"
    assert reason in notes(log, costs=f"failure cost|preventive cost|horizon; {row}")
