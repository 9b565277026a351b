"""What the paper leaves for the future, each put in turn to the O-ring."""

from pmxl.policy.economics import OPTIONAL_NAMES, PLAIN_NAMES
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.case_study.checks import DASH, first_message, is_message, quieten
from pmxl.workbooks.case_study.refresh import refreshed
from pmxl.workbooks.charts import Axis, Series, font, scatter
from pmxl.workbooks.shared.layout import (
    COMMENT,
    GAIN,
    LABEL,
    NUMBER,
    SCIENTIFIC,
    Column,
    Quantity,
    counter,
    figure,
    headings,
    page,
    quantities,
    table,
)
from pmxl.workbooks.sheet import Sheet

_INPUTS = [
    ("degraded from", 400, None, "The age from which the ring weeps, though the engine runs"),
    ("degraded cost per hour", 0.5, None, "What each such hour costs: fuel, oil, emissions"),
    ("discount rate", 0.08, 1, "Yearly interest: later costs weigh less"),
    ("hours per day", 8, 24, "Turns the yearly rate into one per hour"),
    ("age kept", 0.3, 1, "By a repair: from 0, as good as new, to 1, as old as it was"),
]
_AFTER_REPAIRS = (
    "(income_per_hour*{tau}-repair_total*{failures}-overhaul_total)"
    "/({tau}+corrective_hours*{failures}+preventive_hours)"
)
_CASES = [
    ("none of them", "economics", styles.GREY),
    ("a degraded state", "degraded_economics", styles.ORANGE),
    ("interest", "discounted_economics", styles.BLUE),
    ("repairs leave age", None, styles.GREEN),
]
_FIRST, _LAST = 13, 12 + len(_CASES)
_POINTS = 60
_CURVES = 40
_END = _CURVES + _POINTS
_BEST_FIXED, _TIME_LEFT = 30, 42
_HORIZONS = (0.25, 0.5, 1, 2)
"""The times left that are shown, in horizons."""


def draw_beyond(book: Book) -> None:
    explanation = (
        "The paper's part is either sound or failed, every job makes it new, and money has no "
        "interest. Each row below drops one of those, and finds the best return per calendar hour. "
        "The five inputs are made up: change them."
    )
    widths = [24, 15, 11, 13, 21, 16, 2, 2, 26, 12, 12, 12, 12, 12, 12]
    title = "What if it degrades, money has interest, or repairs leave age?"
    sheet = page(book, "What if", widths, title, explanation, last_column="F")
    _draw_inputs(sheet)
    _draw_workings(sheet)
    _draw_cases(sheet)
    _draw_chart(sheet)
    note = (
        "Where repairs leave age, the interval runs from one overhaul to the next, and a failure "
        "does not restart it. With interest, the return is the steady one of equal present value. "
        "A case with no interval is marked at the right edge."
    )
    sheet.paragraph("A40:F40", note, styles.NOTE)
    _draw_time_left(sheet)
    sheet.xlsx.print_area(f"A1:F{_TIME_LEFT + len(_HORIZONS) + 2}")
    sheet.xlsx.fit_to_pages(1, 1)


def _draw_inputs(sheet: Sheet) -> None:
    headings(sheet, "A5", ["input", "value"], [LABEL, NUMBER])
    sheet.put("C5:F5", "meaning", styles.HEADER | styles.LEFT | {"indent": 1})
    for row, (label, value, most, meaning) in enumerate(_INPUTS, start=6):
        look = styles.percent(1) if label == "discount rate" else styles.RIGHT
        sheet.rows(f"A{row}", [[label, value]], [LABEL, styles.INPUT | look])
        sheet.put(f"C{row}:F{row}", meaning, COMMENT)
        sheet.define(label.replace(" ", "_"), f"B{row}")
        rule = {"validate": "decimal", "criteria": "between", "minimum": 0, "maximum": most or 1e15}
        remedy = f"Type a number from 0 {f'to {most}' if most else 'up'}."
        sheet.xlsx.data_validation(f"B{row}", rule | {"error_message": remedy})
    sheet.define("what_if_inputs", "B6:B10")


