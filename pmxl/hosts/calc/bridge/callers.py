"""Gives an add-in's arguments back what Calc takes from them.

An add-in gets bare values, and is not told which cell calls it. A date or a duration arrives as a
number of days, TRUE as 1, and a single blank cell as 0. So the call is matched to the workbook's
formulas, whose references show the formats and the blanks.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from . import RefusalError, Uno, formulas
from .formulas import Reference
from .ranges import BLANK, LAST_ROW, LOGICAL, Patch, check_size
from .workbook import Workbook

_WHOLE_COLUMN = LAST_ROW - 1000
"""A range of more rows than this is a whole column, or one that starts below its heading."""


class Argument(NamedTuple):
    text: str
    cells: Reference | None
    patches: tuple[Patch, ...]
    sources: tuple[Reference, ...]
    """Ranges with dates or times in their columns, from which INDEX or the like may pick."""


class Callers:
    """The PM_ calls in a workbook's formulas, as they are now."""

    def __init__(self, book: Uno) -> None:
        self._book = Workbook(book)
        self._texts: dict[str, set[tuple[str, tuple[str, ...]]]] = {}
        for sheet, formula in self._book.formulas():
            for name, arguments in formulas.calls_in(formula):
                self._texts.setdefault(name, set()).add((sheet, arguments))
        self._calls: dict[str, list[list[Argument]]] = {}
        self._has_formats: dict[str, bool] = {}
        self._known: dict[object, list[Any]] = {}

    def arguments(self, name: str, values: tuple[Any, ...]) -> list[Any]:
        """The arguments that Calc gave as `values`, in the form that the worker takes."""
        if name not in self._calls:
            self._resolve(name)
        if not self._has_formats[name] and 0 not in values:
            return as_given(values)
        if any(isinstance(value, tuple) and len(value) > _WHOLE_COLUMN for value in values):
            return self._restored(name, values)
        if (name, values) not in self._known:  # a formula that is filled down past the data
            self._known[name, values] = self._restored(name, values)
        return self._known[name, values]

    def are_out_of_date(self) -> bool:
        return self._book.has_changed()

    def _resolve(self, name: str) -> None:
        self._calls[name] = [
            [self._argument(sheet, formulas.bare(text)) for text in texts]
            for sheet, texts in sorted(self._texts.get(name, ()))
        ]
        arguments = (argument for call in self._calls[name] for argument in call)
        self._has_formats[name] = any(each.patches or each.sources for each in arguments)

    def _argument(self, sheet: str, text: str) -> Argument:
        if cells := self._book.cells(sheet, text):
            return Argument(text, cells, self._book.patches(cells), ())
        sources = filter(self._book.times_in_columns, self._book.sources(sheet, text))
        return Argument(text, None, (), tuple(sources))

    def _restored(self, name: str, values: tuple[Any, ...]) -> list[Any]:
        calls = [call for call in self._calls[name] if _fits(call, values)]
        if len({self._patches(call, values) for call in calls}) > 1:
            calls = [call for call in calls if self._holds(call, values)] or calls
        rivals = {self._patches(call, values): call for call in calls}
        readings = [self._reading(values, patches) for patches in rivals] or [as_given(values)]
        if all(reading == readings[0] for reading in readings):
            return readings[0]
        # Equal values from different cells. A blank then counts as 0 and TRUE as 1, as in Calc's
        # own functions. But a time must never pass for a number.
        times = [tuple(map(_times_only, patches)) for patches in rivals]
        readings = [self._reading(values, patches) for patches in times]
        if all(reading == readings[0] for reading in readings):
            return readings[0]
        timed = next(call for patches, call in rivals.items() if any(map(_times_only, patches)))
        place = next(each.text for each in timed if each.patches or each.sources)
        raise RefusalError(
            f"{place}: these cells are formatted as dates or times, and another {name} formula "
            "gets the same values as plain numbers. Calc does not say which formula is calling. "
            "Give both the same format."
        )

    def _patches(
        self, call: list[Argument], values: tuple[Any, ...]
    ) -> tuple[tuple[Patch, ...], ...]:
        found = [self._patches_of(each, values[index]) for index, each in enumerate(call)]
        return (*found, *[()] * (len(values) - len(call)))

    def _patches_of(self, argument: Argument, value: Any) -> tuple[Patch, ...]:
        if argument.cells and value == 0 and self._book.is_blank(argument.cells):
            return (Patch(0, 0, 0, 0, BLANK),)
        if not argument.sources:
            return argument.patches
        times: dict[float, int] = {}
        for source in argument.sources:
            times.update(self._book.times_in_columns(source))
        rows, patches = _rows(value), []
        for x in range(len(rows[0])):
            kinds = {times.get(row[x], 0) for row in rows if isinstance(row[x], float)}
            if kinds and 0 not in kinds:  # one equal number could be chance
                patches.append(Patch(x, 0, x, len(rows) - 1, max(kinds)))
        return tuple(patches)

    def _holds(self, call: list[Argument], values: tuple[Any, ...]) -> bool:
        """Whether the constants in the call's cells, and in its text, agree with `values`."""
        for index, argument in enumerate(call):
            typed = self._book.contents(argument.cells) if argument.cells else ((argument.text,),)
            rows = _rows(values[index])
            for y, texts in enumerate(typed):
                if not all(map(_agrees, texts, rows[y])):
                    return False
        return True

    def _reading(
        self, values: tuple[Any, ...], patches: tuple[tuple[Patch, ...], ...]
    ) -> list[Any]:
        arguments = as_given(values)
        for index, argument in enumerate(arguments):
            if patches[index] and argument is not None:
                if not isinstance(argument, dict):
                    arguments[index] = {"rows": [[argument]], "height": 1, "width": 1}
                self._book.formats.apply(arguments[index]["rows"], patches[index])
        return arguments


