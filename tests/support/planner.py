"""Filling a planner workbook, and reading what its file holds."""

import csv
import io
import random
from pathlib import Path

import openpyxl

from pmxl.functions.planning import read_fleet
from pmxl.workbooks.planner import build_planner
from tests.support.office import Book

AGREES = "The figures below agree with the plan."
"""What the Component sheet of formats 1 and 2 says when all is well."""

FORMATS = Path(__file__).parents[1] / "workbooks" / "planner"
TRUCKS = Path(__file__).parents[2] / "pmxl" / "examples" / "trucks.csv"
NEXT_MONTH = TRUCKS.with_name("trucks_next_month.csv")
TRUCK_PARTS = {"Turbocharger", "Injector set", "Alternator", "Water pump", "Starter motor"}


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def filled(log, costs, codes=None, options=None, failures=None):
    fleet = read_fleet(log, costs, codes, options, failures)
    return build_planner(fleet, fleet.plan())


def stored(xlsx, **options):
    """The workbook with the values that it shows before any recalculation."""
    return openpyxl.load_workbook(io.BytesIO(xlsx), data_only=True, **options)


def named(book, name):
    """The values of a workbook name, as rows. Whole columns give all of their sheet."""
    [(sheet, cells)] = book.defined_names[name].destinations
    left, top, right, bottom = openpyxl.utils.range_boundaries(cells)
    rows = book[sheet].iter_rows(top, bottom, left, right if bottom else None, values_only=True)
    return [["" if cell is None else cell for cell in row] for row in rows]


def by_component(table):
    """A table's rows, each by heading, under the names in its first column."""
    return {row[0]: dict(zip(table[0], row, strict=True)) for row in table[1:]}


def records(table):
    return [dict(zip(table[0], row, strict=True)) for row in table[1:]]


def lives(component, size, scale=1000):
    """Synthetic rows of component, hours and status. Every fourth is a suspension."""
    draws = random.Random(f"{component} {size}")
    return [
        [component, round(draws.weibullvariate(scale, 3)) + 1, "FFFR"[n % 4]] for n in range(size)
    ]


def _row(component, hours, status, **others):
    return {"component": component, "hours": hours, "status": status} | others


def _of_every_life():
    for name in ("mixture", "modes"):
        early, late = lives(name, 24, 150), lives(name, 28, 2000)
        for mode, rows in (("crack", early), ("wear", late)):
            labelled = name == "modes"
            yield from (_row(*r, mode=mode if labelled and r[2] == "F" else None) for r in rows)
    for name, hours, status in lives("inspected", 24):
        found = 250 * (hours // 250 + 1)
        last_sound = {"last sound": found - 250} if status == "F" else {}
        yield _row(name, found if last_sound else hours, status, **last_sound)
    yield from (_row(*row, count=3) for row in lives("counted", 12))
    yield from (_row(*row, entry=50) for row in lives("entered", 12))
    yield from (_row("bound", hours, "R") for hours in (700, 900, 1100))
    yield from (_row("young", hours, "F") for hours in (2, 15, 40, 160, 700, 2500, 9000))
    for name in ("plain", "named", "known shape", "capped", "sister", "brother", "degraded"):
        yield from (_row(*row) for row in lives(name, 12))
    yield _row("unfailed", 500, "R")


def _table(rows):
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    return [headings, *([row.get(heading) for heading in headings] for row in rows)]


_SETTINGS = {
    "": {"failure cost": 5000, "preventive cost": 800, "current interval": 900},
    "mixture": {"fit": "mixture MLE"},
    "named": {"fit": "weibull2 RRY", "round to": 50},
    "known shape": {"shape": 3},
    "bound": {"shape": 3},
    "young": {"failure cost": 900, "current interval": "run to failure"},
    "capped": {"highest risk": 0.01},
    "sister": {"family": "seals"},
    "brother": {"family": "seals"},
    "degraded": {"degraded from": 300, "degraded cost per hour": 2},
}
EVERY_LIFE = (
    _table(list(_of_every_life())),
    _table([{"component": name} | settings for name, settings in _SETTINGS.items()]),
)
"""A log and its costs, with a component for each kind of life and of setting but repairs."""

REPAIRED = (
    [
        ["equipment", "component", "meter", "status"],
        *(
            [machine, "Pump", meter, status]
            for machine, failures in (
                ("A", (610, 1020, 1290, 1480, 1650, 1790)),
                ("B", (760, 1100, 1410, 1560, 1740, 1850, 1930)),
            )
            for meter, status in (
                (0, "installed"),
                *((meter, "failure") for meter in failures),
                (2000, "reading"),
            )
        ),
    ],
    [
        ["failure cost", "preventive cost", "repair", "current interval"],
        [900, 2500, "minimal", 2000],
    ],
)


def open_csv(office, path):
    """As Calc opens a CSV file for a user who accepts what it offers."""
    index = office.evaluate(
        "options = properties(Hidden=True, FilterName=name, FilterOptions='44,34,76,1')\n"
        "remote.books.append(remote.desktop.loadComponentFromURL(url, '_blank', 0, options))\n"
        "result = len(remote.books) - 1",
        url=path.resolve().as_uri(),
        name="Text - txt - csv (StarCalc)",
    )
    return Book(office, index)
