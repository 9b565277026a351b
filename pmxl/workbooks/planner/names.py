"""The workbook names that make up the planner's format, and what kind of table each holds."""

from pmxl.workbooks.planner.remarks import Result

LOG, COSTS, CODES, FAILURES, STOPS = PASTED = tuple(
    f"planner_{table}" for table in ("log", "costs", "codes", "failures", "stops")
)
OPTIONS, STATUS, CALCULATED = "planner_options", "planner_status", "planner_calculated"
DOWNTIME_COST, TODAY, CHOSEN = "planner_downtime_cost", "planner_today", "chosen"
REMARKS, CHARTS = "planner_remarks", "planner_charts"

# What the button remembers from one run to the next.
OFFERED, SAVED_SETUP = "planner_offered", "planner_saved_setup"
HISTORY, FINGERPRINTS = "planner_history", "planner_fingerprints"
SHOWN = "planner_shown"
MEMORY = (SHOWN, HISTORY, SAVED_SETUP, FINGERPRINTS, OFFERED)

SUMMARY = Result("planner_summary", "Summary", part="component")
WORK_LIST = Result("planner_work_list", "Work list", "machine", "part")
DUE = Result("planner_due", "Due", "equipment", "component")
WHAT_IF = Result("planner_what_if", "What if", part="component")
PLAN = Result("planner_plan", "Plan", part="component")
SETUP = Result("planner_setup", "Setup", "section", "subject")
REVIEW = Result("planner_review", "Review")
TASKS = Result("planner_tasks", "Tasks")
SPARES = Result("planner_spares", "Spares")
COLUMNS, LEFT_OUT, SPANS = READING = tuple(
    Result(f"planner_{table}", "Reading") for table in ("columns", "left_out", "spans")
)

HEADLINE = Result("planner_headline", "Summary")
CHANGES = Result("planner_changes", "Summary")
WORK_CAPTION = Result("planner_work_caption", "Work list")
DUE_CAPTION = Result("planner_due_caption", "Due")
PLAN_CAPTION = Result("planner_plan_caption", "Plan")
SETUP_CAPTION = Result("planner_setup_caption", "Setup")
TALLY = Result("planner_tally", "Reading")
CAPTIONS = (HEADLINE, CHANGES, WORK_CAPTION, DUE_CAPTION, PLAN_CAPTION, SETUP_CAPTION, TALLY)

RESULTS = (
    SUMMARY,
    WORK_LIST,
    DUE,
    WHAT_IF,
    PLAN,
    SETUP,
    REVIEW,
    TASKS,
    SPARES,
    *READING,
    *CAPTIONS,
)


def option_name(label: str) -> str:
    return f"option_{label.replace(' ', '_')}"
