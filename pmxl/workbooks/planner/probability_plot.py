"""The chosen component's failures and its life, on Weibull paper.

No chart axis has Weibull's scale, and none can take its range from a cell. So both axes run from
0 to 1, formulas place the points on them, and each labelled rule is a series named by a cell.
"""

from xlsxwriter.chart import Chart

from pmxl.workbooks import styles
from pmxl.workbooks.charts import Axis, Series, font, scatter
from pmxl.workbooks.planner.listing import ROUND_AGE
from pmxl.workbooks.planner.workings import (
    FIGURE,
    HEADER,
    RULES_ROW,
    leave_out_of_legend,
    long_column,
    named_cells,
    nth,
)
from pmxl.workbooks.sheet import Sheet

_SHARES = (0.0001, 0.001, 0.01, 0.05, 0.1, 0.2, 0.5, 0.9, 0.999)
_AGE_RULES = 6
_OFF_CHART = -1
"""Where a point goes that is not to be seen: Excel would plot "" at 0."""


def draw_probability_plot(page: Sheet, cells: str, workings: Sheet) -> None:
    ages = "part_age,part_failure_age"
    named_cells(
        workings,
        "D",
        {
            "has_points": "=AND(is_shown,COUNT(part_failure_age)>0)",
            "has_band": "=AND(is_shown,COUNT(part_low_share)>0)",
            "lowest_share": "=IF(has_points,MIN(0.01,10^INT(LOG10(MIN(part_share_failed)))),0.01)",
            "paper_bottom": f"={_weibull('lowest_share')}",
            "paper_top": f"={_weibull(str(_SHARES[-1]))}",
            "youngest": f"=IF(is_shown,MIN({ages}),1)",
            "oldest": f"=IF(is_shown,MAX({ages}),10)",
            "paper_left": f"=LN({_one_digit('youngest', 'ROUNDDOWN')})",
            "paper_right": f"=LN({_one_digit('oldest', 'ROUNDUP')})",
        },
    )
    below = '=IF(is_shown,COUNTIF(part_{},"<"&lowest_share),0)'
    shares = "share", "low_share", "high_share"
    named_cells(workings, "V", {f"{name}_below": below.format(name) for name in shares})

    def placed(letter: str, heading: str, condition: str, place: str) -> str:
        return long_column(workings, letter, heading, f"=IF({condition},{place},{_OFF_CHART})")

    def line(across: str, up: str, condition: str, name: str) -> tuple[str, str]:
        """From where it comes onto the paper: any lower, and it would cross the labels."""
        age, share = (nth(each, f"{name}_below") for each in ("part_age", f"part_{name}"))
        return (
            placed(across, f"{name} across", condition, _across(age)),
            placed(up, f"{name} up", condition, _up(share)),
        )

    points = (
        placed("V", "failure across", "has_points", _across(nth("part_failure_age"))),
        placed("W", "failure up", "has_points", _up(nth("part_share_failed"))),
    )
    series = [
        Series("the log", *points, "points", styles.NAVY),
        Series("life", *line("X", "Y", "is_shown", "share")),
        Series("90% band", *line("Z", "AA", "has_band", "low_share"), "thin dashes"),
        Series("90% band", *line("AB", "AC", "has_band", "high_share"), "thin dashes"),
    ]
    x = Axis("Age", minimum=-0.1, maximum=1.06, bare=True)
    y = Axis("Share failed", minimum=-0.08, maximum=1.02, bare=True)
    chart = scatter(page, cells, "Probability plot", x, y, series)
    _rules(workings, chart)
    leave_out_of_legend(chart, range(len(series) - 1, len(series) + len(_SHARES) + _AGE_RULES))


def _rules(sheet: Sheet, chart: Chart) -> None:
    headings = ["rule", "label", "across from", "across to", "up from", "up to"]
    sheet.header(f"A{RULES_ROW}", headings, HEADER)
    for row, share in enumerate(_SHARES, start=RULES_ROW + 1):
        sheet.put(f"A{row}", share, FIGURE)
        sheet.formula(f"B{row}", f'=100*A{row}&"%"', FIGURE)
        sheet.rows(f"C{row}", [[0, 1]], FIGURE)
        shown = f"AND(is_shown,$A{row}>lowest_share/2)"
        sheet.fill(f"E{row}:F{row}", f"=IF({shown},{_up(f'$A{row}')},{_OFF_CHART})", FIGURE)
        _add_rule(sheet, chart, row, "left")
    for step in range(_AGE_RULES):
        row = RULES_ROW + 1 + len(_SHARES) + step
        age = f"=EXP(paper_left+{step}/{_AGE_RULES - 1}*(paper_right-paper_left))"
        sheet.formula(f"A{row}", age, FIGURE)
        label = _one_digit(f"A{row}", "ROUND")
        if step:  # over a narrow range, two ages would round to the same label
            label = f"MAX({label},B{row - 1}+10^INT(LOG10(B{row - 1})))"
        sheet.formula(f"B{row}", f"={label}", FIGURE | ROUND_AGE)
        across = _across(f"$B{row}")
        shown = f"AND(is_shown,ROUND({across},6)<=1)"
        sheet.fill(f"C{row}:D{row}", f"=IF({shown},{across},{_OFF_CHART})", FIGURE)
        sheet.rows(f"E{row}", [[0, 1]], FIGURE)
        _add_rule(sheet, chart, row, "below")


def _add_rule(sheet: Sheet, chart: Chart, row: int, side: str) -> None:
    label = {"series_name": True, "position": side, "font": font(9)}
    chart.add_series(
        {
            "name": "=" + sheet.reference(f"B{row}"),
            "categories": "=" + sheet.reference(f"C{row}:D{row}"),
            "values": "=" + sheet.reference(f"E{row}:F{row}"),
            "line": {"color": styles.GREY, "width": 0.5, "transparency": 75},
            "marker": {"type": "none"},
            "data_labels": label | {"custom": [None, {"delete": True}]},
        }
    )


def _weibull(share: str) -> str:
    return f"LN(-LN(1-{share}))"


def _up(share: str) -> str:
    return f"({_weibull(share)}-paper_bottom)/(paper_top-paper_bottom)"


def _across(age: str) -> str:
    return f"(LN({age})-paper_left)/(paper_right-paper_left)"


def _one_digit(age: str, rounding: str) -> str:
    return f"{rounding}({age},-INT(LOG10({age})))"
