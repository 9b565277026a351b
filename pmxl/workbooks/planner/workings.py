"""The Workings sheet: the chosen component's rows of Charts, and what its two plots make of them.

It holds no PM_ formula. So the Component sheet needs no add-in, and never waits for Python.
"""

from collections.abc import Iterable, Mapping

from xlsxwriter.chart import Chart
from xlsxwriter.utility import xl_col_to_name

from pmxl.policy.economics import OPTIONAL_NAMES, PLAIN_NAMES
from pmxl.reports.columns import HEADINGS
from pmxl.reports.component_cells import COLUMNS, FIGURES, ROWS
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.charts import font
from pmxl.workbooks.planner import hints
from pmxl.workbooks.sheet import Sheet

DRAWN = "Pick a component from the list, and check that its line follows its points."

NAMES_ROW, RULES_ROW, HEADER_ROW = 4, 18, 38
"""Where the named figures, the plot's rules and the long columns begin."""
FIRST, LAST = HEADER_ROW + 1, HEADER_ROW + ROWS

HEADER = styles.HEADER | styles.RIGHT
LEFT_HEADER = styles.HEADER | styles.LEFT
FIGURE = styles.CELL | styles.RIGHT | {"shrink": True}

_VERDICTS = {
    "plan_row<2": '"Pick a component from the list. If yours is missing, press the button first."',
    "NOT(is_planned)": '"This component has no advice, and so no charts. Its notes say why."',
    "NOT(is_shown)": '"Press the button to draw this component."',
    "TRUE": f'"{DRAWN}"',
}


def from_plan(heading: str) -> str:
    """The formula for the chosen component's cell in a column of the plan: "" where it has none."""
    cell = f'HLOOKUP("{heading}",planner_plan,plan_row,FALSE)'
    return f'=IF(plan_row<2,"",IF({cell}="","",{cell}))'


def figure(label: str) -> str:
    """The expression for one of the chosen component's figures."""
    return f"INDEX(part_value,{FIGURES.index(label) + 1})"


def named_cells(sheet: Sheet, column: str, formulas: Mapping[str, str]) -> dict[str, str]:
    """Figures from `column` on, each labelled with its name. Gives their references."""
    values = chr(ord(column) + 1)
    sheet.header(f"{column}{NAMES_ROW}", ["name", "value"], [LEFT_HEADER, HEADER])
    references = {}
    for row, (name, formula) in enumerate(formulas.items(), start=NAMES_ROW + 1):
        sheet.put(f"{column}{row}", name)
        sheet.formula(f"{values}{row}", formula, FIGURE)
        sheet.define(name, f"{values}{row}")
        references[name] = sheet.reference(f"{values}{row}")
    return references


def long_column(sheet: Sheet, letter: str, heading: str, formula: str) -> str:
    """`formula` is written for the first row. Gives the column's reference."""
    sheet.header(f"{letter}{HEADER_ROW}", [heading], HEADER)
    sheet.fill(f"{letter}{FIRST}:{letter}{LAST}", formula, FIGURE)
    return sheet.reference(f"{letter}{FIRST}:{letter}{LAST}")


def nth(name: str, skipped: str = "") -> str:
    """A list's entry for this row. The last is repeated, since Excel would plot "" at 0."""
    return f"INDEX({name},MIN(ROW()-ROW(answer){skipped and '+' + skipped},COUNT({name})))"


def leave_out_of_legend(chart: Chart, series: Iterable[int]) -> None:
    chart.set_legend({"position": "bottom", "font": font(9), "delete_series": list(series)})


def draw_workings(book: Book) -> Sheet:
    sheet = book.sheet("Workings", [17] * 32)
    sheet.xlsx.set_tab_color(styles.GREY)
    sheet.title("Workings", "The Component sheet and the drop-downs read these cells.", "H")
    # MATCH by itself would take * and ? in a name for wildcards.
    row_in = '=IF(chosen="",0,IFERROR(SUMPRODUCT(MATCH(TRUE,{}=chosen&"",0)),0))'
    names_in_plan = 'INDEX(planner_plan,0,MATCH("component",INDEX(planner_plan,1,0),0))'
    named_cells(
        sheet,
        "A",
        {
            "plan_row": row_in.format(names_in_plan),
            "chart_row": row_in.format("INDEX(planner_charts,0,1)"),
            "planned": from_plan(HEADINGS["interval"]),
            "is_planned": '=planned<>""',
            "is_shown": "=chart_row>1",
            "in_unit": f'=IF(is_shown,IF({figure("unit")}="",""," ("&{figure("unit")}&")"),"")',
            "tau_opt": f'=IF(is_shown,{figure(HEADINGS["tau_steps"])},"")',
        },
    )
    _chosen_rows(sheet)
    _verdicts(sheet)
    _word_lists(sheet)
    sheet.xlsx.print_area(f"A1:Q{LAST}")
    sheet.xlsx.fit_to_pages(1, 1)
    return sheet


def _chosen_rows(sheet: Sheet) -> None:
    sheet.put(f"A{HEADER_ROW - 1}", "The chosen component, from Charts", styles.HEADING)
    sheet.header(f"A{HEADER_ROW}", COLUMNS, HEADER)
    for row in range(1, ROWS + 1):
        for index in range(len(COLUMNS)):
            cell = f"INDEX(planner_charts,chart_row+{row},{index + 2})"
            shown = f'=IF(is_shown,IF({cell}="","",{cell}),"")'
            sheet.formula(f"{xl_col_to_name(index)}{HEADER_ROW + row}", shown, FIGURE)
    sheet.define("answer", f"A{HEADER_ROW}")
    for index, heading in enumerate(COLUMNS):
        letter = xl_col_to_name(index)
        name = "life" if heading == "life" else f"part_{heading.replace(' ', '_')}"
        sheet.define(name, f"{letter}{FIRST}:{letter}{LAST}")
        if heading == "input":
            last = HEADER_ROW + len(PLAIN_NAMES) + len(OPTIONAL_NAMES)
            sheet.define("economics", f"{letter}{FIRST}:{xl_col_to_name(index + 1)}{last}")


def _verdicts(sheet: Sheet) -> None:
    """What the Component sheet may have to say. The first that applies is shown."""
    first, last = RULES_ROW + 1, RULES_ROW + len(_VERDICTS)
    sheet.header(f"H{RULES_ROW}", ["applies"])
    sheet.put(f"I{RULES_ROW}:Q{RULES_ROW}", "message", LEFT_HEADER)
    for row, (condition, message) in enumerate(_VERDICTS.items(), start=first):
        sheet.formula(f"H{row}", f"={condition}", styles.CELL | styles.CENTRE)
        shown = f'=IF(H{row},IFERROR({message},""),"")'
        sheet.formula(f"I{row}:Q{row}", shown, styles.CELL | styles.MUTED | styles.LEFT)
    sheet.define("verdict_applies", f"H{first}:H{last}")
    sheet.define("verdicts", f"I{first}:I{last}")


def _word_lists(sheet: Sheet) -> None:
    """For the drop-downs on Costs."""
    for letter, (role, words) in zip("STU", hints.COSTS_WORDS.items(), strict=True):
        sheet.header(f"{letter}{NAMES_ROW}", [role], HEADER)
        sheet.rows(f"{letter}{NAMES_ROW + 1}", [[word] for word in words], FIGURE)
        sheet.define(f"{role}_words", f"{letter}{NAMES_ROW + 1}:{letter}{NAMES_ROW + len(words)}")
