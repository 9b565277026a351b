"""The UNO add-in: the object whose methods a newer Calc calls for the PM_ functions."""

from __future__ import annotations

import functools
import time
from types import SimpleNamespace
from typing import Any

import uno  # type: ignore[import-not-found]
import unohelper  # type: ignore[import-not-found]
from com.sun.star.util import XModifyListener  # type: ignore[import-not-found]

from . import ADD_IN, ADD_IN_INTERFACE, MESSAGE_PREFIX, RANGES_PREFIX, RefusalError, Uno
from .callers import Callers, as_given
from .job import Job

_PAUSE_SECONDS = 0.1
"""After a longer pause the user may have typed, and Calc calculates before it reports an edit."""

_callers: dict[str, tuple[Callers, float]] = {}
"""For each workbook that has not been edited since: its callers, and when its last call ended."""
_watched: set[str] = set()


class EditWatcher(unohelper.Base, XModifyListener):  # type: ignore[misc]
    def __init__(self, key: str) -> None:
        self._key = key

    def modified(self, _event: Uno) -> None:
        _callers.pop(self._key, None)

    def disposing(self, _event: Uno) -> None:
        _callers.pop(self._key, None)
        _watched.discard(self._key)


class AddIn(unohelper.Base):  # type: ignore[misc]
    def __init__(self, _context: Uno = None) -> None:
        """LibreOffice passes a context, which the add-in has no use for."""

    def getTypes(self) -> tuple[Uno, ...]:
        return tuple(map(uno.getTypeByName, (ADD_IN_INTERFACE, "com.sun.star.lang.XTypeProvider")))

    def __getattr__(self, name: str) -> Any:
        if not name.startswith(("PM_", RANGES_PREFIX)):
            raise AttributeError(name)
        return functools.partial(_call, name)


def _call(name: str, book: Uno, *values: Any) -> Any:
    try:
        if name.startswith(RANGES_PREFIX):  # the job reads the ranges itself
            return _answer(name.replace(RANGES_PREFIX, "PM_", 1), as_given(values))
        if not hasattr(book, "Sheets"):  # a macro's FunctionAccess has no workbook
            return _answer(name, as_given(values))
        key = book.RuntimeUID
        callers = _callers_in(book, key)
        answer = _answer(name, callers.arguments(name, values))
    except RefusalError as refusal:
        return f"{MESSAGE_PREFIX}{refusal}"
    except Exception as error:  # Calc would show a bare #VALUE!
        return f"{MESSAGE_PREFIX}{name}: a fault in pmxl; please report it. {error!r}"[:254]
    _callers[key] = callers, time.monotonic()
    return answer


def _answer(name: str, arguments: list[Any]) -> Any:
    # One blank more than the function takes marks the call as a formula's: see `hosts.calls`.
    [answer] = Job().execute((SimpleNamespace(Name=name, Value=(*arguments, None)),))
    return _table(answer) if isinstance(answer, tuple) else answer


def _table(rows: tuple[tuple[Any, ...], ...]) -> Uno:
    """Calc's = and its lookups recognise an add-in's texts only in a table of texts alone.

    Calc compares texts by their place in the workbook's pool of strings. ScUnoAddInCall::SetResult
    enters those of a [][]string there, but not those of a [][]any. No other type of result holds
    both numbers and texts: an XVolatileResult's value takes the same path.
    """
    is_text = all(isinstance(value, str) for row in rows for value in row)
    return uno.Any("[][]string" if is_text else "[][]any", rows)


def _callers_in(book: Uno, key: str) -> Callers:
    if key not in _watched:
        _watched.add(key)
        book.addModifyListener(EditWatcher(key))
    if key in _callers:
        callers, last_call = _callers[key]
        if time.monotonic() - last_call < _PAUSE_SECONDS and not callers.are_out_of_date():
            return callers
    return Callers(book)


g_ImplementationHelper = unohelper.ImplementationHelper()  # the name that LibreOffice looks for
g_ImplementationHelper.addImplementation(AddIn, ADD_IN, ())
