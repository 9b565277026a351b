"""Working out a workbook's formulas without a spreadsheet, with pmxl's own PM_ functions.

This serves for the workbooks that pmxl writes, and no others: formualizer differs from Excel in
places, so the tests hold its values against LibreOffice's.
"""

import importlib.util
import io
import math
import re
import zipfile
from collections.abc import Iterator, Mapping
from typing import TypeAlias, cast

from xlsxwriter.utility import xl_cell_to_rowcol

from pmxl.cells.values import Grid, grid
from pmxl.functions import REGISTRY
from pmxl.functions.registry import CellFunction

Value: TypeAlias = float | str | bool | None
"""What a cell holds. An error is its text, such as "#N/A"."""

_ARRAY_FORMULA = re.compile(rb'<f t="array" ref="([A-Z0-9:]+)">')
_SPARE_COLUMN = 702
"""Column ZZ, far to the right of anything on our sheets."""
_NOT_AVAILABLE = {"type": "Error", "kind": "Na"}
_ERRORS = {"Na": "#N/A", "Div": "#DIV/0!", "Name": "#NAME?"}


def is_available() -> bool:
    """Whether formualizer is installed. It has no build for Windows on ARM, nor for a browser."""
    return importlib.util.find_spec("formualizer") is not None


class Calculation:
    """The values of an .xlsx file, after any `changes`: rows of inputs by their top-left cell.

    `known` stands in for PM_ functions whose results the caller has already.
    """

    def __init__(
        self,
        xlsx: bytes,
        changes: Mapping[str, Grid] | None = None,
        known: Mapping[str, CellFunction] | None = None,
    ) -> None:
        import formualizer

        config = formualizer.EvaluationConfig()
        config.enable_parallel = False
        self._book = formualizer.Workbook.from_bytes(
            xlsx, config=formualizer.WorkbookConfig(eval_config=config, enable_changelog=False)
        )
        self._book.set_temporal_egress("serial")
        for name, function in REGISTRY.items():
            call = (known or {}).get(name, function.call)
            self._book.register_function(name, _with_errors_as_text(call))
        self._book.register_function("LN", _logarithm, allow_override_builtin=True)
        self._fix_array_sizes(xlsx)
        for reference, rows in (changes or {}).items():
            sheet, top, left, _, _ = self._locate(reference)
            self._book.set_values_batch(sheet, top, left, [list(row) for row in rows])
        self._book.evaluate_all()

    def cell(self, sheet: str, row: int, column: int) -> Value:
        """One value. Rows and columns count from 1."""
        return cast(Value, _error_as_text(self._book.get_value(sheet, row, column)))

    def rows(self, reference: str) -> list[list[Value]]:
        """The values of a workbook name, or of a range such as "'Table 1'!A1:B2"."""
        sheet, top, left, bottom, right = self._locate(reference)
        columns = range(left, right + 1)
        return [[self.cell(sheet, r, c) for c in columns] for r in range(top, bottom + 1)]

    def _locate(self, reference: str) -> tuple[str, int, int, int, int]:
        if "!" in reference:
            sheet, _, cells = reference.rpartition("!")
            first, _, last = cells.partition(":")
            corners = (*xl_cell_to_rowcol(first), *xl_cell_to_rowcol(last or first))
            top, left, bottom, right = (index + 1 for index in corners)
            return sheet.strip("'"), top, left, bottom, right
        at = {entry["name"]: entry for entry in self._book.get_named_ranges()}[reference]
        return at["sheet"], at["start_row"], at["start_col"], at["end_row"], at["end_col"]

    def _fix_array_sizes(self, xlsx: bytes) -> None:
        """Make array formulas fill their ranges as in Excel; formualizer would let them spill.

        Each is worked out once in a spare cell, and its cells then pick their elements.
        """
        kept: list[Grid] = []

        def keep(result: object) -> int:
            kept.append(grid(result, "array formula"))
            return len(kept) - 1

        def pick(array: float, row: float, column: float) -> object:
            return _element(kept[int(array)], int(row), int(column))

        self._book.register_function("KEEP_ARRAY", keep)
        self._book.register_function("PICK_ELEMENT", pick)
        arrays = list(self._array_ranges(xlsx))
        for slot, (sheet, top, left, bottom, right) in enumerate(arrays, start=1):
            formula = (self._book.get_formula(sheet, top, left) or "").removeprefix("=")
            self._book.set_formula(sheet, slot, _SPARE_COLUMN, f"=KEEP_ARRAY({formula})")
            picks = [
                [f"=PICK_ELEMENT($ZZ${slot},{r},{c})" for c in range(right - left + 1)]
                for r in range(bottom - top + 1)
            ]
            self._book.set_formulas_batch(sheet, top, left, picks)

    def _array_ranges(self, xlsx: bytes) -> Iterator[tuple[str, int, int, int, int]]:
        with zipfile.ZipFile(io.BytesIO(xlsx)) as package:
            for number, sheet in enumerate(self._book.sheet_names, start=1):
                xml = package.read(f"xl/worksheets/sheet{number}.xml")
                for cells in _ARRAY_FORMULA.findall(xml):
                    yield self._locate(f"'{sheet}'!{cells.decode()}")


def _element(array: Grid, row: int, column: int) -> object:
    """Excel repeats a single row or column to fill the range, and pads anything else with #N/A."""
    row = row if len(array) > 1 else 0
    column = column if len(array[0]) > 1 else 0
    if row >= len(array) or column >= len(array[0]):
        return _NOT_AVAILABLE
    return 0.0 if array[row][column] is None else array[row][column]


def _logarithm(cells: object) -> object:
    """LN, cell by cell: formualizer's own refuses a range."""
    if isinstance(cells, list):
        return [_logarithm(cell) for cell in cells]
    if isinstance(cells, int | float):
        return math.log(cells) if cells > 0 else {"type": "Error", "kind": "Num"}
    return cells if isinstance(cells, dict) else {"type": "Error", "kind": "Value"}


def _error_as_text(cells: object) -> object:
    if isinstance(cells, list):
        return [_error_as_text(cell) for cell in cells]
    if isinstance(cells, dict):
        return _ERRORS.get(cells["kind"], f"#{cells['kind'].upper()}!")
    return cells


def _with_errors_as_text(call: CellFunction) -> CellFunction:
    return lambda *arguments: call(*map(_error_as_text, arguments))