def as_given(values: tuple[Any, ...]) -> list[Any]:
    """The values in the form that the worker takes, with nothing given back."""
    arguments = [_block(value) if isinstance(value, tuple) else value for value in values]
    # Whole columns end together, so that hours and status from two sheets still pair up.
    whole = [
        each for each in arguments if isinstance(each, dict) and each["height"] > _WHOLE_COLUMN
    ]
    unused = min((each["height"] - max(len(each["rows"]), 2) for each in whole), default=0)
    for each in whole:
        each["height"] -= unused
    return arguments


def _block(rows: tuple[tuple[Any, ...], ...]) -> dict[str, Any]:
    blank, used = ("",) * len(rows[0]), len(rows)
    while used > 1 and rows[used - 1] == blank:
        used -= 1
    check_size("range", used, len(blank))
    return {"rows": list(map(list, rows[:used])), "height": len(rows), "width": len(blank)}


def _rows(value: Any) -> tuple[tuple[Any, ...], ...]:
    return value if isinstance(value, tuple) else ((value,),)


def _fits(call: list[Argument], values: tuple[Any, ...]) -> bool:
    """Whether the call leaves out the same arguments as `values`, and has ranges of their size."""
    if len(call) > len(values) or any(value is not None for value in values[len(call) :]):
        return False
    for index, (text, cells, _, _) in enumerate(call):
        if (text == "") != (values[index] is None):
            return False
        rows = _rows(values[index])
        if cells and (cells.bottom - cells.top + 1, cells.right - cells.left + 1) != (
            len(rows),
            len(rows[0]),
        ):
            return False
    return True


def _agrees(typed: str, value: Any) -> bool:
    if typed == "":
        return not value
    try:
        number = float(typed)
    except ValueError:  # a formula, whose value must not be read, or a text
        return True
    return isinstance(value, float) and math.isclose(number, value)


def _times_only(patches: tuple[Patch, ...]) -> tuple[Patch, ...]:
    return tuple(patch for patch in patches if patch.kind not in (BLANK, LOGICAL))
