"""The `parts` argument: a table with each component's life and economics on one row."""

from collections.abc import Sequence
from typing import NamedTuple

from pmxl import limits
from pmxl.cells.economics import labelled_economics
from pmxl.cells.life import read_life
from pmxl.cells.values import Cells, grid, is_blank, is_error
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.life.distributions import Life
from pmxl.policy.economics import Economics

_WEIBULL = ("shape", "scale", "location")
_HEADINGS = "component, shape, scale, preventive cost and failure cost"


class Part(NamedTuple):
    name: str
    life: Life
    economics: Economics


def read_parts(cells: Cells, name: str) -> list[Part]:
    """Under the heading life, and in the columns with no heading after it, any life may stand."""
    header, *rows = grid(cells, name)
    headings = ["" if is_blank(cell) else fold(str(cell)) for cell in header]
    if "component" not in headings or not ("life" in headings or {*_WEIBULL[:2]} <= {*headings}):
        raise InputError(f"{name}: the first row must have the headings {_HEADINGS}. Add them.")
    for heading in ("component", "life", *_WEIBULL):
        if headings.count(heading) > 1:
            raise InputError(f"{name}: two columns have the heading {heading}. Keep one.")
    filled = [(at, row) for at, row in enumerate(rows, 2) if not all(map(is_blank, row))]
    if not filled:
        raise InputError(f"{name}: there are no rows below the headings. Add one for each part.")
    limits.check(name, len(filled), limits.PARTS_IN_PACKAGES, "rows", "Give one machine's parts.")
    return [_part(headings, row, f"{name}, row {at}") for at, row in filled]


def _part(headings: list[str], row: Sequence[object], place: str) -> Part:
    by_heading = dict(zip(headings, row, strict=True))
    component = by_heading["component"]
    if is_blank(component) or is_error(component):
        raise InputError(f"{place}, component: the cell has no name. Give one.")
    life = [by_heading.get(heading) for heading in _WEIBULL]
    if not is_blank(by_heading.get("life")):
        start = headings.index("life")
        named = (at for at in range(start + 1, len(headings)) if headings[at])
        life = list(row[start : next(named, len(headings))])
    costs = [
        (heading, cell)
        for heading, cell in zip(headings, row, strict=True)
        if heading not in ("", "component", "life", *_WEIBULL) and not is_blank(cell)
    ]
    shown = f"{component:g}" if isinstance(component, float) else str(component).strip()
    return Part(shown, read_life([life], place), labelled_economics(costs, place))