def _draw_workings(sheet: Sheet) -> None:
    """Table 5's economics with two more rows above it, and one more below."""
    sheet.put("I1", "Workings", styles.HEADING)
    degraded_from, degraded_cost, discount = OPTIONAL_NAMES.values()
    for row, label in enumerate([degraded_from, degraded_cost, *PLAIN_NAMES.values()], start=5):
        name = label.replace(" ", "_")
        sheet.put(f"I{row}", label, LABEL)
        sheet.formula(f"J{row}", f'=IF({name}="","",{name})', NUMBER)
    sheet.put("I16", discount, LABEL)
    per_hour = '=IFERROR(LN(1+discount_rate)/(365.25*hours_per_day),"no hours per day")'
    sheet.formula("J16", per_hour, SCIENTIFIC)
    sheet.define("degraded_economics", "I5:J15")
    sheet.define("discounted_economics", "I7:J16")

    def total(penalty: str, job: str) -> str:
        return f'=IFERROR({penalty}+{job}_cost_per_hour*{job}_hours+{job}_parts_cost,"")'

    intervals = f"B{_FIRST}:B{_LAST}"
    shortest = f"=IF(ISNUMBER(mean_life),MIN({intervals},mean_life)/2,1)"
    longest = f"=IF(ISNUMBER(mean_life),MAX(1.5*MAX({intervals}),mean_life),2)"
    totals = [
        Quantity("one repair", "repair_total", total("failure_penalty", "corrective")),
        Quantity("one overhaul", "overhaul_total", total("preventive_penalty", "preventive")),
        Quantity("shortest interval", "what_if_from", shortest, figure(0)),
        Quantity("longest interval", "what_if_to", longest, figure(0)),
    ]
    quantities(sheet, 18, "IJJ", totals)


def _return(economics: str | None, tau: str) -> str:
    if economics:
        return f"PM_RATE(life,{economics},{tau})"
    return _AFTER_REPAIRS.format(tau=tau, failures=f"PM_REPAIRS(life,{tau},age_kept)")


def _draw_cases(sheet: Sheet) -> None:
    interval = figure(1) | styles.ANSWER | {"shrink": True}
    labels = ["allowing for", "interval", "change", "return\nper hour"]
    labels += ["return at the first row's interval", "gain from allowing for it"]
    looks = [LABEL, interval, GAIN, figure(4), figure(4), GAIN]
    headings(sheet, f"A{_FIRST - 1}", labels, looks)
    for row, (name, economics, _) in enumerate(_CASES, start=_FIRST):
        best, own, first = f"PM_TAU_RATE(life,{economics})", f"B{row}", f"B${_FIRST}"
        if not economics:
            best = "PM_TAU_OVERHAUL(life,economics,age_kept)"
        formulas = [
            f'IF(problem<>"",problem,{best})',
            f'IFERROR({own}/{first}-1,"")',
            *(f'IFERROR(1*{_return(economics, tau)},"")' for tau in (own, first)),
            f'IFERROR((D{row}-E{row})/ABS(E{row}),"")',
        ]
        sheet.put(f"A{row}", name, LABEL | styles.BOLD)
        for letter, formula, look in zip("BCDEF", formulas, looks[1:], strict=True):
            sheet.formula(f"{letter}{row}", "=" + refreshed(formula), look)
        sheet.grow(row, 18)
    intervals = f"B{_FIRST}:B{_LAST}"
    sheet.define("what_if_table", f"A{_FIRST}:F{_LAST}")
    # A case with no answer says why, in more words than its cell can show.
    why = first_message([f"B{row}" for row in range(_FIRST, _LAST + 1)])
    sheet.formula("A17:F18", f'=IF(problem<>"","",{why})', styles.MESSAGE | {"font_size": 10})
    sheet.highlight(intervals, "=" + is_message(f"B{_FIRST}"), DASH)


