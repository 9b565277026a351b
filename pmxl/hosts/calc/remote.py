"""The jobs of `headless.py`. This is a script for LibreOffice's Python, which may be 3.8.

Standard input holds the JSON `[pipe, job, arguments]`, and standard output gets the result.
"""

from __future__ import annotations

import contextlib
import json
import sys
import time
from typing import Any

import uno  # type: ignore[import-not-found]
import unohelper  # type: ignore[import-not-found]
from com.sun.star.beans import PropertyValue  # type: ignore[import-not-found]
from com.sun.star.connection import NoConnectException  # type: ignore[import-not-found]
from com.sun.star.task import XInteractionHandler  # type: ignore[import-not-found]
from com.sun.star.ucb import XCommandEnvironment  # type: ignore[import-not-found]

Uno = Any

_SECONDS_TO_START = 60
_NOT_STARTED = 3
_EXTENSIONS = "/singletons/com.sun.star.deployment.ExtensionManager"
_DESKTOP = "/singletons/com.sun.star.frame.theDesktop"
_CONFIRMATIONS = ("InstallException", "VersionException")
"""The extension manager's questions: "Install it?" and "Replace the installed version?"."""
_MACROS_AS_CONFIGURED = 3  # com.sun.star.document.MacroExecMode
_FILTERS = {"xlsx": "Calc MS Excel 2007 XML", "ods": "calc8"}


class Confirming(unohelper.Base, XCommandEnvironment, XInteractionHandler):  # type: ignore[misc]
    """Says yes to the two confirmations. Anything else is left to fail."""

    def getInteractionHandler(self) -> Uno:
        return self

    def getProgressHandler(self) -> None:
        return None

    def handle(self, question: Uno) -> None:
        if question.getRequest().typeName.endswith(_CONFIRMATIONS):
            approve = uno.getTypeByName("com.sun.star.task.XInteractionApprove")
            for choice in question.getContinuations():
                if choice.queryInterface(approve):
                    choice.select()


def add_extension(context: Uno, url: str) -> None:
    """As Tools > Extensions > Add does, for this user only."""
    manager = context.getByName(_EXTENSIONS)
    added = manager.addExtension(url, (), "user", manager.createAbortChannel(), Confirming())
    # An extension that the user once disabled would stay so.
    manager.enableExtension(added, manager.createAbortChannel(), Confirming())


def remove_extension(context: Uno, identifier: str) -> None:
    manager = context.getByName(_EXTENSIONS)
    for added in manager.getDeployedExtensions("user", manager.createAbortChannel(), Confirming()):
        if added.getIdentifier().Value == identifier:
            abort = manager.createAbortChannel()
            manager.removeExtension(identifier, added.getName(), "user", abort, Confirming())


def edit_and_save(context: Uno, steps: list[tuple[str, float, str]]) -> list[float | str]:
    """For each step, open a file, type a number in A1, and save a copy. Gives each B1."""
    results = []
    for source, number, copy in steps:
        options = _properties(Hidden=True, MacroExecutionMode=_MACROS_AS_CONFIGURED)
        book = context.getByName(_DESKTOP).loadComponentFromURL(source, "_blank", 0, options)
        sheet = book.Sheets.getByIndex(0)
        sheet.getCellRangeByName("A1").setValue(number)
        book.calculateAll()
        formula = sheet.getCellRangeByName("B1")
        [[value]] = formula.getDataArray()
        results.append(formula.String if value is None else value)
        book.storeToURL(copy, _properties(FilterName=_FILTERS[copy.rpartition(".")[2]]))
        book.close(True)
    return results


def _properties(**values: object) -> tuple[Uno, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def _connect(pipe: str) -> Uno:
    services = uno.getComponentContext().ServiceManager
    resolver = services.createInstance("com.sun.star.bridge.UnoUrlResolver")
    deadline = time.monotonic() + _SECONDS_TO_START
    while time.monotonic() < deadline:
        with contextlib.suppress(NoConnectException):
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        time.sleep(0.05)
    print(f"it did not start within {_SECONDS_TO_START} s", file=sys.stderr)
    sys.exit(_NOT_STARTED)


def main() -> None:
    pipe, name, arguments = json.load(sys.stdin)
    jobs: list[Any] = [add_extension, remove_extension, edit_and_save]
    job = {job.__name__: job for job in jobs}[name]
    context = _connect(pipe)
    try:
        print(json.dumps(job(context, *arguments)))
    finally:
        with contextlib.suppress(Exception):  # it may be gone before it answers
            context.getByName(_DESKTOP).terminate()


if __name__ == "__main__":
    main()
