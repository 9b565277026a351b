"""The JSON call layer, through which Calc and the page reach pmxl.

A request is the JSON `[function, arguments]`. The function is one of these:

    PM_...          a spreadsheet function, which answers with what its cells show
    planner_...     a call of the planner's button, from `button.CALLS`
    run_planner     the button of an older bridge, which answers with the fields of a `Run`
    any other       a call that the host has handed to `answer`

Among the arguments, four kinds of object stand for what JSON lacks:

    {"date": "2025-03-04T00:00:00"}
    {"seconds": 5400}                            a cell shown as a time or a duration
    {"rows": [...], "height": 9, "width": 2}     a range, less its blanks below and to the right
    {"bytes": "UEsDBA=="}                        a file, in Base64
"""

import base64
import datetime
import json
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from pmxl.functions import REGISTRY
from pmxl.functions.registry import message
from pmxl.tables.collector import collector_paused

Call: TypeAlias = Callable[..., object]

_OLD_BUTTONS_ARGUMENTS = 5
"""To PM_PLAN. A formula always sends more."""


def answer(request: bytes | str, own_calls: Mapping[str, Call] | None = None) -> object:
    try:
        with collector_paused():
            name, arguments = json.loads(request, object_hook=_decoded)
        if own_calls and name in own_calls:
            function = own_calls[name]
        elif name.startswith("planner_"):
            function = _planner_call(name)
        else:
            function = _cell_function(name, len(arguments))
            # Basic passes every argument, and one more to catch a formula that gives too many.
            while arguments and arguments[-1] is None:
                arguments.pop()
            if name in REGISTRY and function is REGISTRY[name].call:
                arguments = _before_a_skipped_one(name, arguments)
        arguments = list(arguments)
    except (ValueError, KeyError, TypeError, AttributeError):
        return message(
            'worker: this version of pmxl does not know that call. Run "pmxl install calc" again.'
        )
    return function(*arguments)


def _before_a_skipped_one(name: str, arguments: list[object]) -> list[object]:
    """A null is an argument that the formula skips. If it is required, the function must say so."""
    declared = REGISTRY[name].arguments
    for index, (argument, value) in enumerate(zip(declared, arguments, strict=False)):
        if value is None and not argument.optional:
            return arguments[:index]
    return arguments


def _planner_call(name: str) -> Call:
    from pmxl.workbooks.planner import button

    return button.CALLS[name]


def _cell_function(name: str, argument_count: int) -> Call:
    if name != "run_planner" and (name, argument_count) != ("PM_PLAN", _OLD_BUTTONS_ARGUMENTS):
        return REGISTRY[name].call
    from pmxl.workbooks.planner import button

    if name == "PM_PLAN":
        return button.plan_for_old_button
    return lambda *inputs: button.run_planner(*inputs)._asdict()


def _decoded(value: dict[str, Any]) -> object:
    if "date" in value:
        return datetime.datetime.fromisoformat(value["date"])
    if "seconds" in value:
        return datetime.timedelta(seconds=value["seconds"])
    if "bytes" in value:
        return base64.b64decode(value["bytes"])
    rows, width = value["rows"], value["width"]
    for row in rows:
        row += [None] * (width - len(row))
    return rows + [[None] * width] * (value["height"] - len(rows))
