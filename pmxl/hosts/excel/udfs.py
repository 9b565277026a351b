"""Every PM_ function as an xlwings UDF of the same name.

Self-contained workbooks hold this module's name and its functions' names, so they cannot change.
"""

import inspect
import itertools
from collections.abc import Callable, Iterable

import xlwings

from pmxl.cells.values import Cells, Result, Shown
from pmxl.functions import REGISTRY
from pmxl.functions.registry import LONGEST_MESSAGE, Argument, CellFunction, Function, as_given
from pmxl.phrases import shortened

_LONGEST_IN_A_CELL = 32_767


def _udf(function: Function, longest_in_array: int) -> Callable[..., Result]:
    def udf(*cells: Cells) -> Result:
        result = function.call(*cells)
        if isinstance(result, list):
            return [[_for_com(cell, longest_in_array) for cell in row] for row in result]
        return _for_com(result, _LONGEST_IN_A_CELL)

    udf.__name__ = function.name
    udf.__doc__ = function.summary
    # xlwings takes type hints for converters, and reads the arguments from the signature.
    udf.__annotations__ = {}
    vars(udf)["__signature__"] = inspect.Signature(
        [
            inspect.Parameter(
                argument.name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=None if argument.optional else inspect.Parameter.empty,
            )
            for argument in function.arguments
        ]
    )
    xlwings.func(udf)
    for argument in function.arguments:
        # By default #N/A would arrive as a blank, and a row could not be told from a column.
        xlwings.arg(argument.name, doc=argument.help, err_to_str=True, ndim=2)(udf)
    return udf


def _for_com(cell: Shown, longest: int) -> Shown:
    if not isinstance(cell, str):
        return float(cell)  # a large int would cross as a type that 32-bit Excel lacks
    return shortened(cell, longest)


# In a formula's array, one long text, such as a plan's notes, would turn all of it into #VALUE!.
globals().update({name: _udf(function, LONGEST_MESSAGE) for name, function in REGISTRY.items()})


def _button(name: str, call: CellFunction, *tables: str) -> Callable[..., Result]:
    """A button writes values, and so has room for the whole of each note."""
    arguments = tuple(Argument(table, "", as_given, True, None) for table in tables)
    return _udf(Function(name, "", "", arguments, (), call), _LONGEST_IN_A_CELL - len("'"))


def _planner_tables(*inputs: Cells) -> Result:
    """One row, as the macros in a self-contained workbook of format 2 read it."""
    from pmxl.workbooks.planner.older_buttons import run_planner

    run = run_planner(*inputs)
    reply: list[Shown] = [run.outcome, run.go_to]
    for name, rows in run.tables.items():
        reply += [name, len(rows), len(rows[0]), *itertools.chain.from_iterable(rows)]
    return [reply]


def _plan_in_full(*inputs: Cells) -> Result:
    from pmxl.workbooks.planner.older_buttons import plan_for_old_button

    return plan_for_old_button(*inputs)


_INPUTS = ("log", "costs", "codes", "options", "previous")
planner_tables = _button("planner_tables", _planner_tables, *_INPUTS, "failures")
plan_in_full = _button("plan_in_full", _plan_in_full, *_INPUTS)


@xlwings.func
@xlwings.arg("*outline", ndim=2)
def planner_wants(*outline):  # type: ignore[no-untyped-def]  # xlwings takes hints for converters
    """The sheets that the button is to hand over, as one row."""
    from pmxl.workbooks.planner import button

    wanted = button.wants(*outline)
    return wanted if isinstance(wanted, str) else _row(itertools.chain.from_iterable(wanted))


@xlwings.func
@xlwings.arg("*workbook", err_to_str=True, ndim=2)
def planner_press(*workbook):  # type: ignore[no-untyped-def]
    """One row, as PmxlSteps.bas reads it: COM takes no array of arrays of different sizes."""
    from pmxl.workbooks.planner import button

    reply = button.press(*workbook)
    row: list[Shown] = [reply["outcome"]]
    for verb, place, text, rows in reply["steps"]:
        row += [verb, *place, text, *itertools.chain.from_iterable(rows)]
    return _row(row)


def _row(cells: Iterable[Shown]) -> Result:
    return [[_for_com(cell, _LONGEST_IN_A_CELL - len("'")) for cell in cells]]
