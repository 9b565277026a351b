"""LibreOffice in a real window, on a private screen the size of a small laptop's."""

import contextlib
import os
import shutil
import subprocess
import time
from unittest import mock

import pytest

from tests.support.office import Book, Office

WIDTH, HEIGHT = 1366, 768
_SETTLE = "remote.service('com.sun.star.awt.Toolkit').processEventsToIdle()"
_NO_TIPS = """
provider = remote.service('com.sun.star.configuration.ConfigurationProvider')
for path, name in (('Office.Common/Misc', 'ShowTipOfTheDay'), ('Office.Common/Misc', 'FirstRun')):
    node = provider.createInstanceWithArguments(
        'com.sun.star.configuration.ConfigurationUpdateAccess',
        properties(nodepath='/org.openoffice.' + path),
    )
    node.setPropertyValue(name, False)
    node.commitChanges()
"""


class _OnScreen(Office):
    def _start(self, *arguments):
        start = subprocess.Popen

        def with_a_window(command, **options):
            return start([each for each in command if each != "--headless"], **options)

        with mock.patch.object(subprocess, "Popen", with_a_window):
            super()._start(*arguments)


class Window:
    def __init__(self, office, display):
        self.office, self._environment = office, os.environ | {"DISPLAY": display}

    def fill_screen_with(self, book):
        """There is no window manager to do it."""
        book.evaluate(
            "window = book.CurrentController.Frame.ContainerWindow\n"
            "window.setVisible(True)\n"
            f"window.setPosSize(0, 0, {WIDTH}, {HEIGHT}, 15)\n"
            f"window.toFront()\n{_SETTLE}"
        )

    def click(self, x, y):
        self._run("xdotool", "mousemove", x, y, "click", 1)

    def picture(self, path):
        self._run("import", "-window", "root", f"png24:{path}")

    def settle(self):
        self.office.evaluate(_SETTLE)

    def is_free(self, book):
        """Whether the window takes clicks, which it does not while the button runs."""
        return book.evaluate("result = book.CurrentController.Frame.ContainerWindow.isEnabled()")

    def wait_until(self, is_so, seconds=60):
        end = time.monotonic() + seconds
        while not is_so():
            assert time.monotonic() < end
            time.sleep(0.1)

    def _run(self, *command):
        subprocess.run(list(map(str, command)), env=self._environment, check=True)


@contextlib.contextmanager
def window(environment=None):
    if missing := [name for name in ("Xvfb", "xdotool", "import") if not shutil.which(name)]:
        pytest.skip(f"needs {', '.join(missing)}")
    command = [
        "Xvfb",
        "-displayfd",
        "1",
        "-screen",
        "0",
        f"{WIDTH}x{HEIGHT}x24",
        "-dpi",
        "96",
        "-noreset",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as screen:
        try:
            display = f":{int(screen.stdout.readline())}"
            with _OnScreen(
                pmxl=True, environment={"DISPLAY": display, **(environment or {})}
            ) as office:
                office.evaluate(_NO_TIPS)
                yield Window(office, display)
                # Else it would ask whether to save, and wait for an answer.
                office.evaluate("for each in remote.desktop.Components: each.setModified(False)")
        finally:
            screen.terminate()


def opened_by_the_button(office):
    """The workbook that the last press opened, or None."""
    index = office.evaluate(
        "new = [each for each in remote.desktop.Components if each not in remote.books]\n"
        "remote.books += new\n"
        "result = len(remote.books) - 1 if new else None"
    )
    return None if index is None else Book(office, index)
