"""Ordinary edits of a planner of any format, each of which leaves its plan to be the same.

A host makes them one after another, with a press of its button after each.
"""

from tests.support.planner import FORMATS, by_component

LONGEST = 300
"""Hours. It is typed in a column that is inserted before all others, and must be obeyed."""
FAILURES, SUSPENSIONS = 4, 3

PLANNERS = sorted(FORMATS.glob("format_*.xlsx"))


def edits(sheets):
    """Makes each edit with a host's `sheets`, and gives its name. Rows and columns count from 0."""
    header = sheets.find("Costs", "component")[0]
    sheets.insert_column("Costs", 0)
    sheets.put("Costs", header, 0, "longest interval")
    sheets.put("Costs", header + 1, 0, LONGEST)
    yield "a column before the costs"

    sheets.insert_column("Log", 0)
    sheets.move_column("Log", sheets.find("Log", "Order type")[1], 0)
    yield "the status cut to a column before the log"

    sheets.sort_descending("Log", sheets.find("Log", "Order type")[0] + 1)
    for name in ("Log", "Costs", "Codes", "Plan"):
        sheets.insert_row(name, 0)
    sheets.insert_row("Log", 5)
    yield "the log sorted, and rows inserted"

    sheets.insert_column("Codes", 0)
    sheets.delete_column("Codes", 0)
    sheets.delete_row("Log", 0)
    sheets.move_column("Costs", 0, 30)
    sheets.delete_column("Costs", 0)
    yield "rows and columns deleted"

    options, column = sheets.of_name("planner_options")
    sheets.insert_column(options, column + 1)
    sheets.insert_column("Plan", 0)
    top, left = sheets.find("Plan", "recommended interval")
    sheets.insert_column("Plan", left)
    sheets.put("Plan", top, left, "my column")
    sheets.put("Plan", top + 1, left, "mine")
    sheets.move_column("Plan", sheets.find("Plan", "suspensions")[1], 55)
    yield "columns inserted in the options and the plan, and one cut out of the plan"

    sheets.move_to_front("Costs")
    sheets.rename("Log", "Bob's log 2.0")
    yield "sheets moved and renamed"


def assert_as_planned(table, edit):
    at = table[0].index("component")
    row = by_component([cells[at:] for cells in table])["007"]
    found = row["recommended interval"], row["failures"], row["suspensions"]
    assert found == (LONGEST, FAILURES, SUSPENSIONS), edit
    assert row.get("my column", "mine") == "mine", edit
