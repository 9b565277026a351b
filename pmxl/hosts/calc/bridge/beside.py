"""Serves the job and the add-in from a process beside Calc, where Calc cannot load Python.

A Linux distribution's Calc takes its standard library from the first python3 on PATH, and crashes
if that is a virtual environment's. Basic then runs this module with the system's Python instead.
"""

from __future__ import annotations

import os
import secrets
import threading

import uno  # type: ignore[import-not-found]
import unohelper  # type: ignore[import-not-found]
from com.sun.star.bridge import XInstanceProvider  # type: ignore[import-not-found]
from com.sun.star.lang import (  # type: ignore[import-not-found]
    XEventListener,
    XServiceInfo,
    XSingleComponentFactory,
)

from . import ADD_IN, ADD_IN_INTERFACE, EXTENSION_FOLDER, TYPE_LIBRARY, Uno
from .add_in import AddIn
from .job import FOLDER, Job

SECONDS_TO_CONNECT = 30


class AddInFactory(unohelper.Base, XServiceInfo, XSingleComponentFactory):  # type: ignore[misc]
    """What Calc's service manager needs, to make the add-in here and not in its own process."""

    def getImplementationName(self) -> str:
        return f"{ADD_IN}BesideCalc"

    def getSupportedServiceNames(self) -> tuple[str]:
        return (ADD_IN,)

    def supportsService(self, name: str) -> bool:
        return name == ADD_IN

    def createInstanceWithContext(self, _context: Uno) -> Uno:
        _learn_add_in_types()
        return AddIn()


class Provider(unohelper.Base, XInstanceProvider, XEventListener):  # type: ignore[misc]
    def getInstance(self, name: str) -> Uno:
        return AddInFactory() if name == ADD_IN else Job()

    def disposing(self, _event: Uno) -> None:
        os._exit(0)  # Calc has gone; the worker ends when its input closes


def _learn_add_in_types() -> None:
    """Only Calc's own process has read the extension's type library."""
    manager = "/singletons/com.sun.star.reflection.theTypeDescriptionManager"
    types = uno.getComponentContext().getByName(manager)
    if not types.hasByHierarchicalName(ADD_IN_INTERFACE):
        for library in FOLDER.parent.glob(f"{EXTENSION_FOLDER}/{TYPE_LIBRARY}"):
            types.insert(uno.systemPathToFileUrl(str(library)))


def main() -> None:
    # Whoever is at the other end of the pipe can drive Calc: no other user may open or foresee it.
    os.umask(0o077)
    pipe = f"pmxl{secrets.token_hex(16)}"
    (FOLDER / "pipe").write_text(pipe, encoding="ascii")
    services = uno.getComponentContext().ServiceManager
    acceptor = services.createInstance("com.sun.star.connection.Acceptor")
    give_up = threading.Timer(SECONDS_TO_CONNECT, os._exit, [1])
    give_up.start()
    connection = acceptor.accept(f"pipe,name={pipe}")
    give_up.cancel()
    acceptor.stopAccepting()
    provider = Provider()
    factory = services.createInstance("com.sun.star.bridge.BridgeFactory")
    bridge = factory.createBridge("", "urp", connection, provider)
    bridge.addEventListener(provider)
    threading.Event().wait()
