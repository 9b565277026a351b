"""Keeps one worker alive, and never waits for it longer than a stated time."""

from __future__ import annotations

import contextlib
import gc
import json
import os
import subprocess
import threading
import time
from pathlib import Path
from typing import Any, Callable, Iterator  # noqa: UP035 (Python 3.8)

from . import MESSAGE_PREFIX

SETTINGS_FILE = "settings.json"
LOG_FILE = "worker.log"

FAILURES_BEFORE_PAUSE = 2
PAUSE_SECONDS = 5.0
"""A pause lasts until no call has come for this long, so it covers the rest of a recalculation."""


class WorkerError(Exception):
    """The worker gave no answer. The text is the cause and the remedy."""


class Client:
    """Calls PM_ functions in the worker that the settings in `folder` describe."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._process: subprocess.Popen[bytes] | None = None
        self._settings: dict[str, Any] = {}
        self._failures = 0
        self._last_failure = ""
        self._paused_until = 0.0

    def call(self, function: str, arguments: list[Any], limit: str = "cell_seconds") -> Any:
        """The function's cells, or a message. `limit` names the setting that bounds the wait."""
        if time.monotonic() >= self._paused_until:
            request = json.dumps([function, arguments]).encode("ascii") + b"\n"
            try:
                answer = self._exchange(request, limit)
            except WorkerError as error:
                self._failures += 1
                self._last_failure = f"{MESSAGE_PREFIX}worker: {error}"
            else:
                self._failures = 0
                return answer
        if self._failures >= FAILURES_BEFORE_PAUSE:
            # Else a sheet of a thousand formulas would wait out the limit a thousand times.
            self._paused_until = time.monotonic() + PAUSE_SECONDS
        return self._last_failure

    def resume(self) -> None:
        """End a pause: the user has asked for another try."""
        self._failures, self._paused_until = 0, 0.0

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            with contextlib.suppress(OSError), process:
                process.kill()

    def _exchange(self, request: bytes, limit: str) -> Any:
        started = time.monotonic()
        for _attempt in range(2):  # the functions change nothing, so asking again is safe
            process = self._process = self._process or self._start()
            seconds = self._settings[limit]
            line = _answer_within(process, request, started + seconds - time.monotonic())
            if line and line.endswith(b"\n"):
                return json.loads(line, parse_int=float)  # a cell takes no 64-bit integer
            self.stop()
            if line is None:
                raise WorkerError(
                    f"no answer within {seconds:g} s, so the calculation was stopped. Use smaller "
                    'ranges or run "pmxl doctor", then press "Recalculate intervals".'
                )
        raise WorkerError(
            'it ended without an answer, twice in a row. Run "pmxl doctor" to find the cause, '
            'then press "Recalculate intervals".'
        )

    def _start(self) -> subprocess.Popen[bytes]:
        try:
            settings = json.loads((self._folder / SETTINGS_FILE).read_text(encoding="utf-8"))
            self._settings = settings
            with (self._folder / LOG_FILE).open("wb") as log:
                return subprocess.Popen(
                    settings["command"],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    env={**_environment(), "PYTHONPATH": settings["import_path"]},
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
        except (OSError, ValueError, KeyError) as error:
            raise WorkerError(
                "pmxl's Python cannot be started; it may have been moved or removed. "
                'Run "pmxl install calc" again, then press "Recalculate intervals".'
            ) from error


def _answer_within(
    process: subprocess.Popen[bytes], request: bytes, seconds: float
) -> bytes | None:
    """The worker's next line: cut short if it died, and None if it had to be killed."""
    assert process.stdin is not None
    assert process.stdout is not None
    expired = threading.Event()

    def expire() -> None:
        expired.set()
        process.kill()  # frees a blocked write as well as a blocked read, on every system

    with _watchdog(seconds, expire):
        try:
            process.stdin.write(request)
            process.stdin.flush()
            line = process.stdout.readline()
        except OSError:
            line = b""
    return None if expired.is_set() else line


@contextlib.contextmanager
def _watchdog(seconds: float, expire: Callable[[], None]) -> Iterator[None]:
    """Call `expire` from another thread if the block lasts longer than `seconds`.

    That thread must never collect garbage. To free a sheet or a range it would wait for Calc's
    lock, which this thread holds while it waits for that one, and Calc would freeze.
    """
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        timer = threading.Timer(seconds, expire)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
    finally:
        if was_collecting:
            gc.enable()


def _environment() -> dict[str, str]:
    """Calc's environment, less what would point the worker at LibreOffice's Python."""
    return {
        name: value
        for name, value in os.environ.items()
        if name not in ("PYTHONHOME", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "__PYVENV_LAUNCHER__")
    }
