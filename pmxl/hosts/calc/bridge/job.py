"""The UNO object that the Basic module calls. XJob is stock, so it needs no type library."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import unohelper  # type: ignore[import-not-found]
from com.sun.star.task import XJob  # type: ignore[import-not-found]

from . import MESSAGE_PREFIX, RefusalError, Uno, button
from .client import Client
from .ranges import read_arguments

FOLDER = Path(__file__).parents[1]
_ACTIONS = {"button": "plan", "report": "report"}

# Basic forgets its job whenever the user edits a macro; the worker outlives that.
_client = Client(FOLDER)


class Job(unohelper.Base, XJob):  # type: ignore[misc]
    def __init__(self, _context: Uno = None) -> None:
        """LibreOffice passes a context, which the job has no use for."""

    def execute(self, request: tuple[Uno, ...]) -> tuple[Any]:
        """Take one named value: a function and its arguments, or a button and the workbook.

        The answer comes in a tuple, so that Basic cannot take a call that never ran for a 0.
        """
        answer = _answer(request[0].Name, request[0].Value)
        return (tuple(map(tuple, answer)) if isinstance(answer, list) else answer,)


def _answer(name: str, value: Uno) -> Any:
    try:
        if name in _ACTIONS:
            button.press(value, _client, _ACTIONS[name])
            return ""
        return _client.call(name, read_arguments(value))
    except RefusalError as refusal:
        return f"{MESSAGE_PREFIX}{refusal}"
    except Exception as error:  # Basic would show a traceback in a dialog, once for each cell
        return f"{MESSAGE_PREFIX}{name}: a fault in pmxl; please report it. {error!r}"[:254]


g_ImplementationHelper = unohelper.ImplementationHelper()  # the name that LibreOffice looks for
g_ImplementationHelper.addImplementation(Job, "pmxl.Job", ())
