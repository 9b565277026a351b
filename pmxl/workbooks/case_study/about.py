"""The first sheet: the answer, the tally of the checks, and what they do and do not prove."""

from pmxl.workbooks import styles
from pmxl.workbooks.book import Book
from pmxl.workbooks.case_study.checks import FAIL, PASS, first_message, quieten
from pmxl.workbooks.case_study.refresh import draw_refresh, refreshed
from pmxl.workbooks.shared import about, paper
from pmxl.workbooks.shared.layout import LABEL, ROOM, WORD, figure, headings, page
from pmxl.workbooks.sheet import Sheet

_ANSWERS = [
    ("tau_opt", "hours: the paper's interval, for an even number of steps (Eq. 17)"),
    ("tau_opt_for_horizon", "hours: the paper's interval for the steps in its horizon"),
    ("tau_rate", "hours: the best return per calendar hour, in the long run"),
    ("tau_horizon", "hours: the best return over the horizon, in calendar time"),
]
_CONTENTS = [
    ("1 Log", "The spans of running, and how each ended", []),
    ("2 Ranks", "Johnson's ranks, which allow for suspensions", ["checks_ranks"]),
    ("3 Benard", "The observed probability of failure", ["checks_benard"]),
    ("Figs 4-7", "Two Weibull fits and a lognormal one", ["checks_fits"]),
    ("4 Fits", "Which fit follows the log best", ["checks_comparison"]),
    ("5 Inputs", "Income, costs, the switch, and the interval", ["checks_interval"]),
    ("6 Returns", "The return by interval and number of steps", ["checks_returns"]),
    ("Figs 9-11", "The return, its slope, and the best interval", []),
    ("7 Simulation", "How much the return scatters", ["checks_formula", "checks_simulation"]),
    ("8 Sensitivity", "Which inputs move the interval", ["checks_sensitivity"]),
    ("Calendar time", "Beyond the paper: the criteria side by side", []),
    ("What if", "Degrading, interest, repairs that leave age, the time left", []),
]
_OWN_DATA = (
    "Using your own data",
    f"Clear sheet 1 Log, paste up to {ROOM} rows there, and type your costs on sheet 5 Inputs. "
    "Everything follows. The checks compare with the paper, so they fail once the inputs differ.\n"
    "If the PM_ formulas show #NAME?, press “Recalculate intervals”. If there is no such button, "
    "run “pmxl install excel” or “pmxl install calc”, or use the no-macros workbook.",
)
_NOT_INSTALLED = (
    "The PM_ formulas give an error. For #NAME?, press Recalculate intervals. If there is no such "
    "button, run pmxl doctor. For another error, look in the log and the inputs."
)
_CHAIN = ("INDEX(sorted_hours,1)", "INDEX(life,1,2)", "tau_opt", "horizon_steps")
"""Where a problem can first show, in the order of the chain."""


def draw_about(book: Book) -> None:
    explanation = (
        "The published method, from a failure log to a replacement interval, as one live chain. "
        "Change an hour in Table 1 or a cost in Table 5, and everything after it follows."
    )
    title = "How often to replace an O-ring in a marine diesel engine"
    problem = "=" + refreshed(f'IFERROR({first_message(_CHAIN)},"{_NOT_INSTALLED}")')
    sheet = page(book, "About", [17, 52, 11, 11], title, explanation, problem=problem)
    for row, (name, meaning) in enumerate(_ANSWERS, start=4):
        sheet.formula(f"A{row}", f"={name}", figure(2) | styles.ANSWER)
        sheet.put(f"B{row}:D{row}", meaning, LABEL | {"indent": 1})
        sheet.grow(row, 20)
    row = 4 + len(_ANSWERS)
    quieten(sheet, f"A4:A{row - 1}")
    row = _draw_contents(sheet, row + 1)
    sections = [about.synthetic_rows(), _OWN_DATA, ("Source", paper.CITATION)]
    row = about.draw_sections(sheet, row, "D", sections)
    about.draw_key(sheet, row, "D", ("paper", styles.PRINTED, "Copied from the paper."))
    draw_refresh(sheet, row + 6, "D")
    sheet.xlsx.print_area(f"A1:D{row + 4}")
    sheet.xlsx.fit_to_pages(1, 1)


def _draw_contents(sheet: Sheet, header: int) -> int:
    labels = ["sheet", "what it shows", "checks passed", "checks failed"]
    headings(sheet, f"A{header}", labels, [LABEL, LABEL, WORD, WORD])
    first, total = header + 1, header + len(_CONTENTS) + 1
    for row, (name, what, verdicts) in enumerate(_CONTENTS, start=first):
        about.draw_link(sheet, row, name)
        sheet.rows(f"B{row}", [[what, None, None]], LABEL)
        for column, word in [("C", PASS), ("D", FAIL)] if verdicts else []:
            count = "+".join(f'COUNTIF({cells},"{word}")' for cells in verdicts)
            sheet.formula(f"{column}{row}", "=" + count, WORD)
    sheet.put(f"A{total}:B{total}", "All checks", LABEL | styles.BOLD)
    sheet.fill(f"C{total}:D{total}", f"=SUM(C{first}:C{total - 1})", WORD | styles.BOLD)
    sheet.define("checks_passed", f"C{total}")
    sheet.define("checks_failed", f"D{total}")
    sheet.highlight(f"C{first}:C{total}", f"=AND(C{first}>0,D{first}=0)", styles.GOOD)
    sheet.highlight(f"D{first}:D{total}", f"=D{first}>0", styles.BAD)
    return total + 1
