"""Where a spreadsheet function is declared, once, and where cells become values and back.

A declaration is a typed function whose parameters are annotated with a `Kind`. From it come the
Excel UDF, the VBA stub, the Calc wrapper, the Function Wizard text and the reference page.
"""

import functools
import inspect
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from pmxl import limits
from pmxl.cells.values import MESSAGE_PREFIX, Cells, Result, Shown, is_left_out
from pmxl.errors import InputError, PmxlError
from pmxl.phrases import shortened

LONGEST_MESSAGE = 254
"""Older Excel turns longer text in an array into #VALUE!."""

INTERNAL_FAULT = "a fault in pmxl"

CellFunction: TypeAlias = Callable[..., Result]
Answer: TypeAlias = Shown | Sequence[Sequence[Shown]]


def as_given(cells: Cells, name: str) -> Cells:
    """The reader of an argument that its function reads together with others."""
    return cells


@dataclass(frozen=True)
class Kind:
    """An argument's help text, and the reader that turns its cells into a checked value."""

    help: str
    read: Callable[[Cells, str], object] = as_given


@dataclass(frozen=True)
class Argument:
    name: str
    help: str
    read: Callable[[Cells, str], object]
    optional: bool
    default: object


@dataclass(frozen=True)
class Function:
    """A registered function. `call` takes cells, returns cells, and never raises."""

    name: str
    summary: str
    """The first paragraph of the docstring, short enough for the Function Wizard."""
    details: str
    arguments: tuple[Argument, ...]
    example: tuple[Cells, ...]
    """Arguments that give a result: numbers, text, or lists of rows."""
    call: CellFunction

    @property
    def signature(self) -> str:
        names = [f"[{each.name}]" if each.optional else each.name for each in self.arguments]
        return f"{self.name}({', '.join(names)})"


REGISTRY: dict[str, Function] = {}
"""Every function by name. Import it from `pmxl.functions`, which fills it."""


def spreadsheet_function(
    *, example: tuple[Cells, ...]
) -> Callable[[Callable[..., Answer]], CellFunction]:
    """Register a typed function, and replace it by its form that takes and returns cells."""

    def register(typed: Callable[..., Answer]) -> CellFunction:
        arguments = tuple(map(_argument, inspect.signature(typed).parameters.values()))

        @functools.wraps(typed)
        def call(*positional: Cells, **named: Cells) -> Result:
            try:
                with np.errstate(all="ignore"):
                    return _as_cells(typed(*_read(arguments, positional, named)))
            except PmxlError as error:
                return _earlier_message([*positional, *named.values()]) or message(str(error))
            except Exception as error:  # a cell must never show a traceback
                return message(f"{typed.__name__}: {INTERNAL_FAULT}; please report it. {error!r}")

        summary, _, details = inspect.cleandoc(typed.__doc__ or "").partition("\n\n")
        REGISTRY[typed.__name__] = Function(
            typed.__name__, " ".join(summary.split()), details, arguments, example, call
        )
        return call

    return register


def message(text: str) -> str:
    """`text` as a cell shows a problem."""
    return shortened(MESSAGE_PREFIX + " ".join(text.split()), LONGEST_MESSAGE)


def _argument(parameter: inspect.Parameter) -> Argument:
    kind: Kind = parameter.annotation.__metadata__[0]
    optional = parameter.default is not parameter.empty
    default = parameter.default if optional else None
    return Argument(parameter.name, kind.help, kind.read, optional, default)


def _read(
    arguments: tuple[Argument, ...], positional: tuple[Cells, ...], named: dict[str, Cells]
) -> Iterator[object]:
    names = [argument.name for argument in arguments]
    if len(positional) > len(names) or not named.keys() <= set(names[len(positional) :]):
        raise InputError(f"arguments: expected {', '.join(names)}, each at most once.")
    for index, argument in enumerate(arguments):
        if index >= len(positional) and argument.name not in named and not argument.optional:
            raise InputError(f"{argument.name}: this argument is missing. {argument.help}")
        cells = positional[index] if index < len(positional) else named.get(argument.name)
        if argument.optional and is_left_out(cells):
            yield argument.default
        else:
            yield argument.read(cells, argument.name)


def _earlier_message(cells: Iterable[object]) -> str | None:
    """The message of a function further up the chain, which names the real cause."""
    for cell in cells:
        if isinstance(cell, str) and cell.startswith(MESSAGE_PREFIX):
            return cell[:LONGEST_MESSAGE]
        if isinstance(cell, list | tuple) and (found := _earlier_message(cell)):
            return found
    return None


def _as_cells(answer: Answer) -> Result:
    if isinstance(answer, str | float | int):
        return _as_cell(answer)
    size = len(answer) * len(answer[0])
    limits.check("result", size, limits.CELLS_RETURNED, "cells", "Use smaller ranges.")
    return [[_as_cell(value) for value in row] for row in answer]


def _as_cell(value: Shown) -> Shown:
    if isinstance(value, str) or type(value) is int:
        return value
    if not math.isfinite(value):
        raise InputError("result: too large to calculate. Check the inputs and their units.")
    return float(value)
