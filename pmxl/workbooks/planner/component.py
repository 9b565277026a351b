"""The Component sheet: one component's notes, its two plots and its figures."""

from pmxl.reports.columns import HEADINGS
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner.cost_curve import draw_cost_curve
from pmxl.workbooks.planner.listing import show_three_digits
from pmxl.workbooks.planner.looks import PLAN_LOOKS
from pmxl.workbooks.planner.page import NEXT_STEP, ZOOM
from pmxl.workbooks.planner.probability_plot import draw_probability_plot
from pmxl.workbooks.planner.workings import HEADER, LEFT_HEADER, figure, from_plan
from pmxl.workbooks.sheet import Constant, Sheet

_FIGURES = (
    *("verdict", "interval", "inspection_interval", "current_interval", "first_step"),
    *("low_bound", "high_bound"),
    *("gain", "gain_over_failure", "gain_per_year", "chance_of_gain", "availability", "criterion"),
)
_LABELS = {
    "interval": "advised interval",
    "first_step": "try first",
    "low_bound": "best interval, 90% low bound",
    "high_bound": "best interval, 90% high bound",
    "gain": "saving per hour",
    "gain_over_failure": "saving per hour over run to failure",
    "gain_per_year": "saving a year",
    "chance_of_gain": "chance it pays",
}
"""In Summary's words, where Plan's heading differs."""
_ESTIMATED_AGES = ("first_step", "low_bound", "high_bound")
_AGES = ("interval", "inspection_interval", "current_interval", *_ESTIMATED_AGES)
_TOP = 24
_BOTTOM = _TOP + len(_FIGURES)
_SMALL = styles.CELL | {"shrink": True}

_PLOT_CAPTION = (
    '=IF(has_points,"By age"&in_unit&". Points near the line mean a good fit. Points that bend '
    'away from it suggest two causes of failure.",IF(is_shown,"No part has failed yet, so there '
    'are no points, and the line is a bound.",""))'
)
_CURVE_CAPTION = (
    f'=IF(is_shown,{figure("worth is")}&", by interval"&in_unit&". "&'
    f'IF({figure("criterion")}="horizon","The curve jumps wherever one more '
    'preventive job fits within the horizon. ","")&IF(ISNUMBER('
    f'{figure("advised")}),"Where the curve is flat, the exact interval matters little.",'
    '"Running to failure is marked at the right-hand end."),"")'
)


def draw_component(book: Book, component: Constant) -> Sheet:
    """All but the charts, whose data are on a later sheet."""
    sheet = book.sheet("Component", [31, 17, 2, 22, 2, 2, 62, 2, 22, 26])
    sheet.put("A1", "Component", styles.TITLE)
    _choice(sheet, component)
    banner = NEXT_STEP | {"indent": 1}
    sheet.formula("E1:J1", "=INDEX(verdicts,MATCH(TRUE,verdict_applies,0))", banner)
    sheet.highlight("E1:J1", "=$E$1<>INDEX(verdicts,ROWS(verdicts))", styles.BAD | styles.BOLD)
    sheet.define("verdict", "E1")
    sheet.formula("A2:J2", from_plan(HEADINGS["notes"]), styles.WRAP | {"font_size": 10})
    sheet.define("plan_notes", "A2")
    sheet.formula("A22:D22", _PLOT_CAPTION, styles.NOTE)
    sheet.formula("E22:J22", _CURVE_CAPTION, styles.NOTE)
    sheet.define("plot_caption", "A22")
    for row, points in ((1, 26), (2, 68), (22, 28), (23, 6)):
        sheet.xlsx.set_row(row - 1, points)
    _figures(sheet)
    _lines(sheet, "D{0}:F{0}", "G{0}", "inputs", "part_given")
    _lines(sheet, "I{0}", "J{0}", "the fit", "part_fitted")
    sheet.xlsx.set_zoom(ZOOM)
    sheet.xlsx.print_area(f"A1:J{_BOTTOM}")
    sheet.xlsx.fit_to_pages(1, 1)
    return sheet


def draw_charts(page: Sheet, workings: Sheet) -> None:
    draw_probability_plot(page, "A3:D21", workings)
    draw_cost_curve(page, "E3:J21", workings)


def _choice(sheet: Sheet, component: Constant) -> None:
    sheet.put("B1:D1", component, styles.INPUT | styles.BOLD | {"num_format": "@"})
    sheet.define("chosen", "B1")
    below_header = "=OFFSET(planner_plan,1,0,MAX(ROWS(planner_plan)-1,1),1)"
    sheet.book.xlsx.define_name("plan_components", below_header)
    listed = {"validate": "list", "source": "=plan_components", "show_error": False}
    sheet.xlsx.data_validation("B1", listed)


def _figures(sheet: Sheet) -> None:
    sheet.header(f"A{_TOP}", ["figure", "the plan"], [LEFT_HEADER, HEADER])
    for row, key in enumerate(_FIGURES, start=_TOP + 1):
        label, look = _LABELS.get(key, HEADINGS[key]), PLAN_LOOKS[key]
        if "per hour" in label:
            per_unit = f'IF(is_shown,{figure("per unit")},"per unit of age")'
            before, after = label.split("per hour")
            sheet.formula(f"A{row}", f'="{before}"&{per_unit}&"{after}"', _SMALL)
        elif key in _AGES:
            sheet.formula(f"A{row}", f'="{label}"&in_unit', _SMALL)
        else:
            sheet.put(f"A{row}", label)
        style = look.style | _SMALL | styles.RIGHT | {"text_wrap": False}
        sheet.formula(f"B{row}", f"={_value(key)}", style)
        if look.three_digits:
            show_three_digits(sheet, f"B{row}", "TRUE", {})


def _value(key: str) -> str:
    """The expression for a figure, rounded as on Summary."""
    exact = from_plan(HEADINGS[key]).removeprefix("=")
    if key == "availability":  # it is 100% wherever the costs give the jobs no hours
        return f'IF({exact}=1,"",{exact})'
    if key == "interval":  # plain rounding could take it past a cap
        advised = figure("advised")
        return f"IF(AND(is_shown,ISNUMBER({advised})),{advised},{exact})"
    if key in (*_ESTIMATED_AGES, "gain_per_year"):
        return f"IF(N({exact})=0,{exact},ROUND({exact},2-INT(LOG10(ABS({exact})))))"
    return exact


def _lines(sheet: Sheet, labels: str, values: str, heading: str, name: str) -> None:
    """One of the chosen component's lists in words. A longer one goes on in Workings."""
    sheet.put(labels.format(_TOP), heading, LEFT_HEADER)
    sheet.put(values.format(_TOP), None, HEADER)
    for row in range(_TOP + 1, _BOTTOM + 1):
        label, value = (f"INDEX({each},{row - _TOP})" for each in (name, f"{name}_as"))
        if row == _BOTTOM:
            goes_on = f'INDEX({name},{row - _TOP + 1})<>""'
            label, value = f'IF({goes_on},"More in Workings",{label})', f'IF({goes_on},"",{value})'
        sheet.formula(labels.format(row), f'=IF(is_shown,{label},"")', _SMALL)
        sheet.formula(values.format(row), f'=IF(is_shown,{value},"")', _SMALL | styles.RIGHT)
