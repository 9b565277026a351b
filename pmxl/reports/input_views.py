"""The inputs that a plan used, and where each came from."""

from pmxl.phrases import listed
from pmxl.planning.inputs import CURRENT_INTERVAL, UNITS, USE_PER_DAY, Input, Origin
from pmxl.planning.plan import ComponentPlan
from pmxl.reports.results import Results
from pmxl.reports.views import Field, Value, View
from pmxl.reports.wording import (
    Wording,
)


def shown_input(given: Input, words: Wording, value: float | None = None) -> str:
    """The input's value, or another of its kind, with its unit."""
    value = given.value if value is None else value
    if value is None:
        return ""
    if given.name == UNITS:
        return f"{value:,.0f}"
    digits = 7 if given.origin is Origin.TYPED else 3
    if given.name in (CURRENT_INTERVAL, USE_PER_DAY):
        return words.age(value, digits)
    return words.money(value, digits)


def inputs_view(results: Results) -> View[ComponentPlan]:
    """A row for each component, with a mark on each input that is not from the log."""
    words, parts = results.words, [row.part for row in results.main_rows if row.part.costs]
    every = [given for part in parts if part.costs for given in part.costs.inputs]
    origins = {given.origin for given in every if given.value is not None}
    usual = Origin.LOG if Origin.LOG in origins else Origin.TYPED
    marks = {Origin.TYPED: "*", Origin.ASSUMED: "?"} | {usual: ""}

    def field(name: str) -> Field[ComponentPlan]:
        def value(part: ComponentPlan) -> Value:
            given = part.costs.input(name) if part.costs else Input(name)
            return f"{shown_input(given, words)}{marks.get(given.origin, '')}" or None

        return Field(name, name, "number", "", value)

    names = list(dict.fromkeys(given.name for given in every))
    if words.unit == "days":
        names = [name for name in names if name != USE_PER_DAY]
    component = Field[ComponentPlan]("component", "component", "text", "", lambda part: part.name)
    others = [f"{mark} is {origin}" for origin, mark in marks.items() if mark and origin in origins]
    caption = f"All are {usual}." if not others else f"These are {usual}, but {listed(others)}."
    return View("Inputs", [component, *map(field, names)], parts if origins else [], words, caption)
