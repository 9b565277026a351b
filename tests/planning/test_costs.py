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


def test_a_repeated_row_is_named():
    assert_message(planned(LOG, f"{TOTALS}; Seal|5|1; Seal|6|1"), 'both for "Seal"')


def test_a_fault_in_a_heading_names_the_row_of_the_headings():
    assert_message(planned(LOG, f"Costs; {TOTALS}|horizn; Seal|5|1|900"), "costs, row 2:")


def test_a_fault_in_the_first_components_row_stops_only_that_one():
    plan = planned(LOG, f"{TOTALS}; Seal|5|; Belt|5|1")
    assert (plan["Seal"]["interval"], plan["Belt"]["interval"] > 0) == ("", True)


@pytest.mark.parametrize("costs", [f"{TOTALS}; |5|1", f"{TOTALS}|units; |||2; Belt|5|1"])
def test_a_row_with_no_name_is_no_warning_unless_it_stands_in_for_costs(costs):
    told = notes(LOG, "Seal", costs=costs)
    assert "no costs of its own" not in told
    assert "no row is for" not in told


@pytest.mark.parametrize(("cells", "is_noted"), [([8, None], True), (["rough", None], False)])
def test_an_unused_column_is_noted_only_if_it_has_numbers(cells, is_noted):
    costs = [[*TOTALS.split("|"), "extra"], ["Seal", 5, 1, cells[0]], ["Belt", 5, 1, cells[1]]]
    assert ('not used: "extra"' in notes(LOG, "Seal", costs=costs)) == is_noted


@pytest.mark.parametrize("heading", ["stop cost", "inspection cost", "lead time"])
def test_what_may_be_zero_may_not_be_negative(heading):
    assert planned(LOG, f"{TOTALS}|{heading}; |5|1|0")["Seal"]["interval"] > 0
    assert_message(planned(LOG, f"{TOTALS}|{heading}; |5|1|-1"), heading, "-1")


def test_a_cost_in_per_cent_is_refused():
    assert_message(planned(LOG, "failure cost (%)|preventive cost; 5|1"), "cannot convert")


def test_hours_of_repair_beside_a_log_of_dates_need_the_hours_per_day():
    log = "asset|date|status; P|2024-01-01|F; P|2024-03-01|F; P|2024-06-01|F; P|2024-08-15|F"
    costs = "failure cost|preventive cost|corrective hours|preventive hours; 5|1|8|2"
    assert_message(planned(log, costs), "corrective hours", "hours per day is needed")


class TestGroups:
    LOG = "part|site|hours|status; " + "; ".join(
        f"Seal|{site}|{hours}|F" for site in ("coast", "hill") for hours in (400, 700)
    )

    def plan(self, rows):
        return planned(self.LOG, f"{TOTALS}|units; {rows}", group_column="site")

    def test_a_group_takes_its_components_row_unless_it_has_its_own(self):
        plan = self.plan("Seal|5|1|1; Seal (hill)|9|1|1")
        assert [plan[f"Seal ({site})"]["failure_cost"] for site in ("coast", "hill")] == [5, 9]

    @pytest.mark.parametrize(
        ("rows", "is_warned"),
        [
            ("Seal|5|1|6", True),
            ("Seal|5|1|1", False),
            ("Seal (coast)|5|1|6; Seal (hill)|5|1|6", False),
        ],
    )
    def test_units_that_each_group_counts_again_are_warned_of(self, rows, is_warned):
        told = self.plan(rows)["Seal (coast)"]["notes"]
        assert ("was given all its units" in told) == ('Each group of "Seal"' in told) == is_warned

    def test_the_units_of_a_component_with_no_groups_count_once(self):
        assert "all its units" not in notes(LOG, "Seal", costs=f"{TOTALS}|units; |5|1|6")
