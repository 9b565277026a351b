"""The Options sheet: what the user says about the log, kept from one quarter to the next."""

from pmxl.records.options import NO_COLUMN, OPTIONS, ROLES, Options
from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.planner import hints
from pmxl.workbooks.planner.names import option_name
from pmxl.workbooks.planner.page import RUN_FAILED
from pmxl.workbooks.planner.tables import HEADER_WITHIN, offer
from pmxl.workbooks.planner.workings import FIGURE, HEADER, NAMES_ROW, named_cells
from pmxl.workbooks.sheet import Sheet

_TOP = 6
_ON_SETUP = ("downtime cost", "today")

_YES_OR_NO = ["no", "yes"]
_CHOICES = {
    "decimal": ["auto", "point", "comma"],
    "date order": ["auto", "DMY", "MDY", "YMD"],
    "all failures": _YES_OR_NO,
    "skip unreadable": _YES_OR_NO,
    "guess": _YES_OR_NO,
}
_EXPLANATION = (
    "Leave these alone unless pmxl asks: most answers go on Setup. Each column's list "
    f"offers the headings that are in Log now. Empty the cell to go back to auto, or type "
    f"{NO_COLUMN} if no column has that role."
)


def draw_options(book: Book, options: Options) -> None:
    sheet = book.sheet("Options", [20, 28, 84], landscape=False)
    sheet.xlsx.set_tab_color(styles.ORANGE)
    sheet.title("Options", _EXPLANATION, "C")
    sheet.formula("A3:C3", f'=IF({RUN_FAILED},planner_status,"")', styles.MESSAGE)
    sheet.xlsx.set_row(2, 48)
    sheet.xlsx.set_row(3, 4)
    header = styles.HEADER | styles.LEFT
    sheet.header(
        f"A{_TOP - 1}", ["option", "value", "meaning"], [header, header, header | {"indent": 1}]
    )
    meanings = (
        hints.FORMAT | OPTIONS | {f"{role} column": meaning for role, meaning in ROLES.items()}
    )
    meanings["ignore column"] += ' Separate several with " | ".'
    block = [row for row in options.cells() if row[0] not in _ON_SETUP]
    for row, (name, value) in enumerate(block, start=_TOP):
        label = str(name)
        look = styles.CELL if label == "format version" else styles.INPUT
        if label.endswith(" column"):
            look = look | {"num_format": "@"}  # a heading such as 1/2 stays text
            offer(sheet, f"B{row}", "=log_headings")
        elif label in _CHOICES:
            sheet.choices(f"B{row}", _CHOICES[label])
        sheet.rows(f"A{row}", [[label, value]], [styles.CELL | styles.BOLD, look | styles.LEFT])
        meaning = styles.CELL | styles.WRAP | {"indent": 1, "font_size": 10}
        sheet.paragraph(f"C{row}:C{row}", meanings[label], meaning)
        sheet.define(option_name(label), f"B{row}")
    sheet.define("planner_options", f"A{_TOP}:B{_TOP + len(block) - 1}")
    sheet.keep_in_view(_TOP - 1)


def find_headings(workings: Sheet) -> None:
    """Log's header is its first row that is nearly as full as any: titles are far emptier."""
    first, last = NAMES_ROW + 1, NAMES_ROW + HEADER_WITHIN
    workings.header(f"P{NAMES_ROW}", ["row of Log", "filled cells"], HEADER)
    workings.rows(f"P{first}", [[row] for row in range(1, HEADER_WITHIN + 1)], FIGURE)
    workings.fill(f"Q{first}:Q{last}", f"=COUNTA(INDEX(planner_log,P{first},0))", FIGURE)
    filled, row = f"Q{first}:Q{last}", "INDEX(planner_log,header_row,0)"
    named_cells(
        workings,
        "M",
        {
            "header_row": f"=SUMPRODUCT(MATCH(TRUE,{filled}>=0.6*MAX({filled}),0))",
            "header_width": f"=MAX(1,COUNTA({row}))+2",
        },
    )
    headings = "=OFFSET(planner_log,header_row-1,0,1,header_width)"
    workings.book.xlsx.define_name("log_headings", headings)
