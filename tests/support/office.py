"""A private, headless LibreOffice for tests, with its own profile and pipe.

A place is a workbook name ("tau_opt"), "Sheet!A1:B2", or "A1" on the first sheet.
"""

import contextlib
import datetime
import json
import os
import shutil
import signal
import subprocess
import tempfile
import threading
import uuid
from pathlib import Path

import pytest

SYSTEM_PATH = "/usr/bin:/bin"
"""LibreOffice crashes on loading its Python if another one comes first on PATH."""

UNO_PYTHON = "/usr/bin/python3"
SECONDS_FOR_A_STEP = 120


class OfficeError(Exception):
    """LibreOffice refused a step, crashed or hung."""


def require_libreoffice():
    """Skip the test where LibreOffice cannot be driven; fail it if CI demands LibreOffice."""
    if shutil.which("soffice") and Path(UNO_PYTHON).exists():
        probe = subprocess.run([UNO_PYTHON, "-I", "-c", "import uno"], capture_output=True)
        if probe.returncode == 0:
            return
    reason = "needs LibreOffice Calc and python3-uno"
    if os.environ.get("PMXL_REQUIRE_LIBREOFFICE") == "1":
        pytest.fail(reason)
    pytest.skip(reason)


def has_add_in():
    """Whether this LibreOffice gets the PM_ functions as a UNO add-in, and not as Basic."""
    from pmxl.hosts.calc import program

    require_libreoffice()
    return program.takes_add_in(program.require_program())


class Office:
    """Use in a `with` block. Starting takes seconds, so share one among a module's tests.

    `pmxl` installs the PM_ functions and the button. `macros` lets documents' own macros run.
    `profile` is a folder that outlives the block; `environment` adds to LibreOffice's, and with a
    DISPLAY in it there are real windows.
    """

    def __init__(self, *, pmxl=False, macros=False, profile=None, environment=None):
        require_libreoffice()
        self._pmxl, self._macros = pmxl, macros
        self._environment = environment or {}
        self._given_profile = profile

    def __enter__(self):
        with contextlib.ExitStack() as stack:
            scratch = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            self.profile = Path(self._given_profile or Path(scratch, "profile"))
            if self._pmxl:
                from pmxl.hosts.calc.installation import install

                install(self.profile)
            self._start(stack, scratch)
            self._cleanup = stack.pop_all()
        return self

    def _start(self, stack, scratch):
        pipe = f"pmxl{uuid.uuid4().hex}"
        self.process = subprocess.Popen(
            [
                shutil.which("soffice"),
                f"-env:UserInstallation={self.profile.as_uri()}",
                f"--accept=pipe,name={pipe};urp;",
                *["--norestore", "--nologo", "--nodefault"],
                *([] if "DISPLAY" in self._environment else ["--headless"]),
            ],
            env={"PATH": SYSTEM_PATH, "HOME": scratch, "LANG": "C.UTF-8", **self._environment},
            start_new_session=True,
        )
        stack.callback(self.process.wait)
        stack.callback(self._kill)
        self._remote = subprocess.Popen(
            [UNO_PYTHON, "-I", str(Path(__file__).with_name("office_remote.py")), pipe],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        stack.enter_context(self._remote)
        stack.callback(self._remote.kill)
        self.evaluate("")  # returns once LibreOffice answers

    def __exit__(self, *_):
        with self._cleanup, contextlib.suppress(OfficeError, subprocess.TimeoutExpired):
            self.quit()

    def quit(self):
        """End LibreOffice as a user does, so that it writes its profile."""
        if self.process.poll() is None:
            with contextlib.suppress(OfficeError):  # it may be gone before it answers
                self.call("quit")
            self.process.wait(20)

    def _kill(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)

    def call(self, method, *arguments):
        watchdog = threading.Timer(SECONDS_FOR_A_STEP, self._remote.kill)
        watchdog.start()
        try:
            request = json.dumps([method, arguments], default=_date)
            print(request, file=self._remote.stdin, flush=True)
            line = self._remote.stdout.readline()
        except BrokenPipeError:
            line = ""
        finally:
            watchdog.cancel()
        answer = json.loads(line or '{"error": "LibreOffice did not answer"}')
        if "error" in answer:
            raise OfficeError(f"{method}: {answer['error']}")
        return answer["value"]

    def evaluate(self, code, **values):
        """Run UNO code that sees `uno`, `remote` and `values`; gives what it puts in `result`."""
        return self.call("evaluate", None, code, values)

    def change_setting(self, group, name, value):
        """As Tools > Options does. `group` is a path below org.openoffice.Office."""
        self.call("change_setting", group, name, value)

    def open(self, path):
        return Book(self, self.call("open", Path(path).resolve().as_uri(), self._macros))

    def new(self):
        return Book(self, self.call("open", "private:factory/scalc", self._macros))


class Book:
    """An open workbook. A `with` block closes it."""

    def __init__(self, office, index):
        self._office, self._index = office, index

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def _call(self, method, *arguments):
        return self._office.call(method, self._index, *arguments)

    def sheets(self):
        return self._call("sheets")

    def add_sheet(self, name):
        self._call("add_sheet", name)

    def define(self, name, place):
        self._call("define", name, place)

    def address(self, place):
        """Where a name points now, such as "Plan!A5:T9"."""
        return self._call("address", place)

    def rows(self, place):
        """Rows of floats and text: "" for a blank, "#N/A" for that error, a date as its number."""
        return self._call("rows", place)

    def value(self, place):
        [[value]] = self.rows(place)
        return value

    def used(self, sheet):
        """The sheet's rows from A1 to the end of its used range."""
        return self._call("used", sheet)

    def text(self, place):
        """One cell as it is shown."""
        return self._call("text", place)

    def errors(self):
        """Every error cell of the workbook, by address."""
        return self._call("errors")

    def set(self, place, values):
        """Write a value, or rows from the place's first cell on. Text stays text; None empties."""
        self._call("set", place, values if isinstance(values, list) else [[values]])

    def format(self, place, code):
        self._call("format", place, code)

    def clear(self, place):
        self._call("clear", place)

    def enter(self, place, formula):
        """Enter "=..." in Excel's syntax in one cell, or "{=...}" as an array over the place."""
        self._call("enter", place, formula)

    def recalculate(self):
        """A hard recalculation. Until then a file shows its stored values."""
        self._call("recalculate")

    def press_button(self, title="Recalculate intervals"):
        """Press a button of the installed toolbar, and wait for it."""
        url = self._office.call("toolbar_url", title)
        if url is None:
            raise OfficeError("the toolbar has no such button")
        self._call("dispatch", url)

    def run_macro(self, name, *arguments, location="document"):
        """Run the Basic "Library.Module.Name" of the "document" or the "application"."""
        return self._call("run_macro", name, location, arguments)

    def evaluate(self, code, **values):
        """As `Office.evaluate`, and the code also sees the document as `book`."""
        return self._call("evaluate", code, values)

    def save(self, path):
        """Write a copy as .xlsx, .xlsm, .xls, .ods or .pdf."""
        self._call("save", Path(path).resolve().as_uri())

    def close(self):
        self._call("close")


def _date(value):
    if isinstance(value, datetime.date):
        return {"date": value.isoformat()}
    raise TypeError(f"a cell cannot hold {value!r}")
