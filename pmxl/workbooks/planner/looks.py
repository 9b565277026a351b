"""The width and the number format of each column that the button fills."""

from pmxl.reports.cells import DUE_HEADINGS
from pmxl.reports.columns import PLAN_COLUMNS
from pmxl.workbooks import styles
from pmxl.workbooks.planner.contents import SUMMARY_KEYS, WORK_LIST_KEYS
from pmxl.workbooks.planner.listing import (
    AGE,
    AMOUNT,
    CHANCE,
    COUNT,
    NAME,
    NOTES,
    ROUND_AGE,
    TO_TYPE_IN,
    WORD,
    Look,
)
from pmxl.workbooks.styles import Style

TEXT = Look(20, styles.LEFT | {"indent": 1})

_ANSWER: Style = styles.BOLD | {"font_color": styles.NAVY}
_CHOSEN_AGE = Look(8.5, styles.RIGHT | styles.WRAP | ROUND_AGE)
_ADVISED = Look(12, _CHOSEN_AGE.style | _ANSWER)
_MONEY = AMOUNT._replace(width=10)
_BREAKDOWNS = Look(11.5, styles.RIGHT | {"num_format": "[<0.1]0.0#####;[<100]0.0;#,##0"})
_SMALL = Look(12, styles.CENTRE | styles.WRAP | {"font_size": 10})
_DATE = WORD._replace(width=11.5)

_SUMMARY = {
    "component": NAME._replace(width=17),
    "verdict": WORD._replace(width=10),
    "current_interval": _CHOSEN_AGE,
    "interval": _ADVISED,
    "first_step": _CHOSEN_AGE._replace(width=7),
    "saving": _MONEY._replace(style=_MONEY.style | _ANSWER),
    "range": Look(17.5, styles.CENTRE | {"font_size": 10, "shrink": True}),
    "chance_of_gain": CHANCE._replace(width=9.5),
    "caution": Look(15, NOTES.style | {"font_color": styles.BROWN}),
    "failures_per_year_now": _BREAKDOWNS,
    "failures_per_year": _BREAKDOWNS,
    "spending_per_year_now": _MONEY,
    "spending_per_year": _MONEY,
    "earlier": _SMALL._replace(width=9),
    "note": NOTES._replace(width=23),
}
SUMMARY_LOOKS = [*(_SUMMARY[key] for key in SUMMARY_KEYS), TO_TYPE_IN._replace(width=14)]

_WORK_LIST = {
    "machine": NAME._replace(width=19),
    "stop": COUNT._replace(width=5),
    "date": _DATE,
    "meter": AGE._replace(width=10),
    "part": Look(23, TEXT.style | styles.WRAP | styles.BOLD),
    "task": WORD._replace(width=9),
    "parts": COUNT._replace(width=8.5),
    "reason": NOTES._replace(width=22),
    "last_changed": _DATE,
    "risk": CHANCE,
    "cost_of_delay": _MONEY,
}
WORK_LIST_LOOKS = [
    *(_WORK_LIST.get(key, _CHOSEN_AGE._replace(width=10)) for key in WORK_LIST_KEYS),
    TO_TYPE_IN._replace(width=26),
]

_DUE = {"component": NAME, "equipment": TEXT._replace(width=26), "risk": CHANCE}
_DUE |= {"parts": COUNT._replace(width=7), "left": AMOUNT, "due date": WORD}
DUE_LOOKS = [*(_DUE.get(heading, AGE) for heading in DUE_HEADINGS), TO_TYPE_IN._replace(width=40)]

_TRIED = Look(13, _CHOSEN_AGE.style)
WHAT_IF_LOOKS = [
    NAME,
    _TRIED._replace(is_input=True),
    *(_TRIED, _TRIED, _TRIED._replace(style=_TRIED.style | _ANSWER)),
    *(AMOUNT, AMOUNT, AMOUNT._replace(style=AMOUNT.style | _ANSWER)),
    *(_BREAKDOWNS, _BREAKDOWNS, _BREAKDOWNS._replace(style=_BREAKDOWNS.style | _ANSWER)),
    NOTES._replace(width=48),
]

_BY_KIND = {
    "text": WORD,
    "count": COUNT,
    "interval": AGE,
    "age": AGE,
    "chance": CHANCE,
    "share": Look(11.5, styles.percent(2)),
    "notes": NOTES._replace(width=54),
}
_BY_KEY = {
    "component": NAME,
    "interval": Look(14, AGE.style | _ANSWER),
    "chance_of_gain": CHANCE,
    "life_in_full": NOTES._replace(width=44),
}
PLAN_LOOKS = {c.key: _BY_KEY.get(c.key, _BY_KIND.get(c.kind, AMOUNT)) for c in PLAN_COLUMNS}

_AS_READ = Look(9.5, styles.RIGHT | {"shrink": True})
READING_LOOKS = {
    **dict.fromkeys(("age", "count", "entry", "last sound", "row", "from row", "to row"), _AS_READ),
    **dict.fromkeys(("column", "table"), TEXT._replace(width=9)),
    **dict.fromkeys(("read as", "ended by", "mode"), TEXT._replace(width=13)),
    **dict.fromkeys(("remark", "reason"), NOTES._replace(width=48)),
}