def _draw_time_left(sheet: Sheet) -> None:
    """The paper's control actions: each job is timed anew, for the time that remains."""
    sheet.put(f"A{_TIME_LEFT}", "What if each job allows for the time left?", styles.HEADING)
    explanation = (
        "The paper keeps one interval to the end. Here the next job is timed again after every job "
        "or failure, and none is planned too near the end. The green time is the horizon."
    )
    sheet.paragraph(f"A{_TIME_LEFT + 1}:F{_TIME_LEFT + 1}", explanation, styles.NOTE)
    labels = ["time left", "first job at age", "return", "at the paper's interval"]
    labels += ["gain over the\npaper's interval", "gain over the\nbest fixed one"]
    age = figure(0) | styles.ANSWER | {"shrink": True}
    looks = [figure(0), age, figure(0), figure(0), GAIN, GAIN]
    first = _TIME_LEFT + 3
    headings(sheet, f"A{first - 1}", labels, looks)
    for row, share in enumerate(_HORIZONS, start=first):
        left, fixed = f"A{row}", f"K{_BEST_FIXED + 1 + row - first}"
        formulas = [
            f'IFERROR({share}*horizon,"")',
            f'IF(problem<>"",problem,PM_TAU_NEXT(life,economics,{left}))',
            f'IFERROR(1*PM_BEST_RETURN(life,economics,{left}),"")',
            f'IFERROR(1*PM_HORIZON_RETURN(life,economics,tau_opt,{left}),"")',
            f'IFERROR((C{row}-D{row})/ABS(D{row}),"")',
            f'IFERROR((C{row}-{fixed})/ABS({fixed}),"")',
        ]
        for letter, formula, look in zip("ABCDEF", formulas, looks, strict=True):
            sheet.formula(f"{letter}{row}", "=" + refreshed(formula), look)
    row = _BEST_FIXED + 1
    best = f'IFERROR(1*PM_HORIZON_RETURN(life,economics,J{row},I{row}),"")'
    workings = [
        Column("time left", f"=A{first}", figure(0)),
        Column("best fixed", "=" + refreshed(f"PM_TAU_HORIZON(life,economics,I{row})"), figure(0)),
        Column("its return", "=" + refreshed(best), figure(0)),
    ]
    table(sheet, f"I{_BEST_FIXED}", len(_HORIZONS), workings)
    quieten(sheet, f"J{row}:J{_BEST_FIXED + len(_HORIZONS)}")
    last = first + len(_HORIZONS) - 1
    sheet.define("time_left_table", f"A{first}:F{last}")
    sheet.highlight(f"B{first}:B{last}", "=" + is_message(f"B{first}"), DASH)
    sheet.highlight(f"A{first}:A{last}", f"=$A{first}=horizon", styles.GOOD | styles.BOLD)


def _draw_chart(sheet: Sheet) -> None:
    first, at = _CURVES + 1, sheet.reference
    intervals = f"J{first}:J{_END}"
    evenly = f"=what_if_from+(what_if_to-what_if_from)*(I{first}-1)/(I${_END}-1)"
    failures = f"=PM_REPAIRS(life,{intervals},age_kept)"
    after_repairs = _AFTER_REPAIRS.format(tau=f"J{first}", failures=f"K{first}")
    columns = [
        counter("point", _CURVES),
        Column("interval", evenly, figure(1)),
        Column("repairs", failures, figure(4), is_array=True),
        *(
            Column(name, "=" + _return(economics, intervals), figure(4), is_array=True)
            if economics
            else Column(name, "=" + refreshed(f'IFERROR({after_repairs},"")'), figure(4))
            for name, economics, _ in _CASES
        ),
    ]
    table(sheet, f"I{_CURVES}", _POINTS, columns)
    quieten(sheet, f"K{first}:N{_END}")
    marks = [
        Column("best of", f"=A{_FIRST}", LABEL),
        Column("interval", f"=IF(ISNUMBER(B{_FIRST}),B{_FIRST},what_if_to)", figure(1)),
        Column("return", f"=N(D{_FIRST})", figure(4)),
    ]
    table(sheet, "I24", len(_CASES), marks)
    curves, tops = [], []
    for row, letter, (name, _, colour) in zip(range(25, 29), "LMNO", _CASES, strict=True):
        returns = at(f"{letter}{first}:{letter}{_END}")
        curves.append(Series(name, at(intervals), returns, "line", colour))
        tops.append(Series(name, at(f"J{row}"), at(f"K{row}"), "mark", colour))
    axes = Axis("interval, hours", "#,##0"), Axis("return per calendar hour", "#,##0.00")
    chart = scatter(sheet, "A19:F39", "Each case, and its best interval", *axes, curves + tops)
    chart.set_legend({"position": "bottom", "font": font(9), "delete_series": [4, 5, 6, 7]})
